// The NMOS 6502, with all 256 opcodes.
//
//   IRQ  level, masked by I     NMI  edge     RDY  halts a read     SO  a falling edge sets V
//
// The build writes two cores from the opcode table (scripts/cpu). The exact one makes every bus access of every cycle.
// The fast one gives the same results wherever nothing could tell the difference, and does nearly all the work.
// The chips around the processor are idle until asked, so the board says from which cycle each pin may matter.
import { stepExactly } from './exact.generated';
import { runFast } from './fast.generated';
import { IdleLoop } from './idle-loop';
import { polledAddress, writesOverflow } from './polls';
import { BANK_EDGE, Frame, type Board, type Hooks, type MemoryMap } from './types';

export const FLAG = { C: 0x01, Z: 0x02, I: 0x04, D: 0x08, B: 0x10, V: 0x40, N: 0x80 } as const;

/** How many cycles into its instruction an absolute address is read or written. No chip is reached sooner. */
export const ABSOLUTE_ACCESS = 3;

const NMI_VECTOR = 0xfffa;
const RESET_VECTOR = 0xfffc;
const IRQ_VECTOR = 0xfffe;
const LONGEST_INSTRUCTION = 8;
const LONGEST_RUN = 1 << 24;
const SMALLEST_BANK = 0x800;

function bankEdges(): Uint8Array {
  const marks = new Uint8Array(0x10000);
  for (let end = SMALLEST_BANK; end <= marks.length; end += SMALLEST_BANK) marks.fill(BANK_EDGE, end - 3, end);
  return marks;
}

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
  readonly frameKinds = new Uint8Array(256);
  readonly frames = new Int32Array(256);
  readonly hooks: Hooks = { marks: bankEdges(), mask: BANK_EDGE, exact: false };
  /** Not state: the board sets it from its chips. */
  readonly #watched = new Uint8Array(256);
  /** Not state: where this run ends. */
  #limit = 0;
  /** Not state: every instruction puts its own bytes on the bus before it reads an open address. */
  #data = 0;
  /** Not state: it matters only within an instruction. */
  #heldUntil = -1;
  /** Not state: it only saves time. */
  readonly #idle: IdleLoop = new IdleLoop(this);

  constructor(
    readonly board: Board,
    public map: MemoryMap,
    /** The bits that the opcode ANE takes as set in A. They differ from chip to chip. */
    readonly aneBits = 0xee,
  ) {}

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

  reset(): void {
    this.pc = this.instructionAddress = this.board.peek(RESET_VECTOR) | (this.board.peek(RESET_VECTOR + 1) << 8);
    this.p |= FLAG.I;
    this.jammed = this.interrupting = false;
  }

  /** Runs the instructions that start before this cycle, unless `pause` is called first. */
  run(limit: number): void {
    const { hooks } = this;
    const idle = this.#idle;
    this.#limit = limit;
    while (this.clock < this.#limit) {
      if (this.jammed) {
        this.clock = Math.ceil(limit);
        return;
      }
      if (this.interrupting || hooks.exact) idle.forget();
      else if (this.clock >= idle.dueAt) {
        idle.visit(this.#limit);
        if (this.clock >= this.#limit) return;
      }
      const exact = hooks.exact || idle.searching || this.interrupting || (hooks.marks[this.pc] & BANK_EDGE) !== 0;
      if ((exact || runFast(this)) && stepExactly(this)) this.jam();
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
    if (this.#idle.searching) this.noteWrite(address, value);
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

  /** Puts the processor in the cycle in which the fast core reaches a chip. */
  prepareAccess(cycle: number, pc: number, address: number): void {
    this.clock = cycle;
    this.startedAt = cycle - ABSOLUTE_ACCESS;
    this.instructionAddress = pc;
    this.#data = address >> 8;
  }

  /** How many cycles of a jump or a branch to itself, which starts in `cycle`, can be skipped. */
  skipSpin(pc: number, cycle: number, period: number, ahead: number, onOverflow: boolean): number {
    if (this.hooks.marks[pc] & this.hooks.mask) return 0;
    const steady = onOverflow && this.board.nextOverflow ? this.board.nextOverflow() - cycle : ahead;
    const cycles = steady < ahead ? steady : ahead;
    return cycles > period ? (Math.ceil(cycles / period) - 1) * period : 0;
  }

  /** The same for a loop that polls a chip, whose last turn began in `cycle`. */
  skipPoll(start: number, branch: number, cycle: number, period: number, ahead: number, onOverflow: boolean): number {
    const { board, hooks } = this;
    if (ahead < 3 * period || (onOverflow && board.lastOverflow) || hooks.marks[start] & hooks.mask) return 0;
    const address = polledAddress(board, start, branch);
    if (address < 0) return 0;
    const read = cycle + ABSOLUTE_ACCESS;
    const last = read + (Math.ceil(ahead / period) - 2) * period;
    const steady = board.pollUntil?.(address, read, last) ?? 0;
    const cycles = Math.floor(((steady < last ? steady : last) - read) / period) * period;
    if (cycles <= 0) return 0;
    if (writesOverflow(board, start)) this.overflowWrittenAt += cycles;
    return cycles;
  }

  /** For how many cycles from `origin` the fast core may start instructions. */
  cyclesAhead(origin: number, flags: number): number {
    let due = this.nmiDue < this.stallDue ? this.nmiDue : this.stallDue;
    if (!(flags & FLAG.I) && this.irqDue < due) due = this.irqDue;
    due -= LONGEST_INSTRUCTION;
    if (this.#idle.dueAt < due) due = this.#idle.dueAt + 1;
    const ahead = (due < this.#limit ? due : this.#limit) - origin;
    return ahead <= 0 ? 0 : ahead > LONGEST_RUN ? LONGEST_RUN : Math.ceil(ahead) | 0;
  }

  private stall(address: number): void {
    const { clock } = this;
    this.board.stall?.(address);
    if (this.clock > clock) this.#heldUntil = this.clock;
  }

  private noteWrite(address: number, value: number): void {
    const page = address < 0x100 && address >= this.map.ports ? 0 : this.map.writes[address >> 8];
    if (page >= 0) this.#idle.noteWrite(page + (address & 0xff));
    else this.noteChipAccess(address, value);
  }

  private noteChipAccess(address: number, value: number): void {
    this.#idle.limit(this.board.steadyUntil?.(address, value) ?? 0);
  }

  private nmiWaits(cycle: number): boolean {
    return cycle >= this.nmiDue && this.board.nmiFell?.(cycle) === true;
  }
}
