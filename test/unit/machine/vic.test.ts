// The VIC-II alone. Positions and timings are those of the Programmer's Reference Guide and Christian Bauer's article.
import assert from 'node:assert/strict';
import { TIMINGS, type VideoStandard } from '../../../core/machine/c64/standards';
import { Painter } from '../../../core/machine/c64/vic/painter';
import { Vic } from '../../../core/machine/c64/vic/vic';
import { VideoMemory } from '../../../core/machine/c64/vic/video-memory';
import { randomFrom } from '../../support/random';

const SCREEN = 0x400;
const GRAPHICS = 0x2000;

/** A screen at $0400, graphics at $2000, and sprites that are all the block at $0340. Colours: border 14, backgrounds 6 to 9. */
function bench(registers: Record<number, number> = {}, video: VideoStandard = 'pal', paints = true) {
  const timing = TIMINGS[video];
  const ram = new Uint8Array(0x11000);
  const vic = new Vic(timing, new VideoMemory(ram, 0x10000));
  const painter = new Painter(timing);
  const frame = timing.lines * timing.cyclesPerLine;
  const at = (line: number, column = 0, frames = 0) => frames * frame + line * timing.cyclesPerLine + column;
  vic.pipeline.painter = paints ? painter : undefined;
  ram.fill(13, SCREEN + 0x3f8, SCREEN + 0x400);
  const all = { 0x11: 0x1b, 0x16: 8, 0x18: 0x18, 0x20: 14, 0x21: 6, 0x22: 7, 0x23: 8, 0x24: 9, ...registers };
  for (const [register, value] of Object.entries(all)) vic.write(Number(register), value, 0);
  /** Pixels of the first frame in hexadecimal, from a sprite's X in a raster line. */
  const row = (x: number, line: number, count = 8) => {
    vic.catchUp(at(20, 0, 1));
    const start = painter.rowOf(line) * 384 + x + 8;
    return Array.from(painter.frame.pixels.subarray(start, start + count), (pixel) => pixel.toString(16)).join('');
  };
  return { vic, ram, at, row, painter };
}

