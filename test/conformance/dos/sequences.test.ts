import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { differences, diskWithRoom, transcript } from '../../support/dos/compare';
import { randomSequence } from '../../support/dos/sequences';
import { describeWith } from '../../support/outside';
import { itAnswersAsRecorded } from '../../support/recorded';

const SEQUENCES = 500;

/** The seeds in which the two differ, by the rows of docs/dos.md. The fixture has each line that does. */
const DIFFERING = {
  'scattered writes to a relative file': [13, 53, 131, 154, 162, 182, 224, 248, 258, 271, 362, 375, 458, 478],
  'a command after a COPY': [136, 308],
  'B-A of a block in use': [300],
};

function bothTranscripts(seed: number, rom?: Uint8Array) {
  const { blocksFree, actions } = randomSequence(seed);
  const [steps, image] = [actions.flat(), diskWithRoom(blocksFree)];
  return [transcript(steps, image), transcript(steps, image, rom)] as const;
}

describeWith('random commands on both ROMs', ['HALFTRACK_DRIVE_ROM'], (path) => {
  const rom = readFileSync(path);
  const cases = Object.entries(DIFFERING).flatMap(([cause, seeds]) =>
    seeds.map((seed) => [`seed ${seed} differs through ${cause}`, () => differences(...bothTranscripts(seed, rom))]),
  );
  itAnswersAsRecorded({ fixture: 'dos/differing-sequences.json', cases: Object.fromEntries(cases) }, rom);

  for (let seed = 0; seed < SEQUENCES; seed++) {
    if (Object.values(DIFFERING).flat().includes(seed)) continue;
    it(`seed ${seed} gives the same answers and the same disk`, () => assert.deepEqual(...bothTranscripts(seed, rom)));
  }
});
