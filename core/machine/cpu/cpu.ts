// The NMOS 6502, with all 256 opcodes.
//
//   IRQ  level, masked by I     NMI  edge     RDY  halts a read     SO  a falling edge sets V
//
// The build writes two cores from the opcode table (scripts/cpu). The exact one makes every bus access of every cycle.
// The fast one, in WebAssembly, runs wherever nothing could tell the difference, and does nearly all the work.
// The chips around the processor are idle until asked, so the board says from which cycle each pin may matter.
import type { AddressSpace } from './address-space';
import { stepExactly } from './exact.generated';
import { FastCore } from './fast-core';
import { IdleLoop } from './idle-loop';
import { ABSOLUTE_ACCESS, BANK_EDGE, Frame, type Board, type Hooks, type MemoryMap } from './types';

export const FLAG = { C: 0x01, Z: 0x02, I: 0x04, D: 0x08, B: 0x10, V: 0x40, N: 0x80 } as const;

const NMI_VECTOR = 0xfffa;
const RESET_VECTOR = 0xfffc;
const IRQ_VECTOR = 0xfffe;

export class Cpu {
  a = 0;
  x = 0;
  y = 0;
  s = 0xfd;
  /** The flags as the last instruction left them. `status` adds an edge on SO since. */
  p = 0x24;
  pc = 0;
  /** The number of the next cycle. */
  clock = 0;
  /** The instruction in hand, or between instructions the last one. */
  instructionAddress = 0;
  /** The cycle in which it started. Good only during an access to a chip, and after an instruction of the exact core. */
  startedAt = 0;
  /** An interrupt comes before the next instruction. */
  interrupting = false;
  jammed = false;
  overflowWrittenAt = 0;
  irqDue = Infinity;
  nmiDue = Infinity;
  stallDue = Infinity;
  /** By the stack pointer just below each return address: its kind, and the target times 65536 plus what was pushed. */
  readonly frameKinds: Uint8Array;
  readonly frames: Int32Array;
  readonly hooks: Hooks;
  /** Not state: the board sets it from its chips. */
  readonly #watched: Uint8Array;
  /** Not state: where this run ends. */
  #limit = 0;
  /** Not state: every instruction puts its own bytes on the bus before it reads an open address. */
  #data = 0;
  /** Not state: it matters only within an instruction. */
  #heldUntil = -1;
  /** Not state: it only saves time. */
  readonly #idle: IdleLoop;
  /** Not state: it holds nothing between two runs. */
  readonly #fast: FastCore;

  constructor(
    readonly board: Board,
    space: AddressSpace,
    public map: MemoryMap,
    /** The bits that the opcode ANE takes as set in A. They differ from chip to chip. */
    readonly aneBits = 0xee,
  ) {
    this.frameKinds = space.frameKinds;
    this.frames = space.frames;
    this.hooks = {
      marks: space.marks,
      mask: BANK_EDGE,
      exact: false,
      arrived: undefined,
      stepped: undefined,
      jammed: undefined,
      accessed: undefined,
    };
    this.#watched = space.watched;
    this.#idle = new IdleLoop(this);
    this.#fast = new FastCore(this, space);
  }

  get status(): number {
    return this.overflowCame(this.clock) ? this.p | FLAG.V : this.p;
  }

  set status(value: number) {
    this.p = (value | 0x20) & ~FLAG.B;
    this.overflowWrittenAt = this.clock;
  }

  /** The last byte on the data bus, which is what an address with nothing behind it reads as. */
  get openBus(): number {
    return this.#data;
  }

  /** Not 0 for each page of RAM that another chip is reading. */
  get watched(): Uint8Array {
    return this.#watched;
  }

  get idle(): IdleLoop {
    return this.#idle;
  }

  /** No instruction of this run starts from this cycle on. */
  get limit(): number {
    return this.#limit;
  }

  reset(): void {
    this.pc = this.instructionAddress = this.board.peek(RESET_VECTOR) | (this.board.peek(RESET_VECTOR + 1) << 8);
    this.p |= FLAG.I;
    this.jammed = this.interrupting = false;
  }

