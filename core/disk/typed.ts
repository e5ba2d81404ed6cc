// Numbers, places and headers as a user types them.
import { HalftrackError } from '../errors';
import { typedToPetscii } from '../petscii/text';
import { parseName } from './dos/names';
import type { Header } from './edit/sectors';
import type { Block } from './geometry';

const BLOCK_HINT = 'Give a track and sector such as 18/0.';

/** Decimal, or hexadecimal after `$` or `0x`. */
export function parseNumber(text: string): number {
  if (!/^\s*(\d{1,9}|(\$|0x)[0-9a-f]{1,7})\s*$/i.test(text))
    throw new HalftrackError('Give a number such as 10, $0a or 0x0a.');
  return Number(text.replace('$', '0x'));
}

/** A track, with or without a sector. */
export function parseStart(text: string): { track: number; sector?: number } {
  const parts = text.trim().split(/\s*[/,]\s*|\s+/);
  if (parts.length > 2 || parts.includes('')) throw new HalftrackError(BLOCK_HINT);
  const [track, sector] = parts.map(parseNumber);
  return { track, sector };
}

export function parseBlock(text: string): Block {
  const { track, sector } = parseStart(text);
  if (sector === undefined) throw new HalftrackError(BLOCK_HINT);
  return { track, sector };
}

/** `NAME,ID`, `NAME` or `,ID`. */
export function parseHeader(text: string, geos = false): Header {
  const comma = text.lastIndexOf(',');
  if (comma < 0) return { name: parseName(text, geos) };
  return {
    name: comma > 0 ? parseName(text.slice(0, comma), geos) : undefined,
    id: typedToPetscii(text.slice(comma + 1)),
  };
}
