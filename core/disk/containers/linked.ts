// Lynx and ARK. Both are a directory followed by the files' blocks of 254 bytes, as they lay on a disk.
import { HalftrackError } from '../../errors';
import { withoutPadding } from '../../petscii/host-names';
import { BLOCK_PAYLOAD } from '../dos/chain';
import { CLOSED, FILE_TYPES, LOCKED, TYPE_BITS, type FileType } from '../dos/directory';
import { NAME_LENGTH } from '../dos/layout';
import type { DiskFile } from '../files/read';
import { BLOCKS_PER_SIDE_SECTOR } from '../files/relative';

/** A Lynx directory starts after a BASIC program that is never this long. */
const LYNX_HEAD = 1024;
const MAX_LYNX_FILES = 2048;
const LYNX_TYPES: Partial<Record<string, FileType>> = { D: 'DEL', S: 'SEQ', P: 'PRG', U: 'USR', R: 'REL' };
const ARK = { type: 0, last: 1, name: 2, recordLength: 18, sideSectors: 25, blocks: 27, size: 29 };

const latin1 = (bytes: Uint8Array): string => Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');

/** `last` is the position of the last byte in the last block. Without it, a file runs to the end of its blocks. */
function contents(archive: Uint8Array, at: number, blocks: number, last?: number): Pick<DiskFile, 'data' | 'damage'> {
  const length = blocks <= 0 ? 0 : (blocks - 1) * BLOCK_PAYLOAD + Math.min(BLOCK_PAYLOAD, (last || 0xff) - 1);
  const data = new Uint8Array(archive.subarray(at, at + length));
  const isCut = last ? data.length < length : data.length <= length - BLOCK_PAYLOAD;
  return { data, ...(isCut && { damage: `the archive ends after ${data.length} of its ${length} bytes` }) };
}

/** The directory's size in blocks, a signature, and the number of files, each ended by a return. */
function lynxHeader(bytes: Uint8Array): RegExpExecArray | null {
  return /(?:^|\0\0\0)\r? *(\d{1,3}) +([^\r\0]{0,40})\r *(\d{1,4}) *\r/.exec(latin1(bytes.subarray(0, LYNX_HEAD)));
}

/** Clones of Lynx sign in their own ways, so a file that is named as a Lynx need not say the word. */
export function isLynx(bytes: Uint8Array, named = false): boolean {
  const header = lynxHeader(bytes);
  return header !== null && (named || /lynx/i.test(header[2]));
}

export function readLynx(bytes: Uint8Array): DiskFile[] {
  const header = lynxHeader(bytes);
  if (!header) throw new HalftrackError('Not a Lynx archive: it has no directory.');
  const [directoryBlocks, count] = [Number(header[1]), Number(header[3])];
  if (count > MAX_LYNX_FILES) throw new HalftrackError(`The Lynx archive has more than ${MAX_LYNX_FILES} files.`);
  let at = directoryBlocks * BLOCK_PAYLOAD;
  const directory = latin1(bytes.subarray(0, at));
  const entry = /([^]{0,16}?)\r *(\d{1,5}) *\r(?:([DSPU])|R *\r *(\d{1,3})) *\r(?: *(\d{1,3}) *\r?)?/y;
  entry.lastIndex = header.index + header[0].length;
  return Array.from({ length: count }, (_, i): DiskFile => {
    const [, name, total, letter = 'R', recordLength, last] = entry.exec(directory) ?? [];
    if (!total) throw new HalftrackError(`Entry ${i + 1} of the Lynx archive’s ${count} is damaged.`);
    // A REL file's side sectors come before its data.
    const sides = recordLength ? Math.ceil(Number(total) / (BLOCKS_PER_SIDE_SECTOR + 1)) : 0;
    const start = at + sides * BLOCK_PAYLOAD;
    at += Number(total) * BLOCK_PAYLOAD;
    return {
      name: withoutPadding(Uint8Array.from(name, (character) => character.charCodeAt(0))),
      type: LYNX_TYPES[letter] ?? 'PRG',
      ...(recordLength && { recordLength: Number(recordLength) }),
      ...contents(bytes, start, Number(total) - sides, last ? Number(last) : undefined),
    };
  });
}

/** An ARK has no signature: it is a count and that many entries. */
export function readArk(bytes: Uint8Array): DiskFile[] {
  const end = 1 + bytes[0] * ARK.size;
  if (!bytes[0] || end > bytes.length) throw new HalftrackError('Not an ARK archive: it has no directory.');
  let at = Math.ceil(end / BLOCK_PAYLOAD) * BLOCK_PAYLOAD;
  return Array.from({ length: bytes[0] }, (_, i): DiskFile => {
    const entry = bytes.subarray(1 + i * ARK.size);
    const type = FILE_TYPES.at(entry[ARK.type] & TYPE_BITS);
    if (!type || type === 'CBM' || entry[ARK.type] & ~(CLOSED | LOCKED | TYPE_BITS))
      throw new HalftrackError(`Not an ARK archive, or a compressed one: entry ${i + 1} has no file type.`);
    const sides = type === 'REL' ? entry[ARK.sideSectors] : 0;
    const [start, blocks] = [at, Math.max(0, (entry[ARK.blocks] | (entry[ARK.blocks + 1] << 8)) - sides)];
    // Of a REL file's side sectors, only the last is stored, after the data.
    at += (blocks + Math.min(1, sides)) * BLOCK_PAYLOAD;
    return {
      name: withoutPadding(entry.subarray(ARK.name, ARK.name + NAME_LENGTH)),
      type,
      ...(entry[ARK.type] & LOCKED && { locked: true }),
      ...(type === 'REL' && { recordLength: entry[ARK.recordLength] }),
      ...contents(bytes, start, blocks, entry[ARK.last]),
    };
  });
}
