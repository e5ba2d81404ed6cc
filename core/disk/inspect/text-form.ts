// Files and whole disks as text, to read and to compare line by line.
import { hex, hexWord } from '../../bytes';
import { petsciiToLines } from '../../petscii/lines';
import { petsciiToText } from '../../petscii/text';
import { isControlCode, petsciiToUnicode } from '../../petscii/unicode';
import type { Disk } from '../disk';
import { quoted, type DirectoryEntry } from '../dos/directory';
import { readableEntryLine } from '../dos/listing';
import { quotedName } from '../dos/names';
import { isArt, isBlank } from '../dos/ownership';
import { countBlocks } from '../dos/parts';
import { geosInfo } from '../files/geos';
import { readFile } from '../files/read';
import { readRecords } from '../files/relative';
import { blockText, SECTOR_SIZE } from '../geometry';
import { errorText, isError } from '../image/error-bytes';
import { crc32 } from '../image/gzip';

const ROW = 16;

/** Gives a program as text if it can, as for BASIC. */
export type ProgramLister = (prg: Uint8Array) => string | undefined;

export function hexDump(bytes: Uint8Array, address = 0): string[] {
  return Array.from({ length: Math.ceil(bytes.length / ROW) }, (_, i) => {
    const row = bytes.subarray(i * ROW, (i + 1) * ROW);
    const digits = Array.from(row, (byte) => hex(byte)).join(' ');
    return `${hex(address + i * ROW, 4)}  ${digits.padEnd(ROW * 3 - 1)}  ${petsciiToUnicode(row)}`.trimEnd();
  });
}

function isText(bytes: Uint8Array): boolean {
  return bytes.filter((byte) => isControlCode(byte) && byte !== 0x0d).length * 10 <= bytes.length;
}

function iconLines(icon: Uint8Array): string[] {
  const bit = (x: number, y: number): number => ((icon[y * 3 + (x >> 3)] ?? 0) >> (7 - (x & 7))) & 1;
  return Array.from({ length: 11 }, (_, row) =>
    Array.from({ length: 24 }, (_, x) => ' ▄▀█'[bit(x, row * 2) * 2 + bit(x, row * 2 + 1)])
      .join('')
      .trimEnd(),
  );
}

/** The lines of a listing, of text or of records; nothing for any other file. */
export function fileAsText(disk: Disk, slot: number, list?: ProgramLister): string[] | undefined {
  const { type, data, recordLength, geos } = readFile(disk, slot);
  if (geos) return undefined;
  if (recordLength)
    return readRecords(disk, slot).map(
      ({ number, bytes, empty }) => `${number}: ${empty ? '(empty)' : petsciiToText(bytes)}`,
    );
  const text = type === 'PRG' ? list?.(data) : isText(data) ? petsciiToLines(data) : undefined;
  return text?.replace(/\n$/, '').split('\n');
}

/** As `fileAsText`, or else a hex dump, after a GEOS file's icon and info or a program's load address. */
export function fileAsLines(disk: Disk, slot: number, list?: ProgramLister): string[] {
  const text = fileAsText(disk, slot, list);
  if (text) return text;
  const { type, data } = readFile(disk, slot);
  const geos = geosInfo(disk, slot);
  if (geos) {
    const facts = [`${geos.kind}, ${geos.structure}, ${geos.date}`, geos.className, geos.author, geos.description];
    return [...iconLines(geos.icon), ...facts.filter(Boolean), ...hexDump(data)];
  }
  if (type !== 'PRG' || data.length < 2) return hexDump(data);
  const address = data[0] | (data[1] << 8);
  return [`load address ${hexWord(address)}`, ...hexDump(data.subarray(2), address)];
}

/** A line for each track: its count, then `#` for an allocated sector and `.` for a free one. */
export function bamLines({ bam, geometry }: Disk): string[] {
  return bam.tracks.map((track) => {
    const map = Array.from({ length: geometry.sectorsOn(track) }, (_, sector) =>
      bam.isFree({ track, sector }) ? '.' : '#',
    );
    return `${String(track).padStart(2)}  ${String(bam.statedFree(track)).padStart(2)} free  ${map.join('')}`;
  });
}

function fileSections(disk: Disk, list?: ProgramLister): [string, string[]][] {
  const files = disk.entries.filter((entry) => !isArt(disk, entry));
  // Tangled chains could make a disk's files many times its size.
  const isFirstOwner = (entry: DirectoryEntry): boolean => {
    const owner = disk.geometry.has(entry.start) ? disk.owners(entry.start).at(0) : undefined;
    return owner?.kind === 'file' && owner.entry === entry;
  };
  let budget = 2 * disk.geometry.sectorCount;
  return files.filter(isFirstOwner).flatMap((entry): [string, string[]][] => {
    budget -= countBlocks(disk, entry);
    return budget < 0 ? [] : [[`File ${quotedName(entry)}`, fileAsLines(disk, entry.slot, list)]];
  });
}

/** Everything on a disk. Each track's checksum comes last, so that no change to a sector goes unseen. */
export function diskAsText(disk: Disk, list?: ProgramLister): string {
  const { geometry } = disk;
  const unlisted = geometry.blocks.filter((block) => disk.owners(block).length === 0 && !isBlank(disk, block));
  const checksums = Array.from({ length: geometry.tracks }, (_, i) => {
    const start = geometry.index({ track: i + 1, sector: 0 }) * SECTOR_SIZE;
    return `track ${i + 1}: ${hex(crc32(disk.data.subarray(start, start + geometry.sectorsOn(i + 1) * SECTOR_SIZE)), 8)}`;
  });
  const sections: [string, string[]][] = [
    [
      'Disk',
      [
        `${disk.format.toUpperCase()}, ${geometry.tracks} tracks`,
        `name ${quotedName(disk)}`,
        `ID ${quoted(disk.id)}`,
        `${disk.bam.blocksFree} blocks free`,
        ...disk.warnings,
      ],
    ],
    [
      'Directory',
      disk.entries.map((entry) => `${petsciiToText(readableEntryLine(entry)).padEnd(28)} at ${blockText(entry.start)}`),
    ],
    ...fileSections(disk, list),
    ['BAM', bamLines(disk)],
    [
      'Sector errors',
      geometry.blocks.flatMap((block) =>
        isError(disk.errorByte(block)) ? [`${blockText(block)}: ${errorText(disk.errorByte(block))}`] : [],
      ),
    ],
    ...unlisted.map((block): [string, string[]] => [
      `Sector ${blockText(block)}, in no file`,
      hexDump(disk.sector(block)),
    ]),
    ['CRC-32', disk.format === 'g64' ? [...checksums, `image: ${hex(crc32(disk.image), 8)}`] : checksums],
  ];
  return sections
    .flatMap(([title, lines]) =>
      lines.length > 0 ? [`${title}:\n${lines.map((line) => `  ${line}\n`).join('')}`] : [],
    )
    .join('\n');
}
