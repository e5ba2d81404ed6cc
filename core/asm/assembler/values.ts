// The values of expressions: 64-bit integers, floats, strings and lists.
import { fail, type Width } from '../syntax/tree';

export interface Numeric {
  /** `unknown` until a later pass finds the symbols that it depends on. */
  readonly type: 'integer' | 'float' | 'unknown';
  readonly value: number;
  /** An integer too large for `value` to hold exactly. */
  readonly exact?: bigint;
  readonly width: Width;
  /** It was unknown in some pass, so an operand has already been sized without it. */
  readonly late: boolean;
  /** It is sure to fit a byte even while it is unknown, as `<label` is. */
  readonly small: boolean;
}

export type Value =
  | Numeric
  | { readonly type: 'string'; readonly codes: readonly number[] }
  /** `size` counts the items at every depth. */
  | { readonly type: 'list'; readonly items: readonly Value[]; readonly size: number; readonly depth: number };

const MAX_LENGTH = 1 << 17;
const MAX_LIST_DEPTH = 100;

export function numeric(
  type: Numeric['type'],
  value: number | bigint,
  width = 0,
  late = false,
  small = false,
): Numeric {
  const near = Number(value);
  const exact = typeof value === 'bigint' && !Number.isSafeInteger(near) ? value : undefined;
  return { type, value: near, exact, width, late, small };
}

export const integer = (value: number): Numeric => numeric('integer', value);
export const UNKNOWN = numeric('unknown', 0, 0, true);

export const isNumeric = (value: Value): value is Numeric => value.type !== 'string' && value.type !== 'list';

export function withFlags(of: Numeric, width: Width, late: boolean, small: boolean): Numeric {
  if (of.width === width && of.late === late && of.small === small) return of;
  return numeric(of.type, of.exact ?? of.value, width, late, small);
}

/** How many bytes or items a value has, at every depth. */
export function sizeOf(value: Value): number {
  return value.type === 'string' ? value.codes.length : value.type === 'list' ? value.size : 0;
}

export function stringOf(codes: readonly number[]): Value {
  if (codes.length > MAX_LENGTH) fail(`A string can have ${MAX_LENGTH} characters at most.`);
  return { type: 'string', codes };
}

export function listOf(items: readonly Value[]): Value {
  const size = items.reduce((sum, item) => sum + 1 + sizeOf(item), 0);
  const depth = items.reduce((most, item) => Math.max(most, item.type === 'list' ? item.depth : 0), 0) + 1;
  if (size > MAX_LENGTH || depth > MAX_LIST_DEPTH)
    fail(`A list can have ${MAX_LENGTH} items, nested ${MAX_LIST_DEPTH} deep, at most.`);
  return { type: 'list', items, size, depth };
}

export function isKnown(value: Value): boolean {
  return value.type === 'list' ? value.items.every(isKnown) : value.type !== 'unknown';
}

/** Whether two values are the same as far as both are known. */
export function agree(a: Value, b: Value): boolean {
  if (a.type === 'unknown' || b.type === 'unknown') return true;
  if (a.type === 'string' && b.type === 'string')
    return a.codes.length === b.codes.length && a.codes.every((code, index) => code === b.codes[index]);
  if (a.type === 'list' && b.type === 'list')
    return a.items.length === b.items.length && a.items.every((item, index) => agree(item, b.items[index]));
  return isNumeric(a) && isNumeric(b) && Object.is(a.value + 0, b.value + 0) && a.exact === b.exact;
}

/** A value in a `!warn` or `!error`. */
export function describeValue(value: Value): string {
  switch (value.type) {
    case 'string':
      return value.codes.map((code) => String.fromCharCode(code)).join('');
    case 'list':
      return `[${value.items.map(describeValue).join(', ')}]`;
    case 'unknown':
      return '?';
    default:
      return value.type === 'integer' && value.value > 9
        ? `${value.value} ($${value.value.toString(16)})`
        : `${value.value}`;
  }
}
