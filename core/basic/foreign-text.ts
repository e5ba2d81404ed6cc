// Characters and escapes as other editors write them: CBM prg Studio, C64Studio, VS64, and petcat for the Plus/4.
import { hexEscape } from '../petscii/text';

const NAMES: Readonly<Record<string, number>> = {
  ...{ flon: 0x82, flof: 0x84, help: 0x8c, blgn: 0x98, r5: 0x87, lower: 0x0e, upper: 0x8e },
  ...{ arrowleft: 0x5f, arrowup: 0x5e, leftarrow: 0x5f, uparrow: 0x5e },
  ...{ 'ctrl-:': 0x1b, 'ctrl-pound': 0x1c, 'ctrl-;': 0x1d, 'ctrl-^': 0x1e, 'ctrl-=': 0x1f },
  ...{ 'ctrl-3': 0x1c, 'ctrl-6': 0x1e, 'ctrl-7': 0x1f },
};
/** The colours that have other codes on a Plus/4. */
const PLUS_4: Readonly<Record<string, number>> = { pink: 0x97, lblu: 0x99, lgrn: 0x9b };
const MODIFIERS: Readonly<Record<string, string>> = { ct: 'ctrl', sh: 'shift', cm: 'cbm' };

export const isPlus4Colour = (byte: number): boolean => byte >= 0x97 && byte <= 0x9b;

/** An escape, without its braces, in the form that `readPetscii` takes. */
export function standardEscape(inside: string, plus4: boolean): string {
  const [, before, name = inside, after] = /^(?:(\d+)[ *]*(?=\D))?(.*?)(?: *\* *(\d+))?$/.exec(inside.trim()) ?? [];
  const spelled = name
    .toLowerCase()
    .replace(/^(ct|sh|cm|ctrl|shift|cbm) +/, (_, key: string) => `${MODIFIERS[key] ?? key}-`)
    .replace('asterisk', '*');
  const key = spelled.replaceAll(' ', '');
  const byte = (plus4 && Object.hasOwn(PLUS_4, key) ? PLUS_4 : Object.hasOwn(NAMES, key) ? NAMES : undefined)?.[key];
  const plain = byte === undefined ? spelled : hexEscape(byte).slice(1, -1);
  const count = before ?? after;
  return count === undefined ? plain : `${count} ${plain}`;
}

/** What a screen code's top three bits are in PETSCII. A reversed letter or graphic stands for a control code. */
const SCREEN_GROUPS = [0x40, 0x20, 0xc0, 0xa0, 0x00, undefined, 0x80, undefined];
const PI_ON_SCREEN = 0x5e;

/** The byte of a glyph of the font C64 Pro, which has PETSCII from U+E000 and screen codes from U+EE00. */
export function byteOfGlyph(code: number): number | undefined {
  const low = code & 0xff;
  if (code >= 0xe000 && code <= 0xe1ff) return low;
  if (code < 0xee00 || code > 0xefff) return undefined;
  const group = SCREEN_GROUPS[low >> 5];
  return low === PI_ON_SCREEN ? 0xff : group === undefined ? undefined : group | (low & 0x1f);
}
