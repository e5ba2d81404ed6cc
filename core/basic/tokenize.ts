import { concatBytes } from '../bytes';
import { HalftrackError } from '../errors';
import { readListing, type ListingOptions } from './listing';
import { listingWarnings } from './warnings';

/** Text that cannot be part of a BASIC program. `line` and `column` count from 1, in the text. */
export class ListingError extends HalftrackError {
  constructor(
    readonly reason: string,
    readonly line: number,
    readonly column: number,
  ) {
    super(`line ${line}, column ${column}: ${reason}`);
    this.name = 'ListingError';
  }
}

export interface TokenizeOptions extends ListingOptions {
  /** Is told of what is in doubt, such as the dialect or the case, with its line and column. */
  readonly warn?: (message: string, line: number, column: number) => void;
}

const word = (value: number): number[] => [value & 0xff, (value >> 8) & 0xff];

/** The .prg for a listing, load address first. Throws a `ListingError` for the first thing it cannot represent. */
export function tokenize(text: string, options: TokenizeOptions = {}): Uint8Array {
  const listing = readListing(text, options);
  const { loadAddress, lead, lines, cut, tail, problems } = listing;
  if (problems.length > 0) throw new ListingError(problems[0].message, problems[0].row + 1, problems[0].start + 1);
  if (options.warn)
    for (const { message, row, start } of listingWarnings(listing)) options.warn(message, row + 1, start + 1);
  const parts = lines.flatMap(({ link, number, bytes }) => [word(link), word(number), bytes, [0]]);
  const program = concatBytes([word(loadAddress), lead ? [0] : [], ...parts, [0, 0]]);
  // Lines added to a cut listing must not lose text: only closing zeros go, or all four bytes of an empty program.
  const kept = program.length - (lines.length > 0 ? Math.min(cut, 3) : cut);
  return concatBytes([program.subarray(0, kept), tail]);
}
