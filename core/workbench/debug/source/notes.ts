// A user's labels and comments for code that has no source. Each is found again by the bytes that stood at its address.
import { hex } from '../../../bytes';
import { HalftrackError, messageOf } from '../../../errors';

export interface Note {
  readonly side: 'drive' | 'c64';
  /** Where it was made. */
  readonly address: number;
  /** In hexadecimal: the bytes from `anchor` on. */
  readonly bytes: string;
  /** For a variable, whose own bytes change: the address of code that it goes with. The default is `address`. */
  readonly anchor?: number;
  readonly label?: string;
  readonly comment?: string;
}

export const ANCHOR_BYTES = 16;
export const MOST_NOTES = 10_000;
/** At its own address a note forgives a few bytes, since code changes its own operands. */
const FORGIVEN = 3;
const LONGEST_COMMENT = 200;

export const anchorText = (bytes: Uint8Array): string => Array.from(bytes, (byte) => hex(byte)).join('');

export function checkNote(note: Note): Note {
  const { side, address, bytes, anchor = address, label, comment } = note;
  const isAddress = (value: number): boolean => Number.isInteger(value) && value >= 0 && value <= 0xffff;
  if (
    !['drive', 'c64'].includes(side) ||
    !isAddress(address) ||
    !isAddress(anchor) ||
    typeof bytes !== 'string' ||
    !/^([\da-f]{2}){1,64}$/i.test(bytes)
  )
    throw new HalftrackError('A note needs a side, an address, and its bytes in hexadecimal.');
  if (label !== undefined && (typeof label !== 'string' || !/^[a-z_]\w{3,39}$/i.test(label)))
    throw new HalftrackError(
      `A label has 4 to 40 letters, digits or underscores, and no digit first. ${JSON.stringify(label)} does not.`,
    );
  if (
    comment !== undefined &&
    (typeof comment !== 'string' || comment.length > LONGEST_COMMENT || /[\r\n]/.test(comment))
  )
    throw new HalftrackError(`A comment is one line of at most ${LONGEST_COMMENT} characters.`);
  return note;
}

export function parseNotes(text: string): Note[] {
  let notes: unknown;
  try {
    notes = JSON.parse(text)?.notes;
  } catch (error) {
    throw new HalftrackError(`This is not JSON: ${messageOf(error)}`);
  }
  if (!Array.isArray(notes) || notes.length > MOST_NOTES)
    throw new HalftrackError(`"notes" must be a list of at most ${MOST_NOTES}.`);
  return notes.map((note) => checkNote(note ?? {}));
}

export const notesAsText = (notes: readonly Note[]): string =>
  `{ "notes": [\n${notes.map((note) => `  ${JSON.stringify(note)}`).join(',\n')}\n] }\n`;

/** The notes that belong in this memory, by the address that each has now. */
export function placeNotes(notes: readonly Note[], memory: Uint8Array): Map<number, Note> {
  const placed = new Map<number, Note>();
  for (const note of notes) {
    const bytes = (note.bytes.match(/../g) ?? []).map((pair) => parseInt(pair, 16));
    const differing = (at: number): number => bytes.filter((byte, offset) => memory[at + offset] !== byte).length;
    const { address, anchor = address } = note;
    const matches: number[] = [];
    if (differing(anchor) <= Math.min(FORGIVEN, bytes.length >> 2)) matches.push(anchor);
    else
      for (let at = memory.indexOf(bytes[0]); at >= 0 && matches.length < 2; at = memory.indexOf(bytes[0], at + 1))
        if (differing(at) === 0) matches.push(at);
    if (matches.length === 1) placed.set(anchor === address ? matches[0] : address, note);
  }
  return placed;
}
