// The shortcuts of a drive's waiting loops.
import assert from 'node:assert/strict';
import { Bus } from '../../../../core/machine/bus/bus';
import { ATN, CLK, DATA } from '../../../../core/machine/bus/lines';
import { callsOf, changesOf, eventsOf, Puller, range, type Change } from '../../../support/machine/watching';
import { randomFrom } from '../../../support/random';
import { bench, driveOn } from '../../../support/machine/drive-bench';

describe("the drive's waiting", () => {
  it('says how long each address reads the same', () => {
    const { bus, drive, set, pull } = bench();
    new Puller(bus, 0, [[900, 0]]);
    drive.mechanism.swap(0, undefined, false, 0);
    set(0x1804, 50, 0x1805, 1);
    drive.read(0x1805);
    const addresses = [0x1000, 0x1800, 0x1802, 0x1804, 0x1805, 0x1c00];
    const answers = (cycle = 3) => [
      addresses.map((at) => drive.steadyUntil(at, -1)),
      addresses.map((at) => drive.pollUntil(at, cycle, 2000)),
      addresses.map((at) => drive.readsSameUntil(at, cycle, 2000)),
    ];
    pull(CLK, 3);
    assert.deepEqual(answers(), [
      [Infinity, 900, Infinity, 0, 0, 400_000],
      [0, 899, 0, 0, 0, 399_999],
      [0, 899, 0, 0, 53, 400_000],
    ]);
    assert.deepEqual(
      [drive.steadyUntil(0x1800, 0), drive.steadyUntil(0x1800, 2), drive.nextOverflow()],
      [900, 0, 400_000],
    );
    pull(0, 4);
    assert.deepEqual(
      answers().map((row) => row[1]),
      [0, 0, 0],
    );
    eventsOf(bus.signals.sampled);
    assert.equal(drive.pollUntil(0x1800, 9, 2000), 0);
    const timed = bench();
    timed.set(0x180b, 0x80, 0x1c0b, 0x80);
    for (const at of [0x1800, 0x1c00])
      assert.deepEqual([timed.drive.pollUntil(at, 9, 99), timed.drive.readsSameUntil(at, 9, 99)], [0, 0]);
  });

  it('knows the mirrors of port B, and takes a write of 0 for a write', () => {
    const { drive, set } = bench();
    set(0x1803, 7);
    const same = (address: number) => [drive.pollUntil(address, 9, 99), drive.readsSameUntil(address, 9, 99)];
    assert.deepEqual([0x1810, 0x1c10, 0x1801, 0x1c01].flatMap(same), [...Array(4).fill(Infinity), 0, 0, 0, 0]);
    assert.equal(drive.steadyUntil(0x1803, 0), 0);
  });

  it('lets another drive that lags by more than 16 cycles run before it leaps', () => {
    const { bus, drive } = bench();
    const other = driveOn(bus, undefined, 9);
    const runs = callsOf(other, 'runTo');
    other.cpu.clock = 100;
    drive.cpu.idle.dueAt = Infinity;
    assert.deepEqual(
      [90, 116].map((target) => drive.beforeLeap(target)),
      [90, 100],
    );
    drive.runTo(5);
    assert.deepEqual([runs.length, drive.beforeLeap(117)], [0, 100]);
    drive.runTo(10);
    assert.deepEqual(runs, [[101]]);
    drive.beginIdleSearch();
    assert.equal(drive.beforeLeap(500), 500);
  });

  it('promises nothing of an address that is no VIA', () => {
    const { drive } = bench();
    drive.read(0x1805);
    for (const address of [0x1000, 0x1005, 0xd800, 0xd805])
      assert.deepEqual([drive.pollUntil(address, 9, 99), drive.readsSameUntil(address, 9, 99)], [0, 0]);
  });

  it('has an idle drive catch up before another pulls a line that it heeds', () => {
    for (const [value, wakes] of [
      [8, true],
      [2, false],
    ] as const) {
      const { bus, cpu, set } = bench();
      const other = driveOn(bus, 'lda #$1a / sta $1802 / - lda #4 / bit $1800 / nop / jmp -', 9);
      other.runTo(1000);
      cpu.clock = 5000;
      set(0x1800, value);
      assert.equal(other.clock > 4990, wakes);
    }
  });

  it('asks the VIA that is addressed', () => {
    for (const [timed, other] of [
      [0x1800, 0x1c00],
      [0x1c00, 0x1800],
    ]) {
      const { drive, set } = bench();
      drive.mechanism.via.write(2, 0x6f);
      set(timed + 11, 0x80, other + 3, 7, other + 4, 9, other + 5, 0);
      drive.read(other + 5);
      assert.deepEqual(
        [timed, other].map((via) => [
          drive.steadyUntil(via, -1) > 0,
          drive.steadyUntil(via + 3, 7),
          drive.readsSameUntil(via + 5, 5, 99) === 14,
        ]),
        [
          [false, 0, false],
          [true, Infinity, true],
        ],
      );
    }
  });

  it('heeds ATN and the lines that its loop looks at', () => {
    for (const [loop, heeded] of [
      ['lda $00', ATN],
      ['lda #0 / sta $1800', ATN],
      ['lda $1800', ATN | CLK | DATA],
      ['lda #1 / bit $1800', ATN | DATA],
      ['lda #4 / bit $1800', ATN | CLK],
    ] as const) {
      const { drive, pull } = bench(`- ${loop} / nop / jmp -`);
      drive.runTo(1000);
      assert.deepEqual([drive.heeded, drive.quietUntil], [heeded, Infinity]);
      pull(CLK, 1010);
      assert.equal(drive.quietUntil, heeded & CLK ? 1010 : Infinity);
      drive.resume();
      assert.equal(drive.quietUntil, 0);
    }
  });

  it('looks for longer loops while its motor is off', () => {
    const { drive, set } = bench();
    const off = drive.beginIdleSearch();
    set(0x1c00, 4);
    drive.mechanism.catchUp(9);
    assert.deepEqual([off, drive.beginIdleSearch()], [700, 40]);
  });

  const NOTE = 'lda $1804 / adc $0400,y / sta $0400,y / txa / adc $0500,y / sta $0500,y / iny';
  const HANDLER = `pha / lda $1804 / adc $10 / sta $10 / lda $1801 / lda $1c04 / pla / rti`;
  const SPIN = 'lda #$46 / sta $1c00 / lda #$6f / sta $1c02 / lda #$ee / sta $1c0c / lda #1 / sta $1c0b';
  const INTERRUPTS = 'lda #$c0 / sta $1c0e / sta $1c0b / lda #9 / sta $1c05 / lda #$82 / sta $180e / cli';
  const ANSWER = 'lda $1800 / and #2 / eor #2 / sta $1800';
  const CLOCK = '- lda $1800 / and #4 / beq - / - lda $1800 / and #4 / bne -';
  for (const [title, setUp, loops, share] of [
    ['a line', 'nop', [CLOCK], 0.1],
    ['a line, with interrupts', INTERRUPTS, [CLOCK], 0.1],
    [
      'a line in a long loop',
      INTERRUPTS,
      ['- jsr + / lda #4 / bit $1800 / beq - / bne ++ / + clv / rts / ++ nop / - nop / lda $1800 / and #4 / bne -'],
      0.3,
    ],
    ['sync marks', SPIN, ['- bit $1c00 / bmi - / - bit $1c00 / bpl -'], 0.5],
    [
      'sync marks with a time limit',
      SPIN,
      ['lda #$88 / sta $1809 / lda #$88 / sta $1c05 / - inx / bit $1c05 / bpl + / bit $1c00 / bmi - / + nop'],
      0.3,
    ],
    ['bytes', SPIN, ['clv / bvc * / clv / - nop / bvc - / ldx $1c01'], 1],
    [
      'each other',
      'nop',
      [`${CLOCK} / ${ANSWER}`, '- nop / lda $1800 / lsr / bcc - / - nop / lda $1800 / lsr / bcs -'],
      0.5,
    ],
    [
      'each other, with interrupts',
      INTERRUPTS,
      ['- lda $1800 / lsr / bcc - / - lda $1800 / lsr / bcs -', `- dex / bne - / ${ANSWER}`],
      1,
    ],
  ] as const)
    it(`for ${title} is the same with its shortcuts as without, in fewer reads`, () => {
      const [quick, exact] = [false, true].map((exactly) => {
        const random = randomFrom(title);
        const bus = new Bus();
        let time = 0;
        const changes = range(60).map((at): Change => [
          (time += 40 + random(2000) + random(10) / 10),
          at % 9 === 8 ? ATN : at & 1 ? 0 : CLK,
        ]);
        const host = bus.connect(0);
        const drives = loops.map((loop, at) => {
          const program = `jmp start / ${HANDLER} / start lda #$1a / sta $1802 / ${setUp} / again ${loop.replace(/^-/, 'nop / -')} / ${NOTE} / jmp again`;
          return driveOn(bus, program, 8 + at);
        });
        const reads = drives.flatMap((drive) => [callsOf(drive.serial, 'read'), callsOf(drive.mechanism, 'read')]);
        const answers = [changesOf(bus, 8), changesOf(bus, 9)];
        for (const { cpu } of drives) cpu.hooks.exact = exactly;
        for (const [at, pulls] of changes) {
          bus.catchUp(Math.floor(at - bus.delay), ATN | CLK | DATA);
          bus.pull(host, pulls, at);
        }
        for (const drive of drives) drive.runTo(time + 500);
        assert.ok(drives.every(({ cpu }) => cpu.y > 2));
        return {
          state: [answers, drives.map(({ ram }) => ram.slice(0x200)), drives[0].ram[0x10]],
          reads: reads.flat().length,
        };
      });
      assert.deepEqual(quick.state, exact.state);
      assert.ok(quick.reads <= exact.reads * share, `${quick.reads} of ${exact.reads}`);
    });
});
