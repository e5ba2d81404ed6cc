// Finds loops in which a processor only waits, and leaps over their turns.
//
// Now and then it marks where the processor is. If that comes back there with the same registers and the same RAM,
// and the board says that every chip which it touched on the way holds still, then each further turn is the same
// until a chip moves or an interrupt comes. Leaping over whole turns leaves the very machine that running them
// would. Nothing here is state: the processor does the same without it.
import { LOOP_START, type Board, type Hooks } from './types';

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
  readonly hooks: Hooks;
  readonly board: Board;
  clock: number;
  startedAt: number;
  overflowWrittenAt: number;
}

const INTERRUPTS_OFF = 0x04;
/** The cycles between two searches. They grow while none succeeds. */
const PAUSE = { least: 64, most: 4096 };

const registersOf = ({ a, x, y, s }: Processor): number => (a << 24) | (x << 16) | (y << 8) | s;

export class IdleLoop {
  /** A search is under way, and must be told of every access to a chip. */
  searching = false;
  /** The processor has had its interrupts on at some time in the search. */
  interruptible = false;
  /** The cycle from which the processor should call `visit`. During a search it calls after each piece that it runs. */
  dueAt = 0;
  /** The cycles of one turn, or 0 if the processor is in no known loop. */
  private period = 0;
  /** From this cycle on, a chip that the loop touches may answer otherwise. */
  private steadyUntil = 0;
  private pause = PAUSE.least;
  private start = 0;
  private registers = 0;
  private place = 0;
  private writesOverflow = false;
  /** The board's RAM, and what it held when the search began. */
  private readonly ram: Int32Array;
  private readonly ramBefore: Int32Array;

  constructor(private readonly cpu: Processor) {
    const { buffer, byteOffset, length } = cpu.board.beginIdleSearch ? cpu.board.ram : new Uint8Array();
    this.ram = new Int32Array(buffer, byteOffset, length / 4);
    this.ramBefore = this.ram.slice();
  }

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
    if (this.searching) this.endSearch();
    this.period = 0;
    this.dueAt = this.cpu.board.beginIdleSearch ? this.cpu.clock + this.pause : Infinity;
  }

  /** What the loop has touched holds still only before this cycle. */
  limit(cycle: number): void {
    if (cycle < this.steadyUntil) this.steadyUntil = cycle;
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
    this.dueAt = cpu.clock + (cpu.board.beginIdleSearch?.() ?? 0);
    this.steadyUntil = Math.min(cpu.stallDue, cpu.nmiDue);
    this.registers = registersOf(cpu);
    this.place = (cpu.pc << 8) | cpu.p;
    this.interruptible = false;
    this.ramBefore.set(this.ram);
    cpu.hooks.marks[cpu.pc] |= LOOP_START;
  }

  private endSearch(): void {
    this.searching = false;
    this.cpu.hooks.marks[this.place >> 8] &= ~LOOP_START;
  }

  private compare(): void {
    const { cpu } = this;
    if (!(cpu.p & INTERRUPTS_OFF)) this.interruptible = true;
    if (cpu.clock > this.dueAt || cpu.clock >= this.steadyUntil) {
      this.pause = Math.min(this.pause * 2, PAUSE.most);
      return this.forget();
    }
    if (cpu.clock === this.start || ((cpu.pc << 8) | cpu.p) !== this.place || registersOf(cpu) !== this.registers)
      return;
    const { ram, ramBefore } = this;
    for (let i = 0; i < ram.length; i++) if (ram[i] !== ramBefore[i]) return;
    this.endSearch();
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
