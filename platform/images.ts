// Disk images as files.
import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { Disk } from '../core/disk/disk';
import { gzip } from '../core/disk/image/gzip';
import { formatOfName, MAX_IMAGE_BYTES } from '../core/disk/image/medium';
import { isGzipped, unwrap } from '../core/disk/image/open';
import { within } from '../core/disk/wording';
import { HalftrackError } from '../core/errors';
import { readFileCapped, saveFile, type Saved } from './files';

/** `bytes` are the file’s, if they have been read already. */
export function openImage(path: string, bytes = readFileCapped(path)): Disk {
  return within(path, () => Disk.open(bytes, basename(path)));
}

/** An image with a gzip wrapping if the name that it is to have ends in `.gz`, and otherwise without. */
export function wrappedFor(name: string, image: Uint8Array): Uint8Array {
  const wanted = formatOfName(name).gzipped;
  if (isGzipped(image)) return wanted ? image : unwrap(image).bytes;
  return wanted ? gzip(image) : image;
}

export function saveNewImage(path: string, image: Uint8Array): Saved {
  return saveFile(path, wrappedFor(path, image));
}

/** A file as git's last commit has it. */
export function readLastCommitted(path: string): Uint8Array {
  const real = realpathSync(path);
  const git = spawnSync('git', ['cat-file', 'blob', `HEAD:./${basename(real)}`], {
    cwd: dirname(real),
    maxBuffer: MAX_IMAGE_BYTES,
  });
  if (git.status === 0) return git.stdout;
  const cause = git.error?.message ?? git.stderr.toString().trim();
  throw new HalftrackError(`Cannot read the last commit of ${path} (${cause}). Give a second image to compare with.`);
}
