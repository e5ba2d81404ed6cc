import { HalftrackError } from '../errors';
import { SHIFTED_SPACE, textToPetscii } from '../petscii/text';
import { Disk } from './disk';
import { WritableBam } from './dos/bam';
import { LAST_BLOCK, linkBytes } from './dos/chain';
import { DOUBLE_SIDED, ID_AFTER_NAME, LAYOUTS, type ExtendedBam } from './dos/layout';
import { setHeader, type Header } from './edit/sectors';
import { surfaceFromSectors } from './gcr/surface';
import { writeG64 } from './image/g64';
import { Geometry, MAX_TRACKS, SECTOR_SIZE, STANDARD_TRACKS, type Block } from './geometry';
import type { ImageFormat } from './image/medium';

export interface BlankOptions extends Header {
  /** Default `d64`. */
  readonly format?: ImageFormat;
  /** 35 to 42, for a D64 or G64. */
  readonly tracks?: number;
  /** Where a disk of 40 tracks or more keeps the BAM of tracks 36 to 40. Default `speeddos`. */
  readonly bam?: ExtendedBam | 'standard';
}

function geometryFor({ format = 'd64', tracks }: BlankOptions): Geometry {
  if (format === 'd71' || format === 'd81') {
    const geometry = Geometry.of(format === 'd71' ? '1571' : '1581');
    if ((tracks ?? geometry.tracks) === geometry.tracks) return geometry;
    throw new HalftrackError(`A ${format.toUpperCase()} has ${geometry.tracks} tracks, not ${tracks}.`);
  }
  tracks ??= STANDARD_TRACKS;
  if (Number.isInteger(tracks) && tracks >= STANDARD_TRACKS && tracks <= MAX_TRACKS) return Geometry.of('1541', tracks);
  throw new HalftrackError(`A ${format.toUpperCase()} has ${STANDARD_TRACKS} to ${MAX_TRACKS} tracks, not ${tracks}.`);
}

function formatted(geometry: Geometry, extension?: ExtendedBam): Uint8Array {
  const { model } = geometry;
  const { header, directory, bamBlocks, version, nameOffset, dosType } = LAYOUTS[model];
  const data = new Uint8Array(geometry.sectorCount * SECTOR_SIZE);
  const sector = (block: Block): Uint8Array => data.subarray(geometry.index(block) * SECTOR_SIZE);
  sector(header).set([...linkBytes(directory), version]);
  sector(header).fill(SHIFTED_SPACE, nameOffset, nameOffset + (model === '1581' ? 25 : 27));
  sector(header).set(textToPetscii(dosType), nameOffset + ID_AFTER_NAME + 3);
  sector(directory).set(LAST_BLOCK);
  if (model === '1571') sector(header)[DOUBLE_SIDED.offset] = DOUBLE_SIDED.flag;
  if (model === '1581') {
    // The version and its complement, room for the ID, and the flags that verify writes and check header CRCs.
    const start = [version, version ^ 0xff, 0, 0, 0xc0];
    sector(bamBlocks[0]).set([...linkBytes(bamBlocks[1]), ...start]);
    sector(bamBlocks[1]).set([...LAST_BLOCK, ...start]);
  }
  const bam = new WritableBam(geometry, data, extension);
  for (const block of geometry.blocks) bam.setFree(block, !(model === '1571' && block.track === bamBlocks[1].track));
  for (const block of [header, directory, ...bamBlocks]) bam.setFree(block, false);
  return data;
}

/** A newly formatted disk. Its unused sectors are zeros, and its ID is 00 unless one is given. */
export function blankDisk(options: BlankOptions = {}): Disk {
  const geometry = geometryFor(options);
  const hasRoom = geometry.model === '1541' && geometry.tracks >= 40;
  const { bam = hasRoom ? 'speeddos' : 'standard', name, id = textToPetscii('00') } = options;
  if (bam !== 'standard' && !hasRoom) throw new HalftrackError(`A ${bam} BAM needs a 1541 disk of at least 40 tracks.`);
  const empty = Disk.open(formatted(geometry, bam === 'standard' ? undefined : bam));
  const named = empty.apply(setHeader(empty, { name, id }));
  return Disk.open(options.format === 'g64' ? writeG64(surfaceFromSectors(geometry, named)) : named.bytes);
}
