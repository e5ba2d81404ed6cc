import * as vscode from 'vscode';
import type { Middleware } from 'vscode-languageclient';
import { readHostFile } from '../disk/document/host-file';
import { ASM, BASIC, isForeignAssembly, OTHER_ASSEMBLY } from './ids';
import { newClient } from './new-client';

const isOwn = ({ languageId }: vscode.TextDocument): boolean => languageId === ASM || languageId === BASIC;
const knowsDrive = (document: vscode.TextDocument): boolean => isOwn(document) || isForeignAssembly(document);

/** A source in another extension's language gets only hovers and cycle counts. The rest is that extension's work. */
const MIDDLEWARE: Middleware = {
  provideHover: (document, at, token, next) => (knowsDrive(document) ? next(document, at, token) : null),
  provideInlayHints: (document, range, token, next) => (knowsDrive(document) ? next(document, range, token) : null),
  provideCompletionItem: (document, at, how, token, next) => (isOwn(document) ? next(document, at, how, token) : null),
  provideDefinition: (document, at, token, next) => (isOwn(document) ? next(document, at, token) : null),
  provideReferences: (document, at, how, token, next) => (isOwn(document) ? next(document, at, how, token) : null),
  provideDocumentSymbols: (document, token, next) => (isOwn(document) ? next(document, token) : null),
  prepareRename: (document, at, token, next) => (isOwn(document) ? next(document, at, token) : null),
  provideRenameEdits: (document, at, name, token, next) => (isOwn(document) ? next(document, at, name, token) : null),
  handleDiagnostics(uri, diagnostics, next) {
    const document = vscode.workspace.textDocuments.find((each) => each.uri.toString() === uri.toString());
    next(uri, document && !isOwn(document) ? [] : diagnostics);
  },
};

/** For the server, what is not on this computer: a file's bytes, or the names in a folder if the URI ends in a slash. */
async function read({ uri }: { uri: string }): Promise<number[] | string[] | null> {
  try {
    if (!uri.endsWith('/')) return [...(await readHostFile(vscode.Uri.parse(uri)))];
    return (await vscode.workspace.fs.readDirectory(vscode.Uri.parse(uri))).map(([name]) => name);
  } catch {
    return null;
  }
}

/** The client starts the server again if it ends. The texts are the editor's, so nothing is lost with it. */
export async function startClient(context: vscode.ExtensionContext): Promise<vscode.Disposable> {
  const watcher = vscode.workspace.createFileSystemWatcher('**/*.{asm,a,s,acme,src,a65,inc,bas}');
  const client = await newClient(context, {
    documentSelector: [ASM, BASIC, ...OTHER_ASSEMBLY].map((language) => ({ language })),
    synchronize: { fileEvents: watcher },
    initializationOptions: { readsFiles: true },
    middleware: MIDDLEWARE,
  });
  client.onRequest('halftrack/read', read);
  await client.start();
  return vscode.Disposable.from(watcher, { dispose: () => void client.dispose() });
}
