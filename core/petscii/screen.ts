// Lays a listing out as the C64's screen editor prints it: 40 columns, control codes shown in reverse between quotes
// and obeyed outside them.
import { isControlCode, REVERSE, screenCode } from './unicode';

export const COLUMNS = 40;
const [RETURN, SHIFTED_RETURN, DELETE, RIGHT, REVERSE_ON, REVERSE_OFF, QUOTE, SPACE] = [
  0x0d, 0x8d, 0x14, 0x1d, 0x12, 0x92, 0x22, 0x20,
];
/** The control code that picks each of the sixteen colours. */
export const COLOUR_CODES = [
  0x90, 0x05, 0x1c, 0x9f, 0x9c, 0x1e, 0x1f, 0x9e, 0x81, 0x95, 0x96, 0x97, 0x98, 0x99, 0x9a, 0x9b,
];
export const [BLUE, LIGHT_BLUE] = [6, 14];

/** Neighbouring characters of one colour. */
export interface Run {
  readonly colour: number;
  readonly codes: number[];
}

interface Cell {
  readonly colour: number;
  readonly code: number;
}

function runsOf(cells: Cell[]): Run[] {
  const runs: Run[] = [];
  for (const { colour, code } of cells) {
    if (runs.at(-1)?.colour !== colour) runs.push({ colour, codes: [] });
    runs[runs.length - 1].codes.push(code);
  }
  return runs;
}

/** The rows of the screen for each line of a listing. */
export function screenRows(lines: readonly Iterable<number>[]): Run[][][] {
  let colour = LIGHT_BLUE;
  return lines.map((line) => {
    const rows: Run[][] = [];
    let cells: Cell[] = [];
    let [quoted, reversed] = [false, false];
    for (const byte of [...line, RETURN]) {
      if (byte === RETURN || byte === SHIFTED_RETURN) {
        for (let at = 0; at <= cells.length; at += COLUMNS) rows.push(runsOf(cells.slice(at, at + COLUMNS)));
        [cells, quoted, reversed] = [[], false, false];
      } else if (byte === DELETE) cells.pop();
      else if (quoted || !isControlCode(byte))
        cells.push({ colour, code: screenCode(byte) | (reversed ? REVERSE : 0) });
      else if (byte === RIGHT) cells.push({ colour, code: SPACE });
      else if (byte === REVERSE_ON || byte === REVERSE_OFF) reversed = byte === REVERSE_ON;
      else if (COLOUR_CODES.includes(byte)) colour = COLOUR_CODES.indexOf(byte);
      if (byte === QUOTE) quoted = !quoted;
    }
    return rows;
  });
}
