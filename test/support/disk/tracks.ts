// Tracks put together from their pieces, as the description of G64 in VICE's manual gives them.
import type { Track } from '../../../core';
import { concatBytes } from '../../../core/bytes';
import { encodeGcr } from '../../../core/disk/gcr/code';
import { filled } from './views';

export const ID = 0x3130;
export const SYNC = filled(5, 0xff);
export const gap = (length: number) => filled(length, 0x55);

export const header = (track: number, sector: number, { mark = 8, flaw = 0, first = 0x30 } = {}) =>
  encodeGcr([mark, sector ^ track ^ 0x31 ^ first ^ flaw, sector, track, 0x31, first, 15, 15]);

/** Its first byte is `byte`, and the others are zeros. */
export const body = (byte: number, { mark = 7, flaw = 0 } = {}) =>
  encodeGcr([mark, byte, ...filled(255, 0), byte ^ flaw, 0, 0]);

export const sector = (head: Uint8Array, data: Uint8Array, after = 8) => [SYNC, head, gap(9), SYNC, data, gap(after)];

export function trackOf(pieces: Uint8Array[], zone = 3): Track {
  const bytes = concatBytes(pieces);
  return { bytes, length: bytes.length * 8, zone };
}

export function ringOf(bits: string, zone = 0): Track {
  const bytes = Uint8Array.from(bits.match(/.{1,8}/g)!, (byte) => parseInt(byte.padEnd(8, '0'), 2));
  return { bytes, length: bits.length, zone };
}

export const bitsOf = ({ bytes, length }: Track) =>
  Array.from(bytes, (byte) => byte.toString(2).padStart(8, '0'))
    .join('')
    .slice(0, length);

/** By the number of the track, such as 1.5. */
export const surfaceWith = (tracks: Record<number, Track>) =>
  Array.from({ length: 84 }, (_, half) => tracks[half / 2 + 1] as Track | undefined);
