// Works out as much of a statement's values as its text tells.
import { BasicError } from '../errors';
import { ARITHMETIC } from '../math';
import { formatNumber } from '../number-text';
import type { Op } from '../parser/ops';
import type { Source } from './source';
import { identityOf, type Span } from './words';

/** Part of a string: one byte, perhaps of unknown value; a printed number of unknown value; or any run of bytes. */
export interface Piece extends Span {
  readonly kind: 'byte' | 'number' | 'any';
  readonly byte?: number;
  /** The variables that it is made from, by `identityOf`. */
  readonly from: readonly number[];
}

export type FoldedNumber = Span & { readonly value?: number; readonly from: readonly number[] };
export type FoldedString = Span & { readonly pieces: readonly Piece[] };
export type Folded = FoldedNumber | FoldedString;
export type Known = ReadonlyMap<number, Folded>;

const LONGEST_STRING = 255;

export const numberOf = (value?: Folded): number | undefined => (value && 'from' in value ? value.value : undefined);
export const sourcesOf = (value: Folded): readonly number[] =>
  'from' in value ? value.from : [...new Set(value.pieces.flatMap(({ from }) => from))];

export function bytePieces(text: string, { start, end }: Span): Piece[] {
  return [...text].map((character) => ({ kind: 'byte', byte: character.charCodeAt(0), from: [], start, end }));
}

/** A value as text: a number as STR$ gives it. */
export function piecesOf(value: Folded): readonly Piece[] {
  if ('pieces' in value) return value.pieces;
  return value.value === undefined ? [{ ...value, kind: 'number' }] : bytePieces(formatNumber(value.value), value);
}

/** How many values each statement's operation takes from the stack. */
function takenBy(op: Op): number {
  if ('count' in op) return op.count;
  if (op.op === 'disk') return op.arguments.length;
  if (op.op === 'dim') return op.subscripts;
  if (op.op === 'assign' || op.op === 'for') return 2;
  return ['print', 'tab', 'spc', 'outputTo', 'inputFrom', 'read', 'inputField', 'get'].includes(op.op) ? 1 : 0;
}

function compute(op: Op, [left, right]: (number | undefined)[]): number | undefined {
  if (left === undefined) return undefined;
  try {
    if (op.op === 'arithmetic' && right !== undefined) return ARITHMETIC[op.operator](left, right);
  } catch (error) {
    if (!(error instanceof BasicError)) throw error;
  }
  return op.op === 'negate' ? -left : op.op === 'function' && op.name === 'int' ? Math.floor(left) : undefined;
}

function operandsOf(op: Op): number | undefined {
  if (op.op === 'number' || op.op === 'string') return 0;
  if (op.op === 'variable' || op.op === 'locate') return op.subscripts;
  if (op.op === 'function') return op.count;
  if (op.op === 'negate' || op.op === 'not' || op.op === 'fn') return 1;
  return op.op === 'arithmetic' || op.op === 'compare' || op.op === 'concatenate' ? 2 : undefined;
}

function resultOf(op: Op, operands: Folded[], known: Known): Folded {
  const { start, end } = op;
  const span = { start, end };
  const string = (pieces: readonly Piece[]): Folded => ({ pieces, start, end });
  const anything = (from: readonly number[]): Folded => string([{ kind: 'any', from, start, end }]);
  if (op.op === 'number') return { value: op.value, from: [], start, end };
  if (op.op === 'string')
    return string(
      bytePieces(op.text, span).map((piece, index) => ({ ...piece, start: start + index + 1, end: start + index + 2 })),
    );
  if (op.op === 'variable' || op.op === 'locate') {
    const from = [identityOf({ name: op.name, array: op.subscripts > 0 })];
    const value = op.op === 'variable' ? known.get(from[0]) : undefined;
    if (op.op === 'locate' || op.name.type !== 'string') return { value: numberOf(value), from, start, end };
    return value ? string(piecesOf(value).map((piece) => ({ ...piece, from, start, end }))) : anything(from);
  }
  const from = [...new Set(operands.flatMap(sourcesOf))];
  if (op.op === 'concatenate') {
    const pieces = operands.flatMap(piecesOf);
    return pieces.length > LONGEST_STRING ? anything(from) : string(pieces);
  }
  if (op.op !== 'function' || !op.name.endsWith('$'))
    return { value: compute(op, operands.map(numberOf)), from, start, end };
  if (op.name === 'str$') return string(piecesOf({ ...operands[0], start, end }));
  const byte = Math.floor(numberOf(operands[0]) ?? -1);
  if (op.name === 'chr$')
    return string([{ kind: 'byte', byte: byte >= 0 && byte < 256 ? byte : undefined, from, start, end }]);
  return anything(from);
}

/** Calls `visit` for each operation of a statement that is not part of an expression, with the values it takes. */
export function fold(code: readonly Op[], known: Known, visit: (op: Op, values: Folded[]) => void): void {
  const stack: Folded[] = [];
  for (const op of code) {
    const operands = operandsOf(op);
    const values = stack.splice(stack.length - (operands ?? takenBy(op)));
    if (operands === undefined) visit(op, values);
    else stack.push(resultOf(op, values, known));
  }
}

const isConstant = (value: Folded): boolean =>
  'from' in value ? value.value !== undefined : value.pieces.every(({ byte }) => byte !== undefined);

/** The variables that are set in one place only, to a constant. With `first`, each variable's first constant value. */
export function knownVariables({ lines, uses }: Source, first = false): Known {
  const known = new Map<number, Folded>();
  const setOnce = new Set(
    [...uses].flatMap(([identity, all]) => (all.filter(({ sets }) => sets).length === 1 ? identity : [])),
  );
  for (const { statements } of lines)
    for (const { code } of statements) {
      const [head, last] = [code[0], code.at(-1)];
      if (head?.op !== 'locate' || (last?.op !== 'assign' && !(first && last?.op === 'for'))) continue;
      const identity = identityOf({ name: head.name, array: false });
      if (known.has(identity) || !(first || setOnce.has(identity))) continue;
      fold(code, known, (op, [, value]) => op.op === 'assign' && isConstant(value) && known.set(identity, value));
    }
  return known;
}
