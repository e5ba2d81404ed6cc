// Any image or archive as a disk to show.
import type * as vscode from 'vscode';
import { LOOSE_ENDING, looseFile } from '../../../core/contents/loose';
import { asDisk, openContainer, type Siblings } from '../../../core/disk/containers/open';
import { isZipcode } from '../../../core/disk/containers/zipcode';
import type { Disk } from '../../../core/disk/disk';
import { HalftrackError, messageOf } from '../../../core/errors';
import { baseName, sibling } from '../locations';
import { readHostFile } from './host-file';

const files = new WeakMap<Disk, Uint8Array>();

/** The other parts of a Zipcode set, if the file is one. */
export async function siblingsFor(uri: vscode.Uri, bytes: Uint8Array): Promise<Siblings | undefined> {
  const name = baseName(uri);
  if (!isZipcode(name, bytes)) return undefined;
  const names = [1, 2, 3, 4, 5].map((part) => `${part}${name.slice(1)}`);
  const parts = await Promise.all(names.map((each) => readHostFile(sibling(uri, each)).catch(() => undefined)));
  return (wanted) => parts[names.indexOf(wanted)];
}

/** Names the file if it is neither an image nor an archive. A loose picture is an archive of one file. */
export function openDisk(uri: vscode.Uri, bytes: Uint8Array, siblings?: Siblings): Disk {
  const name = baseName(uri);
  try {
    const isLoose = LOOSE_ENDING.test(name) && !siblings;
    const disk = asDisk(
      isLoose ? { container: 'file', files: [looseFile(name, bytes).file] } : openContainer(bytes, name, siblings),
    );
    if (disk.container) files.set(disk, bytes);
    return disk;
  } catch (error) {
    throw new HalftrackError(`${name}: ${messageOf(error)}`);
  }
}

/** The file that holds a disk: its own bytes, or those of the container that it came out of. */
export function fileOf(disk: Disk): Uint8Array {
  return files.get(disk) ?? disk.bytes;
}
