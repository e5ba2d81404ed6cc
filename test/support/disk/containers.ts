// Containers of our own making, written from the formats' descriptions.
import { crc32 } from 'node:zlib';
import type { Disk, DiskFile } from '../../../core';
import { concatBytes } from '../../../core/bytes';

const latin = (text: string) => Buffer.from(text, 'latin1');
const padded = (bytes: Uint8Array, size: number, fill = 0) =>
  concatBytes([bytes, new Uint8Array((size - (bytes.length % size)) % size).fill(fill)]);
const blocksOf = ({ data }: DiskFile) => Math.ceil(data.length / 254);
const lastOf = ({ data }: DiskFile) => ((data.length - 1) % 254) + 2;
const word32 = (value: number) => [0, 8, 16, 24].map((shift) => (value >>> shift) & 0xff);

/** A REL file must be short enough for one side sector. */
export function lynx(files: DiskFile[]) {
  const entries = files.map((file) => {
    const records = file.recordLength ? ` ${file.recordLength} \r` : '';
    const blocks = blocksOf(file) + (records ? 1 : 0);
    return concatBytes([
      padded(file.name, 16, 0xa0),
      latin(`\r ${blocks} \r${file.type[0]}\r${records} ${lastOf(file)} \r`),
    ]);
  });
  const head = latin(`\x01\x08\x07\x08\x0a\0\x80\0\0\0\r 1  *LYNX XII\r ${files.length} \r`);
  const bodies = files.flatMap(({ data, recordLength }) => [new Uint8Array(recordLength ? 254 : 0), padded(data, 254)]);
  return concatBytes([padded(concatBytes([head, ...entries]), 254), ...bodies]);
}

export function ark(files: DiskFile[]) {
  const entries = files.map((file) => {
    const [type, sides] = [0x80 + ['DEL', 'SEQ', 'PRG', 'USR', 'REL'].indexOf(file.type), file.recordLength ? 1 : 0];
    const rest = [file.recordLength ?? 0, 0, 0, 0, 0, 0, 0, sides, 0, blocksOf(file) + sides, 0];
    return concatBytes([[type, lastOf(file)], padded(file.name, 16, 0xa0), rest]);
  });
  const bodies = files.flatMap(({ data, recordLength }) => [padded(data, 254), new Uint8Array(recordLength ? 254 : 0)]);
  return concatBytes([padded(concatBytes([[files.length], ...entries]), 254), ...bodies]);
}

/** The four files of a set, by name. Sectors are filled, end in a run of zeros, or are whole. */
export function zipcode(disk: Disk, name: string) {
  const parts = [
    [1, 8],
    [9, 16],
    [17, 25],
    [26, 35],
  ].map(([first, last], i) => {
    const records = disk.geometry.blocks
      .filter(({ track }) => track >= first && track <= last)
      .map(({ track, sector }) => {
        const bytes = disk.sector({ track, sector });
        const used = bytes.findLastIndex(Boolean) + 1;
        if (used === 0) return [0x40 | track, sector, 0];
        if (used > 200 || bytes.includes(0xee)) return [track, sector, ...bytes];
        return [0x80 | track, sector, used + 3, 0xee, ...bytes.subarray(0, used), 0xee, 256 - used, 0];
      });
    return [`${i + 1}!${name}`, concatBytes([i === 0 ? [0xfe, 3, 0x30, 0x31] : [0, 4], ...records])] as const;
  });
  return Object.fromEntries(parts);
}

export const x64 = (disk: Disk) =>
  concatBytes([padded(Uint8Array.of(0x43, 0x15, 0x41, 0x64, 1, 2, 1, 35), 64), disk.bytes]);

/** From a G64. Each track is read for 8 KB from just before a sync mark, with `gap` more bytes in it, as from a slower disk. */
export function nib(disk: Disk, gap = 0) {
  const tracks = disk.recorded!.flatMap((track, half) => (track ? [{ ...track, half }] : []));
  const table = tracks.flatMap(({ half, zone }) => [half + 2, zone]);
  const reads = tracks.map(({ bytes, half }) => {
    const cut = Buffer.from(bytes).indexOf(Buffer.of(0x55, 0x55, 0xff, 0xff));
    const ring = concatBytes([bytes.subarray(0, cut), new Uint8Array(gap).fill(0x55), bytes.subarray(cut)]);
    const from = Buffer.from(ring).indexOf(Buffer.of(0x55, 0xff, 0xff), half * 80);
    return Uint8Array.from({ length: 0x2000 }, (_, i) => ring[(from + i) % ring.length]);
  });
  return concatBytes([padded(concatBytes([latin('MNIB-1541-RAW\x03\0\0'), table]), 256), ...reads]);
}

/** The range coder of VICE's manual, for pulses at these places, which are strong unless told otherwise. */
export function rangeCoded(places: number[], strengths = places.map(() => 0xffffffff)) {
  const out: number[] = [];
  const chances = new Map<string, number>();
  const states = new Map<string, number>();
  let [low, high] = [0n, 0xffffffffn];
  function bit(context: string, value: number) {
    const chance = chances.get(context) ?? 2048;
    const middle = low + ((high - low) >> 12n) * BigInt(chance);
    chances.set(context, value ? chance + ((0xfff - chance) >> 4) : chance - (chance >> 4));
    if (value) high = middle;
    else low = middle + 1n;
    for (
      ;
      low >> 24n === high >> 24n;
      [low, high] = [BigInt.asUintN(32, low << 8n), BigInt.asUintN(32, (high << 8n) | 255n)]
    )
      out.push(Number(high >> 24n));
  }
  function optional(model: string, value?: number) {
    bit(`${model} flag ${states.get(model) ?? 0}`, Number(value !== undefined));
    states.set(model, Number(value !== undefined));
    for (const [i, byte] of value === undefined ? [] : word32(value).entries()) {
      for (let at = 7; at >= 0; at--)
        bit(`${model}${i} ${states.get(model + i) ?? 0} ${(byte | 256) >> (at + 1)}`, (byte >> at) & 1);
      states.set(model + i, byte);
    }
  }
  let step = 0;
  places.forEach((place, i) => {
    const next = place - (places[i - 1] ?? 0);
    optional('place', next === step ? undefined : (step = next));
    optional('strength', strengths[i] - (strengths[i - 1] ?? 0) || undefined);
  });
  optional('place', 0);
  return [...out, ...word32(Number(high)).reverse()];
}

/** Some tracks of a G64. */
export function p64(disk: Disk, tracks: number[]) {
  const chunks = tracks.map((number) => {
    const { bytes, length } = disk.recorded![(number - 1) * 2]!;
    const ones = [...Array(length).keys()].filter((at) => bytes[at >> 3] & (0x80 >> (at & 7)));
    const coded = rangeCoded(ones.map((at) => Math.round(((at + 0.5) * 3_200_000) / length)));
    const body = concatBytes([word32(ones.length), word32(coded.length), coded]);
    return concatBytes([latin('HTP'), [number * 2], word32(body.length), word32(crc32(body)), body]);
  });
  const stream = concatBytes([...chunks, latin('DONE'), new Uint8Array(8)]);
  return concatBytes([latin('P64-1541'), new Uint8Array(8), word32(stream.length), word32(crc32(stream)), stream]);
}

/** A Koala picture whose first cell has its four colours side by side: 6, 2, 5 and 7. */
export function koala() {
  const bytes = new Uint8Array(10003);
  bytes.set([0x00, 0x60]);
  return bytes.fill(0b00011011, 2, 10).fill(0x25, 8002, 9002).fill(0xf7, 9002, 10002).fill(6, 10002);
}
