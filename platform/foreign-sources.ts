// What another assembler's build has left in a folder, as launch configurations.
import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { baseName } from '../core/asm/paths';
import { readDebugInfo } from '../core/asm/readers';
import { RAM_SIZE } from '../core/machine/drive/drive';
import { decodeText } from '../core/text';
import { readFileCapped } from './files';
import type { LaunchKeys } from './launch';

const DEBUG_INFO = /\.(dbg|lst|list|report|rep)$/i;
const LABELS = /\.(sym|vs|lbl|labels)$/i;
const MOST_LEVELS = 3;
const MOST_FILES = 5000;
const MOST_BUILDS = 20;

export interface FoundBuild {
  /** The debug info's file. */
  readonly path: string;
  /** The names of its sources, without folders and in lower case. */
  readonly sources: ReadonlySet<string>;
  readonly keys: LaunchKeys;
}

function filesUnder(root: string): string[] {
  const files: string[] = [];
  let folders = [root];
  for (let level = 0; level <= MOST_LEVELS; level++)
    folders = folders.flatMap((folder) => {
      try {
        const entries = files.length < MOST_FILES ? readdirSync(folder, { withFileTypes: true }) : [];
        files.push(...entries.filter((entry) => entry.isFile()).map(({ name }) => join(folder, name)));
        return entries
          .filter((entry) => entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name))
          .map(({ name }) => join(folder, name));
      } catch {
        return [];
      }
    });
  return files;
}

const stemOf = (path: string): string => basename(path, extname(path)).toLowerCase();

/** The program of the same name runs, with the nearest disk in the drive. With no such program, the disk starts itself. */
function buildOf(path: string, files: readonly string[]): FoundBuild | undefined {
  const { spans } = readDebugInfo(decodeText(readFileCapped(path)));
  const near = files.filter((file) => [dirname(path), dirname(dirname(path))].includes(dirname(file)));
  const named = (kind: RegExp): string[] => near.filter((file) => kind.test(file) && stemOf(file) === stemOf(path));
  const newestFirst = (a: string, b: string): number => statSync(b).mtimeMs - statSync(a).mtimeMs;
  const disk =
    named(/\.[dg]64$/i).at(0) ??
    near
      .filter((file) => /\.[dg]64$/i.test(file))
      .sort(newestFirst)
      .at(0);
  const prg = named(/\.prg$/i).at(0);
  const bytes = prg ? readFileCapped(prg) : new Uint8Array();
  const start = bytes[0] | (bytes[1] << 8);
  const isForDrive = start >= 0x300 && start + bytes.length - 2 <= RAM_SIZE && !disk;
  const code = isForDrive ? { program: prg } : prg && (start === 0x801 || !disk) ? { host: prg } : undefined;
  if (!code && !disk) return undefined;
  // A 64tass listing has no lines until its sources are read, but it names them.
  const listed = [...decodeText(readFileCapped(path)).matchAll(/^;\*{6} {2}Processing (?:input )?file: (.*?)\r?$/gm)];
  const names = [...spans.map(({ file }) => file), ...listed.map(([, name]) => name)];
  const sources = new Set(names.map((name) => baseName(name).toLowerCase()));
  return sources.size > 0
    ? { path, sources, keys: { ...code, ...(disk && { disk }), symbols: [path, ...named(LABELS)] } }
    : undefined;
}

export function buildsUnder(folder: string): FoundBuild[] {
  const files = filesUnder(folder);
  return files
    .filter((file) => DEBUG_INFO.test(file))
    .slice(0, MOST_BUILDS)
    .flatMap((path) => {
      try {
        return buildOf(path, files) ?? [];
      } catch {
        return [];
      }
    });
}
