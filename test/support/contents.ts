// Files to show, and the pixels of what is shown.
import type { IndexedPicture, Viewable } from '../../core';
import { concatBytes } from '../../core/bytes';
import { textToPetscii } from '../../core/petscii';

/** Each pixel's colour as a hexadecimal digit. */
export const pixelsAt = ({ pixels, width }: IndexedPicture, x: number, y: number, count = 8) =>
  Array.from(pixels.subarray(y * width + x, y * width + x + count), (colour) => colour.toString(16)).join('');

export const sizeOf = (picture?: IndexedPicture) => picture && `${picture.width}x${picture.height}`;

export const prg = (address: number, body: ArrayLike<number>, name = 'x'): Viewable => ({
  name: textToPetscii(name),
  type: 'PRG',
  data: concatBytes([[address & 0xff, address >> 8], body]),
});

export const seq = (data: ArrayLike<number>, name = 'x'): Viewable => ({
  name: textToPetscii(name),
  type: 'SEQ',
  data: Uint8Array.from(data),
});

/** So many bytes, which repeat a pattern. */
export const repeated = (length: number, ...pattern: number[]) =>
  Uint8Array.from({ length }, (_, i) => pattern[i % pattern.length]);
