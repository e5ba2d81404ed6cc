import assert from 'node:assert/strict';
import { printedText, screenRows } from '../../../../core/machine/c64/screen';
import { Painter } from '../../../../core/machine/c64/vic/painter';
import { callsOf, range } from '../../../support/machine/watching';
import { bench } from '../../../support/machine/c64-bench';

describe('the C64 and its VIC', () => {
  const watched = ({ cpu }: ReturnType<typeof bench>) => range(256).filter((page) => cpu.watched[page]);

  it('watch the pages of the graphics and the idle bytes, only while those matter', () => {
    const made = bench(0xd018, 0x1b);
    const { c64, set } = made;
    assert.deepEqual(watched(made), []);
    c64.setPainter(new Painter(c64.timing));
    assert.deepEqual(watched(made), [...range(8, 0x28), 0x39, 0x3f]);
    set(0xdd00, 2, 0xdd02, 3);
    assert.deepEqual(watched(made), [...range(8, 0x68), 0x79, 0x7f]);
    set(0xd011, 0x20);
    assert.deepEqual(watched(made), range(32, 0x60));
    set(0xd018, 0x17);
    assert.deepEqual(watched(made), [...range(32, 0x40), 0x79, 0x7f]);
    c64.setPainter(undefined);
    assert.deepEqual(watched(made), []);
  });

  it("watch them from a sprite's first fetch, and hold the processor with its byte on the bus", () => {
    const made = bench(0xd001, 100, 0xd015, 1, 0x1234, 0x5a);
    const { c64, cpu, get } = made;
    for (const [line, address, byte] of [
      [100, 0x1234, 0x5a],
      [101, 0xd020, 0xff],
    ]) {
      cpu.clock = line * 63 + 54;
      get(address);
      assert.deepEqual(
        [cpu.clock, c64.vic.fetch.processorByte, watched(made)],
        [line * 63 + 60, byte, [...range(8), 0x39, 0x3f]],
      );
    }
  });

  it('look for a new collision as soon as either register is read', () => {
    for (const register of [0xd01e, 0xd01f]) {
      const { c64, cpu, set, get } = bench(
        0xd011,
        0x1b,
        0xd018,
        0x18,
        0xd000,
        99,
        0xd001,
        60,
        0xd002,
        99,
        0xd003,
        60,
        0xd015,
        3,
      );
      c64.ram.fill(0xff, 2);
      cpu.clock = 65 * 63;
      set(0xd019, 15, 0xd01a, 6);
      assert.equal(cpu.irqDue, Infinity);
      assert.deepEqual([get(register), cpu.irqDue], [3, cpu.clock]);
    }
  });

  it('give a new painter the colours and the place of the beam, also after a change from outside', () => {
    const { c64, cpu } = bench();
    const painter = new Painter(c64.timing);
    const [resumed, forgotten] = [callsOf(painter, 'resume'), callsOf(cpu.idle, 'forget')];
    cpu.clock = 126;
    c64.setPainter(painter);
    cpu.clock++;
    c64.machineChanged();
    assert.deepEqual([resumed, forgotten.length], [[63, 126].map((start) => [c64.vic.registers, start]), 1]);
  });

  it('say how long the raster and the keyboard read the same', () => {
    const { c64, cpu, set, get } = bench();
    cpu.clock = 70;
    get(0xd012);
    const polled = [0xd011, 0xd012, 0xd3d2, 0xd013, 0xd412, 0xdd01, 0xdd00, 0xddf0].map((at) =>
      c64.pollUntil(at, 70, 500),
    );
    assert.deepEqual(
      polled.map((until) => Math.min(until, 498)),
      [125, 125, 125, 0, 0, 0, 498, 498],
    );
    const same = () => [0xdc00, 0xdc01, 0xdcf1, 0xdc02, 0xdd00].map((at) => c64.readsSameUntil(at));
    assert.deepEqual(same(), [Infinity, Infinity, Infinity, 0, 0]);
    set(0xdc0e, 2);
    assert.deepEqual(same(), [0, 0, 0, 0, 0]);
  });
});

describe("the C64's screen as text", () => {
  it('is read from where the VIC looks, in its character set', () => {
    const { c64, set } = bench(0xdd02, 3, 0xdd00, 1, 0xd018, 0x35);
    c64.ram.fill(32, 0x8c00, 0x8c00 + 1000).set([32, 8, 9], 0x8c00);
    c64.ram.set([1, 2], 0x8c00 + 39);
    c64.ram[0x8c00 + 999] = 26;
    const rows = [`${' HI'.padEnd(39)}A`, 'B', ...Array(22).fill(''), 'Z'.padStart(40)];
    const printed = () => [0x41, 13, 141, 29, 147].map((byte) => printedText(c64, byte)).join('|');
    assert.deepEqual([screenRows(c64), printed()], [rows, 'A|\n|\n| |']);
    set(0xd018, 0x37);
    assert.deepEqual([screenRows(c64), printed()], [rows.map((row) => row.toLowerCase()), 'a|\n|\n| |']);
  });
});
