// Small machines under the debugger, in this process.
import assert from 'node:assert/strict';
import { assemble } from '../../core/asm';
import { tokenize } from '../../core/basic';
import type { FailureKind } from '../../core/errors';
import type { Breakpoint } from '../../core/workbench/debug/breakpoints/breakpoint';
import { runOn, runToEntry } from '../../core/workbench/debug/motion/run';
import { step, type StepKind } from '../../core/workbench/debug/motion/step';
import { Session, type Setup } from '../../core/workbench/debug/session';
import { setupFor, type MachineOptions } from '../../core/workbench/debug/setup';
import { callStack } from '../../core/workbench/debug/state/call-stack';
import { valueOf } from '../../core/workbench/debug/state/expressions';
import { finish, type Output, type Side, type Stop, type Thread, type Work } from '../../core/workbench/debug/types';
import { diskOf } from './disk/samples';

export const BLANK = diskOf([]).bytes;
/** When the drive's self-test has had its time. */
export const BOOTED = 1_500_000;

export const refuses = (action: () => unknown, message: string, kind: FailureKind = 'bad-input') =>
  assert.throws(action, { name: 'HalftrackError', message, kind });

export const assertNear = (value: number, wanted: number, margin: number) =>
  assert.ok(Math.abs(value - wanted) <= margin, `${value} is not within ${margin} of ${wanted}`);

export const times = <Result>(count: number, make: (index: number) => Result) =>
  Array.from({ length: count }, (_, index) => make(index));

/** ` / ` is a line break. */
const asLines = (text: string) => text.replace(/ \/(?= )/g, '\n').replaceAll('\n ', '\n');

export function code(text: string, path = 'a.asm') {
  const result = assemble(path, () => asLines(text));
  assert.ok(result.ok, JSON.stringify(result.diagnostics));
  return { prg: result.prg, info: result.info };
}

export function basic(text: string) {
  const lines = asLines(text);
  return { prg: tokenize(lines), text: lines, path: 'a.bas' };
}

/** Drive code that posts a job in slot 0, and waits for its end. */
export const job = (kind: number, track: number, sector: number) =>
  `lda #${track} / sta 6 / lda #${sector} / sta 7 / lda #${kind} / sta 0 / - lda 0 / bmi -`;

export class Bench {
  readonly outputs: Output[] = [];
  readonly session: Session;

  constructor(setup: Setup) {
    this.session = new Session(setup, (output) => this.outputs.push(output));
  }

  get rig() {
    return this.session.rig;
  }

  get printed() {
    return this.outputs.map(({ text }) => text);
  }

  move(work: Work<Stop>) {
    const stop = finish(work);
    this.session.stoppedAt(stop);
    return stop;
  }

  run(cycles = 8_000_000) {
    return this.move(runOn(this.session, this.session.cycles + cycles));
  }

  step(kind: StepKind = 'in', thread: Thread = 'drive', granularity?: string) {
    return this.move(step(this.session, thread, kind, granularity));
  }

  /** Replaces the breakpoints, and numbers them from 1. */
  set(...breakpoints: Breakpoint[]) {
    breakpoints.forEach((breakpoint, index) => (breakpoint.id = index + 1));
    this.session.setBreakpoints('test', breakpoints);
    return this;
  }

  value(text: string, side: Side = 'drive') {
    return valueOf(this.session, side, text);
  }

  /** The call stack's rows, innermost first. */
  rows(thread: Thread = 'drive') {
    return callStack(this.session, thread)
      .map(({ place }) => place?.line)
      .join(' ');
  }

  write(address: number, bytes: ArrayLike<number>, side: Side = 'drive') {
    this.session.edit(() => this.session.processor(side).write(address, bytes));
    return this;
  }

  /** Puts a program into memory and the processor at its start, with an empty stack and interrupts off. */
  start(prg: Uint8Array, side: Side = 'drive') {
    const [processor, origin] = [this.session.processor(side), prg[0] | (prg[1] << 8)];
    this.session.edit(() => {
      processor.write(origin, prg.subarray(2));
      processor.setRegister('PC', origin);
      processor.setRegister('SP', 0xff);
      processor.setRegister('I', 1);
    });
    return this;
  }
}

/** A drive alone, before the first instruction of this code. Only with `after: BOOTED` has the DOS been set up. */
export function inDrive(text: string, { after = 0, ...setup }: Setup & { after?: number } = {}) {
  const { prg, info } = code(text);
  const bench = new Bench({ programs: [{ info }], ...setup });
  if (after > 0) bench.run(after);
  return bench.start(prg);
}

export const poweredOn = (options: MachineOptions) => new Bench(setupFor(options));

/** A machine that has run to its program's start. */
export function atEntry(options: MachineOptions) {
  const bench = poweredOn(options);
  assert.equal(bench.move(runToEntry(bench.session)).reason, 'entry');
  return bench;
}

/** For a machine that several tests only look at. */
export function once<Value>(make: () => Value) {
  let made: Value | undefined;
  return () => (made ??= make());
}
