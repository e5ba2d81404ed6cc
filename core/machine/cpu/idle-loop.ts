// Finds loops in which a processor only waits, and leaps over their turns.
//
// Now and then it follows the processor on the exact core. If that comes back to the same registers and the same
// memory, and the board says that every chip which it touched on the way holds still, then each further turn is the
// same until a chip moves or an interrupt comes. Leaping over whole turns leaves the very machine that running them
// would. Nothing here is state: the processor does the same without it.
import type { Board, MemoryMap } from './types';

/** What it needs of the processor. */
interface Processor {
  readonly a: number;
  readonly x: number;
  readonly y: number;
  readonly s: number;
  readonly p: number;
  readonly pc: number;
  readonly irqDue: number;
  readonly nmiDue: number;
  readonly stallDue: number;
  readonly map: MemoryMap;
  readonly board: Board;
  clock: number;
  startedAt: number;
  overflowWrittenAt: number;
}

const INTERRUPTS_OFF = 0x04;
/** The cycles between two searches. They grow while none succeeds. */
const PAUSE = { least: 64, most: 4096 };
const MOST_WRITES = 96;

const registersOf = ({ a, x, y, s }: Processor): number => (a << 24) | (x << 16) | (y << 8) | s;

export class IdleLoop {
  /** A search is under way, and must be told of every access. */
  searching = false;
  /** The cycle from which the processor should call `visit`. */
  dueAt = 0;
  /** The cycles of one turn, or 0 if the processor is in no known loop. */
  private period = 0;
  /** From this cycle on, a chip that the loop touches may answer otherwise. */
  private steadyUntil = 0;
  private pause = PAUSE.least;
  private start = 0;
  private giveUpAt = 0;
  private registers = 0;
  private place = 0;
  private interruptible = false;
  private writesOverflow = false;
  /** For each write to RAM during the search, its place in memory times 256 plus what it replaced. */
  private readonly writes = new Int32Array(MOST_WRITES);
  private writeCount = 0;

  constructor(private readonly cpu: Processor) {}

  /** The cycle before which the processor is known to stay in its loop. */
  get until(): number {
    if (this.period === 0) return 0;
    const { steadyUntil } = this;
    const { irqDue } = this.cpu;
    return this.interruptible && irqDue < steadyUntil ? irqDue : steadyUntil;
  }

  /** Something has happened that the loop did not reckon with. */
  forget(): void {
    if (this.period > 0) this.pause = PAUSE.least;
    this.searching = false;
    this.period = 0;
    this.dueAt = this.cpu.board.beginIdleSearch ? this.cpu.clock + this.pause : Infinity;
  }

  /** What the loop has touched holds still only before this cycle. */
  limit(cycle: number): void {
    if (cycle < this.steadyUntil) this.steadyUntil = cycle;
  }

  /** During a search, before a write to plain memory. */
  noteWrite(offset: number): void {
    if (this.writeCount === MOST_WRITES) return this.limit(0);
    for (let i = 0; i < this.writeCount; i++) if (this.writes[i] >> 8 === offset) return;
    this.writes[this.writeCount++] = (offset << 8) | this.cpu.map.memory[offset];
  }

  /** Between two instructions, from `dueAt` on. It leaps no further than `limit`. */
  visit(limit: number): void {
    if (this.searching) this.compare();
    else if (this.period === 0) return this.search();
    if (this.period > 0) this.leap(limit);
  }

  private search(): void {
    const { cpu } = this;
    this.searching = true;
    this.start = cpu.clock;
    this.giveUpAt = cpu.clock + (cpu.board.beginIdleSearch?.() ?? 0);
    this.steadyUntil = Math.min(cpu.stallDue, cpu.nmiDue);
    this.registers = registersOf(cpu);
    this.place = (cpu.pc << 8) | cpu.p;
    this.interruptible = false;
    this.writeCount = 0;
  }

  private compare(): void {
    const { cpu } = this;
    if (!(cpu.p & INTERRUPTS_OFF)) this.interruptible = true;
    if (cpu.clock > this.giveUpAt || cpu.clock >= this.steadyUntil) {
      this.pause = Math.min(this.pause * 2, PAUSE.most);
      return this.forget();
    }
    if (cpu.clock === this.start || ((cpu.pc << 8) | cpu.p) !== this.place || registersOf(cpu) !== this.registers)
      return;
    const { memory } = cpu.map;
    for (let i = 0; i < this.writeCount; i++) if (memory[this.writes[i] >> 8] !== (this.writes[i] & 0xff)) return;
    this.searching = false;
    this.period = cpu.clock - this.start;
    this.writesOverflow = cpu.overflowWrittenAt >= this.start;
  }

  private leap(limit: number): void {
    const { cpu, period, until } = this;
    if (cpu.clock >= until) return this.forget();
    // The last instructions are left to run, so that the processor meets whatever ends the loop by itself.
    const wanted = Math.min(until - 8, limit);
    const target = wanted - cpu.clock > period ? (cpu.board.beforeLeap?.(wanted) ?? wanted) : wanted;
    const cycles = (Math.ceil((target - cpu.clock) / period) - 1) * period;
    if (cycles > 0) {
      cpu.clock += cycles;
      cpu.startedAt += cycles;
      if (this.writesOverflow) cpu.overflowWrittenAt += cycles;
    }
    this.dueAt = target < wanted ? cpu.clock : Math.min(until, limit);
  }
}
