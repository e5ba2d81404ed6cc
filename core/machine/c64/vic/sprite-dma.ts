// The fetching of the eight sprites. One takes three bytes a line until it has had 63; a tall one takes each row twice.
// MC counts a sprite's bytes, and MCBASE holds it from line to line.
import type { Timing } from '../standards';
import { BUS_DELAY, IDLE_ADDRESS } from './graphics-fetch';
import { VIC } from './registers';
import type { VideoMemory } from './video-memory';

const LAST_OFFSET = 63;
const POINTERS = 0x3f8;
const ROW_COLUMN = 15;
const ALTERNATION_COLUMN = 55;

/** The column in which a sprite's pointer is read. Its data follows in this one and the next. */
export const pointerColumn = ({ spriteCheck, cyclesPerLine }: Timing, sprite: number): number =>
  (spriteCheck + BUS_DELAY + sprite * 2) % cyclesPerLine;

export class SpriteDma {
  /** One bit for each sprite that is being fetched, and for each that may be shown. */
  active = 0;
  displayed = 0;
  /** The 24 bits that each has fetched last. */
  readonly rows = new Int32Array(8);
  /** For each value of a line's low byte, the sprites whose Y it is. */
  readonly byLine = new Uint8Array(256);
  /** The sprites that move on to a new row at the next line. */
  private advancing = 0xff;
  /** Sprite 0 was started too late to have the bus for its first byte. */
  private late = false;
  private readonly mc = new Uint8Array(8);
  private readonly mcBase = new Uint8Array(8);
  /** The column in which each sprite's fetch ends. */
  private readonly fetchedIn: Uint8Array;
  private readonly check: number;

  constructor(
    private readonly timing: Timing,
    private readonly registers: Uint8Array,
    private readonly memory: VideoMemory,
  ) {
    this.byLine[0] = 0xff;
    this.check = timing.spriteCheck;
    this.fetchedIn = this.mc.map((_, sprite) => (pointerColumn(timing, sprite) + 1) % timing.cyclesPerLine);
  }

  moveY(sprite: number, from: number, to: number): void {
    this.byLine[from] &= ~(1 << sprite);
    this.byLine[to] |= 1 << sprite;
  }

  /** A sprite that stops being tall moves on. In the column before it does, that garbles its counter ("sprite crunch"). */
  setTall(tall: number, column: number): void {
    const { mc, mcBase } = this;
    const crunched = column === ROW_COLUMN - 1 ? ~tall & ~this.advancing & 0xff : 0;
    for (let sprite = 0; crunched >> sprite; sprite++)
      if (crunched & (1 << sprite))
        mc[sprite] = (mcBase[sprite] & mc[sprite] & 0x2a) | ((mcBase[sprite] | mc[sprite]) & 0x15);
    this.advancing |= ~tall & 0xff;
  }

  /** Works out some columns of a line. */
  run(line: number, from: number, to: number): void {
    const { check, registers } = this;
    const starting = this.byLine[line & 0xff] & registers[VIC.sprites];
    if ((starting | this.active | this.displayed) === 0) return;
    if (from < ROW_COLUMN) this.fetch(from, to < ROW_COLUMN ? to : ROW_COLUMN);
    if (from <= ROW_COLUMN && to >= ROW_COLUMN) this.nextRow();
    if (to < check) return;
    if (from <= check + 1 && starting & ~this.active) this.start(starting & ~this.active, from > check);
    if (from <= ALTERNATION_COLUMN && to >= ALTERNATION_COLUMN) this.advancing ^= registers[VIC.tall] & this.active;
    if (to < check + BUS_DELAY) return;
    if (from <= check + BUS_DELAY) {
      for (let sprite = 0; sprite < 8; sprite++) this.mc[sprite] = this.mcBase[sprite];
      this.displayed = (this.displayed | starting) & this.active;
    }
    this.fetch(from > check ? from : check, to);
  }

  /** What the VIC reads in the first half of a column that belongs to a sprite, or -1 in any other. */
  firstHalfAddress(column: number): number {
    for (let sprite = 0; sprite < 8; sprite++) {
      if (column === pointerColumn(this.timing, sprite)) return this.pointerAddress(sprite);
      if (column !== this.fetchedIn[sprite] || !(this.active & (1 << sprite))) continue;
      return (this.memory.read(this.pointerAddress(sprite)) << 6) | ((this.mc[sprite] - 2) & LAST_OFFSET);
    }
    return -1;
  }

  /** A sprite that is not being fetched still takes in what is on the bus, and may show it in its first line. */
  private start(sprites: number, late: boolean): void {
    for (let sprite = 0; sprite < 8; sprite++) {
      if (!(sprites & (1 << sprite))) continue;
      this.mcBase[sprite] = 0;
      this.rows[sprite] = 0xff00ff | (this.memory.read(IDLE_ADDRESS) << 8);
    }
    this.late = late && (sprites & 1) !== 0;
    this.active |= sprites;
    this.advancing |= sprites;
  }

  private nextRow(): void {
    const moving = this.active & this.advancing;
    for (let sprite = 0; moving >> sprite; sprite++) {
      if (!(moving & (1 << sprite))) continue;
      this.mcBase[sprite] = this.mc[sprite];
      if (this.mc[sprite] === LAST_OFFSET) this.active &= ~(1 << sprite);
    }
  }

  private pointerAddress(sprite: number): number {
    return ((this.registers[VIC.memory] & 0xf0) << 6) | POINTERS | sprite;
  }

  private fetch(from: number, to: number): void {
    const { active, memory, fetchedIn } = this;
    for (let sprite = 0; active >> sprite; sprite++) {
      if (!(active & (1 << sprite)) || fetchedIn[sprite] < from || fetchedIn[sprite] > to) continue;
      const block = memory.read(this.pointerAddress(sprite)) << 6;
      const mc = this.mc[sprite];
      const first = sprite === 0 && this.late ? 0xff : memory.read(block | mc);
      const second = memory.read(block | ((mc + 1) & LAST_OFFSET));
      this.rows[sprite] = (first << 16) | (second << 8) | memory.read(block | ((mc + 2) & LAST_OFFSET));
      this.mc[sprite] = (mc + 3) & LAST_OFFSET;
      if (sprite === 0) this.late = false;
    }
  }
}
