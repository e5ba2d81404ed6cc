// Cases whose right answers were recorded from Commodore's ROMs. The unit tests hold the built-in ROMs to them, and the
// conformance suite holds the recording to the genuine ROMs, or renews it if HALFTRACK_RECORD is set.
import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './cli';

export interface Recording<Roms> {
  /** Under test/fixtures. */
  fixture: string;
  /** Each gives its answers as lines of text, on these ROMs or else on the built-in ones. */
  cases: Record<string, (roms?: Roms) => string[]>;
}

export function itAnswersAsRecorded<Roms>({ fixture, cases }: Recording<Roms>, genuine?: Roms) {
  const path = join(ROOT, 'test/fixtures', fixture);
  const recorded: Record<string, string[]> = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {};
  for (const [title, play] of Object.entries(cases)) {
    it(title, () => {
      const answers = play(genuine);
      if (!genuine || !process.env.HALFTRACK_RECORD) return assert.deepEqual(answers, recorded[title]);
      recorded[title] = answers;
      const kept = Object.keys(cases).flatMap((each) => (each in recorded ? [[each, recorded[each]]] : []));
      writeFileSync(path, `${JSON.stringify(Object.fromEntries(kept), undefined, 2)}\n`);
    });
  }
}
