// Each chip alone. The values are those of the data sheets of the 6522, 6526 and 6581.
import assert from 'node:assert/strict';
import { Cia } from '../../../core/machine/c64/chips/cia';
import { Sid } from '../../../core/machine/c64/chips/sid';
import { Controls } from '../../../core/machine/c64/controls';
import { TIMINGS } from '../../../core/machine/c64/standards';
import { NOMINAL_MECHANICS } from '../../../core/machine/drive/mechanics';
import { Platter } from '../../../core/machine/drive/platter';
import { Stepper } from '../../../core/machine/drive/stepper';
import { Via } from '../../../core/machine/drive/via';

/** A chip with a clock of its own. `set` takes register and value in turns. */
function clocked<Chip extends Via | Cia>(chip: Chip) {
  let cycle = 0;
  const wait = (cycles: number) => chip.catchUp((cycle += cycles));
  const set = (...pairs: number[]) =>
    pairs.forEach((value, at) => at % 2 && (wait(1), chip.write(pairs[at - 1], value)));
  return {
    chip,
    wait,
    set,
    get: (register: number) => chip.read(register, 0xff),
    peek: (register: number) => chip.peek(register, 0xff),
  };
}
const via = () => clocked(new Via());
const cia = (video: 'pal' | 'ntsc' = 'pal') => clocked(new Cia(TIMINGS[video]));

/** The cycles, counted from now, in which a flag is found set. Each time it is cleared by reading a register. */
function flagged(
  { wait, peek, get }: ReturnType<typeof via | typeof cia>,
  flag: number,
  clear: number,
  cycles: number,
) {
  const found: number[] = [];
  for (let cycle = 1; cycle <= cycles; cycle++) {
    wait(1);
    if (!(peek(13) & flag)) continue;
    found.push(cycle++);
    wait(1);
    get(clear);
  }
  return found;
}
const gaps = (times: number[]) => times.slice(1).map((time, at) => time - times[at]);

describe('the 6522', () => {
  it('runs out timer 1 once after N + 2 cycles, or every N + 2', () => {
    for (const [mode, wanted] of [
      [0, [22]],
      [0x40, [22, 44, 66]],
    ] as const) {
      const chip = via();
      chip.set(11, mode, 4, 20, 5, 0);
      assert.deepEqual(flagged(chip, 0x40, 4, 70), wanted);
    }
  });

  it('runs out timer 2 once, lets it count on, and stops it for pulses', () => {
    const chip = via();
    chip.set(8, 0x10, 9, 1);
    assert.deepEqual(flagged(chip, 0x20, 8, 70_000), [0x112]);
    chip.set(11, 0x20, 8, 5, 9, 0);
    chip.wait(100);
    assert.deepEqual([chip.peek(8), chip.peek(13)], [5, 0]);
  });

  for (const [title, flag, clear] of [
    ["timer 1's by a read of its low byte", 0x40, (chip) => chip.get(4)],
    ["timer 1's by a write of its high byte", 0x40, (chip) => chip.set(5, 9)],
    ["timer 1's by a write of its high latch", 0x40, (chip) => chip.set(7, 9)],
    ["timer 2's by a read of its low byte", 0x20, (chip) => chip.get(8)],
    ["timer 2's by a write of its high byte", 0x20, (chip) => chip.set(9, 9)],
    ["CA1's by a read of port A", 0x02, (chip) => chip.get(1)],
    ["CA1's by a write of port A", 0x02, (chip) => chip.set(1, 0)],
    ['any by a write of its bit', 0x22, (chip) => chip.set(13, 0x22)],
    ['none by port A without handshake, the high bytes or the latch', 0, (chip) => [15, 5, 6, 9, 13].map(chip.get)],
  ] as [string, number, (chip: ReturnType<typeof via>) => unknown][])
    it(`clears a flag: ${title}`, () => {
      const chip = via();
      chip.set(4, 5, 5, 0, 8, 5, 9, 0);
      chip.chip.edgeOnCa1(false, 0xff);
      chip.wait(20);
      clear(chip);
      assert.equal(chip.peek(13), 0x62 & ~flag);
    });

  it('interrupts only for enabled flags, on the chosen edge', () => {
    const { chip, set, peek } = via();
    set(12, 1, 14, 0xc2, 14, 0x40);
    chip.edgeOnCa1(false, 0xff);
    assert.deepEqual([chip.irq, peek(14)], [false, 0x82]);
    chip.edgeOnCa1(true, 0xff);
    assert.deepEqual([chip.irq, peek(13)], [true, 0x82]);
  });

  it('mixes outputs and inputs, latches port A, and drives CA2 and CB2', () => {
    const { chip, set } = via();
    set(2, 0x0f, 0, 0x05, 3, 0xf0, 1, 0xa0, 12, 0xec);
    assert.deepEqual(
      [chip.peek(0, 0x3c), chip.outputB, chip.peek(1, 0x73), chip.ca2, chip.cb2],
      [0x35, 0xf5, 0x23, false, true],
    );
    set(3, 0, 11, 1, 12, 0xce);
    chip.edgeOnCa1(false, 0x52);
    assert.deepEqual([chip.peek(1, 0xff), chip.ca2, chip.cb2], [0x52, true, false]);
  });

  it('toggles PB7 with timer 1, and shifts a byte out in 16 cycles of the clock', () => {
    const chip = via();
    chip.set(11, 0xd8, 4, 98, 5, 0);
    assert.deepEqual(
      [50, 100, 100].map((cycles) => (chip.wait(cycles), chip.peek(0) >> 7)),
      [0, 1, 0],
    );
    chip.set(10, 0x55);
    chip.wait(14);
    assert.equal(chip.peek(13) & 4, 0);
    chip.wait(6);
    assert.equal(chip.peek(13) & 4, 4);
  });
});

