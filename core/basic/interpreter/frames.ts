// The frames of FOR and GOSUB on the processor's stack. firmware/basic/flow.asm has their layout.
import { raise } from '../errors';
import { add, compare, FLOAT_SIZE, readFloat, rounded, writeFloat } from '../float';
import { AT } from './addresses';
import type { Memory } from './memory';
import { ACCUMULATOR_SIZE, type Routines } from './runtime';

const LOOP = { mark: 0x81, size: 18, variable: 1, step: 3, sign: 8, limit: 9, line: 14, text: 16 };
const GOSUB = { mark: 0x8d, size: 7, line: 1 };
/** Frames end here, or one byte higher until the first RUN. */
const FRAMES_END = 0x1fb;
/** The bottom of the stack is left to interrupts and to numbers as text. */
const RESERVE = 0x3e;

export type Frame =
  | { readonly kind: 'gosub'; readonly line: number }
  | {
      readonly kind: 'for';
      readonly line: number;
      readonly variable: number;
      readonly limit: number;
      readonly step: number;
    };

function loopAt(memory: Memory, at: number): Frame & { kind: 'for' } {
  const { ram } = memory;
  return {
    kind: 'for',
    line: memory.word(at + LOOP.line),
    variable: memory.word(at + LOOP.variable),
    limit: readFloat(ram, at + LOOP.limit),
    step: Math.abs(readFloat(ram, at + LOOP.step)) * (ram[at + LOOP.sign] & 0x80 ? -1 : 1),
  };
}

/** The open loops and GOSUBs, innermost first. A statement in progress has more on the stack, below them. */
export function openFrames(memory: Memory, stackPointer: number): Frame[] {
  for (let start = AT.stack + stackPointer + 1; start < FRAMES_END; start++) {
    const frames: Frame[] = [];
    let at = start;
    while (at < FRAMES_END && [LOOP.mark, GOSUB.mark].includes(memory.ram[at])) {
      const isLoop = memory.ram[at] === LOOP.mark;
      frames.push(isLoop ? loopAt(memory, at) : { kind: 'gosub', line: memory.word(at + GOSUB.line) });
      at += isLoop ? LOOP.size : GOSUB.size;
    }
    if (at === FRAMES_END || at === FRAMES_END + 1) return frames;
  }
  return [];
}

export const FRAME_ROUTINES: Routines = {
  need_stack({ cpu }) {
    if (2 * cpu.a + RESERVE >= cpu.s) raise('OUT OF MEMORY');
    return 10;
  },
  find_loop(basic) {
    const { cpu } = basic;
    const target = basic.get('target');
    const variable = (): number => basic.word(AT.stack + cpu.x + 1 + LOOP.variable);
    const atLoop = (): boolean => (cpu.a = basic.ram[AT.stack + cpu.x + 1]) === LOOP.mark;
    for (cpu.x = (cpu.s + 4) & 0xff; atLoop() && target > 0xff && variable() !== target && cpu.x < 0xff - LOOP.size;)
      cpu.x += LOOP.size;
    const found = atLoop() && (target <= 0xff || variable() === target);
    if (found) basic.set('target', variable());
    basic.test(Number(!found));
    return 50;
  },
  open_loop(basic) {
    const frame = new Uint8Array(LOOP.size);
    const setWord = (at: number, word: number): void => frame.set([word, word >> 8], at);
    const step = rounded(basic.fac);
    basic.ram.set(basic.pull(ACCUMULATOR_SIZE), AT.argument);
    frame[0] = LOOP.mark;
    setWord(LOOP.variable, basic.get('target'));
    writeFloat(frame, LOOP.step, -Math.abs(step));
    frame[LOOP.sign] = Math.sign(step);
    writeFloat(frame, LOOP.limit, basic.argument);
    setWord(LOOP.line, basic.get('line'));
    frame.set([basic.get('text') >> 8, basic.get('text')], LOOP.text);
    basic.push(frame);
    return 100;
  },
  step_loop(basic) {
    const at = AT.stack + basic.cpu.x + 1;
    const { variable, limit, step, line } = loopAt(basic, at);
    basic.fac = add(readFloat(basic.bytesAt(variable, FLOAT_SIZE), 0), step);
    basic.storeFac(variable);
    const over = -compare(limit, basic.fac) === Math.sign(step);
    if (!over) {
      basic.set('line', line);
      basic.set('text', basic.bigEndian(at + LOOP.text));
    }
    basic.test(Number(!over));
    return 640;
  },
};
