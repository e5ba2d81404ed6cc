// The native routines for arithmetic and for conversions of numbers.
import { raise } from '../errors';
import {
  add,
  compare,
  divide,
  FLOAT_SIZE,
  readFloat,
  rounded,
  toAddress,
  toInteger,
  truncated,
  working,
} from '../float';
import { ARITHMETIC, nextRandom, NUMERIC_FUNCTIONS, oddPolynomial, polynomial, scrambled } from '../math';
import { formatNumber, LARGEST_EXPONENT, scaled, timesTen } from '../number-text';
import type { Arithmetic } from '../parser/ops';
import { AT } from './addresses';
import { ACCUMULATOR_SIZE, type Routine, type Routines, type Runtime } from './runtime';

const CIA1 = 0xdc00;
const SIGN = AT.fac + FLOAT_SIZE;
const OPERATION_CYCLES = { '+': 220, '-': 280, '*': 2000, '/': 2400, '^': 50_000, and: 500, or: 500 };
const LOAD_CYCLES = 80;

/** A routine that makes a new FAC of the old. Callers count on a Y of 0 afterwards. */
const changing =
  (cycles: number, compute: (fac: number, basic: Runtime) => number): Routine =>
  (basic) => {
    basic.fac = compute(basic.fac, basic);
    basic.cpu.y = 0;
    return cycles;
  };

const withArgument = (operator: Arithmetic): Routine =>
  changing(OPERATION_CYCLES[operator], (fac, { argument }) => ARITHMETIC[operator](argument, fac));

const withMemory = (operator: Arithmetic): Routine =>
  changing(OPERATION_CYCLES[operator] + LOAD_CYCLES, (fac, basic) =>
    ARITHMETIC[operator]((basic.argument = basic.floatAt(basic.ay)), fac),
  );

const numeric = (name: keyof typeof NUMERIC_FUNCTIONS, cycles: number): Routine =>
  changing(cycles, (fac) => NUMERIC_FUNCTIONS[name](fac));

const storing =
  (address: (basic: Runtime) => number): Routine =>
  (basic) => {
    basic.storeFac(address(basic));
    return LOAD_CYCLES;
  };

const signed = (byte: number): number => (byte << 24) >> 24;

/** FAC of a whole number in the mantissa, which is negated if it is `negative`. */
function fromMantissa(basic: Runtime, mantissa: number, negative: boolean): number {
  basic.fac = working((negative && mantissa ? mantissa - 2 ** 32 : mantissa) * 2 ** (basic.cpu.x - 160));
  basic.cpu.y = 0;
  return 200;
}

const upperWord = (basic: Runtime): number => basic.mantissa - (basic.mantissa % 0x10000);

function fromInteger(basic: Runtime, value: number): number {
  basic.holdNumber(value);
  basic.cpu.y = 0;
  return 200;
}

function toWhole(basic: Runtime, whole: number): number {
  basic.mantissa = whole;
  return 200;
}

function coefficients(basic: Runtime): number[] {
  const { ay } = basic;
  return Array.from({ length: Math.max(basic.peek(ay), 1) + 1 }, (_, index) =>
    basic.floatAt(ay + 1 + index * FLOAT_SIZE),
  );
}

/** A positive argument goes on with the sequence, a negative one starts the sequence that it names, and 0 reads timers. */
function random(basic: Runtime, argument: number): number {
  const timers = (): number =>
    [4, 8, 5, 9].reduceRight((sum, register) => (basic.peek(CIA1 + register) + sum) / 256, 0);
  const next = (): number => nextRandom(readFloat(basic.ram, AT.randomSeed));
  basic.fac = argument > 0 ? next() : argument < 0 ? scrambled(argument) : timers();
  basic.storeFac(AT.randomSeed);
  return argument > 0 ? 2300 : 300;
}

function format(basic: Runtime, offset: number): number {
  const text = formatNumber(basic.fac);
  const cycles = basic.fac === 0 ? 50 : 7500;
  basic.setText(AT.stack - 1 + offset, `${text}\0`);
  basic.ram[SIGN] = text.charCodeAt(0);
  basic.ay = AT.stack;
  basic.test(basic.cpu.y);
  return cycles;
}

