// PETSCII as plain text that loses nothing, by petcat's conventions: lower case is unshifted, upper case is shifted,
// and `{clr}` or `{$93}` stands for any other byte.
import { hex } from '../bytes';
import { HalftrackError } from '../errors';
import { byteOfEscapeName, escapeName } from './escapes';
import { byteOfSymbol } from './unicode';

export const SHIFTED_SPACE = 0xa0;
const PI = 0xff;
const LONGEST_ESCAPE = 32;
const MAX_REPEAT = 255;

export function isUnshiftedLetter(byte: number): boolean {
  return byte >= 0x41 && byte <= 0x5a;
}

export function isShiftedLetter(byte: number): boolean {
  return byte >= 0xc1 && byte <= 0xda;
}

/** A shifted letter's unshifted code; any other byte as it is. */
export function unshift(byte: number): number {
  return isShiftedLetter(byte) ? byte - 0x80 : byte;
}

/** As `unshift`, and also for ASCII's lower case, which GEOS uses. */
export function foldCase(byte: number): number {
  return byte >= 0x61 && byte <= 0x7a ? byte - 0x20 : unshift(byte);
}

/** A byte as `{$93}`. */
export function hexEscape(byte: number): string {
  return `{$${hex(byte).toLowerCase()}}`;
}

const TEXT = Array.from({ length: 256 }, (_, byte) => {
  if (isUnshiftedLetter(byte)) return String.fromCharCode(byte + 0x20);
  if (isShiftedLetter(byte)) return String.fromCharCode(byte - 0x80);
  if (byte >= 0x20 && byte <= 0x5f) return String.fromCharCode(byte);
  if (byte === PI) return '~';
  const name = byte === SHIFTED_SPACE ? undefined : escapeName(byte);
  return name ? `{${name}}` : hexEscape(byte);
});

export function byteToText(byte: number): string {
  return TEXT[byte];
}

/** Text that `textToPetscii` turns back into the same bytes. */
export function petsciiToText(bytes: ArrayLike<number>): string {
  let text = '';
  for (let i = 0; i < bytes.length; i++) text += TEXT[bytes[i]];
  return text;
}

/** One character or escape, which ends before `end`: `count` times `byte`, or the reason it is not PETSCII. */
export type PetsciiUnit = { end: number } & ({ byte: number; count: number; escaped: boolean } | { error: string });

function byteOfEscape(name: string): number | undefined {
  if (/^\$[0-9a-f]{1,2}$/i.test(name)) return parseInt(name.slice(1), 16);
  if (/^\d{1,3}$/.test(name)) return Number(name) < 256 ? Number(name) : undefined;
  return byteOfEscapeName(name);
}

/** Reads `{clr}`, `{$93}`, `{147}`, and the repeats `{3 down}` and `{down*3}`. */
function readEscape(text: string, start: number): PetsciiUnit {
  const inside = /^\{([^{}\r\n]*)\}/.exec(text.slice(start, start + LONGEST_ESCAPE))?.[1];
  if (inside === undefined) return { end: start + 1, error: 'This { has no closing }.' };
  const end = start + inside.length + 2;
  const single = byteOfEscape(inside.trim());
  if (single !== undefined) return { end, byte: single, count: 1, escaped: true };
  const repeat = (/^(?<count>\d+)[ *]+(?<name>.+)$/.exec(inside) ?? /^(?<name>.+?) *[*:] *(?<count>\d+)$/.exec(inside))
    ?.groups;
  const byte = repeat && (byteOfEscape(repeat.name) ?? byteOfEscape(repeat.name.replace(/s$/i, '')));
  if (!repeat || byte === undefined) return { end, error: `{${inside}} is not the name of a PETSCII code.` };
  const count = Number(repeat.count);
  if (count < 1 || count > MAX_REPEAT) return { end, error: `A code can be repeated 1 to ${MAX_REPEAT} times.` };
  return { end, byte, count, escaped: true };
}

/** The byte for one character other than an escape. `£`, `↑`, `←`, `π` and Unicode's PETSCII graphics count. */
export function byteOfCharacter(character: string): number | undefined {
  const code = character.charCodeAt(0);
  if (code >= 0x61 && code <= 0x7a) return code - 0x20;
  if (code >= 0x41 && code <= 0x5a) return code + 0x80;
  if (code >= 0x20 && code <= 0x5f) return code;
  return character === '~' || character === 'π' ? PI : byteOfSymbol(character);
}

/** Reads the character or escape that starts at `start`. */
export function readPetscii(text: string, start: number): PetsciiUnit {
  if (text[start] === '{') return readEscape(text, start);
  const code = text.codePointAt(start) ?? 0;
  const character = String.fromCodePoint(code);
  const end = start + character.length;
  const byte = byteOfCharacter(character);
  if (byte !== undefined) return { end, byte, count: 1, escaped: false };
  const shown = /[\p{C}\p{Z}]/u.test(character) ? '' : `"${character}" `;
  return { end, error: `PETSCII has no character ${shown}(U+${hex(code, 4)}).` };
}

function encode(text: string, capitalsAreShifted: boolean): Uint8Array {
  const bytes: number[] = [];
  for (let at = 0; at < text.length;) {
    const unit = readPetscii(text, at);
    if ('error' in unit) throw new HalftrackError(unit.error);
    const byte = !capitalsAreShifted && /[A-Z]/.test(text[at]) ? unshift(unit.byte) : unit.byte;
    for (let i = 0; i < unit.count; i++) bytes.push(byte);
    at = unit.end;
  }
  return Uint8Array.from(bytes);
}

export function textToPetscii(text: string): Uint8Array {
  return encode(text, true);
}

function hasLowerCase(text: string): boolean {
  return /[a-z]/.test(text.replace(/\{[^{}]*\}/g, ''));
}

/** As `textToPetscii`, but text wholly in capitals is unshifted, as it would be if typed on a C64. */
export function typedToPetscii(text: string): Uint8Array {
  return encode(text, hasLowerCase(text));
}

/** Text that `typedToPetscii` turns back into the same bytes: the form in which names are shown and edited. */
export function petsciiToTyped(bytes: Uint8Array): string {
  if (bytes.some(isUnshiftedLetter)) return petsciiToText(bytes);
  return Array.from(bytes, (byte) => (isShiftedLetter(byte) ? hexEscape(byte) : TEXT[byte])).join('');
}
