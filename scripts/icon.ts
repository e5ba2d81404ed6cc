// Draws the extension's icon: a 5.25" disk's surface, with half of one track lit.
import { crc32, deflateSync } from 'node:zlib';
import { concatBytes } from '../core/bytes';

type Colour = readonly [red: number, green: number, blue: number, alpha: number];

const SIZE = 256;
const SAMPLES = 3;
const CLEAR: Colour = [38, 34, 92, 0];
const SLEEVE: Colour = [38, 34, 92, 255];
const SURFACE: Colour = [20, 18, 50, 255];
const TRACK: Colour = [124, 112, 218, 255];
const LIT: Colour = [255, 184, 64, 255];
const TRACK_RADII = [0.38, 0.54, 0.7];

/** The colour at a point, both coordinates running from -1 to 1. */
function colourAt(x: number, y: number): Colour {
  const corner = Math.hypot(Math.max(Math.abs(x) - 0.76, 0), Math.max(Math.abs(y) - 0.76, 0));
  const inNotch = x > 0.88 && Math.abs(y + 0.58) < 0.09;
  if (corner > 0.24 || inNotch) return CLEAR;
  const radius = Math.hypot(x, y);
  if (radius > 0.83) return SLEEVE;
  if (radius < 0.19) return TRACK;
  const track = TRACK_RADII.findIndex((middle) => Math.abs(radius - middle) < 0.048);
  if (track < 0 || Math.abs(x) < 0.03) return SURFACE;
  return track === 1 && x > 0 ? LIT : TRACK;
}

function pixel(column: number, row: number): number[] {
  const sum = [0, 0, 0, 0];
  const scaled = (whole: number, part: number): number => ((whole + (part + 0.5) / SAMPLES) / SIZE) * 2 - 1;
  for (let sample = 0; sample < SAMPLES ** 2; sample++) {
    const colour = colourAt(scaled(column, sample % SAMPLES), scaled(row, Math.floor(sample / SAMPLES)));
    for (let channel = 0; channel < sum.length; channel++) sum[channel] += colour[channel];
  }
  return sum.map((total) => Math.round(total / SAMPLES ** 2));
}

const bigEndian = (value: number): Uint8Array => Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);

function chunk(type: string, data: Uint8Array): Uint8Array {
  const body = concatBytes([Buffer.from(type), data]);
  return concatBytes([bigEndian(data.length), body, bigEndian(crc32(body))]);
}

export function iconPng(): Uint8Array {
  const stride = 1 + SIZE * 4;
  const rows = new Uint8Array(SIZE * stride);
  for (let row = 0; row < SIZE; row++)
    for (let column = 0; column < SIZE; column++) rows.set(pixel(column, row), row * stride + 1 + column * 4);
  const eightBitRgba = Uint8Array.of(8, 6, 0, 0, 0);
  return concatBytes([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', concatBytes([bigEndian(SIZE), bigEndian(SIZE), eightBitRgba])),
    chunk('IDAT', deflateSync(rows)),
    chunk('IEND', new Uint8Array()),
  ]);
}
