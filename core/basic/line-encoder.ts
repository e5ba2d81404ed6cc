// Turns the text of one line into bytes, by the rules that the C64's editor follows.
import { byteOfCharacter, readPetscii, unshift, type PetsciiUnit } from '../petscii/text';
import type { Dialect, Keyword } from './dialects';
import { byteOfGlyph, standardEscape } from './foreign-text';
import { PRINT, SPACE, type Mode } from './tokens';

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

/** Where a capital is a shifted letter: in strings, remarks and data; in strings alone; or nowhere. */
export type Shifting = 'text' | 'strings' | 'nowhere';

export interface Style {
  readonly dialect: Dialect;
  readonly shifting: Shifting;
  /** Escapes name the colours of a Plus/4. */
  readonly plus4?: boolean;
  /** The line that each label stands for, in a listing that has labels. */
  readonly labels?: ReadonlyMap<string, number>;
  /** The value of a `{name}` in code. */
  readonly symbol?: (name: string) => number | undefined;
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

const JUMPS = new Set('goto gosub go then run restore list else trap resume'.split(' '));
const LABEL = /[a-z_]\w*(?=\s*(?:[,:-]|$))/iy;
const ESCAPE = /\{([^{}]{1,30})\}/y;
const DOTTED = /([a-z.][a-z\d%]*)\./iy;

const matchAt = (pattern: RegExp, text: string, at: number): RegExpExecArray | null => {
  pattern.lastIndex = at;
  return pattern.exec(text);
};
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
  // Laser BASIC ends an abbreviation with a full stop.
  const dotted = dialect.name === 'laser' ? matchAt(DOTTED, text, at)?.[1].toLowerCase() : undefined;
  const meant = dotted && dialect.startingWith(first).find(({ text }) => text.startsWith(dotted) && text !== dotted);
  if (meant && dotted.length > (spelled?.length ?? 0)) return { keyword: meant, length: dotted.length + 1 };
  return abbreviated && abbreviated.length > (spelled?.length ?? 0) ? abbreviated : spelled;
}

/** One character or escape. A listing adds to these tabs, and petcat's `{a}` for a character kept out of a keyword. */
function readUnit(text: string, at: number, mode: Mode, plus4 = false): PetsciiUnit {
  const quoted = mode === 'string' || mode === 'data-string';
  const blank = text[at] === '\t' ? (quoted ? TAB : SPACE) : text[at] === '\u00a0' && !quoted ? SPACE : undefined;
  if (blank) return { end: at + 1, byte: blank, count: 1, escaped: false };
  const glyph = byteOfGlyph(text.charCodeAt(at));
  if (glyph) return { end: at + 1, byte: glyph, count: 1, escaped: false };
  const [escape, inside] = (text[at] === '{' && matchAt(ESCAPE, text, at)) || [];
  const foreign = escape && readPetscii(`{${standardEscape(inside ?? '', plus4)}}`, 0);
  const unit = foreign && !('error' in foreign) ? { ...foreign, end: at + escape.length } : readPetscii(text, at);
  if (!('error' in unit)) return unit.byte === 0 ? { end: unit.end, error: ZERO_IN_LINE } : unit;
  const byte = text[at] === '{' && unit.end === at + 3 ? byteOfCharacter(text[at + 1]) : undefined;
  return byte === undefined ? unit : { end: unit.end, byte, count: 1, escaped: true };
}

/**
 * Encodes `text` from column `from` on. A capital in code is never a shifted letter, since that would be a token.
 */
export function encodeLine(
  text: string,
  from: number,
  { dialect, shifting, plus4, labels, symbol }: Style,
): EncodedLine {
  const line = { bytes: [] as number[], columns: [] as number[], problems: [] as LineProblem[] };
  let keywordCase = 0;
  let nameCase = 0;
  let mode: Mode = 'code';
  let at = from;
  /** The keyword after which a line's number may stand here. */
  let jump: string | undefined;
  const emit = (byte: number): void => {
    line.bytes.push(byte);
    line.columns.push(at);
  };

  while (at < text.length && line.bytes.length <= MAX_BYTES) {
    const code = text.charCodeAt(at);
    const letterCase = isCapital(code) ? 1 : isSmall(code) ? -1 : 0;
    const label = labels && jump ? matchAt(LABEL, text, at)?.[0] : undefined;
    const [braced, name] = (symbol && mode !== 'remark' && text[at] === '{' && matchAt(ESCAPE, text, at)) || [];
    const isName = name !== undefined && 'error' in readUnit(text, at, mode);
    const number = label ? labels?.get(label.toLowerCase()) : isName ? symbol?.(name) : undefined;
    if (number !== undefined) {
      for (const digit of String(number)) emit(digit.charCodeAt(0));
      at += (label ?? braced ?? '').length;
      continue;
    }
    if (label && (jump === 'goto' || jump === 'gosub') && line.problems.length === 0)
      line.problems.push({ message: `There is no label "${label}".`, start: at, end: at + label.length });
    const match: KeywordMatch | undefined = mode === 'code' ? keywordAt(text, at, dialect) : undefined;
    if (match) {
      match.keyword.bytes.forEach(emit);
      const word = match.keyword.text;
      jump = JUMPS.has(word) ? word : word === 'to' || (word === '-' && jump === 'list') ? jump : undefined;
      mode = dialect.modeAfter(mode, match.keyword.bytes[0]);
      keywordCase += letterCase;
      at += match.length;
      continue;
    }
    if (jump && !/[\s\d,]/.test(text[at])) jump = undefined;
    const unit = readUnit(text, at, mode, plus4);
    if ('error' in unit) {
      if (line.problems.length < MAX_PROBLEMS_IN_LINE)
        line.problems.push({ message: unit.error, start: at, end: unit.end });
    } else if (unit.escaped) {
      for (let i = 0; i < unit.count; i++) emit(unit.byte);
    } else {
      const shifts = shifting === 'text' ? mode !== 'code' : shifting === 'strings' && mode.endsWith('string');
      emit(letterCase > 0 && !shifts ? unshift(unit.byte) : unit.byte);
      if (mode === 'code') nameCase += letterCase;
      mode = dialect.modeAfter(mode, unit.byte);
    }
    at = unit.end;
  }
  line.columns.push(text.length);
  return { bytes: line.bytes, columns: line.columns, problems: line.problems, keywordCase, nameCase };
}
