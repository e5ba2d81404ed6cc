// What PETSCII looks like: screen codes, and the nearest Unicode characters for terminals and labels.

/** The C64's two character sets: capitals with graphics, or lower and upper case. */
export type Charset = 'upper' | 'lower';

/** The bit of a screen code that shows it in reverse. */
export const REVERSE = 0x80;
const PUNCTUATION = ' !"#$%&\'()*+,-./0123456789:;<=>?';
const CAPITALS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';

/** By screen code. Only characters that common fonts have, so some thin lines and blocks share one. */
const SYMBOLS: Record<Charset, string> = {
  upper: `@${CAPITALS}[£]↑←${PUNCTUATION}─♠│─⎻⎺⎼││╮╰╯└╲╱┌┐●⎽♥▏╭╳○♣▕♦┼▒│π◥\u00a0▌▄▔▁▏▒▕▒◤▕├▗└┐▂┌┴┬┤▎▍▐▔▀▃┘▖▝┘▘▚`,
  lower: `@${CAPITALS.toLowerCase()}[£]↑←${PUNCTUATION}─${CAPITALS}┼▒│▒▧\u00a0▌▄▔▁▏▒▕▒▨▕├▗└┐▂┌┴┬┤▎▍▐▔▀▃✓▖▝┘▘▚`,
};

/** The codes meant by the symbols that stand for more than one. */
const PREFERRED = [0xc0, 0xdd, 0xa3, 0xa5, 0xa6, 0xa7, 0xad, 0xae, 0xb0, 0xbd];

export function isControlCode(byte: number): boolean {
  return (byte & 0x7f) < 0x20;
}

/** The screen code that shows a byte. A control code shows in reverse, as it does between quotes. */
export function screenCode(byte: number): number {
  if (byte === 0xff) return 0x5e;
  return [REVERSE, 0x20, 0x00, 0x40, REVERSE | 0x40, 0x60, 0x40, 0x60][byte >> 5] | (byte & 0x1f);
}

/** Unicode has no reverse video, so a reversed code gives its plain character. */
export function screenCodeToUnicode(code: number, charset: Charset = 'upper'): string {
  return SYMBOLS[charset][code & 0x7f];
}

/** One printable character for each byte, `·` for a control code. For display: it does not map back. */
export function petsciiToUnicode(bytes: ArrayLike<number>, charset: Charset = 'upper'): string {
  let text = '';
  for (let i = 0; i < bytes.length; i++) {
    const symbol = isControlCode(bytes[i]) ? '·' : screenCodeToUnicode(screenCode(bytes[i]), charset);
    text += symbol === '\u00a0' ? ' ' : symbol;
  }
  return text;
}

const typeable = [0x5c, 0x5e, 0x5f, ...Array.from({ length: 0x40 }, (_, i) => 0xa0 + i), ...PREFERRED];
const BYTE_OF_SYMBOL = new Map(typeable.map((byte) => [screenCodeToUnicode(screenCode(byte)), byte]));

/** The byte that shows as this character outside ASCII, in the upper-case set. */
export function byteOfSymbol(symbol: string): number | undefined {
  return BYTE_OF_SYMBOL.get(symbol);
}

/** The byte that prints as a screen code, leaving out its reverse bit. */
export function petsciiOfScreenCode(code: number): number {
  return [0x40, 0x20, 0xc0, 0xa0][(code & 0x7f) >> 5] | (code & 0x1f);
}
