// What the operators and functions do.
import { fail } from '../syntax/tree';
import {
  agree,
  integer,
  isKnown,
  isNumeric,
  listOf,
  numeric,
  stringOf,
  UNKNOWN,
  type Numeric,
  type Value,
} from './values';

type Table<Operation> = Partial<Record<string, Operation>>;

const COMPARISONS: Table<(a: number | bigint, b: number | bigint) => boolean> = {
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
};

const ON_FLOATS: Table<(a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '^': (a, b) => a ** b,
  '<<': (a, b) => a * 2 ** Math.trunc(b),
  '>>': (a, b) => a / 2 ** Math.trunc(b),
};

/** For operands that fit 32 bits, which nearly all do. */
const ON_SMALL_INTEGERS: Table<(a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  xor: (a, b) => a ^ b,
};

function power(base: bigint, exponent: bigint): bigint {
  if (exponent < 0n) fail('An integer cannot have a negative exponent.');
  let result = 1n;
  for (; exponent > 0n; exponent >>= 1n, base = BigInt.asIntN(64, base * base))
    if (exponent & 1n) result = BigInt.asIntN(64, result * base);
  return result;
}

const ON_INTEGERS: Record<string, (a: bigint, b: bigint) => bigint> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  div: (a, b) => a / b,
  '%': (a, b) => a % b,
  '^': power,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  xor: (a, b) => a ^ b,
  '<<': (a, b) => a << (b & 63n),
  '>>': (a, b) => a >> (b & 63n),
  '>>>': (a, b) => BigInt.asUintN(64, a) >> (b & 63n),
};

const FLOAT_FUNCTIONS: Table<(x: number) => number> = {
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  arcsin: Math.asin,
  arccos: Math.acos,
  arctan: Math.atan,
  float: (x) => x,
};

const BYTE_SHIFTS: Table<bigint> = { '<': 0n, '>': 8n, '^': 16n };

function wholeOf(number: number): bigint {
  return Number.isFinite(number) ? BigInt.asIntN(64, BigInt(Math.trunc(number))) : fail('The result is not a number.');
}

const bigOf = ({ exact, value }: Numeric): bigint => exact ?? wholeOf(value);

function arithmetic(operator: string, a: Numeric, b: Numeric): Numeric {
  const late = a.late || b.late;
  const known = a.type !== 'unknown' && b.type !== 'unknown';
  const compare = COMPARISONS[operator];
  if (compare)
    return numeric(
      known ? 'integer' : 'unknown',
      Number(compare(a.exact ?? a.value, b.exact ?? b.value)),
      0,
      late,
      true,
    );
  const width = Math.max(a.width, b.width);
  if (!known) return numeric('unknown', 0, width, late);
  const floating = a.type === 'float' || (b.type === 'float' && operator !== '<<' && operator !== '>>');
  if (operator === '%' ? bigOf(b) === 0n : (operator === '/' || operator === 'div') && b.value === 0)
    fail('Division by zero.');
  const onFloats = floating ? ON_FLOATS[operator] : undefined;
  if (onFloats) return numeric('float', onFloats(a.value, b.value), width, late);
  if (floating && operator === 'div') return numeric('integer', wholeOf(a.value / b.value), width, late);
  const quick =
    (a.value | 0) === a.value && (b.value | 0) === b.value
      ? ON_SMALL_INTEGERS[operator]?.(a.value, b.value)
      : undefined;
  const result =
    quick !== undefined && Number.isSafeInteger(quick)
      ? quick
      : BigInt.asIntN(64, ON_INTEGERS[operator](bigOf(a), bigOf(b)));
  return numeric('integer', result, width, late);
}

function itemAt(of: Value, index: Value): Value {
  if (of.type === 'unknown' || index.type === 'unknown') return UNKNOWN;
  if (isNumeric(of) || !isNumeric(index)) fail('Only a string or a list has an index, which is a number.');
  const item = (of.type === 'list' ? of.items : of.codes).at(index.value) ?? fail(`There is no item ${index.value}.`);
  return typeof item === 'number' ? integer(item) : item;
}

export function applyBinary(operator: string, a: Value, b: Value): Value {
  if (operator === '[') return itemAt(a, b);
  if (isNumeric(a) && isNumeric(b)) return arithmetic(operator, a, b);
  if (a.type === 'unknown' || b.type === 'unknown') return UNKNOWN;
  if (operator === '+' && a.type === 'string' && b.type === 'string') return stringOf([...a.codes, ...b.codes]);
  if (operator === '+' && a.type === 'list' && b.type === 'list') return listOf([...a.items, ...b.items]);
  if ((operator === '==' || operator === '!=') && a.type === b.type)
    return isKnown(a) && isKnown(b) ? integer(Number(agree(a, b) === (operator === '=='))) : UNKNOWN;
  const hint = a.type === 'string' || b.type === 'string' ? " A character's code is written in single quotes." : '';
  return fail(`"${operator}" does not apply to ${a.type} and ${b.type}.${hint}`);
}

export function applyUnary(operator: string, of: Value): Value {
  if (operator.startsWith('is_')) return integer(Number(operator.slice(3) === (isNumeric(of) ? 'number' : of.type)));
  if (operator === 'len' && !isNumeric(of)) return integer((of.type === 'list' ? of.items : of.codes).length);
  if (!isNumeric(of) || (operator === 'len' && of.type !== 'unknown'))
    fail(`"${operator}" does not apply to ${of.type}.`);
  const { type, width, late } = of;
  const shift = BYTE_SHIFTS[operator];
  if (shift !== undefined)
    return numeric(type === 'unknown' ? type : 'integer', (bigOf(of) >> shift) & 0xffn, 0, late, true);
  if (operator === 'addr' || operator === 'address') return of;
  if (type === 'unknown') return numeric(type, 0, width, late);
  const onFloat = FLOAT_FUNCTIONS[operator];
  if (onFloat) {
    const result = onFloat(of.value);
    return Number.isNaN(result)
      ? fail(`${operator}(${of.value}) is not defined.`)
      : numeric('float', result, width, late);
  }
  if (operator === '-') return numeric(type, type === 'float' ? -of.value : -bigOf(of), width, late);
  return numeric('integer', operator === '!' ? ~bigOf(of) : bigOf(of), width, late);
}
