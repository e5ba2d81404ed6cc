// Commands that change the directory.
import * as vscode from 'vscode';
import { hexWord } from '../../../core/bytes';
import { insertArtLines, type ArtLine } from '../../../core/disk/art';
import type { FileType } from '../../../core/disk/dos/directory';
import { ID_FIELD_LENGTH, NAME_LENGTH } from '../../../core/disk/dos/layout';
import { quotedName } from '../../../core/disk/dos/names';
import { combineEdits } from '../../../core/disk/edit/edit';
import { changeEntry, loadAddressOf, type EntryChanges } from '../../../core/disk/edit/entries';
import { scratchFiles } from '../../../core/disk/edit/files';
import { setHeader } from '../../../core/disk/edit/sectors';
import { moveEntries } from '../../../core/disk/edit/slots';
import { parseNumber } from '../../../core/disk/typed';
import { HalftrackError } from '../../../core/errors';
import { withoutPadding } from '../../../core/petscii/host-names';
import { answer, askFor } from '../../report';
import type { DiskPanel } from '../editor/panel';

const HORIZONTAL_LINE = 0xc0;
const TYPES: { label: FileType; description: string }[] = [
  { label: 'PRG', description: 'a program' },
  { label: 'SEQ', description: 'sequential data' },
  { label: 'USR', description: 'user data' },
  { label: 'DEL', description: 'listed, but not loadable' },
];

/** Gives every selected entry the changes that the user is then asked for. */
async function changeAll(panel: DiskPanel, label: string, ask: () => Promise<EntryChanges>): Promise<void> {
  const [entries, edit] = [panel.entries, panel.editor()];
  const changes = await ask();
  await edit((disk) =>
    combineEdits(
      disk,
      label,
      entries.map(
        ({ slot }) =>
          (step) =>
            changeEntry(step, slot, changes),
      ),
    ),
  );
}

export async function rename(panel: DiskPanel): Promise<void> {
  const [entry, edit] = [panel.entry, panel.editor()];
  const fields = [{ label: 'Name', value: entry.name, maxLength: NAME_LENGTH, geos: entry.geos }];
  const [name] = await panel.askForNames({ title: 'Rename', fields });
  await edit((disk) => changeEntry(disk, entry.slot, { name }));
}

export function changeType(panel: DiskPanel): Promise<void> {
  return changeAll(panel, 'Change the file type', async () => ({
    type: (await answer(vscode.window.showQuickPick(TYPES, { title: 'File Type' }))).label,
  }));
}

export function toggleLock(panel: DiskPanel): Promise<void> {
  const locked = !panel.entry.locked;
  return changeAll(panel, locked ? 'Lock' : 'Unlock', async () => ({ locked }));
}

export async function changeLoadAddress(panel: DiskPanel): Promise<void> {
  const { disk, entry } = panel;
  const [old, edit] = [loadAddressOf(disk, entry), panel.editor()];
  if (old === undefined) throw new HalftrackError(`${quotedName(entry)} has no load address.`, 'refused');
  const change = await askFor({ title: 'Load Address', value: hexWord(old) }, (text) => {
    const changes = { loadAddress: parseNumber(text) };
    changeEntry(disk, entry.slot, changes);
    return changes;
  });
  await edit((now) => changeEntry(now, entry.slot, change));
}

export function changeBlockCount(panel: DiskPanel): Promise<void> {
  const { disk, entry } = panel;
  const options = { title: 'Listed Block Count', value: `${entry.blocks}`, prompt: 'Only the listing changes.' };
  return changeAll(panel, 'Change the listed count', () =>
    askFor(options, (text) => {
      const changes = { blocks: parseNumber(text) };
      changeEntry(disk, entry.slot, changes);
      return changes;
    }),
  );
}

function positionOf(panel: DiskPanel): number {
  return panel.disk.entries.indexOf(panel.entries[0]);
}

export async function scratch(panel: DiskPanel): Promise<void> {
  const [slots, position] = [panel.entries.map(({ slot }) => slot), positionOf(panel)];
  await panel.editor()((disk) => scratchFiles(disk, slots));
  panel.selectRange(Math.min(position, panel.disk.entries.length - 1), 1);
}

/** `position` counts only the entries that stay. */
export async function moveTo(panel: DiskPanel, position: number): Promise<void> {
  const slots = panel.entries.map(({ slot }) => slot);
  const to = Math.max(0, Math.min(position, panel.disk.entries.length - slots.length));
  await panel.editor()((disk) => moveEntries(disk, slots, to));
  panel.selectRange(to, slots.length);
}

export function moveBy(panel: DiskPanel, step: number): Promise<void> {
  return moveTo(panel, positionOf(panel) + step);
}

/** Above the selection, or else at the end. */
export async function insertLines(panel: DiskPanel, lines: readonly ArtLine[]): Promise<void> {
  const { entries } = panel.disk;
  const selected = entries.findIndex(({ slot }) => panel.selection.slots.includes(slot));
  const position = selected < 0 ? entries.length : selected;
  await panel.editor()((disk) => insertArtLines(disk, lines, position));
  panel.selectRange(position, lines.length);
}

export function insertSeparator(panel: DiskPanel): Promise<void> {
  return insertLines(panel, [{ name: new Uint8Array(NAME_LENGTH).fill(HORIZONTAL_LINE) }]);
}

export async function askForArt(panel: DiskPanel): Promise<void> {
  const fields = [{ label: 'One entry for each line', value: new Uint8Array(), maxLength: NAME_LENGTH }];
  const names = await panel.askForNames({ title: 'Insert Directory Art', fields, multiline: true });
  await insertLines(
    panel,
    names.map((name) => ({ name })),
  );
}

export async function editHeader(panel: DiskPanel): Promise<void> {
  const { disk, document } = panel;
  // The DOS type is offered for editing only where it has been written over already.
  const isPlain = withoutPadding(disk.id.subarray(2, 3)).length === 0;
  const fields = [
    { label: 'Name', value: disk.name, maxLength: NAME_LENGTH, geos: disk.geos },
    { label: 'ID', value: disk.id.slice(0, isPlain ? 2 : ID_FIELD_LENGTH), maxLength: ID_FIELD_LENGTH },
  ];
  const [name, id] = await panel.askForNames({ title: 'Disk Name and ID', fields, isHeader: true });
  await document.edit((now) => setHeader(now, { name, id }));
}
