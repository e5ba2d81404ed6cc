import assert from 'node:assert/strict';
import { frameAsPng } from '../../../../core/machine/c64/vic/painter';
import { Debugger } from '../../../../core/workbench/debug/debugger';
import { goToCycle } from '../../../../core/workbench/debug/motion/back';
import { runToEntry } from '../../../../core/workbench/debug/motion/run';
import { pictureOf } from '../../../../core/workbench/debug/trace/picture';
import { timeline } from '../../../../core/workbench/debug/trace/timeline';
import { finish } from '../../../../core/workbench/debug/types';
import { filledAsPrg, filledBy } from '../../../../core/workbench/lab/filled-memory';
import { WholeRun } from '../../../../core/workbench/lab/whole-run';
import { diskOf, file, pattern } from '../../../support/disk/samples';
import {
  assertNear,
  atEntry,
  basic,
  Bench,
  BLANK,
  code,
  job,
  once,
  poweredOn,
  refuses,
  times,
} from '../../../support/workbench';

const fill = (address: number, count: number) => `ldx #${count} / - txa / sta ${address - 1},x / dex / bne -`;

describe('the memory that a load filled', () => {
  const filled = once(() => {
    const interrupt = `lda #<irq / sta $0316 / lda #>irq / sta $0317 / brk / nop / jmp * / irq ${fill(0x6000, 20)} / jmp *`;
    const stores = [
      [0x2000, 16],
      [0x3000, 15],
      [0x4000, 40],
      [0x5000, 20],
      [0xd400, 24],
      [0x0101, 20],
      [0xb000, 16],
      [0xfff0, 16],
    ];
    const bench = atEntry({
      host: code(
        `*=$c000 / sei / ${stores.map(([address, count]) => fill(address, count)).join(' / ')} / ${interrupt}`,
      ),
    });
    const start = bench.session.cycles;
    bench.run(10_000);
    return (from: number, length: number) => finish(filledBy(bench.session, { start: start + from, length }));
  });

  it('is the stretches of 16 bytes or more that the C64 wrote to RAM, also below a ROM, outside the stack and its interrupts', () => {
    assert.deepEqual(
      filled()(0, 5000).ranges.map(({ start, end }) => [start, end - start]),
      [
        [0x2000, 16],
        [0x4000, 40],
        [0x5000, 20],
        [0xb000, 16],
        [0xfff0, 16],
      ],
    );
  });

  it('takes in the 2 ms after the load, and nothing before it', () =>
    assert.deepEqual(
      [filled()(-2000, 300), filled()(-2000, 0), filled()(300, 5000)].map(({ ranges }) => ranges.at(0)?.start),
      [0x2000, undefined, 0x4000],
    ));

  it('is saved as a program, by default its longest stretch', () => {
    const memory = filled()(0, 5000);
    assert.deepEqual(
      [[...filledAsPrg(memory)], [...filledAsPrg(memory, 0xfff0)]],
      [
        [0, 0x40, ...times(40, (at) => at + 1)],
        [0xf0, 0xff, ...times(16, (at) => at + 1)],
      ],
    );
    refuses(() => filledAsPrg(memory, 0x3000), "This load has filled no such stretch of the C64's memory.", 'refused');
  });
});

