// Drawing and importing directory art.
import * as vscode from 'vscode';
import { insertArtLines, isForShow, readArt } from '../../../core/disk/art';
import type { Disk } from '../../../core/disk/disk';
import { NAME_LENGTH } from '../../../core/disk/dos/layout';
import { quotedName } from '../../../core/disk/dos/names';
import { combineEdits, type Edit } from '../../../core/disk/edit/edit';
import { changeEntry } from '../../../core/disk/edit/entries';
import { scratchFiles } from '../../../core/disk/edit/files';
import { moveEntries } from '../../../core/disk/edit/slots';
import { within } from '../../../core/disk/wording';
import { HalftrackError } from '../../../core/errors';
import { answer, warn } from '../../report';
import { readHostFile } from '../document/host-file';
import type { DiskPanel, PageRequest } from '../editor/panel';
import { baseName, beside } from '../locations';
import { insertLines } from './entries';

const SPACE = 0x20;

type Stroke = Extract<PageRequest, { type: 'art' }>;

const blankLine = (disk: Disk, position: number): Edit =>
  insertArtLines(disk, [{ name: new Uint8Array(NAME_LENGTH).fill(SPACE) }], position);

/** A name that ends before the column is filled up with spaces, since its padding would close the quotes. */
function drawCell(disk: Disk, position: number, column: number, byte: number): Edit {
  const { slot, name: old } = disk.entries[position];
  const name = new Uint8Array(Math.max(old.length, column + 1)).fill(SPACE);
  name.set(old);
  name[column] = byte;
  return changeEntry(disk, slot, { name, duplicate: true });
}

/** A line is named by its place in the listing, so that keys which were typed ahead of the page still find it. */
function editFor(disk: Disk, { action, position, column = 0, value = 0 }: Stroke): Edit {
  const entry = disk.entries.at(position);
  const at = Math.min(position, disk.entries.length);
  if (action === 'insert') return blankLine(disk, at);
  if (!entry) {
    const steps = [(step: Disk) => blankLine(step, at), (step: Disk) => drawCell(step, at, column, value)];
    return combineEdits(disk, 'Draw', action === 'draw' ? steps : []);
  }
  if (action === 'count') return changeEntry(disk, entry.slot, { blocks: value });
  if (action === 'move') return moveEntries(disk, [entry.slot], value);
  if (!isForShow(disk, entry))
    throw new HalftrackError(`${quotedName(entry)} is a file. Art is drawn around it.`, 'refused');
  if (action === 'remove') return scratchFiles(disk, [entry.slot], { evenLocked: true });
  return { ...drawCell(disk, position, column, value), label: 'Draw' };
}

export function drawArt({ document }: DiskPanel, stroke: Stroke): Promise<void> {
  const make = (disk: Disk): Edit => editFor(disk, stroke);
  return stroke.action === 'draw' ? document.type(make, stroke.continues ?? false) : document.edit(make);
}

/** A Petmate file with several screens asks which. */
async function screenOf(name: string, bytes: Uint8Array): Promise<number> {
  const count = /\.petmate$/i.test(name) ? (new TextDecoder().decode(bytes).match(/"framebuf"\s*:/g)?.length ?? 1) : 1;
  const choices = Array.from({ length: count }, (_, i) => `Screen ${i + 1}`);
  return count < 2 ? 1 : choices.indexOf(await answer(vscode.window.showQuickPick(choices, { title: name }))) + 1;
}

export async function importArt(panel: DiskPanel): Promise<void> {
  const title = 'Import Art from a Disk, a Screen or a Petmate File';
  const [uri] = await answer(
    vscode.window.showOpenDialog({ title, openLabel: 'Import', defaultUri: beside(panel.document.uri, '') }),
  );
  const [name, bytes] = [baseName(uri), await readHostFile(uri)];
  const screen = await screenOf(name, bytes);
  const { lines, warnings } = within(name, () => readArt(name, bytes, screen));
  await insertLines(panel, lines);
  if (warnings.length > 0) warn(warnings.join(' '));
}
