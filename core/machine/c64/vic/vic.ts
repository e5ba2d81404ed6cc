// The VIC-II, as the 6569 (PAL) and the 6567R8 (NTSC).
//
//   $00-$10  sprite positions     $12  raster, and the line to interrupt at    $18  where the screen and graphics are
//   $11 $16  modes and scrolling  $13 $14  light pen      $19 $1A  interrupts  $1E $1F  collisions     $20-$2E  colours
//   $15 $17 $1B $1C $1D  sprites on, tall, behind, multicolour, wide
//
// This file has the beam, the interrupts and the bus. The chip stands still until `catchUp` is called, and then works
// out whole stretches of a line, in which no register changes. It pulls BA low three cycles before it needs the bus, and
// the processor halts at its next read, not at a write.
import type { Timing } from '../standards';
import { Border } from './border';
import { BAD_LINE, GraphicsFetch, IDLE_ADDRESS } from './graphics-fetch';
import { PixelPipeline } from './pixel-pipeline';
import { CONTROL, FIRST_CELL, INTERRUPT, LAST_CELL, unusedBits, VIC } from './registers';
import { SpriteDma } from './sprite-dma';
import type { VideoMemory } from './video-memory';

const FIRST_TEXT_LINE = 0x30;
const LAST_TEXT_LINE = 0xf7;
const FIRST_REFRESH = 10;
const COLLISION_FLAGS = INTERRUPT.graphicsHit | INTERRUPT.spriteHit;
/** How many lines ahead to look for a sprite that starts. */
const LINES_AHEAD = 32;

/** For each column of two lines, the sprites that hold BA low in it if they are active. */
function spriteWindows({ cyclesPerLine, spriteCheck }: Timing): Uint8Array {
  const windows = new Uint8Array(cyclesPerLine * 2);
  for (let sprite = 0; sprite < 8; sprite++)
    for (let i = 0; i < 5; i++) windows[(spriteCheck + sprite * 2 + i) % cyclesPerLine] |= 1 << sprite;
  return windows.copyWithin(cyclesPerLine, 0);
}

export class Vic {
  /** The cycle from which the interrupt line has been low, or Infinity while it is high. */
  interruptAt = Infinity;
  /** The line and the column within it that were last worked out. */
  line = 0;
  column = 0;
  /** The cycle in which that line began. */
  lineStart = 0;
  readonly registers = new Uint8Array(0x40);
  readonly border = new Border(this.registers);
  readonly fetch: GraphicsFetch;
  readonly pipeline: PixelPipeline;
  private readonly sprites: SpriteDma;
  private readonly windows: Uint8Array;
  private readonly lastColumn: number;
  private flags = 0;
  /** The display was on at some time in the first text line, so this frame has bad lines. */
  private displayed = false;
  /** The light pen's line is low, and it has been latched in this frame. */
  private penLow = false;
  private penLatched = false;

  constructor(
    private readonly timing: Timing,
    readonly memory: VideoMemory,
  ) {
    this.windows = spriteWindows(timing);
    this.lastColumn = timing.cyclesPerLine - 1;
    this.fetch = new GraphicsFetch(this.registers, memory);
    this.sprites = new SpriteDma(timing, this.registers, memory);
    this.pipeline = new PixelPipeline(timing, this.registers, this.fetch, this.sprites, this.border, this);
  }

  /** The counter returns to 0 one cycle late. */
  get raster(): number {
    return this.line === 0 && this.column === 0 ? this.timing.lines - 1 : this.line;
  }

  /** A write to the graphics in memory must wait until the chip has caught up. */
  get looksAtGraphics(): boolean {
    return this.sprites.active !== 0 || this.pipeline.wantsGraphics;
  }

  /** Works out the VIC's half of every cycle up to and including this one. */
  catchUp(cycle: number): void {
    const { lastColumn } = this;
    while (cycle - this.lineStart > lastColumn) {
      if (this.column < lastColumn) this.run(this.column + 1, lastColumn);
      this.startLine();
    }
    const column = (cycle - this.lineStart) | 0;
    if (column > this.column) this.run(this.column + 1, column);
  }

  /** The same with the pixels, which follow a cycle behind. */
  catchUpPixels(cycle: number): void {
    this.catchUp(cycle);
    this.pipeline.runTo(this.column * 8);
  }

  /** The first cycle from this one on in which the processor may read. */
  busFreeAt(cycle: number): number {
    const { windows, sprites } = this;
    for (;;) {
      this.catchUp(cycle);
      let { column } = this;
      if (column >= BAD_LINE.start && column < BAD_LINE.end && this.isBadLine()) column = BAD_LINE.end;
      else while (windows[column] & sprites.active) column++;
      if (column === this.column) return cycle;
      cycle = this.lineStart + column;
    }
  }

