// Zip files. Sizes are checked before and while a member is unpacked, so that a false one costs nothing.
import { Inflate } from 'fflate';
import { concatBytes } from '../../bytes';
import { HalftrackError, messageOf } from '../../errors';
import { decodeText } from '../../text';
import { crc32 } from './gzip';
import { MAX_IMAGE_BYTES } from './medium';
import { hasText } from './signatures';

/** Of all the members that are read, together. */
export const MAX_ZIP_BYTES = 256 * 1024 * 1024;
/** Deflate expands at most a thousandfold, so one step overshoots by little. */
const STEP = 2048;
const END = { size: 22, count: 10, directory: 16, longestComment: 0xffff };
const ENTRY = { flags: 8, method: 10, crc: 16, packed: 20, size: 24, name: 28, local: 42, length: 46 };
const LOCAL = { name: 26, length: 30 };
const [STORED, DEFLATED, ENCRYPTED] = [0, 8, 1];

export interface ZipMember {
  /** With `/` between folders, and with no part that leads upward or to a root. */
  readonly path: string;
  readonly size: number;
  read(): Uint8Array;
}

function inflate(packed: Uint8Array, limit: number): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  const stream = new Inflate((chunk) => (size += chunks[chunks.push(chunk) - 1].length));
  for (let at = 0; at < packed.length; at += STEP) {
    stream.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
    if (size > limit) throw new Error('it unpacks to more than its stated size');
  }
  return concatBytes(chunks);
}

/** Lists the files, and unpacks none yet. */
export function readZip(file: Uint8Array): ZipMember[] {
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  const [short, long] = [(at: number) => view.getUint16(at, true), (at: number) => view.getUint32(at, true)];
  let end = file.length - END.size;
  const earliest = Math.max(0, end - END.longestComment);
  while (end >= earliest && long(end) !== 0x06054b50) end--;
  if (end < earliest) throw new HalftrackError('The zip file is cut off: it has no table of contents.');
  const members: ZipMember[] = [];
  let budget = MAX_ZIP_BYTES;
  for (let next = long(end + END.directory), left = short(end + END.count); left > 0; left--) {
    const at = next;
    if (at + ENTRY.length > file.length || !hasText(file, at, 'PK\x01\x02'))
      throw new HalftrackError('The zip file’s table of contents is damaged.');
    next += ENTRY.length + short(at + ENTRY.name) + short(at + ENTRY.name + 2) + short(at + ENTRY.name + 4);
    const name = decodeText(file.subarray(at + ENTRY.length).subarray(0, short(at + ENTRY.name)));
    const parts = name.split(/[\\/]/).filter((part) => !/^(\.{0,2}|[a-z]:)$/i.test(part));
    const [path, size, method, local] = [
      parts.join('/'),
      long(at + ENTRY.size),
      short(at + ENTRY.method),
      long(at + ENTRY.local),
    ];
    const unpack = (): Uint8Array => {
      if (size > MAX_IMAGE_BYTES) throw new Error('it unpacks to more than the limit of 16 MB');
      if ((budget -= Math.max(size, long(at + ENTRY.packed))) < 0)
        throw new Error('the zip file unpacks to more than the limit of 256 MB');
      if (short(at + ENTRY.flags) & ENCRYPTED) throw new Error('it has a password');
      if (method !== STORED && method !== DEFLATED) throw new Error(`it is packed by method ${method}, not by deflate`);
      if (local + LOCAL.length > file.length) throw new Error('it lies past the end of the zip file');
      const start = local + LOCAL.length + short(local + LOCAL.name) + short(local + LOCAL.name + 2);
      const packed = file.subarray(start, start + long(at + ENTRY.packed));
      const bytes = method === STORED ? packed : inflate(packed, size);
      if (crc32(bytes) !== long(at + ENTRY.crc)) throw new Error('it fails its checksum');
      return bytes;
    };
    const read = (): Uint8Array => {
      try {
        return unpack();
      } catch (error) {
        throw new HalftrackError(`Cannot unpack ${path}: ${messageOf(error)}.`);
      }
    };
    // macOS adds a shadow of each file, under the same ending.
    const isShadow = parts[0] === '__MACOSX' || parts.at(-1)?.startsWith('._');
    if (path !== '' && !/[\\/]$/.test(name) && !isShadow) members.push({ path, size, read });
  }
  return members;
}
