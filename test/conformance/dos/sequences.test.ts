import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { diskWithRoom, transcript } from '../../support/dos/compare';
import { randomSequence } from '../../support/dos/sequences';
import { describeWith } from '../../support/outside';

const SEQUENCES = 500;

/** The seeds in which the two differ, by the rows of docs/dos.md. */
const DIFFERING = {
  'scattered writes to a relative file': [13, 53, 131, 154, 162, 182, 224, 248, 258, 271, 362, 375, 458, 478],
  'a command after a COPY': [136, 308],
  'B-A of a block in use': [300],
};

describeWith('random commands on both ROMs', ['HALFTRACK_DRIVE_ROM'], (path) => {
  for (let seed = 0; seed < SEQUENCES; seed++) {
    const cause = Object.entries(DIFFERING).find(([, seeds]) => seeds.includes(seed))?.[0];
    it(`seed ${seed} ${cause ? `differs through ${cause}` : 'gives the same answers and the same disk'}`, () => {
      const { blocksFree, actions } = randomSequence(seed);
      const [steps, image] = [actions.flat(), diskWithRoom(blocksFree)];
      const [builtIn, genuine] = [transcript(steps, image), transcript(steps, image, readFileSync(path))];
      if (cause) assert.notDeepEqual(builtIn, genuine);
      else assert.deepEqual(builtIn, genuine);
    });
  }
});
