// Files outside an image. Local ones are saved atomically; any other scheme is left to its provider.
import { existsSync } from 'node:fs';
import * as vscode from 'vscode';
import { MAX_IMAGE_BYTES } from '../../../core/disk/image/medium';
import { HalftrackError } from '../../../core/errors';
import { readFileCapped, saveFile, type SaveOptions } from '../../../platform/files';
import { warn } from '../../report';
import { baseName } from '../locations';

export async function hostFileExists(uri: vscode.Uri): Promise<boolean> {
  if (uri.scheme === 'file') return existsSync(uri.fsPath);
  return vscode.workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
}

export async function readHostFile(uri: vscode.Uri): Promise<Uint8Array> {
  if (uri.scheme === 'file') return readFileCapped(uri.fsPath);
  if ((await vscode.workspace.fs.stat(uri)).size > MAX_IMAGE_BYTES)
    throw new HalftrackError(`Cannot read ${baseName(uri)}: it is larger than the limit of 16 MB.`);
  return new Uint8Array(await vscode.workspace.fs.readFile(uri));
}

/** The options apply to a local file. */
export async function writeHostFile(uri: vscode.Uri, bytes: Uint8Array, options?: SaveOptions): Promise<void> {
  if (uri.scheme !== 'file') return vscode.workspace.fs.writeFile(uri, bytes);
  const { warning } = saveFile(uri.fsPath, bytes, options);
  if (warning) warn(warning);
}

/** True of a file from version control, for one. */
export function isReadOnlyScheme(uri: vscode.Uri): boolean {
  return vscode.workspace.fs.isWritableFileSystem(uri.scheme) === false;
}

export function watchHostFile(uri: vscode.Uri, onChange: () => void): vscode.Disposable {
  // The name may hold glob characters, so the whole folder is watched.
  const watcher = vscode.workspace.createFileSystemWatcher(
    new vscode.RelativePattern(vscode.Uri.joinPath(uri, '..'), '*'),
  );
  for (const event of [watcher.onDidChange, watcher.onDidCreate])
    event((changed) => changed.path.toLowerCase() === uri.path.toLowerCase() && onChange());
  return watcher;
}
