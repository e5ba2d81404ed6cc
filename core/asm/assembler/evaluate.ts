// The value of an expression in the state of a pass.
import { fail, Mistake, type Expression, type Name, type Range } from '../syntax/tree';
import { applyBinary, applyUnary } from './operators';
import type { Pass } from './pass';
import { integer, isKnown, isNumeric, listOf, numeric, sizeOf, stringOf, UNKNOWN, withFlags } from './values';
import type { Numeric, Value } from './values';

function symbolValue(pass: Pass, name: Name): Value {
  const slot = pass.job.symbols.slot(name);
  const value = (slot.value ??= UNKNOWN);
  pass.spend(sizeOf(value) >> 3);
  if (!isKnown(value)) pass.noteUnknown(name, slot);
  return value;
}

export function programCounter(pass: Pass): Numeric {
  if (!pass.output.placed) pass.reserve(0);
  return integer(pass.pc);
}

/** `&label`: where a label inside `!pseudopc` is stored. */
function realAddress(pass: Pass, levels: number, name?: Name): Value {
  const inside = name ? symbolValue(pass, name) : programCounter(pass);
  if (inside.type === 'unknown') return inside;
  let { relocation } = name ? pass.job.symbols.slot(name) : pass.output;
  let offset = 0;
  for (let level = 0; level < levels; level++, relocation = relocation?.outer)
    offset += relocation?.offset ?? fail('"&" applies only to a label inside !pseudopc.', name);
  return applyBinary('&', applyBinary('-', inside, integer(offset)), integer(0xffff));
}

function compute(pass: Pass, expression: Expression): Value {
  pass.job.steps++;
  switch (expression.kind) {
    case 'name':
      return symbolValue(pass, expression);
    case 'integer':
      return numeric('integer', expression.value, expression.width);
    case 'float':
      return numeric('float', expression.value);
    case 'character':
      return integer(pass.conversion(expression.code));
    case 'string':
      pass.spend(expression.codes.length >> 3);
      return stringOf(expression.codes);
    case 'pc':
      return programCounter(pass);
    case 'real':
      return realAddress(pass, expression.levels, expression.of);
    case 'list':
      return listOf(expression.items.map((item) => compute(pass, item)));
    case 'unary':
      return applyUnary(expression.operator, compute(pass, expression.operand));
    case 'binary': {
      const left = compute(pass, expression.left);
      const result = applyBinary(expression.operator, left, compute(pass, expression.right));
      // A character taken from a string is converted, as one in single quotes is.
      return left.type === 'string' && expression.operator === '[' && result.type === 'integer'
        ? integer(pass.conversion(result.value))
        : result;
    }
  }
}

/** A mistake is reported and gives an unknown value, so that the statement keeps its size. */
export function evaluate(pass: Pass, expression: Expression): Value {
  try {
    const value = compute(pass, expression);
    const small = isNumeric(value) && !value.late && value.value >= -128 && value.value <= 255;
    return small ? withFlags(value, value.width, false, true) : value;
  } catch (error) {
    if (!(error instanceof Mistake)) throw error;
    pass.error(error.message, error.range);
    return UNKNOWN;
  }
}

/** A value as an integer. A string of one character stands for that character. */
export function asInteger(pass: Pass, value: Value): Numeric {
  if (value.type === 'float') return numeric('integer', Math.trunc(value.value), value.width, value.late, value.small);
  if (isNumeric(value)) return value;
  if (value.type === 'string' && value.codes.length === 1) return integer(pass.conversion(value.codes[0]));
  pass.error(
    value.type === 'list'
      ? 'Expected a number, not a list.'
      : 'Expected a number or one character. Text goes in !text.',
  );
  return UNKNOWN;
}

export const evaluateInteger = (pass: Pass, expression: Expression): Numeric =>
  asInteger(pass, evaluate(pass, expression));

/** A value on which sizes depend, and which therefore cannot wait for a later pass. */
export function evaluateNow(pass: Pass, expression: Expression, range?: Range): Value {
  const before = pass.unknowns.length;
  const value = evaluate(pass, expression);
  if (value.type !== 'unknown') return value;
  pass.derailed = true;
  const cause = pass.unknowns[before]?.diagnostic;
  return fail(
    `${cause ? `"${cause.message}"` : 'The value'} must be known here, so it must be defined above this line.`,
    cause ?? range,
  );
}

export const integerNow = (pass: Pass, expression: Expression): number =>
  asInteger(pass, evaluateNow(pass, expression)).value;
