// The 6522's leaps against its single cycles, and its counters, shift register and handshakes by the data sheet.
import assert from 'node:assert/strict';
import { Via } from '../../../../core/machine/drive/via';
import { callsOf, range } from '../../../support/machine/watching';
import { randomFrom } from '../../../support/random';

/** Everything in `pairs` is written in cycle 0. */
function viaWith(...pairs: number[]) {
  const via = new Via();
  pairs.forEach((value, at) => at % 2 && via.write(pairs[at - 1], value));
  return via;
}
const during = <Value>(via: Via, cycles: number, look: () => Value, first = 1) =>
  range(cycles, first).map((cycle) => (via.catchUp(cycle), look()));
const word = (via: Via, low: number) => via.peek(low, 0) + via.peek(low + 1, 0) * 256;
const registersOf = (via: Via) => [...range(16).map((register) => via.peek(register, 0xff)), via.irq, via.ca2, via.cb2];

describe("the 6522's timers", () => {
  it('start at $FFFF, count from the first cycle, and do not interrupt', () => {
    const via = viaWith(14, 0xff);
    assert.deepEqual(
      [word(via, 4), word(via, 6), word(via, 8), via.nextInterrupt()],
      [0xffff, 0xffff, 0xffff, Infinity],
    );
    via.catchUp(0x10003);
    assert.deepEqual([word(via, 4), word(via, 8), via.peek(13, 0), via.peek(10, 0)], [0xfffd, 0xfffc, 0, 0]);
    via.write(9, 1);
    assert.equal(word(via, 8), 0x1ff);
  });

  it('count through 0 and $FFFF, where timer 1 reloads and timer 2 goes on', () => {
    const via = viaWith(4, 2, 5, 0, 8, 2, 9, 0);
    assert.deepEqual(
      during(via, 6, () => [word(via, 4), word(via, 8), via.peek(13, 0)]),
      [
        [2, 2, 0],
        [1, 1, 0],
        [0, 0, 0],
        [0xffff, 0xffff, 0x60],
        [2, 0xfffe, 0x60],
        [1, 0xfffd, 0x60],
      ],
    );
  });

  it('keep a flag that is read or written away in the very cycle that sets it', () => {
    for (const mode of [0, 0x0c])
      for (const [cycle, wanted] of [
        [11, 0x60],
        [12, 0],
      ])
        for (const clear of [(via: Via) => [4, 8].map((low) => via.read(low, 0)), (via: Via) => via.write(13, 0x7f)]) {
          const via = viaWith(11, mode, 4, 9, 5, 0, 8, 9, 9, 0);
          for (const each of [cycle, cycle]) via.catchUp(each);
          clear(via);
          assert.equal(via.peek(13, 0), wanted);
        }
  });

  it("let a single shot's flag be read away in any later cycle", () => {
    const flagAfter = (cycle: number) => {
      const via = viaWith(4, 3, 5, 0);
      via.catchUp(cycle);
      via.read(4, 0);
      return via.peek(13, 0);
    };
    assert.deepEqual(range(60, 1).filter(flagAfter), [5]);
  });

  it('name the very cycle of their next interrupt', () => {
    for (const [low, flag] of [
      [4, 0x40],
      [8, 0x20],
    ])
      for (const cycle of [1, 2, 300]) {
        const via = viaWith(low, 44, low + 1, 1, 14, 0x9b);
        via.catchUp(cycle);
        assert.equal(via.nextInterrupt(), Infinity);
        via.write(14, 0x80 | flag);
        assert.deepEqual([via.nextInterrupt(), (via.catchUp(400), via.nextInterrupt())], [302, 400]);
        via.write(13, flag);
        assert.equal(via.nextInterrupt(), Infinity);
      }
    assert.deepEqual(
      [viaWith(4, 9, 5, 0, 14, 0xc0), viaWith(11, 8, 14, 0x84), viaWith(11, 8)].map((via) => via.nextInterrupt()),
      [11, 1, Infinity],
    );
  });

  it("say how long timer 1's high byte stays", () => {
    const via = viaWith(4, 1, 5, 0);
    assert.deepEqual(
      during(via, 4, () => via.timer1HighUntil),
      [2, 2, 0, 5],
    );
    via.write(5, 3);
    assert.deepEqual(
      during(via, 3, () => via.timer1HighUntil, 5),
      [6, 6, 262],
    );
  });

  it('put timer 1 on PB7, which is high until the timer is started', () => {
    for (const [mode, wanted] of [
      [0x80, '000111111111'],
      [0xc0, '000111100001'],
    ] as const) {
      const via = viaWith(4, 2, 5, 0, 11, mode);
      assert.deepEqual([via.timesPortB, via.peek(0, 0x15), via.outputB], [true, 0x95, 0xff]);
      via.write(5, 0);
      via.write(11, mode);
      assert.equal(during(via, 12, () => via.outputB >> 7).join(''), wanted);
    }
  });

  it('are the same whether port A is latched or not, and leave the rest of port B alone', () => {
    for (const mode of [0, 0x20, 0x40, 0x80, 0xc0]) {
      const [plain, latched] = [0, 1].map((bit) => {
        const via = viaWith(11, mode | bit, 4, 3, 5, 0, 8, 5, 9, 0);
        return during(via, 30, () => [word(via, 8), via.peek(13, 0), via.read(4, 0), via.peek(0, 0x54)]);
      });
      assert.deepEqual([latched, plain.every(([, , , port]) => (port & 0x7f) === 0x54)], [plain, true]);
    }
  });

  it('leave PB7 alone when another bit of their control is set', () => {
    for (const bit of range(7)) {
      const via = viaWith(11, 0x80, 5, 9, 11, 0x80 | (1 << bit));
      assert.equal(via.outputB, 0x7f);
    }
  });

  it('leap with few single cycles once the shift register is off', () => {
    const via = viaWith(11, 0x40, 4, 0, 5, 0, 8, 9, 9, 0);
    const ticks = callsOf(via, 'tick');
    via.catchUp(2 ** 40 + 1);
    assert.deepEqual([ticks.length, word(via, 4), word(via, 8)], [1, 0, 9]);
  });

  for (const seed of range(3))
    it(`read the same after leaps as after single cycles, and never interrupt early, for seed ${seed}`, () => {
      const random = randomFrom(`via ${seed}`);
      const [lazy, stepped] = [viaWith(5, 0), viaWith(5, 0)];
      Object.assign(stepped, { isSteady2: () => false });
      for (let step = 0, cycle = 0; step < 2500; step++) {
        const [due, cycles] = [lazy.nextInterrupt(), 1 + random(random(2) ? 4 : 90)];
        const first = during(stepped, cycles, () => stepped.irq, cycle + 1).indexOf(true);
        assert.ok(first < 0 || cycle + 1 + first >= due);
        lazy.catchUp((cycle += cycles));
        const register = [4, 5, 8, 9, 10, 11, 11, 13, 14][random(9)];
        const value =
          register > 9
            ? random(256) & (register === 11 && random(2) ? 0xe3 : 0xff)
            : register & 1
              ? 0
              : random(4 << (seed * 2));
        const reads = random(3) === 0;
        for (const via of [lazy, stepped])
          if (reads) via.read(register, 0);
          else via.write(register, value);
        assert.deepEqual(registersOf(lazy), registersOf(stepped));
      }
    });
});

