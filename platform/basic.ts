// BASIC programs as files.
import { basename, dirname } from 'node:path';
import { joinPath } from '../core/asm/paths';
import { textOf, type SourceFiles } from '../core/asm/sources';
import { detokenize } from '../core/basic/detokenize';
import { isBasicProgram } from '../core/basic/inspect';
import type { ListingOptions } from '../core/basic/listing';
import { ListingError, tokenize } from '../core/basic/tokenize';
import { HalftrackError } from '../core/errors';
import { detectText } from '../core/text';
import { assembleFile, hostFiles, sourcesIn } from './assemble';

export const isBasicSource = (path: string): boolean => /\.bas$/i.test(path);

/** A program's listing, if it is BASIC. */
export function listBasic(prg: Uint8Array): string | undefined {
  return isBasicProgram(prg) ? detokenize(prg) : undefined;
}

/** Reads what a listing includes, from its folder. */
export const includesBeside =
  (path: string, files: SourceFiles): NonNullable<ListingOptions['includes']> =>
  (name) => {
    const contents = files(joinPath(dirname(path), name));
    return contents === undefined ? undefined : textOf(contents).text;
  };

/** C64Studio's macros for a number: one in hexadecimal, or a symbol of an assembly source in the listing's folder. */
export function symbolsBeside(path: string, note: (text: string) => void): NonNullable<ListingOptions['symbol']> {
  const known = new Map<string, number | undefined>();
  const find = (name: string): number | undefined => {
    if (/^\$[\da-f]{4}$/.test(name)) {
      const value = parseInt(name.slice(1), 16);
      note(`${path}: warning: {${name}} is no byte, and is taken for the digits ${value}.`);
      return value;
    }
    for (const source of /^[a-z_]\w*$/.test(name) ? sourcesIn(dirname(path)) : []) {
      if (
        !textOf(hostFiles(source) ?? '')
          .text.toLowerCase()
          .includes(name)
      )
        continue;
      const value = assembleFile(source).info.symbols.find((symbol) => symbol.name.toLowerCase() === name)?.value;
      if (value === undefined) continue;
      note(`${path}: warning: {${name}} is taken from ${basename(source)}, where it is ${value}.`);
      return value;
    }
    return undefined;
  };
  return (written) => {
    const name = written.toLowerCase();
    if (!known.has(name)) known.set(name, find(name));
    return known.get(name);
  };
}

/** The program in a .bas, and its text. Some people give that name to a tokenised program, which has none. */
export function readBasic(
  path: string,
  bytes: Uint8Array,
  options?: ListingOptions,
): { prg: Uint8Array; text?: string; warnings: string[] } {
  const { text, encoding } = detectText(bytes);
  const isWide = encoding === 'utf-16' || encoding === 'utf-32';
  if (!isWide && bytes.includes(0) && isBasicProgram(bytes)) return { prg: bytes, warnings: [] };
  const warnings: string[] = [];
  const warn = (message: string, line: number, column: number): unknown =>
    warnings.push(`${path}:${line}:${column}: warning: ${message}`);
  const neighbours = {
    includes: includesBeside(path, hostFiles),
    symbol: symbolsBeside(path, (note) => warnings.push(note)),
  };
  try {
    return { prg: tokenize(text, { ...neighbours, ...options, warn }), text, warnings };
  } catch (error) {
    if (!(error instanceof ListingError)) throw error;
    throw new HalftrackError(`${path}:${error.line}:${error.column}: error: ${error.reason}`);
  }
}
