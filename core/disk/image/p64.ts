// P64: the flux reversals of each half track, at 16 MHz and range-coded, as VICE's manual describes it.
import { HalftrackError } from '../../errors';
import { HALF_TRACKS, setBit, trackOf, type Surface, type Track } from '../gcr/track';
import { speedZone } from '../geometry';
import { someOf } from '../wording';
import { crc32 } from './gzip';
import { hasText } from './signatures';

const HEADER_SIZE = 24;
const CHUNK_HEADER_SIZE = 12;
const FIRST_HALF_TRACK = 2;
const SECOND_SIDE = 0x80;
const TICKS_PER_TURN = 3_200_000;
/** Twice what fits on a track at the fastest rate. */
const MAX_PULSES = 125_000;
const STRONG = 0xffffffff;
const EVEN_CHANCE = 2048;

/** How many ticks a bit lasts. */
const cellOf = (zone: number): number => 4 * (16 - zone);

/** A binary arithmetic decoder. Each context has a 12-bit chance of a one, which it adapts. */
class RangeDecoder {
  private low = 0;
  private high = 0xffffffff;
  private code = 0;
  private at = 0;

  constructor(private readonly input: Uint8Array) {
    while (this.at < 4) this.shiftIn();
  }

  private shiftIn(): void {
    this.code = ((this.code << 8) | (this.input[this.at++] ?? 0)) >>> 0;
  }

  bit(chances: Uint16Array, context: number): number {
    const chance = chances[context];
    const middle = this.low + ((this.high - this.low) >>> 12) * chance;
    const isOne = this.code <= middle;
    chances[context] = isOne ? chance + ((0xfff - chance) >> 4) : chance - (chance >> 4);
    if (isOne) this.high = middle;
    else this.low = middle + 1;
    while ((this.low ^ this.high) >>> 24 === 0) {
      this.low = (this.low << 8) >>> 0;
      this.high = ((this.high << 8) | 0xff) >>> 0;
      this.shiftIn();
    }
    return Number(isOne);
  }
}

/** A series of 32-bit values, each after a flag that says whether it is there. A byte's context is the byte before it. */
class Series {
  private readonly flagChances = new Uint16Array(2).fill(EVEN_CHANCE);
  private readonly chances = new Uint16Array(4 << 16).fill(EVEN_CHANCE);
  private readonly bytes = new Uint8Array(4);
  private flag = 0;

  next(decoder: RangeDecoder): number | undefined {
    this.flag = decoder.bit(this.flagChances, this.flag);
    if (!this.flag) return undefined;
    this.bytes.forEach((last, i) => {
      let bits = 1;
      while (bits < 0x100) bits = (bits << 1) | decoder.bit(this.chances, (i << 16) | (last << 8) | bits);
      this.bytes[i] = bits;
    });
    return this.bytes.reduceRight((value, byte) => value * 256 + byte, 0);
  }
}

/** The places of the reversals that are more likely to be read than not. */
function readPulses(coded: Uint8Array, count: number): { places: number[]; weak: boolean } {
  const [decoder, steps, strengths] = [new RangeDecoder(coded), new Series(), new Series()];
  const places: number[] = [];
  let [place, step, strength, weak] = [0, 0, 0, false];
  for (let i = 0; i < count; i++) {
    const changed = steps.next(decoder);
    place += step = changed ?? step;
    if (changed === 0 || place >= TICKS_PER_TURN) break;
    strength = (strength + (strengths.next(decoder) ?? 0)) >>> 0;
    weak ||= strength !== STRONG && strength !== 0;
    if (strength > STRONG / 2) places.push(place);
  }
  return { places, weak };
}

/** The bits that a drive reads at the rate that fits best. It starts a bit anew at each reversal. */
function trackFromPulses(places: readonly number[], usualZone: number): Track {
  const gaps = places.map((place, i) => (places[i + 1] ?? places[0] + TICKS_PER_TURN) - place);
  const misfit = (zone: number): number =>
    gaps.reduce((sum, gap) => sum + Math.abs(gap / cellOf(zone) - Math.round(gap / cellOf(zone))), 0);
  const misfits = [0, 1, 2, 3].map((zone) => misfit(zone) * (zone === usualZone ? 0.5 : 1));
  const zone = misfits[usualZone] === 0 ? usualZone : misfits.indexOf(Math.min(...misfits));
  const cells = gaps.map((gap) => Math.round(gap / cellOf(zone)));
  const length = cells.reduce((sum, count) => sum + count, 0);
  const bytes = new Uint8Array((length + 7) >> 3);
  let at = Math.floor((places[0] / TICKS_PER_TURN) * length);
  for (const count of cells) {
    setBit(bytes, at % length, 1);
    at += count;
  }
  return { bytes, length, zone };
}

export function readP64(file: Uint8Array): { surface: Surface; warnings: string[] } {
  if (file.length < HEADER_SIZE) throw new HalftrackError('The P64 ends inside its header.');
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  const word = (at: number): number => view.getUint32(at, true);
  if (word(8) !== 0) throw new HalftrackError(`The P64 has version ${word(8)}. Only version 0 is known.`);
  const surface = new Array<Track | undefined>(HALF_TRACKS).fill(undefined);
  const [seen, weakTracks, warnings] = [new Set<number>(), [] as string[], new Set<string>()];
  let at = HEADER_SIZE;
  for (; at + CHUNK_HEADER_SIZE <= file.length && !hasText(file, at, 'DONE'); at += CHUNK_HEADER_SIZE + word(at + 4)) {
    const [body, halfTrack] = [at + CHUNK_HEADER_SIZE, file[at + 3] - FIRST_HALF_TRACK];
    const chunk = file.subarray(body, body + word(at + 4));
    if (!hasText(file, at, 'HTP') || chunk.length < 8 || word(body) === 0) continue;
    if (file[at + 3] & SECOND_SIDE) warnings.add('The P64 has a second side, which is left out.');
    if (halfTrack < 0 || halfTrack >= HALF_TRACKS || seen.has(halfTrack)) continue;
    seen.add(halfTrack);
    const track = trackOf(halfTrack);
    if (word(body) > MAX_PULSES) throw new HalftrackError(`Track ${track} has more than ${MAX_PULSES} flux reversals.`);
    if (crc32(chunk) !== word(at + 8)) warnings.add(`Track ${track} of the P64 fails its checksum.`);
    const { places, weak } = readPulses(chunk.subarray(8), word(body));
    if (weak) weakTracks.push(`${track}`);
    const read = places.length > 0 ? trackFromPulses(places, speedZone(track)) : undefined;
    if (read && read.length > 0) surface[halfTrack] = read;
  }
  if (!hasText(file, at, 'DONE')) warnings.add('The P64 is cut off.');
  if (weakTracks.length > 0) warnings.add(`The weak bits on track ${someOf(weakTracks)} always read the same here.`);
  return { surface, warnings: [...warnings] };
}
