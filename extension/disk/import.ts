// Host files on their way onto a disk, from a dialog, a drop or a mount.
import type * as vscode from 'vscode';
import type { DiskFile } from '../../core/disk/files/read';
import { baseName } from './locations';

/** A source becomes a program, and text a SEQ file. What a source includes is found only beside a local file. */
export async function diskFilesFor(origin: vscode.Uri | string, bytes: Uint8Array): Promise<DiskFile[]> {
  const path = typeof origin === 'string' ? origin : origin.scheme === 'file' ? origin.fsPath : baseName(origin);
  const { readHostFiles } = await import('../../platform/master');
  return readHostFiles(path, { compile: true, text: true, unpack: true, bytes });
}
