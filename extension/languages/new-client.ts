import type * as vscode from 'vscode';
import {
  LanguageClient,
  TransportKind,
  type BaseLanguageClient,
  type LanguageClientOptions,
} from 'vscode-languageclient/node';

export async function newClient(
  context: vscode.ExtensionContext,
  options: LanguageClientOptions,
): Promise<BaseLanguageClient> {
  const server = { module: context.asAbsolutePath('dist/language-server.js'), transport: TransportKind.stdio };
  return new LanguageClient('halftrack', 'Halftrack', server, options);
}
