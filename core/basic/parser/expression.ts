import { BasicError, raise, type ErrorName } from '../errors';
import { scanNumber } from '../number-text';
import { isDigit, PI, QUOTE } from '../tokens';
import { FUNCTIONS, RELATIONS, type Action, type Arithmetic, type FunctionName, type Op } from './ops';
import { nameOf, Scanner, type Name } from './scanner';

/** A `temporary` is a string that no variable holds. The C64 has room for three at a time. */
export type ValueType = 'number' | 'string' | 'temporary';

const PRECEDENCE: Readonly<Record<string, number>> = {
  or: 1,
  and: 2,
  '>': 4,
  '=': 4,
  '<': 4,
  '+': 5,
  '-': 5,
  '*': 6,
  '/': 6,
  '^': 8,
};
const NOT = 3;
const NEGATION = 7;
const MAX_TEMPORARIES = 3;
/** More brackets than this overflow the C64's stack. */
const MAX_DEPTH = 40;
/** The C64's π is one step below the nearest number that it can hold. */
const PI_VALUE = 0xc90fdaa1 / 2 ** 30;

export const CLOCK = nameOf('TI', 'float').key;
export const CLOCK_TEXT = nameOf('TI', 'string').key;
export const STATUS = nameOf('ST', 'float').key;
export const DISK_STATUS = nameOf('DS', 'float').key;
export const DISK_STATUS_TEXT = nameOf('DS', 'string').key;

/** Turns expressions into operations. Every value's type is known from the text. */
export class ExpressionParser extends Scanner {
  readonly code: Op[] = [];
  private temporaries = 0;
  private depth = 0;

  emit(action: Action, start: number): void {
    this.code.push(Object.assign(action, { start, end: this.taken }));
  }

  /** Ends the parse with an error about the bytes from `start`, or about what comes next. */
  fail(reason: string, error: ErrorName = 'SYNTAX', start?: number): never {
    const end = start === undefined ? this.start() + Number(!this.atStatementEnd()) : this.taken;
    this.code.push({ op: 'fail', error, reason, start: start ?? this.at, end });
    return raise(error);
  }

  /** Runs a parse, and says whether it reached its end. */
  attempt(parse: () => void): boolean {
    try {
      parse();
      return true;
    } catch (error) {
      if (error instanceof BasicError) return false;
      throw error;
    }
  }

  expect(word: string): void {
    if (!this.accept(word)) this.fail(`Expected ${word.length > 1 ? word.toUpperCase() : `"${word}"`}.`);
  }

  expectName(): Name {
    return this.name() ?? this.fail('Expected a variable.');
  }

  /** Checks the type of a value that is about to be used up. */
  use(type: ValueType, wanted: 'number' | 'string' | 'any', start: number): void {
    if (type === 'temporary') this.temporaries--;
    if (wanted !== 'any' && (wanted === 'number') !== (type === 'number'))
      this.fail(`Expected a ${wanted}, not a ${wanted === 'number' ? 'string' : 'number'}.`, 'TYPE MISMATCH', start);
  }

  /** Parses a whole expression whose value the statement uses up. */
  value(wanted: 'number' | 'string' | 'any'): void {
    const start = this.start();
    this.use(this.expression(), wanted, start);
  }

  /** Parses the subscripts after a name, if any, and returns their number. */
  subscripts(): number {
    if (!this.accept('(')) return 0;
    let count = 0;
    do {
      this.value('number');
      count++;
    } while (this.accept(','));
    this.expect(')');
    return count;
  }

  /** Parses a variable that is about to be set. */
  target(): Name {
    const start = this.start();
    const name = this.expectName();
    const subscripts = this.subscripts();
    if (subscripts === 0 && (name.key === CLOCK || name.key === STATUS))
      this.fail(`${name.stem.slice(0, 2)} belongs to BASIC and cannot be set.`, 'SYNTAX', start);
    this.emit({ op: 'locate', name, subscripts }, start);
    return name;
  }

  functionName(): Name {
    const start = this.start();
    const { stem, type } = this.name() ?? this.fail("Expected a function's name.");
    if (type !== 'float') this.fail('A function has no $ or %.', type === 'string' ? 'TYPE MISMATCH' : 'SYNTAX', start);
    return nameOf(stem, 'function');
  }

