// On macOS, what the user knows as a program is a folder.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** The file to start for a program or an application. */
export function programIn(path: string): string {
  if (!/\.app\/?$/i.test(path)) return path;
  const name = basename(path).replace(/\.app$/i, '');
  const plist = join(path, 'Contents', 'Info.plist');
  const stated = existsSync(plist)
    ? /<key>CFBundleExecutable<\/key>\s*<string>([^<]+)/.exec(readFileSync(plist, 'utf8'))?.[1]
    : undefined;
  // VICE's applications are launchers that take no arguments. Its bin folder has the same for a command line.
  const candidates = [join(dirname(path), 'bin', name), join(path, 'Contents', 'MacOS', stated ?? name)];
  return candidates.find((each) => existsSync(each)) ?? path;
}
