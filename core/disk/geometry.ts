import { HalftrackError } from '../errors';

export const SECTOR_SIZE = 256;

/** The place of a sector. Tracks count from 1, sectors from 0. */
export interface Block {
  readonly track: number;
  readonly sector: number;
}

/** The drive whose layout a disk has. */
export type DriveModel = '1541' | '1571' | '1581';

export const STANDARD_TRACKS = 35;
export const MAX_TRACKS = 42;

/** The 1541's bit rate for a track: 3, the fastest, on the outer tracks, down to 0 from track 31. */
export function speedZone(track: number): number {
  return track < 18 ? 3 : track < 25 ? 2 : track < 31 ? 1 : 0;
}

/** How many sectors a 1541 puts on a track. */
export function sectorsPerTrack(track: number): number {
  return [17, 18, 19, 21][speedZone(track)];
}

/** A block as `18/0`. */
export function blockText({ track, sector }: Block): string {
  return `${track}/${sector}`;
}

export function sameBlock(a: Block, b: Block): boolean {
  return a.track === b.track && a.sector === b.sector;
}

/** Which sectors a disk has, and their order in an image: a sector starts at byte `index * SECTOR_SIZE`. */
export class Geometry {
  private static readonly known = new Map<string, Geometry>();

  /** Every sector, by index. */
  readonly blocks: readonly Block[];
  /** The index of sector 0 of each track, and one past the last. */
  private readonly starts = [0, 0];

  private constructor(
    readonly model: DriveModel,
    readonly tracks: number,
  ) {
    const blocks: Block[] = [];
    for (let track = 1; track <= tracks; track++) {
      const onSide = model === '1571' && track > STANDARD_TRACKS ? track - STANDARD_TRACKS : track;
      const count = model === '1581' ? 40 : sectorsPerTrack(onSide);
      for (let sector = 0; sector < count; sector++) blocks.push({ track, sector });
      this.starts.push(blocks.length);
    }
    this.blocks = blocks;
  }

  static of(model: DriveModel, tracks = { 1541: STANDARD_TRACKS, 1571: 70, 1581: 80 }[model]): Geometry {
    const key = `${model} ${tracks}`;
    const geometry = Geometry.known.get(key) ?? new Geometry(model, tracks);
    Geometry.known.set(key, geometry);
    return geometry;
  }

  get sectorCount(): number {
    return this.blocks.length;
  }

  /** 0 for a track that does not exist. */
  sectorsOn(track: number): number {
    return track >= 1 && track <= this.tracks ? this.starts[track + 1] - this.starts[track] : 0;
  }

  has({ track, sector }: Block): boolean {
    return Number.isInteger(sector) && sector >= 0 && sector < this.sectorsOn(track);
  }

  index(block: Block): number {
    if (!this.has(block)) throw new HalftrackError(`This disk has no sector ${blockText(block)}.`);
    return this.starts[block.track] + block.sector;
  }
}