  private temporary(start: number): ValueType {
    if (++this.temporaries > MAX_TEMPORARIES)
      this.fail('More than three unfinished strings at once.', 'FORMULA TOO COMPLEX', start);
    return 'temporary';
  }

  private expression(above = 0): ValueType {
    const start = this.start();
    if (++this.depth > MAX_DEPTH) this.fail('The expression is nested too deeply.', 'OUT OF MEMORY');
    let left = this.operand();
    for (let operator = this.word(); PRECEDENCE[operator] > above; operator = this.word())
      left = operator in RELATIONS ? this.comparison(left, start) : this.operation(left, operator as Arithmetic, start);
    this.depth--;
    return left;
  }

  private operation(left: ValueType, operator: Arithmetic, start: number): ValueType {
    const joining = operator === '+' && left !== 'number';
    if (!joining) this.use(left, 'number', start);
    this.take();
    const rightStart = this.start();
    // Joining takes the very next operand, whatever operator follows it.
    const right = joining ? this.operand() : this.expression(PRECEDENCE[operator]);
    this.use(right, joining ? 'string' : 'number', rightStart);
    this.emit(joining ? { op: 'concatenate' } : { op: 'arithmetic', operator }, start);
    if (!joining) return 'number';
    this.use(left, 'string', start);
    return this.temporary(start);
  }

  private comparison(left: ValueType, start: number): ValueType {
    let relations = 0;
    for (let word = this.word(); word in RELATIONS; word = this.word()) {
      const relation = RELATIONS[word as keyof typeof RELATIONS];
      if (relations & relation) this.fail(`"${word}" stands twice in one comparison.`);
      relations |= relation;
      this.take();
    }
    const rightStart = this.start();
    this.use(this.expression(PRECEDENCE['=']), left === 'number' ? 'number' : 'string', rightStart);
    this.use(left, 'any', start);
    this.emit({ op: 'compare', relations }, start);
    return 'number';
  }

  private operand(): ValueType {
    while (this.accept('+'));
    const start = this.start();
    const word = this.word();
    if (this.peek() === QUOTE) {
      this.emit({ op: 'string', text: this.quoted() }, start);
      return this.temporary(start);
    }
    if (this.accept('(')) {
      const type = this.expression();
      this.expect(')');
      return type;
    }
    if (word in FUNCTIONS) return this.call(word as FunctionName);
    const name = this.name();
    if (name) {
      const subscripts = this.subscripts();
      this.emit({ op: 'variable', name, subscripts }, start);
      if (name.key === CLOCK_TEXT && subscripts === 0) return this.temporary(start);
      return name.type === 'string' ? 'string' : 'number';
    }
    this.emit(this.numericOperand(word, start), start);
    return 'number';
  }

  private numericOperand(word: string, start: number): Action {
    if (isDigit(this.peek()) || word === '.') {
      let value = 0;
      if (!this.attempt(() => (value = scanNumber(this)))) this.fail('The number is above 1.7E38.', 'OVERFLOW', start);
      return { op: 'number', value };
    }
    if (this.peek() === PI && this.take()) return { op: 'number', value: PI_VALUE };
    if (this.accept('-') || this.accept('not')) {
      this.use(this.expression(word === '-' ? NEGATION : NOT), 'number', start);
      return { op: word === '-' ? 'negate' : 'not' };
    }
    if (!this.accept('fn')) this.fail('Expected a value.');
    const name = this.functionName();
    this.expect('(');
    this.value('number');
    this.expect(')');
    return { op: 'fn', name };
  }

  private call(name: FunctionName): ValueType {
    const start = this.start();
    const [parameters, result] = FUNCTIONS[name].split('>');
    this.take();
    this.expect('(');
    const firstStart = this.start();
    const first = this.expression();
    let count = 1;
    const checkFirst = (): void =>
      this.use(first, parameters[0] === 'x' ? 'any' : parameters[0] === 's' ? 'string' : 'number', firstStart);
    for (; count < parameters.length && (parameters[count] === 'n' || this.word() === ','); count++) {
      this.expect(',');
      if (first === 'number') checkFirst();
      this.value('number');
    }
    this.expect(')');
    checkFirst();
    this.emit({ op: 'function', name, count }, start);
    return result === 's' ? this.temporary(start) : 'number';
  }
}
