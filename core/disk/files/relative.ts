// REL files: fixed-length records in an ordinary chain, and side sectors that list the chain's blocks.
import type { Disk } from '../disk';
import { chainBytes, linkBytes } from '../dos/chain';
import { FIELD } from '../dos/directory';
import { SECTOR_SIZE, type Block, type DriveModel } from '../geometry';

export const MAX_RECORD_LENGTH = 254;
export const BLOCKS_PER_SIDE_SECTOR = 120;
export const SIDE_SECTORS_PER_GROUP = 6;
/** Offsets in a side sector. */
export const SIDE = { number: 2, recordLength: 3, group: 4, blocks: 16 } as const;
/** A 1581 starts with a super side sector, marked thus in place of a number, that lists each group's first. */
export const SUPER_SIDE = { mark: 0xfe, groups: 3 } as const;
/** The first byte of a record that has never been written. */
const EMPTY_RECORD = 0xff;

export function sideSectorCount(model: DriveModel, dataBlocks: number): number {
  return Math.ceil(dataBlocks / BLOCKS_PER_SIDE_SECTOR) + (model === '1581' ? 1 : 0);
}

/** What the side sectors at `places` must hold for these data blocks. One more place than needed is a super side sector. */
export function sideSectors(places: readonly Block[], data: readonly Block[], recordLength: number): Uint8Array[] {
  const hasSuper = places.length > Math.ceil(data.length / BLOCKS_PER_SIDE_SECTOR);
  const plain = places.slice(hasSuper ? 1 : 0);
  const sectors = plain.map((_, i) => {
    const number = i % SIDE_SECTORS_PER_GROUP;
    const listed = data.slice(i * BLOCKS_PER_SIDE_SECTOR, (i + 1) * BLOCKS_PER_SIDE_SECTOR).flatMap(linkBytes);
    const link = i + 1 < plain.length ? linkBytes(plain[i + 1]) : [0, SIDE.blocks + listed.length - 1];
    const sector = new Uint8Array(SECTOR_SIZE);
    sector.set([...link, number, recordLength]);
    sector.set(plain.slice(i - number, i - number + SIDE_SECTORS_PER_GROUP).flatMap(linkBytes), SIDE.group);
    sector.set(listed, SIDE.blocks);
    return sector;
  });
  if (!hasSuper) return sectors;
  const top = new Uint8Array(SECTOR_SIZE);
  const groups = plain.filter((_, i) => i % SIDE_SECTORS_PER_GROUP === 0);
  top.set([...linkBytes(plain[0]), SUPER_SIDE.mark, ...groups.flatMap(linkBytes)]);
  return [top, ...sectors];
}

/** Data made up to at least one whole record. */
export function wholeRecords(data: Uint8Array, recordLength: number): Uint8Array {
  const padded = new Uint8Array(Math.max(1, Math.ceil(data.length / recordLength)) * recordLength);
  padded.set(data.length > 0 ? data : [EMPTY_RECORD]);
  return padded;
}

export interface RelativeRecord {
  /** From 1, as the `P` command counts. */
  readonly number: number;
  /** Without the zeros that pad it. */
  readonly bytes: Uint8Array;
  /** Never written. */
  readonly empty: boolean;
}

/** The records of a REL file; none for another kind. */
export function readRecords(disk: Disk, slot: number): RelativeRecord[] {
  const entry = disk.entry(slot);
  const length = entry.bytes[FIELD.recordLength];
  if (entry.type !== 'REL' || length === 0) return [];
  const data = chainBytes(disk, disk.chain(entry.start));
  return Array.from({ length: Math.ceil(data.length / length) }, (_, i) => {
    const whole = data.subarray(i * length, (i + 1) * length);
    const bytes = whole.subarray(0, whole.findLastIndex((byte) => byte !== 0) + 1);
    return { number: i + 1, bytes, empty: bytes.length === 1 && bytes[0] === EMPTY_RECORD };
  });
}
