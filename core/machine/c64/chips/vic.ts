// The VIC-II as the processor feels it: the raster counter, its interrupt, and the cycles it takes for itself.
// It draws nothing, so sprites never collide and the light pen never fires.
//
//   $11  bit 7 raster bit 8, bit 4 display on, bits 0-2 vertical scroll      $12  raster, and the line to interrupt at
//   $01-$0F odd  sprite Y      $15  sprites on      $17  doubled height      $19 $1A  interrupt flags and mask
//
// The VIC pulls BA low three cycles before it needs the bus. The processor halts at its next read, not at a write.
import type { Timing } from '../standards';
import { SpriteDma } from './sprite-dma';

export const VIC = { control: 0x11, raster: 0x12, sprites: 0x15, doubled: 0x17, memory: 0x18, flags: 0x19, mask: 0x1a };

const DISPLAY_ON = 0x10;
const RASTER_FLAG = 0x01;
const FIRST_TEXT_LINE = 0x30;
const LAST_TEXT_LINE = 0xf7;
/** Cycles within a line, counted from 0. */
const BAD_LINE_START = 11;
const BAD_LINE_END = 54;
const SPRITE_ROW_CYCLE = 15;
const SPRITE_DOUBLING_CYCLE = 55;

/** Bits with no latch behind them read as 1. */
function unusedBits(register: number): number {
  if (register >= 0x2f) return 0xff;
  if (register >= 0x20 || register === VIC.mask) return 0xf0;
  if (register === 0x16) return 0xc0;
  return register === VIC.memory ? 0x01 : 0;
}

/** For each cycle of a line, the sprites that hold BA low in it if they are active. */
function spriteWindows({ cyclesPerLine, spriteCheck }: Timing): Uint8Array {
  const windows = new Uint8Array(cyclesPerLine);
  for (let sprite = 0; sprite < 8; sprite++)
    for (let i = 0; i < 5; i++) windows[(spriteCheck + sprite * 2 + i) % cyclesPerLine] |= 1 << sprite;
  return windows;
}

export class Vic {
  /** The cycle from which the interrupt line has been low, or Infinity while it is high. */
  interruptAt = Infinity;
  /** The line and the cycle within it that were last worked out. */
  line = 0;
  column = 0;
  private lineStart = 0;
  private readonly registers = new Uint8Array(0x40);
  private readonly sprites = new SpriteDma();
  private readonly windows: Uint8Array;
  private flags = 0;
  /** The display was on at some time in the first text line, so this frame has bad lines. */
  private displayed = false;

  constructor(private readonly timing: Timing) {
    this.windows = spriteWindows(timing);
  }

  /** The counter returns to 0 one cycle late. */
  get raster(): number {
    return this.line === 0 && this.column === 0 ? this.timing.lines - 1 : this.line;
  }

  /** Works out the VIC's half of every cycle up to and including this one. */
  catchUp(cycle: number): void {
    const { cyclesPerLine, lines } = this.timing;
    while (cycle - this.lineStart >= cyclesPerLine) {
      this.moveTo(cyclesPerLine - 1);
      this.lineStart += cyclesPerLine;
      this.column = 0;
      this.line = this.line + 1 === lines ? 0 : this.line + 1;
      if (this.line === FIRST_TEXT_LINE) this.displayed = (this.registers[VIC.control] & DISPLAY_ON) !== 0;
      if (this.line !== 0 && this.line === this.interruptLine()) this.raise(this.lineStart);
    }
    this.moveTo((cycle - this.lineStart) | 0);
  }

  /** The first cycle from this one on in which the processor may read. */
  busFreeAt(cycle: number): number {
    for (;;) {
      this.catchUp(cycle);
      if (this.column >= BAD_LINE_START && this.column < BAD_LINE_END && this.isBadLine())
        cycle = this.lineStart + BAD_LINE_END;
      else if (this.windows[this.column] & this.sprites.active) cycle++;
      else return cycle;
    }
  }

  /** BA cannot be low before this cycle unless the chip is written to. */
  nextStall(): number {
    const { cyclesPerLine, spriteCheck } = this.timing;
    const { active } = this.sprites;
    let stall = this.nextBadLine();
    if (this.registers[VIC.sprites]) {
      const check = this.column <= spriteCheck ? Math.max(spriteCheck, this.column + 1) : spriteCheck + cyclesPerLine;
      stall = Math.min(stall, this.lineStart + check);
    }
    if (active === 0) return stall;
    let column = this.column;
    while (!(this.windows[column % cyclesPerLine] & active)) column++;
    return Math.min(stall, this.lineStart + column);
  }

