// The stepper and the spindle, by docs/loader-lab.md.
import assert from 'node:assert/strict';
import { trackFromBytes } from '../../../../core/disk/gcr/track';
import { chance, NOMINAL_MECHANICS, type Mechanics } from '../../../../core/machine/drive/mechanics';
import { Platter } from '../../../../core/machine/drive/platter';
import { Stepper } from '../../../../core/machine/drive/stepper';
import { range } from '../../../support/machine/watching';

const near = (found: number, wanted: number, within = 1e-4) =>
  assert.ok(Math.abs(found - wanted) < within, `${found} for ${wanted}`);

describe('chance', () => {
  it('is 0 for the seed 0, and else spread evenly from -1 to 1, by the seed and by the subject', () => {
    assert.equal(chance(0, 5), 0);
    for (const values of [
      range(2000).map((about) => chance(7, about)),
      range(2000, 1).map((seed) => chance(seed, 0)),
    ]) {
      const counts = range(4).map((quarter) => values.filter((value) => Math.floor(value * 2 + 2) === quarter).length);
      assert.ok(counts.every((count) => count > 430) && counts.reduce((a, b) => a + b) === 2000, `${counts}`);
    }
  });

  it('changes each of its 32 bits half of the time from one subject to the next', () => {
    const words = range(4001).map((about) => chance(7, about) * 2 ** 31);
    const uneven = range(32).filter((bit) => {
      const bits = words.map((word) => (word >> bit) & 1);
      const counts = [bits.filter(Boolean), bits.slice(1).filter((each, at) => each !== bits[at])];
      return counts.some(({ length }) => Math.abs(length - 2000) > 150);
    });
    assert.deepEqual(uneven, []);
  });

  it('gives a default mechanism nothing to vary', () =>
    assert.deepEqual(NOMINAL_MECHANICS, { rpm: 300, wobble: 0, spinUpTime: 120, stepTime: 1, settleTime: 0, seed: 0 }));
});

describe("the stepper's head", () => {
  /** Each arrival after these pulls, which are a cycle and a coil in turns. */
  function arrivals(from: number, pulls: number[], mechanics: Partial<Mechanics> = {}, place = false) {
    const stepper = new Stepper({ ...NOMINAL_MECHANICS, ...mechanics }, place ? 9 : from);
    if (place) {
      stepper.pull(2, -100);
      stepper.place(from);
    }
    const found: string[] = [];
    for (let at = 0; at <= pulls.length; at += 2) {
      while (stepper.arrivesAt < (pulls[at] ?? Infinity) && found.length < 9) {
        const time = stepper.arrivesAt;
        stepper.arrive();
        found.push(`${stepper.position}@${time}`);
      }
      if (at < pulls.length) stepper.pull(pulls[at + 1], pulls[at]);
    }
    return found.join(' ');
  }

  for (const [title, from, pulls, wanted, mechanics] of [
    ['arrives a step time after the pull', 20, [0, 1, 5000, 0], '21@1000 20@6000'],
    ['does not mind the same coil again', 20, [0, 1, 100, 1, 650, 2], '21@1000 22@2000'],
    ['turns back if its own coil comes on in time', 20, [0, 1, 700, 0], ''],
    ['starts anew after a pull of less than 600 cycles', 20, [0, 1, 599, 2], '21@1599 22@2599'],
    ['goes on after one of 600', 20, [0, 1, 600, 2], '21@1000 22@2000'],
    ['takes a shorter pull if it is quicker than that', 20, [0, 1, 300, 2], '21@300 22@600', { stepTime: 0.3 }],
    ['but not one shorter than its step', 20, [0, 3, 299, 2], '19@599 18@899', { stepTime: 0.3 }],
    ['falls back into step when the coils run away inwards', 20, [0, 1, 700, 2, 1400, 3], '19@5000', { stepTime: 5 }],
    ['and outwards', 20, [0, 3, 700, 2, 1400, 1], '21@5000', { stepTime: 5 }],
    ['stops at the hub', 82, [0, 3, 2000, 0], '83@1000'],
  ] as [string, number, number[], string, Partial<Mechanics>?][])
    it(title, () => assert.equal(arrivals(from, pulls, mechanics), wanted));

  it('forgets its coil and its way when it is put somewhere', () =>
    assert.deepEqual([arrivals(21, [], {}, true), arrivals(21, [0, 2], {}, true)], ['', '22@1000']));

  it('varies its time by a twentieth with the seed', () => {
    for (const seed of range(5, 1))
      assert.equal(arrivals(20, [7, 1], { seed }), `21@${Math.round(1007 + 50 * chance(seed, 7))}`);
  });
});

