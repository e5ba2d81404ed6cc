// Save As keeps to the scheme of the text that it starts from, so a path that the user types there arrives as a
// `halftrack-text` address. One that stands for no program means the ordinary file at that path.
import * as vscode from 'vscode';
import { choose, inform } from '../../report';
import { hostFileExists, writeHostFile } from '../document/host-file';
import { baseName, onHost, sameUri, sibling, textFormOf } from '../locations';

/** How long to wait for VS Code to open what it has saved. */
const REOPEN_MS = 10_000;
const VIEW_NAME = /\.(prg|seq|usr|del)\.(bas|asm|txt)$/i;

export function statOnHost(uri: vscode.Uri): Thenable<vscode.FileStat | undefined> {
  return vscode.workspace.fs.stat(uri).then(undefined, () => undefined);
}

/** Whether the folder that an address names is an image. */
export async function isInImage(uri: vscode.Uri): Promise<boolean> {
  const folder = await statOnHost(sibling(onHost(uri), ''));
  return folder !== undefined && (folder.type & vscode.FileType.File) !== 0;
}

/** Whether a name is one that Halftrack gives to a file's text, such as `intro.prg.bas`. */
export function isViewName(uri: vscode.Uri): boolean {
  return textFormOf(uri) !== undefined && VIEW_NAME.test(uri.path);
}

/** An image holds no text files, so one that is asked for there lies beside it. */
export async function textFileFor(uri: vscode.Uri): Promise<vscode.Uri> {
  const file = onHost(uri);
  return (await isInImage(uri)) ? vscode.Uri.joinPath(file, '..', '..', baseName(uri)) : file;
}

/** Once VS Code shows the text under `uri`, the file itself takes that tab's place. */
function reopenAs(uri: vscode.Uri, file: vscode.Uri): void {
  const listener = vscode.window.tabGroups.onDidChangeTabs(async ({ opened }) => {
    const shows = ({ input }: vscode.Tab): boolean => input instanceof vscode.TabInputText && sameUri(input.uri, uri);
    const viewColumn = opened.find(shows)?.group.viewColumn;
    if (viewColumn === undefined) return;
    listener.dispose();
    await vscode.window.showTextDocument(file, { viewColumn, preview: false });
    await vscode.window.tabGroups.close(vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.filter(shows)));
  });
  setTimeout(() => listener.dispose(), REOPEN_MS);
}

/** `unasked` says that VS Code knows nothing of the file, so it has not asked about replacing it. */
export async function saveAsText(uri: vscode.Uri, content: Uint8Array, unasked: boolean): Promise<void> {
  const file = await textFileFor(uri);
  const exists = await hostFileExists(file);
  if (exists && unasked) await choose(`${baseName(file)} already exists.`, 'Replacing cannot be undone.', 'Replace');
  await writeHostFile(file, content);
  if (content.length === 0) return;
  if (unasked || (await isInImage(uri))) inform(`The text is saved as ${file.fsPath}.`);
  if (!unasked) reopenAs(uri, file);
}
