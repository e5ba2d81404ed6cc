import { COLON, FIRST_TOKEN, isDigit, isLetter, QUOTE, SPACE, V2_KEYWORDS } from '../tokens';

export type NameType = 'float' | 'integer' | 'string' | 'function';

export interface Name {
  /** The letters and digits as written, in capitals, without `$` or `%`. */
  readonly stem: string;
  readonly type: NameType;
  /** The two bytes that stand for it in memory: two characters, whose top bits give the type. */
  readonly key: number;
}

const TYPE_BITS: Readonly<Record<NameType, number>> = { float: 0, string: 0x0080, function: 0x8000, integer: 0x8080 };
const SUFFIXES: Readonly<Record<NameType, string>> = { float: '', string: '$', function: '', integer: '%' };

export function nameOf(stem: string, type: NameType): Name {
  return { stem, type, key: (stem.charCodeAt(0) << 8) | (stem.charCodeAt(1) || 0) | TYPE_BITS[type] };
}

export function nameWithKey(key: number): Name {
  const type = (Object.keys(TYPE_BITS) as NameType[]).find((type) => TYPE_BITS[type] === (key & 0x8080)) ?? 'float';
  return nameOf(String.fromCharCode((key >> 8) & 0x7f, key & 0x7f).replace('\0', ''), type);
}

export const nameText = ({ stem, type }: Name): string => stem + SUFFIXES[type];

/** Bytes as a string with one character for each. BASIC's strings are held this way. */
export function binaryText(bytes: ArrayLike<number>, start = 0, end = bytes.length): string {
  let text = '';
  for (let at = start; at < end; at++) text += String.fromCharCode(bytes[at] ?? 0);
  return text;
}

export const binaryBytes = (text: string): Uint8Array => Uint8Array.from(text, (character) => character.charCodeAt(0));

/** What each byte reads as. The characters of the operators read as nothing: only their tokens count. */
const WORDS = Array.from(
  { length: 256 },
  (_, byte) => V2_KEYWORDS[byte - FIRST_TOKEN] ?? String.fromCharCode(byte).replace(/[-+*/^<=>a-z]/, ''),
);

/** Reads a tokenised line, which ends at a zero or with the array. Outside strings, spaces do not count. */
export class Scanner {
  /** Just after the last byte taken. */
  taken: number;

  constructor(
    readonly bytes: ArrayLike<number>,
    public at = 0,
  ) {
    this.taken = at;
  }

  peek(): number {
    while (this.bytes[this.at] === SPACE) this.at++;
    return this.bytes[this.at] ?? 0;
  }

  take(): number {
    const byte = this.peek();
    this.taken = ++this.at;
    return byte;
  }

  /** Where the next thing starts. */
  start(): number {
    this.peek();
    return this.at;
  }

  /** The V2 keyword or the character that comes next, in lower case for a keyword and capitals for a letter. */
  word(): string {
    return WORDS[this.peek()];
  }

  accept(word: string): boolean {
    return this.word() === word && this.take() > 0;
  }

  /** Takes a plain character, even one that is a token in a program. */
  acceptCharacter(character: string): boolean {
    return this.peek() === character.charCodeAt(0) && this.take() > 0;
  }

  atStatementEnd(): boolean {
    const byte = this.peek();
    return byte === 0 || byte === COLON;
  }

  /** Takes everything before the next of these bytes or the line's end. */
  until(...stops: number[]): string {
    const start = this.at;
    while (this.bytes[this.at] && !stops.includes(this.bytes[this.at])) this.at++;
    this.taken = this.at;
    return binaryText(this.bytes, start, this.at);
  }

  /** Takes a string, from its opening quote. The line's end closes it too. */
  quoted(): string {
    this.take();
    const text = this.until(QUOTE);
    if (this.bytes[this.at] === QUOTE) this.take();
    return text;
  }

  skipStatement(): void {
    for (this.until(COLON, QUOTE); this.bytes[this.at] === QUOTE; this.until(COLON, QUOTE)) this.quoted();
  }

  /** Takes digits. None at all is 0. */
  wholeNumber(): number {
    let value = 0;
    while (isDigit(this.peek())) value = value * 10 + this.take() - 0x30;
    return value;
  }

  /** Takes a variable's name, if one comes next. */
  name(): Name | undefined {
    if (!isLetter(this.peek())) return undefined;
    let stem = '';
    while (isLetter(this.peek()) || isDigit(this.peek())) stem += String.fromCharCode(this.take());
    return nameOf(stem, this.accept('$') ? 'string' : this.accept('%') ? 'integer' : 'float');
  }
}
