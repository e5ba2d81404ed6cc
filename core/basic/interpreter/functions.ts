// BASIC's built-in functions. Each takes its arguments from the stack and returns its result.
import { raise } from '../errors';
import { FLOAT_SIZE, readFloat, rounded, toAddress, toByte, working, writeFloat } from '../float';
import { formatNumber, scanNumber } from '../number-text';
import type { FunctionName } from '../parser/ops';
import { binaryBytes, Scanner } from '../parser/scanner';
import { ACCUMULATOR, CURSOR_COLUMN, JIFFIES, RANDOM_SEED } from './addresses';
import type { Machine } from './machine';

const CIA1_TIMER = 0xdc04;
const SIGN = ACCUMULATOR + FLOAT_SIZE;

/** The accumulator holds a float with its sign in a byte of its own. */
export function writeAccumulator(ram: Uint8Array, value: number): void {
  writeFloat(ram, ACCUMULATOR, value);
  ram[SIGN] = value < 0 ? 0xff : 0;
  ram[ACCUMULATOR + 1] |= 0x80;
}

export function readAccumulator(ram: Uint8Array): number {
  return Math.abs(readFloat(ram, ACCUMULATOR)) * (ram[SIGN] & 0x80 ? -1 : 1) || 0;
}

/** Mixes 32 bits so that each depends on all the others. Different inputs give different outputs. */
function scramble(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}

/** A positive argument goes on with the sequence, a negative one starts the sequence that it names, and 0 reads a timer. */
function random(machine: Machine, argument: number): number {
  const { memory, hardware } = machine;
  if (argument < 0) writeFloat(memory.ram, RANDOM_SEED, argument);
  let seed = memory.word(RANDOM_SEED + 1) * 0x10000 + memory.word(RANDOM_SEED + 3) + memory.ram[RANDOM_SEED] * 0x10101;
  if (argument === 0) seed ^= hardware.peek(CIA1_TIMER) | (memory.word(JIFFIES + 1) << 8);
  seed = (seed + 0x9e3779b9) >>> 0;
  memory.ram[RANDOM_SEED] = 0;
  memory.setWord(RANDOM_SEED + 1, seed >>> 16);
  memory.setWord(RANDOM_SEED + 3, seed);
  return (scramble(seed) || 1) / 2 ** 32;
}

export function power(left: number, right: number): number {
  const [base, exponent] = [rounded(left), rounded(right)];
  if (base === 0) return Number(exponent === 0);
  if (base < 0 && !Number.isInteger(exponent)) raise('ILLEGAL QUANTITY');
  return working(base ** exponent);
}

type Builtin = (machine: Machine, count: number) => number | string;

const numeric =
  (compute: (x: number) => number): Builtin =>
  (machine) =>
    working(compute(machine.popNumber()));

export const BUILTINS: Readonly<Record<Exclude<FunctionName, 'usr'>, Builtin>> = {
  sgn: numeric(Math.sign),
  int: numeric(Math.floor),
  abs: numeric(Math.abs),
  sqr: numeric((x) => power(x, 0.5)),
  log: numeric((x) => (x > 0 ? Math.log(x) : raise('ILLEGAL QUANTITY'))),
  exp: numeric(Math.exp),
  cos: numeric(Math.cos),
  sin: numeric(Math.sin),
  tan: numeric(Math.tan),
  atn: numeric(Math.atan),
  rnd: (machine) => random(machine, machine.popNumber()),
  peek: (machine) => machine.hardware.peek(toAddress(machine.popNumber())),
  fre(machine) {
    machine.pop();
    machine.memory.collectGarbage();
    return (machine.memory.free << 16) >> 16;
  },
  pos(machine) {
    machine.pop();
    return machine.memory.ram[CURSOR_COLUMN];
  },
  len: (machine) => machine.popString().length,
  str$: (machine) => formatNumber(machine.popNumber()),
  val: (machine) => scanNumber(new Scanner(binaryBytes(machine.popString()))),
  asc: (machine) => (machine.popString() || raise('ILLEGAL QUANTITY')).charCodeAt(0),
  chr$: (machine) => String.fromCharCode(toByte(machine.popNumber())),
  left$(machine) {
    const length = toByte(machine.popNumber());
    return machine.popString().slice(0, length);
  },
  right$(machine) {
    const length = toByte(machine.popNumber());
    const text = machine.popString();
    return text.slice(Math.max(text.length - length, 0));
  },
  mid$(machine, count) {
    const length = count === 3 ? toByte(machine.popNumber()) : 0xff;
    const start = (toByte(machine.popNumber()) || raise('ILLEGAL QUANTITY')) - 1;
    return machine.popString().slice(start, start + length);
  },
};
