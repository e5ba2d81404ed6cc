// Finds names that BASIC breaks up because they hold a keyword: `score` is `sc OR e`.
import { keywordAt } from '../line-encoder';
import type { Statement } from '../parser/ops';
import { placeOf, textAt, type Finding, type Source, type SourceLine } from './source';
import { identityOf, type Span, type Word } from './words';

const OPERATORS = new Set(['and', 'or', 'not']);
const RESERVED = /^(TI|ST|DS)/;
const SWALLOWED = /^(rem|data)([a-z][a-z\d]{2,}[$%]?)\s*=/i;

const isLetters = (word: Word): boolean =>
  word.kind === 'name' || (word.kind === 'keyword' && /^[a-z]/.test(word.text));

/** The groups of names and keywords that stand with nothing between them, and so look like one word. */
function runsIn(words: readonly Word[]): Word[][] {
  const runs: Word[][] = [];
  for (const word of words.filter(isLetters)) {
    const run = runs.at(-1) ?? [];
    const last = run.at(-1);
    if (last?.end === word.start && (last.kind !== 'keyword' || !/[(#$]$/.test(last.text))) run.push(word);
    else runs.push([word]);
  }
  return runs;
}

function finding(
  source: Source,
  line: SourceLine,
  run: readonly Word[],
  severity: Finding['severity'],
): Finding | undefined {
  const keyword = run.find((word) => word.kind === 'keyword');
  const place = placeOf(line, { start: run[0].start, end: run[run.length - 1].end });
  const text = textAt(source, place);
  if (!keyword || run.length < 2 || !/^[a-z\d]+[$%]?$/i.test(text)) return undefined;
  const message = `"${text}" holds the keyword ${keyword.text.toUpperCase()}, so BASIC does not read it as one name.`;
  return { ...place, severity, code: 'hidden-keyword', message };
}

function withoutCommand(run: Word[], { start }: Statement): Word[] {
  return run[0].start === start && run[0].kind === 'keyword' ? run.slice(1) : run;
}

/** The name with a keyword in it that explains why a statement fails at `failure`. */
export function explainFailure(
  source: Source,
  line: SourceLine,
  statement: Statement,
  failure: Span,
): Finding | undefined {
  const runs = runsIn(line.words.filter(({ start }) => start >= statement.start && start < statement.end));
  const [first] = runs;
  const rest = first ? source.rows[line.row].slice(placeOf(line, first[first.length - 1]).end) : '';
  // `forward=1` was meant as an assignment; `fori=1` and `ifab=1` were not.
  const command = first?.[0].kind === 'keyword' && /^(if|for|let|def|print)$/.test(first[0].text);
  const longName = first?.some((word) => word.kind === 'name' && word.name.stem.length > 2);
  const assigned =
    first?.[0].start === statement.start && /^\s*=/.test(rest) && (!command || (longName && runs.length === 1));
  if (assigned && first.length > 1) return finding(source, line, first, 'error');
  const run = runs.findLast((words) => words[0].start <= failure.start && failure.start <= words[words.length - 1].end);
  const name = run && failure.start > statement.start ? withoutCommand(run, statement) : run;
  return name?.length ? finding(source, line, name, 'error') : undefined;
}

/** Names that make a sound statement with another meaning: `print score`, where neither `sc` nor `e` is ever set. */
export function findMisreadNames(
  source: Source,
  line: SourceLine,
  statement: Statement,
  set: ReadonlySet<number>,
): Finding[] {
  const words = line.words.filter(({ start }) => start >= statement.start && start < statement.end);
  const [first] = words;
  if (first?.kind === 'keyword' && (first.text === 'rem' || first.text === 'data')) {
    const place = placeOf(line, statement);
    const [, keyword, rest] = SWALLOWED.exec(textAt(source, place)) ?? [];
    // `remfori=1to9` is a statement that was turned into a remark.
    if (!rest || keywordAt(rest, 0, source.dialect)) return [];
    const message = `"${keyword}${rest}" starts with the keyword ${keyword.toUpperCase()}, so this assigns nothing.`;
    return [
      {
        ...place,
        end: place.start + keyword.length + rest.length,
        severity: 'warning',
        code: 'hidden-keyword',
        message,
      },
    ];
  }
  if (!words.some((word) => word.kind === 'keyword' && OPERATORS.has(word.text))) return [];
  const neverSet = (word: Word): boolean =>
    word.kind === 'name' && !set.has(identityOf(word)) && !RESERVED.test(word.name.stem);
  return runsIn(words).flatMap((whole) => {
    const run = withoutCommand(whole, statement);
    const misread = run.every((word) => neverSet(word) || (word.kind === 'keyword' && OPERATORS.has(word.text)));
    if (!misread || run.length === 0) return [];
    // An operator at either end needs an operand there, which rules out a name: `1andx`, `xor(1)`.
    const [head, tail] = [run[0], run[run.length - 1]];
    const whollyAName = tail.kind === 'name' && (head.kind !== 'keyword' || head.text === 'not');
    return (whollyAName && finding(source, line, run, 'warning')) || [];
  });
}
