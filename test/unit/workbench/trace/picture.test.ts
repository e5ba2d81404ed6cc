import assert from 'node:assert/strict';
import { EventBreakpoint } from '../../../../core/workbench/debug/breakpoints/event';
import { Debugger } from '../../../../core/workbench/debug/debugger';
import { frameCycles, pictureOf } from '../../../../core/workbench/debug/trace/picture';
import { assertNear, atEntry, code, poweredOn, times } from '../../../support/workbench';

/** It blanks the screen, and gives the border the next colour in line 300 of each frame, which is out of sight. */
const host = code(
  '*=$c000 / sei / lda #0 / sta $d011 / sta $d020 / -- lda #44 / - cmp $d012 / bne - / bit $d011 / bpl - / inc $d020 / - bit $d011 / bmi - / bpl --',
);
const coloursOf = ({ pixels }: { pixels: Uint8Array }) => [...new Set(pixels)];

describe("the C64's picture", () => {
  it('is the last whole frame, and the one in hand as far as the beam', () => {
    const bench = atEntry({ host });
    const { session } = bench;
    bench.run(100_000);
    bench.set(new EventBreakpoint(session, 'raster', { condition: '100' })).run();
    times(8, () => bench.step('in', 'c64', 'instruction'));
    const [colour, cycle, { moment }] = [
      bench.value('[$D020] & 15', 'c64'),
      bench.rig.c64!.vic.column,
      session.position,
    ];
    const { whole, soFar, beam } = pictureOf(session);
    assert.deepEqual(
      [beam, coloursOf(whole), coloursOf(soFar)],
      [{ line: 100, cycle, x: (cycle - 12) * 8, y: 84 }, [colour - 1], [colour, colour - 1]],
    );
    assert.deepEqual([soFar.pixels.indexOf(colour - 1), session.position.moment], [84 * 384 + beam.x, moment]);
  });

  it('takes in a change that was made within the frame', () => {
    const bench = atEntry({ host });
    bench.run(100_000);
    bench.set(new EventBreakpoint(bench.session, 'raster', { condition: 'line == 100 || line == 290' }));
    while (bench.run().text !== 'Raster line 100 has begun.');
    const colour = bench.value('[$D020] & 15', 'c64');
    bench.write(0xd020, [15], 'c64').run();
    const { whole } = pictureOf(bench.session);
    assert.deepEqual([coloursOf(whole), Math.floor(whole.pixels.indexOf(15) / 384)], [[colour, 15], 84]);
  });

  it('is shown frame by frame while the machine runs', () => {
    const machine = new Debugger({ host });
    machine.runTo('c64:$c000');
    machine.run(1);
    const [start, shown] = [machine.cycles, [] as number[]];
    assert.equal(machine.watch((frame) => shown.push(...coloursOf(frame)), 150).reason, 'pause');
    assertNear(machine.cycles - start, 158_000, 10_000);
    assertNear(shown.length, 7, 1);
    assert.deepEqual(
      shown,
      times(shown.length, (at) => shown[0] + at),
    );
    assert.deepEqual(
      [coloursOf(machine.frame()), Buffer.from(machine.screenshot()).readUInt32BE(16)],
      [shown.slice(-1), 384],
    );
    machine.run(1);
    assertNear(machine.cycles % 100_000, 0, 200);
  });

  it('takes 20 ms on PAL and 16.7 on NTSC', () =>
    assert.deepEqual(
      (['pal', 'ntsc'] as const).map((video) => frameCycles(poweredOn({ prompt: true, video }).rig.c64!)),
      [19_950, 16_715],
    ));
});
