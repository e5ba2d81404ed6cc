// The 6581's third voice. The times are the data sheet's.
import assert from 'node:assert/strict';
import { Sid } from '../../../../core/machine/c64/chips/sid';
import { callsOf, range } from '../../../support/machine/watching';

function sidWith(...pairs: number[]) {
  const sid = new Sid();
  pairs.forEach((value, at) => at % 2 && sid.write(pairs[at - 1], value, 0));
  return sid;
}

describe("the 6581's oscillator", () => {
  const FREQUENCY = 0x9c41;
  const waves = (control: number) => {
    const sid = sidWith(0x0e, 0x41, 0x0f, 0x9c, 0x10, 0x23, 0x11, 0xf5, 0x12, control);
    return range(900).map((cycle) => sid.read(0x1b, cycle));
  };
  const phases = range(900).map((cycle) => (cycle * FREQUENCY) % 2 ** 24);
  const sawtooth = (phase: number) => Math.floor(phase / 2 ** 16);
  const triangle = (phase: number) => Math.floor(Math.min(phase, 2 ** 24 - 1 - phase) / 2 ** 15);
  const pulse = (phase: number) => (phase >= 0x523000 ? 255 : 0);

  for (const [title, control, wave] of [
    ['nothing', 0x01, () => 0],
    ['a triangle', 0x10, triangle],
    ['a sawtooth', 0x20, sawtooth],
    ['a pulse', 0x40, pulse],
    ['the AND of several', 0x70, (phase) => triangle(phase) & sawtooth(phase) & pulse(phase)],
    ['0 while it is tested', 0x28, () => 0],
    ['a high pulse while it is tested', 0x48, () => 255],
  ] as [string, number, (phase: number) => number][])
    it(`gives ${title}`, () => assert.deepEqual(waves(control), phases.map(wave)));

  it('turns its triangle and raises its pulse at the very step', () => {
    const read = (control: number, cycle: number) => sidWith(0x0f, 0x10, 0x11, 8, 0x12, control).read(0x1b, cycle);
    assert.deepEqual([read(0x10, 2048), read(0x40, 2047), read(0x40, 2048)], [255, 0, 255]);
  });

  it('makes noise with 23 bits, fed back from the 18th and the 23rd at each rise of bit 19', () => {
    const bits = Array<number>(23).fill(1);
    const wanted = phases.map((phase, at) => {
      if (phase & ~phases[at - 1] & 0x80000) bits.unshift(bits[17] ^ bits[22]);
      return parseInt([20, 18, 14, 11, 9, 5, 2, 0].map((tap) => bits[tap]).join(''), 2);
    });
    assert.deepEqual(waves(0x80), wanted);
    assert.equal(sidWith(0x0e, 0x41, 0x0f, 0x9c, 0x12, 0x80).read(0x1b, 899), wanted[899]);
  });

  it('starts again after a test, and not after any other write', () => {
    const after = (control: number, register: number, value: number) => {
      const sid = sidWith(0x0f, 0x80, 0x12, control);
      sid.write(register, value, 1000);
      sid.write(0x12, control, 1000);
      return sid.read(0x1b, 1300);
    };
    for (const control of [0x20, 0x80]) {
      const plain = (cycles: number) => sidWith(0x0f, 0x80, 0x12, control).read(0x1b, cycles);
      assert.deepEqual([after(control, 0x12, 8), after(control, 0x0b, 8)], [plain(300), plain(1300)]);
    }
  });
});

describe("the 6581's envelope", () => {
  const TIMES = '2ms 8ms 16ms 24ms 38ms 56ms 68ms 80ms 100ms 250ms 500ms 800ms 1s 3s 5s 8s'.split(' ');
  TIMES.forEach((time, rate) =>
    it(`rises in ${time} at rate ${rate}, and falls in about three times that`, () => {
      const cycles = parseInt(time) * (time.endsWith('ms') ? 1e3 : 1e6);
      const top = Math.ceil(cycles / 256) * 255;
      for (const [decay, release] of [
        [rate, 0],
        [0, rate],
      ]) {
        const sid = sidWith(0x13, (rate << 4) | decay, 0x14, release, 0x12, 1);
        assert.deepEqual([sid.read(0x1c, top - 1), sid.read(0x1c, top)], [254, 255]);
        if (release) sid.write(0x12, 0, top);
        assert.deepEqual([sid.read(0x1c, top + cycles * 2.9) > 0, sid.read(0x1c, top + cycles * 3.1)], [true, 0]);
      }
    }),
  );

  it('falls more slowly from the levels 93, 54, 26, 14 and 6', () => {
    const sid = sidWith(0x12, 1);
    const levels = range(800, 255).map((step) => sid.read(0x1c, step * 8));
    const stays = range(255).map((at) => levels.filter((level) => level === 255 - at).length);
    const changes = stays.flatMap((steps, at) => (steps === stays[at - 1] ? [] : [`${255 - at}:${steps}`]));
    assert.equal(changes.join(' '), '255:1 93:2 54:4 26:8 14:16 6:30');
  });

  it('holds each of its 16 sustain levels until the gate is closed, and then takes a whole step', () => {
    for (const sustain of range(15, 1)) {
      const sid = sidWith(0x14, sustain << 4, 0x12, 1);
      sid.write(0x12, 0x21, 20_003);
      sid.write(0x04, 0, 20_003);
      sid.write(0x12, 0, 30_005);
      assert.deepEqual([sid.read(0x1c, 30_012), sid.read(0x1c, 40_000)], [sustain * 17, 0]);
    }
  });

  it('falls from where it is when the gate closes early, and rises from there when it opens', () => {
    const sid = sidWith(0x12, 1);
    sid.write(0x12, 0, 200 * 8);
    sid.write(0x12, 1, 210 * 8);
    assert.equal(sid.read(0x1c, 215 * 8), 195);
  });

  it('stays at the top when it is started there, and at 0 until it is started', () => {
    const sid = sidWith(0x14, 0xf0, 0x12, 1);
    for (const gate of [0, 1]) sid.write(0x12, gate, 5000);
    const quiet = sidWith();
    const steps = callsOf(quiet, 'stepCycles');
    assert.deepEqual([sid.read(0x1c, 5008), quiet.read(0x1c, 1e6), steps.length], [255, 0, 2]);
  });
});

describe("the 6581's other registers", () => {
  it('read as the last byte written until that fades, and the paddles as $FF', () => {
    const sid = new Sid();
    assert.equal(sid.read(0, 0), 0);
    sid.write(3, 0x5a, 100);
    assert.deepEqual(
      range(8, 0x18).map((register) => sid.read(register, 200)),
      [0x5a, 255, 255, 0, 0, 0x5a, 0x5a, 0x5a],
    );
    assert.deepEqual([sid.read(0, 100 + 8191), sid.read(0, 100 + 8192), sid.writtenAt], [0x5a, 0, 100]);
  });
});
