// Zipcode: a disk's sectors in four files, `1!name` to `4!name`, and a fifth for tracks 36 to 40.
import { HalftrackError } from '../../errors';
import { Geometry, SECTOR_SIZE } from '../geometry';
import { ERROR_BYTE, NO_ERROR } from '../image/error-bytes';
import type { Decoded } from '../image/open';
import { writeD64 } from '../recording';
import { blocksText } from '../wording';

const PARTS = 4;
/** A part loads at $0400, or at $03FE if it starts with the disk's ID. */
const [PLAIN_START, START_WITH_ID] = [0x0400, 0x03fe];
const [WHOLE, FILLED, RUNS] = [0, 1, 2];

const loadAddress = (part: Uint8Array): number => part[0] | (part[1] << 8);

export function isZipcode(fileName: string, bytes: Uint8Array): boolean {
  return /^[1-5]!(?!!)/.test(fileName) && [PLAIN_START, START_WITH_ID].includes(loadAddress(bytes));
}

/** A marker byte is followed by a count and the byte to repeat. */
function expand(packed: Uint8Array, marker: number): number[] {
  const bytes: number[] = [];
  for (let at = 0; at < packed.length && bytes.length <= SECTOR_SIZE; at++) {
    if (packed[at] !== marker) bytes.push(packed[at]);
    else for (let count = packed[++at], byte = packed[++at]; count > 0; count--) bytes.push(byte);
  }
  return bytes;
}

/** A sector's bytes and where its record ends. The top two bits of its track say how it is packed. */
function readSector(part: Uint8Array, at: number): [bytes: ArrayLike<number>, end: number] {
  const [method, body] = [part[at] >> 6, at + 2];
  if (method === WHOLE) return [part.subarray(body, body + SECTOR_SIZE), body + SECTOR_SIZE];
  if (method === FILLED) return [new Uint8Array(SECTOR_SIZE).fill(part[body]), body + 1];
  const end = body + 2 + part[body];
  return [method === RUNS ? expand(part.subarray(body + 2, end), part[body + 1]) : [], end];
}

/** `sibling` gives another file of the same folder, if it is there. A sector that is in no part gets error 20. */
export function readZipcode(fileName: string, sibling: (name: string) => Uint8Array | undefined): Decoded {
  const names = Array.from({ length: PARTS + 1 }, (_, i) => `${i + 1}${fileName.slice(1)}`);
  const parts = names.map(sibling);
  const absent = names.find((_, i) => i < PARTS && !parts[i]);
  if (absent) throw new HalftrackError(`The Zipcode set is not whole: ${absent} is not beside ${fileName}.`);
  const geometry = Geometry.of('1541', parts[PARTS] ? 40 : 35);
  const data = new Uint8Array(geometry.sectorCount * SECTOR_SIZE);
  const errors = new Uint8Array(geometry.sectorCount).fill(ERROR_BYTE.noHeader);
  for (const part of parts) {
    for (let at = part && loadAddress(part) === START_WITH_ID ? 4 : 2; part && at < part.length;) {
      const block = { track: part[at] & 0x3f, sector: part[at + 1] };
      const [bytes, end] = readSector(part, at);
      // Transfers pad a file's end, so what follows the last sound record is no fault in itself.
      if (!geometry.has(block) || bytes.length !== SECTOR_SIZE || !(end <= part.length)) break;
      if (errors[geometry.index(block)] === NO_ERROR) break;
      data.set(bytes, geometry.index(block) * SECTOR_SIZE);
      errors[geometry.index(block)] = NO_ERROR;
      at = end;
    }
  }
  const lost = geometry.blocks.filter((_, index) => errors[index] !== NO_ERROR);
  const warnings = lost.length > 0 ? [`The Zipcode set is damaged, and lacks ${blocksText(lost)}.`] : [];
  return { bytes: writeD64({ data, errors }), container: 'zipcode', warnings };
}
