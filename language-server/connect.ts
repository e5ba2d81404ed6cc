import { createConnection, type Connection } from 'vscode-languageserver/node';

export const connect = (): Connection => createConnection(process.stdin, process.stdout);
