import { SECTOR_SIZE, type Block, type Geometry } from '../geometry';
import {
  bamEntry,
  DOUBLE_SIDED,
  EXTENDED_BAM_OFFSETS,
  EXTENDED_TRACKS,
  LAYOUTS,
  type BamEntry,
  type ExtendedBam,
  type Place,
} from './layout';

/** The block availability map, exactly as the disk states it, true or not. */
export class Bam {
  /** The tracks that the map covers. */
  readonly tracks: readonly number[];
  private readonly entries: (BamEntry | undefined)[] = [];

  constructor(
    protected readonly geometry: Geometry,
    protected readonly data: Uint8Array,
    readonly extension?: ExtendedBam,
  ) {
    const { model } = geometry;
    const flags = data[this.position({ block: LAYOUTS[model].header, offset: DOUBLE_SIDED.offset })];
    const last = model === '1571' && !(flags & DOUBLE_SIDED.flag) ? 35 : geometry.tracks;
    for (let track = 1; track <= last; track++) this.entries[track] = bamEntry(model, track, extension);
    this.tracks = this.entries.flatMap((entry, track) => (entry ? [track] : []));
  }

  protected position({ block, offset }: Place): number {
    return this.geometry.index(block) * SECTOR_SIZE + offset;
  }

  entry(track: number): BamEntry | undefined {
    return this.entries[track];
  }

  /** The byte that holds a sector's bit. */
  placeOf({ track, sector }: Block): Place | undefined {
    const bits = this.entries[track]?.bits;
    return bits && { block: bits.block, offset: bits.offset + (sector >> 3) };
  }

  /** A sector on a track that the map does not cover is never free. */
  isFree({ track, sector }: Block): boolean {
    const bits = this.entries[track]?.bits;
    return bits !== undefined && (this.data[this.position(bits) + (sector >> 3)] & (1 << (sector & 7))) !== 0;
  }

  /** A track's count byte. */
  statedFree(track: number): number {
    const entry = this.entries[track];
    return entry ? this.data[this.position(entry.count)] : 0;
  }

  /** How many of a track's bits are set. */
  markedFree(track: number): number {
    let count = 0;
    for (let sector = 0; sector < this.geometry.sectorsOn(track); sector++) if (this.isFree({ track, sector })) count++;
    return count;
  }

  /** The figure that ends a listing. */
  get blocksFree(): number {
    const { reservedTracks } = LAYOUTS[this.geometry.model];
    return this.tracks.reduce((sum, track) => sum + (reservedTracks.includes(track) ? 0 : this.statedFree(track)), 0);
  }
}

export class WritableBam extends Bam {
  /** Changes a sector's bit and moves the count by one, as the DOS does, so a false count stays as false as it was. */
  setFree(block: Block, free: boolean): void {
    const place = this.placeOf(block);
    if (!place || this.isFree(block) === free) return;
    this.data[this.position(place)] ^= 1 << (block.sector & 7);
    this.setCount(block.track, this.statedFree(block.track) + (free ? 1 : -1));
  }

  setCount(track: number, count: number): void {
    const entry = this.entry(track);
    if (entry) this.data[this.position(entry.count)] = Math.max(0, Math.min(255, count));
  }
}

/**
 * Which speeder's BAM a 1541 disk of 40 tracks has: the one whose counts agree with its bits. A full one is all zeros
 * and looks like none, so zeros count as SpeedDOS's if `filesUseExtendedTracks`.
 */
export function findExtendedBam(
  geometry: Geometry,
  data: Uint8Array,
  filesUseExtendedTracks: () => boolean,
): ExtendedBam | undefined {
  if (geometry.model !== '1541' || geometry.tracks < 40) return undefined;
  const found = (['speeddos', 'dolphindos'] as const).find((extension) => {
    const bam = new Bam(geometry, data, extension);
    const sound = EXTENDED_TRACKS.filter((track) => bam.statedFree(track) === bam.markedFree(track));
    return sound.length >= EXTENDED_TRACKS.length - 1 && sound.some((track) => bam.statedFree(track) > 0);
  });
  if (found) return found;
  const header = geometry.index(LAYOUTS[1541].header) * SECTOR_SIZE;
  const both = data.subarray(header + EXTENDED_BAM_OFFSETS.dolphindos, header + EXTENDED_BAM_OFFSETS.speeddos + 20);
  return both.every((byte) => byte === 0) && filesUseExtendedTracks() ? 'speeddos' : undefined;
}
