// The 1541's address decoder, and its side of the bus.
import assert from 'node:assert/strict';
import { Bus, DATA_IF_ATN, DATA_UNLESS_ATN } from '../../../../core/machine/bus/bus';
import { ATN, CLK, DATA } from '../../../../core/machine/bus/lines';
import { CYCLES_PER_MS, Drive, isRam, isVia, unmirrored } from '../../../../core/machine/drive/drive';
import { changesOf, eventsOf, Puller } from '../../../support/machine/watching';
import { bench, driveOn } from '../../../support/machine/drive-bench';

describe("the drive's board", () => {
  it('decodes its addresses', () => {
    const addresses = [0x07ff, 0x0800, 0x17ff, 0x1800, 0x1ff5, 0x6123, 0x7bf4, 0x8000, 0x9800];
    assert.deepEqual(addresses.map((at) => (isRam(at) ? 'R' : isVia(at) ? 'V' : '-')).join(''), 'R--VVRV--');
    assert.deepEqual(
      addresses.map(unmirrored),
      [0x07ff, 0x0800, 0x17ff, 0x1800, 0x1c05, 0x123, 0x1804, 0xc000, 0xd800],
    );
    const { drive, cpu, set } = bench();
    set(0x67ff, 1, 0x8000, 2, 0x3bf3, 3, 0x5ff3, 4, 0x0803, 5);
    drive.poke(0x2003, 6);
    const places = [0x1003, 0x07ff, 0x8000, 0xffff, 0x1803, 0x1c03, 3];
    assert.deepEqual(
      places.map((at) => cpu.read(at)),
      [5, 1, 0x4c, 0xc0, 3, 4, 6],
    );
    assert.deepEqual(
      places.map((at) => drive.peek(at)),
      [0x10, 1, 0x4c, 0xc0, 3, 4, 6],
    );
    assert.deepEqual([drive.ram.length, CYCLES_PER_MS], [2048, 1000]);
  });

  it('pokes and peeks in the cycle that has just run', () => {
    for (const via of [0x1800, 0x1c00]) {
      const { drive, cpu } = bench();
      drive.poke(via + 8, 50);
      drive.poke(via + 9, 0);
      cpu.clock += 10;
      assert.deepEqual([drive.peek(via + 8), drive.read(via + 8)], [41, 40]);
    }
  });

  it('settles its timers and its disk up to that cycle', () => {
    const { drive, cpu, set } = bench();
    set(0x1808, 50, 0x1809, 1, 0x1c08, 50, 0x1c09, 1);
    cpu.clock = 103;
    drive.settle();
    assert.deepEqual([drive.serial.via.peek(8, 0), drive.mechanism.via.peek(8, 0)], [207, 209]);
    assert.ok(drive.mechanism.platter.cellAt > 102);
  });

  it('clears both VIAs and starts again at a reset', () => {
    const { drive, cpu, set } = bench();
    const registers = [0x1800, 0x1c00].flatMap((via) => [0, 1, 2, 3, 11, 12, 14, 4, 5].map((at) => via + at));
    set(...registers.flatMap((at) => [at, (at & 15) === 5 ? 0 : 0xe1]));
    Object.assign(cpu, { pc: 5, p: 0x20, clock: 300, jammed: true, interrupting: true });
    drive.reset();
    assert.deepEqual([cpu.pc, cpu.p, cpu.jammed, cpu.interrupting], [0xc000, 0x24, false, false]);
    for (const [base, { via }] of [
      [0x1800, drive.serial],
      [0x1c00, drive.mechanism],
    ] as const) {
      assert.deepEqual(
        [2, 3, 11, 12, 13, 14].map((at) => via.peek(at, 0)),
        [0, 0, 0, 0, 0, 0x80],
      );
      set(base + 2, 0xff, base + 3, 0xff);
      assert.deepEqual([via.outputA, via.outputB], [0, 0]);
    }
  });

  it("shows the fast core's reads of the ROM only when asked to", () => {
    const { drive, cpu } = bench('- lda $c000 / inx / jmp -');
    const seen = (on: boolean) => {
      const addresses = new Set<number>();
      cpu.hooks.accessed = (address) => addresses.add(address);
      drive.watchRom(on);
      drive.runTo(drive.clock + 100);
      return [...addresses];
    };
    assert.deepEqual([true, false].map(seen), [[0xc000], []]);
  });

  it('stops for a pause until the next run, and for a halt until it is resumed', () => {
    const { drive, cpu } = bench('- lda $1801 / jmp -');
    const after = (stop?: () => void) => ((cpu.hooks.accessed = stop), drive.runTo(100), drive.clock);
    assert.deepEqual([after(() => drive.pause()), after(() => (drive.runTo(50), drive.halt())), after()], [5, 12, 12]);
    drive.resume();
    assert.deepEqual([(drive.catchUpTo(22), drive.clock), (drive.catchUpTo(23), drive.clock)], [19, 22]);
  });

  it('cannot be made to run while it runs', () => {
    const { drive, cpu } = bench('lda $1801 / jmp *');
    const clocks: number[] = [];
    cpu.hooks.accessed = () => (drive.runTo(50), clocks.push(drive.clock));
    drive.runTo(100);
    assert.deepEqual(clocks, [5]);
  });

  it('interrupts for a byte from the head, if that is enabled', () => {
    const { drive, cpu, set } = bench();
    set(0x1c0c, 0xee, 0x1c0e, 0x82);
    assert.deepEqual([cpu.irqDue, drive.irqLow(200)], [0, true]);
  });
});