  /** The interrupt line cannot fall before this cycle unless the chip is written to. */
  nextInterrupt(): number {
    const { cyclesPerLine, lines } = this.timing;
    const line = this.interruptLine();
    if (!(this.registers[VIC.mask] & RASTER_FLAG) || this.flags & RASTER_FLAG || line >= lines) return Infinity;
    const cycle = this.lineStart + (line - this.line) * cyclesPerLine + (line === 0 ? 1 : 0);
    return cycle > this.lineStart + this.column ? cycle : cycle + lines * cyclesPerLine;
  }

  read(register: number): number {
    switch (register) {
      case VIC.control:
        return (this.registers[register] & 0x7f) | ((this.raster >> 1) & 0x80);
      case VIC.raster:
        return this.raster & 0xff;
      case VIC.flags:
        return this.flags | (this.interruptAt === Infinity ? 0x70 : 0xf0);
      case 0x13:
      case 0x14:
      case 0x1e:
      case 0x1f:
        return 0;
      default:
        return this.registers[register] | unusedBits(register);
    }
  }

  write(register: number, value: number): void {
    const nextCycle = this.lineStart + this.column + 1;
    const oldLine = this.interruptLine();
    this.registers[register] = value;
    if (register === VIC.flags) this.flags &= ~value;
    if (register === VIC.doubled) this.sprites.setDoubled(value, this.column === SPRITE_ROW_CYCLE - 1);
    if (register === VIC.control && this.line === FIRST_TEXT_LINE && value & DISPLAY_ON) this.displayed = true;
    // The comparison fires when it becomes true. A write in the counter's last cycle on a line comes too late for it.
    const lastCycle = this.column === this.timing.cyclesPerLine - 1 && this.line !== this.timing.lines - 1;
    const late = lastCycle || this.raster !== this.line;
    if (oldLine !== this.raster && this.interruptLine() === this.raster && !late) this.flags |= RASTER_FLAG;
    this.driveInterrupt(nextCycle);
  }

  private moveTo(column: number): void {
    const from = this.column;
    if (column <= from) return;
    this.column = column;
    if (from === 0 && this.line === 0 && this.interruptLine() === 0) this.raise(this.lineStart + 1);
    if ((this.registers[VIC.sprites] | this.sprites.active) === 0) return;
    const check = this.timing.spriteCheck;
    if (from < SPRITE_ROW_CYCLE && column >= SPRITE_ROW_CYCLE) this.sprites.nextRow();
    if (from <= check && column >= check) this.sprites.start(this.spritesOnLine());
    if (from < SPRITE_DOUBLING_CYCLE && column >= SPRITE_DOUBLING_CYCLE)
      this.sprites.alternate(this.registers[VIC.doubled]);
  }

  private spritesOnLine(): number {
    let sprites = 0;
    for (let sprite = 0; sprite < 8; sprite++)
      if (this.registers[sprite * 2 + 1] === (this.line & 0xff)) sprites |= 1 << sprite;
    return sprites & this.registers[VIC.sprites];
  }

  private isBadLine(): boolean {
    const { line } = this;
    const scrolled = ((line ^ this.registers[VIC.control]) & 7) === 0;
    return scrolled && this.displayed && line >= FIRST_TEXT_LINE && line <= LAST_TEXT_LINE;
  }

  private nextBadLine(): number {
    const { cyclesPerLine, lines } = this.timing;
    const scroll = this.registers[VIC.control] & 7;
    let line = Math.max(this.column < BAD_LINE_END ? this.line : this.line + 1, FIRST_TEXT_LINE);
    line += (scroll - line) & 7;
    if (line > LAST_TEXT_LINE || (this.line > FIRST_TEXT_LINE && !this.displayed))
      line = lines + FIRST_TEXT_LINE + scroll;
    return this.lineStart + (line - this.line) * cyclesPerLine + BAD_LINE_START;
  }

  private interruptLine(): number {
    return this.registers[VIC.raster] | ((this.registers[VIC.control] & 0x80) << 1);
  }

  private raise(cycle: number): void {
    this.flags |= RASTER_FLAG;
    this.driveInterrupt(cycle);
  }

  private driveInterrupt(cycle: number): void {
    this.interruptAt = this.flags & this.registers[VIC.mask] ? Math.min(this.interruptAt, cycle) : Infinity;
  }
}