describe('the VIC-II', () => {
  for (const [title, control, control2, address, wanted] of [
    ['text', 0x1b, 0x08, 0x41 * 8, '666dd6dd'],
    ['multicolour text', 0x1b, 0x18, 0x41 * 8, '66778855'],
    ['extended colour', 0x5b, 0x08, 8, '777dd7dd'],
    ['a bitmap', 0x3b, 0x08, 0, '11144144'],
    ['a multicolour bitmap', 0x3b, 0x18, 0, '664411dd'],
    ['an illegal mode', 0x7b, 0x08, 0, '00000000'],
    ['scrolled text', 0x1b, 0x0b, 0x41 * 8, '666666dd'],
  ] as const)
    it(`draws ${title}`, () => {
      const { vic, ram, row } = bench({ 0x11: control, 0x16: control2 });
      [ram[SCREEN], vic.memory.colours[0], ram[GRAPHICS + address + 2]] = [0x41, 13, 0b00011011];
      assert.equal(row(24, 53), wanted);
    });

  for (const [video, height, top] of [
    ['pal', 272, 35],
    ['ntsc', 247, 23],
  ] as const)
    it(`has its window where VICE's screenshots do, on ${video}`, () => {
      const { row, painter } = bench({}, video);
      assert.deepEqual([row(22, 51, 4), row(342, 250, 4), row(24, 50, 1), row(24, 251, 1)], ['ee66', '66ee', 'e', 'e']);
      assert.deepEqual(
        [painter.frame.width, painter.frame.height, painter.frame.pixels.indexOf(6)],
        [384, height, top * 384 + 32],
      );
    });

  it('narrows its window to 38 columns and 24 rows', () => {
    const { row } = bench({ 0x11: 0x13, 0x16: 0 });
    assert.deepEqual([row(29, 55, 4), row(333, 246, 4), row(40, 54, 1), row(40, 247, 1)], ['ee66', '66ee', 'e', 'e']);
  });

  it('opens its borders when an edge is moved past the beam, and shows the idle byte there', () => {
    const { vic, ram, at, row } = bench();
    ram[0x3fff] = 0xc0;
    vic.write(0x16, 0, at(100, 55));
    vic.write(0x16, 8, at(100, 60));
    vic.write(0x11, 0x13, at(249));
    assert.deepEqual([row(350, 99, 1), row(350, 100, 1), row(10, 101, 1), row(24, 260, 4)], ['e', '6', '6', '0066']);
  });

  it('changes a colour and the bank in the middle of a line', () => {
    const { vic, ram, at, row } = bench({ 0x11: 0x3b });
    ram.fill(0x21, SCREEN, SCREEN + 1000).fill(0xff, 0x4000 + GRAPHICS, 0x8000);
    vic.write(0x20, 2, at(30, 30));
    vic.catchUp(at(53, 29));
    vic.memory.bank = 0x4000;
    assert.deepEqual([row(135, 30, 4), row(142, 53, 4)], ['ee22', '1122']);
  });

  it('draws sprites plain, wide, tall and in multicolour, from the line after their Y', () => {
    const { ram, row } = bench({
      0: 40,
      1: 60,
      2: 100,
      3: 60,
      4: 4,
      5: 60,
      0x10: 4,
      0x15: 7,
      0x17: 2,
      0x1d: 2,
      0x1c: 4,
      0x25: 10,
      0x26: 11,
      0x27: 1,
      0x28: 2,
      0x29: 3,
    });
    ram[0x340] = ram[0x340 + 60] = 0b01101100;
    assert.deepEqual(
      [row(40, 60), row(40, 61), row(40, 62), row(40, 81), row(40, 82)],
      ['66666666', '61161166', '66666666', '61161166', '66666666'],
    );
    assert.deepEqual([row(100, 62, 12), row(100, 102, 4), row(260, 61)], ['662222662222', '6622', 'aa33bb66']);
  });

  it('puts the lowest sprite in front, which hides the others even where it is behind the graphics', () => {
    const { vic, ram, row } = bench({ 0: 24, 1: 50, 2: 26, 3: 50, 0x15: 3, 0x1b: 1, 0x27: 1, 0x28: 2 });
    [ram[0x340], ram[GRAPHICS], vic.memory.colours[0]] = [0xf0, 0b01101001, 5];
    assert.equal(row(24, 51), '15512265');
  });

  for (const paints of [true, false])
    it(`finds collisions ${paints ? 'while' : 'though nobody'} paints, interrupts once, and forgets when it is read`, () => {
      const { vic, ram, at } = bench(
        { 0: 100, 1: 60, 2: 107, 3: 60, 4: 115, 5: 60, 6: 24, 7: 50, 0x15: 15, 0x1a: 4 },
        'pal',
        paints,
      );
      [ram[0x340], ram[SCREEN], ram[GRAPHICS + 8]] = [0xff, 1, 0x01];
      assert.deepEqual([vic.read(0x1e, at(60, 40)), vic.read(0x19, at(60, 50)) & 0x86], [0, 2]);
      assert.deepEqual(
        [vic.read(0x19, at(62)) & 0x86, vic.read(0x1e, at(63)), vic.read(0x1f, at(64)), vic.read(0x1f, at(65))],
        [0x86, 3, 8, 0],
      );
    });

  it('finds the same collisions with and without a painter, whatever is written when', () => {
    const reads = [true, false].map((paints) => {
      const random = randomFrom('collisions');
      const { vic, ram } = bench({ 0x15: 0xff }, 'pal', paints);
      for (let address = 2; address < 0x4000; address++) ram[address] = random(256) & random(256) & random(256);
      const found: number[] = [];
      for (let cycle = 1; cycle < 200_000; cycle += 4 + random(40)) {
        const register = random(0x20);
        if (register >= 0x1e) found.push(vic.read(register, cycle));
        else
          vic.write(
            register,
            register === 0x11
              ? random(256) | 0x10
              : register < 16 && register & 1
                ? (vic.line + random(3)) & 255
                : random(256),
            cycle,
          );
      }
      return found;
    });
    assert.ok(new Set(reads[0]).size > 50);
    assert.deepEqual(reads[1], reads[0]);
  });

  it('takes the bus for 43 cycles of a bad line, and for 5 and then 2 more for each sprite', () => {
    const { vic, at } = bench({ 1: 60, 3: 60, 0x15: 3 });
    const held = (line: number, column: number) => vic.busFreeAt(at(line, column)) - at(line, column);
    assert.deepEqual(
      [held(51, 10), held(51, 11), held(52, 11), held(60, 53), held(60, 54), held(81, 54)],
      [0, 43, 0, 0, 7, 0],
    );
  });

  it('interrupts at its raster line, and latches the light pen once a frame', () => {
    const { vic, at } = bench({ 0x11: 0x9b, 0x12: 4, 0x1a: 1, 0x19: 15 });
    vic.write(0x19, 15, 2);
    assert.equal(vic.nextInterrupt(), at(260));
    for (const line of [100, 120]) [true, false].forEach((low) => vic.setPen(low, at(line, low ? 29 : 40)));
    assert.deepEqual(
      [0x13, 0x14, 0x19, 0x12, 0x11].map((register) => vic.read(register, at(260))),
      [70, 100, 0xf9, 4, 0x9b],
    );
  });
});
