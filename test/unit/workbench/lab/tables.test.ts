import assert from 'node:assert/strict';
import type { StressRun } from '../../../../core/workbench/lab/stress';
import { stressGrid, stressTable, tuningTable } from '../../../../core/workbench/lab/tables';

const run = (title: string, video: string, more: Partial<StressRun> = {}) =>
  ({ title, conditions: { video }, passed: true, reason: '', loadTime: 1_234_567, ...more }) as StressRun;

describe("the lab's tables", () => {
  it('have a row for each stress case, a column for each standard, and the reasons of those that failed', () => {
    const runs = [
      run('nominal', 'pal', { margin: 2.25 + 0.01 }),
      run('nominal', 'ntsc', { passed: false, margin: -1, loadTime: 12e6, partsAt: 77, reason: 'It hung.' }),
      run('own ROMs', 'ntsc', { skipped: true }),
      run('late', 'pal'),
    ];
    assert.deepEqual(stressGrid(runs), {
      videos: ['PAL', 'NTSC'],
      rows: [
        { title: 'nominal', cells: [0, 1] },
        { title: 'own ROMs', cells: [-1, 2] },
        { title: 'late', cells: [3, -1] },
      ],
    });
    assert.deepEqual(stressTable(runs), [
      '           PAL                         NTSC',
      'nominal    passed    1.23 s   2.3 µs   FAILED   12.00 s  -1.0 µs',
      'own ROMs                               skipped   1.23 s',
      'late       passed    1.23 s',
      '',
      'nominal, NTSC, from cycle 77: It hung.',
      '1 of 4 runs failed. Each shows the time of its loads, and its tightest margin on the bus.',
    ]);
  });

  it("have each file's layout and time before and after a tuning", () => {
    const files = [
      { index: 0, source: 'boot.prg', before: { time: 1e6 }, after: { interleave: 4, track: 17, time: 5e5 } },
      {
        index: 1,
        source: 'a',
        before: { interleave: 10, track: 1, sector: 0, time: 2e6 },
        after: { interleave: 3, time: 5e5 },
      },
    ];
    assert.deepEqual(tuningTable({ before: 3e6, after: 1e6, files, manifest: {} }), [
      '           before                             after',
      'boot.prg   interleave as the DOS     1.00 s   interleave 4, from 17   0.50 s',
      'a          interleave 10, from 1/0   2.00 s   interleave 3            0.50 s',
      '',
      'The loads take 1.00 s in place of 3.00 s, which is 67% less.',
    ]);
    assert.equal(
      tuningTable({ before: 3e6, after: 3e6, files, manifest: {} }).at(-1),
      'The loads take 3.00 s, and nothing that was tried is quicker.',
    );
  });
});
