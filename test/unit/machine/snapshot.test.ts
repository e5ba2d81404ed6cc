import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isPart, Snapshot } from '../../../core/machine/snapshot';
import { setupFor } from '../../../core/workbench/debug/setup';
import { Rig } from '../../../core/workbench/rig/rig';
import { ROOT } from '../../support/cli';
import { MACHINES, stateOf } from '../../support/machines';

/** Makes every value that a snapshot shares with the machine throw if it is changed in place. */
function freezeValues(snapshot: Snapshot) {
  const freeze = (value: unknown) => {
    if (typeof value !== 'object' || value === null || isPart(value) || Object.isFrozen(value)) return;
    Object.values(Object.freeze(value)).forEach(freeze);
  };
  for (const fields of snapshot.parts.values()) Object.values(fields).forEach(freeze);
}

/** Gives a new rig what a snapshot of another holds, and nothing else. */
function transplant(from: Snapshot, to: Rig) {
  const own = to.snapshot();
  const [parts, arrays] = [[...own.parts.keys()], [...own.arrays.keys()]];
  const isWiring = (value: unknown) => typeof value === 'function' || [value].flat().some(isPart);
  [...from.parts.values()].forEach((fields, at) => {
    for (const [name, value] of Object.entries(fields))
      if (!isWiring(value) && name !== 'signals' && name !== 'hooks' && name !== 'map') parts[at][name] = value;
  });
  [...from.arrays.values()].forEach((pages, at) =>
    new Uint8Array(arrays[at].buffer, arrays[at].byteOffset).set(Buffer.concat(pages)),
  );
  to.machineChanged();
}

describe('snapshots', () => {
  for (const [title, options] of Object.entries(MACHINES)) {
    it(`hold all the state, with ${title}: a new machine that is given one has the same future`, () => {
      const setup = setupFor(options());
      const rig = new Rig(setup);
      for (const cycle of [1_700_003, 2_900_017, 4_100_029]) {
        rig.runTo(rig.momentAt(cycle));
        const [snapshot, twin] = [rig.snapshot(), new Rig(setup)];
        transplant(snapshot, twin);
        for (const each of [rig, twin]) each.runTo(rig.momentAt(cycle + 400_000));
        const memories = ({ now, units, c64, printer }: Rig) => [
          [now, c64?.ram, printer?.paper.text()],
          units.map((unit) => [unit.drive.ram, unit.disk()]),
        ];
        assert.deepEqual(memories(twin), memories(rig));
      }
    });

    it(`share no value that is changed in place, with ${title}`, () => {
      const rig = new Rig(setupFor(options()));
      let middle: { snapshot: Snapshot; state: unknown } | undefined;
      for (let cycle = 1_500_000; cycle <= 4_500_000; cycle += 100_000) {
        rig.runTo(rig.momentAt(cycle));
        const snapshot = rig.snapshot(middle?.snapshot);
        const values = [...snapshot.parts.values()];
        // A debugger's hooks and the signals' holders are wiring.
        for (const fields of values) delete fields.hooks;
        freezeValues(snapshot);
        if (cycle === 3_000_000) middle = { snapshot, state: stateOf(rig) };
      }
      rig.restore(middle!.snapshot);
      assert.deepEqual(stateOf(rig), middle!.state);
    });
  }

  it('refuse a Map or a Set', () => {
    class Chip {
      seen = new Set();
    }
    assert.throws(() => new Snapshot(new Chip()), /cannot hold a Map or a Set/);
  });

  it('miss only the #private fields, each of which says why it is not state', () => {
    const unexplained = ['core/machine', 'core/workbench/rig'].flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
        .filter((name) => name.endsWith('.ts'))
        .flatMap((name) => {
          const lines = readFileSync(join(ROOT, folder, name), 'utf8').split('\n');
          const isField = (line: string) => /^ {2}(readonly )?#\w+[?:; ]/.test(line);
          return lines
            .filter((line, at) => isField(line) && !lines[at - 1].includes('Not state'))
            .map((line) => `${name}:${line}`);
        }),
    );
    assert.deepEqual(unexplained, []);
  });
});
