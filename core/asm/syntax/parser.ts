// Parses a source file into statements. It goes on past mistakes, and needs no other file and no symbol's value.
import type { TextEncoding } from '../../text';
import { MNEMONICS, type Mnemonic } from '../mnemonics';
import { parseDirective } from './directives';
import { ExpressionParser } from './expression';
import { isDigit, Scanner } from './scanner';
import { fail, Mistake } from './tree';
import type {
  Assignment,
  Block,
  Expression,
  Form,
  Instruction,
  Name,
  Range,
  Statement,
  Unreadable,
  Width,
} from './tree';

const MAX_BLOCK_DEPTH = 100;
const MAX_MISTAKES = 10_000;
/** What follows a word like `top` or `lax` when it is a label: a definition, a directive, a macro call or a mnemonic. */
const AFTER_LABEL = /[ \t]*(?:(?:\+\d[ \t]*)?=|[!+][a-z_.]|([a-z]{3})\b)/iy;

export class Parser {
  readonly expressions: ExpressionParser;
  private depth = 0;
  private mistakes = 0;
  /** A mistake that leaves the rest of the file unreadable, even in a block that is not assembled. */
  private fatal?: Unreadable;

  constructor(readonly scanner: Scanner) {
    this.expressions = new ExpressionParser(scanner);
  }

  file(): Block {
    const { scanner } = this;
    const statements: Statement[] = [];
    for (this.statements(statements); scanner.take('}'); this.statements(statements))
      statements.push({
        kind: 'unreadable',
        message: 'This } closes no block.',
        ...scanner.since(scanner.endColumn - 1),
      });
    if (this.fatal) statements.push(this.fatal);
    return { statements, lastLine: scanner.line };
  }

  block(): Block {
    const { scanner } = this;
    scanner.expect('{');
    const opening = scanner.since(scanner.endColumn - 1);
    const block = this.nested((statements) => this.statements(statements));
    if (!scanner.take('}')) this.giveUp('This { is never closed.', opening);
    return block;
  }

  /** The statement that stands in for a block, as in `!ifdef done !eof`. */
  restOfStatement(): Block {
    return this.nested((statements) => this.statement(statements));
  }

  private nested(read: (statements: Statement[]) => void): Block {
    const { scanner } = this;
    const statements: Statement[] = [];
    if (++this.depth > MAX_BLOCK_DEPTH)
      this.giveUp(`Blocks can be nested ${MAX_BLOCK_DEPTH} deep at most.`, scanner.since(1));
    try {
      read(statements);
    } finally {
      this.depth--;
    }
    return { statements, lastLine: scanner.line };
  }

  private giveUp(message: string, range: Range): void {
    this.fatal ??= { kind: 'unreadable', message, ...range };
    this.scanner.at = this.scanner.text.length;
  }

  private statements(into: Statement[]): void {
    const { scanner } = this;
    for (scanner.skipToStatement(); scanner.next !== '' && scanner.next !== '}'; scanner.skipToStatement()) {
      try {
        this.statement(into);
        if (!scanner.atEnd()) scanner.expected('the end of the statement');
      } catch (error) {
        if (!(error instanceof Mistake)) throw error;
        const { line, column, endColumn } = error.range ?? scanner.since(scanner.column);
        into.push({ kind: 'unreadable', message: error.message, line, column, endColumn });
        if (++this.mistakes > MAX_MISTAKES) this.giveUp('The file does not read as ACME source.', scanner.since(1));
        for (scanner.recover(); scanner.next === '{'; scanner.recover()) this.block();
      }
    }
  }

  private statement(into: Statement[]): void {
    const { scanner } = this;
    let label: Name | undefined;
    while (!scanner.atEnd()) {
      const command = this.command();
      if (command) return void into.push(command);
      const anonymous = scanner.next === '+' || scanner.next === '-';
      if (label?.reach === 'global' && (label.column > 1 || !scanner.startsName()))
        fail(`There is no instruction "${label.text}".`, label);
      if (label && scanner.startsName())
        scanner.fail(`There is no instruction "${scanner.peekWord() || scanner.next}".`);
      if (label || !(anonymous || scanner.startsName())) scanner.expected('an instruction or a directive');
      const name = (label = anonymous ? scanner.anonymous() : scanner.name());
      const width = anonymous ? 0 : this.width();
      if (!anonymous && scanner.next === '=') return void into.push(this.assignment(name, width, false));
      if (name.text === 'else' && (scanner.next === '{' || /^if/i.test(scanner.peekWord())))
        fail('"else" must follow the } on its line.', name);
      const suspect = name.reach === 'global' && name.column > 1 && scanner.atEnd() && scanner.next !== ':';
      into.push({
        kind: 'label',
        name,
        width,
        suspect,
        line: name.line,
        column: name.column,
        endColumn: name.endColumn,
      });
    }
  }

