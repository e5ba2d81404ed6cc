import { hexByte, hexWord } from '../../../bytes';
import { HalftrackError } from '../../../errors';
import type { Expression } from './parse';

/** What an expression can see. Looking never disturbs the machine. */
export interface Scope {
  valueOf(name: string): number | undefined;
  peek(address: number): number;
}

export function evaluate(expression: Expression, scope: Scope): number {
  switch (expression.kind) {
    case 'number':
      return expression.value;
    case 'name': {
      const value = scope.valueOf(expression.name);
      if (value === undefined) throw new HalftrackError(`"${expression.name}" is not a register or a known label.`);
      return value;
    }
    case 'memory': {
      const address = checkAddress(evaluate(expression.address, scope));
      return scope.peek(address) | (expression.size === 2 ? scope.peek((address + 1) & 0xffff) << 8 : 0);
    }
    case 'unary':
      return expression.apply(evaluate(expression.operand, scope));
    case 'binary': {
      const left = evaluate(expression.left, scope);
      if (expression.operator === '&&' && left === 0) return 0;
      if (expression.operator === '||' && left !== 0) return 1;
      return expression.apply(left, evaluate(expression.right, scope));
    }
  }
}

export function checkAddress(value: number): number {
  if (Number.isInteger(value) && value >= 0 && value <= 0xffff) return value;
  throw new HalftrackError(`${value} is not an address: it must lie between $0000 and $FFFF.`);
}

/** `$2A`, or `$0300` for a value that is wide or needs more than a byte. */
export function formatHex(value: number, wide = false): string {
  if (value < 0) return `-${formatHex(-value, wide)}`;
  return wide || value > 0xff ? hexWord(value) : hexByte(value);
}

/** `$2A (42)`. */
export function formatNumber(value: number, wide = false): string {
  return Number.isSafeInteger(value) ? `${formatHex(value, wide)} (${value})` : String(value);
}
