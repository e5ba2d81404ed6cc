// Commands that write a whole image.
import * as vscode from 'vscode';
import { blankDisk, type BlankOptions } from '../../../core/disk/blank';
import { convertDisk } from '../../../core/disk/convert';
import type { Disk } from '../../../core/disk/disk';
import {
  formatOfName,
  IMAGE_FORMATS,
  isDiskName,
  isX64Name,
  refuseContainerName,
} from '../../../core/disk/image/medium';
import { wrappedFor } from '../../../core/disk/image/open';
import { parseHeader } from '../../../core/disk/typed';
import { HalftrackError } from '../../../core/errors';
import { toHostStem } from '../../../core/petscii/host-names';
import { answer, askFor, choose } from '../../report';
import { writeHostFile } from '../document/host-file';
import { currentDisk } from '../document/store';
import { DiskPanel } from '../editor/panel';
import { baseName, beside, IMAGE_EXTENSIONS, locate, sameUri, stemOf, targetOf } from '../locations';

const MAX_LOSSES = 12;
const KINDS: (vscode.QuickPickItem & BlankOptions)[] = [
  { label: 'D64', description: '1541, 664 blocks', format: 'd64' },
  { label: 'D64, 40 tracks', description: 'SpeedDOS, 749 blocks', format: 'd64', tracks: 40, bam: 'speeddos' },
  { label: 'D64, 40 tracks', description: 'DolphinDOS, 749 blocks', format: 'd64', tracks: 40, bam: 'dolphindos' },
  { label: 'G64', description: '1541 as raw GCR, 664 blocks', format: 'g64' },
  { label: 'D71', description: '1571, 1328 blocks', format: 'd71' },
  { label: 'D81', description: '1581, 3160 blocks', format: 'd81' },
];

export async function pickImage(title: string, near?: vscode.Uri): Promise<vscode.Uri> {
  const filters = { 'Disk images': IMAGE_EXTENSIONS.flatMap((each) => [each, each.toUpperCase()]) };
  return (await answer(vscode.window.showOpenDialog({ title, filters, defaultUri: near && beside(near, '') })))[0];
}

/** The image that a command is about. If its menu or the active tab names none, the user is asked. */
export async function imageOf(argument: unknown): Promise<vscode.Uri> {
  const target = targetOf(argument);
  const host = target && locate(target).host;
  const isImage = host && (argument === target || DiskPanel.active || isDiskName(baseName(host)));
  return isImage ? host : pickImage('Choose a Disk Image');
}

/** Saves in the format that the new name asks for, after saying what that would lose. */
export async function saveCopy(disk: Disk, destination: vscode.Uri): Promise<void> {
  const name = baseName(destination);
  refuseContainerName(name);
  const { format = isX64Name(name) && disk.format === 'g64' ? 'd64' : disk.format } = formatOfName(name);
  if (format === disk.format) return writeHostFile(destination, wrappedFor(name, disk.bytes));
  const { bytes, losses } = convertDisk(disk, format);
  const more = losses.length > MAX_LOSSES ? [`And ${losses.length - MAX_LOSSES} more.`] : [];
  const detail = [...losses.slice(0, MAX_LOSSES), ...more].join('\n');
  if (losses.length > 0) await choose(`A ${format.toUpperCase()} cannot hold all of this disk.`, detail, 'Convert');
  await writeHostFile(destination, wrappedFor(name, bytes));
}

export async function newDisk(folder: unknown): Promise<void> {
  const title = 'New Disk Image';
  const kind = await answer(vscode.window.showQuickPick(KINDS, { title, placeHolder: 'What kind of disk?' }));
  const options = { title, value: 'new disk,01', prompt: 'The disk’s name, a comma and its ID.' };
  const disk = await askFor(options, (text) => blankDisk({ ...kind, ...parseHeader(text) }));
  const where = folder instanceof vscode.Uri ? folder : vscode.workspace.workspaceFolders?.[0].uri;
  const defaultUri = where && vscode.Uri.joinPath(where, `${toHostStem(disk.name)}.${disk.format}`);
  const uri = await answer(
    vscode.window.showSaveDialog({ title, defaultUri, filters: { 'Disk image': [disk.format, 'gz'] } }),
  );
  await saveCopy(disk, uri);
  await DiskPanel.show(uri);
}

export async function convertImage(argument: unknown): Promise<void> {
  const source = await imageOf(argument);
  const disk = await currentDisk(source);
  const title = 'Convert Disk Image';
  const own = disk.container ? undefined : formatOfName(baseName(source)).format;
  const others = IMAGE_FORMATS.filter((format) => format !== own).map((format) => format.toUpperCase());
  const format = (
    await answer(vscode.window.showQuickPick(others, { title, placeHolder: 'To which format?' }))
  ).toLowerCase();
  const defaultUri = beside(source, `${stemOf(source)}.${format}`);
  const uri = await answer(
    vscode.window.showSaveDialog({ title, defaultUri, filters: { 'Disk image': [format, 'gz'] } }),
  );
  if (sameUri(uri, source))
    throw new HalftrackError('Convert to another file, so that the original is kept.', 'refused');
  await saveCopy(disk, uri);
  await DiskPanel.show(uri);
}
