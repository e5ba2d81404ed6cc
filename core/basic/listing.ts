// Reads a whole listing, keeping where everything stands and going on past mistakes.
import { DIALECTS, dialectsAt, type Dialect, type DialectName } from './dialects';
import { readDirective, type Directive } from './directives';
import { encodeLine, MAX_BYTES, type EncodedLine, type LineProblem } from './line-encoder';
import { LINE_OVERHEAD } from './program';

export interface ListingOptions {
  /** The dialect of a listing that names none. Default: the one that its load address suggests. */
  readonly dialect?: DialectName;
  /** Replaces the listing's own. Default: where the dialect's machine keeps programs, $0801 for V2. */
  readonly loadAddress?: number;
}

export interface ListingLine {
  /** The 0-based line of the text. */
  readonly row: number;
  readonly number: number;
  readonly numberStart: number;
  readonly numberEnd: number;
  readonly bytes: readonly number[];
  /** For each byte, the 0-based column of the text that made it; then the end of the text. */
  readonly columns: readonly number[];
  readonly link: number;
}

export interface ListingProblem extends LineProblem {
  readonly row: number;
}

export interface Listing {
  readonly dialect: Dialect;
  readonly loadAddress: number;
  /** Whether most keywords are in capitals. */
  readonly capitals: boolean;
  readonly rows: readonly string[];
  readonly lines: readonly ListingLine[];
  readonly lead: boolean;
  readonly cut: number;
  readonly tail: readonly number[];
  readonly problems: readonly ListingProblem[];
}

const LINE_NUMBER = /^(\s*)(\d+)\s*/;
const MAX_LINE_NUMBER = 0xffff;

function splitRows(text: string): string[] {
  // DOS editors close a file with Ctrl-Z. A byte-order mark counts as white space.
  return (text.endsWith('\x1a') ? text.slice(0, -1) : text).split(/\r\n|\r|\n/);
}

function readDirectives(rows: readonly string[]): Map<number, Directive> {
  const found = new Map<number, Directive>();
  rows.forEach((text, row) => {
    const directive = text.trimStart().startsWith(';') ? readDirective(text) : undefined;
    if (directive) found.set(row, directive);
  });
  return found;
}

interface NumberedRow {
  readonly row: number;
  readonly head: RegExpExecArray;
  readonly encoded: EncodedLine;
}

/** Encodes the rows that start with a number. A line with no keyword of its own takes the case of the rest. */
function encodeRows(rows: readonly string[], dialect: Dialect): { numbered: NumberedRow[]; capitals: boolean } {
  const numbered: NumberedRow[] = [];
  let size = 0;
  for (let row = 0; row < rows.length && size <= MAX_BYTES; row++) {
    const head = LINE_NUMBER.exec(rows[row]);
    if (!head) continue;
    const encoded = encodeLine(rows[row], head[0].length, dialect, false);
    numbered.push({ row, head, encoded });
    size += encoded.bytes.length + LINE_OVERHEAD;
  }
  const total = (key: 'keywordCase' | 'nameCase'): number => numbered.reduce((sum, line) => sum + line.encoded[key], 0);
  const capitals = (total('keywordCase') || total('nameCase')) > 0;
  numbered.forEach(({ row, head, encoded }, index) => {
    if (encoded.keywordCase === 0 ? capitals : encoded.keywordCase > 0)
      numbered[index] = { row, head, encoded: encodeLine(rows[row], head[0].length, dialect, true) };
  });
  return { numbered, capitals };
}

export function readListing(text: string, options: ListingOptions = {}): Listing {
  const rows = splitRows(text);
  const directives = readDirectives(rows);
  const problems: ListingProblem[] = [];
  const complain = (row: number, message: string): void => {
    problems.push({ row, message, start: rows[row].search(/\S/), end: rows[row].length });
  };

  const settings: { dialect?: DialectName; load?: number; links?: number; cut?: number; lead?: boolean } = {};
  const tail: number[] = [];
  for (const [row, directive] of directives) {
    if (directive.name === 'problem') complain(row, directive.value);
    else if (directive.name === 'data') for (const byte of directive.value) tail.push(byte);
    else if (directive.name === 'lead') settings.lead = true;
    else if (directive.name === 'dialect') settings.dialect = directive.value;
    else if (directive.name !== 'link') settings[directive.name] = directive.value;
  }
  const dialect = DIALECTS[settings.dialect ?? options.dialect ?? dialectsAt(settings.load ?? 0x0801)[0]];
  const loadAddress = options.loadAddress ?? settings.load ?? dialect.loadAddress;

  rows.forEach((content, row) => {
    if (/^\s*[^\s\d;]/.test(content)) complain(row, 'A line starts with its number, or with ; if it is a comment.');
  });

  const { numbered, capitals } = encodeRows(rows, dialect);
  const { lead = false, cut = 0 } = settings;
  let size = Number(lead);
  const lines = numbered.map(({ row, head, encoded }): ListingLine => {
    const [numberStart, number] = [head[1].length, Number(head[2])];
    const numberEnd = numberStart + head[2].length;
    if (number > MAX_LINE_NUMBER)
      problems.push({
        row,
        message: `A line number cannot be above ${MAX_LINE_NUMBER}.`,
        start: numberStart,
        end: numberEnd,
      });
    for (const problem of encoded.problems) problems.push({ ...problem, row });
    const fitted = size <= 1 || loadAddress + size <= 0xfffe;
    size += encoded.bytes.length + LINE_OVERHEAD;
    if (fitted && loadAddress + size > 0xfffe) complain(row, 'The program runs past $ffff, the end of memory, here.');
    const above = directives.get(row - 1);
    const link = above?.name === 'link' ? above.value : (settings.links ?? loadAddress) + size;
    return { row, number, numberStart, numberEnd, bytes: encoded.bytes, columns: encoded.columns, link };
  });
  problems.sort((a, b) => a.row - b.row || a.start - b.start);
  return { dialect, loadAddress, capitals, rows, lines, lead, cut, tail, problems };
}
