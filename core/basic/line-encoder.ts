// Turns the text of one line into bytes, by the rules that the C64's editor follows.
import { byteOfCharacter, readPetscii, unshift, type PetsciiUnit } from '../petscii/text';
import type { Dialect, Keyword } from './dialects';
import { modeAfter, PRINT, SPACE, type Mode } from './tokens';

/** Something wrong between two 0-based columns of a line. */
export interface LineProblem {
  readonly message: string;
  readonly start: number;
  readonly end: number;
}

export interface EncodedLine {
  readonly bytes: number[];
  /** For each byte, the 0-based column of the text that made it; then the end of the text. */
  readonly columns: number[];
  readonly problems: LineProblem[];
  /** Keywords in capitals, less those in lower case. */
  readonly keywordCase: number;
  /** The same for the letters of names. */
  readonly nameCase: number;
}

export interface KeywordMatch {
  readonly keyword: Keyword;
  readonly length: number;
}

/** No more is read once a listing has made this many bytes, which bounds what repeat counts can cost. */
export const MAX_BYTES = 1 << 20;
const MAX_PROBLEMS_IN_LINE = 20;
const TAB = 0x09;
const ZERO_IN_LINE = 'A line cannot hold a zero byte, which would end it. Use chr$(0).';

const isCapital = (code: number): boolean => code >= 0x41 && code <= 0x5a;
const isSmall = (code: number): boolean => code >= 0x61 && code <= 0x7a;
const toSmall = (code: number): number => (isCapital(code) ? code + 0x20 : code);
const QUESTION_MARK: Keyword = { text: '?', bytes: [PRINT] };

/**
 * The keyword that starts at `text[at]`, wherever that is: inside a name too. The longest one spelled out wins. Failing
 * that, small letters and then one capital stand for the first keyword that starts with them, as `pO` does for POKE.
 */
export function keywordAt(text: string, at: number, dialect: Dialect): KeywordMatch | undefined {
  if (text[at] === '?') return { keyword: QUESTION_MARK, length: 1 };
  const first = text[at] === '↑' ? '^' : String.fromCharCode(toSmall(text.charCodeAt(at)));
  let spelled: KeywordMatch | undefined;
  let abbreviated: KeywordMatch | undefined;
  for (const keyword of dialect.startingWith(first)) {
    let length = 1;
    let capital = isCapital(text.charCodeAt(at)) ? 0 : -1;
    while (length < keyword.text.length && toSmall(text.charCodeAt(at + length)) === keyword.text.charCodeAt(length)) {
      if (capital < 0 && isCapital(text.charCodeAt(at + length))) capital = length;
      length++;
    }
    if (capital > 0) abbreviated ??= { keyword, length: capital + 1 };
    else if (length === keyword.text.length && length > (spelled?.length ?? 0)) spelled = { keyword, length };
  }
  return abbreviated && abbreviated.length > (spelled?.length ?? 0) ? abbreviated : spelled;
}

/** One character or escape. A listing adds to these tabs, and petcat's `{a}` for a character kept out of a keyword. */
function readUnit(text: string, at: number, mode: Mode): PetsciiUnit {
  const quoted = mode === 'string' || mode === 'data-string';
  const blank = text[at] === '\t' ? (quoted ? TAB : SPACE) : text[at] === '\u00a0' && !quoted ? SPACE : undefined;
  if (blank) return { end: at + 1, byte: blank, count: 1, escaped: false };
  const unit = readPetscii(text, at);
  if (!('error' in unit)) return unit.byte === 0 ? { end: unit.end, error: ZERO_IN_LINE } : unit;
  const byte = text[at] === '{' && unit.end === at + 3 ? byteOfCharacter(text[at + 1]) : undefined;
  return byte === undefined ? unit : { end: unit.end, byte, count: 1, escaped: true };
}

/**
 * Encodes `text` from column `from` on. A capital in code is never a shifted letter, since that would be a token. In
 * strings, remarks and data it is one, unless `capitals` says that the whole line is written in capitals.
 */
export function encodeLine(text: string, from: number, dialect: Dialect, capitals: boolean): EncodedLine {
  const line = { bytes: [] as number[], columns: [] as number[], problems: [] as LineProblem[] };
  let keywordCase = 0;
  let nameCase = 0;
  let mode: Mode = 'code';
  let at = from;
  const emit = (byte: number): void => {
    line.bytes.push(byte);
    line.columns.push(at);
  };

  while (at < text.length && line.bytes.length <= MAX_BYTES) {
    const code = text.charCodeAt(at);
    const letterCase = isCapital(code) ? 1 : isSmall(code) ? -1 : 0;
    const match: KeywordMatch | undefined = mode === 'code' ? keywordAt(text, at, dialect) : undefined;
    if (match) {
      match.keyword.bytes.forEach(emit);
      mode = modeAfter(mode, match.keyword.bytes[0]);
      keywordCase += letterCase;
      at += match.length;
      continue;
    }
    const unit = readUnit(text, at, mode);
    if ('error' in unit) {
      if (line.problems.length < MAX_PROBLEMS_IN_LINE)
        line.problems.push({ message: unit.error, start: at, end: unit.end });
    } else if (unit.escaped) {
      for (let i = 0; i < unit.count; i++) emit(unit.byte);
    } else {
      emit(letterCase > 0 && (capitals || mode === 'code') ? unshift(unit.byte) : unit.byte);
      if (mode === 'code') nameCase += letterCase;
      mode = modeAfter(mode, unit.byte);
    }
    at = unit.end;
  }
  line.columns.push(text.length);
  return { bytes: line.bytes, columns: line.columns, problems: line.problems, keywordCase, nameCase };
}
