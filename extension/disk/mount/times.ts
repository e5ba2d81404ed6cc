import type * as vscode from 'vscode';
import { crc32 } from '../../../core/disk/image/gzip';

const stamps = new Map<string, { checksum: number; mtime: number }>();

/** A disk keeps no times, so a file's time is when its content was first seen. */
export function timeOf(uri: vscode.Uri, data: Uint8Array): number {
  const [checksum, last] = [crc32(data), stamps.get(uri.toString())];
  if (last?.checksum === checksum) return last.mtime;
  const mtime = Math.max(Date.now(), (last?.mtime ?? 0) + 1);
  stamps.set(uri.toString(), { checksum, mtime });
  return mtime;
}
