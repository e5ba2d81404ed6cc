// Reading with a limit, and saving so that a file is always wholly old or wholly new.
import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { concatBytes, sameBytes } from '../core/bytes';
import { isImageName, refuseContainerName } from '../core/disk/image/medium';
import { HalftrackError, messageOf, type FailureKind } from '../core/errors';
import { writerOf } from './holders';

const MEGABYTE = 1024 * 1024;
const DEFAULT_LIMIT = 16 * MEGABYTE;
const PIPE_CHUNK = 64 * 1024;
/** A virus scanner or an indexer holds a file for a moment. These waits add up to about a second. */
const RETRY_DELAYS_MS = [10, 20, 50, 100, 200, 300, 400];
const LOCKED = 'another program, such as an emulator, has it open. Detach the image there and try again';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'part of the path is not a folder',
  EISDIR: 'it is a folder',
  EEXIST: 'a file of that name is in the way',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EBUSY: LOCKED,
  EROFS: 'the volume is read-only',
  ENOSPC: 'the volume is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than the system allows',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'the name is too long',
};

/** Runs file operations, and gives a failure its cause in plain words. */
function explained<T>(action: string, kind: FailureKind, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
    throw new HalftrackError(`Cannot ${action}: ${cause}.`, kind);
  }
}

function hasCode(error: unknown, codes: readonly string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException).code ?? '');
}

/** Tries again for as long as a short lock lasts. */
function patiently<T>(codes: readonly string[], operation: () => T): T {
  for (const delay of RETRY_DELAYS_MS) {
    try {
      return operation();
    } catch (error) {
      if (!hasCode(error, codes)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, delay);
    }
  }
  return operation();
}

function withFile<T>(path: string, flags: string, use: (fd: number) => T): T {
  const fd = patiently(['EBUSY'], () => fs.openSync(path, flags));
  try {
    return use(fd);
  } finally {
    fs.closeSync(fd);
  }
}

/** A whole file. One over the limit is refused without being read, and an endless one when it gets there. */
export function readFileCapped(path: string, limit = DEFAULT_LIMIT): Uint8Array {
  return explained(`read ${path}`, 'bad-input', () =>
    withFile(path, 'r', (fd) => {
      const { size } = fs.fstatSync(fd);
      const chunks: Uint8Array[] = [];
      for (let total = 0; Math.max(size, total) <= limit;) {
        const chunk = new Uint8Array(total < size ? size - total : size > 0 ? 1024 : PIPE_CHUNK);
        const count = fs.readSync(fd, chunk);
        if (count === 0) return chunks.length === 1 ? chunks[0] : concatBytes(chunks);
        chunks.push(count === chunk.length ? chunk : chunk.slice(0, count));
        total += count;
      }
      throw new Error(`it is larger than the limit of ${limit / MEGABYTE} MB`);
    }),
  );
}

export function makeFolder(path: string): void {
  explained(`make the folder ${path}`, 'refused', () => fs.mkdirSync(path, { recursive: true }));
}

export interface SaveOptions {
  /** What the file held when it was read. If another program has changed it since, the save is refused. */
  readonly expected?: Uint8Array;
  /** Replace a symbolic link itself, for a name that the user did not choose. By default its target is saved. */
  readonly replaceLink?: boolean;
}

