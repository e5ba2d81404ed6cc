// The rest of Node's modules, for a browser: a computer with no files of its own and no other programs.
// Files reach the code that runs there through the editor, by their URIs.
import { hex } from '../../core/bytes';

function unavailable(): never {
  throw new Error('a browser has only the files of the workspace');
}

export const existsSync = (): boolean => false;
export const statSync = (): undefined => undefined;
export const lstatSync = statSync;
export const readdirSync = (): string[] => [];
export const openSync = unavailable;
export const mkdirSync = unavailable;
export const mkdtempSync = unavailable;
export const rmSync = (): void => undefined;
export const realpathSync = Object.assign(unavailable, { native: unavailable });
export const spawn = unavailable;
export const spawnSync = unavailable;
export const homedir = (): string => '/';
export const tmpdir = homedir;

export const { performance, URL } = globalThis;
export const fileURLToPath = (url: string): string => decodeURIComponent(new URL(url).pathname);
export const pathToFileURL = (path: string): object => new URL(`file://${encodeURI(path)}`);
export const setImmediate = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

export function randomBytes(count: number): { toString(): string } {
  const bytes = crypto.getRandomValues(new Uint8Array(count));
  return { toString: () => [...bytes].map((byte) => hex(byte, 2)).join('') };
}

/** The debug adapter's base class listens for the end of its streams, and in a worker it has none. */
export class EventEmitter {
  on(): this {
    return this;
  }
}
