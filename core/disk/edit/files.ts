// Adding, replacing and scratching files.
import { sameBytes } from '../../bytes';
import { HalftrackError } from '../../errors';
import type { Disk } from '../disk';
import { linkBytes } from '../dos/chain';
import {
  CLOSED,
  dosName,
  FIELD,
  fieldPlace,
  FILE_TYPES,
  LOCKED,
  wordBytes,
  type DirectoryEntry,
} from '../dos/directory';
import { NAME_LENGTH } from '../dos/layout';
import { quotedName } from '../dos/names';
import { isArt, ownerText, type Owner } from '../dos/ownership';
import { blocksOf } from '../dos/parts';
import { entryNamed } from '../files/match';
import { describeFile, isLineOfArt, readFile, type DiskFile } from '../files/read';
import type { Block } from '../geometry';
import { groupBy } from '../group';
import { counted } from '../wording';
import { Allocator, type Placement } from './allocator';
import { combineEdits, drafted, type Draft, type Edit } from './edit';
import { fitsInPlaceOf, rewriteContents } from './rewrite-file';
import { nameField } from './sectors';
import { makeSlot, writeEntry } from './slots';
import { writeContents } from './write-file';

export interface AddOptions extends Placement {
  /** What to do if the name is in use. By default it is refused. Lines of art may always repeat. */
  readonly ifExists?: 'refuse' | 'replace' | 'duplicate';
  /** The index in the listing. By default the first free slot. */
  readonly position?: number;
}

export function refuseNameInUse(disk: Disk, name: Uint8Array, exceptSlot?: number, geos?: boolean): void {
  if (entryNamed(disk, name, exceptSlot))
    throw new HalftrackError(`A file named ${quotedName({ name, geos })} already exists on this disk.`, 'refused');
}

function refuseLocked(entry: DirectoryEntry): void {
  if (entry.locked) throw new HalftrackError(`${quotedName(entry)} is locked.`, 'refused');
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
      `Left allocated: ${counted(shared.length, 'block')} of ${quotedName(entry)} that ${other} also uses.`,
    );
  }
  return (block) => without.owners(block);
}

function typeByte(file: DiskFile): number {
  const code = FILE_TYPES.indexOf(file.type);
  if (code < 0) throw new HalftrackError(`${file.type} is not a file type.`);
  return (isLineOfArt(file) && file.artType) || code | CLOSED | (file.locked ? LOCKED : 0);
}

function warnOfDamage(draft: Draft, file: DiskFile): void {
  if (file.damage) draft.warnings.push(`${quotedName(file)} may be incomplete: ${file.damage}.`);
}

/** Writes a file's contents, and gives the bytes of its entry. */
export function writeFile(draft: Draft, allocator: Allocator, file: DiskFile): Uint8Array {
  const [type, name] = [typeByte(file), nameField(file.name)];
  const entry = writeContents(draft, allocator, file);
  entry[FIELD.type] = type;
  entry.set(name, FIELD.name);
  if (file.listedBlocks !== undefined) entry.set(wordBytes(file.listedBlocks), FIELD.blocks);
  warnOfDamage(draft, file);
  return entry;
}

/** The file keeps the old one's blocks, unless it is laid out differently or is to be placed anew. */
function overwrite(disk: Disk, old: DirectoryEntry, file: DiskFile, placement: Placement = {}): Edit {
  refuseLocked(old);
  return drafted(disk, `Replace ${quotedName(old)}`, (draft) => {
    if (placement.start || placement.interleave !== undefined || !fitsInPlaceOf(disk, old, file)) {
      const allocator = new Allocator(draft, placement, release(draft, [old]));
      return writeEntry(draft, old.place, writeFile(draft, allocator, file));
    }
    rewriteContents(draft, old, file, placement);
    const sameType = file.type === describeFile(disk, old).type && !file.locked;
    draft.write(fieldPlace(old, FIELD.type), [sameType ? old.bytes[FIELD.type] | CLOSED : typeByte(file)]);
    if (!sameBytes(file.name, dosName(old.name))) draft.write(fieldPlace(old, FIELD.name), nameField(file.name));
    if (file.listedBlocks !== undefined) draft.write(fieldPlace(old, FIELD.blocks), wordBytes(file.listedBlocks));
    warnOfDamage(draft, file);
  });
}

