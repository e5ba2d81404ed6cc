import type * as vscode from 'vscode';
import { LanguageClient, type BaseLanguageClient, type LanguageClientOptions } from 'vscode-languageclient/browser';
import { startWorker } from '../worker';

export async function newClient(
  context: vscode.ExtensionContext,
  options: LanguageClientOptions,
): Promise<BaseLanguageClient> {
  return new LanguageClient(
    'halftrack',
    'Halftrack',
    (await startWorker(context, 'browser/prelude.js', 'language-server.js')) as never,
    options,
  );
}
