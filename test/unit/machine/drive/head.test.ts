// The read and write electronics against the schematic's rules, and whole bytes at once against single bits.
import assert from 'node:assert/strict';
import { encodeGcr } from '../../../../core/disk/gcr/code';
import { bitAt, setBit, type Track } from '../../../../core/disk/gcr/track';
import { Head } from '../../../../core/machine/drive/head';
import { NOMINAL_MECHANICS } from '../../../../core/machine/drive/mechanics';
import { Platter } from '../../../../core/machine/drive/platter';
import { callsOf, range } from '../../../support/machine/watching';
import { randomFrom } from '../../../support/random';

const bitsOf = (bytes: ArrayLike<number>) => Array.from(bytes, (byte) => byte.toString(2).padStart(8, '0')).join('');
const textOf = (track: Track) =>
  range(track.length)
    .map((at) => bitAt(track, at))
    .join('');

/** A short ring, turned so fast that a cell takes `cellTime`. */
function bench(bits: string | undefined, zone: number, cellTime = (16 - zone) / 4, toWrite = () => 0xff) {
  const track = { bytes: new Uint8Array((bits?.length ?? 0) / 8 + 1), length: bits?.length ?? 50_000, zone: 2 };
  [...(bits ?? '')].forEach((bit, at) => setBit(track.bytes, at, Number(bit)));
  const platter = new Platter({ ...NOMINAL_MECHANICS, spinUpTime: 0, rpm: 60e6 / cellTime / track.length });
  const events: [time: number, byte: number | 'sync', count?: number][] = [];
  const head = new Head(platter, {
    byteReady: (...event) => events.push(event),
    syncEnded: (time) => events.push([time, 'sync']),
    byteToWrite: toWrite,
  });
  platter.insert(range(84).map((at) => (at === 34 && bits ? track : undefined)));
  platter.setMotor(true, 0);
  head.setZone(zone);
  head.catchUp(0);
  return { platter, head, events };
}

function randomBits(random: (bound: number) => number, pieces: number, flaws: string[]) {
  const piece = () => bitsOf(encodeGcr(range(4 + 4 * random(5)).map(() => random(256))));
  return range(pieces)
    .map(() => `${'1'.repeat(8 + random(8))}0${piece()}${flaws[random(flaws.length)]}`)
    .join('');
}
const SYNC = '1'.repeat(24);

