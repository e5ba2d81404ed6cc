// The disks that are at hand in a session: those in the folder of its own, or else in the workspace's.
import * as vscode from 'vscode';
import { uriOf } from '../debug/session';

const FITS_THE_DRIVE = /\.(d64|g64|x64|nib|p64)(\.gz)?$/i;

export function firstDisk({
  configuration: { disk, cwd },
  workspaceFolder,
}: vscode.DebugSession): vscode.Uri | undefined {
  if (typeof disk !== 'string' || disk === '') return undefined;
  const folder = typeof cwd === 'string' ? uriOf(cwd) : workspaceFolder?.uri;
  return /^([a-z][\w+.-]*:)?[/\\]/i.test(disk) || !folder ? uriOf(disk) : vscode.Uri.joinPath(folder, disk);
}

export async function disksBeside(session: vscode.DebugSession): Promise<vscode.Uri[]> {
  const disk = firstDisk(session);
  const folder = disk ? vscode.Uri.joinPath(disk, '..') : session.workspaceFolder?.uri;
  if (!folder) return [];
  const names = (await vscode.workspace.fs.readDirectory(folder)).map(([name]) => name);
  return names
    .filter((name) => FITS_THE_DRIVE.test(name))
    .sort((a, b) => a.localeCompare(b, undefined, { numeric: true }))
    .map((name) => vscode.Uri.joinPath(folder, name));
}
