import assert from 'node:assert/strict';
import { HitCount } from '../../../../core/workbench/debug/breakpoints/hit-count';
import { refuses } from '../../../support/workbench';

describe('a hit count', () => {
  for (const [rule, wanted] of Object.entries({
    '3': [3],
    '=3': [3],
    ' == $3 ': [3],
    '0x4': [4],
    '>4': [5, 6],
    '>=4': [4, 5, 6],
    '<3': [1, 2],
    '<=3': [1, 2, 3],
    '%3': [3, 6],
  }))
    it(`of "${rule}" stops at hits ${wanted}, and remembers them`, () => {
      const [count, hits] = [new HitCount(rule), [1, 2, 3, 4, 5, 6]];
      assert.deepEqual(
        hits.filter((hit) => count.count(hit * 10)),
        wanted,
      );
      assert.deepEqual(
        hits.filter((hit) => count.recall(hit * 10)),
        wanted,
      );
      assert.equal(count.recall(15), false);
    });

  it('takes back the hits from the time that it has gone back to', () => {
    const second = new HitCount('2');
    assert.deepEqual(
      [10, 20, 30, 20, 10, 15].map((time) => second.count(time)),
      [false, true, false, true, false, true],
    );
  });

  it('goes on counting when it has forgotten its first million times', () => {
    const last = 2 ** 21 + 1;
    const count = new HitCount(String(last));
    let stops = 0;
    for (let time = 1; time <= last; time++) stops += Number(count.count(time));
    assert.deepEqual(
      [stops, count.recall(2 ** 20), count.recall(2 ** 21), count.recall(last)],
      [1, false, false, true],
    );
  });

  it('refuses anything else', () =>
    refuses(() => new HitCount('!=3'), '"!=3" is not a hit count such as 5, >=5 or %5.'));
});
