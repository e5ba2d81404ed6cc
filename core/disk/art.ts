// Directory art from elsewhere: another disk's directory, a screen of screen codes, or a Petmate file.
import { HalftrackError } from '../errors';
import { withoutPadding } from '../petscii/host-names';
import { SHIFTED_SPACE } from '../petscii/text';
import { petsciiOfScreenCode, REVERSE } from '../petscii/unicode';
import { decodeText } from '../text';
import { Disk } from './disk';
import type { DirectoryEntry } from './dos/directory';
import { NAME_LENGTH } from './dos/layout';
import { isArt } from './dos/ownership';
import { addFiles } from './edit/files';
import type { DiskFile } from './files/read';
import { isDiskName } from './image/medium';
import type { Edit } from './patch';
import { counted } from './wording';

const SCREEN = { columns: 40, rows: 25 };
const MAX_LINES = 2048;
const [SPACE, QUOTE] = [0x20, 0x22];
/** Between quotes a control code shows in reverse, except for these, which end the line or rub out. */
export const OBEYED = [0x00, 0x0d, 0x14, 0x8d];

export interface ArtLine {
  readonly name: Uint8Array;
  /** The count that the listing shows. */
  readonly blocks?: number;
}

export interface Art {
  readonly lines: readonly ArtLine[];
  /** What a directory cannot show of it. */
  readonly warnings: readonly string[];
}

/** Lines of art as `addFiles` takes them. */
export function artFiles(lines: readonly ArtLine[]): DiskFile[] {
  return lines.map(({ name, blocks }) => ({ name, type: 'DEL', data: new Uint8Array(), listedBlocks: blocks }));
}

/** As `insertArt`, for lines that may have counts. */
export function insertArtLines(disk: Disk, lines: readonly ArtLine[], position = disk.entries.length): Edit {
  const wrong = lines.find(({ blocks = 0 }) => blocks !== (blocks & 0xffff));
  if (wrong) throw new HalftrackError(`A block count is 0 to 65535, not ${wrong.blocks}.`);
  return { ...addFiles(disk, artFiles(lines), { position }), label: 'Insert directory art' };
}

/** Whether an entry is there for its line alone. It may still point at another's file. */
export function isForShow(disk: Disk, entry: DirectoryEntry): boolean {
  return entry.type === 'DEL' || entry.blocks === 0 || isArt(disk, entry);
}

/** The entries that are there for show, or all if there are none such. */
function fromDisk(disk: Disk): Art {
  const forShow = disk.entries.filter((entry) => isForShow(disk, entry));
  const lines = (forShow.length > 0 ? forShow : disk.entries).map(({ name, blocks }) => ({ name, blocks }));
  return { lines, warnings: [] };
}

/** The byte that lists as a screen code. Only those that stand for a control code can be in reverse. */
function listable(code: number): number | undefined {
  const plain = petsciiOfScreenCode(code);
  if (!(code & REVERSE)) return plain === SHIFTED_SPACE ? SPACE : plain;
  const control = plain - 0x40;
  return (plain & 0x60) === 0x40 && !OBEYED.includes(control) ? control : undefined;
}

/** The first 16 columns, down to the last row that has something in them. */
function fromRows(all: readonly (readonly number[])[]): Art {
  const cut = all.slice(0, MAX_LINES).map((row) => Array.from({ length: NAME_LENGTH }, (_, x) => row.at(x) ?? SPACE));
  const rows = cut.slice(0, cut.findLastIndex((row) => row.some((code) => listable(code) !== SPACE)) + 1);
  const reversed = rows.flat().filter((code) => listable(code) === undefined).length;
  const quoted = rows.filter((row) => row.includes(QUOTE)).length;
  return {
    lines: rows.map((row) => ({
      name: withoutPadding(Uint8Array.from(row, (code) => listable(code) ?? listable(code & ~REVERSE) ?? SPACE)),
    })),
    warnings: [
      ...(reversed > 0 ? [`A directory cannot list ${counted(reversed, 'character')} of the art in reverse.`] : []),
      ...(quoted > 0
        ? [`A quotation mark ends the name in ${counted(quoted, 'line')}; what follows lists as text.`]
        : []),
    ],
  };
}

function petmateRows(bytes: Uint8Array, screen: number): number[][] {
  let screens: unknown;
  try {
    screens = Object(JSON.parse(decodeText(bytes))).framebufs;
  } catch {
    throw new HalftrackError('Not a Petmate file: it is not JSON.');
  }
  if (!Array.isArray(screens)) throw new HalftrackError('Not a Petmate file: it has no "framebufs".');
  const rows: unknown = Object(screens[screen - 1]).framebuf;
  if (!Array.isArray(rows) || !rows.every(Array.isArray))
    throw new HalftrackError(`The Petmate file has ${counted(screens.length, 'screen')}, and no screen ${screen}.`);
  return rows.map((row: unknown[]) => row.map((cell) => Number(Object(cell).code ?? SPACE) & 0xff));
}

/** Rows of 40 screen codes, or of 16 if only that fits. A screen that is followed by its colours has 25 rows. */
function screenRows(name: string, bytes: Uint8Array): number[][] {
  const isProgram = /\.prg$/i.test(name) || bytes.length % 8 === 2;
  if (isProgram && bytes[0] === 0x01 && bytes[1] === 0x08)
    throw new HalftrackError('This is a program to run. Art is read from plain screen codes, 40 to a row.');
  const codes = bytes.subarray(isProgram ? 2 : 0);
  const size = SCREEN.columns * SCREEN.rows;
  const isNarrow = codes.length < size && codes.length % SCREEN.columns !== 0 && codes.length % NAME_LENGTH === 0;
  const width = isNarrow ? NAME_LENGTH : SCREEN.columns;
  const isOneScreen =
    (codes.length >= size && codes.length <= 1024) ||
    (codes.length >= 2 * size && codes.length <= 2048 && codes.subarray(-size / 2, -48).every((byte) => byte < 16));
  const count = isOneScreen ? SCREEN.rows : Math.min(MAX_LINES, Math.ceil(codes.length / width));
  return Array.from({ length: count }, (_, row) => [...codes.subarray(row * width, (row + 1) * width)]);
}

/** `screen` picks one of a Petmate file's, counted from 1. */
export function readArt(fileName: string, bytes: Uint8Array, screen = 1): Art {
  const art = isDiskName(fileName)
    ? fromDisk(Disk.open(bytes, fileName))
    : fromRows(/\.(petmate|json)$/i.test(fileName) ? petmateRows(bytes, screen) : screenRows(fileName, bytes));
  if (art.lines.length === 0) throw new HalftrackError('There is no art in it.');
  return art;
}
