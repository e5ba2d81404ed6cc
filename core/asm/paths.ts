// Paths of source files, with either separator, as sources and debug info written on any system have them.

/** A URI's scheme and authority, a drive, a network share or a slash. */
const ROOT = /^(?:[a-z][a-z\d+.-]+:\/(?:\/[^/]*\/?)?|[a-z]:[\\/]?|\\\\|[\\/])/i;

export const isAbsolute = (path: string): boolean => ROOT.test(path);

/** Empty for a name with no folder. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

export const baseName = (path: string): string => path.slice(folderOf(path).length);

/** `path` as seen from `folder`, without `.` and `..` where they can go, and with the folder's kind of separator. */
export function joinPath(folder: string, path: string): string {
  const whole = isAbsolute(path) || folder === '' ? path : `${folder}/${path}`;
  const root = ROOT.exec(whole)?.[0] ?? '';
  const parts: string[] = [];
  for (const part of whole.slice(root.length).split(/[\\/]/)) {
    if (part === '..' && (parts.length > 0 ? parts.at(-1) !== '..' : root !== '')) parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  const separator = (root || folder).includes('\\') ? '\\' : '/';
  return root + parts.join(separator);
}
