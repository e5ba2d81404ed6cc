// The assembler over real files.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { assemble, type AssembleOptions, type Assembly } from '../core/asm/assemble';
import { AssemblyError } from '../core/asm/diagnostic';
import type { SourceFiles } from '../core/asm/sources';
import { readFileCapped } from './files';

export const isAssemblySource = (path: string): boolean => /\.(asm|a|s|acme|src|a65|inc)$/i.test(path);

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

export const sourcesIn = (folder: string): string[] =>
  namesIn(folder)
    .filter(isAssemblySource)
    .map((name) => join(folder, name));

/** A source from Windows or macOS may spell a file's name in another case. */
function spelledAsOnDisk(path: string): string {
  if (existsSync(path) || dirname(path) === path) return path;
  const folder = spelledAsOnDisk(dirname(path));
  const name = basename(path).toLowerCase();
  return join(folder, namesIn(folder).find((each) => each.toLowerCase() === name) ?? basename(path));
}

/** Ordinary files only, so that a source which names a device or a pipe cannot make its reader wait. */
export const hostFiles: SourceFiles = (written) => {
  const path = spelledAsOnDisk(written);
  try {
    if (!statSync(path).isFile()) return undefined;
  } catch {
    return undefined;
  }
  return readFileCapped(path);
};

/** Paths in the result are absolute if `path` is. Only a main source that cannot be read throws. */
export function assembleFile(path: string, options: AssembleOptions = {}): Assembly {
  const files: SourceFiles = (each) => (each === path ? readFileCapped(path) : hostFiles(each));
  return assemble(path, files, { library: process.env.ACME, ...options });
}

/** The same, but a source with errors throws an `AssemblyError` that names them with their lines. */
export function assembleOrThrow(path: string, options: AssembleOptions = {}): Assembly {
  const assembly = assembleFile(path, options);
  if (!assembly.ok) throw new AssemblyError(assembly.diagnostics);
  return assembly;
}
