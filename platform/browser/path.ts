// node:path for a browser, where paths have forward slashes and the current folder is the root.
import { baseName, folderOf, joinPath } from '../../core/asm/paths';

const trimmed = (path: string): string => path.replace(/(?<=.)\/+$/, '');

export const delimiter = ':';
export const isAbsolute = (path: string): boolean => path.startsWith('/');
export const dirname = (path: string): string => trimmed(folderOf(trimmed(path))) || '.';
export const extname = (path: string): string => /(?<=.)\.[^.]*$/.exec(basename(path))?.[0] ?? '';
export const join = (...parts: string[]): string => joinPath('', parts.filter(Boolean).join('/')) || '.';
export const resolve = (...parts: string[]): string => parts.reduce(joinPath, '/');

export const relative = (from: string, to: string): string =>
  to.startsWith(`${from}/`) ? to.slice(from.length + 1) : to;

export function basename(path: string, ending = ''): string {
  const name = baseName(trimmed(path));
  return ending && name.endsWith(ending) ? name.slice(0, -ending.length) : name;
}

export const posix = { basename, dirname, extname, join };
