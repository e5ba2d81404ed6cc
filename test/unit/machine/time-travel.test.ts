import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { tokenize } from '../../../core';
import { History } from '../../../core/workbench/debug/history';
import { typeText } from '../../../core/workbench/debug/keys';
import { goToCycle, stepBack } from '../../../core/workbench/debug/motion/back';
import { runOn } from '../../../core/workbench/debug/motion/run';
import { step } from '../../../core/workbench/debug/motion/step';
import { Session } from '../../../core/workbench/debug/session';
import { setupFor, type MachineOptions } from '../../../core/workbench/debug/setup';
import { finish } from '../../../core/workbench/debug/types';
import { Rig } from '../../../core/workbench/rig/rig';
import { assembleOrThrow } from '../../../platform/assemble';
import { ROOT } from '../../support/cli';
import { diskOf } from '../../support/disk/samples';

const image = diskOf([]).bytes;
const END = 5_000_000;
const MACHINES: Record<string, () => MachineOptions> = {
  'drive code': () => ({ image, program: assembleOrThrow(join(ROOT, 'examples/blink/blink.asm')) }),
  'BASIC that writes a file': () => ({
    image,
    host: { prg: tokenize('1 open2,8,2,"f,s,w":fori=1to900:print#2,rnd(1);ti:get a$:next') },
  }),
  'a fastloader': () => ({ image: readFileSync(join(ROOT, 'examples/fastloader/disk.d64')) }),
};

/** Of everything that decides the future. When an interrupt is next looked for, and the last start, decide nothing. */
function stateOf(rig: Rig) {
  const ignored = new Set(['startedAt', 'irqDue', 'nmiDue', 'stallDue']);
  return rig
    .snapshot()
    .contents()
    .map((part) => (Array.isArray(part) ? part.filter(([key]) => !ignored.has(key)) : part));
}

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
      fc.assert(property, { seed: 1541, numRuns: 12, endOnFailure: true });
    });

    it(`finds the same machine on the exact core and in any pieces, with ${title}`, () => {
      const [whole, pieces] = [0, 1].map(() => new Rig(setupFor(options())));
      whole.runTo(whole.momentAt(END));
      for (const probes of Object.values(pieces.probes)) probes.onStep(() => {});
      for (let cycle = 0; cycle < END; cycle += 9973) pieces.runTo(pieces.momentAt(cycle));
      pieces.runTo(pieces.momentAt(END));
      assert.deepEqual(
        [pieces.now, pieces.drive.ram, pieces.c64?.ram, pieces.disk()],
        [whole.now, whole.drive.ram, whole.c64?.ram, whole.disk()],
      );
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
