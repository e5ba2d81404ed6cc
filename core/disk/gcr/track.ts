// A track is a ring of bits, evenly spaced round the disk. A 1 is a flux reversal.

/** Tracks 1 to 42.5. Half track 0 is track 1, and half track 1 is track 1.5. */
export const HALF_TRACKS = 84;

/** The bytes that fit on a track of each zone at 300 rpm. */
export const TRACK_BYTES = [6250, 6666, 7142, 7692];

/** Ten ones in a row are a sync mark. */
export const SYNC_BITS = 10;

/** A track never changes: writing makes a new one. */
export interface Track {
  /** First bit highest. */
  readonly bytes: Uint8Array;
  /** In bits. */
  readonly length: number;
  /** The bit rate that it was written at, 0 to 3. */
  readonly zone: number;
}

/** One side of a disk, by half track. One that was never written has no entry. */
export type Surface = readonly (Track | undefined)[];

export const halfTrackOf = (track: number): number => (track - 1) * 2;
export const trackOf = (halfTrack: number): number => halfTrack / 2 + 1;

export function trackFromBytes(bytes: Uint8Array, zone: number): Track {
  return { bytes, length: bytes.length * 8, zone };
}

/** `position` may lie past the end: the ring goes on. */
export function bitAt({ bytes, length }: Track, position: number): number {
  const at = position < length ? position : position % length;
  return (bytes[at >> 3] >> (~at & 7)) & 1;
}

/** Up to 17 bits. */
export function bitsAt(track: Track, position: number, count: number): number {
  const { bytes, length } = track;
  if (position + 24 <= length) {
    const at = position >> 3;
    const window = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
    return (window >> (24 - count - (position & 7))) & ((1 << count) - 1);
  }
  let bits = 0;
  for (let i = 0; i < count; i++) bits = (bits << 1) | bitAt(track, position + i);
  return bits;
}

export function setBit(bytes: Uint8Array, position: number, bit: number): void {
  const mask = 0x80 >> (position & 7);
  bytes[position >> 3] = bit ? bytes[position >> 3] | mask : bytes[position >> 3] & ~mask;
}

/**
 * The track with `replaced` bits from `start` on giving way to `count` others. If the counts differ, the ring
 * changes its length, and `start` moves so that it keeps its angle.
 */
export function spliceTrack(
  track: Track,
  start: number,
  replaced: number,
  count: number,
  newBit: (index: number) => number,
): Track {
  if (replaced === count) {
    const bytes = new Uint8Array(track.bytes);
    for (let i = 0; i < count; i++) setBit(bytes, (start + i) % track.length, newBit(i));
    return { ...track, bytes };
  }
  const length = track.length - replaced + count;
  const bytes = new Uint8Array((length + 7) >> 3);
  let at = Math.floor((start * length) / track.length) % length;
  for (let i = 0; i < length; i++) {
    if (i < count ? newBit(i) : bitAt(track, start + replaced + i - count)) bytes[at >> 3] |= 0x80 >> (at & 7);
    if (++at === length) at = 0;
  }
  return { bytes, length, zone: track.zone };
}

/** The track with whole bytes written over it at any bit. */
export function overwriteTrack(track: Track, start: number, bytes: Uint8Array): Track {
  const count = Math.min(bytes.length * 8, track.length);
  const source = trackFromBytes(bytes, track.zone);
  return spliceTrack(track, (start + track.length) % track.length, count, count, (index) => bitAt(source, index));
}