export const NUMBER_ROUTINES: Routines = {
  to_integer: (basic) => toWhole(basic, toInteger(basic.fac)),
  to_integer_in_registers(basic) {
    const whole = toInteger(basic.fac);
    basic.cpu.a = (whole >> 8) & 0xff;
    basic.test((basic.cpu.y = whole & 0xff));
    return toWhole(basic, whole);
  },
  to_address(basic) {
    const address = toAddress(basic.fac);
    basic.set('number', address);
    basic.cpu.y = address & 0xff;
    basic.give(address >> 8);
    return toWhole(basic, address);
  },
  to_long: (basic) => toWhole(basic, Math.floor(basic.fac)),
  from_integer: (basic) => fromInteger(basic, (signed(basic.cpu.a) << 8) | basic.cpu.y),
  from_signed_word: changing(200, (_, { cpu }) => (signed(cpu.a) << 8) | cpu.y),
  from_byte: (basic) => fromInteger(basic, basic.cpu.y),
  from_signed_byte: changing(150, (_, { cpu }) => signed(cpu.a)),
  from_mantissa: (basic) => fromMantissa(basic, upperWord(basic), basic.mantissa >= 2 ** 31),
  from_magnitude: (basic) => fromMantissa(basic, upperWord(basic), !basic.carry),
  from_long: (basic) => fromMantissa(basic, basic.mantissa, !basic.carry),
  normalize: changing(100, working),
  fill_mantissa(basic) {
    basic.mantissa = (basic.cpu.y = basic.cpu.a) * 0x01010101;
    return 15;
  },
  clear_fac: changing(10, () => 0),

  load_fac: changing(LOAD_CYCLES, (_, basic) => basic.floatAt(basic.ay)),
  load_fac_from_pointer: changing(LOAD_CYCLES, (_, basic) => basic.floatAt(basic.get('index'))),
  load_argument(basic) {
    basic.argument = basic.floatAt(basic.ay);
    return LOAD_CYCLES;
  },
  store_at_5c: storing(() => 0x5c),
  store_at_57: storing(() => 0x57),
  store_float: storing((basic) => basic.get('target')),
  store_fac: storing(({ xy }) => xy),
  from_argument: changing(LOAD_CYCLES, (_, { argument }) => argument),
  round_to_argument: changing(100, (fac, basic) => (basic.argument = rounded(fac))),
  to_argument: changing(LOAD_CYCLES, (fac, basic) => (basic.argument = truncated(fac))),
  round_fac(basic) {
    const extra = basic.ram[AT.rounding];
    basic.fac = rounded(basic.fac);
    // The extra bits that were not used stay, one place higher.
    basic.ram[AT.rounding] = extra << 1;
    return 20;
  },
  push_fac(basic) {
    const { ram } = basic;
    if (!ram[AT.isString]) basic.fac = rounded(basic.fac);
    basic.push(ram.subarray(AT.fac, AT.fac + ACCUMULATOR_SIZE));
    return 40;
  },
  pull_argument(basic) {
    basic.ram.set(basic.pull(ACCUMULATOR_SIZE), AT.argument);
    basic.noteSigns();
    return 0;
  },

  add_half: changing(200, (fac) => add(0.5, fac)),
  add_memory: withMemory('+'),
  add_argument: withArgument('+'),
  subtract_from_memory: withMemory('-'),
  subtract_from_argument: withArgument('-'),
  multiply_memory: withMemory('*'),
  multiply_argument: withArgument('*'),
  divide_memory: withMemory('/'),
  divide_argument: withArgument('/'),
  divide_by_memory: changing(OPERATION_CYCLES['/'], (_, basic) => divide(basic.argument, basic.floatAt(basic.ay))),
  raise_to_memory: changing(OPERATION_CYCLES['^'], (_, basic) =>
    ARITHMETIC['^'](basic.argument, basic.floatAt(basic.ay)),
  ),
  raise_argument: withArgument('^'),
  or_argument: withArgument('or'),
  and_argument: withArgument('and'),
  times_ten: changing(350, timesTen),
  divide_by_ten: changing(OPERATION_CYCLES['/'], (fac) => Math.abs(divide(fac, 10))),
  add_signed_byte: changing(400, (fac, { cpu }) => add(fac, signed(cpu.a))),
  negate: changing(10, (fac) => 0 - fac),
  invert: changing(400, (fac) => ~toInteger(fac)),
  sign_of_fac(basic) {
    basic.carry = basic.fac < 0;
    basic.give(Math.sign(basic.fac));
    return 10;
  },
  compare_memory(basic) {
    basic.give(-compare(readFloat(basic.bytesAt(basic.ay, FLOAT_SIZE), 0), basic.fac));
    return LOAD_CYCLES;
  },
  polynomial: changing(12_000, (fac, basic) => polynomial(fac, coefficients(basic))),
  odd_polynomial: changing(16_000, (fac, basic) => oddPolynomial(fac, coefficients(basic))),

  sgn_function: numeric('sgn', 150),
  abs_function: numeric('abs', 10),
  sqr_function: numeric('sqr', 50_000),
  log_function: numeric('log', 21_000),
  exp_function: numeric('exp', 25_000),
  cos_function: numeric('cos', 25_000),
  sin_function: numeric('sin', 25_000),
  tan_function: numeric('tan', 48_000),
  atn_function: numeric('atn', 41_000),
  int_function: changing(450, (fac, { ram }) => {
    const whole = NUMERIC_FUNCTIONS.int(fac);
    ram[AT.delimiters] = whole;
    return whole;
  }),
  rnd_function: (basic) => random(basic, basic.fac),
  next_random: (basic) => random(basic, 1),

  format_fac: (basic) => format(basic, 1),
  format_fac_at: (basic) => format(basic, basic.cpu.y),
  add_digit(basic) {
    const { ram, cpu, fac } = basic;
    if (ram[AT.afterPoint]) ram[AT.scale]--;
    basic.fac = add(timesTen(fac), cpu.a - 0x30);
    return fac === 0 ? 350 : 850;
  },
  add_exponent_digit({ ram, cpu }) {
    ram[AT.exponent] = Math.min(ram[AT.exponent] * 10 + cpu.a - 0x30, LARGEST_EXPONENT + 1);
    return 40;
  },
  finish_number(basic) {
    const { ram } = basic;
    if (ram[AT.exponent] > LARGEST_EXPONENT && !ram[AT.exponentSign]) raise('OVERFLOW');
    const scale = signed(ram[AT.scale]) + ram[AT.exponent] * (ram[AT.exponentSign] ? -1 : 1);
    const size = scaled(Math.abs(basic.fac), scale);
    basic.fac = ram[AT.numberSign] ? 0 - size : size;
    return 80 + (scale < 0 ? -scale * OPERATION_CYCLES['/'] : scale * 350);
  },
};
