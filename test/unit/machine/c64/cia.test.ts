// The 6526's leaps against its single cycles, and what its data sheet says of the outputs and the clock.
import assert from 'node:assert/strict';
import { Cia } from '../../../../core/machine/c64/chips/cia';
import { CiaTimer } from '../../../../core/machine/c64/chips/cia-timer';
import { TimeOfDay } from '../../../../core/machine/c64/chips/time-of-day';
import { TIMINGS, type VideoStandard } from '../../../../core/machine/c64/standards';
import { callsOf, range } from '../../../support/machine/watching';
import { randomFrom } from '../../../support/random';

function ciaWith(pairs: number[], video: VideoStandard = 'pal', cycle = 0) {
  const cia = new Cia(TIMINGS[video], cycle);
  pairs.forEach((value, at) => at % 2 && cia.write(pairs[at - 1], value));
  return cia;
}

describe("a 6526's timer", () => {
  it('comes to the same state in one leap as cycle by cycle', () => {
    const random = randomFrom('timer');
    const timers = [new CiaTimer(0x20), new CiaTimer(0x20)];
    for (let step = 0; step < 4000; step++) {
      const [kind, value, cycles] = [random(5), random(64) | random(2), random(random(2) ? 5 : 60)];
      for (const timer of timers)
        if (kind === 0) timer.writeLow(value >> 3);
        else if (kind === 1) timer.writeHigh(0);
        else if (kind === 2) timer.writeControl(step % 5 ? value & 0x1f : value);
      const quiet = timers[1].quietCycles();
      const first = range(cycles)
        .map(() => timers[1].tick(false))
        .indexOf(true);
      assert.deepEqual([timers[0].advance(cycles), timers[0]], [first >= 0, timers[1]]);
      assert.ok(first < 0 || first >= quiet);
    }
  });

  it('leaps with a few single cycles, running or not', () => {
    for (const [control, most] of [
      [0x11, 4],
      [0x19, 8],
      [0x10, 3],
      [0x31, 3],
    ]) {
      const timer = new CiaTimer(0x20);
      const ticks = callsOf(timer, 'tick');
      timer.writeLow(200);
      timer.writeHigh(0);
      timer.writeControl(control);
      timer.advance(5000);
      assert.ok(ticks.length <= most, `${ticks.length} for ${control}`);
    }
  });
});

