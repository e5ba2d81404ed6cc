// The host of the fast core, which is a WebAssembly function that scripts/cpu/fast.ts writes. The core calls back here
// for whatever is not plain memory. Its cycles `t` count from the start of its run.
import { unpackBytes } from '../firmware/packed';
import { Cell, type AddressSpace } from './address-space';
import type { Cpu } from './cpu';
import { addDecimal, rotateDecimal, subtractDecimal } from './decimal';
import { FAST_CORE } from './fast.generated';
import { polledAddress, secondReadAfter } from './polls';
import { ABSOLUTE_ACCESS, LOOP_START } from './types';
import { compile, instantiate, type WasmFunction } from './wasm';

/** It fits above a byte in a 32-bit integer. */
const LONGEST_RUN = 1 << 22;

const clamped = (cycles: number): number => (cycles > LONGEST_RUN ? LONGEST_RUN : cycles > 0 ? cycles | 0 : 0);

let compiled: { module?: object } | undefined;

export class FastCore {
  private origin = NaN;
  /** The last two instructions that have read a chip in this run. */
  private reader1 = -1;
  private reader2 = -1;
  private readonly cells: Int32Array;
  private readonly runCore?: WasmFunction;
  private readonly hasOverflowPin: number;

  constructor(
    private readonly cpu: Cpu,
    { cells, wasm }: AddressSpace,
  ) {
    this.cells = cells;
    this.hasOverflowPin = Number(cpu.board.lastOverflow !== undefined);
    const { module } = (compiled ??= { module: compile(unpackBytes(FAST_CORE)) });
    if (!module || !wasm) return;
    this.runCore = instantiate(module, {
      memory: wasm,
      addDecimal,
      subtractDecimal,
      rotateDecimal,
      load: (t: number, pc: number, address: number, a: number) => this.load(t, pc, address, a),
      store: (t: number, pc: number, address: number, value: number) => this.store(t, pc, address, value, false),
      storeIndexed: (t: number, pc: number, address: number, value: number) => this.store(t, pc, address, value, true),
      beforeWatchedWrite: (t: number) => cpu.board.beforeWatchedWrite?.(this.origin + t),
      untilOverflow: (t: number, writtenAt: number) => this.untilOverflow(t, writtenAt),
      skipPoll: (start: number, branch: number, t: number, period: number, ahead: number) =>
        this.skipPoll(start, branch, this.origin + t, period, ahead),
    }).run;
  }

  /** Runs until time is up or it arrives at a marked address. True if it gave the next instruction back instead. */
  run(): boolean {
    const { cpu, cells, runCore } = this;
    if (!runCore) return true;
    const { map, hooks, clock } = cpu;
    this.origin = clock;
    this.reader1 = this.reader2 = -1;
    this.plan();
    const registers = cpu.a | (cpu.x << 8) | (cpu.y << 16) | (cpu.s << 24);
    const mask = hooks.mask | LOOP_START;
    const givenBack = runCore(registers, cpu.pc | (cpu.p << 16), map.first, map.ports, mask, this.hasOverflowPin);
    const cycles = cells[Cell.Cycles];
    if (cycles === 0) return true;
    const after = cells[Cell.Registers];
    cpu.a = after & 0xff;
    cpu.x = (after >> 8) & 0xff;
    cpu.y = (after >> 16) & 0xff;
    cpu.s = (after >> 24) & 0xff;
    cpu.pc = cells[Cell.Place] & 0xffff;
    cpu.p = cells[Cell.Place] >> 16;
    cpu.instructionAddress = cells[Cell.LastInstruction];
    cpu.clock = clock + cycles;
    if (cells[Cell.OverflowWritten] >= 0) cpu.overflowWrittenAt = clock + cells[Cell.OverflowWritten];
    if (cpu.idle.searching && cells[Cell.Interruptible] !== 0) cpu.idle.interruptible = true;
    return givenBack !== 0;
  }

  /** Tells the core how far it may go. A chip may change that whenever it is touched. */
  private plan(): void {
    const { cpu, cells, origin } = this;
    const { nmiDue, stallDue, limit } = cpu;
    const visitAt = cpu.idle.dueAt + 1;
    cells[Cell.Limit] = clamped((visitAt < limit ? visitAt : limit) - origin);
    cells[Cell.Due] = clamped((nmiDue < stallDue ? nmiDue : stallDue) - origin);
    cells[Cell.IrqDue] = clamped(cpu.irqDue - origin);
  }

  /** Returns the byte. In a loop, it adds 256 for each cycle from `t` in which the same read need not be made again. */
  private load(t: number, pc: number, address: number, a: number): number {
    const { cpu } = this;
    cpu.prepareAccess(this.origin + t, pc, address);
    cpu.a = a;
    if (cpu.idle.searching) cpu.noteChipAccess(address, -1);
    const value = cpu.board.read(address);
    this.accessed(address, value, false);
    const isAgain = pc === this.reader1 || pc === this.reader2;
    this.reader2 = this.reader1;
    this.reader1 = pc;
    if (!isAgain || cpu.idle.searching) return value;
    const cycle = cpu.clock - 1;
    const until = cpu.board.readsSameUntil?.(address, cycle, this.origin + this.cells[Cell.Limit]) ?? 0;
    return value | (clamped(until - cycle) << 8);
  }

  /** An indexed store reads its address first. */
  private store(t: number, pc: number, address: number, value: number, indexed: boolean): void {
    const { cpu } = this;
    cpu.prepareAccess(this.origin + t, pc, address);
    this.reader1 = this.reader2 = -1;
    if (indexed) cpu.read(address);
    if (cpu.idle.searching) cpu.noteChipAccess(address, value);
    cpu.board.write(address, value);
    this.accessed(address, value, true);
  }

  private accessed(address: number, value: number, written: boolean): void {
    const { cpu } = this;
    cpu.clock++;
    cpu.hooks.accessed?.(address, value, written);
    this.plan();
  }

  /** 0 if SO has set V by cycle `t`. Else it does not for so many cycles. */
  private untilOverflow(t: number, writtenAt: number): number {
    const { cpu, origin } = this;
    if (writtenAt >= 0) cpu.overflowWrittenAt = origin + writtenAt;
    if (cpu.overflowCame(origin + t)) return 0;
    return clamped(Math.ceil((cpu.board.nextOverflow?.() ?? 0) - origin - t)) || 1;
  }

  /** How many cycles can be skipped of a loop that polls a chip, whose last turn began in `cycle`. */
  private skipPoll(start: number, branch: number, cycle: number, period: number, ahead: number): number {
    const { board } = this.cpu;
    const address = polledAddress(board, start, branch);
    this.reader1 = -1;
    if (address < 0) return 0;
    const read = cycle + ABSOLUTE_ACCESS;
    const last = read + (Math.ceil(ahead / period) - 2) * period;
    const steady = (board.pollUntil?.(address, read, last) ?? 0) - secondReadAfter(start, branch);
    this.plan();
    return clamped(Math.floor(((steady < last ? steady : last) - read) / period) * period);
  }
}
