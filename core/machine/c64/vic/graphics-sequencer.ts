// The shift register that turns fetched graphics into pixels. It takes a new cell every eight pixels, at the place that
// the horizontal scroll names. A pixel is two bits, and is foreground if the upper one is set.
import type { GraphicsFetch } from './graphics-fetch';
import { FOREGROUND, sourceOf, type Painter } from './painter';
import { CONTROL, FIRST_CELL, LAST_CELL, LONGEST_LINE, VIC } from './registers';

const MULTICOLOUR_CELL = 0x80000;
const BLACK = 0;
const BACKGROUND = sourceOf(VIC.background);
/** No graphics show outside these pixels. */
const FIRST_PIXEL = (FIRST_CELL + 1) * 8;
const LAST_PIXEL = (LAST_CELL + 3) * 8;

export class GraphicsSequencer {
  scroll = 0;
  /** The bitmap and extended bits of $D011, as they have reached the pixels. */
  mode = 0;
  /** Multicolour mode reaches the choice of colours a little before it reaches the shift register. */
  multicolour = false;
  private shiftsPairs = false;
  private cell = 0;
  private bits = 0;
  private pixel = 0;
  private pairBegins = false;
  /** The foreground of the last run, by column and moved by the scroll, apart from the whole cells between these two. */
  private readonly foreground = new Uint8Array(LONGEST_LINE / 8 + 5);
  private wholeFrom = 0;
  private wholeTo = 0;
  private readonly palette = new Uint8Array(4);

  constructor(private readonly fetch: GraphicsFetch) {}

  setShiftsPairs(on: boolean): void {
    if (on && !this.shiftsPairs) this.pairBegins = false;
    this.shiftsPairs = on;
  }

  /** Works out the pixels from `from` up to `to`. */
  run(from: number, to: number, painter: Painter | undefined): void {
    const { scroll } = this;
    if (from === 0) this.load(this.fetch.carried);
    const first = (from - scroll + 7) >> 3;
    const last = this.multicolour === this.shiftsPairs ? Math.max(first, (to - 1 - scroll) >> 3) : first;
    this.wholeFrom = first;
    this.wholeTo = last;
    if (painter || (from >= FIRST_PIXEL && from < LAST_PIXEL))
      this.shift(from, Math.min(to, first * 8 + scroll), painter);
    else this.foreground[first] = 0;
    if (painter) for (let column = first; column < last; column++) this.paintCell(column, painter.graphics);
    if (painter || (to > FIRST_PIXEL - 8 && to < LAST_PIXEL + 8)) this.shift(last * 8 + scroll, to, painter);
    else this.foreground[last + 1] = this.bits = this.pixel = 0;
  }

  /** Which of the 24 pixels from this one on are foreground. Only those of the last run are right. */
  foregroundAt(pixel: number): number {
    const from = pixel - this.scroll;
    if (from <= FIRST_PIXEL - 24 || from >= LAST_PIXEL) return 0;
    let bits = 0;
    for (let column = from >> 3, count = 0; count < 4; column++, count++)
      bits =
        (bits << 8) |
        (column >= this.wholeFrom && column < this.wholeTo
          ? this.foregroundOf(this.cellFor(column))
          : this.foreground[column + 1]);
    return (bits << (from & 7)) >>> 8;
  }

  private cellFor(column: number): number {
    if (column <= FIRST_CELL) return this.fetch.carried;
    return column > LAST_CELL + 1 ? this.fetch.cells[LAST_CELL] & ~0xff : this.fetch.cells[column - 1];
  }

  private hasPairs(cell: number): boolean {
    return (this.mode & CONTROL.bitmap) !== 0 || (cell & MULTICOLOUR_CELL) !== 0;
  }

  private foregroundOf(cell: number): number {
    return this.shiftsPairs && this.hasPairs(cell) ? (cell & 0xaa) | ((cell & 0xaa) >> 1) : cell & 0xff;
  }

  private load(cell: number): void {
    this.cell = cell;
    this.bits = cell & 0xff;
    this.pairBegins = true;
  }

  private shift(from: number, to: number, painter: Painter | undefined): void {
    const { scroll, foreground, palette } = this;
    for (let at = from; at < to; at++) {
      const place = (at - scroll) & 7;
      const column = (at - scroll) >> 3;
      if (place === 0) this.load(this.cellFor(column));
      if (place === 0 || at === from) {
        foreground[column + 1] = 0;
        if (painter) this.choosePalette(this.cell);
      }
      if (!this.hasPairs(this.cell)) this.pixel = this.bits & 0x80 ? 3 : 0;
      else if (!this.shiftsPairs) this.pixel = (this.bits >> 6) & 2;
      else if (this.pairBegins) this.pixel = this.bits >> 6;
      this.bits = (this.bits << 1) & 0xff;
      this.pairBegins = !this.pairBegins;
      if (this.pixel & 2) foreground[column + 1] |= 0x80 >> place;
      if (painter) painter.graphics[at] = palette[this.pixel];
    }
  }

  private paintCell(column: number, line: Uint8Array): void {
    const { palette } = this;
    const cell = this.cellFor(column);
    const at = column * 8 + this.scroll;
    this.choosePalette(cell);
    if (this.shiftsPairs && this.hasPairs(cell))
      for (let i = 0; i < 8; i += 2) line[at + i] = line[at + i + 1] = palette[(cell >> (6 - i)) & 3];
    else for (let i = 0; i < 8; i++) line[at + i] = palette[((cell >> (7 - i)) & 1) * 3];
  }

  private choosePalette(cell: number): void {
    const code = (cell >> 8) & 0xff;
    const colour = cell >> 16;
    if (this.mode & CONTROL.extended) {
      const background = BACKGROUND + (code >> 6);
      if (this.multicolour || this.mode & CONTROL.bitmap) this.setPalette(BLACK, BLACK, BLACK, BLACK);
      else this.setPalette(background, background, colour, colour);
    } else if (this.mode & CONTROL.bitmap) {
      if (this.multicolour) this.setPalette(BACKGROUND, code >> 4, code & 15, colour);
      else this.setPalette(code & 15, code & 15, code >> 4, code >> 4);
    } else if (this.multicolour) this.setPalette(BACKGROUND, BACKGROUND + 1, BACKGROUND + 2, colour & 7);
    else this.setPalette(BACKGROUND, BACKGROUND, colour, colour);
  }

  private setPalette(none: number, low: number, high: number, both: number): void {
    const { palette } = this;
    palette[0] = none;
    palette[1] = low;
    palette[2] = high | FOREGROUND;
    palette[3] = both | FOREGROUND;
  }
}
