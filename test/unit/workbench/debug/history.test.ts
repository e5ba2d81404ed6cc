import assert from 'node:assert/strict';
import { History } from '../../../../core/workbench/debug/history';
import { Rig } from '../../../../core/workbench/rig/rig';
import type { Moment } from '../../../../core/workbench/rig/side';
import { times } from '../../../support/workbench';

/** A machine that is only a clock. Its first snapshot takes 100 bytes, and each further one 10. */
function clocked(budget?: number) {
  const rig = {
    cycles: 0,
    restored: [] as number[],
    get now() {
      return rig.momentAt(rig.cycles);
    },
    momentAt: (drive: number) => ({ drive, c64: 0 }),
    runTo: ({ drive }: Moment) => (rig.cycles = drive),
    snapshot: (previous?: { at: number }) => ({
      at: rig.cycles,
      after: previous?.at,
      sizeBeyond: (other?: object) => (other ? 10 : 100),
    }),
    restore: ({ at }: { at: number }) => rig.restored.push((rig.cycles = at)),
  };
  const history = new History(rig as unknown as Rig, budget);
  return {
    rig,
    history,
    runTo(cycle: number) {
      while (rig.cycles < cycle) history.runTo(cycle);
    },
    goBack(index: number) {
      history.index = index;
      rig.cycles = history.checkpoints[index].moment.drive;
    },
    /** In tenths of a second. */
    kept: () => history.checkpoints.map(({ moment }) => moment.drive / 100_000),
  };
}

describe('the history', () => {
  it('has a checkpoint for each tenth of a second, and knows how far the machine has been', () => {
    const { history, runTo, kept, goBack } = clocked();
    runTo(250_000);
    assert.deepEqual([kept(), history.index, history.size, history.horizon.drive], [[0, 1, 2], 2, 120, 250_000]);
    assert.deepEqual(
      [0, 1, 2].map((index) => history.endOf(index).drive),
      [100_000, 200_000, 250_000],
    );
    assert.deepEqual(
      [0, 100_000, 100_001, 900_000].map((cycle) => history.indexBefore('drive', cycle)),
      [0, 0, 1, 2],
    );
    goBack(0);
    runTo(150_000);
    assert.deepEqual([kept(), history.index, history.horizon.drive], [[0, 1, 2], 1, 250_000]);
    assert.equal(JSON.stringify(history.snapshot()), '{"at":150000,"after":100000}');
    runTo(300_000);
    assert.deepEqual([kept(), history.horizon.drive], [[0, 1, 2, 3], 300_000]);
  });

  it('makes a change from outside again when the machine passes it', () => {
    const { history, rig, runTo, kept, goBack } = clocked();
    runTo(150_000);
    rig.cycles = 160_000;
    history.changed(rig.momentAt(150_000));
    assert.deepEqual([history.horizon.drive, history.cuts, history.endOf(1).drive], [160_000, [], 150_000]);
    goBack(0);
    runTo(260_000);
    assert.deepEqual([kept(), rig.restored], [[0, 1, 1.6, 2.6], [160_000]]);
  });

  it('drops the future after a change in the past', () => {
    const { history, rig, runTo, kept, goBack } = clocked();
    runTo(500_000);
    goBack(1);
    runTo(150_000);
    history.changed(rig.now);
    assert.deepEqual(
      [kept(), history.cuts, history.size, history.horizon.drive],
      [[0, 1, 1.5], [150_000], 120, 150_000],
    );
  });

  it('drops every other snapshot, but for the last quarter, once it is over its budget', () => {
    const { history, runTo, kept } = clocked(290);
    runTo(1_900_000);
    assert.equal(kept().length, 20);
    runTo(2_000_000);
    assert.deepEqual(
      [kept(), history.size, history.index],
      [[0, 2, 4, 6, 8, 10, 12, 14, 15, 16, 17, 18, 19, 20], 230, 13],
    );
  });

  it('keeps the snapshot of a change, and the last hundred and one', () => {
    const { history, rig, runTo, kept } = clocked(100 + 10 * 500);
    runTo(300_000);
    history.changed(rig.now);
    runTo(50_000_000);
    assert.deepEqual(kept().slice(0, 5), [0, 2, 3, 5, 7]);
    assert.deepEqual(kept().slice(-103, -99), [397, 399, 400, 401]);
  });

  it('grows by a quarter before it thins again, if thinning does not get it under its budget', () => {
    const { runTo, kept } = clocked(130);
    runTo(400_000);
    assert.deepEqual(kept(), [0, 2, 3, 4]);
    runTo(700_000);
    assert.deepEqual(kept(), [0, 2, 3, 4, 5, 6, 7]);
    runTo(800_000);
    assert.deepEqual(kept(), [0, 3, 6, 7, 8]);
  });

  it('runs through a thinned past in pieces of the usual length', () => {
    const { history, runTo, goBack } = clocked(130);
    runTo(800_000);
    goBack(0);
    const goals = times(3, () => {
      history.runTo(Infinity);
      return [history.index, history.nextGoal().drive];
    });
    assert.deepEqual(goals, [
      [0, 300_000],
      [1, 400_000],
      [1, 600_000],
    ]);
  });
});
