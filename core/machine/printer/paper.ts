// What a printer puts on its paper: 80 columns of characters, by the control codes of Commodore's MPS-801.
//
//   13 141 10  new line      17  lower case     145  capitals      18 146  reverse on and off
//   14  double width         15  normal         16 "nn"  go to a column    8  dot graphics, until 14 or 15
//
// Dot graphics are left out of the paper. Between quotes, any other control code prints in reverse, as on the screen.
import { isControlCode, REVERSE, screenCode, screenCodeToUnicode } from '../../petscii/unicode';

/** A cell of the paper is a screen code with these bits. */
export const CELL = { lowerCase: 0x100, wide: 0x200 } as const;
export const PAPER_COLUMNS = 80;
/** The paper ends after this many characters, which is some 200 full pages. */
export const PAPER_LIMIT = 1_000_000;

const NEW_LINE = '\u0400';
const SPACE = 0x20;
const QUOTE = 0x22;
const ESCAPE = 27;
const CODE = {
  graphics: 8,
  lineFeed: 10,
  return: 13,
  wide: 14,
  normal: 15,
  position: 16,
  lowerCase: 17,
  reverse: 18,
  repeat: 26,
  shiftedReturn: 141,
  upperCase: 145,
  plain: 146,
};

export class Paper {
  /** A character for each cell or line's end. A string is never changed, so snapshots share it. */
  private cells = '';
  private column = 0;
  private quoted = false;
  private reversed = false;
  private wide = false;
  private graphics = false;
  /** The case that a control code has chosen for the rest of the line. */
  private lowerCase: boolean | undefined = undefined;
  /** How many of the next bytes belong to a control code, and the column that they have named so far, or -1. */
  private operands = 0;
  private position = -1;

  /** Grows whenever something is printed. */
  get length(): number {
    return this.cells.length;
  }

  get isFull(): boolean {
    return this.cells.length >= PAPER_LIMIT;
  }

  /** The cells of each line. */
  rows(): number[][] {
    const rows = this.cells.split(NEW_LINE);
    if (rows.at(-1) === '') rows.pop();
    return rows.map((row) => Array.from(row, (cell) => cell.charCodeAt(0)));
  }

  /** The nearest Unicode characters, with a line break after each line. */
  text(): string {
    const character = (cell: number): string => screenCodeToUnicode(cell, cell & CELL.lowerCase ? 'lower' : 'upper');
    return this.rows()
      .map((row) => `${row.map(character).join('').replaceAll('\u00a0', ' ')}\n`)
      .join('');
  }

  print(byte: number, lowerCase: boolean): void {
    if (this.operands > 0) this.takeOperand(byte);
    else if (this.graphics && byte >= 0x80) return;
    else if (byte === CODE.return || byte === CODE.shiftedReturn) this.endLine();
    else if (isControlCode(byte) && !this.quoted) this.obey(byte);
    else {
      if (byte === QUOTE) this.quoted = !this.quoted;
      const style = (this.reversed ? REVERSE : 0) | ((this.lowerCase ?? lowerCase) ? CELL.lowerCase : 0);
      this.put(screenCode(byte) | style | (this.wide ? CELL.wide : 0));
    }
  }

  private obey(code: number): void {
    if (code === CODE.lineFeed) this.endLine();
    else if (code === CODE.lowerCase || code === CODE.upperCase) this.lowerCase = code === CODE.lowerCase;
    else if (code === CODE.reverse || code === CODE.plain) this.reversed = code === CODE.reverse;
    else if (code === CODE.graphics || code === CODE.wide || code === CODE.normal) {
      this.graphics = code === CODE.graphics;
      this.wide = code === CODE.wide;
    } else if (code === CODE.position || code === CODE.repeat || code === ESCAPE) {
      this.operands = code === ESCAPE ? 3 : 2;
      this.position = code === CODE.position ? 0 : -1;
    }
  }

  private takeOperand(byte: number): void {
    this.operands--;
    if (this.position < 0) return;
    this.position = this.position * 10 + (byte & 15);
    while (this.operands === 0 && this.column < this.position && this.position < PAPER_COLUMNS) this.put(SPACE);
  }

  private put(cell: number): void {
    const width = cell & CELL.wide ? 2 : 1;
    if (this.column + width > PAPER_COLUMNS) this.feed();
    this.column += width;
    if (!this.isFull) this.cells += String.fromCharCode(cell);
  }

  private endLine(): void {
    this.feed();
    this.quoted = this.reversed = false;
    this.lowerCase = undefined;
  }

  private feed(): void {
    this.column = 0;
    if (!this.isFull) this.cells += NEW_LINE;
  }
}
