import { isDigit, isLetter } from '../tokens';
import { acceptDiskCommand, parseDiskCommand } from './disk-statement';
import { ExpressionParser } from './expression';
import { FILE_STATEMENTS, type StatementParser } from './file-statement';
import type { Statement } from './ops';
import type { Name } from './scanner';

/** The highest number that can be typed or jumped to. */
export const LAST_LINE = 63999;

function lineNumber(parser: ExpressionParser): number {
  const start = parser.start();
  const line = parser.wholeNumber();
  return line <= LAST_LINE ? line : parser.fail(`A line number cannot be above ${LAST_LINE}.`, 'SYNTAX', start);
}

function expectEnd(parser: ExpressionParser): void {
  if (!parser.atStatementEnd()) parser.fail('Expected the end of the statement.');
}

/** Whatever follows the line number is never looked at. */
const jump =
  (op: 'goto' | 'gosub'): StatementParser =>
  (parser, start) => {
    parser.emit({ op, line: lineNumber(parser) }, start);
    parser.skipStatement();
  };

const bare =
  (op: 'end' | 'stop' | 'cont' | 'clr' | 'new' | 'return' | 'restore'): StatementParser =>
  (parser, start) => {
    expectEnd(parser);
    parser.emit({ op }, start);
  };

function assignment(parser: ExpressionParser, start: number): Name {
  const name = parser.target();
  parser.expect('=');
  parser.value(name.type === 'string' ? 'string' : 'number');
  parser.emit({ op: 'assign', name }, start);
  return name;
}

function twoNumbers(parser: ExpressionParser): void {
  parser.value('number');
  parser.expect(',');
  parser.value('number');
}

/** Checks the name that comes next, without taking it. */
function expectPlainNumber(parser: ExpressionParser, user: string): void {
  const start = parser.start();
  const { type } = parser.expectName();
  if (type !== 'float' || parser.word() === '(')
    parser.fail(`${user} needs a plain number variable.`, type === 'string' ? 'TYPE MISMATCH' : 'SYNTAX', start);
  parser.at = start;
}

const STATEMENTS: Readonly<Record<string, StatementParser>> = {
  ...FILE_STATEMENTS,
  end: bare('end'),
  stop: bare('stop'),
  cont: bare('cont'),
  clr: bare('clr'),
  new: bare('new'),
  return: bare('return'),
  restore: bare('restore'),
  let: assignment,
  rem: (parser) => parser.until(),
  data: (parser) => parser.skipStatement(),
  goto: jump('goto'),
  gosub: jump('gosub'),
  go(parser, start) {
    parser.expect('to');
    jump('goto')(parser, start);
  },
  run(parser, start) {
    parser.emit({ op: 'run', line: parser.atStatementEnd() ? undefined : lineNumber(parser) }, start);
    parser.skipStatement();
  },
  if(parser, start) {
    parser.value('any');
    if (parser.word() !== 'goto' && !parser.accept('then')) parser.fail('Expected THEN or GOTO.');
    parser.emit({ op: 'if' }, start);
    if (parser.accept('goto') || isDigit(parser.peek())) jump('goto')(parser, start);
  },
  on(parser, start) {
    parser.value('number');
    const gosub = parser.accept('gosub');
    if (!gosub && !parser.accept('goto')) parser.fail('Expected GOTO or GOSUB.');
    const lines = [lineNumber(parser)];
    while (parser.accept(',')) lines.push(lineNumber(parser));
    parser.emit({ op: 'on', lines, gosub }, start);
  },
  for(parser, start) {
    expectPlainNumber(parser, 'FOR');
    const name = assignment(parser, start);
    parser.expect('to');
    parser.value('number');
    if (parser.accept('step')) parser.value('number');
    else parser.emit({ op: 'number', value: 1 }, parser.taken);
    parser.emit({ op: 'for', name }, start);
  },
  next(parser, start) {
    const named = !parser.atStatementEnd();
    do {
      if (named) parser.target();
      parser.emit({ op: 'next', named }, start);
    } while (parser.accept(','));
  },
  dim(parser) {
    do {
      const start = parser.start();
      parser.emit({ op: 'dim', name: parser.expectName(), subscripts: parser.subscripts() }, start);
    } while (parser.accept(','));
  },
  def(parser, start) {
    parser.expect('fn');
    const name = parser.functionName();
    parser.emit({ op: 'programOnly' }, start);
    parser.expect('(');
    expectPlainNumber(parser, 'DEF');
    const parameter = parser.expectName();
    parser.expect(')');
    parser.expect('=');
    const bodyAt = parser.start();
    parser.skipStatement();
    parser.emit(
      { op: 'def', name, parameter, bodyAt, body: parseExpression(parser.bytes, bodyAt, 'number').code },
      start,
    );
  },
  poke(parser, start) {
    twoNumbers(parser);
    parser.emit({ op: 'poke' }, start);
  },
  wait(parser, start) {
    twoNumbers(parser);
    if (parser.accept(',')) parser.value('number');
    else parser.emit({ op: 'number', value: 0 }, parser.taken);
    parser.emit({ op: 'wait' }, start);
  },
  sys(parser, start) {
    parser.value('number');
    parser.emit({ op: 'sys' }, start);
  },
  list(parser, start) {
    const from = lineNumber(parser);
    const to = (parser.accept('-') ? lineNumber(parser) : from) || 0xffff;
    expectEnd(parser);
    parser.emit({ op: 'list', from, to }, start);
  },
};

function finish(parser: ExpressionParser, start: number): Statement {
  const { code } = parser;
  return { code, start, end: parser.at, conditional: code.at(-1)?.op === 'if' && !parser.atStatementEnd() };
}

/** Parses the statement that starts at `bytes[at]`. One with a mistake ends in a `fail`, and reaches to its colon. */
export function parseStatement(bytes: ArrayLike<number>, at: number): Statement {
  const parser = new ExpressionParser(bytes, at);
  const start = parser.start();
  const word = parser.word();
  const sound = parser.attempt(() => {
    const command = acceptDiskCommand(parser);
    if (command) parseDiskCommand(parser, command, start);
    else if (isLetter(parser.peek())) assignment(parser, start);
    else if (word in STATEMENTS && parser.take()) STATEMENTS[word](parser, start);
    else if (!parser.atStatementEnd()) parser.fail('A statement cannot start with this.');
    // Machine code may read what follows a SYS.
    if (word !== 'if' && word !== 'sys') expectEnd(parser);
  });
  if (!sound) parser.skipStatement();
  return finish(parser, start);
}

/** Parses an expression, with which the statement must end. */
export function parseExpression(bytes: ArrayLike<number>, at: number, type: 'number' | 'string' | 'any'): Statement {
  const parser = new ExpressionParser(bytes, at);
  parser.attempt(() => {
    parser.value(type);
    expectEnd(parser);
  });
  parser.peek();
  return finish(parser, at);
}

/** The statements of a line's text, without the empty ones. */
export function parseLine(bytes: ArrayLike<number>): Statement[] {
  const statements: Statement[] = [];
  const rest = new ExpressionParser(bytes);
  while (rest.peek() !== 0) {
    if (rest.accept(':')) continue;
    const statement = parseStatement(bytes, rest.at);
    statements.push(statement);
    rest.at = statement.end;
    if (!statement.conditional) rest.skipStatement();
  }
  return statements;
}
