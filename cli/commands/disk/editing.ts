// What every command that changes an image does: read it, work out one edit, then preview it or save it.
import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import type { Command } from 'commander';
import { hex } from '../../../core/bytes';
import type { Disk } from '../../../core/disk/disk';
import type { Edit, SectorPatch } from '../../../core/disk/edit/edit';
import { blockText } from '../../../core/disk/geometry';
import { errorText } from '../../../core/disk/image/error-bytes';
import { refuseContainer } from '../../../core/disk/image/medium';
import { counted } from '../../../core/disk/wording';
import { saveFile, type Saved } from '../../../platform/files';
import { openImage } from '../../../platform/images';
import { print, warn } from '../../output';

const BYTES_SHOWN = 6;

export interface EditOptions {
  dryRun?: boolean;
}

export function editingCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<image>')
    .option('-n, --dry-run', 'show the sectors that would change, and save nothing');
}

export function openWithWarnings(path: string, bytes?: Uint8Array): Disk {
  const disk = openImage(path, bytes);
  for (const warning of disk.warnings) warn(`${path}: warning: ${warning}`);
  return disk;
}

function patchText({ block, before, after }: SectorPatch): string {
  const offsets = [...before.data.keys()].filter((i) => before.data[i] !== after.data[i]);
  const bytes =
    offsets.length > BYTES_SHOWN
      ? [counted(offsets.length, 'byte')]
      : offsets.map((i) => `$${hex(i)}: ${hex(before.data[i])} -> ${hex(after.data[i])}`);
  const error = before.error === after.error ? [] : [`${errorText(before.error)} -> ${errorText(after.error)}`];
  return `${blockText(block).padEnd(6)} ${[...bytes, ...error].join(', ')}`;
}

export function printPatches({ patches }: Edit): void {
  for (const patch of patches) print(`  ${patchText(patch)}`);
}

/** Output that is waiting for its reader gets its turn, so that it does not pile up. */
export async function outputTaken(): Promise<void> {
  await (process.stdout.writableNeedDrain ? once(process.stdout, 'drain') : setImmediate());
}

export function report({ warning }: Saved): void {
  if (warning) warn(`warning: ${warning}`);
}

/** Refused if another program has changed the file since `disk` was read from it. */
export function saveEdit(path: string, disk: Disk, edit: Edit): void {
  if (edit.patches.length > 0) refuseContainer(disk.container);
  if (edit.patches.length > 0) report(saveFile(path, disk.apply(edit).bytes, { expected: disk.bytes }));
}

export function editImage(path: string, { dryRun }: EditOptions, makeEdit: (disk: Disk) => Edit): void {
  const disk = openWithWarnings(path);
  refuseContainer(disk.container);
  const edit = makeEdit(disk);
  for (const warning of edit.warnings) warn(`${path}: warning: ${warning}`);
  if (!dryRun) return saveEdit(path, disk, edit);
  print(`${edit.label} would change ${counted(edit.patches.length, 'sector')}.`);
  printPatches(edit);
}
