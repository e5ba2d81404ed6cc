// GEOS files, and the CVT form that makes one a run of 254-byte blocks: its directory entry with a signature, its info
// block, a VLIR file's table of record sizes, then the data, with each record but the last filled to a whole block.
import { concatBytes } from '../../bytes';
import { HalftrackError } from '../../errors';
import type { Disk } from '../disk';
import { BLOCK_PAYLOAD, chainBytes, LINK_SIZE, linkAt } from '../dos/chain';
import { ENTRY_SIZE, FIELD, GEOS_ICON, type DirectoryEntry } from '../dos/directory';
import { VLIR_RECORDS } from '../dos/parts';
import { hasText } from '../image/signatures';

const SIGNATURE = 'PRG formatted GEOS file V1.0';
const SIGNATURE_OFFSET = ENTRY_SIZE - LINK_SIZE;
/** A CVT states a record's size in one byte. */
export const MAX_RECORD_BLOCKS = 255;

/** Offsets in an info block. */
export const INFO = {
  icon: 0x05,
  dosType: 0x44,
  geosType: 0x45,
  structure: 0x46,
  load: 0x47,
  end: 0x49,
  start: 0x4b,
  className: 0x4d,
  author: 0x61,
  application: 0x75,
  applicationData: 0x89,
  description: 0xa0,
} as const;

/** By GEOS file type. */
const KINDS = [
  'Not GEOS',
  'BASIC',
  'Assembly',
  'Data',
  'System file',
  'Desk accessory',
  'Application',
  'Application data',
  'Font',
  'Printer driver',
  'Input driver',
  'Disk driver',
  'System boot file',
  'Temporary',
  'Auto-execute',
  'Input driver (C128)',
];

export interface GeosInfo {
  readonly kind: string;
  readonly structure: 'sequential' | 'VLIR';
  /** 21 lines of 3 bytes; the highest bit is the leftmost pixel. */
  readonly icon: Uint8Array;
  readonly className: string;
  readonly author: string;
  readonly description: string;
  /** As `1988-08-19 13:35`. */
  readonly date: string;
  readonly loadAddress: number;
  readonly startAddress: number;
}

/** GEOS text is ASCII, ended by a zero. */
export function geosText(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes)
    .replace(/\0.*/s, '')
    .replace(/[^ -~]/g, ' ')
    .trim();
}

export function geosInfo(disk: Disk, slot: number): GeosInfo | undefined {
  const entry = disk.entry(slot);
  if (!entry.geos) return undefined;
  const info = disk.sector(linkAt(entry.bytes, FIELD.geosInfo));
  const [year, ...rest] = entry.bytes.subarray(FIELD.geosDate, FIELD.blocks);
  const [month, day, hour, minute] = rest.map((value) => String(value).padStart(2, '0'));
  return {
    kind: KINDS.at(entry.bytes[FIELD.geosType]) ?? 'Unknown',
    structure: entry.bytes[FIELD.geosStructure] ? 'VLIR' : 'sequential',
    icon: info.slice(INFO.icon, INFO.dosType),
    className: geosText(info.subarray(INFO.className, INFO.author)),
    author: geosText(info.subarray(INFO.author, INFO.application)),
    description: geosText(info.subarray(INFO.description)),
    date: `${year + (year < 80 ? 2000 : 1900)}-${month}-${day} ${hour}:${minute}`,
    loadAddress: info[INFO.load] | (info[INFO.load + 1] << 8),
    startAddress: info[INFO.start] | (info[INFO.start + 1] << 8),
  };
}

export function toCvt(disk: Disk, entry: DirectoryEntry): Uint8Array {
  const [main, , ...records] = disk.parts(entry);
  const fields = entry.bytes.slice();
  for (const link of [FIELD.start, FIELD.geosInfo]) fields.fill(0, link, link + 2);
  const head = [
    fields.subarray(LINK_SIZE),
    Array.from(SIGNATURE.padEnd(BLOCK_PAYLOAD - SIGNATURE_OFFSET, '\0'), (character) => character.charCodeAt(0)),
    disk.sector(linkAt(entry.bytes, FIELD.geosInfo)).subarray(LINK_SIZE),
  ];
  if (main.role !== 'index') return concatBytes([...head, chainBytes(disk, main)]);
  const table = disk.sector(entry.start).slice();
  const contents = records.flatMap(({ from, blocks }) => {
    const kept = blocks.slice(0, MAX_RECORD_BLOCKS);
    const bytes = chainBytes(disk, { blocks: kept });
    const inLastBlock = bytes.length - (kept.length - 1) * BLOCK_PAYLOAD;
    table.set(kept.length > 0 ? [kept.length, inLastBlock + 1] : [0, 0xff], from.offset);
    return kept.length > 0 ? [{ bytes, size: kept.length * BLOCK_PAYLOAD }] : [];
  });
  const body = contents.flatMap(({ bytes, size }, i) => [
    bytes,
    new Uint8Array(i < contents.length - 1 ? size - bytes.length : 0),
  ]);
  return concatBytes([...head, table.subarray(LINK_SIZE), ...body]);
}

/** The signature starts with PRG or SEQ. */
export function isCvt(bytes: Uint8Array): boolean {
  return hasText(bytes, SIGNATURE_OFFSET + 3, ' formatted GEOS file');
}

export interface GeosFile {
  /** The 32 bytes of its directory entry. */
  readonly entry: Uint8Array;
  /** The info block after its link. */
  readonly info: Uint8Array;
  /** A sequential file's bytes, or a VLIR file's records. A number is the second byte of a record's null link. */
  readonly contents: Uint8Array | (Uint8Array | number)[];
}

export function parseCvt(cvt: Uint8Array): GeosFile {
  const entry = concatBytes([[0, 0], cvt.subarray(0, SIGNATURE_OFFSET)]);
  const info = cvt.subarray(BLOCK_PAYLOAD, 2 * BLOCK_PAYLOAD);
  const headerSize = (entry[FIELD.geosStructure] ? 3 : 2) * BLOCK_PAYLOAD;
  if (!isCvt(cvt)) throw new HalftrackError('Not a CVT file: it lacks the GEOS signature.');
  if (cvt.length < headerSize) throw new HalftrackError('The CVT file ends inside its header.');
  const fieldsAreSound = entry[FIELD.geosType] !== 0 && entry[FIELD.geosStructure] <= 1;
  if (!fieldsAreSound || info[0] !== GEOS_ICON.width || info[1] !== GEOS_ICON.height)
    throw new HalftrackError('The CVT file’s directory entry or info block is not that of a GEOS file.');
  if (!entry[FIELD.geosStructure]) return { entry, info, contents: cvt.subarray(headerSize) };
  let at = headerSize;
  const contents = Array.from({ length: VLIR_RECORDS }, (_, record) => {
    const [blocks, last] = cvt.subarray(2 * BLOCK_PAYLOAD + record * 2);
    if (blocks === 0) return last;
    const end = at + (blocks - 1) * BLOCK_PAYLOAD + Math.max(0, last - 1);
    if (end > cvt.length) throw new HalftrackError(`The CVT file ends inside record ${record}.`);
    const bytes = cvt.subarray(at, end);
    at += blocks * BLOCK_PAYLOAD;
    return bytes;
  });
  return { entry, info, contents };
}
