import { HalftrackError } from '../../../errors';
import { BINARY, UNARY } from './operators';
import { type Token, tokenizeExpression } from './tokens';

export type Expression =
  | { kind: 'number'; value: number }
  | { kind: 'name'; name: string }
  | { kind: 'memory'; size: 1 | 2; address: Expression }
  | { kind: 'unary'; apply: (a: number) => number; operand: Expression }
  | { kind: 'binary'; operator: string; apply: (a: number, b: number) => number; left: Expression; right: Expression };

const MAX_DEPTH = 100;
const MEMORY_FUNCTIONS = new Map<string, 1 | 2>([
  ['peek', 1],
  ['byte', 1],
  ['word', 2],
]);

class Parser {
  private at = 0;

  constructor(private readonly tokens: Token[]) {}

  whole(): Expression {
    const expression = this.binary(0, 0);
    if (this.at < this.tokens.length) throw this.expected('an operator');
    return expression;
  }

  private operator(): string {
    const token = this.tokens.at(this.at);
    return token?.kind === 'operator' ? token.text : '';
  }

  private binary(lowest: number, depth: number): Expression {
    let left = this.operand(depth);
    for (;;) {
      const operator = this.operator();
      const found = BINARY.get(operator);
      if (!found || found.precedence < lowest) return left;
      this.at++;
      left = { kind: 'binary', operator, apply: found.apply, left, right: this.binary(found.precedence + 1, depth) };
    }
  }

  private operand(depth: number): Expression {
    if (depth > MAX_DEPTH) throw new HalftrackError(`An expression may nest at most ${MAX_DEPTH} deep.`);
    const token = this.tokens.at(this.at);
    if (!token) throw this.expected('a value');
    if (token.kind === 'number') {
      this.at++;
      return token;
    }
    if (token.kind === 'name') {
      this.at++;
      const size = this.operator() === '(' && MEMORY_FUNCTIONS.get(token.text.toLowerCase());
      return size ? { kind: 'memory', size, address: this.enclosed(')', depth) } : { kind: 'name', name: token.text };
    }
    if (token.text === '(') return this.enclosed(')', depth);
    if (token.text === '[') return { kind: 'memory', size: 1, address: this.enclosed(']', depth) };
    const apply = UNARY.get(token.text);
    if (!apply) throw this.expected('a value');
    this.at++;
    return { kind: 'unary', apply, operand: this.operand(depth + 1) };
  }

  private enclosed(closer: string, depth: number): Expression {
    this.at++;
    const inner = this.binary(0, depth + 1);
    if (this.operator() !== closer) throw this.expected(`"${closer}"`);
    this.at++;
    return inner;
  }

  private expected(what: string): HalftrackError {
    const token = this.tokens.at(this.at);
    if (!token) return new HalftrackError(`Expected ${what} at the end of the expression.`);
    return new HalftrackError(`Expected ${what} before "${token.kind === 'number' ? token.value : token.text}".`);
  }
}

/** Parses the language of watches, conditions and the Debug Console. */
export function parseExpression(text: string): Expression {
  return new Parser(tokenizeExpression(text)).whole();
}