describe('the 6526', () => {
  it('starts with its timers at $FFFF, its clock at one, and all else 0', () => {
    const cia = ciaWith([]);
    assert.deepEqual(
      range(16).map((at) => cia.read(at)),
      [255, 255, 0, 0, 255, 255, 255, 255, 0, 0, 0, 1, 0, 0, 0, 0],
    );
    cia.write(14, 0x10);
    cia.catchUp(9);
    assert.deepEqual([cia.peek(4), cia.peek(5), cia.nextEvent()], [255, 255, Infinity]);
  });

  for (const seed of range(4))
    it(`reads the same after leaps as after single cycles, and never interrupts early, for seed ${seed}`, () => {
      const random = randomFrom(`cia ${seed}`);
      const [lazy, stepped] = [ciaWith([5, 0, 7, 0]), ciaWith([5, 0, 7, 0])];
      Object.assign(stepped, { quietCycles: () => 0 });
      for (let step = 0, cycle = 0; step < 2500; step++) {
        const [due, was] = [lazy.nextEvent(), lazy.interruptAt];
        cycle += 1 + random(random(3) ? 4 : 70);
        const register = [4, 6, 12, 13, 13, 14, 15][random(7)];
        const [value, reads] = [register < 8 ? random(4 << seed) : random(256) | random(2), random(2)];
        const found = [lazy, stepped].map((cia) => {
          cia.catchUp(cycle);
          const before = [cia.interruptAt, ...range(16).map((at) => cia.peek(at))];
          return [before, reads ? cia.read(register) : cia.write(register, value)];
        });
        assert.deepEqual(found[0], found[1]);
        assert.ok(was !== Infinity || (found[0][0] as number[])[0] >= due);
      }
    });

  it('follows single cycles only near an underflow that someone waits for', () => {
    for (const [title, pairs, most] of [
      ['no interrupt', [], 0],
      ['an interrupt', [13, 0x83], 12],
      ['a byte to shift', [14, 0x51, 12, 0], 160],
      ['a stopped timer B on timer A', [15, 0x40], 0],
    ] as [string, number[], number][]) {
      const cia = ciaWith([4, 99, 5, 0, 6, 99, 7, 0, 14, 0x11, 15, 0x11, ...pairs]);
      const ticks = callsOf(cia, 'tick');
      cia.catchUp(15_000);
      assert.ok(ticks.length <= most, `${ticks.length} with ${title}`);
      assert.equal(cia.nextEvent(), Infinity);
    }
  });

  it('names the cycle after the next underflow as its next event', () => {
    const cia = ciaWith([4, 99, 5, 0, 14, 0x11, 13, 0x81]);
    cia.catchUp(10);
    const due = cia.nextEvent();
    assert.equal(due, 10 + cia.peek(4));
    cia.catchUp(200);
    assert.equal(cia.interruptAt, due + 1);
  });

  for (const [name, low, control, bit] of [
    ['A', 4, 14, 6],
    ['B', 6, 15, 7],
  ] as const)
    it(`pulses or toggles PB${bit} at each underflow of timer ${name}, whatever the port's direction`, () => {
      const levels = (mode: number, port: number) => {
        const cia = ciaWith([low, 3, low + 1, 0, 3, 0xff, 1, port, control, mode]);
        assert.equal(cia.timesPortB, (mode & 2) !== 0);
        const pins = range(16, 1).map((cycle) => (cia.catchUp(cycle), cia.outputB));
        assert.ok(pins.every((each) => ((each ^ port) & ~(1 << bit)) === 0));
        return pins.map((each) => (each >> bit) & 1).join('');
      };
      assert.deepEqual(
        [levels(0x13, 0xff), levels(0x17, 0), levels(0x16, 0xff), levels(0x15, 0)],
        ['0000010001000100', '1111100001111000', '0'.repeat(16), '0'.repeat(16)],
      );
    });

  it('keeps the level of its toggle when it is told to start again, and sets it when it has stood', () => {
    const cia = ciaWith([4, 50, 5, 0, 14, 0x17]);
    const after = (control: number) => (cia.write(14, control), cia.outputB & 0x40);
    cia.catchUp(70);
    assert.deepEqual([7, 6, 7].map(after), [0, 0, 0x40]);
  });

  for (const [video, control, period] of [
    ['pal', 0x80, 5 * 19_705],
    ['pal', 0, 6 * 19_705],
    ['ntsc', 0, 6 * 17_045],
  ] as const)
    it(`counts a tenth in ${period} cycles on ${video}, and interrupts at its alarm`, () => {
      const cia = ciaWith([14, control, 15, 0x80, 8, 2, 11, 1, 15, 0, 8, 0, 13, 0x84], video, 1000);
      const after = (cycles: number) => (cia.catchUp(1000 + cycles), [cia.peek(8), cia.peek(13)]);
      assert.deepEqual(
        [period, period + 1, period * 2, period * 2 + 1, period * 2 + 2].flatMap(after),
        [0, 0, 1, 0, 1, 0, 2, 4, 2, 0x84],
      );
    });

  it('shows bit 7 of its flags for one more cycle after they are read', () => {
    const reads = (first: number) => {
      const cia = ciaWith([4, 9, 5, 0, 14, 0x19, 13, 0x81]);
      return range(3, first).map((cycle) => (cia.catchUp(cycle), cia.read(13)));
    };
    assert.deepEqual([11, 12, 13, 30].map(reads), [
      [0, 1, 0x80],
      [1, 0x80, 0],
      [0x81, 0x80, 0],
      [0x81, 0x80, 0],
    ]);
  });

  it('shifts out as many bytes as it is given', () => {
    const flags = (...bytes: number[]) => {
      const cia = ciaWith([4, 4, 5, 0, 14, 0x51]);
      const found = range(400, 1).filter((cycle) => {
        cia.catchUp(cycle);
        if (bytes.includes(cycle)) cia.write(12, 0);
        return cia.read(13) & 8;
      });
      return found.map((cycle) => cycle - found[0]);
    };
    assert.deepEqual(
      [flags(), flags(1), flags(1, 20), flags(1, 20, 30), flags(1, 201)],
      [[], [0], [0, 80], [0, 80], [0, 200]],
    );
  });

  it('shifts nothing out while timer A underflows in every cycle', () => {
    const flags = (latch: number) => {
      const cia = ciaWith([4, latch, 5, 0, 14, 0x51, 12, 0]);
      cia.catchUp(200);
      return cia.peek(13);
    };
    assert.deepEqual([0, 1].map(flags), [1, 9]);
  });

  it('sets off its alarm when a write makes the two times equal', () => {
    assert.deepEqual(
      [ciaWith([15, 0x80, 11, 1]).peek(13), ciaWith([11, 0]).peek(13), ciaWith([11, 2]).peek(13)],
      [4, 4, 0],
    );
  });
});

