// The commands that change what the listing shows.
import type { Command } from 'commander';
import { insertArtLines, readArt, type ArtLine } from '../../../core/disk/art';
import type { Disk } from '../../../core/disk/disk';
import { parseName } from '../../../core/disk/dos/names';
import { combineEdits, type Edit } from '../../../core/disk/edit/edit';
import { changeEntry, type EntryChanges } from '../../../core/disk/edit/entries';
import { setHeader } from '../../../core/disk/edit/sectors';
import { moveEntries } from '../../../core/disk/edit/slots';
import { parseHeader } from '../../../core/disk/typed';
import { within } from '../../../core/disk/wording';
import { HalftrackError } from '../../../core/errors';
import { typedToPetscii } from '../../../core/petscii/text';
import { readFileCapped } from '../../../platform/files';
import { warn } from '../../output';
import { parseNumber, parsePosition, selectFile, selectFiles, typeOption } from './arguments';
import { editImage, editingCommand, type EditOptions } from './editing';

const SEPARATOR = '-'.repeat(16);

interface SetOptions extends EditOptions, Pick<EntryChanges, 'type' | 'blocks' | 'loadAddress'> {
  lock?: boolean;
  unlock?: boolean;
  position?: number;
}

function set(path: string, patterns: string[], options: SetOptions): void {
  const { type, blocks, loadAddress, lock, unlock, position } = options;
  const changes = { type, blocks, loadAddress, locked: lock ?? (unlock ? false : undefined) };
  if ([...Object.values(changes), position].every((value) => value === undefined))
    throw new HalftrackError('Say what to change, such as --lock or --type seq.');
  editImage(path, options, (disk) => {
    const slots = selectFiles(disk, patterns).map(({ slot }) => slot);
    const steps = slots.map(
      (slot) =>
        (current: Disk): Edit =>
          changeEntry(current, slot, changes),
    );
    if (position !== undefined) steps.push((current) => moveEntries(current, slots, position));
    return combineEdits(disk, 'Change the entries', steps);
  });
}

interface ArtOptions extends EditOptions {
  position?: number;
  from?: string;
  screen?: number;
  blocks?: number;
}

function art(path: string, texts: string[], options: ArtOptions): void {
  const { from, screen, blocks, position } = options;
  const bytes = from === undefined ? undefined : readFileCapped(from);
  const found = from !== undefined && bytes ? within(from, () => readArt(from, bytes, screen)) : undefined;
  for (const warning of found?.warnings ?? []) warn(`${from}: warning: ${warning}`);
  const typed = (texts.length > 0 || found ? texts : [SEPARATOR]).map((text): ArtLine => ({
    name: typedToPetscii(text),
  }));
  const lines = [...typed, ...(found?.lines ?? [])].map((line) => ({ ...line, blocks: blocks ?? line.blocks }));
  editImage(path, options, (disk) => insertArtLines(disk, lines, position));
}

export function registerEntries(program: Command): void {
  editingCommand(program, 'rename', 'rename a file')
    .argument('<old>')
    .argument('<new>')
    .option('--duplicate', 'allow a name that is in use')
    .action((path: string, old: string, name: string, options: EditOptions & { duplicate?: boolean }) =>
      editImage(path, options, (disk) => {
        const { slot, geos } = selectFile(disk, old);
        return changeEntry(disk, slot, { name: parseName(name, geos), duplicate: options.duplicate });
      }),
    );
  editingCommand(program, 'set', 'lock, retype or move files, or change their load address')
    .argument('<pattern...>')
    .addOption(typeOption())
    .option('--lock', 'lock against scratching')
    .option('--unlock', 'unlock')
    .option('--load-address <address>', 'the first two bytes', parseNumber)
    .option('--blocks <count>', 'the count that the listing shows', parseNumber)
    .option('--position <n>', 'the place in the listing, from 1', parsePosition)
    .action(set);
  editingCommand(program, 'art', 'insert separators or directory art')
    .argument('[line...]', 'default: one line of dashes')
    .option('--position <n>', 'the place in the listing, from 1 (default: the end)', parsePosition)
    .option('--from <file>', 'take the lines from an image, a screen of screen codes or a Petmate file')
    .option('--screen <n>', 'which screen of a Petmate file', parseNumber)
    .option('--blocks <count>', 'the count that each line shows', parseNumber)
    .action(art);
  editingCommand(program, 'label', 'change a disk’s name and ID')
    .argument('<name,id>', 'either may be left out')
    .action((path: string, header: string, options: EditOptions) =>
      editImage(path, options, (disk) => setHeader(disk, parseHeader(header, disk.geos))),
    );
}
