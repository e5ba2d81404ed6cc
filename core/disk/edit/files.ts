// Adding, replacing and scratching files.
import { sameBytes } from '../../bytes';
import { HalftrackError } from '../../errors';
import type { Disk } from '../disk';
import { CLOSED, FIELD, fieldPlace, FILE_TYPES, LOCKED, quoted, type DirectoryEntry } from '../dos/directory';
import { isArt, ownerText, type Owner } from '../dos/ownership';
import { blocksOf } from '../dos/parts';
import { entryNamed } from '../files/match';
import { readFile, type DiskFile } from '../files/read';
import type { Block } from '../geometry';
import { counted } from '../wording';
import { Allocator, type Placement } from './allocator';
import { combineEdits, drafted, type Draft, type Edit } from './edit';
import { nameField } from './sectors';
import { makeSlot, writeEntry } from './slots';
import { writeContents } from './write-file';

export interface AddOptions extends Placement {
  /** What to do if the name is in use. By default it is refused. Lines of art may always repeat. */
  readonly ifExists?: 'refuse' | 'replace' | 'duplicate';
  /** The index in the listing. By default the first free slot. */
  readonly position?: number;
}

export function refuseNameInUse(disk: Disk, name: Uint8Array, exceptSlot?: number): void {
  if (entryNamed(disk, name, exceptSlot))
    throw new HalftrackError(`A file named ${quoted(name)} already exists on this disk.`, 'refused');
}

export function isLineOfArt({ type, data }: DiskFile): boolean {
  return type === 'DEL' && data.length === 0;
}

function refuseLocked(entry: DirectoryEntry): void {
  if (entry.locked) throw new HalftrackError(`${quoted(entry.name)} is locked.`, 'refused');
}

/** Frees the blocks that only these entries use, and gives who is left using any block. */
function release(draft: Draft, entries: readonly DirectoryEntry[]): (block: Block) => readonly Owner[] {
  const { disk } = draft;
  const unlisted = drafted(disk, '', (other) =>
    entries.forEach((entry) => other.write(fieldPlace(entry, FIELD.type), [0])),
  );
  const without = disk.apply(unlisted);
  // What a DEL of no blocks points at was never its own.
  const owning = entries.filter((entry) => !isArt(disk, entry) && !(entry.type === 'DEL' && entry.blocks === 0));
  for (const entry of owning) {
    const blocks = blocksOf(disk, entry);
    const shared = blocks.filter((block) => without.owners(block).length > 0);
    for (const block of blocks) if (without.owners(block).length === 0) draft.bam.setFree(block, true);
    if (shared.length === 0) continue;
    const other = ownerText(without.owners(shared[0])[0]);
    draft.warnings.push(
      `Left allocated: ${counted(shared.length, 'block')} of ${quoted(entry.name)} that ${other} also uses.`,
    );
  }
  return (block) => without.owners(block);
}

function writeFile(draft: Draft, allocator: Allocator, file: DiskFile): Uint8Array {
  const code = FILE_TYPES.indexOf(file.type);
  if (code < 0) throw new HalftrackError(`${file.type} is not a file type.`);
  const name = nameField(file.name);
  const entry = writeContents(draft, allocator, file);
  entry[FIELD.type] = code | CLOSED | (file.locked ? LOCKED : 0);
  entry.set(name, FIELD.name);
  if (file.damage) draft.warnings.push(`${quoted(file.name)} may be incomplete: ${file.damage}.`);
  return entry;
}

function overwrite(disk: Disk, old: DirectoryEntry, file: DiskFile, placement?: Placement): Edit {
  refuseLocked(old);
  return drafted(disk, `Replace ${quoted(old.name)}`, (draft) => {
    const allocator = new Allocator(draft, placement, release(draft, [old]));
    writeEntry(draft, old.place, writeFile(draft, allocator, file));
    allocator.report();
  });
}

/** Puts a file where the drive would, except that it keeps clear of unreadable sectors and of other files' data. */
export function addFile(disk: Disk, file: DiskFile, options: AddOptions = {}): Edit {
  const ifExists = isLineOfArt(file) ? 'duplicate' : (options.ifExists ?? 'refuse');
  if (ifExists === 'refuse') refuseNameInUse(disk, file.name);
  const old = ifExists === 'replace' && entryNamed(disk, file.name);
  if (old) return overwrite(disk, old, file, options);
  return drafted(disk, `Add ${quoted(file.name)}`, (draft) => {
    const allocator = new Allocator(draft, options);
    const place = makeSlot(draft, allocator, options.position);
    writeEntry(draft, place, writeFile(draft, allocator, file));
    allocator.report();
  });
}

/** All of the files or, if one is refused, none. `start` applies to the first. */
export function addFiles(disk: Disk, files: readonly DiskFile[], options: AddOptions = {}): Edit {
  const label = `Add ${files.length === 1 ? quoted(files[0].name) : counted(files.length, 'file')}`;
  const steps = files.map((file, i) => (current: Disk) => {
    const position = options.position === undefined ? undefined : options.position + i;
    return addFile(current, file, { ...options, position, start: i === 0 ? options.start : undefined });
  });
  return combineEdits(disk, label, steps);
}

/** Separators and directory art: a DEL entry without blocks for each line, at `position` or after the last entry. */
export function insertArt(disk: Disk, lines: readonly Uint8Array[], position = disk.entries.length): Edit {
  const files = lines.map((name): DiskFile => ({ name, type: 'DEL', data: new Uint8Array() }));
  return { ...addFiles(disk, files, { position }), label: 'Insert directory art' };
}

/** New contents for a file, which keeps its slot, name and type. The same contents change nothing. */
export function replaceFile(disk: Disk, slot: number, data: Uint8Array): Edit {
  const { damage, ...old } = readFile(disk, slot);
  if (sameBytes(old.data, data)) return { label: `Replace ${quoted(old.name)}`, patches: [], warnings: [] };
  return overwrite(disk, disk.entry(slot), { ...old, data });
}

/** Scratches as the DOS does, so the files can be undeleted, but frees no block that something else uses. */
export function scratchFiles(disk: Disk, slots: readonly number[], options: { evenLocked?: boolean } = {}): Edit {
  const entries = [...new Set(slots)].map((slot) => disk.entry(slot));
  if (!options.evenLocked) entries.forEach(refuseLocked);
  const what = entries.length === 1 ? quoted(entries[0].name) : counted(entries.length, 'file');
  return drafted(disk, `Scratch ${what}`, (draft) => {
    release(draft, entries);
    for (const entry of entries) draft.write(fieldPlace(entry, FIELD.type), [0]);
  });
}
