// Launching from a workspace that is not on this computer, as in a browser, where every file has a URI.
import type * as vscode from 'vscode';
import { assemble, type Assembly } from '../../core/asm/assemble';
import { joinPath } from '../../core/asm/paths';
import { hostFiles } from '../../platform/assemble';
import type { DriveKeys, LaunchKeys } from '../../platform/launch';
import { isUri } from '../../platform/launch-files';
import { readHostFile } from '../disk/document/host-file';
import { uriOf } from './session';

/** How deep sources may include one another there. */
const MOST_ROUNDS = 8;

/** The assembler cannot wait for a file, so it is run until it asks for no new one. `files` are those that have URIs. */
export async function assembleInWorkspace(
  name: string,
): Promise<{ assembly: Assembly; files: Map<string, Uint8Array> }> {
  const files = new Map(isUri(name) ? [[name, await readHostFile(uriOf(name))]] : []);
  const asked = new Set([name]);
  for (let round = 0; ; round++) {
    const wanted: string[] = [];
    const assembly = assemble(name, (path) => {
      if (!isUri(path)) return hostFiles(path);
      if (!asked.has(path)) wanted.push(path);
      asked.add(path);
      return files.get(path);
    });
    if (wanted.length === 0 || round === MOST_ROUNDS) return { assembly, files };
    await Promise.allSettled(wanted.map(async (path) => files.set(path, await readHostFile(uriOf(path)))));
  }
}

/** launch.json names files by path, whatever the folder's scheme. */
export function withUris(keys: LaunchKeys, folder?: vscode.WorkspaceFolder): LaunchKeys {
  if (!folder || folder.uri.scheme === 'file') return keys;
  const located = ([key, value]: [string, unknown]): [string, unknown] =>
    ['program', 'host', 'disk'].includes(key) && typeof value === 'string' && value && !isUri(value)
      ? [key, folder.uri.with({ path: joinPath(folder.uri.path, value.replaceAll('\\', '/')) }).toString()]
      : [key, key === 'drives' && Array.isArray(value) ? value.map(all) : value];
  const all = (drive: DriveKeys): DriveKeys => Object.fromEntries(Object.entries(drive ?? {}).map(located));
  return all(keys);
}