describe('the head, as it reads,', () => {
  for (const zone of range(4))
    for (const cellTime of [3.3125, 3.5625, 3.8125, 4.0625])
      it(`makes bits, sync marks and bytes of cells of ${cellTime} cycles in zone ${zone}`, () => {
        const bits = `${SYNC}0${randomBits(randomFrom(`bits ${zone}`), 12, ['10001', '1', '11'])}`;
        const { platter, head, events } = bench(bits, zone, cellTime);
        const turns = [...(bits + bits)].flatMap((bit, at) => (bit === '1' ? [platter.cellAt + at * cellTime] : []));
        const wanted: unknown[] = [];
        let [stream, count] = ['', 0];
        turns.slice(0, -1).forEach((turn, at) => {
          for (let shifts = 0, time; (time = turn + ((shifts + 0.5) * (16 - zone)) / 4) < turns[at + 1]; shifts++) {
            const wasSync = stream === '1111111111';
            stream = (stream + (shifts % 4 ? '0' : '1')).slice(-10);
            count = stream === '1111111111' ? 0 : count + 1;
            if (wasSync && count) wanted.push([time, 'sync']);
            if (wanted.length > 0 && count > 0 && count % 8 === 0) wanted.push([time, parseInt(stream.slice(2), 2), 1]);
          }
        });
        for (let now = turns.at(-1)! % 20; now <= turns.at(-1)!; now += 20) head.catchUp(now);
        assert.deepEqual(events.slice(events.findIndex(([, what]) => what === 'sync')), wanted);
      });

  it('takes a bit in the very cycle in which it is due, and has SYNC only while it reads a turning disk', () => {
    const { platter, head } = bench(`${SYNC}0${SYNC}${SYNC}`, 0);
    const sync = (cell: number) => (head.catchUp(32 + cell * 4), head.sync);
    assert.deepEqual([24.25, 24.5, 34.25, 34.5].map(sync), [true, false, false, true]);
    head.catchUp(32 + 40 * 4);
    assert.equal(platter.cell, 41);
    assert.deepEqual(
      [true, false].map((on) => (head.setWriting(on, 192), head.sync)),
      [false, true],
    );
    Object.assign(platter, { speed: 0 });
    assert.equal(head.sync, false);
  });

  it('hears noise 18 cycles after the last reversal, with gaps of 3 to 34 cycles', () => {
    const { head } = bench(SYNC + '0'.repeat(9000), 0);
    head.catchUp(32 + 23 * 4);
    const reversals = callsOf(head, 'reversal');
    head.catchUp(32 + 23 * 4 + 18);
    assert.deepEqual(
      reversals.map(([time]) => time),
      [32 + 23 * 4 + 18],
    );
    head.catchUp(30_000);
    const gaps = new Set(reversals.slice(1).map(([time], at) => time - reversals[at][0]));
    assert.deepEqual(
      [...gaps].sort((a, b) => a - b),
      range(32, 3),
    );
  });

  it('rests while the disk does, and starts a bit after it turns again', () => {
    const { platter, head, events } = bench(undefined, 0);
    platter.setMotor(false, 0);
    head.catchUp(1e6);
    assert.ok(Math.abs(events.at(-1)![0] - 480_000) < 200);
    const reversals = callsOf(head, 'reversal');
    platter.setMotor(true, 2e6);
    head.catchUp(2e6 + 4);
    assert.deepEqual(
      reversals.map(([time]) => time),
      [2e6 + 4],
    );
  });

  for (const seed of range(16))
    it(`comes to the same by whole bytes as by bits, and keeps its promises, for seed ${seed}`, () => {
      const random = randomFrom(`bytes ${seed}`);
      const bits = randomBits(random, 9, ['', '', '1', '000', '0000', '0'.repeat(9)]);
      const zone = seed & 3;
      const cellTime = ((16 - zone) / 4) * [1, 0.95, 1.06, seed & 1 ? 0.82 : 1.25][seed >> 2];
      const [quick, slow] = [0, 1].map(() => bench(bits, zone, cellTime));
      Object.assign(slow.head, { readPlain: () => false });
      const state = ({ head, platter, events }: typeof quick) => [
        { ...head, platter: 0, gate: 0, listener: 0, readPlain: 0, quietUntil: 0 },
        [
          platter.cell,
          platter.cellAt,
          events.at(-1)?.slice(0, 2),
          events.reduce((sum, [, , count = 1000]) => sum + count, 0),
        ],
      ];
      for (let step = 0, now = 0; step < 400; step++) {
        const [from, known, last] = [now, slow.events.length, now + random(500)];
        const [quiet, plain] = [quick.head.quietUntil, quick.head.plainUntil(last)];
        for (const end = now + 1 + random(random(2) ? 30 : 300); now < end;) {
          slow.head.catchUp(++now);
          assert.ok(!slow.head.sync || (now >= quiet && now >= plain), `a sync mark in ${now}`);
        }
        assert.ok((slow.events[known]?.[0] ?? Infinity) >= quiet, `a byte after ${from}`);
        const whole = random(3) === 0;
        if (whole) quick.head.catchUp(now);
        else quick.head.run(now, true);
        assert.deepEqual(state(quick)[1].slice(2), state(slow)[1].slice(2));
        if (whole) assert.deepEqual(state(quick), state(slow));
        if (!whole || step % 3) continue;
        // A moment at another bit rate or speed leaves the clock out of step.
        const [other, speed, cycles] = [random(4), [1, 0.5, 2][random(3)], 1 + random(9)];
        now += cycles;
        for (const { head, platter } of [quick, slow]) {
          const { rpm } = platter;
          head.setZone(other);
          platter.setRpm(rpm * speed);
          head.catchUp(now);
          head.setZone(zone);
          platter.setRpm(rpm);
        }
      }
    });

  it('promises nothing before it has run, once it writes, or when the next byte is not plain', () => {
    const { head } = bench(`${SYNC}${'01001011'.repeat(6)}${SYNC}`, 0);
    const promised = (cell: number) => (head.run(32 + cell * 4, true), head.quietUntil > 0);
    assert.deepEqual([new Head(new Platter(NOMINAL_MECHANICS), undefined!).quietUntil, promised(42)], [0, true]);
    head.readBytes(32 + 90 * 4);
    assert.deepEqual([head.quietUntil, promised(96 + 42)], [0, true]);
    head.setWriting(true, 32 + 138 * 4);
    assert.equal(promised(139), false);
  });

  it('takes plain bytes at once, and sees as far as the next sync mark or the end of the ring', () => {
    for (const cellTime of [3.8, 4, 4.25])
      for (const tail of ['', SYNC]) {
        const { platter, head, events } = bench(
          `${SYNC}${'01001011'.repeat(20)}${'10010100'.repeat(20)}${'10110101'.repeat(20)}${tail}`,
          0,
          cellTime,
        );
        const { cellAt } = platter;
        const at = (cell: number) => cellAt + cell * platter.cellTime;
        head.catchUp(at(34));
        assert.equal(head.plainUntil(1e9), 0);
        head.run(at(42), true);
        const shifts = callsOf(head, 'shift');
        assert.deepEqual(
          [head.quietUntil, head.plainUntil(at(80)), head.plainUntil(1e9)],
          [at(47) + 2, at(79), at(tail ? 511 : 495)],
        );
        events.length = 0;
        head.catchUp(at(480));
        const counts = events.map(([, , count]) => count!);
        assert.deepEqual([shifts.length, counts.length < 4, counts.reduce((a, b) => a + b)], [0, true, 55]);
      }
  });
});

