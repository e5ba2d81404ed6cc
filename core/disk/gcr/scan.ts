// What is on a track: its sync marks, and the header or data block after each.
import { SECTOR_SIZE } from '../geometry';
import { BITS_PER_BYTE, decodeGcr } from './code';
import { bitAt, bitsAt, SYNC_BITS, type Track } from './track';

export const HEADER_MARK = 0x08;
export const DATA_MARK = 0x07;
export const HEADER_BITS = 8 * BITS_PER_BYTE;
export const DATA_BITS = (SECTOR_SIZE + 4) * BITS_PER_BYTE;

export interface SectorHeader {
  readonly track: number;
  readonly sector: number;
  /** The two characters of the disk's ID, the first one in the low byte. */
  readonly id: number;
  readonly checksumOk: boolean;
}

/** A sync mark and what follows it, up to the next one. Positions and lengths are in bits. */
export interface TrackBlock {
  /** The first bit after the sync mark. */
  readonly start: number;
  readonly syncLength: number;
  /** Up to the next sync mark. */
  readonly length: number;
  /** The first byte, decoded. */
  readonly mark: number;
  /** Set if the block is a header. */
  readonly header?: SectorHeader;
  /** The header just before a block that is not one itself. */
  readonly owner?: SectorHeader;
}

export function decodeBytes(track: Track, start: number, count: number): { bytes: Uint8Array; valid: boolean } {
  const bytes = new Uint8Array(count);
  let seen = 0;
  for (let i = 0; i < count; i++) {
    const byte = decodeGcr(bitsAt(track, start + i * BITS_PER_BYTE, BITS_PER_BYTE));
    seen |= byte;
    bytes[i] = byte;
  }
  return { bytes, valid: seen < 0x100 };
}

/** The fields of a header at this place, whatever its mark. */
export function readHeader(track: Track, start: number): SectorHeader {
  const { bytes, valid } = decodeBytes(track, start + BITS_PER_BYTE, 5);
  const [checksum, sector, number, second, first] = bytes;
  const checksumOk = valid && checksum === (sector ^ number ^ second ^ first);
  return { track: number, sector, id: first | (second << 8), checksumOk };
}

function findSyncs(track: Track): { start: number; syncLength: number }[] {
  const { bytes, length } = track;
  const syncs = [];
  let ones = 0;
  while (ones < length && bitAt(track, length - 1 - ones)) ones++;
  for (let at = 0; at < length; at++) {
    if ((bytes[at >> 3] >> (~at & 7)) & 1) ones++;
    else {
      if (ones >= SYNC_BITS) syncs.push({ start: at, syncLength: ones });
      ones = 0;
    }
  }
  return syncs;
}

function findBlocks(track: Track): TrackBlock[] {
  const blocks = findSyncs(track).map(({ start, syncLength }, index, syncs): TrackBlock => {
    const next = syncs[(index + 1) % syncs.length];
    const length = (next.start - next.syncLength - start + 2 * track.length) % track.length;
    const mark = decodeGcr(bitsAt(track, start, BITS_PER_BYTE));
    return { start, syncLength, length, mark, header: mark === HEADER_MARK ? readHeader(track, start) : undefined };
  });
  return blocks.map((block, index) => (block.header ? block : { ...block, owner: blocks.at(index - 1)?.header }));
}

const scanned = new WeakMap<Track, readonly TrackBlock[]>();

/** In order of position. None if the track has no sync mark, or is one endless mark. */
export function scanTrack(track: Track): readonly TrackBlock[] {
  const blocks = scanned.get(track) ?? findBlocks(track);
  scanned.set(track, blocks);
  return blocks;
}

/** The block that began last before this position. */
export function blockAt(track: Track, position: number): TrackBlock | undefined {
  const blocks = scanTrack(track);
  return blocks.findLast((block) => block.start <= position) ?? blocks.at(-1);
}
