// Parses ACME's expressions.
import { isDigit, type Scanner } from './scanner';
import { fail, type Expression } from './tree';

/** Bounds the depth of the tree, and so that of everything that walks it. */
const MAX_OPERATORS = 500;

const PRIORITY = { byte: 7, negation: 11, power: 12, not: 13, index: 14 };

/** Operators from the loosest to the tightest. In each group the first spelling stands for the others. */
const LEVELS = [
  '|,or',
  'xor,eor',
  '&,and',
  '==,=',
  '!=,<>,><',
  '<= >= < >',
  '',
  '<<,asl,lsl >>,asr >>>,lsr',
  '+ -',
  '* / div %,mod',
  '',
  '^',
];
const BINARY = new Map(
  LEVELS.flatMap((level, index) =>
    level.split(' ').flatMap((group) => {
      const spellings = group.split(',').filter(Boolean);
      return spellings.map(
        (each) => [each, { operator: spellings[0], priority: index + 1, length: each.length }] as const,
      );
    }),
  ),
);

export const FUNCTIONS =
  'sin cos tan arcsin arccos arctan int float len addr address is_number is_list is_string'.split(' ');

const RADIXES = {
  16: { digits: /[\da-f]*/iy, prefix: '0x', inByte: 2 },
  8: { digits: /[0-7]*/y, prefix: '0o', inByte: 3 },
  2: { digits: /[01.#]*/y, prefix: '0b', inByte: 8 },
};
const DECIMAL = /\d*(\.\d*)?/y;
const SIGN = />>>|<<|>>|[<>=!]=|<>|></y;

function matchHere(scanner: Scanner, pattern: RegExp, ahead = 0): string {
  pattern.lastIndex = scanner.at + ahead;
  return pattern.exec(scanner.text)?.[0] ?? '';
}

function integerOf(scanner: Scanner, text: string): number | bigint {
  const value = Number(text);
  if (value >= 2 ** 64 + 4096) scanner.fail('The number does not fit in 64 bits.');
  return Number.isSafeInteger(value) ? value : BigInt.asIntN(64, BigInt(text));
}

function radixNumber(scanner: Scanner, radix: keyof typeof RADIXES, prefixLength: number): Expression {
  const { digits: pattern, prefix, inByte } = RADIXES[radix];
  const digits = matchHere(scanner, pattern, prefixLength);
  if (digits === '')
    scanner.fail(`Expected digits after "${scanner.text.slice(scanner.at, scanner.at + prefixLength)}".`);
  const value = integerOf(scanner, prefix + (radix === 2 ? digits.replaceAll('.', '0').replaceAll('#', '1') : digits));
  scanner.skip(prefixLength + digits.length);
  const width =
    digits.length > 2 * inByte ? (value < 0x10000 ? 3 : 0) : digits.length > inByte && value < 0x100 ? 2 : 0;
  return { kind: 'integer', value, width };
}

function decimalNumber(scanner: Scanner): Expression {
  if (scanner.text.startsWith('0x', scanner.at)) return radixNumber(scanner, 16, 2);
  if (scanner.text.startsWith('0b', scanner.at)) return radixNumber(scanner, 2, 2);
  const digits = matchHere(scanner, DECIMAL);
  const number: Expression = digits.includes('.')
    ? { kind: 'float', value: Number(digits) }
    : { kind: 'integer', value: integerOf(scanner, digits), width: 0 };
  scanner.skip(digits.length);
  return number;
}

export class ExpressionParser {
  private operators = 0;

  constructor(private readonly scanner: Scanner) {}

  parse(): Expression {
    this.operators = 0;
    return this.above(0);
  }

  /** The rest of an expression whose first operand has been read. */
  continueFrom(first: Expression, priority = 0): Expression {
    const { scanner } = this;
    for (let left = first; ;) {
      if (scanner.atEnd() || scanner.next === ',') return left;
      if (priority < PRIORITY.index && scanner.take('[')) {
        left = { kind: 'binary', operator: '[', left, right: this.above(0) };
        scanner.expect(']');
        continue;
      }
      const found = BINARY.get(scanner.peekWord().toLowerCase() || matchHere(scanner, SIGN) || scanner.next);
      if (!found || found.priority <= priority) return left;
      scanner.skip(found.length);
      const right = this.above(found.priority - Number(found.priority === PRIORITY.power));
      left = { kind: 'binary', operator: found.operator, left, right };
    }
  }

  /** An expression whose operators all bind tighter than `priority`. */
  private above(priority: number): Expression {
    if (++this.operators > MAX_OPERATORS)
      this.scanner.fail(`An expression can have ${MAX_OPERATORS} operators at most.`);
    return this.continueFrom(this.operand(), priority);
  }

  private unary(operator: string, length: number, priority: number): Expression {
    this.scanner.skip(length);
    return { kind: 'unary', operator, operand: this.above(priority) };
  }

  private operand(): Expression {
    const { scanner } = this;
    const { next, column } = scanner;
    if (isDigit(scanner.code()) || (next === '.' && isDigit(scanner.code(1)))) return decimalNumber(scanner);
    switch (next) {
      case '$':
        return radixNumber(scanner, 16, 1);
      case '%':
        return radixNumber(scanner, 2, 1);
      case '&':
        return isDigit(scanner.code(1)) ? radixNumber(scanner, 8, 1) : this.realAddress();
      case '"':
        return { kind: 'string', codes: scanner.quotedBytes() };
      case "'": {
        const codes = scanner.quotedBytes();
        if (codes.length !== 1) fail('Single quotes hold one character of one byte.', scanner.since(column));
        return { kind: 'character', code: codes[0] };
      }
      case '*':
        scanner.skip(1);
        return { kind: 'pc' };
      case '(':
        return this.bracketed();
      case '[':
        return this.list();
      case '<':
      case '>':
      case '^':
        return this.unary(next, 1, PRIORITY.byte);
      case '!':
        return this.unary('!', 1, PRIORITY.not);
      case '+':
        return scanner.anonymous();
      case '-': {
        const dashes = scanner.anonymous();
        if (scanner.atEnd() || ',)]{'.includes(scanner.next)) return dashes;
        return this.unary(dashes.text.length % 2 === 1 ? '-' : 'addr', 0, PRIORITY.negation);
      }
      default:
        return scanner.startsName() ? this.named() : scanner.expected('a value');
    }
  }

  private bracketed(): Expression {
    this.scanner.expect('(');
    const inner = this.above(0);
    this.scanner.expect(')');
    return inner;
  }

  private list(): Expression {
    const { scanner, operators } = this;
    const items: Expression[] = [];
    for (scanner.expect('['); !scanner.take(']'); this.operators = operators) {
      if (items.length > 0 && !scanner.take(',')) scanner.expected('"," or "]"');
      items.push(this.above(0));
    }
    return { kind: 'list', items };
  }

  private realAddress(): Expression {
    const levels = this.scanner.runLength();
    this.scanner.skip(levels);
    return { kind: 'real', levels, of: this.scanner.take('*') ? undefined : this.scanner.name() };
  }

  private named(): Expression {
    const name = this.scanner.name();
    if (name.text.length === 3 && name.text.toLowerCase() === 'not') return this.unary('!', 0, PRIORITY.not);
    if (this.scanner.next !== '(') return name;
    const operator = name.text.toLowerCase();
    if (!FUNCTIONS.includes(operator)) fail(`There is no function "${name.text}".`, name);
    return { kind: 'unary', operator, operand: this.bracketed() };
  }
}