  /** Runs the instructions that start before this cycle, unless `pause` is called first. */
  run(limit: number): void {
    const { hooks } = this;
    const idle = this.#idle;
    this.#limit = Math.ceil(limit);
    while (this.clock < this.#limit) {
      if (this.jammed) {
        this.clock = this.#limit;
        return;
      }
      if (this.interrupting || hooks.exact) idle.forget();
      else if (idle.searching || this.clock >= idle.dueAt) {
        idle.visit(this.#limit);
        if (this.clock >= this.#limit) return;
      }
      const exact = hooks.exact || this.interrupting || (hooks.marks[this.pc] & BANK_EDGE) !== 0;
      if ((exact || this.#fast.run()) && stepExactly(this)) this.jam();
      const marks = hooks.marks[this.pc] & hooks.mask;
      if (marks > BANK_EDGE && !this.jammed) {
        idle.forget();
        hooks.arrived?.(marks);
      }
      hooks.stepped?.();
    }
  }

  /** Ends `run` after the instruction in hand. */
  pause(): void {
    this.#limit = -Infinity;
  }

  private jam(): void {
    this.#idle.forget();
    if (this.board.trap?.()) return;
    this.jammed = true;
    this.hooks.jammed?.();
  }

  // What follows is for the cores.

  read(address: number): number {
    if (this.clock >= this.stallDue) this.stall(address);
    if (this.#idle.searching && this.map.fetches[address >> 8] < 0) this.noteChipAccess(address, -1);
    this.#data = this.board.read(address);
    this.clock++;
    return this.#data;
  }

  write(address: number, value: number): void {
    if (this.#idle.searching && this.map.writes[address >> 8] < 0) this.noteChipAccess(address, value);
    this.board.write(address, value);
    this.#data = value;
    this.clock++;
  }

  load(address: number): number {
    const value = this.read(address);
    this.hooks.accessed?.(address, value, false);
    return value;
  }

  store(address: number, value: number): void {
    this.write(address, value);
    this.hooks.accessed?.(address, value, true);
  }

  /** Before an instruction's last cycle: is an interrupt to follow? */
  poll(flags: number): void {
    const cycle = this.clock - 1;
    if (this.nmiWaits(cycle) || (!(flags & FLAG.I) && cycle >= this.irqDue && this.board.irqLow(cycle)))
      this.interrupting = true;
  }

  /** The lines are still looked at while RDY holds the processor. */
  pollBeforeRead(flags: number): void {
    if (this.clock >= this.stallDue) this.stall(this.instructionAddress);
    this.poll(flags);
  }

  /** CLI and SEI have changed the flag by the time that RDY lets them go. */
  pollBeforeChange(flags: number, newFlags: number): void {
    this.poll(flags);
    if (this.clock < this.stallDue) return;
    this.stall(this.instructionAddress);
    if (this.#heldUntil === this.clock) this.poll(newFlags);
  }

  /** RDY has held up the last read, which changes what the unstable opcodes do. */
  get wasHeld(): boolean {
    return this.#heldUntil === this.clock - 1;
  }

  takeVector(): number {
    if (!this.nmiWaits(this.clock - 1)) return IRQ_VECTOR;
    this.board.serveNmi?.();
    return NMI_VECTOR;
  }

  noteFrame(s: number, kind: Frame, target: number, pushed: number): void {
    this.frameKinds[s & 0xff] = kind;
    this.frames[s & 0xff] = (target << 16) | pushed;
  }

  overflowCame(cycle: number): boolean {
    const came = (this.board.lastOverflow?.(cycle) ?? 0) > this.overflowWrittenAt;
    if (this.#idle.searching) this.#idle.limit(this.board.nextOverflow?.() ?? Infinity);
    return came;
  }

  /** Puts the processor in the cycle in which the fast core reaches a chip, for an instruction that began in `cycle`. */
  prepareAccess(cycle: number, pc: number, address: number): void {
    this.clock = cycle + ABSOLUTE_ACCESS;
    this.startedAt = cycle;
    this.instructionAddress = pc;
    this.#data = address >> 8;
  }

  /** During a search for an idle loop. `value` is -1 for a read. */
  noteChipAccess(address: number, value: number): void {
    this.#idle.limit(this.board.steadyUntil?.(address, value) ?? 0);
  }

  private stall(address: number): void {
    const { clock } = this;
    this.board.stall?.(address);
    if (this.clock > clock) this.#heldUntil = this.clock;
  }

  private nmiWaits(cycle: number): boolean {
    return cycle >= this.nmiDue && this.board.nmiFell?.(cycle) === true;
  }
}
