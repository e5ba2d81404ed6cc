// Answers of the genuine DOS that hang on how the disk stands.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setErrorByte, Workbench } from '../../../core';
import { at, diskOf } from '../../support/disk/samples';
import { play, sha256 } from '../../support/dos/scenarios';
import { describeWith } from '../../support/outside';

const range = (count: number, first: number, step: number) => Array.from({ length: count }, (_, i) => first + i * step);

describeWith('chance in the genuine DOS', ['HALFTRACK_DRIVE_ROM', 'HALFTRACK_SHARED'], (path, shared) => {
  const rom = readFileSync(path);

  it('decides whether a record reads back, since a read of its block can overtake the write', () => {
    const recorded = JSON.parse(readFileSync(join(shared, 'cases/like-genuine/rel-rewrite.json'), 'utf8'));
    const [WRITE, READ] = [50, 54];
    const withPause = (ms: number, dos?: Uint8Array) => {
      const ops = recorded.ops.map((op) => ({ ...op, expect: [op.expect] }));
      const { differences, image } = play({ ...recorded, ops: ops.toSpliced(WRITE, 0, { op: 'wait', ms }) }, dos);
      return { differing: [...differences.keys()].map((index) => index - 1), image: sha256(image!) };
    };
    assert.deepEqual(withPause(0, rom), { differing: [READ], image: recorded.final.sha256 });
    const pause = range(67, 200, 3).find((ms) => withPause(ms, rom).differing.length === 0);
    assert.ok(pause, 'no pause in a whole turn gives the recorded answers');
    assert.equal(withPause(pause, rom).image, recorded.final.sha256);
    assert.deepEqual(withPause(pause).differing, [READ]);
  });

  it("gives 29 when a foreign header comes first, and else the built-in DOS's answer", () => {
    const errors = [2, 3, 4, 5, 9, 11];
    const { bytes: image } = errors.reduce((disk, e) => disk.apply(setErrorByte(disk, at(20, e), e)), diskOf([]));
    const answers = (sector: number, dos?: Uint8Array) =>
      range(20, 0, 10).map((ms) => {
        const bench = new Workbench({ image, rom: dos });
        bench.open(2, '#');
        bench.status();
        bench.wait(ms);
        bench.command(`U1:2,0,20,${sector}`);
        return bench.status().slice(0, 2);
      });
    for (const sector of [2, 3, 5, 9, 11, 15]) {
      const usual = answers(sector, rom).filter((code) => code !== '29');
      assert.ok(usual.length >= 17 && usual.length < 20, `${usual}`);
      assert.deepEqual(new Set(answers(sector)), new Set(usual));
    }
  });
});