describe("the 6522's shift register", () => {
  for (const [title, mode, cyclesPerBit] of [
    ['the clock', 6, 2],
    ['timer 2', 5, 8],
    ['timer 2, for ever', 4, 8],
  ] as const)
    it(`sends the highest bit first on CB2 by ${title}`, () => {
      const via = viaWith(11, mode << 2, 8, 2, 9, 0, 10, 0b01001110);
      assert.equal(via.cb2, true);
      const levels = during(via, cyclesPerBit * 12, () => Number(via.cb2)).join('');
      const bits = [...(mode === 4 ? '0100111001' : '0100111000')].map((bit) => bit.repeat(cyclesPerBit)).join('');
      assert.equal(levels.slice(levels.indexOf('0')).slice(0, bits.length), bits);
      assert.equal(via.peek(13, 0) & 4, mode === 4 ? 0 : 4);
    });

  it('takes in eight ones from CB2 in 16 cycles, and starts again when it is read', () => {
    const via = viaWith(11, 8, 10, 0);
    assert.deepEqual(
      during(via, 17, () => via.peek(10, 0) + via.peek(13, 0) * 64),
      [0, 1, 1, 3, 3, 7, 7, 15, 15, 31, 31, 63, 63, 127, 127, 511, 511],
    );
    via.read(10, 0);
    const flags = during(via, 16, () => (via.write(11, 8), via.peek(13, 0)), 18);
    assert.deepEqual([flags.indexOf(4), (via.write(11, 0), via.peek(13, 0))], [15, 0]);
  });

  it('is not started while it is off', () => {
    const via = viaWith(10, 0x42, 11, 8);
    via.catchUp(50);
    assert.deepEqual([via.peek(10, 0), via.peek(13, 0)], [0x42, 0]);
  });
});

