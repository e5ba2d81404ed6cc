// Questions about a .prg that an editor asks.
import { guessDialect, splitPieces } from './detokenize';
import { DIALECTS, type DialectName } from './dialects';
import { addressAfter, BASIC_STARTS, readProgram } from './program';
import { COLON, FIRST_TOKEN, isDigit, isLetter, QUOTE, SPACE, tokenOf } from './tokens';

const SIMONS_PREFIX = 0x64;

function startsStatement(text: Uint8Array): boolean {
  const first = text.find((byte) => byte !== SPACE) ?? COLON;
  return first >= FIRST_TOKEN || isLetter(first) || [COLON, QUOTE, SIMONS_PREFIX].includes(first);
}

/** Whether a .prg starts with BASIC lines, be it only a `SYS` stub. */
export function isBasicProgram(prg: Uint8Array): boolean {
  const { loadAddress, lead, lines, cut, tail } = readProgram(prg);
  const usualStart = lead || BASIC_STARTS.includes(loadAddress);
  if (lines.length === 0) return usualStart && cut === 0 && tail.length === 0;
  const [first, second] = lines.map((line) => line.link - addressAfter(line));
  if (first === second || (first === 0 && (usualStart || startsStatement(lines[0].text)))) return true;
  // False links are believed only of a program that could run.
  if (!usualStart) return false;
  const ascending = lines.every((line, index) => index === 0 || line.number > lines[index - 1].number);
  const sound = lines.every(({ text }) => startsStatement(text)) && ascending && cut === 0;
  return sysEntry(prg) !== undefined || (sound && (lines.length > 2 || tail.length === 0));
}

/** The address in the first `SYS` statement that gives one as a plain number. */
export function sysEntry(prg: Uint8Array): number | undefined {
  for (const { text } of readProgram(prg).lines) {
    const pieces = splitPieces(text, DIALECTS['2.0']).filter(({ byte }) => byte !== SPACE);
    let at = pieces.findIndex(({ keyword }) => keyword?.bytes[0] === tokenOf('sys')) + 1;
    if (at === 0) continue;
    if (pieces[at]?.byte === 0x28) at++;
    let digits = '';
    while (at < pieces.length && isDigit(pieces[at].byte)) digits += String.fromCharCode(pieces[at++].byte);
    const computed = /^[-+*/^]$/.test(pieces[at]?.keyword?.text ?? '');
    if (digits && !computed && Number(digits) <= 0xffff) return Number(digits);
  }
  return undefined;
}

export interface MovedCode {
  readonly from: number;
  readonly to: number;
  readonly length: number;
}

/** Where the bytes after a program's end go if `before` is replaced by `after`; undefined if they stay or are only padding. */
export function movedMachineCode(before: Uint8Array, after: Uint8Array): MovedCode | undefined {
  const [old, edited] = [readProgram(before), readProgram(after)];
  if (old.tail.every((byte) => byte === 0) || edited.tail.length === 0) return undefined;
  // Zeros added or removed in front of the code keep it in place, so it is found by its first other byte.
  const [from, to] = [old, edited].map(({ tail, tailAddress }) => tailAddress + Math.max(0, tail.findIndex(Boolean)));
  return from === to ? undefined : { from, to, length: old.tailAddress + old.tail.length - from };
}

const petscii = (text: string): number[] => Array.from(text.toUpperCase(), (character) => character.charCodeAt(0));

/** One line in PETSCII as LIST prints it, which spells out tokens even in a remark. */
export function printedLine(number: number, text: Uint8Array, dialect: DialectName): Uint8Array {
  const printed = petscii(`${number} `);
  let quoted = false;
  for (let at = 0; at < text.length;) {
    const keyword = quoted ? undefined : DIALECTS[dialect].keywordAt(text, at);
    if (text[at] === QUOTE) quoted = !quoted;
    printed.push(...(keyword ? petscii(keyword.text) : [text[at]]));
    at += keyword?.bytes.length ?? 1;
  }
  return Uint8Array.from(printed);
}

/** The lines of a program as LIST prints them. */
export function printedListing(prg: Uint8Array, options: { readonly dialect?: DialectName } = {}): Uint8Array[] {
  const program = readProgram(prg);
  const dialect = options.dialect ?? guessDialect(program);
  return program.lines.map(({ number, text }) => printedLine(number, text, dialect));
}
