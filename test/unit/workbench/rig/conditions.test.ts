import assert from 'node:assert/strict';
import { conditionsOf, type Conditions } from '../../../../core/workbench/rig/conditions';
import { refuses } from '../../../support/workbench';

describe("a machine's conditions", () => {
  for (const [key, range] of Object.entries({
    rpm: 'speed must be from 200 to 400 rpm',
    wobble: 'wobble must be from 0 to 30 rpm',
    spinUpTime: 'spin-up time must be from 1 to 2000 ms',
    stepTime: 'step time must be from 0 to 20 ms',
    settleTime: 'settle time must be from 0 to 50 ms',
    skew: 'skew must be from 0 to 1 turns',
    lineDelay: 'line delay must be from 0.05 to 0.95 µs',
    clockPhase: 'clock phase must be from 0 to 1000000 µs',
    seed: 'seed must be from 0 to 2147483647',
  }))
    it(`keep to what their message says: the ${range}`, () => {
      const [least, most] = range.match(/[\d.]+/g)!.map(Number);
      for (const value of [least, most]) assert.deepEqual(conditionsOf({ [key]: value }), { [key]: value });
      for (const value of [least - 0.01, most + 0.01, NaN])
        refuses(() => conditionsOf({ [key]: value }), `The ${range}, not ${value}.`);
    });

  it('leave out what is not set, and what is no condition', () =>
    assert.deepEqual(conditionsOf({ rpm: undefined, wobble: null, device: 9, seed: 0 } as unknown as Conditions), {
      seed: 0,
    }));
});
