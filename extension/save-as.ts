import * as vscode from 'vscode';
import { writeHostFile } from './disk/document/host-file';
import { answer } from './report';

/** Asks where a file should go, starting from this name in the workspace, and writes it. */
export async function saveAs(name: string, kind: string, contents: string | Uint8Array): Promise<void> {
  const folder = vscode.workspace.workspaceFolders?.[0].uri;
  const options = {
    defaultUri: folder && vscode.Uri.joinPath(folder, name),
    filters: { [kind]: [name.slice(name.lastIndexOf('.') + 1)] },
  };
  const bytes = typeof contents === 'string' ? new TextEncoder().encode(contents) : contents;
  await writeHostFile(await answer(vscode.window.showSaveDialog(options)), bytes);
}

export const fromBase64 = (text: string): Uint8Array =>
  Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
