import assert from 'node:assert/strict';
import { TIMINGS } from '../../../../core/machine/c64/standards';
import { frameAsPng, Painter, sourceOf } from '../../../../core/machine/c64/vic/painter';
import { C64_PALETTE } from '../../../../core/palette';
import { encodePng } from '../../../../core/png';
import { range } from '../../../support/machine/watching';

const CLOSED = { opensAt: 520, closesAt: 520 };
const OPEN = { opensAt: 0, closesAt: 520 };
const registersWith = (border: number) => new Uint8Array(0x40).fill(0xf0 | border, 0x20, 0x21).fill(0xf7, 0x2e);

/** Each colour and how many pixels in a row have it. */
function runsOf(pixels: Uint8Array) {
  const starts = [...pixels.keys()].filter((at) => pixels[at] !== pixels[at - 1]);
  return starts.map((start, at) => [pixels[start], (starts[at + 1] ?? pixels.length) - start]);
}

function painted(lines: number, painter = new Painter(TIMINGS.pal)) {
  painter.resume(registersWith(3), 0);
  for (const line of range(lines)) painter.endLine(line % 312, CLOSED);
  return painter;
}

describe('the painter', () => {
  it('is black until it has been through the last visible line', () => {
    assert.deepEqual(
      [287, 288, 599, 600].map((lines) => [painted(lines).frames, ...runsOf(painted(lines).frame.pixels).flat()]),
      [0, 1, 1, 2].map((frames) => [frames, frames && 3, 384 * 272]),
    );
  });

  it('does not count a frame that it began in the middle of', () => {
    const frames = (first: number) => {
      const painter = new Painter(TIMINGS.pal);
      for (const line of range(312 - first, first)) painter.endLine(line, CLOSED);
      return painter.frames;
    };
    assert.deepEqual([15, 16].map(frames), [1, 0]);
  });

  it('goes on where it left off, and starts afresh anywhere else', () => {
    for (const [lineStart, frames, colours] of [
      [100 * 63, 1, [3, 9, 3, 5]],
      [101 * 63, 0, [3, 4, 7]],
    ] as const) {
      const painter = painted(100);
      painter.setColour(200, 0x20, 0xf5);
      painter.putSprite(150, 9);
      painter.graphics.fill(sourceOf(0x20)).fill(sourceOf(0x2e), 300);
      painter.resume(registersWith(4), lineStart);
      const shown = painter.frameSoFar(100, frames ? 250 : 350, OPEN).pixels;
      assert.deepEqual(
        runsOf(shown).map(([colour]) => colour),
        [...colours, 0],
      );
      for (const line of range(200, 100)) painter.endLine(line, CLOSED);
      assert.equal(painter.frames, frames);
    }
  });

  it('shows the frame in hand up to the beam, and the last one after it', () => {
    const painter = painted(312);
    painter.setColour(0, 0x20, 8);
    for (const line of range(20)) painter.endLine(line, CLOSED);
    const drawn = (line: number, pixel: number) => runsOf(painter.frameSoFar(line, pixel, CLOSED).pixels)[0];
    assert.deepEqual(
      [drawn(20, 50), drawn(20, 97), drawn(20, 500), drawn(288, 200), drawn(15, 200)],
      [
        [8, 384 * 4],
        [8, 384 * 4 + 1],
        [8, 384 * 5],
        [3, 384 * 272],
        [3, 384 * 272],
      ],
    );
  });

  it("leaves a line's changes of colour to their places, however often it is looked at", () => {
    const painter = painted(16);
    painter.setColour(106, 0x20, 1);
    for (let look = 0; look < 2; look++)
      assert.deepEqual(
        runsOf(painter.frameSoFar(16, 126, CLOSED).pixels)
          .slice(0, 2)
          .flat(),
        [3, 10, 1, 20],
      );
  });

  it("makes a PNG in the C64's colours, small unless it is hurried", () => {
    const frame = { width: 64, height: 64, pixels: Uint8Array.from(range(4096), (at) => ((at * at) >> 7) & 15) };
    const wanted = (quickly: boolean) => encodePng({ ...frame, palette: C64_PALETTE }, quickly);
    assert.deepEqual([frameAsPng(frame), frameAsPng(frame, true)], [wanted(false), wanted(true)]);
  });
});
