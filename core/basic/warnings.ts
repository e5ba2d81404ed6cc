// Warnings about a listing that can be tokenised.
import { likelierDialect } from './doubts';
import type { Listing, ListingLine, ListingProblem } from './listing';
import { LAST_LINE } from './parser/statement';
import { LONGEST_LINE } from './program';
import { FIRST_TOKEN, PI, V2_KEYWORDS } from './tokens';

const SHARED_START = 0x1001;

export interface ListingWarning extends ListingProblem {
  readonly code: 'line' | 'text' | 'dialect';
}

function aboutNumber({ number, bytes }: ListingLine, previous?: ListingLine): string | undefined {
  if (number === previous?.number) return `The line above is also numbered ${number}.`;
  if (previous && number < previous.number) return `Line ${number} is out of order, so a jump may not find it.`;
  if (number > LAST_LINE && number <= 0xffff) return `No jump can reach a line above ${LAST_LINE}.`;
  return bytes.length > LONGEST_LINE ? `A C64 cannot load a line of more than ${LONGEST_LINE} bytes.` : undefined;
}

function aboutDialect({ dialect, dialectKnown, loadAddress, lines, rows }: Listing): ListingProblem[] {
  if (dialectKnown) return [];
  if (dialect.name === '2.0') {
    const found = likelierDialect(lines, rows);
    if (!found) return [];
    const message = `This is no statement of BASIC V2, which the listing is taken for. If it is in dialect ${found.dialect}, add the line ;@dialect ${found.dialect}.`;
    return [{ ...found, message }];
  }
  for (const { row, bytes, columns } of loadAddress === SHARED_START ? lines : []) {
    const at = bytes.findIndex(
      (byte, index) =>
        byte >= FIRST_TOKEN + V2_KEYWORDS.length && byte !== PI && /[a-z]/.test(rows[row][columns[index]]),
    );
    const message =
      'This is taken for a keyword of BASIC 3.5, but a VIC-20 keeps its programs at $1001 too. Add the line ;@dialect 3.5 or ;@dialect 2.0.';
    if (at >= 0) return [{ row, start: columns[at], end: columns[at + 1], message }];
  }
  return [];
}

export function listingWarnings(listing: Listing): ListingWarning[] {
  const { lines, warnings } = listing;
  return [
    ...warnings.map((warning) => ({ ...warning, code: 'text' as const })),
    ...aboutDialect(listing).map((warning) => ({ ...warning, code: 'dialect' as const })),
    ...lines.flatMap((line, index): ListingWarning[] => {
      const message = aboutNumber(line, lines[index - 1]);
      return message ? [{ row: line.row, start: line.numberStart, end: line.numberEnd, code: 'line', message }] : [];
    }),
  ].sort((a, b) => a.row - b.row);
}
