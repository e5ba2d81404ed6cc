// Finds the names, line numbers and keywords of a line without parsing it, so that it works in every dialect and on
// lines with mistakes.
import type { Dialect, Keyword } from '../dialects';
import { scanNumber } from '../number-text';
import { acceptDiskCommand } from '../parser/disk-statement';
import { ExpressionParser } from '../parser/expression';
import { nameOf, type Name } from '../parser/scanner';
import { COLON, isDigit, QUOTE } from '../tokens';

/** Bytes of a line, from `start` up to `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export type NameWord = Span & { readonly kind: 'name'; readonly name: Name; readonly array: boolean };
export type JumpWord = Span & { readonly kind: 'jump'; readonly number: number; readonly after: string };
export type KeywordWord = Span & { readonly kind: 'keyword'; readonly text: string };
export type Word = NameWord | JumpWord | KeywordWord;

const JUMPS = new Set(['goto', 'gosub', 'then', 'else', 'run', 'restore', 'trap', 'resume', 'reset', 'list']);
const SIMONS_PROCEDURES = new Set(['proc', 'exec', 'call']);
/** After these, a single letter such as the U of `u8` names an argument. */
const DISK_KEYWORDS = new Set(
  `directory catalog dsave dload dverify dopen dclose dclear bsave bload boot header scratch collect copy concat rename
  backup append`.split(/\s+/),
);

/** What tells one variable from another: its first two characters, its type, and whether it is an array. */
export const identityOf = ({ name, array }: Pick<NameWord, 'name' | 'array'>): number => name.key * 2 + Number(array);

class WordScanner extends ExpressionParser {
  readonly words: Word[] = [];
  private previous = '';
  private startsStatement = true;
  /** In a disk command, how many brackets are open. Names stand only inside them. */
  private diskDepth: number | undefined;

  scan(dialect: Dialect): Word[] {
    while (this.peek() !== 0) {
      const start = this.at;
      const spelled = this.startsStatement && dialect.name === '2.0' ? acceptDiskCommand(this) : undefined;
      const keyword = spelled ? { text: spelled, bytes: [] } : dialect.keywordAt(this.bytes, start);
      this.startsStatement = false;
      if (keyword) this.keyword(keyword, start, dialect);
      else {
        this.other(start);
        this.previous = '';
      }
    }
    return this.words;
  }

  private keyword({ text, bytes }: Keyword, start: number, dialect: Dialect): void {
    this.at += bytes.length;
    this.words.push({ kind: 'keyword', text, start, end: this.at });
    const word = this.previous === 'go' && text === 'to' ? 'goto' : text;
    if (word === 'rem' || (dialect.name === 'simons' && SIMONS_PROCEDURES.has(word))) this.until();
    else if (word === 'data') this.skipStatement();
    else if (JUMPS.has(word)) this.jumps(word);
    else if (DISK_KEYWORDS.has(word) && dialect.name !== 'simons') this.diskDepth = 0;
    this.startsStatement = word === 'then';
    this.previous = word;
  }

  private jumps(after: string): void {
    const separator = after === 'list' ? '-' : ',';
    do {
      const start = this.start();
      if (isDigit(this.peek()))
        this.words.push({ kind: 'jump', number: this.wholeNumber(), after, start, end: this.taken });
    } while (this.accept(separator));
  }

  private other(start: number): void {
    const byte = this.peek();
    const name = this.diskDepth === 0 ? undefined : this.name();
    if (name && this.previous === 'fn')
      this.words.push({ kind: 'name', name: nameOf(name.stem, 'function'), array: false, start, end: this.taken });
    else if (name) this.words.push({ kind: 'name', name, array: this.word() === '(', start, end: this.taken });
    else if (byte === QUOTE) this.quoted();
    else if (isDigit(byte) || this.word() === '.') this.attempt(() => scanNumber(this));
    else {
      if (this.diskDepth !== undefined) this.diskDepth += Number(this.word() === '(') - Number(this.word() === ')');
      if (byte === COLON) [this.startsStatement, this.diskDepth] = [true, undefined];
      this.take();
    }
  }
}

export function scanWords(bytes: readonly number[], dialect: Dialect): Word[] {
  return new WordScanner(bytes).scan(dialect);
}
