// Mastering from files: where a manifest's sources are found, tokenised and assembled.
import { basename, dirname, extname, isAbsolute, join } from 'node:path';

import type { Disk } from '../core/disk/disk';
import { importFiles, plainFile } from '../core/disk/files/import';
import type { DiskFile } from '../core/disk/files/read';
import { formatOfName } from '../core/disk/image/medium';
import { parseManifest } from '../core/disk/master/manifest';
import { masterDisk } from '../core/disk/master/master';
import { counted, within } from '../core/disk/wording';
import { HalftrackError } from '../core/errors';
import { decodeText } from '../core/text';
import { assembleOrThrow, isAssemblySource } from './assemble';
import { isBasicSource, readBasic } from './basic';
import { makeFolder, readFileCapped } from './files';
import { saveNewImage } from './images';

/** A .bas or .asm as a program, load address first. */
function compile(path: string): Uint8Array | undefined {
  if (isAssemblySource(path)) return assembleOrThrow(path).prg;
  return isBasicSource(path) ? readBasic(path, readFileCapped(path)).prg : undefined;
}

/** The disk files that a host file stands for. */
export function readHostFiles(path: string, options: { compile?: boolean } = {}): DiskFile[] {
  const program = options.compile ? compile(path) : undefined;
  if (program) return [plainFile(`${basename(path, extname(path))}.prg`, program)];
  const bytes = readFileCapped(path);
  return within(path, () => importFiles(basename(path), bytes));
}

export function buildSummary({ path, disk }: { path: string; disk: Disk }): string {
  return `${path}: ${counted(disk.entries.length, 'entry', 'entries')}, ${counted(disk.bam.blocksFree, 'block')} free`;
}

/** Builds and saves a manifest's disk, at `output` if that is given. A failure leaves the old image as it was. */
export function buildManifest(manifestPath: string, output?: string): { path: string; disk: Disk } {
  const json = decodeText(readFileCapped(manifestPath));
  const manifest = within(manifestPath, () => parseManifest(json));
  const locate = (path: string): string =>
    isAbsolute(path) ? path : join(dirname(manifestPath), ...path.split(/[\\/]/));
  const stem = basename(manifestPath).replace(/(\.disk)?\.json$/i, '');
  const path = output ?? locate(manifest.output ?? `${stem}.${manifest.format ?? 'd64'}`);
  const named = formatOfName(path).format;
  // A manifest can come from anyone, so the only thing that it may overwrite is an image.
  if (!named && output === undefined)
    throw new HalftrackError(`${manifestPath}: output must end in .d64, .g64, .d71 or .d81.`);
  if (named && named !== (manifest.format ?? named) && output === undefined)
    throw new HalftrackError(
      `${manifestPath}: the format is ${manifest.format}, but the output is named ${basename(path)}.`,
    );
  const disk = within(manifestPath, () =>
    masterDisk(
      { ...manifest, format: named ?? manifest.format },
      {
        files: (source) => readHostFiles(locate(source), { compile: true }),
        bytes: (source) => compile(locate(source))?.subarray(2) ?? readFileCapped(locate(source)),
      },
    ),
  );
  makeFolder(dirname(path));
  saveNewImage(path, disk.bytes);
  return { path, disk };
}
