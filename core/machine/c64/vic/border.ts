// The two flip-flops that make the border. Each changes only when the beam meets an edge that the registers name at
// that moment, so a program that moves the edge past the beam keeps the border open.
import { CONTROL, CONTROL_2, LONGEST_LINE, VIC } from './registers';

/** For 38 and 40 columns: the column in which an edge is looked for, and the pixel from which it shows. */
const LEFT = { column: [17, 16], pixel: [135, 128] };
const RIGHT = { column: [55, 56], pixel: [439, 448] };
/** For 24 and 25 rows. */
const TOP = [55, 51];
const BOTTOM = [247, 251];

export class Border {
  /** The vertical flip-flop blanks the graphics from this column of the line on. */
  blankFrom = 0;
  /** The pixels of this line between which the border is open. */
  opensAt = LONGEST_LINE;
  closesAt = LONGEST_LINE;
  private closed = true;
  /** The bottom edge has been met, and the vertical flip-flop follows at the left edge or the next line. */
  private bottomMet = true;

  constructor(private readonly registers: Uint8Array) {}

  /** Works out some columns of a line. */
  run(line: number, from: number, to: number): void {
    const control = this.registers[VIC.control];
    const rows = control & CONTROL.rows25 ? 1 : 0;
    const columns = this.registers[VIC.control2] & CONTROL_2.columns40 ? 1 : 0;
    if (line === BOTTOM[rows]) this.bottomMet = true;
    else if (line === TOP[rows] && control & CONTROL.displayOn) {
      this.bottomMet = false;
      this.blankFrom = LONGEST_LINE;
    }
    if (from === 0) {
      this.blankFrom = this.bottomMet ? 0 : LONGEST_LINE;
      this.opensAt = this.closed ? LONGEST_LINE : 0;
      this.closesAt = LONGEST_LINE;
    }
    const left = LEFT.column[columns];
    if (from <= left && to >= left) {
      if (this.bottomMet) this.blankFrom = Math.min(this.blankFrom, left);
      else if (this.closed) {
        this.closed = false;
        this.opensAt = LEFT.pixel[columns];
      }
    }
    if (from <= RIGHT.column[columns] && to >= RIGHT.column[columns] && !this.closed) {
      this.closed = true;
      this.closesAt = RIGHT.pixel[columns];
    }
  }
}
