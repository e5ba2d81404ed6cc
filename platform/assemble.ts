// The assembler over real files.
import { statSync } from 'node:fs';
import { assemble, type AssembleOptions, type Assembly } from '../core/asm/assemble';
import { AssemblyError } from '../core/asm/diagnostic';
import type { SourceFiles } from '../core/asm/sources';
import { readFileCapped } from './files';

export const isAssemblySource = (path: string): boolean => /\.(asm|a|s|acme|src|a65|inc)$/i.test(path);

/** Ordinary files only, so that a source which names a device or a pipe cannot make its reader wait. */
export const hostFiles: SourceFiles = (path) => {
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
