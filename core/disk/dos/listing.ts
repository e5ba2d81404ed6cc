// The directory as a C64 lists it, in PETSCII.
import { concatBytes } from '../../bytes';
import { SHIFTED_SPACE, textToPetscii } from '../../petscii/text';
import type { Disk } from '../disk';
import { FIELD, type DirectoryEntry } from './directory';
import { NAME_LENGTH } from './layout';
import { asciiAsPetscii } from './names';

const QUOTE = 0x22;
const SPACE = 0x20;

const unpadded = (byte: number): number => (byte === SHIFTED_SPACE ? SPACE : byte);

/** The first line, after its `0 `. A C64 shows it in reverse. */
export function headerLine(disk: Disk): Uint8Array {
  const name = new Uint8Array(NAME_LENGTH).fill(SPACE);
  name.set(disk.name);
  return concatBytes([[QUOTE], name, [QUOTE, SPACE], disk.id]).map(unpadded);
}

/** The quotes close at the name's first shifted space or quote, and the rest of it shows unshifted. */
export function entryLine({ bytes, blocks, type, closed, locked }: DirectoryEntry): Uint8Array {
  const field = [...bytes.subarray(FIELD.name, FIELD.name + NAME_LENGTH), SHIFTED_SPACE];
  const end = field.findIndex((byte) => byte === SHIFTED_SPACE || byte === QUOTE);
  return concatBytes([
    textToPetscii(`${String(blocks).padEnd(4)} "`),
    field.map((byte, i) => (i < end ? byte : i === end ? QUOTE : byte & 0x7f)),
    textToPetscii(`${closed ? ' ' : '*'}${type.toLowerCase()}${locked ? '<' : ''}`),
  ]);
}

export function footerLine(disk: Disk): Uint8Array {
  return textToPetscii(`${disk.bam.blocksFree} blocks free.`);
}

/** As `entryLine`, but a GEOS name reads right in the lower-case character set. A C64 shows graphics for its letters. */
export function readableEntryLine(entry: DirectoryEntry): Uint8Array {
  if (!entry.geos) return entryLine(entry);
  const bytes = entry.bytes.slice();
  bytes.set(asciiAsPetscii(entry.name), FIELD.name);
  return entryLine({ ...entry, bytes });
}

export function readableHeaderLine(disk: Disk): Uint8Array {
  const line = headerLine(disk);
  if (disk.geos) line.set(asciiAsPetscii(line.subarray(1, 1 + NAME_LENGTH)), 1);
  return line;
}