  /** BA cannot be low before this cycle unless the chip is written to. */
  nextStall(): number {
    const { windows } = this;
    const { active } = this.sprites;
    const stall = Math.min(this.nextBadLine(), this.nextSpriteStart());
    if (active === 0) return stall;
    let { column } = this;
    while (!(windows[column] & active)) column++;
    return Math.min(stall, this.lineStart + column);
  }

  /** The interrupt line cannot fall before this cycle unless the chip is written to. */
  nextInterrupt(): number {
    const now = this.lineStart + this.column;
    const awaited = this.registers[VIC.mask] & ~this.flags;
    let due = Infinity;
    if (awaited & COLLISION_FLAGS && this.mayCollideAnew())
      due = this.sprites.active || this.pipeline.hasSprites ? now + 1 : this.nextSpriteStart();
    if (awaited & INTERRUPT.pen && this.penLow) due = Math.min(due, this.nextTimeIn(0, 1));
    const line = this.interruptLine();
    if (!(awaited & INTERRUPT.raster) || line >= this.timing.lines) return due;
    return Math.min(due, this.nextTimeIn(line, line === 0 ? 1 : 0));
  }

  /** The next cycle in which the beam is at this place. */
  nextTimeIn(line: number, column: number): number {
    const { cyclesPerLine, lines } = this.timing;
    const cycle = this.lineStart + (line - this.line) * cyclesPerLine + column;
    return cycle > this.lineStart + this.column ? cycle : cycle + lines * cyclesPerLine;
  }

  /** The raster counter stays as it was last read up to this cycle. */
  rasterSteadyUntil(): number {
    return this.lineStart + (this.line === 0 && this.column === 0 ? 0 : this.lastColumn);
  }

  /** Brings the interrupt line up to this cycle. */
  catchUpInterrupts(cycle: number): void {
    this.catchUp(cycle);
    if (this.mayCollideAnew()) this.pipeline.runTo(this.column * 8);
  }

  /** A register's value in this cycle, with no side effect. */
  peek(register: number, cycle: number): number {
    const { registers } = this;
    if (register === VIC.raster || register === VIC.control) {
      // Loops that wait for a line read these all the time.
      if (cycle - this.lineStart > this.lastColumn || this.column === 0) this.catchUp(cycle);
      return register === VIC.raster ? this.raster & 0xff : (registers[register] & 0x7f) | ((this.raster >> 1) & 0x80);
    }
    if (register === VIC.spriteHits || register === VIC.graphicsHits) {
      this.catchUpPixels(cycle);
      return register === VIC.spriteHits ? this.pipeline.collisions.sprites : this.pipeline.collisions.graphics;
    }
    if (register !== VIC.flags && register !== VIC.penX && register !== VIC.penY)
      return registers[register] | unusedBits(register);
    this.catchUpInterrupts(cycle);
    return register === VIC.flags ? this.flags | (this.interruptAt > cycle ? 0x70 : 0xf0) : registers[register];
  }

  read(register: number, cycle: number): number {
    const value = this.peek(register, cycle);
    if (register !== VIC.spriteHits && register !== VIC.graphicsHits) return value;
    // The register is held at 0 for the next eight pixels.
    const { pipeline } = this;
    pipeline.runTo(this.column * 8 + 8);
    if (register === VIC.spriteHits) pipeline.collisions.sprites = 0;
    else pipeline.collisions.graphics = 0;
    return value;
  }

  write(register: number, value: number, cycle: number): void {
    const { registers } = this;
    const old = registers[register];
    if (register === VIC.flags || register === VIC.mask) this.catchUpInterrupts(cycle);
    else if (
      register === VIC.penX ||
      register === VIC.penY ||
      register === VIC.spriteHits ||
      register === VIC.graphicsHits
    )
      return;
    else this.catchUp(cycle);
    const oldLine = this.interruptLine();
    if (register === VIC.control) this.fetch.controlChanges(this.column);
    registers[register] = value;
    if (value !== old) this.pipeline.changed(register, old, this.column);
    if (register > VIC.mask) return;
    if (register < VIC.spriteXHigh && register & 1) this.sprites.moveY(register >> 1, old, value);
    else if (register === VIC.tall) this.sprites.setTall(value, this.column);
    else if (register === VIC.flags) this.flags &= ~value;
    else if (register === VIC.control && this.line === FIRST_TEXT_LINE && value & CONTROL.displayOn)
      this.displayed = true;
    // The comparison fires when it becomes true. A write in the counter's last cycle on a line comes too late for it.
    const late = (this.column === this.lastColumn && this.line !== this.timing.lines - 1) || this.raster !== this.line;
    if (oldLine !== this.raster && this.interruptLine() === this.raster && !late) this.flags |= INTERRUPT.raster;
    this.raise(0, cycle + 1);
  }

