// Where each drive's DOS keeps its header, directory and BAM.
import { Geometry, SECTOR_SIZE, type Block, type DriveModel } from '../geometry';

/** A byte of a disk. */
export interface Place {
  readonly block: Block;
  readonly offset: number;
}

/** Where a speeder DOS keeps the BAM of tracks 36 to 40. */
export type ExtendedBam = 'speeddos' | 'dolphindos';
export const EXTENDED_BAM_OFFSETS: Record<ExtendedBam, number> = { speeddos: 0xc0, dolphindos: 0xac };
export const EXTENDED_TRACKS = [36, 37, 38, 39, 40];

export const NAME_LENGTH = 16;
/** The ID follows the name after two shifted spaces, and is listed together with a gap and the DOS type. */
export const ID_AFTER_NAME = 18;
export const ID_FIELD_LENGTH = 5;
export const VERSION_OFFSET = 2;
export const DOUBLE_SIDED = { offset: 3, flag: 0x80 };

export interface Layout {
  readonly header: Block;
  /** The DOS starts here whatever the header's link says. */
  readonly directory: Block;
  readonly bamBlocks: readonly Block[];
  readonly nameOffset: number;
  /** The DOS refuses to write to a disk with another version byte. */
  readonly version: number;
  readonly dosType: string;
  readonly interleave: number;
  readonly directoryInterleave: number;
  /** Tracks that hold no files and do not count as free. */
  readonly reservedTracks: readonly number[];
}

const at = (track: number, sector: number): Block => ({ track, sector });

const LAYOUT_1541: Layout = {
  header: at(18, 0),
  directory: at(18, 1),
  bamBlocks: [at(18, 0)],
  nameOffset: 0x90,
  version: 0x41,
  dosType: '2a',
  interleave: 10,
  directoryInterleave: 3,
  reservedTracks: [18],
};

export const LAYOUTS: Record<DriveModel, Layout> = {
  1541: LAYOUT_1541,
  1571: { ...LAYOUT_1541, bamBlocks: [at(18, 0), at(53, 0)], interleave: 6, reservedTracks: [18, 53] },
  1581: {
    header: at(40, 0),
    directory: at(40, 3),
    bamBlocks: [at(40, 1), at(40, 2)],
    nameOffset: 4,
    version: 0x44,
    dosType: '3d',
    interleave: 1,
    directoryInterleave: 1,
    reservedTracks: [40],
  },
};

/** A track's part of the BAM: a count of its free sectors, and a bit for each that is set while it is free. */
export interface BamEntry {
  readonly count: Place;
  readonly bits: Place;
}

function entryAt(block: Block, offset: number): BamEntry {
  return { count: { block, offset }, bits: { block, offset: offset + 1 } };
}

export function bamEntry(model: DriveModel, track: number, extension?: ExtendedBam): BamEntry | undefined {
  const [first, second] = LAYOUTS[model].bamBlocks;
  if (model === '1581') return entryAt(track <= 40 ? first : second, 0x10 + ((track - 1) % 40) * 6);
  if (track <= 35) return entryAt(first, track * 4);
  const beyond = track - 36;
  if (model === '1571')
    return { count: { block: first, offset: 0xdd + beyond }, bits: { block: second, offset: beyond * 3 } };
  return extension && track <= 40 ? entryAt(first, EXTENDED_BAM_OFFSETS[extension] + beyond * 4) : undefined;
}

/** Whether these bytes, taken as sectors, have a DOS's header in its place. Two of its three marks are enough. */
export function hasDosHeader(data: Uint8Array, geometry: Geometry): boolean {
  const { header, directory, version, nameOffset } = LAYOUTS[geometry.model];
  const bytes = data.subarray(geometry.index(header) * SECTOR_SIZE);
  const marks = [
    bytes[0] === directory.track && bytes[1] === directory.sector,
    bytes[VERSION_OFFSET] === version,
    bytes[nameOffset + NAME_LENGTH] === 0xa0 && bytes[nameOffset + NAME_LENGTH + 1] === 0xa0,
  ];
  return marks.filter(Boolean).length >= 2;
}