describe('the 6526', () => {
  for (const [name, low, control, flag] of [
    ['A', 4, 14, 1],
    ['B', 6, 15, 2],
  ] as const) {
    it(`runs out timer ${name} every N + 1 cycles`, () => {
      const chip = cia();
      chip.set(low, 44, low + 1, 1, control, 0x11);
      assert.deepEqual(gaps(flagged(chip, flag, 13, 1300)), [301, 301, 301]);
    });

    it(`stops timer ${name} after one shot, with its latch loaded`, () => {
      const chip = cia();
      chip.set(low, 20, low + 1, 0, control, 0x19);
      assert.equal(flagged(chip, flag, 13, 200).length, 1);
      assert.deepEqual([chip.peek(control), chip.peek(low)], [0x08, 20]);
    });
  }

  it('loads a timer from its high byte only while it stands, and counts A with B', () => {
    const chip = cia();
    chip.set(4, 9, 5, 0, 6, 4, 7, 0);
    chip.wait(5);
    assert.deepEqual([chip.peek(4), chip.peek(6)], [9, 4]);
    chip.set(15, 0x41, 14, 1);
    assert.deepEqual(gaps(flagged(chip, 2, 13, 170)), [50, 50]);
    chip.set(4, 200, 14, 0x11);
    chip.wait(5);
    chip.set(5, 0x80);
    chip.wait(5);
    assert.equal(chip.peek(5), 0);
  });

  it('interrupts through its mask, and forgets when it is read', () => {
    const { chip, set, wait, get } = cia();
    set(13, 0x83, 13, 0x01, 4, 5, 5, 0, 14, 0x19);
    wait(30);
    assert.equal(chip.interruptAt, Infinity);
    set(13, 0x81);
    wait(3);
    assert.deepEqual([chip.interruptAt < 50, get(13), get(13), chip.interruptAt], [true, 0x81, 0, Infinity]);
  });

  it('toggles PB6, and shifts a byte out in 16 underflows', () => {
    const chip = cia();
    chip.set(4, 99, 5, 0, 14, 0x57, 12, 0xaa);
    assert.deepEqual(
      [50, 100, 100].map((cycles) => (chip.wait(cycles), (chip.peek(1) >> 6) & 1)),
      [1, 0, 1],
    );
    const [done] = flagged(chip, 8, 13, 2000);
    assert.ok(done > 1200 && done < 1400, String(done));
  });

  for (const video of ['pal', 'ntsc'] as const)
    it(`keeps the time of day in BCD, with an alarm and a latch, on ${video}`, () => {
      const { set, wait, get } = cia(video);
      const time = () => [11, 10, 9, 8].map(get);
      set(14, video === 'pal' ? 0x80 : 0, 15, 0x80, 11, 0x92, 10, 0, 9, 0, 8, 2, 15, 0, 11, 0x11, 10, 0x59, 9, 0x58);
      wait(500_000);
      assert.deepEqual(time(), [0x11, 0x59, 0x58, 0]);
      set(8, 5);
      wait(TIMINGS[video].clockHz * 2.05 - ((TIMINGS[video].clockHz * 2.05) % 1));
      assert.deepEqual([time(), get(13)], [[0x92, 0, 0, 5], 4]);
      get(11);
      wait(1_000_000);
      assert.deepEqual([get(9), get(8), get(9)], [0, 5, 1]);
    });
});

