// What the VIC-II says of its future, and its work in stretches against its work cycle by cycle. Christian Bauer's article
// has the rules, and counts a line's cycles from 1 where columns count from 0.
import assert from 'node:assert/strict';
import { TIMINGS, type VideoStandard } from '../../../../core/machine/c64/standards';
import { Painter } from '../../../../core/machine/c64/vic/painter';
import { Vic } from '../../../../core/machine/c64/vic/vic';
import { VideoMemory } from '../../../../core/machine/c64/vic/video-memory';
import { callsOf, range } from '../../../support/machine/watching';
import { randomFrom } from '../../../support/random';

function bench(video: VideoStandard, registers: Record<number, number> = {}) {
  const timing = TIMINGS[video];
  const ram = new Uint8Array(0x11000);
  const vic = new Vic(timing, new VideoMemory(ram, 0x10000));
  for (const [register, value] of Object.entries(registers)) vic.write(Number(register), value, 0);
  return { vic, ram, at: (line: number, column = 0) => line * timing.cyclesPerLine + column };
}

for (const [video, lines, columns, firstSprite] of [
  ['pal', 312, 63, 54],
  ['ntsc', 263, 65, 55],
] as const)
  describe(`the VIC-II's beam on ${video}`, () => {
    for (const on of [0x10, 0])
      it(`knows its next bad line for each vertical scroll, with the display ${on ? 'on' : 'off'}`, () => {
        for (const scroll of range(8)) {
          const { vic, at } = bench(video, { 0x11: on | scroll });
          const bad = range(25).map((row) => 0x30 + row * 8 + scroll);
          for (const line of range(lines))
            for (const column of [0, 53, 54]) {
              vic.catchUp(at(line, column));
              const next = on || line <= 0x30 ? bad.find((each) => at(each, 53) >= at(line, column)) : undefined;
              assert.equal(vic.nextStall(), at(next ?? lines + bad[0], 11), `${scroll} ${line} ${column}`);
            }
        }
      });

    it('has bad lines if the display is on at any time in line $30', () => {
      const held = (line: number, column: number, before: number, after: number) => {
        const { vic, at } = bench(video, { 0x11: before });
        vic.write(0x11, after, at(line, column));
        return [0x37, 0xf7, 0xff].map((bad) => vic.busFreeAt(at(bad, 11)) - at(bad, 11)).join();
      };
      assert.deepEqual(
        [
          held(0x30, 60, 7, 0x17),
          held(0x31, 0, 7, 0x17),
          held(0x30, 0, 0x17, 7),
          held(0x2f, 60, 0x17, 7),
          held(0x30, 9, 7, 7),
        ],
        ['43,43,0', '0,0,0', '43,43,0', '0,0,0', '0,0,0'],
      );
    });

    it("knows each sprite's five cycles, and looks 32 lines ahead for one that starts", () => {
      for (const sprite of range(8)) {
        const { vic, at } = bench(video, { 0x15: 1 << sprite, [sprite * 2 + 1]: 100 });
        const next = (line: number, column: number) => (vic.catchUp(at(line, column)), vic.nextStall());
        assert.deepEqual(
          [next(60, 0), next(70, 0), next(99, firstSprite), next(100, firstSprite - 1)],
          [92, 100, 100, 100].map((line) => at(line, firstSprite)),
        );
        const start = at(100, firstSprite + sprite * 2);
        assert.deepEqual([next(100, firstSprite), vic.busFreeAt(start)], [start, start + 5]);
        assert.deepEqual([next(101, 30), next(125, 0)], [start + columns, at(157, firstSprite)]);
        assert.equal(next(lines - 3, 0), at(lines, firstSprite));
      }
    });

    it('starts a sprite that is switched on between its two looks', () => {
      const { vic, at } = bench(video, { 3: 100 });
      vic.write(0x15, 2, at(100, firstSprite));
      assert.equal(vic.nextStall(), at(100, firstSprite + 1));
      assert.equal(vic.busFreeAt(at(100, firstSprite + 2)), at(100, firstSprite + 7));
    });

    it('interrupts at the start of a line, a cycle later in line 0, and never beyond its last line', () => {
      for (const line of [0, 1, 2, 255, 256, lines - 1, lines, 511]) {
        const { vic, at } = bench(video, { 0x11: (line >> 8) << 7, 0x12: line & 0xff });
        vic.write(0x19, 15, at(1));
        assert.equal(vic.nextInterrupt(), Infinity);
        vic.write(0x1a, 1, at(1));
        const wanted = line >= lines ? Infinity : at(line > 1 ? line : lines + line, line ? 0 : 1);
        assert.equal(vic.nextInterrupt(), wanted);
        vic.catchUp(at(lines * 3));
        assert.deepEqual([vic.interruptAt, vic.nextInterrupt()], [wanted, Infinity]);
      }
    });

    it('counts its lines, returns to 0 a cycle late, and says how long the count stays', () => {
      const { vic, at } = bench(video);
      const read = (cycle: number) => [vic.read(0x11, cycle) * 2 + vic.read(0x12, cycle), vic.rasterSteadyUntil()];
      assert.deepEqual([at(255, 9), at(256) - 1, at(256), at(lines), at(lines, 1), at(lines + 1)].map(read), [
        [255, at(256) - 1],
        [255, at(256) - 1],
        [256, at(257) - 1],
        [lines - 1, at(lines)],
        [0, at(lines + 1) - 1],
        [1, at(lines + 2) - 1],
      ]);
    });

    it('flags a line that is named while the beam is in it, but not in its last cycle or twice', () => {
      const flagged = (line: number, column: number, named = line) => {
        const { vic, at } = bench(video, { 0x11: named > 255 ? 0x80 : 0, 0x12: (named & 255) ^ 0x80 });
        vic.write(0x19, 15, at(line, column) - 1);
        vic.write(0x12, named & 255, at(line, column));
        const first = vic.read(0x19, at(line, column)) & 1;
        vic.write(0x19, 15, at(line, column));
        vic.write(0x12, named & 255, at(line, column));
        return first + (vic.read(0x19, at(line, column)) & 1);
      };
      assert.deepEqual(
        [flagged(9, 0), flagged(9, columns - 2), flagged(9, columns - 1), flagged(9, 5, 10)],
        [1, 1, 0, 0],
      );
      assert.deepEqual([flagged(lines - 1, columns - 1), flagged(lines, 0, lines - 1)], [1, 0]);
    });

    it('expects a collision only while sprites are about and a register is clear', () => {
      for (const mask of [2, 4]) {
        const { vic, ram, at } = bench(video, { 0: 99, 1: 60, 2: 99, 3: 60, 0x11: 0x1b, 0x1a: mask });
        const next = (line: number) => (vic.catchUpInterrupts(at(line, 3)), vic.nextInterrupt());
        assert.equal(next(40), Infinity);
        vic.write(0x15, 3, at(41));
        assert.deepEqual([next(42), next(61), next(81)], [at(60, firstSprite), at(61, 4), at(81, 4)]);
        ram.fill(0xff);
        next(lines + 65);
        assert.equal(vic.interruptAt, at(lines + 61, 26));
        vic.write(0x19, 15, at(lines + 66));
        assert.equal(next(lines + 67), Infinity);
      }
    });

    it('latches a light pen that is still low when a frame begins', () => {
      const { vic, at } = bench(video, { 0x1a: 8 });
      assert.equal(vic.nextInterrupt(), Infinity);
      vic.setPen(true, at(100, 20));
      assert.equal(vic.interruptAt, at(100, 21));
      vic.write(0x19, 15, at(101));
      assert.equal(vic.nextInterrupt(), at(lines, 1));
      const place = [0x13, 0x14].map((register) => vic.read(register, at(lines, 1)));
      assert.deepEqual([...place, vic.interruptAt], [video === 'pal' ? 0xd1 : 0xd5, 0, at(lines, 1)]);
    });

    for (const seed of range(3))
      it(`does the same in stretches as cycle by cycle, and is never early, for seed ${seed}`, () => {
        const [lazy, stepped] = [false, true].map((steps) => {
          const random = randomFrom(`stretches ${video} ${seed}`);
          const { vic, ram, at } = bench(video, { 0x11: 0x1b, 0x15: 0xff });
          const painter = (vic.pipeline.painter = seed ? new Painter(TIMINGS[video]) : undefined);
          for (let address = 2; address < 0x4000; address++) ram[address] = random(256) & random(256);
          vic.memory.colours.set(ram.subarray(0x800, 0xc00).map((byte) => byte & 15));
          const found: number[] = [];
          for (let cycle = 0; cycle < at(lines * 2);) {
            const [from, stall, interrupt, was] = [cycle, vic.nextStall(), vic.nextInterrupt(), vic.interruptAt];
            cycle += 4 + random(60);
            for (let each = from + 1; steps && each <= cycle; each++) vic.catchUp(each);
            vic.catchUpInterrupts(cycle);
            found.push(vic.interruptAt, vic.lastFetched(cycle));
            assert.ok(
              was !== Infinity || interrupt <= Math.max(vic.interruptAt, from + 1),
              `an early interrupt in ${cycle}`,
            );
            const free = vic.busFreeAt(cycle);
            assert.ok(free === cycle || stall <= cycle, `an early stall in ${cycle}`);
            const register = random(0x22);
            const isLine = register === 0x12 || (register < 16 && register & 1);
            const value = isLine ? (vic.line + random(3)) & 255 : random(256) | (register === 0x11 ? 0x10 : 0);
            cycle = free;
            if (register >> 1 === 15) found.push(free, vic.read(register, cycle));
            else vic.write(register, value, cycle);
            if (steps) vic.catchUpPixels(cycle);
          }
          return { found, frame: painter?.frame };
        });
        assert.deepEqual(lazy, stepped);
      });
  });

