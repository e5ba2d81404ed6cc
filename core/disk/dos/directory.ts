import { withoutPadding } from '../../petscii/host-names';
import { petsciiToTyped, SHIFTED_SPACE } from '../../petscii/text';
import type { Disk } from '../disk';
import { SECTOR_SIZE, type Block } from '../geometry';
import { linkAt } from './chain';
import { NAME_LENGTH, type Place } from './layout';

export const ENTRY_SIZE = 32;
export const ENTRIES_PER_SECTOR = SECTOR_SIZE / ENTRY_SIZE;
/** 2,048 entries; a 1541 makes 144. */
export const MAX_DIRECTORY_SECTORS = 256;

/** Offsets in an entry. Its first two bytes are the sector's link, or unused. GEOS reuses the fields of REL files. */
export const FIELD = {
  type: 2,
  start: 3,
  name: 5,
  sideSector: 21,
  geosInfo: 21,
  recordLength: 23,
  geosStructure: 23,
  geosType: 24,
  geosDate: 25,
  blocks: 30,
} as const;

export const CLOSED = 0x80;
export const LOCKED = 0x40;
export const TYPE_BITS = 0x07;

/** In the order of their codes. CBM is a 1581 partition. */
export const FILE_TYPES = ['DEL', 'SEQ', 'PRG', 'USR', 'REL', 'CBM'] as const;
export type FileType = (typeof FILE_TYPES)[number];

/** One of the directory's slots. Names repeat and may hold any byte, so the slot's number is what identifies it. */
export interface DirectoryEntry {
  readonly slot: number;
  /** Where its 32 bytes start. */
  readonly place: Place;
  readonly bytes: Uint8Array;
  /** False for a slot that is empty or holds a scratched file. */
  readonly listed: boolean;
  readonly type: FileType | '???';
  readonly locked: boolean;
  /** False for a splat file. */
  readonly closed: boolean;
  /** Without its padding. Text after a shifted space is part of it. */
  readonly name: Uint8Array;
  /** A GEOS file, whose name is ASCII. */
  readonly geos: boolean;
  readonly start: Block;
  /** The count that the listing shows, which may be false. */
  readonly blocks: number;
}

/** An info block starts with its icon's width in bytes and height in lines. */
export const GEOS_ICON = { width: 3, height: 21 };

function hasGeosInfo(disk: Disk, bytes: Uint8Array): boolean {
  const isRelative = FILE_TYPES[bytes[FIELD.type] & TYPE_BITS] === 'REL';
  if (isRelative || bytes[FIELD.geosType] === 0 || bytes[FIELD.geosStructure] > 1) return false;
  const info = linkAt(bytes, FIELD.geosInfo);
  if (!disk.geometry.has(info)) return false;
  const [, , width, height] = disk.sector(info);
  return width === GEOS_ICON.width && height === GEOS_ICON.height;
}

export function readEntries(disk: Disk, sectors: readonly Block[]): DirectoryEntry[] {
  const knownTypes = FILE_TYPES.length - (disk.geometry.model === '1581' ? 0 : 1);
  return sectors.flatMap((block, number) => {
    const sector = disk.sector(block);
    return Array.from({ length: ENTRIES_PER_SECTOR }, (_, i): DirectoryEntry => {
      const bytes = sector.subarray(i * ENTRY_SIZE, (i + 1) * ENTRY_SIZE);
      const flags = bytes[FIELD.type];
      return {
        slot: number * ENTRIES_PER_SECTOR + i,
        place: { block, offset: i * ENTRY_SIZE },
        bytes,
        listed: flags !== 0,
        type: (flags & TYPE_BITS) < knownTypes ? FILE_TYPES[flags & TYPE_BITS] : '???',
        locked: (flags & LOCKED) !== 0,
        closed: (flags & CLOSED) !== 0,
        name: withoutPadding(bytes.subarray(FIELD.name, FIELD.name + NAME_LENGTH)),
        geos: hasGeosInfo(disk, bytes),
        start: linkAt(bytes, FIELD.start),
        blocks: bytes[FIELD.blocks] | (bytes[FIELD.blocks + 1] << 8),
      };
    });
  });
}

export function fieldPlace({ place }: DirectoryEntry, field: number): Place {
  return { block: place.block, offset: place.offset + field };
}

/** Low byte first. */
export function wordBytes(value: number): number[] {
  return [value & 0xff, value >> 8];
}

/** The part of a name that the DOS compares: up to the first shifted space. */
export function dosName(name: Uint8Array): Uint8Array {
  const end = name.indexOf(SHIFTED_SPACE);
  return end < 0 ? name : name.subarray(0, end);
}

/** A name for a message. */
export function quoted(name: Uint8Array): string {
  return `"${petsciiToTyped(name)}"`;
}
