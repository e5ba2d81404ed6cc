// The directory as a C64 lists it, in PETSCII.
import { concatBytes } from '../../bytes';
import { SHIFTED_SPACE, textToPetscii } from '../../petscii/text';
import type { Disk } from '../disk';
import type { DirectoryEntry } from './directory';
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

/**
 * A name's 16 columns and the one after them, as they are listed. The quotes close at its first shifted space or quote,
 * and the rest of it shows unshifted.
 */
export function listedName(name: Uint8Array): Uint8Array {
  const field = new Uint8Array(NAME_LENGTH + 1).fill(SHIFTED_SPACE);
  field.set(name.subarray(0, NAME_LENGTH));
  const end = field.findIndex((byte) => byte === SHIFTED_SPACE || byte === QUOTE);
  return field.map((byte, i) => (i < end ? byte : i === end ? QUOTE : byte & 0x7f));
}

export function entryLine({ name, blocks, type, closed, locked }: DirectoryEntry): Uint8Array {
  return concatBytes([
    textToPetscii(`${String(blocks).padEnd(3)}  "`),
    listedName(name),
    textToPetscii(`${closed ? ' ' : '*'}${type.toLowerCase()}${locked ? '<' : ''}`),
  ]);
}

/** As much of a line as LIST prints. A directory is a BASIC program, in which a zero ends a line. */
export function untilZero(line: Uint8Array): Uint8Array {
  return line.includes(0) ? line.subarray(0, line.indexOf(0)) : line;
}

export function footerLine(disk: Disk): Uint8Array {
  return textToPetscii(`${disk.bam.blocksFree} blocks free.`);
}

/** As `entryLine`, but a GEOS name reads right in the lower-case character set. A C64 shows graphics for its letters. */
export function readableEntryLine(entry: DirectoryEntry): Uint8Array {
  return entryLine(entry.geos ? { ...entry, name: asciiAsPetscii(entry.name) } : entry);
}

export function readableHeaderLine(disk: Disk): Uint8Array {
  const line = headerLine(disk);
  if (disk.geos) line.set(asciiAsPetscii(line.subarray(1, 1 + NAME_LENGTH)), 1);
  return line;
}