describe("the 6522's ports", () => {
  it('start as inputs, with 0 in their registers', () => {
    const via = viaWith();
    assert.deepEqual(
      [via.outputA, via.outputB, via.peek(12, 0), via.latchesPortA, via.timesPortB],
      [255, 255, 0, false, false],
    );
    const driven = viaWith(2, 255, 3, 255, 11, 1);
    assert.deepEqual([driven.outputA, driven.outputB, driven.peek(1, 255), driven.latchesPortA], [0, 0, 0, true]);
  });

  it('hold CA2 and CB2 low in mode 6, and in mode 4 once the port has been used', () => {
    const levels = (...pairs: number[]) =>
      range(8)
        .map((mode) => viaWith(12, mode * 0x22, ...pairs))
        .map((via) => Number(via.ca2) + 2 * Number(via.cb2))
        .join('');
    assert.deepEqual(
      [levels(), levels(15, 0), levels(1, 0), levels(0, 0)],
      ['33333303', '33333303', '33332303', '33331303'],
    );
  });

  it('end a handshake at an edge on CA1, or when that line is given another mode', () => {
    const after = (act: (via: Via) => unknown) => {
      const via = viaWith(12, 0x88, 0, 0);
      via.read(1, 0);
      act(via);
      via.write(12, 0x88);
      return [via.ca2, via.cb2].map(Number).join('');
    };
    assert.deepEqual(
      [true, false].map((rising) => after((via) => via.edgeOnCa1(rising, 0))),
      ['00', '10'],
    );
    assert.deepEqual(
      range(8)
        .map((bit) => after((via) => via.write(12, 0x88 ^ (1 << bit))))
        .join(' '),
      '00 10 10 10 00 01 01 01',
    );
  });

  it('clear their flags, but not that of a second line which is independent', () => {
    for (const [port, all, independent, shift, others] of [
      [1, 0x7c, 0x7d, 1, 0],
      [1, 0x7c, 0x7d, 1, 0xf1],
      [0, 0x67, 0x6f, 5, 0x1f],
      [0, 0x67, 0x6f, 5, 0],
    ])
      for (const mode of range(8))
        for (const use of [(via: Via) => via.read(port, 0), (via: Via) => via.write(port, 0)]) {
          // No wire of a 1541 can set these flags.
          const via = Object.assign(viaWith(12, (mode << shift) | others), { flags: 0x7f }) as object as Via;
          use(via);
          assert.equal(via.peek(13, 0), mode === 1 || mode === 3 ? independent : all);
        }
  });

  it('know which registers hold still, and which writes change nothing', () => {
    const via = viaWith(0, 5, 2, 6, 3, 7, 12, 8);
    const which = (test: (register: number) => boolean) => range(16).filter(test);
    const still = () => [which((at) => via.isStatic(at)), which((at) => via.holds(at, at ? via.peek(at, 0) : 5))];
    assert.deepEqual([...still(), which((at) => via.holds(at, 9))], [[0, 2, 3, 12], [0, 2, 3, 12], []]);
    via.write(11, 0x80);
    assert.deepEqual(still(), [
      [2, 3, 12],
      [2, 3, 12],
    ]);
  });
});
