// A place in a source text, and the reading of its smallest parts.
import { bytesOfCharacter, type TextEncoding } from '../../text';
import { fail, type Name, type Range, type Reach } from './tree';

const ESCAPES: Partial<Record<string, number>> = { 0: 0, t: 9, n: 10, r: 13, '"': 34, "'": 39, '\\': 92 };
const NO_BREAK_SPACE = 0xa0;

export const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;
export const startsWord = (code: number): boolean =>
  ((code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a) || code === 0x5f || (code >= 0x80 && code !== NO_BREAK_SPACE);

export class Scanner {
  at = 0;
  line = 1;
  private lineStart = 0;
  /** Just past the last thing read, before any blanks. */
  private lastEnd = 0;

  constructor(
    readonly text: string,
    private readonly encoding: TextEncoding,
  ) {
    this.skip(0);
  }

  /** The character here, which is never a blank; empty at the end of the text. */
  get next(): string {
    return this.text.charAt(this.at);
  }

  get column(): number {
    return this.at - this.lineStart + 1;
  }

  get endColumn(): number {
    return this.lastEnd - this.lineStart + 1;
  }

  code(ahead = 0): number {
    return this.text.charCodeAt(this.at + ahead);
  }

  /** Moves past some characters and the blanks after them. */
  skip(count: number): void {
    this.lastEnd = this.at += count;
    for (let code = this.code(); code === 0x20 || code === 9 || code === NO_BREAK_SPACE; code = this.code()) this.at++;
  }

  take(text: string): boolean {
    const found = this.text.startsWith(text, this.at);
    if (found) this.skip(text.length);
    return found;
  }

  expect(text: string): void {
    if (!this.take(text)) this.expected(`"${text}"`);
  }

  expected(what: string): never {
    const found = this.atEnd() ? '' : `, not "${this.peekWord() || this.next}"`;
    return this.fail(`Expected ${what}${found}.`);
  }

  fail(message: string): never {
    const { line, column } = this;
    return fail(message, { line, column, endColumn: column + (this.peekWord().length || 1) });
  }

  /** From a column to the last thing read. */
  since(column: number): Range {
    return { line: this.line, column, endColumn: Math.max(column + 1, this.endColumn) };
  }

  private atLineEnd(): boolean {
    const { next } = this;
    return next === '\n' || next === '\r' || next === '';
  }

  private atComment(): boolean {
    return this.next === ';' || this.text.startsWith('//', this.at);
  }

  /** Whether a statement ends here. */
  atEnd(): boolean {
    return this.atLineEnd() || this.next === ':' || this.next === '}' || this.atComment();
  }

  /** Moves over separators, comments and line ends to where a statement, a `}` or the end of the text is. */
  skipToStatement(): void {
    while (this.next !== '' && this.next !== '}' && this.atEnd()) {
      if (this.atComment()) while (!this.atLineEnd()) this.at++;
      else if (this.next === ':') this.skip(1);
      else {
        this.lineStart = this.at += this.text.startsWith('\r\n', this.at) ? 2 : 1;
        this.line++;
        this.skip(0);
      }
    }
  }

  /** After a mistake, moves to the end of the statement or to a `{`. */
  recover(): void {
    while (!this.atEnd() && this.next !== '{') {
      const quote = this.text[this.at++];
      if (quote !== '"' && quote !== "'") continue;
      while (!this.atLineEnd() && this.text[this.at++] !== quote)
        if (this.text[this.at - 1] === '\\' && !this.atLineEnd()) this.at++;
    }
  }

  peekWord(ahead = 0): string {
    let end = ahead;
    while (startsWord(this.code(end)) || isDigit(this.code(end))) end++;
    return this.text.slice(this.at + ahead, this.at + end);
  }

  word(what: string): string {
    const word = this.peekWord() || this.expected(what);
    this.skip(word.length);
    return word;
  }

  takeKeyword(keyword: string): boolean {
    const found = this.peekWord().toLowerCase() === keyword;
    if (found) this.skip(keyword.length);
    return found;
  }

  startsName(ahead = 0): boolean {
    const code = this.code(ahead);
    return startsWord(code) || code === 0x2e || code === 0x40;
  }

  name(): Name {
    const reach = this.next === '.' ? 'local' : this.next === '@' ? 'cheap' : 'global';
    const prefix = reach === 'global' ? 0 : 1;
    const { length } = this.peekWord(prefix);
    if (length === 0 || !this.startsName()) this.expected('a name');
    return this.nameOf(prefix + length, reach);
  }

  /** How many times the character here repeats. */
  runLength(): number {
    let length = 1;
    while (this.code(length) === this.code()) length++;
    return length;
  }

  anonymous(): Name {
    return this.nameOf(this.runLength(), this.next === '-' ? 'backward' : 'forward');
  }

  private nameOf(length: number, reach: Reach): Name {
    const { line, column } = this;
    const text = this.text.slice(this.at, this.at + length);
    this.skip(length);
    return { kind: 'name', text, reach, line, column, endColumn: column + length };
  }

  /** The text from the quote here to `closing`, with its escapes as they stand. */
  quoted(closing: string): string {
    const start = this.at;
    for (this.at++; this.next !== closing; this.at++) {
      if (this.next === '\\') this.at++;
      if (!this.atLineEnd()) continue;
      this.at = start;
      this.fail(`The closing ${closing} is missing.`);
    }
    const text = this.text.slice(start + 1, this.at);
    this.skip(1);
    return text;
  }

  /** The bytes of the string or character here. */
  quotedBytes(): number[] {
    const { column } = this;
    const codes: number[] = [];
    let escaped = false;
    for (const character of this.quoted(this.next)) {
      if (escaped)
        codes.push(
          ESCAPES[character] ??
            fail(`\\${character} is not an escape. Write \\\\ for a backslash.`, this.since(column)),
        );
      else if (character !== '\\') codes.push(...bytesOfCharacter(character.codePointAt(0) ?? 0, this.encoding));
      escaped = !escaped && character === '\\';
    }
    return codes;
  }
}