/** Puts a file where the drive would, except that it keeps clear of unreadable sectors and of other data. */
export function addFile(disk: Disk, file: DiskFile, options: AddOptions = {}): Edit {
  const ifExists = isLineOfArt(file) ? 'duplicate' : (options.ifExists ?? 'refuse');
  if (ifExists === 'refuse') refuseNameInUse(disk, file.name, undefined, file.geos);
  const old = ifExists === 'replace' && entryNamed(disk, file.name);
  if (old) return overwrite(disk, old, file, options);
  return drafted(disk, `Add ${quotedName(file)}`, (draft) => {
    const allocator = new Allocator(draft, options);
    const place = makeSlot(draft, allocator, options.position);
    writeEntry(draft, place, writeFile(draft, allocator, file));
  });
}

/** Of the files whose names matter to a drive, those with the name of an earlier one. */
export function repeatedNames(files: readonly DiskFile[]): DiskFile[] {
  const real = files.filter((file) => !isLineOfArt(file) && !file.inside);
  return groupBy(real, ({ name }) => dosName(name).join()).flatMap((group) => group.slice(1));
}

/** All of the files or, if one is refused, none. `start` applies to the first. */
export function addFiles(disk: Disk, files: readonly DiskFile[], options: AddOptions = {}): Edit {
  const [twin] = options.ifExists === 'duplicate' ? [] : repeatedNames(files);
  if (twin) {
    const cut = twin.name.length === NAME_LENGTH ? ` A name is cut to ${NAME_LENGTH} characters.` : '';
    throw new HalftrackError(`The name ${quotedName(twin)} is in use by two of the new files.${cut}`, 'refused');
  }
  /** Each file's index in the listing. */
  const positions = new Map<DiskFile['data'], number>();
  const sharers = files.filter(({ inside }) => files.some(({ data }) => data === inside?.file.data));
  let inserted = 0;
  const steps = files.map((file, i) => (current: Disk): Edit => {
    const isSharer = sharers.includes(file);
    const old = options.ifExists === 'replace' && !isSharer && !isLineOfArt(file) && entryNamed(current, file.name);
    const position = options.position === undefined ? undefined : options.position + inserted;
    const gap = current.slots.findIndex((slot) => !slot.listed);
    const index = Math.min(position ?? (gap < 0 ? Infinity : gap), current.entries.length);
    if (!old) for (const [data, at] of positions) if (at >= index) positions.set(data, at + 1);
    positions.set(file.data, old ? current.entries.indexOf(old) : index);
    inserted += old ? 0 : 1;
    const added = isSharer ? { ...file, data: new Uint8Array(), artType: typeByte(file), damage: undefined } : file;
    return addFile(current, added, { ...options, position, start: i === 0 ? options.start : undefined });
  });
  const point = (current: Disk): Edit =>
    drafted(current, '', (draft) => {
      const entryOf = (file?: DiskFile): DirectoryEntry => current.entries[(file && positions.get(file.data)) ?? 0];
      for (const file of sharers) {
        const block = current.chain(entryOf(file.inside?.file).start).blocks.at(file.inside?.block ?? 0);
        if (block) draft.write(fieldPlace(entryOf(file), FIELD.start), linkBytes(block));
      }
    });
  const label = `Add ${files.length === 1 ? quotedName(files[0]) : counted(files.length, 'file')}`;
  return combineEdits(disk, label, sharers.length > 0 ? [...steps, point] : steps);
}

/** Separators and directory art: a DEL entry without blocks for each line, at `position` or after the last entry. */
export function insertArt(disk: Disk, lines: readonly Uint8Array[], position = disk.entries.length): Edit {
  const files = lines.map((name): DiskFile => ({ name, type: 'DEL', data: new Uint8Array() }));
  return { ...addFiles(disk, files, { position }), label: 'Insert directory art' };
}

/** New contents for a file, which keeps its slot, name, type and blocks. The same contents change nothing. */
export function replaceFile(disk: Disk, slot: number, data: Uint8Array): Edit {
  const { damage, ...old } = readFile(disk, slot);
  if (sameBytes(old.data, data)) return { label: `Replace ${quotedName(old)}`, patches: [], warnings: [] };
  return overwrite(disk, disk.entry(slot), { ...old, data });
}

/** Scratches as the DOS does, so the files can be undeleted, but frees no block that something else uses. */
export function scratchFiles(disk: Disk, slots: readonly number[], options: { evenLocked?: boolean } = {}): Edit {
  const entries = [...new Set(slots)].map((slot) => disk.entry(slot));
  if (!options.evenLocked) entries.forEach(refuseLocked);
  const what = entries.length === 1 ? quotedName(entries[0]) : counted(entries.length, 'file');
  return drafted(disk, `Scratch ${what}`, (draft) => {
    release(draft, entries);
    for (const entry of entries) draft.write(fieldPlace(entry, FIELD.type), [0]);
  });
}
