import assert from 'node:assert/strict';
import { CLK } from '../../../../core/machine/bus/lines';
import { judgeSamples, tightestMargin } from '../../../../core/workbench/debug/trace/margins';
import type { Edge, Sample } from '../../../../core/workbench/debug/trace/types';
import type { Side } from '../../../../core/workbench/rig/side';
import { times } from '../../../support/workbench';

const read = (time: number, address: number, more: Partial<Sample> = {}): Sample => ({
  side: 'c64',
  cycle: 0,
  time,
  address,
  ...more,
});
/** Four instructions that read, 8 µs apart. */
const burst = (start = 1000) => times(4, (at) => read(start + at * 8, at));

/** Each write is a time and an instruction. All but those at the `idle` times change a line. */
function judged(
  samples: Sample[],
  written: (number | number[])[],
  { idle = [] as number[], reader = 'c64' as Side } = {},
) {
  const side: Side = reader === 'c64' ? 'drive' : 'c64';
  const writes = written
    .map((each, at) => [each, at].flat())
    .map(([time, address]) => ({ side, cycle: 0, time, address }));
  const changes = writes.filter(({ time }) => !idle.includes(time));
  const edges = [0, ...changes.map(({ time }) => time)].map((time, at): Edge => ({
    time,
    computer: 0,
    drive: 0,
    [side === 'c64' ? 'computer' : 'drive']: (at % 2) * CLK,
  }));
  const own = samples.map(({ time }) => ({ side: reader, cycle: 0, time: time - 0.5, address: 99 }));
  const result = judgeSamples(
    samples.map((sample) => ({ ...sample, side: reader })),
    edges,
    [...writes, ...own].sort((a, b) => a.time - b.time),
  );
  return {
    result,
    margins: result.map(({ setup, hold }) => [setup, hold]),
    late: edges.flatMap(({ time, late }) => (late === undefined ? [] : [`${time} by ${late}`])),
    missed: result.filter(({ missed }) => missed).map(({ time }) => time),
  };
}

describe('a read of the bus', () => {
  for (const reader of ['c64', 'drive9'] as const)
    it(`by ${reader} has its distance to the other side's edges`, () => {
      const { margins, late, result } = judged(burst(), [997, 1008, 1012, 1019], { reader });
      assert.deepEqual(
        [margins, late, tightestMargin(result)],
        [
          [
            [3, 8],
            [0, 4],
            [4, 3],
            [5, undefined],
          ],
          [],
          0,
        ],
      );
      assert.deepEqual(judged(burst(), [996, 1004, 1012, 1025], { reader }).late, ['1025 by 1']);
    });

  it('has none to an edge that is 100 µs away', () => {
    assert.deepEqual(
      [99, 100].map((far) => judged([read(1000, 0)], [1000 - far, 1000 + far]).margins),
      [[[99, 99]], [[undefined, undefined]]],
    );
  });

  it('has none to the state at the start, or to its own edges', () => {
    const edges = [
      { time: 990, computer: 0, drive: CLK },
      { time: 995, computer: CLK, drive: CLK },
    ];
    assert.deepEqual(judgeSamples([read(1000, 0), read(1001, 0, { side: 'drive' }), read(1002, 1)], edges, []), [
      read(1000, 0),
      read(1001, 0, { side: 'drive', setup: 6 }),
      read(1002, 1),
    ]);
  });

  it('is one with the next by the same instruction within 32 µs, and then has the margins of the last', () => {
    const { result } = judged([read(1000, 0), read(1010, 1), read(1032, 0), read(1064, 0), read(1097, 0)], [1060]);
    assert.deepEqual(result, [
      read(1000, 0, { until: 1064, setup: 4 }),
      read(1010, 1, { hold: 50 }),
      read(1097, 0, { setup: 37 }),
    ]);
  });
});

describe('an edge', () => {
  const cases: [string, (number | number[])[], string[], number[]][] = [
    ['is late after the first read, if two come before the second', [1001, 1004, 1012, 1020], ['1001 by 1'], [1000]],
    ['is not if it is the only one before the second', [1001, 1009, 1017, 1025], [], []],
    ['is late after a read that got no write of its own', [996, 1010, 1012, 1020], ['1010 by 2'], [1008]],
    ['is late if it is nearer to that read than the write before', [996, 1004, 1012, 1035], ['1035 by 11'], [1024]],
    ['is not if it is as far', [996, 1004, 1012, 1036], [], []],
    ['is not if fewer instructions write than read', [996, 1004, 1012, [1025, 0]], [], []],
    ['counts a write less than 24 µs before the first read', [977, 1004, 1012, 1025], ['1025 by 1'], [1024]],
    ['does not count an earlier one', [976, 1004, 1012, 1025], [], []],
    ['counts a write 24 µs after the last read', [990, 992, 994, 1048], ['1048 by 24'], [1024]],
    ['does not count a later one', [990, 992, 994, 1049], [], []],
  ];
  for (const [title, writes, ...wanted] of cases)
    it(title, () => {
      const { late, missed } = judged(burst(), writes);
      assert.deepEqual([late, missed], wanted);
    });

  it('is not there to be late if the write changes no line', () =>
    assert.deepEqual(judged(burst(), [996, 1004, 1012, 1025], { idle: [1025] }).missed, []));

  it('is late only if it comes from the instruction that the read mostly takes', () => {
    const late = (earlier: number[], last: number) => {
      const writers = [...earlier, last];
      const writes = writers.flatMap((writer, at) =>
        [
          [996, 10],
          [1004, 11],
          [1012, 12],
          [at < earlier.length ? 1020 : 1025, writer],
        ].map(([time, address]) => [time + at * 1000, address]),
      );
      return judged(
        writers.flatMap((_, at) => burst(1000 + at * 1000)),
        writes,
      ).late.length;
    };
    assert.deepEqual(
      [late([3], 3), late([3], 4), late([4, 3, 3], 3), late([4, 3, 3], 4), late([3, 3, 4], 3)],
      [1, 0, 1, 0, 1],
    );
  });
});

describe('the tightest margin', () => {
  const run = (gaps: number[], more: Partial<Sample>[] = []) =>
    gaps.map((time, at) => read(time, at, { setup: 9, ...more[at] }));

  it('is the least setup or hold, and below 0 for an edge that was missed', () => {
    assert.deepEqual(
      [[], [{}, { hold: 2 }], [{}, {}, { setup: 3, hold: 4 }], [{ hold: 2, missed: true }, { setup: 1 }]].map((more) =>
        tightestMargin(run([0, 8, 16], more)),
      ),
      [9, 2, 3, -2],
    );
    assert.equal(tightestMargin(burst()), undefined);
  });

  it('leaves out an instruction that is elsewhere a loop that waits, unless it has missed an edge', () => {
    const margin = (close: Partial<Sample>, side: Side = 'c64') =>
      tightestMargin([...run([0, 8, 16], [{}, close]), read(100, 1, { until: 120, side })]);
    assert.deepEqual(
      [margin({ setup: 0 }), margin({ setup: 0 }, 'drive'), margin({ hold: 1, missed: true })],
      [9, 0, -1],
    );
  });

  it('is only of three or more single reads by one side, at most 24 µs apart', () => {
    const samples = [
      run([0, 24, 48]),
      run([0, 24, 49]),
      run([0, 8, 16, 24], [{}, {}, { until: 20 }]),
      run([0, 8, 16], [{}, { side: 'drive' }]),
      run([0, 8, 16, 24], [{ until: 4, setup: 1 }]),
    ];
    assert.deepEqual(samples.map(tightestMargin), [9, undefined, undefined, undefined, 9]);
  });
});
