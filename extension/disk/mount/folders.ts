// Mounted images as folders of the workspace.
import * as vscode from 'vscode';
import { someOf } from '../../../core/disk/wording';
import { HalftrackError } from '../../../core/errors';
import { answer, choose, plainLabel } from '../../report';
import { currentDisk, openDocuments } from '../document/store';
import { baseName, MOUNT_SCHEME, mountUri, sameUri, TEXT_SCHEME } from '../locations';

function mounts(): vscode.WorkspaceFolder[] {
  return (vscode.workspace.workspaceFolders ?? []).filter(({ uri }) => uri.scheme === MOUNT_SCHEME);
}

/** Lets menus ask whether anything is mounted. */
export function trackMounts(): vscode.Disposable {
  const update = (): unknown =>
    vscode.commands.executeCommand('setContext', 'halftrack.hasMounts', mounts().length > 0);
  update();
  return vscode.workspace.onDidChangeWorkspaceFolders(update);
}

/** VS Code restarts its extensions when a window becomes a workspace or its first folder changes. */
async function saveBeforeRestart(action: string): Promise<void> {
  const texts = vscode.workspace.textDocuments.filter(({ uri }) => [MOUNT_SCHEME, TEXT_SCHEME].includes(uri.scheme));
  const unsaved = (): vscode.Uri[] =>
    [...texts.filter(({ isDirty }) => isDirty), ...openDocuments().filter(({ dirty }) => dirty)].map(({ uri }) => uri);
  if (unsaved().length === 0) return;
  await choose(
    `Save the edits to ${someOf(unsaved().map(baseName))} first?`,
    'VS Code restarts its extensions to change this window’s folders, and unsaved edits to disks would be lost.',
    `Save and ${action}`,
  );
  for (const text of texts.filter(({ isDirty }) => isDirty)) await text.save();
  for (const uri of unsaved()) await vscode.workspace.save(uri);
  if (unsaved().length > 0)
    throw new HalftrackError(`${baseName(unsaved()[0])} is not saved, so the folders stay as they are.`, 'refused');
}

export async function mount(host: vscode.Uri): Promise<void> {
  // What is not an image is refused here, with the cause, and not as an empty folder.
  await currentDisk(host);
  const uri = mountUri({ host });
  if (mounts().some((folder) => sameUri(folder.uri, uri)))
    return vscode.commands.executeCommand('revealInExplorer', uri);
  const end = vscode.workspace.workspaceFolders?.length ?? 0;
  if (end === 0 || !vscode.workspace.workspaceFile) await saveBeforeRestart('Mount');
  if (!vscode.workspace.updateWorkspaceFolders(end, 0, { uri, name: baseName(host) }))
    throw new HalftrackError('The workspace is still being changed. Try again in a moment.', 'refused');
  await vscode.commands.executeCommand('workbench.view.explorer');
}

export async function unmount(uri: unknown): Promise<void> {
  const choices = mounts()
    .filter((folder) => !(uri instanceof vscode.Uri) || sameUri(folder.uri, uri))
    .map(({ name, index }) => ({ label: plainLabel(name), index }));
  if (choices.length === 0) throw new HalftrackError('No such disk image is mounted.', 'refused');
  const { index } =
    choices.length === 1 ? choices[0] : await answer(vscode.window.showQuickPick(choices, { title: 'Unmount' }));
  if (index === 0) await saveBeforeRestart('Unmount');
  vscode.workspace.updateWorkspaceFolders(index, 1);
}
