import assert from 'node:assert/strict';
import fc from 'fast-check';
import { History } from '../../../core/workbench/debug/history';
import { typeText } from '../../../core/workbench/debug/keys';
import { goToCycle, stepBack } from '../../../core/workbench/debug/motion/back';
import { runOn } from '../../../core/workbench/debug/motion/run';
import { step } from '../../../core/workbench/debug/motion/step';
import { Session } from '../../../core/workbench/debug/session';
import { setupFor } from '../../../core/workbench/debug/setup';
import { finish } from '../../../core/workbench/debug/types';
import { Rig } from '../../../core/workbench/rig/rig';
import { MACHINES, stateOf } from '../../support/machines';

const END = 5_000_000;

describe('time travel', () => {
  for (const [title, options] of Object.entries(MACHINES)) {
    it(`comes back to the identical machine, with ${title}`, () => {
      const session = new Session(setupFor(options()));
      finish(runOn(session, 2_500_000));
      session.edit(() => session.processor('drive').write(0x7ff, [1]));
      if (session.rig.c64) typeText(session, 'xy');
      finish(runOn(session, END));
      const [end, wanted] = [session.cycles, stateOf(session.rig)];
      const moves = fc.array(fc.tuple(fc.constantFrom(...session.sides), fc.boolean()), { maxLength: 4 });
      const property = fc.property(fc.integer({ min: 1, max: end - 200_000 }), moves, (cycle, steps) => {
        goToCycle(session, 'drive', cycle);
        assert.ok(Math.abs(session.cycles - cycle) < 50);
        for (const [side, back] of cycle > 1_600_000 ? steps : [])
          finish(back ? stepBack(session, side, 'instruction') : step(session, side, 'in', 'instruction'));
        finish(runOn(session, end));
        assert.deepEqual(stateOf(session.rig), wanted);
      });
      fc.assert(property, { seed: 1541, numRuns: 8, endOnFailure: true });
    });

    it(`finds the same machine on the exact core, with no shortcut and in any pieces, with ${title}`, () => {
      const [whole, pieces] = [0, 1].map(() => new Rig(setupFor(options())));
      whole.runTo(whole.momentAt(END));
      for (const probes of [pieces.c64Probes, ...pieces.units.map((unit) => unit.probes)]) probes?.onStep(() => {});
      for (let cycle = 0; cycle < END; cycle += 9973) pieces.runTo(pieces.momentAt(cycle));
      pieces.runTo(pieces.momentAt(END));
      assert.deepEqual(stateOf(pieces), stateOf(whole));
    });
  }

  it('thins an old past to stay within its memory, and still has its start', () => {
    const rig = new Rig({});
    const history = new History(rig, 500_000);
    for (let pieces = 0; pieces < 100; pieces++) {
      const goal = history.nextGoal();
      rig.runTo(goal);
      history.arrive(goal);
    }
    assert.ok(history.size <= 500_000);
    assert.equal(history.checkpoints[0].moment.drive, 0);
  });
});
