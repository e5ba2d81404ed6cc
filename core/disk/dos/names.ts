// Names as text. The DOS's are PETSCII, and GEOS's are ASCII.
import { HalftrackError } from '../../errors';
import { hexEscape, petsciiToTyped, typedToPetscii } from '../../petscii/text';

/** A file, an entry or a disk. */
export interface Named {
  readonly name: Uint8Array;
  readonly geos?: boolean;
}

const OPENING_BRACE = 0x7b;

/** The form in which a name is shown and edited. `parseName` turns it back into the same bytes. */
export function nameText({ name, geos }: Named): string {
  if (!geos) return petsciiToTyped(name);
  const isPlain = (byte: number): boolean => byte >= 0x20 && byte < 0x7f && byte !== OPENING_BRACE;
  return Array.from(name, (byte) => (isPlain(byte) ? String.fromCharCode(byte) : hexEscape(byte))).join('');
}

export function parseName(text: string, geos = false): Uint8Array {
  if (!geos) return typedToPetscii(text);
  return Uint8Array.from(text.match(/\{\$[0-9a-f]{2}\}|./gisu) ?? [], (part) => {
    if (part.startsWith('{$')) return parseInt(part.slice(2), 16);
    if (/^[ -~]$/.test(part)) return part.charCodeAt(0);
    throw new HalftrackError(`A GEOS name is ASCII, which has no "${part}".`);
  });
}

/** A name for a message. */
export function quotedName(named: Named): string {
  return `"${nameText(named)}"`;
}

/** The PETSCII that reads as this ASCII does in the lower-case character set. */
export function asciiAsPetscii(name: Uint8Array): Uint8Array {
  return name.map((byte) =>
    byte >= 0x61 && byte <= 0x7a ? byte - 0x20 : byte >= 0x41 && byte <= 0x5a ? byte + 0x80 : byte,
  );
}

export function petsciiAsAscii(name: Uint8Array): Uint8Array {
  return name.map((byte) =>
    byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte >= 0xc1 && byte <= 0xda ? byte - 0x80 : byte,
  );
}
