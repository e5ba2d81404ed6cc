// Characters on a screen: screen memory, PETSCII as it prints, and a directory as it lists.
import { concatBytes } from '../bytes';
import type { Disk } from '../disk/disk';
import { entryLine, footerLine, headerLine, untilZero } from '../disk/dos/listing';
import { glyph } from '../petscii/glyphs/glyphs';
import { COLOUR_CODES, COLUMNS, screenRows } from '../petscii/screen';
import { textToPetscii } from '../petscii/text';
import { isControlCode, REVERSE, screenCode, screenCodeToUnicode, type Charset } from '../petscii/unicode';
import { Canvas, COLOUR } from './canvas';

export const SCREEN_BYTES = 1000;
const ROWS = 25;
/** Browsers draw nothing higher than 32,767 pixels. */
export const MAX_ROWS = 4000;
const SPACE = 0x20;
const KEY = {
  return: 0x0d,
  shiftedReturn: 0x8d,
  lineFeed: 0x0a,
  lower: 0x0e,
  upper: 0x8e,
  down: 0x11,
  up: 0x91,
  right: 0x1d,
  left: 0x9d,
  home: 0x13,
  clear: 0x93,
  delete: 0x14,
  reverseOn: 0x12,
  reverseOff: 0x92,
};

export interface Cell {
  readonly code: number;
  readonly colour: number;
}

/** A row may have gaps, which are blank. */
export interface Screen {
  readonly rows: readonly (readonly (Cell | undefined)[])[];
  readonly charset: Charset;
  readonly background: number;
}

export function drawScreen({ rows, charset, background }: Screen): Canvas {
  const shown = rows.slice(0, MAX_ROWS);
  const canvas = new Canvas(COLUMNS * 8, Math.max(1, shown.length) * 8, background);
  const shapes: Uint8Array[] = [];
  shown.forEach((row, y) =>
    row.forEach(
      (cell, x) =>
        cell && canvas.cell(x * 8, y * 8, (shapes[cell.code] ??= glyph(cell.code, charset)), [background, cell.colour]),
    ),
  );
  return canvas;
}

export function screenText({ rows, charset }: Screen): string {
  const line = (row: Screen['rows'][number]): string =>
    Array.from(row, (cell) => screenCodeToUnicode(cell?.code ?? SPACE, charset)).join('');
  return Array.from(
    rows,
    (row) =>
      `${line(row ?? [])
        .replaceAll('\u00a0', ' ')
        .trimEnd()}\n`,
  ).join('');
}

/** Screen codes, 40 to a row, in the colours that a C64 starts with. */
export function screenCodes(codes: Uint8Array, charset: Charset, colours?: Uint8Array): Screen {
  const rows = Array.from({ length: Math.ceil(codes.length / COLUMNS) }, (_, y) =>
    Array.from(codes.subarray(y * COLUMNS, (y + 1) * COLUMNS), (code, x) => ({
      code,
      colour: colours?.at(y * COLUMNS + x) ?? COLOUR.lightBlue,
    })),
  );
  return { rows, charset, background: colours ? COLOUR.black : COLOUR.blue };
}

/** One screen. Its colours may follow it, at once or after 1,024 bytes. Editors put the border and background first. */
export function savedScreen(bytes: Uint8Array, charset: Charset): Screen {
  const hasPrefix = bytes.length === 2 * SCREEN_BYTES + 2 && bytes[0] < 16 && bytes[1] < 16;
  const codes = bytes.subarray(hasPrefix ? 2 : 0);
  const colours =
    codes.length >= 2 * SCREEN_BYTES
      ? codes.subarray(codes.length >= 1024 + SCREEN_BYTES ? 1024 : SCREEN_BYTES)
      : undefined;
  const screen = screenCodes(codes.subarray(0, SCREEN_BYTES), charset, colours);
  return hasPrefix ? { ...screen, background: bytes[1] } : screen;
}

/** The set that the text asks for, or else the one with both cases if its shifted letters start words. */
export function charsetOf(petscii: Uint8Array): Charset {
  const asked = petscii.findLast((byte) => byte === KEY.lower || byte === KEY.upper);
  if (asked) return asked === KEY.lower ? 'lower' : 'upper';
  const isLetter = (byte: number): boolean => byte >= 0x41 && byte <= 0x5a;
  const shifted = [...petscii.keys()].filter((at) => petscii[at] > 0x80 && isLetter(petscii[at] - 0x80));
  return shifted.filter((at) => isLetter(petscii[at + 1])).length * 5 > shifted.length ? 'lower' : 'upper';
}

/** As it prints, on a screen that grows downward. Clearing it starts a new page below, so that nothing is hidden. */
export function printedText(petscii: Uint8Array, charset: Charset): Screen {
  const rows: (Cell | undefined)[][] = [];
  const hasColours = petscii.some((byte) => COLOUR_CODES.includes(byte));
  let [at, top, reversed] = [0, 0, false];
  let colour: number = hasColours ? COLOUR.lightGrey : COLOUR.lightBlue;
  const put = (cell: Cell | undefined): void => {
    while (rows.length * COLUMNS <= at) rows.push([]);
    rows[Math.floor(at / COLUMNS)][at % COLUMNS] = cell;
  };
  for (const [i, byte] of petscii.entries()) {
    if (at >= (MAX_ROWS + 1) * COLUMNS) break;
    if (!isControlCode(byte)) {
      put({ code: screenCode(byte) | (reversed ? REVERSE : 0), colour });
      at++;
    } else if (
      byte === KEY.return ||
      byte === KEY.shiftedReturn ||
      (byte === KEY.lineFeed && petscii[i - 1] !== KEY.return)
    )
      [at, reversed] = [at - (at % COLUMNS) + COLUMNS, false];
    else if (byte === KEY.reverseOn || byte === KEY.reverseOff) reversed = byte === KEY.reverseOn;
    else if (COLOUR_CODES.includes(byte)) colour = COLOUR_CODES.indexOf(byte);
    else if (byte === KEY.clear) at = top = rows.length * COLUMNS;
    else if (byte === KEY.home) at = top;
    else {
      const step =
        { [KEY.down]: COLUMNS, [KEY.up]: -COLUMNS, [KEY.right]: 1, [KEY.left]: -1, [KEY.delete]: -1 }[byte] ?? 0;
      if (at + step >= top) at += step;
      if (byte === KEY.delete) put(undefined);
    }
    top = Math.max(top, at - (at % COLUMNS) - (ROWS - 1) * COLUMNS);
  }
  return { rows, charset, background: hasColours ? COLOUR.black : COLOUR.blue };
}

/** Lines as LIST prints them. */
export function listedLines(lines: readonly Uint8Array[], charset: Charset): Screen {
  const rows = screenRows(lines).flatMap((line) =>
    line.map((runs) => runs.flatMap(({ colour, codes }) => codes.map((code) => ({ code, colour })))),
  );
  return { rows, charset, background: COLOUR.blue };
}

/** What a C64 shows for `LOAD"$",8` and `LIST`. */
export function directoryScreen(disk: Disk, charset: Charset = 'upper'): Screen {
  const header = concatBytes([textToPetscii('0 {rvon}'), headerLine(disk)]);
  return listedLines([header, ...disk.entries.map(entryLine), footerLine(disk)].map(untilZero), charset);
}
