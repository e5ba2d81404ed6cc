// Finding text in a BASIC program as LIST prints it, without listing the lines that do not have it.
import { guessDialect } from '../basic/detokenize';
import { DIALECT_NAMES, DIALECTS, type DialectName } from '../basic/dialects';
import { printedLine } from '../basic/inspect';
import { readProgram } from '../basic/program';
import { HalftrackError } from '../errors';
import { foldCase, typedToPetscii } from '../petscii/text';

const [SPACE, QUOTE] = [0x20, 0x22];
/** The tokens that all dialects share, and the one with which Simons' BASIC starts its own. */
const [FIRST_TOKEN, LAST_COMMON_TOKEN, SIMONS_PREFIX] = [0x80, 0xcb, 0x64];
const FOLDED = Uint8Array.from({ length: 256 }, (_, byte) => foldCase(byte));

/** Letter case and spaces do not count. */
export class ListingSearch {
  private readonly wanted: Uint8Array;
  /** How much of the text still matches when the byte after each prefix does not, as in Knuth, Morris and Pratt's search. */
  private readonly fallback = [0];
  private matched = 0;
  /** Whether the line that was looked at last has a token that not every dialect knows. */
  private extended = false;

  constructor(text: string) {
    this.wanted = typedToPetscii(text)
      .filter((byte) => byte !== SPACE)
      .map(foldCase);
    if (this.wanted.length === 0) throw new HalftrackError('There is nothing to search for.');
    for (const byte of this.wanted.subarray(1)) {
      this.feed(byte);
      this.fallback.push(this.matched);
    }
  }

  /** Takes the next byte of a line, and says whether the text ends with it. */
  private feed(byte: number): boolean {
    if (byte === SPACE) return false;
    while (this.matched > 0 && this.wanted[this.matched] !== FOLDED[byte])
      this.matched = this.fallback[this.matched - 1];
    if (this.wanted[this.matched] === FOLDED[byte]) this.matched++;
    return this.matched === this.wanted.length;
  }

  private feedText(text: string): boolean {
    for (let i = 0; i < text.length; i++) if (this.feed(text.charCodeAt(i))) return true;
    return false;
  }

  private isIn(number: number, text: Uint8Array, dialect: DialectName): boolean {
    this.matched = 0;
    if (this.feedText(`${number}`)) return true;
    for (let at = 0, quoted = false; at < text.length; at++) {
      const byte = text[at];
      if (byte === QUOTE) quoted = !quoted;
      const mayBeToken = !quoted && (byte >= FIRST_TOKEN || byte === SIMONS_PREFIX);
      const keyword = mayBeToken ? DIALECTS[dialect].keywordAt(text, at) : undefined;
      if (mayBeToken && (byte > LAST_COMMON_TOKEN || byte === SIMONS_PREFIX)) this.extended = true;
      if (keyword ? this.feedText(keyword.text) : this.feed(byte)) return true;
      if (keyword) at += keyword.bytes.length - 1;
    }
    return false;
  }

  /** Guessing the dialect takes long, so it is left until a line has the text in some dialect. */
  linesOf(prg: Uint8Array): { number: number; listed: Uint8Array }[] {
    const program = readProgram(prg);
    let guessed: DialectName | undefined;
    return program.lines.flatMap(({ number, text }) => {
      this.extended = false;
      const isPlainHit = this.isIn(number, text, '2.0');
      if (!isPlainHit && !(this.extended && DIALECT_NAMES.some((name) => this.isIn(number, text, name)))) return [];
      const isCommon = text.every((byte) => byte <= LAST_COMMON_TOKEN && byte !== SIMONS_PREFIX);
      const dialect = isCommon ? '2.0' : (guessed ??= guessDialect(program));
      return this.isIn(number, text, dialect) ? [{ number, listed: printedLine(number, text, dialect) }] : [];
    });
  }
}
