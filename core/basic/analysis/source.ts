// A listing with what the parser and the word scanner find in each line.
import { readListing, type Listing, type ListingLine, type ListingOptions, type ListingProblem } from '../listing';
import type { Statement } from '../parser/ops';
import { parseLine } from '../parser/statement';
import { identityOf, scanWords, type NameWord, type Span, type Word } from './words';

export interface SourceLine extends ListingLine {
  readonly words: readonly Word[];
  /** The statements that can run. What follows a GOTO or RETURN is often a remark without a REM, and is left out. */
  readonly statements: readonly Statement[];
  readonly reachableEnd: number;
}

/** Part of the text: 0-based columns of a 0-based row. */
export interface Place {
  readonly row: number;
  readonly start: number;
  readonly end: number;
}

export interface Finding extends ListingProblem {
  readonly severity: 'error' | 'warning';
  readonly code: string;
}

export interface NameUse {
  readonly line: SourceLine;
  readonly word: NameWord;
  /** Whether it is assigned, read into, dimensioned or defined here. */
  readonly sets: boolean;
}

export interface Source extends Listing {
  readonly lines: readonly SourceLine[];
  /** The first line with each number. */
  readonly numbered: ReadonlyMap<number, SourceLine>;
  /** The uses of each variable, by `identityOf`. */
  readonly uses: ReadonlyMap<number, readonly NameUse[]>;
}

const LEAVING = new Set(['goto', 'return', 'run', 'end']);

type Parse = Omit<SourceLine, keyof ListingLine>;

function parse(line: ListingLine, listing: Listing): Parse {
  const words = scanWords(line.bytes, listing.dialect);
  const statements = parseLine(line.bytes);
  // The SYS of a program that ends in machine code is seldom meant to return.
  const leaves = (op: string): boolean =>
    LEAVING.has(op) || (op === 'sys' && listing.tail.length > 0 && listing.lines.length === 1);
  // Only V2 has no ELSE to come back by.
  const last = listing.dialect.name === '2.0' ? statements.findIndex(({ code }) => leaves(code.at(-1)?.op ?? '')) : -1;
  if (last >= 0) statements.length = last + 1;
  return { words, statements, reachableEnd: last >= 0 ? statements[last].end : line.bytes.length };
}

/** The lines of an earlier version by their text, if the same text still means the same. */
function reusable(listing: Listing, earlier?: Source): Map<string, Parse> {
  if (earlier?.dialect !== listing.dialect || earlier.capitals !== listing.capitals) return new Map();
  if (listing.composed || earlier.composed || earlier.lines.length < 2 || listing.lines.length < 2) return new Map();
  return new Map(earlier.lines.map((line) => [earlier.rows[line.row], line]));
}

function settingPlaces({ statements, words }: SourceLine): Set<number> {
  const starts = new Set<number>();
  for (const { code } of statements)
    for (const op of code) {
      if (op.op === 'locate' || op.op === 'dim') starts.add(op.start);
      if (op.op === 'def')
        for (const word of words) if (word.start > op.start && word.start < op.bodyAt) starts.add(word.start);
    }
  return starts;
}

/** `earlier` only saves time: the lines that it shares with the text are not parsed again. */
export function readSource(text: string, options: ListingOptions = {}, earlier?: Source): Source {
  const listing = readListing(text, options);
  const parsed = reusable(listing, earlier);
  const lines = listing.lines.map((line): SourceLine => {
    const { row, number, numberStart, numberEnd, bytes, columns, link } = line;
    const { words, statements, reachableEnd } = parsed.get(listing.rows[row]) ?? parse(line, listing);
    // Spreading the two would take longer than the parse.
    return { row, number, numberStart, numberEnd, bytes, columns, link, words, statements, reachableEnd };
  });
  const numbered = new Map<number, SourceLine>();
  const uses = new Map<number, NameUse[]>();
  for (const line of lines) {
    if (!numbered.has(line.number)) numbered.set(line.number, line);
    const setting = settingPlaces(line);
    for (const word of line.words) {
      if (word.kind !== 'name') continue;
      const known = uses.get(identityOf(word)) ?? [];
      if (known.push({ line, word, sets: setting.has(word.start) }) === 1) uses.set(identityOf(word), known);
    }
  }
  return { ...listing, lines, numbered, uses };
}

/** Where some bytes of a line stand in the text. */
export function placeOf({ row, columns }: ListingLine, { start, end }: Span): Place {
  const last = columns.length - 1;
  let after = Math.min(end, last);
  // One escape or keyword may make several bytes.
  while (end > start && after < last && columns[after] === columns[end - 1]) after++;
  return { row, start: columns[Math.min(start, last)], end: columns[after] };
}

export const numberPlace = ({ row, numberStart, numberEnd }: ListingLine): Place => ({
  row,
  start: numberStart,
  end: numberEnd,
});

export const textAt = ({ rows }: Listing, { row, start, end }: Place): string => rows[row].slice(start, end);
