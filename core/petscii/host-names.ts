// A PETSCII name as the stem of a file name that is safe on Windows, macOS and Linux, and maps back to the same bytes.
// Letters follow petcat's convention and anything unsafe is `%XX`.
import { hex } from '../bytes';
import { byteOfCharacter, byteToText, SHIFTED_SPACE, unshift } from './text';

const SAFE = /^[a-zA-Z0-9 !#$&'()+,\-.;=@[\]^_]$/;
const BAD_START = /^([ .-]|(con|prn|aux|nul|com\d|lpt\d|conin\$|conout\$|clock\$) *(\.|$))/i;
const ESCAPE = /%[0-9A-F]{2}/i;
const STAND_IN = 0x2d;

/** `GAME` on a host means the name that a C64 shows as GAME. */
function isAllCapitals(stem: string): boolean {
  return !/[a-z]/.test(stem) && !ESCAPE.test(stem);
}

/** With `keepCapitals`, a name wholly in capitals is not told apart from one in lower case by an escape. */
export function toHostStem(name: Uint8Array, keepCapitals = false): string {
  const escape = (byte: number): string => `%${hex(byte)}`;
  if (name.length === 0) return escape(SHIFTED_SPACE);
  const parts = Array.from(name, (byte) => (SAFE.test(byteToText(byte)) ? byteToText(byte) : escape(byte)));
  const last = parts.length - 1;
  if (parts[last] === ' ' || parts[last] === '.') parts[last] = escape(name[last]);
  if (BAD_START.test(parts.join(''))) parts[0] = escape(name[0]);
  const capital = !keepCapitals && isAllCapitals(parts.join('')) ? parts.findIndex((part) => /[A-Z]/.test(part)) : -1;
  if (capital >= 0) parts[capital] = escape(name[capital]);
  return parts.join('');
}

/** Takes any stem: accents are dropped, and another character that PETSCII lacks becomes `-`. */
export function fromHostStem(stem: string, keepCapitals = false): Uint8Array {
  const plain = stem.normalize('NFD').replace(/\p{M}/gu, '');
  const bytes = Uint8Array.from(plain.match(/%[0-9A-F]{2}|./gisu) ?? [], (part) =>
    ESCAPE.test(part) ? parseInt(part.slice(1), 16) : (byteOfCharacter(part) ?? STAND_IN),
  );
  return withoutPadding(!keepCapitals && isAllCapitals(plain) ? bytes.map(unshift) : bytes);
}

/** A name without the shifted spaces that fill its field. */
export function withoutPadding(field: Uint8Array): Uint8Array {
  return field.slice(0, field.findLastIndex((byte) => byte !== SHIFTED_SPACE) + 1);
}