/** The file that a path leads to, even through a link to one that does not exist yet. */
function linkTarget(path: string): string {
  if (fs.statSync(path, { throwIfNoEntry: false })) return fs.realpathSync(path);
  if (!fs.lstatSync(path, { throwIfNoEntry: false })) return path;
  return linkTarget(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
}

function inherit(fd: number, old: fs.Stats): void {
  for (const step of [
    () => fs.fchownSync(fd, -1, old.gid),
    () => fs.fchownSync(fd, old.uid, -1),
    () => fs.fchmodSync(fd, old.mode & 0o7777),
  ]) {
    try {
      step();
    } catch {
      // Only root may give a file away, and some file systems have no owners or modes.
    }
  }
}

/** Writes into the file itself. Until that is done, `spare` is the whole new file; it stays if neither version is whole. */
function overwrite(target: string, data: Uint8Array | string, spare: string): void {
  const write = (fd: number, bytes: Uint8Array): void => {
    for (let at = 0; at < bytes.length;) at += fs.writeSync(fd, bytes, at, bytes.length - at, at);
    fs.ftruncateSync(fd, bytes.length);
    fs.fsyncSync(fd);
  };
  withFile(target, 'r+', (fd) => {
    const old = fs.readFileSync(fd);
    try {
      write(fd, Buffer.from(data));
    } catch (error) {
      try {
        write(fd, old);
      } catch {
        const kept = spare.replace(/\.tmp$/, `-${basename(target)}`);
        fs.renameSync(spare, kept);
        throw new Error(`it is only partly written (${messageOf(error)}). The whole new file is ${kept}`);
      }
      throw error;
    }
  });
}

/** Gives the name of the program that has the file open, if one has. */
function replace(target: string, data: Uint8Array | string, old?: fs.Stats, expected?: Uint8Array): string | undefined {
  const temporary = join(dirname(target), `.halftrack-${randomBytes(6).toString('hex')}.tmp`);
  const isImage = old !== undefined && isImageName(target);
  // Windows says that permission is denied when a file is merely open.
  const locks = process.platform === 'win32' ? ['EBUSY', 'EPERM', 'EACCES'] : ['EBUSY'];
  const check = (): void => {
    if (
      expected &&
      old &&
      !sameBytes(
        withFile(target, 'r', (fd) => fs.readFileSync(fd)),
        expected,
      )
    )
      throw new Error('another program has changed it since it was read');
  };
  try {
    withFile(temporary, 'wx', (fd) => {
      if (old) inherit(fd, old);
      fs.writeFileSync(fd, data);
      fs.fsyncSync(fd);
    });
    const writer = isImage ? writerOf(fs.realpathSync(target)) : undefined;
    check();
    try {
      if (!writer) return void patiently(locks, () => fs.renameSync(temporary, target));
    } catch (error) {
      if (!old || !hasCode(error, locks)) throw error;
      check();
    }
    try {
      overwrite(target, data, temporary);
    } catch (error) {
      throw hasCode(error, locks) ? new Error(LOCKED) : error;
    }
    return writer ?? 'another program';
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

export interface Saved {
  /** What the user should know: that another program has the file open. */
  readonly warning?: string;
}

/**
 * Writes a file beside the old one, flushes it and renames it into place. Symbolic links, owner and permissions are
 * kept, and a read-only file is refused. (write-file-atomic is not used: it takes a short write for a whole one.)
 *
 * A rename would leave an emulator that has the image open writing to a file that no longer exists, and Windows refuses
 * it. Such a file is written in place.
 */
export function saveFile(path: string, data: Uint8Array | string, options: SaveOptions = {}): Saved {
  // A disk that came out of a container is a plain image by now, which must not take the container's place.
  if (options.expected && !/\.prg$/i.test(path)) refuseContainerName(path);
  const holder = explained(`save ${path}`, 'refused', () => {
    const found = (options.replaceLink ? fs.lstatSync : fs.statSync)(path, { throwIfNoEntry: false });
    const old = found?.isSymbolicLink() ? undefined : found;
    // A device or a pipe, such as /dev/stdout, cannot be replaced.
    if (old && !old.isFile()) return void fs.writeFileSync(path, data);
    if (old && (old.mode & 0o222) === 0) throw new Error('the file is read-only');
    if (old) fs.accessSync(path, fs.constants.W_OK);
    return replace(options.replaceLink ? path : linkTarget(path), data, old, options.expected);
  });
  if (!holder) return {};
  return {
    warning: `${basename(path)} is saved, but ${holder} has it open. Attach it there again before that program writes to it.`,
  };
}
