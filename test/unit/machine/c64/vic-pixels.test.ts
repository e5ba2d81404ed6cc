// What the VIC-II fetches in each cycle and which pixels collide, by the rules of Christian Bauer's article.
import assert from 'node:assert/strict';
import { TIMINGS, type VideoStandard } from '../../../../core/machine/c64/standards';
import { Painter } from '../../../../core/machine/c64/vic/painter';
import { Vic } from '../../../../core/machine/c64/vic/vic';
import { VideoMemory } from '../../../../core/machine/c64/vic/video-memory';
import { callsOf, range } from '../../../support/machine/watching';
import { randomFrom } from '../../../support/random';

/** The screen is at $0400 and the graphics are at $2000. */
function vicOn(ram: Uint8Array, registers: Record<number, number>, video: VideoStandard = 'pal') {
  const vic = new Vic(TIMINGS[video], new VideoMemory(ram, 0x10000));
  for (const [register, value] of Object.entries({ 0x11: 0x1b, 0x16: 8, 0x18: 0x18, ...registers }))
    vic.write(Number(register), value, 0);
  return vic;
}

describe("the VIC-II's first half of each cycle", () => {
  for (const [video, columns, firstPointer] of [
    ['pal', 63, 57],
    ['ntsc', 65, 58],
  ] as const)
    for (const [control, sprites] of [
      [0x1b, 0xff],
      [0x3b, 0x56],
      [0x5b, 0xa9],
      [0x4b, 0],
    ])
      it(`reads sprites, refreshes and graphics in their turns, on ${video} with $D011 = ${control}`, () => {
        const ram = new Uint8Array(0x11000);
        ram.set(range(40, 0x50), 0x400);
        ram.set(range(8, 13), 0x7f8);
        const vic = vicOn(
          ram,
          { 0x11: control, 0x15: sprites, ...Object.fromEntries(range(8).map((at) => [at * 2 + 1, 50])) },
          video,
        );
        const reads = callsOf(vic.memory, 'read');
        const wanted = Array(columns).fill(0x3fff);
        for (const at of range(5)) wanted[10 + at] = 0x3fff - ((53 * 5 + at) % 256);
        for (const cell of range(40)) {
          const address = control & 0x10 ? 0x2002 + (control & 0x20 ? cell : 0x50 + cell) * 8 : 0x3fff;
          wanted[15 + cell] = control & 0x40 ? address & ~0x600 : address;
        }
        for (const sprite of range(8)) {
          const column = firstPointer + sprite * 2;
          const row = column + 1 < columns ? 3 : 2;
          wanted[column % columns] = 0x7f8 + sprite;
          if ((sprites >> sprite) & 1) wanted[(column + 1) % columns] = (13 + sprite) * 64 + row * 3 + 1;
        }
        assert.deepEqual(
          range(columns, 53 * columns).map((cycle) => (vic.lastFetched(cycle), reads.at(-1)![0])),
          wanted,
        );
      });
});

describe('a sprite of a few pixels in the first line of the screen', () => {
  /** The X of each pixel that a row of 24 bits makes opaque. */
  const opaque = (bits: number, x: number, wide: number, pairs: number) =>
    range(24 << wide)
      .filter((at) => (pairs ? (bits >> (22 - ((at >> wide) & ~1))) & 3 : (bits >> (23 - (at >> wide))) & 1))
      .map((at) => x + at);

  for (const [title, control, control2] of [
    ['text', 0x1b, 8],
    ['multicolour text', 0x1b, 0x18],
    ['a bitmap', 0x3b, 0],
    ['a multicolour bitmap', 0x3b, 0x18],
  ] as const)
    it(`meets another, and the foreground of ${title}, and interrupts in the cycle after the first such pixel`, () => {
      const random = randomFrom(title);
      const ram = new Uint8Array(0x11000);
      const painter = new Painter(TIMINGS.pal);
      ram.set(range(40), 0x400);
      ram.set([13, 14], 0x7f8);
      for (let trial = 0; trial < 500; trial++) {
        const [scroll, wide, pairs, kind] = [random(8), random(4), random(4), random(2)];
        const near = [random(30), 290 + random(50), random(330)][trial % 3];
        const xs = [near, Math.min(339, Math.max(0, near + random(56) - 28))];
        const rows = xs.map(
          () => (1 << random(24)) | (kind && random(1 << 24) & random(1 << 24)) | (random(2) << (random(2) * 23)),
        );
        const cells = range(40).map((at) => (ram[0x2000 + at * 8] = random(256)));
        const colours = cells.map(() => random(16));
        rows.forEach((row, at) => ram.set([row >> 16, row >> 8, row], 0x340 + at * 64));
        const places = { 0: xs[0] & 255, 1: 50, 2: xs[1] & 255, 3: 50, 0x10: (xs[0] >> 8) | ((xs[1] >> 8) << 1) };
        const vic = vicOn(ram, {
          ...places,
          0x11: control,
          0x15: 3,
          0x16: control2 | scroll,
          0x1a: 2 << kind,
          0x1c: pairs,
          0x1d: wide,
        });
        vic.memory.colours.set(colours);
        vic.catchUp(50 * 63);
        if (trial % 5 === 0) vic.pipeline.painter = painter;
        for (let cycle = 51 * 63; cycle < 52 * 63; cycle += 1 + random(trial & 1 ? 6 : 99)) vic.catchUpPixels(cycle);
        const isForeground = (x: number) => {
          const [cell, bit] = [(x - 24 - scroll) >> 3, (x - 24 - scroll) & 7];
          const isPair = control2 & 0x10 && (control & 0x20 || colours[cell] & 8);
          return (cells[cell] >> (7 - (isPair ? bit & 6 : bit))) & 1;
        };
        // Sprite 0 is cut off for its next row at X = 355.
        const pixels = rows.map((row, at) => opaque(row, xs[at], (wide >> at) & 1, (pairs >> at) & 1));
        if (pixels.flat().some((x) => x >= 355)) continue;
        const [onGraphics, onOther] = [
          pixels.map((each) => each.filter(isForeground)),
          pixels[0].filter((x) => pixels[1].includes(x)),
        ];
        const first = Math.min(...(kind ? onOther : onGraphics.flat()));
        assert.deepEqual(
          [vic.peek(0x1f, 52 * 63), vic.peek(0x1e, 52 * 63), vic.interruptAt],
          [
            Math.sign(onGraphics[0].length) + 2 * Math.sign(onGraphics[1].length),
            3 * Math.sign(onOther.length),
            51 * 63 + 14 + Math.floor(first / 8),
          ],
          `trial ${trial}`,
        );
      }
    });
});
