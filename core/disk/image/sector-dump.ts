// D64, D71 and D81: the sectors in order, then perhaps an error byte for each. Only the size tells them apart.
import { concatBytes } from '../../bytes';
import { HalftrackError } from '../../errors';
import { hasDosHeader } from '../dos/layout';
import { Geometry, MAX_TRACKS, SECTOR_SIZE, STANDARD_TRACKS } from '../geometry';
import type { Sectors } from '../patch';
import { NO_ERROR } from './error-bytes';
import { formatOfName, type Medium } from './medium';

const FORMATS = { 1541: 'd64', 1571: 'd71', 1581: 'd81' } as const;
const D64S = Array.from({ length: MAX_TRACKS - STANDARD_TRACKS + 1 }, (_, i) =>
  Geometry.of('1541', STANDARD_TRACKS + i),
);
const D71 = Geometry.of('1571');
const D81 = Geometry.of('1581');

const sizeOf = (geometry: Geometry): number => geometry.sectorCount * SECTOR_SIZE;

/** A file of no known size counts as an image only if it has a disk's header where one belongs. */
function guessGeometry(file: Uint8Array, fileName: string): Geometry {
  if (hasDosHeader(file, D81)) return D81;
  if (!hasDosHeader(file, D64S[0])) {
    const sizes = `a D64 has ${sizeOf(D64S[0])}, a D71 ${sizeOf(D71)} and a D81 ${sizeOf(D81)}`;
    throw new HalftrackError(
      file.length === 0
        ? 'Not a disk image: the file is empty.'
        : `Not a disk image: it has ${file.length} bytes (${sizes}), and no directory where a disk has one.`,
    );
  }
  const doubleSided = file[D71.index({ track: 18, sector: 0 }) * SECTOR_SIZE + 3] === 0x80;
  if (formatOfName(fileName).format === 'd71' || (doubleSided && file.length > sizeOf(D64S[D64S.length - 1])))
    return D71;
  return D64S.findLast((geometry) => sizeOf(geometry) <= file.length) ?? D64S[0];
}

function sizeWarnings(length: number, geometry: Geometry, expected: number): string[] {
  if (length > expected) return [`The image is ${length - expected} bytes too long. They are kept, but not used.`];
  if (length === expected) return [];
  const { track, sector } = geometry.blocks[Math.floor(length / SECTOR_SIZE)];
  return [`The image is truncated: ${expected - length} bytes are missing, from sector ${track}/${sector} on.`];
}

/** The disk that an image of exactly this size holds, with or without error bytes. */
export function geometryOfSize(length: number): Geometry | undefined {
  return [...D64S, D71, D81].find((each) => [0, each.sectorCount].includes(length - sizeOf(each)));
}

export function readSectorDump(file: Uint8Array, fileName: string): Medium {
  const geometry = geometryOfSize(file.length) ?? guessGeometry(file, fileName);
  const size = sizeOf(geometry);
  const table = file.subarray(size, size + geometry.sectorCount);
  const hasTable =
    file.length === size + geometry.sectorCount ||
    (table.length === geometry.sectorCount && table.includes(NO_ERROR) && table.every((byte) => byte < 0x10));
  const end = hasTable ? size + table.length : size;

  const encode = ({ data, errors }: Sectors): Uint8Array => {
    if (hasTable || errors.some((byte) => byte !== NO_ERROR)) return concatBytes([data, errors, file.subarray(end)]);
    const stillShort = file.length < size && data.subarray(file.length).every((byte) => byte === 0);
    return stillShort ? data.slice(0, file.length) : concatBytes([data, file.subarray(end)]);
  };
  return {
    format: FORMATS[geometry.model],
    geometry,
    data: file.length >= size ? file.subarray(0, size) : concatBytes([file, new Uint8Array(size - file.length)]),
    errors: hasTable ? table : new Uint8Array(geometry.sectorCount).fill(NO_ERROR),
    present: Math.min(geometry.sectorCount, Math.floor(file.length / SECTOR_SIZE)),
    warnings: sizeWarnings(file.length, geometry, end),
    encode,
  };
}
