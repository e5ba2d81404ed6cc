// Mounted images as folders of the workspace.
import * as vscode from 'vscode';
import { HalftrackError } from '../../../core/errors';
import { answer, plainLabel } from '../../report';
import { currentDisk } from '../document/store';
import { baseName, MOUNT_SCHEME, mountUri, sameUri } from '../locations';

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

export async function mount(host: vscode.Uri): Promise<void> {
  // What is not an image is refused here, with the cause, and not as an empty folder.
  await currentDisk(host);
  const uri = mountUri({ host });
  if (mounts().some((folder) => sameUri(folder.uri, uri)))
    return vscode.commands.executeCommand('revealInExplorer', uri);
  const end = vscode.workspace.workspaceFolders?.length ?? 0;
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
  vscode.workspace.updateWorkspaceFolders(index, 1);
}
