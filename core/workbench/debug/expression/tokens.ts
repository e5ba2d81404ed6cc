import { HalftrackError } from '../../../errors';

export type Token = { kind: 'number'; value: number } | { kind: 'name' | 'operator'; text: string };

const MAX_LENGTH = 2000;
const NUMBERS: [RegExp, number][] = [
  [/(?:\$|0x)([\da-f]+)\b/iy, 16],
  [/(?:%|0b)([01]+)\b/iy, 2],
  [/(\d+)\b/y, 10],
];
const CHARACTER = /(['"])(.)\1/y;
const NAME = /[.@]?[\p{L}_][\p{L}\d_]*(?:(?:::|[.@])[\p{L}\d_]+)*/uy;
const OPERATOR = /<<|>>|<=|>=|==|!=|<>|&&|\|\||[-+*/%&|^~!<>=()[\]#]/y;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function tokenAt(text: string, at: number, afterValue: boolean): [Token, number] {
  // After a value, `%` is the remainder; elsewhere it starts a binary number.
  if (!(afterValue && text[at] === '%')) {
    for (const [pattern, radix] of NUMBERS) {
      const digits = matchAt(pattern, text, at);
      if (!digits) continue;
      const value = parseInt(digits[1], radix);
      if (!Number.isSafeInteger(value)) throw new HalftrackError(`The number ${digits[0]} is too large.`);
      return [{ kind: 'number', value }, digits[0].length];
    }
  }
  const character = matchAt(CHARACTER, text, at);
  if (character) return [{ kind: 'number', value: character[2].charCodeAt(0) }, 3];
  const name = matchAt(NAME, text, at);
  if (name) return [{ kind: 'name', text: name[0] }, name[0].length];
  const operator = matchAt(OPERATOR, text, at);
  if (operator) return [{ kind: 'operator', text: operator[0] }, operator[0].length];
  throw new HalftrackError(`Cannot read "${text.slice(at, at + 12)}" at column ${at + 1}.`);
}

/** Splits a debugger expression into numbers, names and operators. */
export function tokenizeExpression(text: string): Token[] {
  if (text.length > MAX_LENGTH) throw new HalftrackError(`An expression may have at most ${MAX_LENGTH} characters.`);
  const tokens: Token[] = [];
  let afterValue = false;
  for (let at = 0; at < text.length;) {
    if (/\s/.test(text[at])) {
      at++;
      continue;
    }
    const [token, length] = tokenAt(text, at, afterValue);
    tokens.push(token);
    afterValue = token.kind !== 'operator' || token.text === ')' || token.text === ']';
    at += length;
  }
  return tokens;
}
