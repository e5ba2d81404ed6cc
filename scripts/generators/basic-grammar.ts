// Writes the TextMate grammar for BASIC from the dialects' own keyword tables.
import { mkdirSync, writeFileSync } from 'node:fs';
import { DIALECTS, type Dialect } from '../../core/basic/dialects';
import { DISK_COMMANDS, FUNCTIONS } from '../../core/basic/parser/ops';
import { inRoot } from '../paths';

const CONTROL = 'for to step next if then else goto gosub go return on end stop run do loop while until exit'.split(
  ' ',
);
const OPERATORS = ['and', 'or', 'not'];
const escape = (text: string): string => text.replace(/[$(.]/g, '\\$&');
const scope = (name: string): string => `${name}.halftrack-basic`;
const include = (name: string): object => ({ include: `#${name}` });

const anyOf = (words: readonly string[]): string => `(?i:${words.map(escape).join('|')})`;

function kindOf(word: string): string {
  if (CONTROL.includes(word)) return 'keyword.control';
  return OPERATORS.includes(word) ? 'keyword.operator.wordlike' : word in FUNCTIONS ? 'support.function' : 'keyword';
}

/** The rules for a line. As for BASIC itself, a keyword counts wherever it starts, so one hidden in a name shows. */
function lineRules({ keywords }: Dialect): object[] {
  const words = keywords.map(({ text }) => text).filter((text) => /^[a-z]/.test(text));
  // Of the rules that match at one place the first wins, so the longer keywords come first.
  const groups = new Map<string, string[]>();
  for (const word of words.toSorted((a, b) => b.length - a.length)) {
    const key = `${word.length} ${kindOf(word)}`;
    groups.set(key, [...(groups.get(key) ?? []), word]);
  }
  return [
    include('common'),
    ...[...groups.values()].map((group) => ({ match: anyOf(group), name: scope(kindOf(group[0])) })),
    { match: `(?i)[a-z](?:(?!${anyOf(words)})[a-z0-9])*[$%]?`, name: scope('variable.other') },
  ];
}

const STRING = { begin: '"', end: '"|$', name: scope('string.quoted.double'), patterns: [include('escape')] };

const COMMON = [
  {
    match: '^\\s*(;@\\w+)(.*)',
    captures: { 1: { name: scope('keyword.other.directive') }, 2: { name: scope('constant.numeric') } },
  },
  { match: '^\\s*[;#!].*', name: scope('comment.line.semicolon') },
  { match: '^\\s*\\d+', name: scope('entity.name.label') },
  STRING,
  { match: '(?i)rem.*', name: scope('comment.line.rem') },
  {
    begin: '(?i)data',
    end: '(?=:)|$',
    beginCaptures: { 0: { name: scope('keyword') } },
    patterns: [
      STRING,
      { match: '[-+]?[\\d.]+(?=\\s*(,|:|$))', name: scope('constant.numeric') },
      { match: '[^,:"\\s][^,:"]*', name: scope('string.unquoted') },
    ],
  },
  include('escape'),
  {
    match: `(?<=[\\d:]|(?i:then))\\s*(${anyOf(DISK_COMMANDS)})(?=\\s*(["(:]|$|[dDuU]\\d))(?!\\s*\\([^)]*\\)\\s*=)`,
    captures: { 1: { name: scope('keyword') } },
  },
  { match: '(?:\\d+\\.?\\d*|\\.\\d*)(?:[eE][-+]?\\d+)?|[~π]', name: scope('constant.numeric') },
  { match: '\\?', name: scope('keyword') },
  { match: '[-+*/^↑<=>]', name: scope('keyword.operator') },
];

export function generate(): void {
  const { '2.0': v2, ...later } = DIALECTS;
  // A dialect's directive switches the rules for the rest of the file.
  const switches = Object.values(later).map((dialect) => ({
    begin: `(?i)^\\s*(;@dialect)\\s+(${escape(dialect.name)})`,
    beginCaptures: { 1: { name: scope('keyword.other.directive') }, 2: { name: scope('constant.numeric') } },
    end: '(?!)',
    patterns: lineRules(dialect),
  }));
  const grammar = {
    scopeName: 'source.halftrack-basic',
    patterns: [...switches, ...lineRules(v2)],
    repository: {
      common: { patterns: COMMON },
      escape: { match: '\\{[^{}]*\\}', name: scope('constant.character.escape') },
    },
  };
  mkdirSync(inRoot('syntaxes'), { recursive: true });
  writeFileSync(inRoot('syntaxes', 'basic.generated.json'), JSON.stringify(grammar));
}
