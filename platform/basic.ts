// BASIC programs as files.
import { detokenize } from '../core/basic/detokenize';
import { isBasicProgram } from '../core/basic/inspect';
import type { ListingOptions } from '../core/basic/listing';
import { ListingError, tokenize } from '../core/basic/tokenize';
import { HalftrackError } from '../core/errors';
import { detectText } from '../core/text';

export const isBasicSource = (path: string): boolean => /\.bas$/i.test(path);

/** A program's listing, if it is BASIC. */
export function listBasic(prg: Uint8Array): string | undefined {
  return isBasicProgram(prg) ? detokenize(prg) : undefined;
}

/** The program in a .bas, and its text. Some people give that name to a tokenised program, which has none. */
export function readBasic(
  path: string,
  bytes: Uint8Array,
  options?: ListingOptions,
): { prg: Uint8Array; text?: string } {
  const { text, encoding } = detectText(bytes);
  const isWide = encoding === 'utf-16' || encoding === 'utf-32';
  if (!isWide && bytes.includes(0) && isBasicProgram(bytes)) return { prg: bytes };
  try {
    return { prg: tokenize(text, options), text };
  } catch (error) {
    if (!(error instanceof ListingError)) throw error;
    throw new HalftrackError(`${path}:${error.line}:${error.column}: error: ${error.reason}`);
  }
}