describe("the 6581's third voice", () => {
  const after = (cycles: number, register: number, ...pairs: number[]) => {
    const sid = new Sid();
    pairs.forEach((value, at) => at % 2 && sid.write(pairs[at - 1], value, 0));
    return sid.read(register, cycles);
  };

  it('has its waveforms', () => {
    const wave = (control: number, cycles: number) => after(cycles, 0x1b, 0x0f, 0x10, 0x11, 8, 0x12, control);
    assert.deepEqual([wave(0x20, 1024), wave(0x10, 512), wave(0x10, 3072), wave(0x28, 1024)], [0x40, 0x40, 0x7f, 0]);
    assert.deepEqual([wave(0x40, 1024), wave(0x40, 3072)], [0, 0xff]);
    assert.ok(new Set([1, 2, 3, 4, 5, 6, 7, 8].map((n) => wave(0x80, n * 50_000))).size > 5);
  });

  it('has an envelope that rises in its attack time and holds its sustain level', () => {
    const level = (cycles: number) => after(cycles, 0x1c, 0x13, 0x80, 0x14, 0xa0, 0x12, 1);
    assert.ok(Math.abs(level(50_000) - 128) < 3);
    assert.equal(level(300_000), 0xaa);
  });
});

describe('the keyboard and the joysticks', () => {
  it("are where the Programmer's Reference Guide has them", () => {
    const controls = new Controls(() => {});
    for (const key of ['SPACE', 'A', 'JOY2 FIRE', 'JOY1 UP'] as const) controls.set(key, true);
    assert.deepEqual(
      [0x7f, 0xfd, 0xfe].map((column) => controls.rows(column, 0xff)),
      [0xee, 0xfa, 0xfe],
    );
    assert.deepEqual([controls.columns(0xff, 0xff), controls.columns(0xff, 0xfb)], [0xef, 0xed]);
    controls.set('SPACE', false);
    assert.equal(controls.rows(0x7f, 0xff), 0xfe);
  });
});

describe('the stepper', () => {
  /** Where the head ends up after these coils, each on for so many cycles. */
  function after(from: number, coils: number[], cycles: number, stepTime = 1) {
    const stepper = new Stepper({ ...NOMINAL_MECHANICS, stepTime }, from);
    coils.forEach((coil, at) => {
      while (stepper.arrivesAt <= at * cycles) stepper.arrive();
      stepper.pull(coil & 3, at * cycles);
    });
    while (stepper.arrivesAt < Infinity) stepper.arrive();
    return stepper.position;
  }
  const inwards = Array.from({ length: 12 }, (_, at) => 35 + at);

  it('follows a neighbouring coil by half a track, and not past its stops', () => {
    assert.deepEqual(
      [34, 0].map((from) => [0, 1, 2, 3].map((coil) => after(from, [coil], 0))),
      [
        [34, 33, 34, 35],
        [0, 1, 0, 0],
      ],
    );
  });

  it('stays put for coils that are too brief, and loses steps that come faster than the head moves', () => {
    assert.deepEqual([after(34, inwards, 500), after(34, inwards, 2000), after(34, inwards, 4096, 4)], [34, 46, 46]);
    const short = 46 - after(34, inwards, 2000, 4);
    assert.ok(short > 0 && short % 4 === 0, String(short));
  });

  it('goes a whole track for two quick pulls to the same side', () => {
    assert.deepEqual([after(32, [1, 2], 440), after(32, [3, 2], 6)], [34, 30]);
  });
});

describe('the spindle', () => {
  const speeds = (seed: number) => {
    const platter = new Platter({ ...NOMINAL_MECHANICS, wobble: 3, seed });
    platter.setMotor(true, 0);
    return Array.from({ length: 400 }, () => (platter.ramp(), platter.actualRpm)).slice(10);
  };

  it('wobbles within its swing, in the same way for the same seed', () => {
    const [least, most] = [Math.min(...speeds(1)), Math.max(...speeds(1))];
    assert.ok(least >= 297 && least < 297.5 && most <= 303 && most > 302.5, `${least} to ${most}`);
    assert.deepEqual(speeds(1), speeds(1));
    assert.notDeepEqual(speeds(1), speeds(2));
  });

  it('takes its spin-up time to reach its speed', () => {
    const platter = new Platter({ ...NOMINAL_MECHANICS, spinUpTime: 400 });
    platter.setMotor(true, 1000);
    let reachedAt = 0;
    for (; platter.actualRpm < 300; platter.ramp()) reachedAt = platter.rampAt;
    assert.equal(reachedAt, 401_000);
  });

  it('finds each track turned by the skew', () => {
    const platter = new Platter(NOMINAL_MECHANICS);
    platter.skew = 0.25;
    platter.moveHead(platter.halfTrack + 2);
    assert.equal(platter.angle, 0.75);
  });
});
