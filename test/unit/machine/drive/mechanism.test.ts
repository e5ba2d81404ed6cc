// What the second VIA's pins do to the disk, and what onlookers are told.
import assert from 'node:assert/strict';
import { scanTrack } from '../../../../core/disk/gcr/scan';
import { layTrack } from '../../../../core/disk/gcr/sectors';
import { bitsAt, type Surface } from '../../../../core/disk/gcr/track';
import { NOMINAL_MECHANICS, type Mechanics } from '../../../../core/machine/drive/mechanics';
import { Mechanism } from '../../../../core/machine/drive/mechanism';
import { callsOf, eventsOf, range } from '../../../support/machine/watching';

const TRACK = layTrack(
  18,
  0x3130,
  range(19).map(() => ({ data: Uint8Array.from(range(256)), error: 1 })),
);
const DISK: Surface = range(40).map(() => TRACK);
const [HEADER, DATA] = scanTrack(TRACK);
/** Zone 2, the motor on, and the coil of track 18. */
const RUNNING = 0x46;
const [READ, WRITE] = [0xee, 0xce];

function bench(mechanics: Partial<Mechanics> = {}, covered = false, controls = RUNNING) {
  const mechanism = new Mechanism({ ...NOMINAL_MECHANICS, spinUpTime: 0, ...mechanics });
  const clock = { now: 0 };
  const set = (...pairs: number[]) =>
    pairs.forEach((value, at) => at % 2 && mechanism.write(pairs[at - 1], value, clock.now));
  const get = (register: number) => mechanism.read(register, clock.now);
  const until = (test: () => unknown) => {
    for (const end = clock.now + 20_000; !test(); mechanism.catchUpBytes(++clock.now)) assert.ok(clock.now < end);
  };
  const passSync = () => [0, 0x80].forEach((level) => until(() => (get(0) & 0x80) === level));
  const awaitByte = (last = mechanism.lastByteReady) => until(() => mechanism.lastByteReady > last);
  const bytes = (count: number, register = 1) => range(count).map(() => (awaitByte(), get(register)));
  mechanism.insert(DISK, covered);
  // The pins are high until they are outputs, so the motors are kept out of it.
  mechanism.via.write(0, controls);
  set(2, 0x6f, 12, READ, 11, 1);
  return { mechanism, clock, set, get, passSync, awaitByte, bytes, ...mechanism.signals };
}

