// Disk images as files.
import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { asDisk, isZipFile, openContainer, zipMembers } from '../core/disk/containers/open';
import type { Archive, Member, Siblings } from '../core/disk/containers/open';
import type { Disk } from '../core/disk/disk';
import { MAX_IMAGE_BYTES, refuseContainerName } from '../core/disk/image/medium';
import { wrappedFor } from '../core/disk/image/open';
import { within } from '../core/disk/wording';
import { HalftrackError } from '../core/errors';
import { readFileCapped, saveFile, type Saved } from './files';

/** The other files of a Zipcode set. */
export function siblingsOf(path: string): Siblings {
  return (name) => (existsSync(join(dirname(path), name)) ? readFileCapped(join(dirname(path), name)) : undefined);
}

/** A path such as `games.zip/side1.d64` as the zip file and the path inside it. */
export function intoZip(path: string): { zip: string; inside: string } | undefined {
  const [, zip, inside] = /^(.*?\.zip)[\\/](.+)$/is.exec(path) ?? [];
  return zip && statSync(zip, { throwIfNoEntry: false })?.isFile()
    ? { zip, inside: inside.replaceAll('\\', '/') }
    : undefined;
}

/** An image or archive, which may lie inside a zip file. `bytes` are the file’s, if they have been read already. */
export function openSource(path: string, bytes?: Uint8Array): Disk | Archive {
  const { zip, inside } = (!bytes && intoZip(path)) || {};
  const file = bytes ?? readFileCapped(zip ?? path);
  return within(zip ?? path, () => {
    if (!zip) return openContainer(file, basename(path), siblingsOf(path));
    const member = zipMembers(file).find((each) => each.path === inside);
    if (!member) throw new HalftrackError(`The zip file holds no image named ${inside}.`);
    return member.open();
  });
}

/** As `openSource`, but a zip file stands for each image in it. */
export function sourcesAt(path: string): Member[] {
  if (intoZip(path)) return [{ path, open: () => openSource(path) }];
  const bytes = readFileCapped(path);
  const members = isZipFile(bytes) ? within(path, () => zipMembers(bytes)) : [];
  if (members.length < 2) return [{ path, open: () => openSource(path, bytes) }];
  return members.map((member) => ({ path: `${path}/${member.path}`, open: () => within(path, member.open) }));
}

/** As `openSource`, with an archive's files put on a disk. */
export function openImage(path: string, bytes?: Uint8Array): Disk {
  return asDisk(openSource(path, bytes));
}

/** A file's bytes. For an image inside a zip file, they are those of the image alone. */
export function readImageFile(path: string): Uint8Array {
  return intoZip(path) ? openImage(path).bytes : readFileCapped(path);
}

export { wrappedFor };

export function saveNewImage(path: string, image: Uint8Array): Saved {
  refuseContainerName(path);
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
