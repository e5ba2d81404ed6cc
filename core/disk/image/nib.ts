// NIB: what nibtools read from a drive. After a table of half tracks and densities comes 8 KB of each, which is more
// than one revolution, so the place where a track starts to repeat has to be found.
import { HalftrackError } from '../../errors';
import { HALF_TRACKS, TRACK_BYTES, trackFromBytes, trackOf, type Surface, type Track } from '../gcr/track';

const TABLE = 0x10;
const HEADER_SIZE = 0x100;
const READ_SIZE = 0x2000;
/** The table counts track 1 as half track 2. */
const FIRST_HALF_TRACK = 2;
const DENSITY_BITS = 3;
/** How far the writing drive's speed may have been from 300 rpm. */
const TOLERANCE = 0.05;
/** A header's mark in GCR, and how many bytes it takes to name its sector. */
const HEADER = { first: 0x52, length: 7 };
/** How many of a track's first sync marks are tried. Noise can have thousands. */
const MAX_SYNCS = 16;
/** A repeat of fewer bytes may be chance. */
const LEAST_MATCH = 24;

/** The first bytes after sync marks. A drive starts a new byte there, so both copies of such a place read alike. */
function afterSyncs(read: Uint8Array): number[] {
  const starts: number[] = [];
  for (let at = 2; at < read.length; at++)
    if (read[at] !== 0xff && read[at - 1] === 0xff && (read[at - 2] & 1) === 1) starts.push(at);
  return starts;
}

function matchLength(read: Uint8Array, a: number, b: number): number {
  let length = 0;
  while (b + length < read.length && read[a + length] === read[b + length]) length++;
  return length;
}

/** Where a revolution starts and ends: at the surest repeat, which is a sector's header if there is one. */
function findRevolution(read: Uint8Array, usual: number): { start: number; end: number } {
  const starts = afterSyncs(read);
  const isNear = (length: number): boolean => Math.abs(length - usual) <= usual * TOLERANCE;
  const headers = starts
    .filter((at) => read[at] === HEADER.first && at + HEADER.length <= read.length)
    .slice(0, 4 * MAX_SYNCS);
  const names = headers.map((at) => read.subarray(at, at + HEADER.length).join());
  // Blank sectors are all alike, so a repeat counts for less for each sector that it would leave out or take twice.
  const miscount = (start: number, end: number): number => {
    const inside = names.filter((_, i) => headers[i] >= start && headers[i] < end);
    return new Set(names).size + inside.length - 2 * new Set(inside).size;
  };
  const first = starts.find((start) => start + usual <= read.length) ?? 0;
  const longest = Math.min(read.length, Math.floor(first + usual * (1 + TOLERANCE)));
  let best = { start: first, end: miscount(first, first + usual) > 0 ? longest : first + usual, score: -Infinity };
  const consider = (start: number, end: number): void => {
    const length = matchLength(read, start, end);
    const isHeader = headers.includes(start) && length >= HEADER.length;
    if (!isHeader && length < Math.min(LEAST_MATCH, read.length - end)) return;
    // Of repeats that are equally sure, as in an even pattern, the one nearest to the usual length wins.
    const sureness = (isHeader ? 256 : 0) + Math.min(length, 256) + 1 / (2 + Math.abs(end - start - usual));
    const score = sureness - 1024 * miscount(start, end);
    if (score > best.score) best = { start, end, score };
  };
  for (const start of starts.slice(0, MAX_SYNCS))
    for (const end of starts.slice(-4 * MAX_SYNCS)) if (isNear(end - start)) consider(start, end);
  // Where no sync mark comes round again, the bytes at the start may.
  if (best.score < 0) for (let end = 1; end < read.length; end++) if (isNear(end)) consider(0, end);
  return best;
}

export function readNib(file: Uint8Array): { surface: Surface; warnings: string[] } {
  if (file.length < HEADER_SIZE + READ_SIZE) throw new HalftrackError('The NIB ends before its first track does.');
  const surface = new Array<Track | undefined>(HALF_TRACKS).fill(undefined);
  const warnings: string[] = [];
  for (let i = 0; TABLE + i * 2 < HEADER_SIZE && file[TABLE + i * 2] !== 0; i++) {
    const [halfTrack, zone] = [file[TABLE + i * 2] - FIRST_HALF_TRACK, file[TABLE + i * 2 + 1] & DENSITY_BITS];
    if (halfTrack < 0 || halfTrack >= HALF_TRACKS) continue;
    const read = file.subarray(HEADER_SIZE + i * READ_SIZE).subarray(0, READ_SIZE);
    if (read.length < READ_SIZE) {
      warnings.push(`The NIB is cut off from track ${trackOf(halfTrack)} on.`);
      break;
    }
    const { start, end } = findRevolution(read, TRACK_BYTES[zone]);
    surface[halfTrack] = trackFromBytes(read.slice(start, end), zone);
  }
  return { surface, warnings };
}