describe("the 6526's clock", () => {
  const set = (clock: TimeOfDay, time: string, alarm = false) =>
    time.split(':').map((part, at) => clock.write(3 - at, parseInt(part, 16), alarm));
  const timeOn = (clock: TimeOfDay) => [3, 2, 1, 0].map((register) => clock.read(register).toString(16)).join(':');
  const pulses = (clock: TimeOfDay, count: number, perTenth = 5) => range(count).map(() => clock.pulse(perTenth));

  // A write of 12 to the hours turns the afternoon's bit over. A digit that is out of range runs on, and does not carry.
  for (const [before, after] of [
    ['1:0:0:8', '1:0:0:9'],
    ['1:0:8:9', '1:0:9:0'],
    ['1:0:49:9', '1:0:50:0'],
    ['1:8:59:9', '1:9:0:0'],
    ['1:49:59:9', '1:50:0:0'],
    ['88:59:59:9', '89:0:0:0'],
    ['89:59:59:9', '90:0:0:0'],
    ['9:59:59:9', '10:0:0:0'],
    ['10:59:59:9', '11:0:0:0'],
    ['11:59:59:9', '92:0:0:0'],
    ['91:59:59:9', '12:0:0:0'],
    ['12:59:59:9', '81:0:0:0'],
    ['92:59:59:9', '1:0:0:0'],
    ['1:0:0:f', '1:0:0:0'],
    ['1:0:2f:9', '1:0:20:0'],
    ['1:0:79:9', '1:0:0:0'],
    ['1:2f:59:9', '1:20:0:0'],
    ['1:79:59:9', '1:0:0:0'],
    ['f:59:59:9', '0:0:0:0'],
    ['1f:59:59:9', '10:0:0:0'],
    ['ff:ff:ff:fd', '9f:7f:7f:e'],
  ])
    it(`goes from ${before} to ${after}`, () => {
      const clock = new TimeOfDay();
      set(clock, before);
      pulses(clock, 5);
      assert.equal(timeOn(clock), after);
    });

  it('stands from a write of the hours to one of the tenths, which starts a whole tenth', () => {
    const clock = new TimeOfDay();
    const after = (count: number) => (pulses(clock, count), clock.peek(0));
    assert.equal(after(9), 0);
    clock.write(0, 0, false);
    assert.equal(after(3), 0);
    clock.write(0, 4, false);
    clock.write(3, 2, true);
    assert.deepEqual([after(1), after(1), after(3)], [4, 5, 5]);
    clock.write(3, 2, false);
    clock.write(1, 2, false);
    clock.write(0, 2, true);
    assert.equal(after(9), 5);
    clock.write(0, 0, false);
    assert.deepEqual([after(4), after(1)], [0, 1]);
  });

  it('goes round its six counts when the mains is changed at the fifth', () => {
    const clock = new TimeOfDay();
    set(clock, '1:0:0:0');
    pulses(clock, 5, 6);
    assert.deepEqual(
      range(6).map(() => (clock.pulse(5), clock.peek(0))),
      [0, 0, 0, 0, 0, 1],
    );
  });

  it('holds what is read from the first read of the hours to that of the tenths', () => {
    const clock = new TimeOfDay();
    set(clock, '1:0:0:9');
    clock.read(3);
    pulses(clock, 5);
    assert.deepEqual([timeOn(clock), timeOn(clock)], ['1:0:0:9', '1:0:1:0']);
  });

  it('rings once, when the times become equal', () => {
    const clock = new TimeOfDay();
    set(clock, '2:3:4:6', true);
    assert.deepEqual([...set(clock, '2:3:4:6'), clock.write(0, 6, false)], [false, false, false, true, false]);
    clock.write(0, 4, false);
    assert.deepEqual(
      pulses(clock, 20).flatMap((rang, at) => (rang ? [at + 1] : [])),
      [10],
    );
  });
});
