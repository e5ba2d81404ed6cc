// Parses what follows a `!`.
import { directiveSpelled } from './directive-table';
import type { ExpressionParser } from './expression';
import type { Scanner } from './scanner';
import {
  fail,
  type Assignment,
  type Block,
  type Condition,
  type Directive,
  type Expression,
  type FileName,
  type If,
  type Name,
  type Range,
  type Statement,
  type Width,
} from './tree';

/** What a directive needs of the parser of statements. */
interface Parser {
  readonly scanner: Scanner;
  readonly expressions: ExpressionParser;
  block(): Block;
  restOfStatement(): Block;
  width(): Width;
  assignment(name: Name, width: Width, variable: boolean): Assignment;
  values(least: number, most: number): Expression[];
  argumentList<T>(read: () => T): { value: T | Name; byReference: boolean }[];
}

type Fields = Partial<Pick<Directive, 'values' | 'word' | 'file'>>;

const WITH_BLOCK = ['convtab', 'zone', 'xor', 'cpu', 'address'];
const VALUE_COUNTS: Partial<Record<string, readonly [least: number, most: number]>> = {
  fill: [1, 2],
  skip: [1, 1],
  align: [2, 3],
  initmem: [1, 1],
  xor: [1, 1],
  pseudopc: [1, 1],
  scrxor: [2, Infinity],
};
const REPLACED = new Map([
  ['cbm', '!convtab pet'],
  ['subzone', '!zone { }'],
  ['sz', '!zone { }'],
  ['realpc', '!pseudopc { }'],
]);

function fileName({ scanner }: Parser): FileName {
  const { column, next } = scanner;
  if (next !== '"' && next !== '<') scanner.expected('a file name in quotes');
  const name = scanner.quoted(next === '<' ? '>' : '"').replaceAll('\\\\', '\\');
  return { name, inLibrary: next === '<', ...scanner.since(column) };
}

function hexBytes({ scanner }: Parser): Expression[] {
  const values: Expression[] = [];
  while (!scanner.atEnd()) {
    const pair = scanner.text.slice(scanner.at, scanner.at + 2);
    if (!/^[\da-f]{2}$/i.test(pair)) scanner.expected('a pair of hexadecimal digits');
    values.push({ kind: 'integer', value: parseInt(pair, 16), width: 0 });
    scanner.skip(2);
  }
  return values;
}

function fieldsOf(name: string, parser: Parser): Fields {
  const { scanner, expressions } = parser;
  switch (name) {
    case 'hex':
      return { values: hexBytes(parser) };
    case 'source':
    case 'symbollist':
      return { file: fileName(parser) };
    case 'to':
      return { file: fileName(parser), word: scanner.take(',') ? scanner.word('a file format') : undefined };
    case 'binary': {
      const file = fileName(parser);
      const optional = (): Expression | undefined =>
        scanner.take(',') && !scanner.atEnd() && scanner.next !== ',' ? expressions.parse() : undefined;
      return { file, values: [optional(), optional()] };
    }
    case 'convtab':
      return scanner.peekWord() ? { word: scanner.word('a table') } : { file: fileName(parser) };
    case 'cpu':
      return { word: scanner.word('a CPU') };
    case 'zone':
      return { word: scanner.peekWord() ? scanner.word('a title') : undefined };
    case 'endoffile':
    case 'address':
      return {};
    default: {
      const [least, most] = VALUE_COUNTS[name] ?? [1, Infinity];
      return { values: parser.values(least, most) };
    }
  }
}

function condition({ scanner, expressions }: Parser, keyword: string): Condition {
  const { column } = scanner;
  const ofDefinition = keyword.endsWith('def');
  const test = ofDefinition ? scanner.name() : expressions.parse();
  return { test, ofDefinition, negated: keyword === 'ifndef' || keyword === 'until', ...scanner.since(column) };
}

function conditional(parser: Parser, first: string, range: Range): If {
  const { scanner } = parser;
  const branches: If['branches'][number][] = [];
  for (let keyword: string | undefined = first; ;) {
    const test = keyword === undefined ? undefined : condition(parser, keyword);
    const short = branches.length === 0 && test?.ofDefinition && scanner.next !== '{';
    branches.push({ condition: test, body: short ? parser.restOfStatement() : parser.block() });
    if (!test || !scanner.takeKeyword('else')) return { kind: 'if', branches, ...range };
    keyword = ['if', 'ifdef', 'ifndef'].find((each) => scanner.takeKeyword(each));
  }
}

function loopCondition(parser: Parser): Condition | undefined {
  const keyword = ['while', 'until'].find((each) => parser.scanner.takeKeyword(each));
  return keyword === undefined ? undefined : condition(parser, keyword);
}

export function parseDirective(parser: Parser): Statement {
  const { scanner } = parser;
  const { column } = scanner;
  scanner.skip(1);
  const word = scanner.word('the name of a directive');
  const range = scanner.since(column);
  const instead = REPLACED.get(word.toLowerCase());
  if (instead) fail(`!${word} is obsolete. Use ${instead}.`, range);
  const { name } = directiveSpelled(word) ?? fail(`There is no directive !${word}.`, range);
  switch (name) {
    case 'if':
    case 'ifdef':
    case 'ifndef':
      return conditional(parser, name, range);
    case 'do':
      return {
        kind: 'loop',
        before: loopCondition(parser),
        body: parser.block(),
        after: loopCondition(parser),
        ...range,
      };
    case 'while':
      return {
        kind: 'loop',
        before: scanner.next === '{' ? undefined : condition(parser, name),
        body: parser.block(),
        ...range,
      };
    case 'for': {
      const head = { name: scanner.name(), width: parser.width(), iterates: scanner.takeKeyword('in') };
      if (!head.iterates) scanner.expect(',');
      return { kind: 'for', ...head, values: parser.values(1, head.iterates ? 1 : 2), body: parser.block(), ...range };
    }
    case 'macro':
      return {
        kind: 'macro',
        name: scanner.name(),
        parameters: parser.argumentList(() => scanner.name()),
        body: parser.block(),
        ...range,
      };
    case 'set':
      return parser.assignment(scanner.name(), parser.width(), true);
  }
  const fields = { kind: 'directive', name, values: [], ...fieldsOf(name, parser), ...scanner.since(column) } as const;
  if (name === 'pseudopc' || (scanner.next === '{' && WITH_BLOCK.includes(name)))
    return { ...fields, body: parser.block() };
  return name === 'address' ? { ...fields, body: parser.restOfStatement() } : fields;
}