describe('the mechanism', () => {
  it('starts dark and still, with nothing before its sensor', () => {
    const mechanism = new Mechanism(NOMINAL_MECHANICS);
    const { led, covered, wroteWhileLit, lastByteReady, steadyUntil, surface, head } = mechanism;
    assert.deepEqual(
      [
        led,
        covered,
        wroteWhileLit,
        lastByteReady,
        steadyUntil,
        surface,
        head.zone,
        head.bits,
        mechanism.noSyncUntil(9),
        mechanism.peek(0, 0),
      ],
      [false, false, false, 0, Infinity, undefined, 0, 0, Infinity, 0xff],
    );
  });

  it('has the LED, the motor and the bit rate on port B, and steps only while the motor is on', () => {
    const { mechanism, clock, set, get, motor, stepped } = bench({}, true, 2);
    const [motors, steps] = [eventsOf(motor), eventsOf(stepped)];
    const after = (value: number) => {
      set(0, value);
      mechanism.catchUp((clock.now += 1000));
      return [mechanism.led, mechanism.head.zone, mechanism.platter.halfTrack, get(0) & 0x7f];
    };
    assert.deepEqual([0x0b, 0x27, 0x4f, 0x64, 0x01].map(after), [
      [true, 0, 34, 0x0b],
      [false, 1, 35, 0x27],
      [true, 2, 35, 0x4f],
      [false, 3, 36, 0x64],
      [false, 0, 36, 0x01],
    ]);
    assert.deepEqual(
      [motors, steps],
      [
        [true, false],
        [
          { from: 18, to: 18.5 },
          { from: 18.5, to: 19 },
        ],
      ],
    );
  });

  for (const [title, latched, register, peripheral] of [
    ['from the latch', 1, 1, READ],
    ['from the latch without handshake, on the rising edge', 1, 15, READ | 1],
    ['from the pins', 0, 1, READ],
    ['from the pins without handshake', 0, 15, READ],
  ] as const)
    it(`gives the bytes after a sync mark ${title}, and names the sector at the 16th of its data`, () => {
      const { mechanism, clock, set, get, passSync, bytes, sector, sync, byte, missed } = bench();
      const [sectors, syncs, taken, misses] = [eventsOf(sector), eventsOf(sync), eventsOf(byte), eventsOf(missed)];
      set(11, latched, 12, peripheral);
      for (const { start } of [HEADER, DATA]) {
        passSync();
        assert.equal(Math.ceil(syncs.at(-1)!.time), clock.now);
        get(register);
        assert.deepEqual(
          bytes(15, register),
          range(15).map((at) => bitsAt(TRACK, start + at * 8, 8)),
        );
      }
      assert.deepEqual([sectors.length, taken], [0, Array(30).fill({ written: false })]);
      const [last] = bytes(1, register);
      assert.deepEqual(
        [sectors, mechanism.peek(13, clock.now)],
        [[{ track: 18, sector: 0, written: false }], register === 1 ? 0 : 2],
      );
      clock.now += 8;
      assert.equal(get(register), latched ? last : bitsAt(TRACK, DATA.start + 122, 8));
      bytes(20);
      assert.deepEqual([sectors.length, misses], [1, []]);
    });

  it('tells of one or two bytes that are missed within a block', () => {
    const { passSync, awaitByte, bytes, missed } = bench();
    const misses = eventsOf(missed);
    [HEADER, DATA].forEach(passSync);
    for (const skipped of [1, 2, 1, 3, 0]) {
      for (let left = skipped; left > 0; left--) awaitByte();
      bytes(1);
    }
    assert.deepEqual(misses, [{ count: 2 }, { count: 1 }]);
  });

  it('counts only the data port for a byte that is taken or given', () => {
    for (const mode of [READ, WRITE]) {
      const { set, get, awaitByte, byte } = bench();
      const told = eventsOf(byte);
      set(12, mode);
      awaitByte();
      set(3, 0, mode === READ ? 1 : 4, 0);
      get(3);
      assert.deepEqual(told, []);
    }
  });

  it('does not run past a step for a processor that waits, and counts its bytes anew after it', () => {
    const { mechanism, clock, set, passSync, bytes, sector } = bench();
    const sectors = eventsOf(sector);
    [HEADER, DATA].forEach(passSync);
    set(0, RUNNING + 1);
    bytes(3);
    const { lastByteReady, stepper } = mechanism;
    assert.deepEqual(
      [mechanism.awaitSync(stepper.arrivesAt) < clock.now + 30, mechanism.lastByteReady],
      [true, lastByteReady],
    );
    mechanism.catchUp((clock.now = stepper.arrivesAt));
    assert.deepEqual([(bytes(15), sectors.length), (bytes(1), sectors.length)], [0, 1]);
  });

  it('lets BYTE READY through only while CA2 is high', () => {
    const { mechanism, clock, set, get } = bench();
    const came = () => (mechanism.catchUp((clock.now += 100)), mechanism.lastByteReady > clock.now - 30);
    clock.now = 2000;
    assert.deepEqual(
      [(set(12, 0xec), came()), (set(12, 0xe8), came()), (get(15), came()), (get(1), came())],
      [false, true, true, false],
    );
  });

  it("counts its VIA's timers for each register that needs them", () => {
    const { mechanism, clock, set, get } = bench({}, false, 2);
    clock.now = 10;
    set(11, 0x80, 4, 50, 5, 0);
    assert.deepEqual([mechanism.peek(4, 21), get(0) >> 7, ((clock.now = 70), get(0) >> 7)], [40, 0, 1]);
  });

  for (const covered of [false, true])
    it(`writes ${covered ? 'nothing while the notch is covered' : 'a sector, and says so'}`, () => {
      const { mechanism, set, get, passSync, awaitByte, bytes, sector, byte, missed } = bench({}, covered);
      passSync();
      bytes(12);
      const [sectors, given, misses] = [eventsOf(sector), eventsOf(byte), eventsOf(missed)];
      set(0, RUNNING | 8);
      assert.equal(mechanism.wroteWhileLit, false);
      set(3, 0xff, 1, 0x9a, 12, WRITE, 11, 0);
      for (const at of range(16)) {
        assert.deepEqual(sectors, []);
        if (at === 9) awaitByte();
        awaitByte();
        set(3, 0xff, at & 1 ? 1 : 15, 0x9a);
      }
      assert.deepEqual([given, misses, get(1)], [Array(16).fill({ written: true }), [], 0x9a]);
      assert.deepEqual(sectors, covered ? [] : [{ track: 18, sector: 0, written: true }]);
      set(3, 0);
      assert.equal(get(1), 0xff);
      const shown = mechanism.surface![34]!;
      set(12, READ);
      assert.deepEqual([mechanism.platter.track, mechanism.head.gate.open], [shown, false]);
      assert.deepEqual([shown === TRACK, bitsAt(shown, HEADER.start + 13 * 8, 16) === 0x9a9a], [covered, !covered]);
      assert.deepEqual([mechanism.wroteWhileLit, (set(0, RUNNING), mechanism.wroteWhileLit)], [true, false]);
    });

  it('goes on writing on the next track, and opens no gate with no disk', () => {
    const { mechanism, clock, set } = bench({ settleTime: 5 });
    set(12, WRITE, 0, RUNNING + 1);
    mechanism.catchUp((clock.now = 2000));
    assert.deepEqual(
      [33, 34, 35, 36].map((at) => mechanism.surface![at] === TRACK),
      [true, false, false, true],
    );
    assert.equal(mechanism.platter.track, TRACK);
    mechanism.insert(undefined, false);
    assert.equal(mechanism.head.gate.open, false);
  });

  it('reads nothing while the head settles, unless it is made to write or moved by hand', () => {
    const onTrack = (act: (made: ReturnType<typeof bench>) => unknown) => {
      const made = bench({ settleTime: 2 });
      made.set(0, RUNNING + 1);
      return [999, 1000, 2999, 3000]
        .map((cycle) => {
          made.mechanism.catchUp((made.clock.now = cycle));
          if (cycle === 2999) act(made);
          return Number(made.mechanism.platter.track === TRACK);
        })
        .join('');
    };
    assert.deepEqual(
      [onTrack(() => {}), onTrack(({ set }) => set(12, WRITE)), onTrack(({ mechanism }) => mechanism.moveHead(3))],
      ['1001', '1011', '1011'],
    );
    for (const settleTime of [0, 1]) {
      const made = bench({ settleTime });
      made.set(0, RUNNING + 1);
      made.mechanism.catchUp(1000);
      assert.equal(made.mechanism.platter.track === TRACK, settleTime === 0);
    }
    const { mechanism, set } = bench();
    set(0, RUNNING + 1);
    mechanism.moveHead(7);
    mechanism.catchUp(5000);
    assert.deepEqual([mechanism.stepper.position, mechanism.platter.halfTrack], [7, 7]);
  });

  const OTHER: Surface = [TRACK];
  for (const [title, old, next, protect, wanted] of [
    ['swaps a disk', DISK, OTHER, false, 'X X - - X X d d'],
    ['puts in a protected disk', undefined, OTHER, true, '- - X X D D D D'],
    ['takes a disk out', DISK, undefined, true, 'X X - - - - - -'],
  ] as const)
    it(`${title} past the sensor, in stages of 0.4 s`, () => {
      const { mechanism } = bench({}, false, 2);
      mechanism.insert(old, false, 0.5);
      mechanism.swap(100, next, protect, 0.25);
      assert.deepEqual(
        [mechanism.platter.surface, mechanism.steadyUntil, mechanism.noSyncUntil(1e9), mechanism.awaitSync(200)],
        [undefined, 400_100, 400_100, 400_099],
      );
      const seen = range(8).map((at) => {
        const open = mechanism.peek(0, 100 + (at >> 1) * 400_000 + (at & 1) * 399_999) & 0x10;
        assert.equal(mechanism.surface, next);
        return (mechanism.platter.surface ? 'Dd' : 'X-')[open >> 4];
      });
      assert.deepEqual([seen.join(' '), mechanism.platter.skew], [wanted, next ? 0.25 : 0.5]);
    });

  it('holds still until the next byte, and runs on to a sync mark for a processor that waits for one', () => {
    const { mechanism, clock, set, passSync, awaitByte } = bench();
    [HEADER, DATA].forEach(passSync);
    range(3).forEach(() => awaitByte());
    const [runs, due] = [callsOf(mechanism.head, 'run'), Math.ceil(mechanism.steadyUntil)];
    awaitByte();
    assert.deepEqual([clock.now, runs], [due, [[due, true]]]);
    const [plain, steady] = [mechanism.noSyncUntil(1e6), mechanism.awaitSync(due + 1000)];
    assert.ok(steady >= due + 1000 && steady < due + 1028 && mechanism.lastByteReady > due + 972);
    clock.now = steady;
    passSync();
    assert.ok(plain < clock.now - 30 * 3.5 && plain > clock.now - 50 * 3.5, `${clock.now - plain}`);
    set(0, 2);
    assert.ok(mechanism.noSyncUntil(1e9) <= clock.now + 60_000);
    mechanism.catchUpBytes(clock.now + 60_000);
    assert.equal(mechanism.platter.actualRpm, 262.5);
  });
});
