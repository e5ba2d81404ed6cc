import { HalftrackError } from '../../../errors';

function divisor(value: number): number {
  if (value === 0) throw new HalftrackError('Division by zero.');
  return value;
}

export const UNARY = new Map<string, (a: number) => number>([
  ['-', (a) => 0 - a],
  ['+', (a) => a],
  ['#', (a) => a],
  ['~', (a) => ~a],
  ['!', (a) => Number(a === 0)],
  ['<', (a) => a & 0xff],
  ['>', (a) => (a >> 8) & 0xff],
]);

type Binary = (a: number, b: number) => number;
const equal: Binary = (a, b) => Number(a === b);
const unequal: Binary = (a, b) => Number(a !== b);

/** Loosest first. As in assemblers, and unlike C, `A & $80 == 0` masks before it compares. */
const LEVELS: Record<string, Binary>[] = [
  { '||': (a, b) => Number(a !== 0 || b !== 0) },
  { '&&': (a, b) => Number(a !== 0 && b !== 0) },
  { '==': equal, '=': equal, '!=': unequal, '<>': unequal },
  {
    '<': (a, b) => Number(a < b),
    '<=': (a, b) => Number(a <= b),
    '>': (a, b) => Number(a > b),
    '>=': (a, b) => Number(a >= b),
  },
  { '|': (a, b) => a | b },
  { '^': (a, b) => a ^ b },
  { '&': (a, b) => a & b },
  { '<<': (a, b) => a << b, '>>': (a, b) => a >> b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => Math.trunc(a / divisor(b)), '%': (a, b) => a % divisor(b) },
];

export const BINARY = new Map(
  LEVELS.flatMap((level, precedence) =>
    Object.entries(level).map(([text, apply]) => [text, { precedence, apply }] as const),
  ),
);
