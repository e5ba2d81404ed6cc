// The counters that walk through the screen, and the fetches of text and graphics. The names are those of Christian
// Bauer's article on the VIC-II: VC counts the screen's cells, RC the rows within a cell, and VMLI the cells of a line.
//
// On a bad line the VIC takes the bus and reads 40 screen codes and colours. On every line it reads 40 bytes of
// graphics; while it is idle, all from one address.
import { CONTROL, FIRST_CELL, LAST_CELL, VIC } from './registers';
import type { VideoMemory } from './video-memory';

/** BA is low in these columns of a bad line, up to but not including `end`. */
export const BAD_LINE = { start: 11, end: 54 } as const;
/** The bus is the VIC's only after BA has been low for this many cycles. */
export const BUS_DELAY = 3;
export const IDLE_ADDRESS = 0x3fff;
/** Extended colour mode holds two address lines low. */
const EXTENDED_MASK = 0x39ff;
const ROW_START = 13;
const ROW_END = 57;

export class GraphicsFetch {
  /** For each column of this line: the byte of graphics, the screen code times 256, and the colour times 65536. */
  readonly cells = new Int32Array(LAST_CELL + 1);
  /** The last cell before this line, whose colours stay when there are no graphics. */
  carried = 0;
  /** What the halted processor has on the data bus. It is taken for a colour until the bus is the VIC's. */
  processorByte = 0;
  idle = true;
  vc = 0;
  rc = 0;
  private vcBase = 0;
  private vmli = 0;
  /** The screen codes and colours of the last bad line, in the form of `cells`. */
  private readonly matrix = new Int32Array(42);
  /** The column since which this line has been bad, or -1. */
  private badSince = -1;
  /** The last column of this line whose fetch was an idle one. */
  private idleUpTo = -1;
  /** $D011 before the last write, and the column that still feels its bitmap bit, or -1. */
  private oldControl = 0;
  private oldControlAt = -1;

  constructor(
    private readonly registers: Uint8Array,
    private readonly memory: VideoMemory,
  ) {}

  startFrame(): void {
    this.vc = this.vcBase = 0;
  }

  startLine(): void {
    this.badSince = this.idleUpTo = this.oldControlAt = -1;
    this.carried = this.cells[LAST_CELL] & ~0xff;
  }

  /** Before $D011 is written in a column. */
  controlChanges(column: number): void {
    this.oldControl = this.registers[VIC.control];
    this.oldControlAt = column + 1;
  }

  /** Works out some columns of a line. The cells are filled only if they are `wanted`, and are blank from `blankFrom`. */
  run(from: number, to: number, bad: boolean, wanted: boolean, blankFrom: number): void {
    // The first half of a cycle is over when the VIC finds that the line is bad.
    if (this.idle) this.idleUpTo = bad ? from : to;
    if (!bad) this.badSince = -1;
    else if (this.badSince < 0) this.badSince = from;
    if (bad) this.idle = false;
    if (from <= ROW_START && to >= ROW_START) {
      this.vc = this.vcBase;
      this.vmli = 0;
      if (bad) this.rc = 0;
    }
    if (to > ROW_START && from <= LAST_CELL) {
      const start = from > FIRST_CELL ? from : FIRST_CELL;
      const first = start > this.idleUpTo ? start : this.idleUpTo + 1;
      const last = to < LAST_CELL ? to : LAST_CELL;
      if (bad) this.fetchMatrix(from < FIRST_CELL ? FIRST_CELL - 1 : from, to < LAST_CELL ? to : LAST_CELL - 1, first);
      if (wanted) this.fetchCells(start, first, last, blankFrom);
      if (last >= first) {
        this.vc = (this.vc + last - first + 1) & 0x3ff;
        this.vmli += last - first + 1;
      }
    }
    if (from <= ROW_END && to >= ROW_END) this.endRow(bad, to);
  }

  /** The byte of graphics that was fetched in the last column worked out. */
  lastFetched(column: number): number {
    return this.memory.read(column <= this.idleUpTo ? this.idleAddress() : this.addressIn(column, -1));
  }