describe("the VIC-II's registers", () => {
  it('read as 1 where they have no latch, and some cannot be written', () => {
    const { vic } = bench('pal', { 0x13: 9, 0x14: 9, 0x1e: 9, 0x1f: 9 });
    const found = range(0x30, 0x10).map((register) => vic.read(register, 0).toString(16));
    assert.equal(found.join(' '), `0 80 37 0 0 0 c0 0 1 70 f0 0 0 0 0 0 ${'f0 '.repeat(15)}${'ff '.repeat(17)}`.trim());
  });
});

describe('a VIC-II with no painter', () => {
  const work = (registers: Record<number, number>) => {
    const { vic, ram, at } = bench('pal', { 0x11: 0x1b, 0x16: 8, ...registers });
    const [graphics, sprites] = ['graphics', 'sprites'].map((part) => Reflect.get(vic.pipeline, part));
    const calls = [callsOf(vic.fetch, 'fetchCells'), callsOf(graphics, 'run'), callsOf(sprites, 'run')];
    const slowly = [callsOf(sprites, 'shift'), callsOf(vic.fetch, 'addressIn'), callsOf(graphics, 'shift')];
    ram.fill(0xff);
    vic.catchUp(at(200));
    return [...calls, ...slowly].map(({ length }) => length);
  };

  it('works out no pixel with no sprite about', () => assert.deepEqual(work({}), [0, 0, 0, 0, 0, 0]));

  it("takes whole rows, and graphics only in a sprite's 21 lines and within the border", () => {
    assert.deepEqual(work({ 0: 99, 1: 100, 0x15: 1 }), [21, 21, 22, 0, 0, 0]);
    assert.deepEqual(work({ 0: 99, 1: 10, 0x15: 1, 0x1d: 1 }).slice(1), [0, 22, 0, 0, 0]);
  });
});
