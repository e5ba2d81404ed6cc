// The C64's arithmetic, held in JavaScript numbers. A stored number has a 32-bit mantissa. The result of an operation
// keeps 8 more bits, cut and not rounded, until it is stored or becomes the left operand of another.
import { raise } from './errors';

const STORED_BITS = 32;
const WORKING_BITS = 40;
const QUOTIENT_BITS = 34n;
const EXPONENT_BIAS = 128;
const SMALLEST = 2 ** -128;
const TOO_LARGE = 2 ** 127;
export const FLOAT_SIZE = 5;

const double = new DataView(new ArrayBuffer(8));

/** The e for which |x| / 2^e lies in [0.5, 1). */
export function exponentOf(x: number): number {
  double.setFloat64(0, x);
  return ((double.getUint16(0) >> 4) & 0x7ff) - 1022;
}

function mantissaOf(x: number, bits: number): number {
  return Math.abs(x) * 2 ** (bits - exponentOf(x));
}

function inRange(x: number): number {
  if (!(Math.abs(x) < TOO_LARGE)) raise('OVERFLOW');
  return Math.abs(x) < SMALLEST ? 0 : x;
}

/** Drops the bits of x that lie more than 40 places below 2^exponent. */
function cutAt(x: number, exponent: number): number {
  const unit = 2 ** (exponent - WORKING_BITS);
  return Math.trunc(x / unit) * unit;
}

/** Any number as the result of an operation. */
export function working(x: number): number {
  return inRange(x) === 0 ? 0 : cutAt(x, exponentOf(x));
}

/** The number as a variable holds it. */
export function rounded(x: number): number {
  if (x === 0) return 0;
  return inRange(Math.sign(x) * Math.round(mantissaOf(x, STORED_BITS)) * 2 ** (exponentOf(x) - STORED_BITS));
}

/** The number with its extra bits dropped. */
export function truncated(x: number): number {
  return x === 0 ? 0 : cutAt(x, exponentOf(x) + WORKING_BITS - STORED_BITS);
}

export function add(left: number, right: number): number {
  const a = rounded(left);
  if (a === 0 || right === 0) return a + right;
  const exponent = Math.max(exponentOf(a), exponentOf(right));
  // Numbers of one sign and one exponent are added with a stray carry.
  const carry = a > 0 === right > 0 && exponentOf(a) === exponentOf(right) ? Math.sign(a) : 0;
  const sum = cutAt(a, exponent) + cutAt(right, exponent) + carry * 2 ** (exponent - WORKING_BITS);
  // A difference that lies wholly in the extra bits is zero.
  return Math.abs(sum) < 2 ** (exponent - STORED_BITS) ? 0 : working(sum);
}

export const subtract = (left: number, right: number): number => add(left, 0 - right);

export function multiply(left: number, right: number): number {
  const a = rounded(left);
  if (a === 0 || right === 0) return 0;
  const exponent = exponentOf(a) + exponentOf(right);
  if (exponent >= EXPONENT_BIAS) raise('OVERFLOW');
  const [factor, bytes] = [mantissaOf(a, STORED_BITS), mantissaOf(right, WORKING_BITS)];
  let product = 0;
  // The bytes of the right mantissa count from the lowest up. A zero after a zero halves the sum so far,
  // which is a known fault of the C64.
  for (let index = 0, afterZero = false; index < FLOAT_SIZE; index++) {
    const byte = Math.floor(bytes / 256 ** index) % 256;
    product = Math.floor(product / (afterZero && byte === 0 ? 512 : 256)) + factor * byte;
    afterZero = byte === 0;
  }
  return inRange(Math.sign(a * right) * product * 2 ** (exponent - WORKING_BITS));
}

export function divide(left: number, right: number): number {
  const [a, b] = [rounded(left), rounded(right)];
  if (b === 0) raise('DIVISION BY ZERO');
  if (a === 0) return 0;
  const quotient = (BigInt(mantissaOf(a, STORED_BITS)) << (QUOTIENT_BITS - 1n)) / BigInt(mantissaOf(b, STORED_BITS));
  return inRange(
    Math.sign(a * b) * Number(quotient) * 2 ** (exponentOf(a) - exponentOf(b) - Number(QUOTIENT_BITS) + 1),
  );
}

/** -1, 0 or 1 as `left` is below, equal to or above `right`. */
export function compare(left: number, right: number): number {
  const [a, b] = [rounded(left), truncated(right)];
  const upperBytes = (x: number): number => x && cutAt(x, exponentOf(x) + 16);
  // Rounding the right one changes its last byte alone.
  if (upperBytes(a) !== upperBytes(b)) return Math.sign(a - b);
  const lastBytes = a && (a - rounded(right)) * 2 ** (STORED_BITS - exponentOf(a));
  return Math.sign(lastBytes % 256) || 0;
}

/** Reads five bytes: the exponent, then the mantissa with the sign in place of its top bit. */
export function readFloat(memory: Uint8Array, at: number): number {
  if (memory[at] === 0) return 0;
  const mantissa =
    (memory[at + 1] | 0x80) * 0x1000000 + (memory[at + 2] << 16) + (memory[at + 3] << 8) + memory[at + 4];
  return (memory[at + 1] & 0x80 ? -mantissa : mantissa) * 2 ** (memory[at] - EXPONENT_BIAS - STORED_BITS) || 0;
}

export function writeFloat(memory: Uint8Array, at: number, value: number): void {
  const x = rounded(value);
  const mantissa = mantissaOf(x, STORED_BITS);
  memory[at] = x === 0 ? 0 : exponentOf(x) + EXPONENT_BIAS;
  memory[at + 1] = ((mantissa >>> 24) & 0x7f) | (x < 0 ? 0x80 : 0);
  memory[at + 2] = mantissa >>> 16;
  memory[at + 3] = mantissa >>> 8;
  memory[at + 4] = mantissa;
}

function wholeWithin(x: number, lowest: number, highest: number): number {
  const whole = Math.floor(x);
  return whole >= lowest && whole <= highest ? whole : raise('ILLEGAL QUANTITY');
}

export const toByte = (x: number): number => wholeWithin(x, 0, 0xff);
export const toAddress = (x: number): number => wholeWithin(x, 0, 0xffff);
export const toInteger = (x: number): number => wholeWithin(x, -0x8000, 0x7fff);
export const toSubscript = (x: number): number => wholeWithin(x, 0, 0x7fff);
