// Pictures from outside, and their comparison with ours whatever the palette.
import { inflateSync } from 'node:zlib';

export interface Picture {
  width: number;
  height: number;
  /** A number for each colour. */
  pixels: ArrayLike<number>;
}

/** A PNG that is not interlaced and has at most 8 bits to a sample. */
export function decodePng(file: Uint8Array): Picture {
  const png = Buffer.from(file);
  const chunks: Record<string, Buffer[]> = {};
  for (let at = 8; at < png.length; at += png.readUInt32BE(at) + 12)
    (chunks[png.toString('latin1', at + 4, at + 8)] ??= []).push(png.subarray(at + 8, at + 8 + png.readUInt32BE(at)));
  const [head] = chunks.IHDR;
  const [width, height, depth, type] = [head.readUInt32BE(0), head.readUInt32BE(4), head[8], head[9]];
  const size = [1, 0, 3, 1, 2, 0, 4][type];
  const stride = Math.ceil((width * size * depth) / 8) + 1;
  const data = inflateSync(Buffer.concat(chunks.IDAT));
  for (let at = 0; at < data.length; at++) {
    const x = at % stride;
    if (x === 0) continue;
    const [left, up] = [x > size ? data[at - size] : 0, data[at - stride] ?? 0];
    const corner = x > size ? (data[at - stride - size] ?? 0) : 0;
    const off = (value: number) => Math.abs(left + up - corner - value);
    const paeth = off(left) <= off(up) && off(left) <= off(corner) ? left : off(up) <= off(corner) ? up : corner;
    data[at] += [0, left, up, (left + up) >> 1, paeth][data[at - x]];
  }
  const pixels = Int32Array.from({ length: width * height }, (_, index) => {
    const [row, bit] = [Math.floor(index / width) * stride + 1, (index % width) * size * depth];
    if (size >= 3) return data.readUIntBE(row + bit / 8, 3);
    const value = (data[row + (bit >> 3)] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
    return type === 3 ? chunks.PLTE[0].readUIntBE(value * 3, 3) : value;
  });
  return { width, height, pixels };
}

/** The places at which two pictures differ, when each colour of one stands for the colour that it most often meets. */
export function differences(ours: Picture, theirs: Picture): [x: number, y: number][] {
  if (ours.width !== theirs.width || ours.height !== theirs.height) return [[-1, -1]];
  const meetings = new Map<number, number>();
  const pairAt = (at: number) => ours.pixels[at] * 2 ** 24 + theirs.pixels[at];
  for (let at = 0; at < ours.pixels.length; at++) meetings.set(pairAt(at), (meetings.get(pairAt(at)) ?? 0) + 1);
  const pairs: number[] = [];
  const clash = (a: number, b: number) =>
    a % 2 ** 24 === b % 2 ** 24 || Math.floor(a / 2 ** 24) === Math.floor(b / 2 ** 24);
  for (const [pair] of [...meetings].sort((a, b) => b[1] - a[1]))
    if (!pairs.some((other) => clash(pair, other))) pairs.push(pair);
  const found: [number, number][] = [];
  for (let at = 0; at < ours.pixels.length; at++)
    if (!pairs.includes(pairAt(at))) found.push([at % ours.width, Math.floor(at / ours.width)]);
  return found;
}
