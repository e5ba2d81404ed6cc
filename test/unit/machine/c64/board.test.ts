// How the C64's chips are wired, by the Programmer's Reference Guide.
import assert from 'node:assert/strict';
import { C64_START } from '../../../support/machine/bare';
import { eventsOf } from '../../../support/machine/watching';
import { bench, timer } from '../../../support/machine/c64-bench';

describe("the C64's memory", () => {
  it('wakes up in stripes, with the processor at its reset vector', () => {
    const { c64, cpu } = bench();
    const stripes = (start: number) => Array.from(c64.ram.subarray(start, start + 8), (byte) => byte / 255).join('');
    assert.deepEqual([0x800, 0x4000, 0x8000, 0xfff8].map(stripes), ['00111100', '11000011', '00111100', '11000011']);
    assert.deepEqual(
      [cpu.pc, c64.peek(0), c64.peek(1), c64.basic, c64.trap(), cpu.aneBits],
      [C64_START, 0, 0x17, undefined, false, 0xef],
    );
  });

  it('has a port whose inputs are pulled up, or keep their charge', () => {
    const { c64, set, get } = bench();
    const banked = eventsOf(c64.signals.banked);
    const after = (...pairs: number[]) => (set(...pairs), get(1));
    assert.deepEqual(
      [after(1, 0xe8), after(0, 0xff), after(0, 0), after(1, 0), after(0, 0x4f), after(0, 0x20, 1, 0x20)],
      [0x17, 0xe8, 0xdf, 0xdf, 0x90, 0xb7],
    );
    assert.deepEqual([get(0), banked.length], [0x20, 7]);
  });

  it('writes to the RAM below a ROM, and not to that below a chip', () => {
    const addresses = [2, 0xa000, 0xd020, 0xde00, 0xe000];
    const { c64, set, get } = bench(...addresses.flatMap((address) => [address, 5]));
    const roms = () => addresses.map((address) => Number(c64.isRom(address))).join('');
    assert.deepEqual([roms(), get(0xa000), get(0xe000)], ['01001', 0, 0]);
    set(0, 7, 1, 0);
    assert.deepEqual([roms(), addresses.map(get)], ['00000', [5, 5, 0xff, 0xff, 5]]);
  });

  it("leaves the VIC's last byte in the RAM below the port", () => {
    const { c64, cpu, set } = bench(0x3fff, 0x42);
    cpu.clock = 20;
    set(0, 0, 0x3fff, 0x43, 1, 0);
    assert.deepEqual(
      [0, 1].map((address) => c64.vic.memory.read(address)),
      [0x42, 0x43],
    );
  });

  it('repeats each chip through its area, and peeks at them as they read', () => {
    const { c64, cpu, set, get, peek } = bench(0x3fff, 0xa5);
    const exits = eventsOf(c64.signals.exited);
    set(
      0xd3c0,
      1,
      0xd7ff,
      3,
      0xd7df,
      4,
      0xd400,
      2,
      0xd800,
      0xf6,
      0xdbff,
      7,
      0xdcf2,
      8,
      0xddf3,
      9,
      0xde03,
      1,
      0xdf02,
      1,
    );
    const addresses = [
      0xd000, 0xd3ff, 0xd400, 0xd7f9, 0xd800, 0xdbff, 0xdc00, 0xdc02, 0xdcff, 0xdd00, 0xdd03, 0xddff, 0xde00, 0xdfff,
    ];
    const wanted = [1, 0xff, 2, 0xff, 0xa6, 0xa7, 0xf7, 8, 0, 0x3f, 9, 0, 0xa5, 0xa5];
    cpu.clock = 20;
    assert.deepEqual([addresses.map(get), exits], [wanted, [3]]);
    assert.deepEqual(addresses.map(peek), wanted.fill(0, 2, 4));
  });

  it('peeks at the cycle that has just run, and clears no flag', () => {
    const { cpu, get, peek } = bench(...timer(0xdc00, 5), ...timer(0xdd00, 5), 0x3fff, 0x11, 0x3ffa, 0x22);
    cpu.clock = 63;
    assert.deepEqual([peek(0xd012), (cpu.clock++, peek(0xd012))], [0, 1]);
    assert.deepEqual(
      [0xdc0d, 0xdd0d].flatMap((at) => [peek(at), peek(at), get(at)]),
      Array(6).fill(0x81),
    );
    cpu.clock = 63 + 11;
    assert.equal(peek(0xde00), 0x22);
  });

  it("has the keyboard and the joysticks on CIA 1's ports", () => {
    const { c64, get, peek } = bench(0xdc02, 0x02);
    const pressed = eventsOf(c64.signals.keyPressed);
    for (const key of ['A', 'JOY2 FIRE', 'B'] as const) c64.controls.set(key, true);
    c64.controls.set('B', false);
    assert.deepEqual(
      [0xdc00, 0xdc01, 0xdd01].flatMap((at) => [get(at), peek(at)]),
      [0xed, 0xed, 0xfb, 0xfb, 0xff, 0xff],
    );
    assert.deepEqual([pressed, c64.nmiFell(99)], [['A', 'JOY2 FIRE', 'B'], false]);
  });

  it("takes joystick 1's button for the light pen", () => {
    const { c64, cpu, get } = bench(0xd01a, 8);
    cpu.clock = 100 * 63 + 30;
    c64.controls.set('JOY1 FIRE', true);
    assert.deepEqual([cpu.irqDue, get(0xd013), get(0xd014)], [100 * 63 + 30, 70, 100]);
  });
});

