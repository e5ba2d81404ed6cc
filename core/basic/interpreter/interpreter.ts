import { BasicError, ERRORS } from '../errors';
import { CONTROL_STEPS } from './control-steps';
import { CYCLE_STEPS } from './cycle-steps';
import { DATA_STEPS } from './data-steps';
import { DISK_STEPS } from './disk-steps';
import { ENTRY_POINTS, ENTRY_STEPS } from './entry-points';
import { EXPRESSION_STEPS } from './expression-steps';
import { FILE_STEPS } from './file-steps';
import { Machine, type Handlers } from './machine';
import type { Request, Step } from './state';
import { cyclesOf } from './timing';

const HANDLERS: Handlers<Exclude<Step, { op: 'request' }>> = {
  ...CYCLE_STEPS,
  ...EXPRESSION_STEPS,
  ...DATA_STEPS,
  ...CONTROL_STEPS,
  ...FILE_STEPS,
  ...DISK_STEPS,
  ...ENTRY_STEPS,
};

const NEXT_STATEMENT: Step = { op: 'nextStatement' };
/** Machine code that calls BASIC, which calls machine code and so on, would have overrun the 6502's stack by now. */
const MAX_FRAMES = 256;

/**
 * BASIC V2 as a machine that takes small steps. The program, its variables and its pointers are in the C64's memory.
 * Whatever needs the 6502 or the passing of time comes out of `run` as a request; the next `run` goes on from there.
 */
export class Interpreter extends Machine {
  /** Does one step. Throws the program's errors. */
  step(): Request | undefined {
    const { frames } = this.state;
    const frame = frames.at(-1);
    const step = frame ? frame.code[frame.index++] : NEXT_STATEMENT;
    if (frame && frame.index === frame.code.length) frames.pop();
    this.state.cycles += cyclesOf(step);
    if (step.op !== 'request') {
      (HANDLERS[step.op] as (machine: Machine, step: Step) => void)(this, step);
      return undefined;
    }
    Object.assign(this.state.registers, step.registers);
    return step.request;
  }

  run(): Request {
    for (;;) {
      const request = this.reporting(() => this.step());
      if (request) return request;
    }
  }

  /** Takes over from machine code that has reached an address in the ROM. False if nothing is served there. */
  enterAt(address: number): boolean {
    const entry = ENTRY_POINTS[address] as (typeof ENTRY_POINTS)[number] | undefined;
    if (!entry) return false;
    if (this.state.frames.length > MAX_FRAMES) this.abandon();
    this.reporting(() => entry(this, this.state.registers));
    return true;
  }

  private reporting<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof BasicError)) throw error;
      this.finish(ERRORS.indexOf(error.error) + 1);
      return undefined;
    }
  }
}