  private endRow(bad: boolean, to: number): void {
    if (this.rc === 7) {
      this.vcBase = this.vc;
      this.idle = !bad;
      if (!bad) this.idleUpTo = to;
    }
    if (!this.idle) this.rc = (this.rc + 1) & 7;
  }

  /** What is read in one column is for the graphics of the next. `first` is the first that the counters move on for. */
  private fetchMatrix(from: number, to: number, first: number): void {
    const { memory, matrix, vc, vmli } = this;
    const screen = (this.registers[VIC.memory] & 0xf0) << 6;
    const ownedFrom = Math.max(this.badSince, BAD_LINE.start) + BUS_DELAY;
    for (let column = from; column <= to; column++) {
      const ahead = column + 1 - first;
      const cell = (vc + ahead) & 0x3ff;
      matrix[vmli + ahead] =
        column < ownedFrom
          ? 0xff00 | ((this.processorByte & 15) << 16)
          : (memory.read(screen | cell) << 8) | (memory.colours[cell] << 16);
    }
  }

  private fetchCells(start: number, first: number, last: number, blankFrom: number): void {
    const { cells, memory, matrix, vmli } = this;
    const shown = last < blankFrom ? last : blankFrom - 1;
    let column = start;
    if (column < first && column <= shown) {
      const byte = memory.read(this.idleAddress());
      while (column < first && column <= shown) cells[column++] = byte;
    }
    if (column > this.oldControlAt && column <= shown) {
      this.fetchInOneMode(column, shown, first);
      column = shown + 1;
    }
    for (; column <= shown; column++)
      cells[column] = matrix[vmli + column - first] | memory.read(this.addressIn(column, column - first));
    for (; column <= last; column++) cells[column] = column > FIRST_CELL ? cells[column - 1] & ~0xff : this.carried;
  }

  /** What `address` gives for each of these columns, with all that they share worked out once. */
  private fetchInOneMode(from: number, to: number, first: number): void {
    const { cells, memory, matrix, rc } = this;
    const control = this.registers[VIC.control];
    const mask = this.idleAddress();
    const isBitmap = (control & CONTROL.bitmap) !== 0;
    const base = ((this.registers[VIC.memory] & (isBitmap ? 0x08 : 0x0e)) << 10) | rc;
    const [vc, vmli] = [this.vc - first, this.vmli - first];
    for (let column = from; column <= to; column++) {
      const cell = matrix[vmli + column];
      const row = isBitmap ? (vc + column) & 0x3ff : (cell >> 8) & 0xff;
      cells[column] = cell | memory.read((base | (row << 3)) & mask);
    }
  }

  private idleAddress(): number {
    return this.registers[VIC.control] & CONTROL.extended ? EXTENDED_MASK : IDLE_ADDRESS;
  }

  private addressIn(column: number, ahead: number): number {
    const control = this.registers[VIC.control];
    if (column !== this.oldControlAt || !((control ^ this.oldControl) & CONTROL.bitmap))
      return this.address(control, ahead);
    // As the mode changes, bitmap mode lasts a cycle longer. An address that moves from RAM into the character ROM keeps
    // its low byte, which the RAM's latch has taken already ("videomode" and "modesplit" show both).
    const before = this.address(this.oldControl, ahead);
    const after = this.address(control, ahead);
    if (this.memory.isRom(after) && !this.memory.isRom(before)) return (after & 0x3f00) | (before & 0xff);
    return this.address(control | CONTROL.bitmap, ahead);
  }

  private address(control: number, ahead: number): number {
    const pointers = this.registers[VIC.memory];
    const address =
      control & CONTROL.bitmap
        ? ((pointers & 0x08) << 10) | (((this.vc + ahead) & 0x3ff) << 3)
        : ((pointers & 0x0e) << 10) | ((this.matrix[this.vmli + ahead] & 0xff00) >> 5);
    return (control & CONTROL.extended ? address & EXTENDED_MASK : address) | this.rc;
  }
}