  private command(): Statement | undefined {
    const { scanner } = this;
    const { next, column } = scanner;
    if (next === '!') return parseDirective(this);
    if (next === '*') return this.origin();
    if (next === '+' && scanner.startsName(1)) {
      scanner.skip(1);
      return {
        kind: 'call',
        name: scanner.name(),
        args: this.argumentList(() => this.expressions.parse()),
        ...scanner.since(column),
      };
    }
    const word = scanner.peekWord();
    const mnemonic = word.length === 3 ? MNEMONICS.get(word.toLowerCase()) : undefined;
    return mnemonic && (mnemonic.documented || !this.labelStandsHere()) ? this.instruction(mnemonic) : undefined;
  }

  private labelStandsHere(): boolean {
    AFTER_LABEL.lastIndex = this.scanner.at + 3;
    const match = AFTER_LABEL.exec(this.scanner.text);
    return match !== null && (match[1] === undefined || MNEMONICS.get(match[1].toLowerCase())?.documented === true);
  }

  private origin(): Statement {
    const { scanner } = this;
    const { column } = scanner;
    scanner.skip(1);
    scanner.expect('=');
    const values = [this.expressions.parse()];
    const words: string[] = [];
    while (scanner.take(','))
      words.push(
        ['overlay', 'invisible'].find((each) => scanner.takeKeyword(each)) ?? scanner.expected('overlay or invisible'),
      );
    return { kind: 'directive', name: '*', values, word: words.join(), ...scanner.since(column) };
  }

  private instruction(mnemonic: Mnemonic): Instruction {
    const { scanner } = this;
    const name = scanner.name();
    const width = name.endColumn === scanner.column ? this.width() : 0;
    const [form, operand] = this.operand();
    const asLabel = form === 'none' && !mnemonic.documented ? name : undefined;
    const { line, column } = name;
    return { kind: 'instruction', mnemonic, form, width, operand, asLabel, line, column, endColumn: scanner.endColumn };
  }

  private operand(): [Form, Expression?] {
    const { scanner, expressions } = this;
    if (scanner.atEnd()) return ['none'];
    if (scanner.take('#')) return ['immediate', expressions.parse()];
    const bracketed = scanner.take('(');
    const first = expressions.parse();
    if (bracketed && scanner.take(',')) {
      if (!scanner.takeKeyword('x')) scanner.expected('x');
      scanner.expect(')');
      return ['izx', first];
    }
    if (bracketed) scanner.expect(')');
    const whole = expressions.continueFrom(first);
    const indirect = bracketed && whole === first;
    if (!scanner.take(',')) return [indirect ? 'ind' : 'plain', whole];
    if (scanner.takeKeyword('y')) return [indirect ? 'izy' : 'y', whole];
    return !indirect && scanner.takeKeyword('x') ? ['x', whole] : scanner.expected(indirect ? 'y' : 'x or y');
  }

  /** The `+1`, `+2` or `+3` after a mnemonic or a name. */
  width(): Width {
    const { scanner } = this;
    if (scanner.next !== '+' || !isDigit(scanner.code(1))) return 0;
    const width = scanner.code(1) - 0x30;
    if (width < 1 || width > 3) scanner.fail('A size is written +1, +2 or +3.');
    scanner.skip(2);
    return width;
  }

  assignment(name: Name, width: Width, variable: boolean): Assignment {
    this.scanner.expect('=');
    return {
      kind: 'assignment',
      name,
      width,
      value: this.expressions.parse(),
      variable,
      ...this.scanner.since(name.column),
    };
  }

  values(least: number, most: number): Expression[] {
    const values = [this.expressions.parse()];
    while (values.length < most && this.scanner.take(',')) values.push(this.expressions.parse());
    return values.length < least ? this.scanner.expected('"," and another value') : values;
  }

  argumentList<T>(read: () => T): { value: T | Name; byReference: boolean }[] {
    const { scanner } = this;
    const list: { value: T | Name; byReference: boolean }[] = [];
    if (scanner.atEnd() || scanner.next === '{') return list;
    do {
      const byReference = scanner.take('~');
      list.push({ value: byReference ? scanner.name() : read(), byReference });
    } while (scanner.take(','));
    return list;
  }
}

export function parseSource(text: string, encoding: TextEncoding = 'utf-8'): Block {
  return new Parser(new Scanner(text, encoding)).file();
}
