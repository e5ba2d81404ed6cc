import {
  BrowserMessageReader,
  BrowserMessageWriter,
  createConnection,
  type Connection,
} from 'vscode-languageserver/browser';
import { ownPort } from '../platform/browser/worker';

export const connect = (): Connection =>
  createConnection(new BrowserMessageReader(ownPort as never), new BrowserMessageWriter(ownPort as never));
