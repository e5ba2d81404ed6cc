// The BASIC ROM's arithmetic, for machine code that calls it. It works on the accumulator at $61 and the argument at $69.
import { add, compare, divide, FLOAT_SIZE, multiply, readFloat, writeFloat } from '../float';
import { formatNumber } from '../number-text';
import { ACCUMULATOR } from './addresses';
import { BUILTINS, power, readAccumulator, writeAccumulator } from './functions';
import type { Machine } from './machine';
import type { Registers } from './state';

type Routine = (machine: Machine, registers: Registers) => void;
type Operation = (left: number, right: number) => number;

const ARGUMENT = 0x69;
const NUMBER_TEXT = 0x100;
const UNPACKED_SIZE = FLOAT_SIZE + 1;
const OFFSETS = [...Array(FLOAT_SIZE).keys()];
const [ZERO, NEGATIVE, CARRY] = [0x02, 0x80, 0x01];

/** Constants in the ROM that callers point at, and that the built-in one has no bytes for. */
const CONSTANTS: Partial<Record<number, number>> = {
  0xb1a5: -32768,
  0xb9bc: 1,
  0xbaf9: 10,
  0xbf11: 0.5,
  0xaea8: Math.PI,
};

const subtract: Operation = (left, right) => add(left, -right);

function pointedAt({ hardware }: Machine, { a, y }: Registers): number {
  const address = a | (y << 8);
  return (
    CONSTANTS[address] ??
    readFloat(
      Uint8Array.from(OFFSETS, (offset) => hardware.peek((address + offset) & 0xffff)),
      0,
    )
  );
}

function give(registers: Registers, a: number): void {
  Object.assign(registers, { a: a & 0xff, p: (a === 0 ? ZERO : 0) | (a & NEGATIVE) });
}

/** Leaves the exponent in A, as callers expect who go straight on to an operation. */
const result =
  (compute: (value: number, machine: Machine, registers: Registers) => number): Routine =>
  (machine, registers) => {
    const { ram } = machine.memory;
    writeAccumulator(ram, compute(readAccumulator(ram), machine, registers));
    give(registers, ram[ACCUMULATOR]);
  };

const argumentOf = ({ memory }: Machine): number => readAccumulator(memory.ram.subarray(ARGUMENT - ACCUMULATOR));
const withMemory = (operation: Operation): Routine => result((value, ...call) => operation(pointedAt(...call), value));
const withArgument = (operation: Operation): Routine =>
  result((value, machine) => operation(argumentOf(machine), value));
const builtin = (name: keyof typeof BUILTINS): Routine =>
  result((value, machine) => (machine.push(value), Number(BUILTINS[name](machine, 1))));

const toArgument: Routine = ({ memory: { ram } }, registers) => {
  ram.copyWithin(ARGUMENT, ACCUMULATOR, ACCUMULATOR + UNPACKED_SIZE);
  give(registers, ram[ACCUMULATOR]);
};

/** The two bytes at $62, high one first, with the exponent in X. The carry is clear for a negative number. */
const fromWord = (signed: boolean): Routine =>
  result((_, { memory: { ram } }, { x, p }) => {
    const word = (ram[ACCUMULATOR + 1] << 8) | ram[ACCUMULATOR + 2];
    return ((signed ? word > 0x7fff : !(p & CARRY)) ? word - 0x10000 : word) * 2 ** (x - 0x90);
  });

export const FLOAT_ENTRIES: Readonly<Record<number, Routine>> = {
  0xbba2: result((_, ...call) => pointedAt(...call)),
  0xbbd4: ({ memory: { ram } }, { x, y }) => writeFloat(ram, x | (y << 8), readAccumulator(ram)),
  0xba8c(machine, registers) {
    writeAccumulator(machine.memory.ram.subarray(ARGUMENT - ACCUMULATOR), pointedAt(machine, registers));
    give(registers, machine.memory.ram[ACCUMULATOR]);
  },
  0xbbfc: result((_, machine) => argumentOf(machine)),
  0xbc0c: toArgument,
  0xbc0f: toArgument,
  0xb867: withMemory(add),
  0xb86a: withArgument(add),
  0xb850: withMemory(subtract),
  0xb853: withArgument(subtract),
  0xba28: withMemory(multiply),
  0xba2b: withArgument(multiply),
  0xbb0f: withMemory(divide),
  0xbb12: withArgument(divide),
  0xbb07: result((_, machine, registers) => divide(argumentOf(machine), pointedAt(machine, registers))),
  0xbf7b: withArgument(power),
  0xb849: result((value) => add(0.5, value)),
  0xbae2: result((value) => multiply(10, value)),
  0xbafe: result((value) => Math.abs(divide(value, 10))),
  0xbfb4: result((value) => -value),
  0xbc3c: result((_, __, { a }) => (a << 24) >> 24),
  0xbc44: fromWord(true),
  0xbc49: fromWord(false),
  0xbc2b: ({ memory }, registers) => give(registers, Math.sign(readAccumulator(memory.ram))),
  0xbc5b: (machine, registers) =>
    give(registers, compare(readAccumulator(machine.memory.ram), pointedAt(machine, registers))),
  0xbc9b({ memory: { ram } }) {
    const whole = Math.floor(readAccumulator(ram));
    ram.set([whole >> 24, whole >> 16, whole >> 8, whole], ACCUMULATOR + 1);
  },
  0xbddd({ memory }, registers) {
    memory.setText(NUMBER_TEXT, `${formatNumber(readAccumulator(memory.ram))}\0`);
    Object.assign(registers, { a: NUMBER_TEXT & 0xff, y: NUMBER_TEXT >> 8 });
  },
  0xbc39: builtin('sgn'),
  0xbccc: builtin('int'),
  0xbc58: builtin('abs'),
  0xbf71: builtin('sqr'),
  0xb9ea: builtin('log'),
  0xbfed: builtin('exp'),
  0xe264: builtin('cos'),
  0xe26b: builtin('sin'),
  0xe2b4: builtin('tan'),
  0xe30e: builtin('atn'),
  0xe097: builtin('rnd'),
};
