// Commands that take files into and out of a disk.
import * as vscode from 'vscode';
import { quotedName } from '../../../core/disk/dos/names';
import { isArt } from '../../../core/disk/dos/ownership';
import { addFiles, type AddOptions } from '../../../core/disk/edit/files';
import { hostNames } from '../../../core/disk/files/host-files';
import { entryNamed } from '../../../core/disk/files/match';
import { isLineOfArt, readFile, readFiles, type DiskFile } from '../../../core/disk/files/read';
import { counted, someOf } from '../../../core/disk/wording';
import { HalftrackError, messageOf } from '../../../core/errors';
import { answer, choose, inform, warn } from '../../report';
import { hostFileExists, readHostFile, writeHostFile } from '../document/host-file';
import { currentDisk } from '../document/store';
import type { DiskPanel, PageRequest } from '../editor/panel';
import { diskFilesFor } from '../import';
import { baseName, beside, locate } from '../locations';
import { slotIn } from '../mount/names';

/** Whole files, with all that a REL or GEOS file needs, for pasting into any image. */
let copied: DiskFile[] = [];

/** Asks what to do about names that are in use, on the disk or among the new files. */
async function whatIfExists({ disk, document }: DiskPanel, files: DiskFile[]): Promise<AddOptions['ifExists']> {
  const real = files.filter((file) => !isLineOfArt(file) && !file.inside);
  const taken = real.filter(({ name }) => entryNamed(disk, name)).map(quotedName);
  if (taken.length === 0) return 'duplicate';
  const message = `${document.name} already has ${someOf(taken)}.`;
  const detail = 'Of two files with one name, a drive finds only the first.';
  return (await choose(message, detail, 'Replace', 'Keep Both')) === 'Replace' ? 'replace' : 'duplicate';
}

async function add(panel: DiskPanel, files: DiskFile[], position?: number): Promise<void> {
  const ifExists = await whatIfExists(panel, files);
  const before = panel.disk;
  await panel.document.edit((disk) => addFiles(disk, files, { ifExists, position }));
  if (position !== undefined) return panel.selectRange(position, panel.disk.entries.length - before.entries.length);
  panel.selectNew(before);
}

async function filesAt(uri: vscode.Uri): Promise<DiskFile[]> {
  const { host, name } = locate(uri);
  if (name === undefined) return diskFilesFor(host, await readHostFile(host));
  const disk = await currentDisk(host);
  return [readFile(disk, slotIn(disk, host, name))];
}

export async function pickAndAdd(panel: DiskPanel): Promise<void> {
  const defaultUri = beside(panel.document.uri, '');
  const uris = await answer(
    vscode.window.showOpenDialog({ title: 'Add Files', openLabel: 'Add', canSelectMany: true, defaultUri }),
  );
  await add(panel, (await Promise.all(uris.map(filesAt))).flat());
}

export async function drop(panel: DiskPanel, { files, uris, position }: PageRequest & { type: 'drop' }): Promise<void> {
  const named = await Promise.all(uris.map((uri) => filesAt(onThisHost(vscode.Uri.parse(uri)))));
  const dropped = await Promise.all(files.map(({ name, bytes }) => diskFilesFor(name, bytes)));
  await add(panel, [...dropped, ...named].flat(), position);
}

/** In a remote window, the Explorer's address for a file is not the extension's. */
function onThisHost(uri: vscode.Uri): vscode.Uri {
  return uri.scheme === 'vscode-remote' ? uri.with({ scheme: 'file', authority: '' }) : uri;
}

export function copy({ disk, entries }: DiskPanel): void {
  copied = readFiles(
    disk,
    entries.map(({ slot }) => slot),
  );
  vscode.window.setStatusBarMessage(`Copied ${counted(copied.length, 'file')}. Paste into any disk.`, 4000);
}

export function paste(panel: DiskPanel): Promise<void> {
  if (copied.length === 0) throw new HalftrackError('Copy files in a disk’s directory first.', 'refused');
  return add(panel, copied);
}

/** The selected files, or else all. A fault in one does not stop the rest. */
export async function extract(panel: DiskPanel): Promise<void> {
  const { disk, document, selection } = panel;
  const entries = selection.slots.length > 0 ? panel.entries : disk.entries.filter((entry) => !isArt(disk, entry));
  const title = `Extract ${counted(entries.length, 'File')}`;
  const options = { title, openLabel: 'Extract Here', canSelectFolders: true, canSelectFiles: false };
  const [folder] = await answer(vscode.window.showOpenDialog({ ...options, defaultUri: beside(document.uri, '') }));
  const names = hostNames(disk);
  const targets = entries.map(({ slot }) => ({
    slot,
    uri: vscode.Uri.joinPath(folder, names.get(slot) ?? ''),
  }));
  const present = await Promise.all(targets.map(({ uri }) => hostFileExists(uri)));
  const taken = targets.filter((_, i) => present[i]).map(({ uri }) => baseName(uri));
  if (taken.length > 0)
    await choose(`That folder already has ${someOf(taken)}.`, 'Replacing cannot be undone.', 'Replace');
  const faults: string[] = [];
  for (const { slot, uri } of targets) {
    const { data, damage, ...file } = readFile(disk, slot);
    if (damage) faults.push(`${quotedName(file)} may be incomplete: ${damage}.`);
    await writeHostFile(uri, data, { replaceLink: true }).catch((error: unknown) => faults.push(messageOf(error)));
  }
  if (faults.length > 0) warn(faults.join(' '));
  else inform(`Extracted ${counted(targets.length, 'file')} to ${baseName(folder)}.`);
}