  /** The light pen's line has this level after a cycle. A fall latches the beam's place, once in a frame. */
  setPen(low: boolean, cycle: number): void {
    if (low === this.penLow) return;
    this.catchUp(cycle);
    this.penLow = low;
    if (!low) return;
    const { firstX, lastX, repeatedX, lines } = this.timing;
    const wraps = this.column === this.lastColumn;
    const [line, column] = wraps ? [(this.line + 1) % lines, 0] : [this.line, this.column + 1];
    const x = (firstX + column * 8) % (lastX + 1);
    if (line === lines - 1 && column > 0) this.penLatched = true;
    const repeated = column * 8 + firstX > lastX && x > repeatedX;
    this.latchPen((repeated ? x - 8 : x) / 2 + 2, line === 0 && column === 0 ? lines - 1 : line, cycle + 1);
  }

  /** What the VIC has read in the first half of this cycle, which an address with no chip behind it reads as. */
  lastFetched(cycle: number): number {
    this.catchUp(cycle);
    const { column, memory } = this;
    if (column >= FIRST_CELL && column <= LAST_CELL) return this.fetch.lastFetched(column);
    const isRefresh = column >= FIRST_REFRESH && column < FIRST_CELL;
    if (isRefresh) return memory.read(IDLE_ADDRESS - ((this.line * 5 + column - FIRST_REFRESH) & 0xff));
    const address = this.sprites.firstHalfAddress(column);
    return memory.read(address < 0 ? IDLE_ADDRESS : address);
  }

  collided(flag: number, pixel: number): void {
    this.raise(flag, this.lineStart + (pixel >> 3) + 1);
  }

  private mayCollideAnew(): boolean {
    const { collisions } = this.pipeline;
    return collisions.sprites === 0 || collisions.graphics === 0;
  }

  private startLine(): void {
    this.pipeline.endLine(this.line);
    this.fetch.startLine();
    this.lineStart += this.lastColumn + 1;
    this.column = -1;
    const line = (this.line = this.line + 1 === this.timing.lines ? 0 : this.line + 1);
    if (line === 0) this.fetch.startFrame();
    else if (line === this.interruptLine()) this.raise(INTERRUPT.raster, this.lineStart);
    if (line === FIRST_TEXT_LINE) this.displayed = (this.registers[VIC.control] & CONTROL.displayOn) !== 0;
  }

  private run(from: number, to: number): void {
    const { line, border } = this;
    this.column = to;
    if (line === 0 && from <= 1 && to >= 1) this.startFrame();
    border.run(line, from, to);
    this.fetch.run(from, to, this.isBadLine(), this.pipeline.wantsGraphics, border.blankFrom);
    this.sprites.run(line, from, to);
  }

  private startFrame(): void {
    if (this.interruptLine() === 0) this.raise(INTERRUPT.raster, this.lineStart + 1);
    this.penLatched = false;
    if (this.penLow) this.latchPen(this.timing.firstX / 2 + 9, 0, this.lineStart + 1);
  }

  private latchPen(x: number, line: number, cycle: number): void {
    if (this.penLatched) return;
    this.penLatched = true;
    this.registers[VIC.penX] = x;
    this.registers[VIC.penY] = line;
    this.raise(INTERRUPT.pen, cycle);
  }

  private isBadLine(): boolean {
    const { line } = this;
    const scrolled = ((line ^ this.registers[VIC.control]) & 7) === 0;
    return scrolled && this.displayed && line >= FIRST_TEXT_LINE && line <= LAST_TEXT_LINE;
  }

  private nextBadLine(): number {
    const { cyclesPerLine, lines } = this.timing;
    const scroll = this.registers[VIC.control] & 7;
    let line = Math.max(this.column < BAD_LINE.end ? this.line : this.line + 1, FIRST_TEXT_LINE);
    line += (scroll - line) & 7;
    if (line > LAST_TEXT_LINE || (this.line > FIRST_TEXT_LINE && !this.displayed))
      line = lines + FIRST_TEXT_LINE + scroll;
    return this.lineStart + (line - this.line) * cyclesPerLine + BAD_LINE.start;
  }

  /** No sprite starts before this cycle. */
  private nextSpriteStart(): number {
    const { cyclesPerLine, spriteCheck, lines } = this.timing;
    const { byLine, active } = this.sprites;
    const enabled = this.registers[VIC.sprites];
    if (enabled === 0) return Infinity;
    if (this.column === spriteCheck && byLine[this.line & 0xff] & enabled & ~active)
      return this.lineStart + spriteCheck + 1;
    let line = this.column < spriteCheck ? this.line : this.line + 1;
    const last = Math.min(lines, this.line + (active ? 2 : LINES_AHEAD));
    while (line < last && !(byLine[line & 0xff] & enabled)) line++;
    return this.lineStart + (line - this.line) * cyclesPerLine + spriteCheck;
  }

  private interruptLine(): number {
    return this.registers[VIC.raster] | ((this.registers[VIC.control] & 0x80) << 1);
  }

  private raise(flag: number, cycle: number): void {
    const mask = this.registers[VIC.mask];
    this.flags |= flag;
    if (!(this.flags & mask)) this.interruptAt = Infinity;
    else if (cycle < this.interruptAt && (flag === 0 || flag & mask)) this.interruptAt = cycle;
  }
}