describe('the platter', () => {
  function speeds(platter: Platter, most = 20) {
    const found: number[][] = [];
    while (platter.rampAt < Infinity && found.length < most)
      found.push([platter.rampAt, (platter.ramp(), platter.actualRpm)]);
    return found;
  }

  it('speeds up in eight steps, and runs down in eight of 60 ms', () => {
    const platter = new Platter({ ...NOMINAL_MECHANICS, rpm: 320 });
    assert.deepEqual(
      [platter.motor, platter.turning, platter.halfTrack, platter.angle, platter.track.length],
      [false, false, 34, 0, 50_000],
    );
    platter.setMotor(true, 100);
    assert.deepEqual(
      speeds(platter),
      range(8, 1).map((step) => [100 + step * 15_000, step * 40]),
    );
    assert.deepEqual([platter.cellAt, platter.cellTime, platter.turning], [15_130, 3.75, true]);
    platter.setRpm(240);
    assert.deepEqual([platter.rpm, platter.cellTime], [240, 5]);
    platter.setMotor(false, 1e6);
    assert.deepEqual(
      speeds(platter),
      range(8, 1).map((step) => [1e6 + step * 60_000, 240 - step * 30]),
    );
    assert.deepEqual([platter.cellAt, platter.turning], [Infinity, false]);
  });

  it('keeps its times to 1/65536 of a cycle', () => {
    const platter = new Platter({ ...NOMINAL_MECHANICS, rpm: 299 });
    platter.setMotor(true, 0);
    speeds(platter);
    assert.equal(platter.cellTime * 65536, 263_021);
    platter.setRpm(0.5);
    assert.equal(platter.cellTime * 65536, 2400 * 65536);
  });

  it('has half of its wobble with each turn and half in two seconds, set anew every 12.5 ms', () => {
    for (const seed of [0, 3]) {
      const platter = new Platter({ ...NOMINAL_MECHANICS, wobble: 1, seed });
      platter.setMotor(true, 0);
      speeds(platter, 300)
        .slice(7)
        .forEach(([time, rpm], at) => {
          const wave = (period: number, about: number) =>
            Math.sin((2 * Math.PI * time) / period + Math.PI * chance(seed, about));
          assert.equal(time, 120_000 + at * 12_500);
          near(rpm, 300 + wave(200_000, 1) / 2 + wave(2e6, 2) / 2, 1e-9);
        });
    }
  });

  it('keeps its angle on a track of another length, and finds a blank one where there is none', () => {
    const platter = new Platter(NOMINAL_MECHANICS);
    const track = trackFromBytes(new Uint8Array(1000), 0);
    platter.cell = 12_505;
    platter.insert(range(35).map(() => track));
    assert.deepEqual([platter.track, platter.cell], [track, 2000]);
    platter.moveHead(35);
    assert.deepEqual([platter.track.length, platter.cell], [50_000, 12_500]);
  });

  it("starts at the seed's angle, and varies each track's by a hundredth of a turn", () => {
    for (const seed of range(4, 1)) {
      const platter = new Platter({ ...NOMINAL_MECHANICS, seed });
      near(platter.angle, (chance(seed, 0) + 1) % 1);
      platter.cell = 25_000;
      platter.moveHead(36);
      near(platter.angle, 0.5 + (chance(seed, 44) - chance(seed, 46)) / 100);
    }
  });
});
