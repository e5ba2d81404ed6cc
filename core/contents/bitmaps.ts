// Bitmaps, character sets and sprites. Each function takes the bytes after a file's load address.
import { Canvas, COLOUR } from './canvas';

const [COLUMNS, ROWS] = [40, 25];
export const BITMAP_BYTES = COLUMNS * ROWS * 8;
const TWO_COLOURS = [COLOUR.black, COLOUR.white];
const FOUR_COLOURS = [COLOUR.black, COLOUR.darkGrey, COLOUR.lightGrey, COLOUR.white];
const SPRITE = { width: 24, height: 21, bytes: 64, perRow: 8, gap: 2 };
const CHARACTERS_PER_ROW = 32;
/** A sheet shows no more than a C64's memory holds. */
const MAX_SHEET_BYTES = 0x10000;

/** Where a paint program keeps each part. With no `colours` and `background`, the picture is in high resolution. */
export interface BitmapLayout {
  readonly bitmap: number;
  readonly screen: number;
  readonly colours?: number;
  readonly background?: number;
}

export const BITMAP_LAYOUTS = {
  koala: { bitmap: 0, screen: 8000, colours: 9000, background: 10000 },
  'art-studio': { bitmap: 0, screen: 8000 },
  'advanced-art-studio': { bitmap: 0, screen: 8000, colours: 9016, background: 9001 },
  doodle: { bitmap: 1024, screen: 0 },
} as const satisfies Record<string, BitmapLayout>;

function drawCells(bitmap: Uint8Array, rows: number, coloursOf: (cell: number) => readonly number[]): Canvas {
  const canvas = new Canvas(COLUMNS * 8, rows * 8);
  for (let cell = 0; cell < COLUMNS * rows; cell++)
    canvas.cell((cell % COLUMNS) * 8, Math.floor(cell / COLUMNS) * 8, bitmap.subarray(cell * 8), coloursOf(cell));
  return canvas;
}

export function paintedBitmap(bytes: Uint8Array, { bitmap, screen, colours, background }: BitmapLayout): Canvas {
  return drawCells(bytes.subarray(bitmap), ROWS, (cell) => {
    const both = bytes.at(screen + cell) ?? COLOUR.white << 4;
    if (colours === undefined || background === undefined) return [both, both >> 4];
    return [bytes.at(background) ?? 0, both >> 4, both, bytes.at(colours + cell) ?? COLOUR.grey];
  });
}

/** A bitmap with no colours of its own, as high as its bytes go. What pads one screen to 8 KB is left out. */
export function rawBitmap(bytes: Uint8Array, multicolour: boolean): Canvas {
  const length =
    bytes.length > BITMAP_BYTES && bytes.length <= 0x2000 ? BITMAP_BYTES : Math.min(bytes.length, MAX_SHEET_BYTES);
  const rows = Math.max(1, Math.ceil(length / (COLUMNS * 8)));
  return drawCells(bytes, rows, () => (multicolour ? FOUR_COLOURS : TWO_COLOURS));
}

/** Koala's and Doodle's packed files have $FE, a byte and its count for a run. */
export function unpackRuns(packed: Uint8Array, limit: number): Uint8Array {
  const bytes = new Uint8Array(limit + 256);
  let length = 0;
  for (let at = 0; at < packed.length && length < limit; at++) {
    if (packed[at] !== 0xfe) bytes[length++] = packed[at];
    else bytes.fill(packed[++at], length, (length += packed[++at] || 256));
  }
  return bytes.subarray(0, length);
}

export function characterSheet(bytes: Uint8Array, multicolour: boolean): Canvas {
  const count = Math.max(1, Math.ceil(Math.min(bytes.length, MAX_SHEET_BYTES) / 8));
  const canvas = new Canvas(CHARACTERS_PER_ROW * 8, Math.ceil(count / CHARACTERS_PER_ROW) * 8);
  for (let i = 0; i < count; i++) {
    const [x, y] = [i % CHARACTERS_PER_ROW, Math.floor(i / CHARACTERS_PER_ROW)];
    canvas.cell(x * 8, y * 8, bytes.subarray(i * 8), multicolour ? FOUR_COLOURS : TWO_COLOURS);
  }
  return canvas;
}

/** The sprites stand apart on a blue ground, so that each one's edges show. */
export function spriteSheet(bytes: Uint8Array, multicolour: boolean): Canvas {
  const { width, height, perRow, gap } = SPRITE;
  const count = Math.max(1, Math.ceil(Math.min(bytes.length, MAX_SHEET_BYTES) / SPRITE.bytes));
  const [columns, rows] = [Math.min(count, perRow), Math.ceil(count / perRow)];
  const canvas = new Canvas(columns * (width + gap) - gap, rows * (height + gap) - gap, COLOUR.blue);
  for (let i = 0; i < count; i++) {
    const [x, y] = [(i % perRow) * (width + gap), Math.floor(i / perRow) * (height + gap)];
    for (let at = 0; at < height * 3; at++)
      canvas.byte(
        x + (at % 3) * 8,
        y + Math.floor(at / 3),
        bytes.at(i * SPRITE.bytes + at) ?? 0,
        multicolour ? FOUR_COLOURS : TWO_COLOURS,
      );
  }
  return canvas;
}

/** The share of bits that equal the one `step` bytes on, among bytes that are not empty. Graphics have much in common. */
export function likeness(bytes: Uint8Array, step: number): number {
  let [same, total] = [0, 0];
  for (let at = 0; at + step < bytes.length; at++) {
    if (bytes[at] === bytes[at + step] && (bytes[at] === 0 || bytes[at] === 0xff)) continue;
    for (let bits = ~(bytes[at] ^ bytes[at + step]) & 0xff; bits; bits &= bits - 1) same++;
    total += 8;
  }
  return total < 64 ? 0 : same / total;
}

/** In multicolour, a pixel is more like the one two bits on than like its neighbour, which is its own other half. */
export function looksMulticolour(bytes: Uint8Array): boolean {
  let lead = 0;
  for (const byte of bytes)
    for (let bit = 0; bit < 6; bit++) lead += (((byte ^ (byte >> 1)) >> bit) & 1) - (((byte ^ (byte >> 2)) >> bit) & 1);
  return lead > 0;
}
