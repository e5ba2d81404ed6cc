// The files that a launch names: on this computer, or sent along by an editor that has them unsaved or inside an image.
import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { SourceFiles } from '../core/asm/sources';
import { HalftrackError } from '../core/errors';
import { hostFiles } from './assemble';
import { readImageFile } from './images';

/** A drive letter is no scheme. */
export const isUri = (name: string): boolean => /^[a-z][a-z\d+.-]+:\//i.test(name);

const canonical = new Map<string, string>();

/** The same text for every way to name one file. */
export function canonicalPath(path: string): string {
  if (isUri(path))
    return decodeURIComponent(
      path.replace(/%(?![\da-f]{2})/gi, '%25').replace(/%[89a-f][\da-f]/gi, (code) => `%25${code.slice(1)}`),
    );
  try {
    if (!canonical.has(path)) canonical.set(path, realpathSync.native(path));
    return canonical.get(path) ?? path;
  } catch {
    return path;
  }
}

export class LaunchFiles {
  readonly cwd: string;
  private readonly sent: Map<string, Uint8Array>;

  /** `contents` has Base64 by path or URI. */
  constructor({ cwd = '.', contents = {} }: { cwd?: string; contents?: Readonly<Record<string, string>> }) {
    this.cwd = resolve(cwd);
    this.sent = new Map(
      Object.entries(contents).map(([name, data]) => [this.locate(name), Buffer.from(data, 'base64')]),
    );
  }

  locate(name: string): string {
    return isUri(name) ? name : resolve(this.cwd, name);
  }

  has(name: string): boolean {
    return this.sent.has(this.locate(name)) || (!isUri(name) && existsSync(this.locate(name)));
  }

  read(name: string): Uint8Array {
    const sent = this.sent.get(this.locate(name));
    if (!sent && isUri(name)) throw new HalftrackError(`Cannot read ${name}: it is not a file on this computer.`);
    return sent ?? readImageFile(this.locate(name));
  }

  readonly sources: SourceFiles = (path) => this.sent.get(path) ?? hostFiles(path);
}
