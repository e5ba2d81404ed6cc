// A track as a run of sync marks, blocks and gaps, for a person to read.
import { BITS_PER_BYTE } from '../gcr/code';
import { DATA_BITS, DATA_MARK, decodeBytes, HEADER_BITS, scanTrack, type TrackBlock } from '../gcr/scan';
import { bitsAt, type Track } from '../gcr/track';
import { SECTOR_SIZE, type Block } from '../geometry';

export interface TrackSegment {
  /** `other` follows a sync mark but is neither a header nor data, or is a whole track with no sync mark. */
  readonly kind: 'sync' | 'header' | 'data' | 'gap' | 'other';
  /** In bits. A segment may run on round the end of the track. */
  readonly start: number;
  readonly length: number;
  /** The sector that a header names, or that data follows the header of. */
  readonly block?: Block;
  /** The disk ID in a header. */
  readonly id?: Uint8Array;
  readonly fault?: string;
}

function dataFault(track: Track, { start, length, owner }: TrackBlock): string | undefined {
  // The two bytes after the checksum may be anything, or be cut off by the next sync mark.
  const count = SECTOR_SIZE + 1;
  if (length < count * BITS_PER_BYTE) return 'cut short';
  const { bytes, valid } = decodeBytes(track, start + BITS_PER_BYTE, count);
  if (!valid) return 'bad GCR code';
  if (bytes.reduce((sum, byte) => sum ^ byte) !== 0) return 'bad checksum';
  return owner ? undefined : 'no header';
}

function bodyOf(track: Track, found: TrackBlock): TrackSegment {
  const { start, length, header, owner, mark } = found;
  const named = header ?? owner;
  const block = named && { track: named.track, sector: named.sector };
  if (header) {
    const [id, fault] = [Uint8Array.of(header.id, header.id >> 8), header.checksumOk ? undefined : 'bad checksum'];
    return { kind: 'header', start, length: Math.min(length, HEADER_BITS), block, id, fault };
  }
  if (mark !== DATA_MARK) return { kind: 'other', start, length, block };
  return { kind: 'data', start, length: Math.min(length, DATA_BITS), block, fault: dataFault(track, found) };
}

/** From the first sync mark on. Together they cover every bit once. */
export function trackSegments(track: Track): TrackSegment[] {
  const blocks = scanTrack(track);
  if (blocks.length === 0)
    return [{ kind: bitsAt(track, 0, 16) === 0xffff ? 'sync' : 'other', start: 0, length: track.length }];
  const round = (position: number): number => (position + track.length) % track.length;
  return blocks.flatMap((found): TrackSegment[] => {
    const body = bodyOf(track, found);
    const gap = found.length - body.length;
    return [
      { kind: 'sync', start: round(found.start - found.syncLength), length: found.syncLength },
      body,
      ...(gap > 0 ? [{ kind: 'gap' as const, start: round(body.start + body.length), length: gap }] : []),
    ];
  });
}

/** A segment's bits as the drive's shift register would hand them over, counted from its start. */
export function segmentBytes(track: Track, { start, length }: TrackSegment): Uint8Array {
  return Uint8Array.from({ length: Math.ceil(length / 8) }, (_, i) => bitsAt(track, start + i * 8, 8));
}
