// What can be tokenised, and is probably not what its author meant.
import { DIALECTS, type Dialect, type DialectName } from './dialects';
import { keywordAt } from './line-encoder';
import { parseLine } from './parser/statement';
import { V2_KEYWORDS } from './tokens';

interface Line {
  readonly row: number;
  readonly bytes: readonly number[];
  readonly columns: readonly number[];
}

export interface Evidence {
  readonly dialect: DialectName;
  readonly row: number;
  readonly start: number;
  readonly end: number;
}

/** Of those that explain as much, the first is named. */
const CANDIDATES = ['7.0', '65', 'simons', 'laser'] as const;

function laterKeywordAt(text: string, at: number, dialect: Dialect): number {
  const { keyword, length = 0 } = keywordAt(text.toLowerCase(), at, dialect) ?? {};
  // `place=1` is a name with a mistake in it.
  return keyword && !V2_KEYWORDS.includes(keyword.text) && !/^\w*[$%]?\s*=/.test(text.slice(at + length)) ? length : 0;
}

/** The dialect whose keywords start the most statements that BASIC V2 cannot run, and the first of those. */
export function likelierDialect(lines: readonly Line[], rows: readonly string[]): Evidence | undefined {
  const failing = lines.flatMap(({ row, bytes, columns }) =>
    parseLine(bytes).flatMap(({ code, start }) => (code.at(-1)?.op === 'fail' ? { row, start: columns[start] } : [])),
  );
  const evidence = CANDIDATES.map((dialect) =>
    failing.flatMap(({ row, start }): Evidence[] => {
      const length = laterKeywordAt(rows[row], start, DIALECTS[dialect]);
      return length > 1 ? [{ dialect, row, start, end: start + length }] : [];
    }),
  );
  const best = evidence.reduce((most, each) => (each.length > most.length ? each : most));
  return best.length * 3 >= failing.length ? best.at(0) : undefined;
}
