import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { ASM, BASIC } from './ids';

/** The client starts the server again if it ends. The texts are the editor's, so nothing is lost with it. */
export async function startClient(context: vscode.ExtensionContext): Promise<vscode.Disposable> {
  const server = { module: context.asAbsolutePath('dist/language-server.js'), transport: TransportKind.stdio };
  const watcher = vscode.workspace.createFileSystemWatcher('**/*.{asm,a,s,acme,src,a65,inc}');
  const client = new LanguageClient('halftrack', 'Halftrack', server, {
    documentSelector: [{ language: ASM }, { language: BASIC }],
    synchronize: { fileEvents: watcher },
  });
  await client.start();
  return vscode.Disposable.from(watcher, { dispose: () => void client.dispose() });
}
