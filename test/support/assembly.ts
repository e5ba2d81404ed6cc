// Assembling texts, and holding them to the diagnostics that their marks place.
import assert from 'node:assert/strict';
import { assemble, type AssembleOptions } from '../../core/asm';
import { marksOf, unmarked } from './marked-text';

export type Files = Record<string, string | Uint8Array>;

export const hexOf = (bytes: ArrayLike<number>) => Buffer.from(Uint8Array.from(bytes)).toString('hex');

/** Assembles a text as `a.asm`, at $0300 unless the options say otherwise. */
export const assembled = (text: string, options: AssembleOptions = {}, files: Files = {}) =>
  assemble('a.asm', (path) => (path === 'a.asm' ? text : files[path]), { origin: 0x300, ...options });

export const titleOf = (text: string) => JSON.stringify(text.length > 90 ? `${text.slice(0, 90)}…` : text);

/** There is a message for each mark, and a warning's starts with `warning: `. An empty mark is one column wide. */
export function assertReports(text: string, messages: readonly string[], options?: AssembleOptions, files?: Files) {
  const { ok, diagnostics } = assembled(unmarked(text), options, files);
  assert.deepEqual(
    diagnostics.map(
      ({ line, column, endColumn, severity, message }) =>
        `${line}:${column}-${endColumn} ${severity === 'error' ? '' : `${severity}: `}${message}`,
    ),
    marksOf(text).map(
      ({ row, start, end }, i) => `${row + 1}:${start + 1}-${Math.max(end, start + 1) + 1} ${messages[i]}`,
    ),
  );
  assert.equal(
    ok,
    messages.every((message) => message.startsWith('warning: ')),
  );
}

export function itReports(cases: readonly (readonly string[])[]) {
  for (const [text, ...messages] of cases) it(titleOf(text), () => assertReports(text, messages));
}