describe('a whole run', () => {
  const data = Uint8Array.of(0, 0x20, ...pattern(40));
  const image = diskOf([file('f', data)]).bytes;

  it('is reported with its loads and their memory', () => {
    const machine = new Debugger({ image, host: basic('10 if a=0 then a=1:load"f",8,1') });
    machine.run();
    const { length, loads } = machine.report();
    assert.deepEqual(
      [length, loads.map(({ blocks, memory }) => [blocks, memory]), machine.loaded(loads[0])],
      [machine.cycles, [[3, [{ start: 0x2000, end: 0x2028 }]]], data],
    );
    assert.ok(Object.values(loads[0].times).filter((time) => time > 8000).length >= 4, JSON.stringify(loads[0].times));
  });

  it('has its loads in order, and no pictures unless they are wanted', () => {
    const bench = poweredOn({
      image,
      host: basic('10 open1,8,15,"i":input#1,e:for i=1 to 500:next:open2,8,2,"f":get#2,a$'),
    });
    bench.run();
    const run = new WholeRun(bench.session);
    const { loads } = finish(run.report());
    assert.deepEqual([loads.map(({ sectors }) => sectors.at(-1)!.track), run.pictures], [[18, 17], []]);
  });

  it('logs the head, the motor, the sectors, the bus and the starts of code once, however it is caught up with', () => {
    const bench = poweredOn({
      image,
      program: code(`*=$0300 / lda #1 / jmp $f969 / *=$0500 / go ${job(0xe0, 17, 0)} / ${job(0x80, 17, 5)} / rts`),
      entry: 'go',
    });
    const { session } = bench;
    const run = new WholeRun(session);
    bench.move(runToEntry(session));
    const entered = session.cycles;
    finish(run.catchUp());
    bench.run();
    finish(run.catchUp());
    const [{ steps, motor, sectors, starts, swaps, activity }] = run.log.drives;
    assert.deepEqual(
      [run.end, run.pictures, starts, swaps, motor.at(-1)?.on, steps[0], steps.slice(-2).map(({ track }) => track)],
      [session.cycles, [], [entered], [], true, { time: 0, track: 18 }, [17.5, 17]],
    );
    assert.deepEqual(
      sectors.map(({ track, sector, disk }) => [track, sector, disk]),
      [
        [18, 0, 0],
        [17, 5, 0],
      ],
    );
    // A sector is known by its sixteenth byte of 325, which take 26 µs each.
    assertNear(sectors[1].end - sectors[1].time, 308 * 26, 100);
    const kinds = activity.spans.filter(({ from }) => from > entered + 1000).map((span) => span.activity);
    assert.deepEqual(kinds.slice(0, 3), ['stepping', 'waitingForSector', 'reading']);
    const { edges } = timeline(session, 1_500_000, 1_599_999.9);
    assertNear(
      run.log.traffic.slice(1500, 1600).reduce((sum, count) => sum + count),
      edges.length - 1,
      1,
    );
    assert.deepEqual(
      [run.log.traffic[1400], run.log.traffic.length],
      [0, Math.floor(bench.rig.bus.lastChangeAt / 1000) + 1],
    );
  });

  it('starts again if the past is changed, and not for a change at its end', () => {
    const bench = new Bench({ image });
    const { session } = bench;
    const run = new WholeRun(session);
    const swapped = () => (session.edit(() => bench.rig.unit().swapDisk(BLANK)), session.cycles);
    const swaps = () => (finish(run.catchUp()), [run.log.drives[0].swaps, run.end]);
    bench.run(300_000);
    swaps();
    const { log } = run;
    const first = swapped();
    bench.run(100_000);
    assert.deepEqual([swaps(), run.log === log], [[[first], session.cycles], true]);
    goToCycle(session, 'drive', 150_000);
    const second = swapped();
    bench.run(1);
    const third = swapped();
    bench.run(1);
    assert.deepEqual(swaps(), [[second, third], session.cycles]);
  });

  it('has a picture of a quarter the size for each second of the C64', () => {
    const bench = poweredOn({ host: basic('10 poke 53280,2:poke 53281,5:print"{clr}" / 20 goto 20') });
    bench.run(3_300_000);
    const run = new WholeRun(bench.session, true);
    finish(run.catchUp());
    assert.deepEqual(
      run.pictures.map(({ time }) => Math.round(time / 1e5)),
      [16, 26],
    );
    const png = Buffer.from(run.pictures[1].png);
    const { whole } = pictureOf(bench.session);
    const pixels = Uint8Array.from(times(68, (y) => times(96, (x) => whole.pixels[y * 4 * 384 + x * 4])).flat());
    assert.deepEqual(
      [new Set(pixels), png],
      [new Set([2, 5]), Buffer.from(frameAsPng({ width: 96, height: 68, pixels }, true))],
    );
  });
});
