// Disk images as files.
import { basename } from 'node:path';
import { Disk } from '../core/disk/disk';
import { gzip } from '../core/disk/image/gzip';
import { formatOfName } from '../core/disk/image/medium';
import { within } from '../core/disk/wording';
import { readFileCapped, saveFile } from './files';

/** `bytes` are the file’s, if they have been read already. */
export function openImage(path: string, bytes = readFileCapped(path)): Disk {
  return within(path, () => Disk.open(bytes, basename(path)));
}

/** Saves an image that has no gzip wrapping, and gives it one if its name ends in `.gz`. */
export function saveNewImage(path: string, image: Uint8Array): void {
  saveFile(path, formatOfName(path).gzipped ? gzip(image) : image);
}
