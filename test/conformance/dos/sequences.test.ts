import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { diskWithRoom, transcript } from '../../support/dos/compare';
import { randomSequence } from '../../support/dos/sequences';
import { describeWith } from '../../support/outside';

const SEQUENCES = 500;

describeWith('random commands on both ROMs', ['HALFTRACK_DRIVE_ROM'], (path) => {
  for (let seed = 0; seed < SEQUENCES; seed++) {
    it(`give the same answers and the same disk with seed ${seed}`, () => {
      const { blocksFree, actions } = randomSequence(seed);
      const [steps, image] = [actions.flat(), diskWithRoom(blocksFree)];
      assert.deepEqual(transcript(steps, image), transcript(steps, image, readFileSync(path)));
    });
  }
});
