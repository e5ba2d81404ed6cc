// Mastering from files: where a manifest's sources are found, tokenised and assembled.
import { basename, dirname, extname, isAbsolute, join } from 'node:path';
import { assemble } from '../core/asm/assemble';
import { AssemblyError } from '../core/asm/diagnostic';
import { filesIn, unpackForAdding } from '../core/disk/containers/open';
import type { Disk } from '../core/disk/disk';
import { importFiles, isHostText, plainFile, textFile } from '../core/disk/files/import';
import type { DiskFile } from '../core/disk/files/read';
import { formatOfName } from '../core/disk/image/medium';
import { parseManifest, type Manifest } from '../core/disk/master/manifest';
import { masterDisk, type Sources } from '../core/disk/master/master';
import { counted, within } from '../core/disk/wording';
import { HalftrackError } from '../core/errors';
import { decodeText } from '../core/text';
import { assembleOrThrow, hostFiles, isAssemblySource } from './assemble';
import { isBasicSource, readBasic } from './basic';
import { makeFolder, readFileCapped, type Saved } from './files';
import { intoZip, openSource, saveNewImage, siblingsOf } from './images';

export const isSource = (path: string): boolean => isAssemblySource(path) || isBasicSource(path);

/** A .bas or .asm as a program, load address first. `bytes` stand in for the file, which then need not exist. */
function compile(path: string, { bytes, warn }: HostFileOptions = {}): Uint8Array | undefined {
  if (isBasicSource(path)) {
    const { prg, warnings } = readBasic(path, bytes ?? readFileCapped(path));
    for (const warning of warnings) warn?.(warning);
    return prg;
  }
  if (!isAssemblySource(path)) return undefined;
  if (!bytes) return assembleOrThrow(path).prg;
  const assembly = assemble(path, (each) => (each === path ? bytes : hostFiles(each)), { library: process.env.ACME });
  if (!assembly.ok) throw new AssemblyError(assembly.diagnostics);
  return assembly.prg;
}

export interface HostFileOptions {
  /** Tokenise a .bas and assemble an .asm. */
  readonly compile?: boolean;
  /** Store text as a SEQ file in PETSCII. */
  readonly text?: boolean;
  /** Take the files out of a Lynx, ARK, Zipcode set, X64, NIB, P64 or zip file. A manifest stores those as they are. */
  readonly unpack?: boolean;
  /** The file's contents, if they have been read already. */
  readonly bytes?: Uint8Array;
  /** Hears of what is in doubt in a listing. */
  readonly warn?: (message: string) => unknown;
}

/** The disk files that a host file stands for. */
export function readHostFiles(path: string, options: HostFileOptions = {}): DiskFile[] {
  const program = options.compile ? compile(path, options) : undefined;
  if (program) return [plainFile(`${basename(path, extname(path))}.prg`, program)];
  if (options.unpack && !options.bytes && intoZip(path)) return [...filesIn(openSource(path))];
  const [name, bytes] = [basename(path), options.bytes ?? readFileCapped(path)];
  return within(
    path,
    () =>
      (options.unpack ? unpackForAdding(name, bytes, siblingsOf(path)) : undefined) ??
      (options.text && isHostText(name, bytes) ? [textFile(name, bytes)] : importFiles(name, bytes)),
  );
}

export interface Built extends Saved {
  readonly path: string;
  readonly disk: Disk;
}

export function buildSummary({ path, disk }: Built): string {
  return `${path}: ${counted(disk.entries.length, 'entry', 'entries')}, ${counted(disk.bam.blocksFree, 'block')} free`;
}

/** A manifest, and where the files that it names are. */
export function openManifest(
  manifestPath: string,
  warn?: HostFileOptions['warn'],
): {
  manifest: Manifest;
  sources: Sources;
  locate(path: string): string;
} {
  const json = decodeText(readFileCapped(manifestPath));
  const manifest = within(manifestPath, () => parseManifest(json));
  const locate = (path: string): string =>
    isAbsolute(path) ? path : join(dirname(manifestPath), ...path.split(/[\\/]/));
  const sources: Sources = {
    files: (source) => readHostFiles(locate(source), { compile: true, warn }),
    bytes: (source) => compile(locate(source))?.subarray(2) ?? readFileCapped(locate(source)),
  };
  return { manifest, sources, locate };
}

/** Builds and saves a manifest's disk, at `output` if that is given. A failure leaves the old image as it was. */
export function buildManifest(manifestPath: string, output?: string): Built {
  const warnings: string[] = [];
  const warn = (message: string): number => warnings.push(message);
  const { manifest, sources, locate } = openManifest(manifestPath, (text) => warn(text.replace(' warning:', '')));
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
    masterDisk({ ...manifest, format: named ?? manifest.format }, { ...sources, warn }),
  );
  makeFolder(dirname(path));
  const warning = [...warnings, saveNewImage(path, disk.bytes).warning ?? []].flat().join(' ');
  return { path, disk, ...(warning && { warning }) };
}
