// Disks and files of our own making.
import { addFiles, blankDisk, readFile, textToPetscii, writeBytes } from '../../../core';
import type { BlankOptions, Block, Disk, DiskFile } from '../../../core';
import { concatBytes } from '../../../core/bytes';
import { petsciiToText } from '../../../core/petscii';

export const at = (track: number, sector: number): Block => ({ track, sector });

export const pattern = (length: number, seed = 1) => Uint8Array.from({ length }, (_, i) => i * 7 + (i >> 8) + seed);

/** `content` is the bytes, or how many. */
export function file(name: string, content: number | Uint8Array, more: Partial<DiskFile> = {}): DiskFile {
  const data = typeof content === 'number' ? pattern(content, name.length + content) : content;
  return { name: textToPetscii(name), type: 'PRG', data, ...more };
}

export function diskOf(files: DiskFile[], options: BlankOptions = {}) {
  const disk = blankDisk({ name: textToPetscii('test disk'), id: textToPetscii('01'), ...options });
  return disk.apply(addFiles(disk, files, { ifExists: 'duplicate' }));
}

export const namesOn = (disk: Disk) => disk.entries.map(({ name }) => petsciiToText(name));
export const entryOn = (disk: Disk, name: string) => disk.entries[namesOn(disk).indexOf(name)];
export const dataOn = (disk: Disk, name: string) => readFile(disk, entryOn(disk, name).slot).data;
export const chainOn = (disk: Disk, name: string) => disk.chain(entryOn(disk, name).start).blocks;

export const poke = (disk: Disk, block: Block, offset: number, ...bytes: number[]) =>
  disk.apply(writeBytes(disk, { block, offset }, bytes));

export const link = (disk: Disk, from: Block, to: Block) => poke(disk, from, 0, to.track, to.sector);

/** Changes bytes of a directory entry. */
export function pokeEntry(disk: Disk, name: string, field: number, ...bytes: number[]) {
  const { block, offset } = entryOn(disk, name).place;
  return poke(disk, block, offset + field, ...bytes);
}

const ascii = (text: string, length: number, padding = '\0') => Buffer.from(text.padEnd(length, padding), 'latin1');

/** A GEOS application as a CVT: sequential for one length, VLIR for a list of record lengths. */
export function cvt(name: string, lengths: number | number[]) {
  const records = [lengths].flat().map((length, i) => pattern(length, i));
  const vlir = Array.isArray(lengths);
  const blocksOf = ({ length }: Uint8Array) => Math.ceil(length / 254);
  const blocks = records.reduce((sum, record) => sum + blocksOf(record), vlir ? 2 : 1);
  const entry = [0x83, 0, 0, ...ascii(name, 16, '\xa0'), 0, 0, Number(vlir), 6, 88, 8, 19, 13, 35, blocks, 0];
  const info = [3, 21, 0xbf, ...pattern(63), 0x83, 6, Number(vlir), 0, 4, 0, 5, 0, 4];
  const texts = [...ascii('Sample V1.0', 20), ...ascii('A. Author', 63), ...ascii('For tests.', 96)];
  const table = new Uint8Array(vlir ? 254 : 0);
  if (vlir)
    table.set(records.flatMap((each) => (each.length ? [blocksOf(each), ((each.length - 1) % 254) + 2] : [0, 0xff])));
  const body = records.flatMap((each, i) => [
    each,
    new Uint8Array(i + 1 < records.length ? blocksOf(each) * 254 - each.length : 0),
  ]);
  return concatBytes([entry, ascii('PRG formatted GEOS file V1.0', 224), info, texts, table, ...body]);
}

/** Programs, each with its load address first. */
export function t64(programs: Record<string, Uint8Array>) {
  const items = Object.entries(programs);
  const head = Buffer.alloc(64 + items.length * 32);
  head.write('C64S tape image file');
  head.set([1, 1, items.length, 0, items.length, 0], 32);
  let offset = head.length;
  items.forEach(([name, prg], i) => {
    const entry = head.subarray(64 + i * 32);
    entry.set([1, 0x82, prg[0], prg[1]]);
    entry.writeUInt16LE((entry.readUInt16LE(2) + prg.length - 2) & 0xffff, 4);
    entry.writeUInt32LE(offset, 8);
    entry.set(ascii(name, 16, ' '), 16);
    offset += prg.length - 2;
  });
  return concatBytes([head, ...items.map(([, prg]) => prg.subarray(2))]);
}

export const p00 = (name: string, data: Uint8Array, recordLength = 0) =>
  concatBytes([ascii('C64File', 8), ascii(name, 17), [recordLength], data]);
