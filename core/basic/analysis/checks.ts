// Everything that can be found wrong with a listing without running it.
import type { Op, Statement } from '../parser/ops';
import { nameText } from '../parser/scanner';
import { LAST_LINE } from '../parser/statement';
import { LONGEST_LINE } from '../program';
import { FIRST_TOKEN, V2_KEYWORDS } from '../tokens';
import { listingWarnings } from '../warnings';
import { explainDosMessage } from './dos-explain';
import { findDosMessages } from './dos-messages';
import { explainFailure, findMisreadNames } from './hidden-keywords';
import { placeOf, type Finding, type Source, type SourceLine } from './source';

/** The V2 statements whose syntax the later dialects leave as it is. */
const UNCHANGED = new Set(
  'for next if on goto gosub poke dim read input input# print# open close def let print'.split(' '),
);
const V2 = new Set(V2_KEYWORDS);
const FIRST_UNKNOWN_TOKEN = FIRST_TOKEN + V2_KEYWORDS.length;

function failureIn(code: readonly Op[]): (Op & { op: 'fail' }) | undefined {
  const last = code.at(-1);
  return last?.op === 'fail' ? last : last?.op === 'def' ? failureIn(last.body) : undefined;
}

/** Whether V2's grammar has the last word on a statement. */
function isV2({ dialect }: Source, line: SourceLine, { start, end }: Statement): boolean {
  if (dialect.name === '2.0') return true;
  const words = line.words.filter((word) => word.start >= start && word.start < end);
  const keywords = words.flatMap((word) => (word.kind === 'keyword' ? word.text : []));
  // Simons' BASIC writes numbers as $FF and %101, and its successors call a procedure by its bare name.
  const radix = line.bytes.slice(start, end).some((byte) => byte === 0x24 || byte === 0x25);
  if (['simons', '65', 'laser'].includes(dialect.name) && (radix || keywords.length === 0)) return false;
  if (dialect.name === 'laser') return false;
  return keywords.every((text) => V2.has(text)) && (words[0]?.kind === 'name' || UNCHANGED.has(keywords[0]));
}

function checkStatement(source: Source, line: SourceLine, statement: Statement, set: ReadonlySet<number>): Finding[] {
  const failure = failureIn(statement.code);
  if (!failure) return findMisreadNames(source, line, statement, set);
  if (!isV2(source, line, statement)) return [];
  const place = placeOf(line, failure);
  const byte = line.bytes[failure.start];
  if (byte >= FIRST_UNKNOWN_TOKEN && byte < 0xff)
    return [
      { ...place, severity: 'warning', code: 'token', message: `BASIC ${source.dialect.name} has no such token.` },
    ];
  const hidden = failure.error === 'SYNTAX' ? explainFailure(source, line, statement, failure) : undefined;
  return [
    hidden ?? { ...place, severity: 'error', code: 'syntax', message: `${failure.reason} (?${failure.error} ERROR)` },
  ];
}

function checkJumps({ numbered }: Source, line: SourceLine): Finding[] {
  return line.words.flatMap((word) =>
    word.kind === 'jump' &&
    word.after !== 'list' &&
    word.start < line.reachableEnd &&
    !numbered.has(word.number) &&
    word.number <= LAST_LINE
      ? { ...placeOf(line, word), severity: 'error', code: 'missing-line', message: `There is no line ${word.number}.` }
      : [],
  );
}

function checkNames({ uses }: Source): Finding[] {
  const findings: Finding[] = [];
  for (const all of uses.values()) {
    const live = all.filter(({ line, word }) => word.start < line.reachableEnd);
    const spellings = new Set<string>();
    for (const { line, word } of live) {
      if (spellings.has(word.name.stem)) continue;
      spellings.add(word.name.stem);
      const warn = (code: string, message: string): void => {
        findings.push({ ...placeOf(line, word), severity: 'warning', code, message });
      };
      const [name, first] = [word, live[0].word].map((use) => nameText(use.name).toLowerCase());
      if (name !== first)
        warn(
          'same-variable',
          `"${name}" is the same variable as "${first}" in line ${live[0].line.number}: only two characters count.`,
        );
      else if (word.name.type === 'function' && !all.some(({ sets }) => sets))
        warn('missing-function', `No DEF defines FN ${word.name.stem}.`);
    }
  }
  return findings;
}

function checkDos(source: Source): Finding[] {
  return findDosMessages(source).flatMap((message) =>
    explainDosMessage(message).problems.map((problem): Finding => ({
      ...placeOf(message.line, problem),
      severity: 'warning',
      code: 'drive',
      message: problem.message,
    })),
  );
}

export function checkSource(source: Source): Finding[] {
  const findings = source.problems.map((problem): Finding => ({ ...problem, severity: 'error', code: 'text' }));
  const unreadable = new Set(source.problems.map(({ row }) => row));
  const set = new Set([...source.uses].flatMap(([identity, uses]) => (uses.some(({ sets }) => sets) ? identity : [])));
  for (const { row, start, end, code, message } of listingWarnings(source))
    findings.push({ row, start, end, code, message, severity: 'warning' });
  source.lines.forEach((line) => {
    if (unreadable.has(line.row) || line.bytes.length > LONGEST_LINE * 4) return;
    findings.push(...checkJumps(source, line));
    for (const statement of line.statements) findings.push(...checkStatement(source, line, statement, set));
  });
  // The pieces of a broken-up name are no variables.
  const broken = new Set(
    findings.flatMap(({ code, row }) => (code === 'hidden-keyword' || code === 'syntax' ? row : [])),
  );
  return findings
    .concat(
      checkNames(source).filter(({ row }) => !broken.has(row)),
      checkDos(source),
    )
    .sort((a, b) => a.row - b.row || a.start - b.start);
}
