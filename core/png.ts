// Pictures as PNG files with a palette.
import { zlibSync } from 'fflate';
import { concatBytes } from './bytes';
import { crc32 } from './disk/image/gzip';

export interface IndexedPicture {
  readonly width: number;
  readonly height: number;
  /** An index into the palette for each pixel, row by row. */
  readonly pixels: Uint8Array;
  /** Up to 256 colours as 0xRRGGBB. */
  readonly palette: readonly number[];
}

const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const BITS_PER_PIXEL = 8;
const INDEXED_COLOUR = 3;

const bigEndian = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 0xff);

function chunk(type: string, data: ArrayLike<number>): Uint8Array {
  const body = concatBytes([Array.from(type, (letter) => letter.charCodeAt(0)), data]);
  return concatBytes([bigEndian(data.length), body, bigEndian(crc32(body))]);
}

export function encodePng({ width, height, pixels, palette }: IndexedPicture, quickly = false): Uint8Array {
  // Each row starts with a zero, which says that it is not filtered.
  const rows = new Uint8Array((width + 1) * height);
  for (let y = 0; y < height; y++) rows.set(pixels.subarray(y * width, (y + 1) * width), y * (width + 1) + 1);
  const colours = palette.flatMap((colour) => bigEndian(colour).slice(1));
  return concatBytes([
    SIGNATURE,
    chunk('IHDR', [...bigEndian(width), ...bigEndian(height), BITS_PER_PIXEL, INDEXED_COLOUR, 0, 0, 0]),
    chunk('PLTE', colours),
    chunk('IDAT', zlibSync(rows, { level: quickly ? 1 : 6 })),
    chunk('IEND', []),
  ]);
}
