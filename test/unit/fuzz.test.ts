import assert from 'node:assert/strict';
import { campaign } from '../fuzz/campaign';
import { allTargets } from '../fuzz/catalogue';

const RUNS = 300;

describe('mutated input', () => {
  for (const { file, target } of allTargets()) {
    it(`is read or refused by ${target.name}`, async () => {
      const { ran, faults } = await campaign(file, target.name, RUNS, 1);
      assert.deepEqual(faults, []);
      assert.equal(ran, RUNS);
    });
  }
});
