// The statements that read and write: each parser starts after its keyword.
import { QUOTE } from '../tokens';
import type { ExpressionParser } from './expression';

export type StatementParser = (parser: ExpressionParser, start: number) => void;

function printList(parser: ExpressionParser): void {
  let newline = true;
  while (!parser.atStatementEnd()) {
    const start = parser.start();
    const word = parser.word();
    newline = false;
    if (parser.accept(',')) parser.emit({ op: 'comma' }, start);
    else if (parser.accept('tab(') || parser.accept('spc(')) {
      parser.value('number');
      parser.expect(')');
      parser.emit({ op: word === 'tab(' ? 'tab' : 'spc' }, start);
    } else if (!parser.accept(';')) {
      parser.value('any');
      parser.emit({ op: 'print' }, start);
      newline = true;
    }
  }
  if (newline) parser.emit({ op: 'newline' }, parser.taken);
}

const cmd: StatementParser = (parser, start) => {
  parser.value('number');
  if (!parser.atStatementEnd()) parser.expect(',');
  parser.emit({ op: 'outputTo' }, start);
  printList(parser);
};

function inputFrom(parser: ExpressionParser, start: number): void {
  parser.value('number');
  parser.expect(',');
  parser.emit({ op: 'inputFrom' }, start);
}

function targets(parser: ExpressionParser, op: 'read' | 'inputField' | 'get'): void {
  do {
    const start = parser.start();
    parser.emit({ op, name: parser.target() }, start);
  } while (parser.accept(','));
}

function input(parser: ExpressionParser, start: number, prompt?: string): void {
  parser.emit({ op: 'programOnly' }, start);
  parser.emit({ op: 'input', prompt }, start);
  targets(parser, 'inputField');
  parser.emit({ op: 'endInput' }, start);
}

/** Parses as many of the values as are there, and returns how many. */
function optionalValues(parser: ExpressionParser, types: readonly ('number' | 'string')[], needed: number): number {
  let count = 0;
  for (; count < types.length && (count < needed || !parser.atStatementEnd()); count++) {
    if (count > 0) parser.expect(',');
    parser.value(types[count]);
  }
  return count;
}

const OPEN_VALUES = ['number', 'number', 'number', 'string'] as const;

const transfer =
  (op: 'load' | 'save' | 'verify'): StatementParser =>
  (parser, start) =>
    parser.emit({ op, count: optionalValues(parser, ['string', 'number', 'number'], 0) }, start);

export const FILE_STATEMENTS: Readonly<Record<string, StatementParser>> = {
  print: printList,
  cmd,
  'print#'(parser, start) {
    cmd(parser, start);
    parser.emit({ op: 'release' }, start);
  },
  read: (parser) => targets(parser, 'read'),
  input(parser, start) {
    const prompt = parser.peek() === QUOTE ? parser.quoted() : undefined;
    if (prompt !== undefined) parser.expect(';');
    input(parser, start, prompt);
  },
  'input#'(parser, start) {
    inputFrom(parser, start);
    input(parser, start);
    parser.emit({ op: 'release' }, start);
  },
  get(parser, start) {
    parser.emit({ op: 'programOnly' }, start);
    if (parser.accept('#')) inputFrom(parser, start);
    targets(parser, 'get');
    parser.emit({ op: 'release' }, start);
  },
  open: (parser, start) => parser.emit({ op: 'open', count: optionalValues(parser, OPEN_VALUES, 1) }, start),
  close(parser, start) {
    // CLOSE takes what OPEN takes, and uses only the first.
    parser.emit({ op: 'close', count: optionalValues(parser, OPEN_VALUES, 1) }, start);
  },
  load: transfer('load'),
  save: transfer('save'),
  verify: transfer('verify'),
};
