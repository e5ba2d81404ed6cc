import { HalftrackError } from '../../errors';
import type { ListingOptions } from '../listing';
import { LAST_LINE } from '../parser/statement';
import { numberPlace, placeOf, readSource, type Place, type Source } from './source';

export interface Replacement extends Place {
  readonly text: string;
}

export interface RenumberOptions {
  /** The first new number. Default: 10. */
  readonly start?: number;
  /** Default: 10. */
  readonly step?: number;
  /** The old numbers of the first and the last line to change. Default: all lines. */
  readonly from?: number;
  readonly to?: number;
}

const refuse = (message: string): never => {
  throw new HalftrackError(message, 'refused');
};

/** The changes, in the order of the text, that renumber lines and the jumps to them. Refuses what would alter the program. */
export function renumberEdits(
  source: Source,
  { start = 10, step = 10, from = 0, to = Infinity }: RenumberOptions,
): Replacement[] {
  if (!Number.isInteger(start) || !Number.isInteger(step) || start < 0 || step < 1)
    throw new HalftrackError('The first number and the step must be whole numbers, and the step at least 1.');
  if (source.composed) refuse('A listing with labels or includes gets its numbers when it is tokenised.');
  const chosen = source.lines.filter(({ number }) => number >= from && number <= to);
  const fresh = new Map(chosen.map((line, index) => [line, start + index * step]));
  const last = start + (chosen.length - 1) * step;
  if (last > LAST_LINE) refuse(`The last line would be ${last}, and BASIC's highest is ${LAST_LINE}.`);
  const passed = source.lines.find(
    ({ number }) => (number < from && number >= start) || (number > to && number <= last),
  );
  if (passed) refuse(`The new numbers would run past line ${passed.number}.`);

  const taken = new Set(fresh.values());
  return source.lines.flatMap((line) => {
    const edits = fresh.has(line) ? [{ ...numberPlace(line), text: String(fresh.get(line)) }] : [];
    for (const word of line.words) {
      if (word.kind !== 'jump') continue;
      const target = source.numbered.get(word.number);
      if (target && fresh.has(target)) edits.push({ ...placeOf(line, word), text: String(fresh.get(target)) });
      else if (!target && word.after !== 'list' && word.start < line.reachableEnd && taken.has(word.number))
        refuse(`Line ${line.number} jumps to ${word.number}, which does not exist but would afterwards.`);
    }
    return edits;
  });
}

/** A listing with new line numbers, and its jumps to match. */
export function renumber(text: string, options: RenumberOptions & ListingOptions = {}): string {
  // Rows and their line ends alternate.
  const parts = text.split(/(\r\n|\r|\n)/);
  for (const { row, start, end, text: number } of renumberEdits(readSource(text, options), options).reverse())
    parts[row * 2] = parts[row * 2].slice(0, start) + number + parts[row * 2].slice(end);
  return parts.join('');
}