describe("the C64's interrupts", () => {
  it('make an NMI of RESTORE, once, and not while CIA 2 holds the line', () => {
    const { c64, cpu, set } = bench();
    cpu.clock = 50;
    c64.controls.set('RESTORE', true);
    cpu.clock = 60;
    c64.controls.set('RESTORE', true);
    assert.deepEqual([cpu.nmiDue, c64.nmiFell(49), c64.nmiFell(50)], [50, false, true]);
    c64.serveNmi();
    c64.controls.set('RESTORE', false);
    assert.equal(cpu.nmiDue, Infinity);
    set(...timer(0xdd00, 5));
    assert.equal(c64.nmiFell((cpu.clock += 30)), true);
    c64.serveNmi();
    c64.controls.set('RESTORE', true);
    assert.deepEqual([cpu.nmiDue, c64.nmiFell(200)], [Infinity, false]);
  });

  it('keep IRQ low in the cycle that lets it go, and then look no more', () => {
    for (const [cause, release] of [
      [timer(0xdc00, 5), ({ get }) => get(0xdc0d)],
      [[0xd012, 1, 0xd019, 1, 0xd01a, 1], ({ set }) => set(0xd019, 1)],
    ] as [number[], (made: ReturnType<typeof bench>) => unknown][]) {
      const made = bench(...cause);
      const { c64, cpu } = made;
      cpu.clock = 100;
      release(made);
      assert.deepEqual([cpu.irqDue, c64.irqLow(100), c64.irqLow(101), cpu.irqDue > 19_000], [100, true, false, true]);
      release(made);
      assert.equal(c64.irqLow(101), false);
    }
  });

  it('are planned anew when the machine settles', () => {
    const { c64, cpu } = bench(...timer(0xdc00, 5), ...timer(0xdd00, 5), 0xd011, 0x10);
    Object.assign(cpu, { clock: 49 * 63, irqDue: Infinity, nmiDue: Infinity, stallDue: 0 });
    c64.settle();
    assert.deepEqual(
      [cpu.irqDue, cpu.nmiDue, cpu.stallDue, c64.vic.line, c64.vic.column],
      [c64.cia1.interruptAt, c64.cia2.interruptAt, 56 * 63 + 11, 48, 62],
    );
    assert.ok(cpu.irqDue < 20 && cpu.nmiDue < 20);
  });

  it('end at a reset, with the port, the bus and the bank, while the VIC keeps its registers', () => {
    const { bus, c64, cpu, peek } = bench(
      0xd020,
      5,
      ...timer(0xdc00, 5),
      ...timer(0xdd00, 5),
      0xdd02,
      0x3f,
      0xdd00,
      0x38,
      0,
      7,
    );
    Object.assign(cpu, { clock: 100, pc: 5 });
    c64.settle();
    c64.reset();
    assert.deepEqual(
      [
        cpu.pc,
        cpu.irqDue,
        cpu.nmiDue,
        bus.lines,
        c64.vic.memory.bank,
        c64.vic.column,
        [0, 1, 0xd020, 0xdc0d, 0xdd0d].map(peek),
      ],
      [C64_START, Infinity, Infinity, 0, 0, 36, [0, 0x17, 0xf5, 0, 0]],
    );
  });
});