describe("the drive's serial port", () => {
  it('pulls CLK and DATA until its pins are outputs, and then as they say, at the end of the cycle', () => {
    const bus = new Bus();
    const changes = changesOf(bus, 8);
    const { cpu } = driveOn(bus);
    for (const [register, value] of [
      [2, 0x1a],
      [0, 2],
      [0, 8],
      [0, 0x10],
      [0, 0xf5],
    ])
      cpu.write(0x1800 + register, value);
    assert.deepEqual(changes, [
      [0, CLK | DATA | DATA_UNLESS_ATN],
      [1, DATA_IF_ATN],
      [2, DATA | DATA_IF_ATN],
      [3, CLK | DATA_IF_ATN],
      [4, DATA_UNLESS_ATN],
    ]);
  });

  it('reads its jumpers, and each line from the first cycle that the change has reached', () => {
    assert.deepEqual(
      [8, 9, 10, 11].map((unit) => bench(undefined, unit).drive.peek(0x1800)),
      [0, 0x20, 0x40, 0x60],
    );
    for (const [line, bits] of [
      [DATA, 0x01],
      [CLK, 0x04],
      [ATN, 0x81],
    ])
      for (const [time, wanted] of [
        [10.5, bits],
        [10.6, 0],
      ]) {
        const { bus, drive, pull } = bench();
        const [sampled, polled] = [eventsOf(bus.signals.sampled), eventsOf(drive.serial.signals.polled)];
        pull(line, time);
        assert.deepEqual(
          [drive.serial.read(0, 10), drive.serial.read(1, 10), drive.serial.read(0, 11)],
          [wanted, 0xff, bits],
        );
        assert.deepEqual([sampled.map((each) => each.time), polled.length], [[10.5, 11.5], 2]);
      }
    assert.equal(driveOn(new Bus()).serial.peek(0, 0), 0x1f);
  });

  it('brings ATN to CA1, even when it has gone again before the drive looks', () => {
    const { drive, cpu, set, pull } = bench();
    set(0x180c, 1, 0x180e, 0x82, 0x180b, 1);
    pull(CLK, 5);
    assert.equal(cpu.irqDue, Infinity);
    pull(ATN, 10.6);
    assert.deepEqual(
      [cpu.irqDue, drive.irqLow(10), cpu.irqDue, drive.irqLow(11), drive.serial.read(1, 12)],
      [11, false, 11, true, 0xff],
    );
    pull(0, 20);
    assert.equal(drive.irqLow(25), false);
    pull(ATN, 30);
    drive.serial.write(13, 2, 31, false);
    assert.equal(drive.irqLow(32), false);
    for (const [pulls, time] of [
      [0, 40],
      [ATN, 41],
      [0, 42],
    ])
      pull(pulls, time);
    assert.deepEqual([drive.serial.peek(13, 43), drive.serial.attention], [0x82, false]);
  });

  it('lets a timed device act first, unless the write comes from outside', () => {
    for (const [act, lines] of [
      [(drive) => drive.read(0x1800), ATN],
      [(drive) => drive.write(0x1800, 0), ATN],
      [(drive) => drive.irqLow(20), ATN],
      [(drive) => drive.poke(0x1800, 8), 0],
    ] as [(drive: Drive) => unknown, number][]) {
      const { bus, drive, cpu } = bench();
      driveOn(bus, undefined, 9);
      new Puller(bus, 0, [[19, ATN]]);
      bus.attentionDueAt = cpu.clock = 20;
      act(drive);
      assert.equal(bus.lines & ATN, lines);
    }
    const { bus, cpu, set } = bench();
    bus.attentionDueAt = 500;
    set(0x1800, 2);
    assert.equal(cpu.irqDue, 500);
  });
});
