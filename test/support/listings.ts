// Listings as bytes, and holding them to the reports that their marks place.
import assert from 'node:assert/strict';
import { marksOf } from './marked-text';

export const bytesOf = (hex: string) => Uint8Array.from(Buffer.from(hex.replaceAll(' ', ''), 'hex'));

/** There is a report for each mark of the text, in order, with one of the messages. */
export function assertMarked(
  text: string,
  reports: readonly { row: number; start: number; end: number; message: string }[],
  messages: readonly string[],
) {
  assert.deepEqual(
    reports.map(({ row, start, end, message }) => `${row}:${start}-${end} ${message}`),
    marksOf(text).map(({ row, start, end }, i) => `${row}:${start}-${end} ${messages[i]}`),
  );
}
