// Completes a launch configuration: what to run when there is no launch.json, the user's ROMs, and unsaved files.
import { basename, dirname, relative, resolve } from 'node:path';
import * as vscode from 'vscode';
import { assemblerOf } from '../../core/asm/foreign';
import { HalftrackError } from '../../core/errors';
import { RAM_SIZE } from '../../core/machine/drive/drive';
import { isDiskName } from '../../core/disk/image/medium';
import { isAssemblySource } from '../../platform/assemble';
import { isBasicSource } from '../../platform/basic';
import { buildsUnder } from '../../platform/foreign-sources';
import type { LaunchKeys } from '../../platform/launch';
import { isUri } from '../../platform/launch-files';
import { hostFileExists, readHostFile } from '../disk/document/host-file';
import { currentDisk } from '../disk/document/store';
import { baseName, bytesUri, locate, sibling, targetOf, textFormOf } from '../disk/locations';
import { slotIn } from '../disk/mount/names';
import { IN_BROWSER } from '../../platform/browser/worker';
import { BASIC } from '../languages/ids';
import { plainly } from '../report';
import { assembleInWorkspace, withUris } from './remote-files';
import { DEBUG_TYPE, nameOf, uriOf } from './session';

const DISK_BESIDE_SOURCE = 'disk.d64';

const base64 = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64');

/** Another assembler's source runs as its last build, which is known by its debug info. */
function keysOfBuild(uri: vscode.Uri): LaunchKeys {
  const folder = vscode.workspace.getWorkspaceFolder(uri)?.uri ?? sibling(uri, '.');
  const build = buildsUnder(folder.fsPath).find(({ sources }) => sources.has(baseName(uri).toLowerCase()));
  if (build) return build.keys;
  throw new HalftrackError(
    `${baseName(uri)} is not in ACME's syntax. Build it with its own assembler, with debug info: ld65 --dbgfile, KickAss -debugdump, dasm -l or 64tass -L.`,
    'refused',
  );
}

/** One for each build with debug info in the folder. */
export function foundConfigurations(folder?: vscode.WorkspaceFolder): vscode.DebugConfiguration[] {
  const root = folder?.uri.scheme === 'file' ? folder.uri.fsPath : undefined;
  const portable = (value: unknown): unknown =>
    Array.isArray(value)
      ? value.map(portable)
      : `\${workspaceFolder}/${relative(root ?? '', String(value)).replaceAll('\\', '/')}`;
  return (root ? buildsUnder(root) : []).map(({ path, keys }) => ({
    type: DEBUG_TYPE,
    request: 'launch',
    name: `Debug with ${basename(path)}`,
    ...Object.fromEntries(Object.entries(keys).map(([key, value]) => [key, portable(value)])),
  }));
}

/** Code below $0800 is for the drive, and anything else for the C64. */
async function keysForHostFile(uri: vscode.Uri): Promise<LaunchKeys> {
  const name = nameOf(uri);
  const document = vscode.workspace.textDocuments.find((each) => each.uri.toString() === uri.toString());
  if (isBasicSource(name) || document?.languageId === BASIC) return { host: name };
  if (/\.prg$/i.test(name)) {
    const prg = await readHostFile(uri);
    const start = prg[0] | (prg[1] << 8);
    return start + prg.length - 2 <= RAM_SIZE && start !== 0x0401 ? { program: name } : { host: name };
  }
  await document?.save();
  if (assemblerOf(new TextDecoder().decode(await readHostFile(uri))) === 'other') return keysOfBuild(uri);
  const { spans } = (await assembleInWorkspace(name)).assembly.info;
  return (spans.at(0)?.address ?? 0) >= RAM_SIZE ? { host: name } : { program: name };
}

/** What F5 means for a file, or for a file inside an image. */
async function keysFor(uri: vscode.Uri): Promise<LaunchKeys> {
  const { host, name } = locate(uri);
  const isListing = textFormOf(uri) === 'bas';
  if (name !== undefined) {
    const disk = await currentDisk(host);
    if (disk.geometry.model !== '1541') return { host: nameOf(isListing ? uri : bytesUri({ host, name })) };
    return { disk: nameOf(host), ...(isListing ? { host: nameOf(uri) } : { diskFile: slotIn(disk, host, name) }) };
  }
  if (isDiskName(baseName(host))) return { disk: nameOf(host) };
  const beside = sibling(host, DISK_BESIDE_SOURCE);
  const keys = isListing ? { host: nameOf(uri) } : await keysForHostFile(host);
  return (await hostFileExists(beside)) ? { disk: nameOf(beside), ...keys } : keys;
}

export async function configurationFor(argument: unknown): Promise<vscode.DebugConfiguration> {
  const uri = targetOf(argument);
  if (!uri) throw new HalftrackError('Open drive code, a BASIC program or a disk first.', 'refused');
  return { type: DEBUG_TYPE, request: 'launch', name: baseName(uri), ...(await keysFor(uri)) };
}

/** The adapter reads files itself. What only the editor has goes along with the launch. */
async function contentsFor(keys: LaunchKeys, cwd: string): Promise<Record<string, string>> {
  const contents: Record<string, string> = {};
  const uriFor = (name: string): vscode.Uri => uriOf(isUri(name) ? name : resolve(cwd, name));
  const drives = [keys, ...[keys.drives ?? []].flat()].filter(Boolean);
  for (const name of [keys.host, ...drives.map(({ program }) => program)]) {
    if (typeof name !== 'string' || !isUri(name)) continue;
    const uri = uriFor(name);
    contents[name] = base64(
      textFormOf(uri) ? Buffer.from((await vscode.workspace.openTextDocument(uri)).getText()) : await readHostFile(uri),
    );
    if (textFormOf(uri) || !isAssemblySource(name)) continue;
    for (const [path, bytes] of (await assembleInWorkspace(name)).files) contents[path] = base64(bytes);
  }
  for (const { disk } of drives)
    if (typeof disk === 'string' && disk !== '') contents[disk] = base64((await currentDisk(uriFor(disk))).bytes);
  return contents;
}

export async function completed(
  folder: vscode.WorkspaceFolder | undefined,
  given: vscode.DebugConfiguration,
): Promise<vscode.DebugConfiguration> {
  const keys = withUris(given as LaunchKeys, folder);
  const settings = vscode.workspace.getConfiguration('halftrack', folder);
  const first = [keys.program, keys.host, keys.disk].find((name) => typeof name === 'string' && !isUri(name));
  const cwd = keys.cwd ?? (folder?.uri.scheme === 'file' ? folder.uri.fsPath : dirname(first ?? '.'));
  const roms = IN_BROWSER
    ? {}
    : { rom: keys.rom ?? settings.get('rom'), c64Roms: keys.c64Roms ?? settings.get('c64Roms') };
  return { ...given, ...keys, ...roms, cwd, contents: await contentsFor(keys, cwd), clientKeepsWrites: true };
}

export const configurationProvider: vscode.DebugConfigurationProvider = {
  provideDebugConfigurations: foundConfigurations,

  resolveDebugConfiguration: (_folder, given) =>
    given.type && given.request ? given : plainly(async () => ({ ...given, ...(await configurationFor(undefined)) })),

  resolveDebugConfigurationWithSubstitutedVariables: (folder, given) => plainly(() => completed(folder, given)),
};
