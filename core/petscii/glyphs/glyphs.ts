import { REVERSE, type Charset } from '../unicode';
import { letterRows } from './letters';
import { GRAPHICS, LOWER_SET_GRAPHICS, type Shape } from './shapes';

const TEXT = '@ABCDEFGHIJKLMNOPQRSTUVWXYZ[£]↑← !"#$%&\'()*+,-./0123456789:;<=>?';
const EIGHT = [0, 1, 2, 3, 4, 5, 6, 7];

function design(code: number, charset: Charset): Shape | string {
  const letter = code & 0x3f;
  if (charset === 'lower' && letter >= 1 && letter <= 26) return code < 0x40 ? TEXT[code].toLowerCase() : TEXT[letter];
  if (code < 0x40) return TEXT[code];
  return (charset === 'lower' ? LOWER_SET_GRAPHICS[code] : undefined) ?? GRAPHICS[code];
}

/** The 8 by 8 picture of a screen code: eight rows, top first, with the leftmost pixel in bit 7. */
export function glyph(screenCode: number, charset: Charset): Uint8Array {
  const source = design(screenCode & 0x7f, charset);
  const rows =
    typeof source === 'string'
      ? letterRows(source)
      : EIGHT.map((y) => EIGHT.reduce((bits, x) => (bits << 1) | Number(source(x, y)), 0));
  return Uint8Array.from(rows, (row) => (screenCode & REVERSE ? ~row : row));
}