describe('the head, as it writes,', () => {
  const OLD = '01'.repeat(200);
  /** It is switched over just after the byte that ends in cell 39. */
  function writing(zone: number, cellTime?: number, bits: string | undefined = SYNC + OLD) {
    let next = 0xc0;
    const made = bench(bits || undefined, zone, cellTime, () => ++next);
    const at = (cell: number) => (8 + cell) * made.platter.cellTime;
    made.head.catchUp(at(39.75));
    made.events.length = 0;
    made.head.setWriting(true, at(39.75));
    made.head.gate.begin(zone);
    return { ...made, at, gate: made.head.gate };
  }

  it('sends out the byte that it has just read, and then one from the port at each BYTE READY', () => {
    const { platter, head, gate, events, at } = writing(0);
    const before = platter.surface;
    assert.equal(gate.surface, before);
    head.catchUp(at(67.5));
    const wanted = `${SYNC}${OLD.slice(0, 16)}${bitsOf([0x55, 0xc1, 0xc2])}1100${OLD.slice(44)}`;
    assert.deepEqual(
      events,
      [0x55, 0xc1, 0xc2].map((byte, index) => [at(47.5 + index * 8), byte, 1]),
    );
    assert.deepEqual([textOf(gate.surface![34]!), gate.surface![33], platter.surface], [wanted, undefined, before]);
    gate.end();
    assert.deepEqual([textOf(platter.track), platter.track.zone, platter.cell, gate.open], [wanted, 2, 68, false]);
    assert.equal(platter.surface![34], platter.track);
  });

  it('leaves the track alone if it wrote nothing or its gate is shut, and hears no noise for 18 cycles after', () => {
    const { platter, head, gate, at } = writing(0, 4, SYNC + '0'.repeat(400));
    const { surface } = platter;
    head.catchUp(at(40));
    const { cell } = platter;
    gate.end();
    assert.equal(platter.cell, cell);
    head.catchUp(at(100));
    assert.equal(platter.cell, 101);
    const reversals = callsOf(head, 'reversal');
    head.setWriting(false, at(100));
    head.setWriting(false, at(101));
    head.catchUp(at(100) + 18);
    assert.deepEqual([gate.surface === surface, reversals.map(([time]) => time)], [true, [at(100) + 18]]);
  });

  it('writes a single bit, and goes round with the disk', () => {
    const { platter, head, gate, at } = writing(0, 4, SYNC + '01'.repeat(8) + '10'.repeat(200));
    head.catchUp(at(40.5));
    gate.end();
    assert.equal(textOf(platter.track).slice(38, 44), '010010');
    assert.deepEqual(
      [438, 439, 440].map((cell) => (head.catchUp(at(cell)), platter.cell)),
      [439, 0, 1],
    );
  });

  it('changes the length of a track at another density, and its zone when most of it is new', () => {
    for (const [cells, bits, zone] of [
      [26, 32, 2],
      [208, 256, 2],
      [221, 272, 3],
    ]) {
      const { platter, head, gate, at } = writing(3, 4);
      head.catchUp(at(39.75 + cells));
      gate.end();
      const length = 424 - cells + bits;
      const start = Math.floor((40 * length) / 424);
      assert.deepEqual([platter.track.length, platter.track.zone, platter.cell], [length, zone, start + bits]);
    }
  });

  it('takes two cells more or less for rounding', () => {
    const lengths = [-3, -2, 2, 3].map((more) => {
      const { head, gate, at } = writing(0);
      head.catchUp(at(59.75));
      gate.cellsPassed += more;
      return gate.surface![34]!.length;
    });
    assert.deepEqual(lengths, [427, 424, 424, 421]);
  });

  it('joins the track each time that it has gone right round', () => {
    const { platter, head, gate, at } = writing(0);
    const { track } = platter;
    head.catchUp(at(462.75));
    assert.equal(platter.track, track);
    head.catchUp(at(463.75));
    assert.equal(textOf(platter.track).slice(48), bitsOf(range(47, 0xc1)));
    assert.deepEqual([gate.open, gate.start, gate.cellsPassed, platter.track.zone], [true, 40, 0, 0]);
  });

  it('makes a new track in the size of its zone, and none of more than 96,000 bits', () => {
    const fresh = writing(3, 4, '');
    fresh.head.catchUp(1000);
    assert.equal(fresh.gate.surface![34]!.length, 7692 * 8);
    const { platter, head, gate } = writing(3, 8, SYNC + '01'.repeat(25_000));
    head.catchUp(300_000);
    assert.deepEqual([gate.isFull, gate.surface![34]!.length, platter.track.length], [false, 96_000, 50_024]);
    head.catchUp(313_000);
    assert.equal(platter.track.length, 96_000);
  });
});
