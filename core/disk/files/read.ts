import { concatBytes } from '../../bytes';
import type { Disk } from '../disk';
import { chainBytes, faultText } from '../dos/chain';
import { FIELD, type DirectoryEntry, type FileType } from '../dos/directory';
import { isArt } from '../dos/ownership';
import { countBlocks } from '../dos/parts';
import { blockText, type Block } from '../geometry';
import { errorText, isError } from '../image/error-bytes';
import { MAX_RECORD_BLOCKS, toCvt } from './geos';

/** A file apart from any disk, with all that it takes to put it on one. */
export interface DiskFile {
  readonly name: Uint8Array;
  readonly type: FileType;
  /** For a GEOS file, its CVT form. */
  readonly data: Uint8Array;
  readonly locked?: boolean;
  /** Of a REL file. */
  readonly recordLength?: number;
  readonly geos?: boolean;
  /** Why `data` may not be what was saved. */
  readonly damage?: string;
  /** The count for the listing to show, if not the true one. */
  readonly listedBlocks?: number;
  /** A line of art has no file behind it, whatever its type. This is its entry's type byte. */
  readonly artType?: number;
  /** Added together with `file`, it gets no blocks of its own, and starts at this block of that one's chain. */
  readonly inside?: { readonly file: DiskFile; readonly block: number };
}

export function isLineOfArt({ type, data, artType }: DiskFile): boolean {
  return data.length === 0 && (type === 'DEL' || artType !== undefined);
}

function damageOf(disk: Disk, entry: DirectoryEntry): string | undefined {
  for (const part of disk.parts(entry)) {
    if (part.role === 'side') continue;
    if (part.fault) return faultText(part, part.fault);
    const bad = part.blocks.find((block) => isError(disk.errorByte(block)));
    if (bad) return `${blockText(bad)} has ${errorText(disk.errorByte(bad))}`;
    if (part.role === 'record' && part.blocks.length > MAX_RECORD_BLOCKS)
      return `record ${part.record} is too long for a CVT file`;
  }
  return entry.closed ? undefined : 'it was never closed';
}

/** All but the contents. A type that the DOS does not know is given as USR. */
export function describeFile(disk: Disk, entry: DirectoryEntry): Omit<DiskFile, 'data'> {
  const { name, type, locked, bytes } = entry;
  return {
    name,
    type: type === '???' ? 'USR' : type,
    locked,
    ...(type === 'REL' && { recordLength: bytes[FIELD.recordLength] }),
    ...(entry.geos && !isArt(disk, entry) && { geos: true }),
  };
}

/** A file as far as its chain goes; the block count plays no part. A line of art is empty. */
export function readFile(disk: Disk, slot: number): DiskFile {
  const entry = disk.entry(slot);
  const file = describeFile(disk, entry);
  if (isArt(disk, entry)) return { ...file, data: new Uint8Array() };
  const damage = damageOf(disk, entry);
  const [main] = disk.parts(entry);
  const data = file.geos
    ? toCvt(disk, entry)
    : file.type === 'CBM'
      ? concatBytes(main.blocks.map((block) => disk.sector(block)))
      : chainBytes(disk, main);
  return { ...file, data, ...(damage && { damage }) };
}

/** Entries to put on a disk with `addFiles` as they are here: with their listed counts, and sharing what they share. */
export function readFiles(disk: Disk, slots: readonly number[]): DiskFile[] {
  const entries = slots.map((slot) => disk.entry(slot));
  const isTrue = (entry: DirectoryEntry): boolean => entry.blocks === countBlocks(disk, entry);
  const chainOf = (entry: DirectoryEntry): readonly Block[] => disk.chain(entry.start).blocks;
  const files = new Map<DirectoryEntry, DiskFile>();
  const places = new Map<Block, DiskFile['inside']>();
  // Of the entries that share blocks, the one with the most of them, and then with a true count, is the file.
  const ranked = entries.toSorted(
    (a, b) => chainOf(b).length - chainOf(a).length || Number(isTrue(b)) - Number(isTrue(a)),
  );
  for (const entry of ranked) {
    const file = readFile(disk, entry.slot);
    if (isArt(disk, entry)) {
      files.set(entry, { ...file, listedBlocks: entry.blocks, artType: entry.bytes[FIELD.type] });
      continue;
    }
    const isPlain = !file.geos && file.type !== 'REL' && file.type !== 'CBM';
    const inside = isPlain ? places.get(chainOf(entry)[0]) : undefined;
    const keepsCount = inside || (!isTrue(entry) && !file.damage);
    const copy = { ...file, ...(keepsCount && { listedBlocks: entry.blocks }), ...(inside && { inside }) };
    files.set(entry, copy);
    if (isPlain && !inside) chainOf(entry).forEach((block, i) => places.set(block, { file: copy, block: i }));
  }
  return entries.flatMap((entry) => files.get(entry) ?? []);
}
