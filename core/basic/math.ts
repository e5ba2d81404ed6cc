// BASIC's functions of numbers, by the published methods and constants, in the C64's arithmetic. Each step is rounded
// as it is there, so the last digit is the C64's and not always the nearest one.
import { raise } from './errors';
import { add, compare, divide, exponentOf, multiply, rounded, subtract, toInteger, truncated, working } from './float';
import type { Arithmetic } from './parser/ops';

const stored = (...values: number[]): number[] => values.map(rounded);

const [ROOT_HALF, ROOT_TWO, LN_2, LOG2_E] = stored(0.70710678119, 1.4142135624, 0.6931471806, 1.4426950407);
const [QUARTER_TURN, TURN] = stored(1.5707963267, 6.2831853069);
const [RANDOM_FACTOR, RANDOM_TERM] = stored(11879546, 3.9276777386e-8);

// Coefficients, from the highest power down.
const LOG = stored(0.43425594189, 0.57658454124, 0.96180075919, 2.8853900731);
const EXP = stored(
  ...[2.1498763701e-5, 1.4352314037e-4, 1.3422634825e-3, 9.6140170135e-3],
  ...[0.05550512686, 0.2402263846, 0.69314718619, 1],
);
const SIN = stored(-14.381390672, 42.007797122, -76.704170257, 81.605223686, -41.341702104, 6.2831853069);
const ATN = stored(
  ...[-6.8479391189e-4, 4.8509421558e-3, -0.016111701843, 0.034209638048, -0.054279132761, 0.07245719654],
  ...[-0.089802395378, 0.11093241343, -0.14283980767, 0.19999912049, -0.33333331568, 1],
);

export function polynomial(x: number, [highest, next, ...others]: readonly number[]): number {
  const at = rounded(x);
  return others.reduce((sum, term) => add(term, multiply(at, sum)), add(next, multiply(highest, at)));
}

export function oddPolynomial(x: number, coefficients: readonly number[]): number {
  const at = rounded(x);
  return multiply(at, polynomial(multiply(at, at), coefficients));
}

function log(x: number): number {
  if (x <= 0) raise('ILLEGAL QUANTITY');
  const exponent = exponentOf(x);
  const ratio = subtract(1, divide(ROOT_TWO, add(ROOT_HALF, x / 2 ** exponent)));
  return multiply(LN_2, add(add(-0.5, oddPolynomial(ratio, LOG)), exponent));
}

function exp(x: number): number {
  const exact = multiply(LOG2_E, x);
  // The power of two is nudged away from zero, by less than its last stored bit.
  const twos = exact && working(exact + Math.sign(exact) * 0x50 * 2 ** (exponentOf(exact) - 40));
  const whole = Math.floor(truncated(twos));
  if (whole >= 127) raise('OVERFLOW');
  return twos <= -128 ? 0 : working(polynomial(0 - subtract(whole, twos), EXP) * 2 ** whole);
}

function power(left: number, right: number): number {
  if (right === 0) return 1;
  const [base, exponent] = [rounded(left), rounded(right)];
  if (base === 0) return 0;
  const size = exp(multiply(exponent, log(Number.isInteger(exponent) ? Math.abs(base) : base)));
  return base < 0 && exponent % 2 !== 0 ? 0 - size : size;
}

/** The part of a turn, from -1/4 to 1/4, that has the same sine; and whether the cosine is negative. */
function reduce(x: number): { turns: number; behind: boolean } {
  const all = rounded(divide(x, TURN));
  const toQuarter = subtract(0.25, subtract(all, Math.floor(all)));
  if (toQuarter >= 0) return { turns: add(0.25, 0 - toQuarter), behind: false };
  const toThird = add(0.5, toQuarter);
  return { turns: 0 - add(0.25, -Math.abs(toThird)), behind: toThird >= 0 };
}

const sin = (x: number): number => oddPolynomial(reduce(x).turns, SIN);

function tan(x: number): number {
  const { turns, behind } = reduce(x);
  const complement = add(0.25, -Math.abs(rounded(turns)));
  return divide(oddPolynomial(turns, SIN), oddPolynomial(behind ? 0 - complement : complement, SIN));
}

function atn(x: number): number {
  const size = Math.abs(x);
  const angle = size < 1 ? oddPolynomial(size, ATN) : subtract(QUARTER_TURN, oddPolynomial(divide(1, size), ATN));
  return x < 0 ? 0 - angle : angle;
}

/** The fraction whose bytes are those of a number's mantissa backwards, and then its exponent. */
export function scrambled(x: number): number {
  const mantissa = Math.abs(truncated(x)) * 2 ** (32 - exponentOf(x));
  const bytes = [0, 8, 16, 24].map((shift) => (mantissa >>> shift) & 0xff).concat(exponentOf(x) + 128);
  return rounded(bytes.reduceRight((fraction, byte) => (byte + fraction) / 256, 0));
}

export const nextRandom = (seed: number): number => scrambled(add(RANDOM_TERM, multiply(RANDOM_FACTOR, seed)));

export const NUMERIC_FUNCTIONS = {
  sgn: Math.sign,
  int: (x: number): number => (Math.abs(x) < 2 ** 31 ? Math.floor(x) : x),
  abs: Math.abs,
  sqr: (x: number): number => power(x, 0.5),
  cos: (x: number): number => sin(add(QUARTER_TURN, x)),
  log,
  exp,
  sin,
  tan,
  atn,
} as const;

export const ARITHMETIC: Readonly<Record<Arithmetic, (left: number, right: number) => number>> = {
  '+': add,
  '-': subtract,
  '*': multiply,
  '/': divide,
  '^': power,
  and: (left, right) => toInteger(rounded(left)) & toInteger(right),
  or: (left, right) => toInteger(rounded(left)) | toInteger(right),
};

/** -1 if the left of two numbers or two strings has one of these `RELATIONS` to the right, else 0. */
export function related<Type extends number | string>(left: Type, right: Type, relations: number): number {
  const order = typeof left === 'number' ? compare(left, Number(right)) : Number(left > right) - Number(left < right);
  return relations & (order < 0 ? 4 : order > 0 ? 1 : 2) ? -1 : 0;
}
