// Drawing the C64's bytes as pixels.
import { C64_PALETTE } from '../palette';
import type { IndexedPicture } from '../png';

export const COLOUR = { black: 0, white: 1, blue: 6, darkGrey: 11, grey: 12, lightBlue: 14, lightGrey: 15 } as const;

export class Canvas implements IndexedPicture {
  readonly pixels: Uint8Array;
  readonly palette = C64_PALETTE;

  constructor(
    readonly width: number,
    readonly height: number,
    background: number = COLOUR.black,
  ) {
    this.pixels = new Uint8Array(width * height).fill(background);
  }

  /** Eight pixels. Two colours make each bit a pixel, and four make each pair of bits two. */
  byte(x: number, y: number, bits: number, colours: readonly number[]): void {
    for (let i = 0; i < 8; i++) {
      const index = colours.length === 2 ? (bits >> (7 - i)) & 1 : (bits >> (6 - (i & 6))) & 3;
      this.pixels[y * this.width + x + i] = colours[index] & 0x0f;
    }
  }

  /** Eight bytes, one below the other. Bytes that are not there are zeros. */
  cell(x: number, y: number, bytes: Uint8Array, colours: readonly number[]): void {
    for (let line = 0; line < 8; line++) this.byte(x, y + line, bytes.at(line) ?? 0, colours);
  }
}
