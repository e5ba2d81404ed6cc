// The glyphs are held to the characters of Unicode that stand for them, and to each other.
import assert from 'node:assert/strict';
import { glyph } from '../../../core/petscii/glyphs/glyphs';
import { screenCodeToUnicode, type Charset } from '../../../core/petscii/unicode';
import { hexOf } from '../../support/assembly';

type Pixels = (x: number, y: number) => unknown;
const EIGHT = [0, 1, 2, 3, 4, 5, 6, 7];
const of =
  (code: number, charset: Charset = 'upper'): Pixels =>
  (x, y) =>
    glyph(code, charset)[y] & (0x80 >> x);
const drawn = (pixels: Pixels) => EIGHT.map((y) => EIGHT.map((x) => (pixels(x, y) ? '#' : '.')).join(''));
const assertIs = (code: number, pixels: Pixels, charset?: Charset) =>
  assert.deepEqual(drawn(of(code, charset)), drawn(pixels), code.toString(16));
const codeOf = (symbol: string) =>
  Array.from({ length: 128 }, (_, code) => screenCodeToUnicode(code)).lastIndexOf(symbol);
const mirrored =
  (pixels: Pixels): Pixels =>
  (x, y) =>
    pixels(7 - x, y);
const flipped =
  (pixels: Pixels): Pixels =>
  (x, y) =>
    pixels(x, 7 - y);
const turned =
  (pixels: Pixels): Pixels =>
  (x, y) =>
    pixels(y, x);
const middle = (at: number) => at === 3 || at === 4;

describe('the graphic characters', () => {
  it('slide a bar through the cell, a pixel at a time', () => {
    [0x77, 0x45, 0x44, 0x43, 0x46, 0x52, 0x6f].forEach((code, top) =>
      assertIs(code, (_, y) => y === top || y === top + 1),
    );
    [0x65, 0x54, 0x47, 0x42, 0x48, 0x59, 0x67].forEach((code, left) =>
      assertIs(code, (x) => x === left || x === left + 1),
    );
    for (const [code, twin] of [
      [0x40, 0x43],
      [0x5d, 0x42],
      [0x74, 0x65],
      [0x6a, 0x67],
    ])
      assertIs(code, of(twin));
  });

  it('grow from each edge', () => {
    [0x64, 0x6f, 0x79, 0x62].forEach((code, more) => assertIs(code, (_, y) => y >= 7 - more));
    for (const [code, below] of [
      [0x63, 0x64],
      [0x78, 0x79],
    ])
      assertIs(code, flipped(of(below)));
    for (const [code, lying] of [
      [0x75, 0x78],
      [0x76, 0x79],
    ])
      assertIs(code, turned(of(lying)));
  });

  it('fill the quarters that Unicode says', () => {
    for (const [symbol, quarters] of Object.entries({
      '▘': '0',
      '▝': '1',
      '▖': '2',
      '▗': '3',
      '▌': '02',
      '▚': '03',
      '\u00a0': '',
    }))
      assertIs(codeOf(symbol), (x, y) => quarters.includes(`${(x >> 2) + 2 * (y >> 2)}`));
  });

  it('draw boxes with the arms that Unicode says', () => {
    const boxes = { '├': 'nse', '┤': 'nsw', '┬': 'sew', '┴': 'new', '┼': 'nsew', '┌': 'se', '┐': 'sw', '└': 'ne' };
    for (const [code, arms] of [
      ...Object.entries(boxes).map(([symbol, arms]) => [codeOf(symbol), arms] as const),
      [0x7d, 'nw'] as const,
    ])
      assertIs(
        code,
        (x, y) =>
          (middle(x) && (middle(y) || arms.includes(y < 3 ? 'n' : 's'))) ||
          (middle(y) && arms.includes(x < 3 ? 'w' : 'e')),
      );
  });

  it('have four corners of each kind', () => {
    assertIs(0x4f, (x, y) => x < 2 || y < 2);
    assertIs(codeOf('╯'), (x, y) => Math.abs(Math.hypot(x + 0.5, y + 0.5) - 4) <= 1);
    for (const [first, right, below, across] of [[0x4f, 0x50, 0x4c, 0x7a], [...'╯╰╮╭'].map(codeOf)]) {
      assertIs(right, mirrored(of(first)));
      assertIs(below, flipped(of(first)));
      assertIs(across, mirrored(of(below)));
    }
  });

  it('have diagonals, triangles and circles', () => {
    assertIs(codeOf('╲'), (x, y) => [-1, 0, 1].includes(x - y));
    assertIs(codeOf('╱'), mirrored(of(codeOf('╲'))));
    assertIs(codeOf('╳'), (x, y) => of(codeOf('╲'))(x, y) || of(codeOf('╱'))(x, y));
    assertIs(codeOf('◥'), (x, y) => y <= x);
    assertIs(codeOf('◤'), mirrored(of(codeOf('◥'))));
    assert.deepEqual(
      [...'●○'].map((symbol) => hexOf(glyph(codeOf(symbol), 'upper'))),
      ['003c7e7e7e7e3c00', '003c664242663c00'],
    );
  });

  it('have chequers, and in the lower case set stripes', () => {
    assertIs(0x66, (x, y) => ((x >> 1) + (y >> 1)) % 2 === 0);
    assertIs(0x5c, (x, y) => x < 4 && of(0x66)(x, y));
    assertIs(0x68, (x, y) => y >= 4 && of(0x66)(x, y));
    assertIs(0x5e, of(0xe6), 'lower');
    assertIs(0x5f, (x, y) => (x - y + 8) % 4 < 2, 'lower');
    assertIs(0x69, (x, y) => (x + y) % 4 < 2, 'lower');
  });
});

describe('the lettering', () => {
  it('has a picture of its own for each character, and the same one in both sets', () => {
    const pictures = new Map<string, string>();
    for (const charset of ['upper', 'lower'] as const)
      for (let code = 0; code < 128; code++) {
        const [symbol, picture] = [screenCodeToUnicode(code, charset), hexOf(glyph(code, charset))];
        if (code >= 0x40 && !/[A-Z♠♥♣♦π✓]/.test(symbol)) continue;
        assert.equal(pictures.get(symbol) ?? picture, picture, symbol);
        pictures.set(symbol, picture);
      }
    assert.deepEqual([pictures.size, new Set(pictures.values()).size, pictures.get(' ')], [96, 96, '00'.repeat(8)]);
  });

  it('stands upright in the left seven columns', () =>
    assert.deepEqual(drawn(of(20)), ['.######.', '.######.', ...Array(5).fill('...##...'), '........']));

  it('shares the other graphics between the sets', () => {
    const codes = Array.from({ length: 37 }, (_, i) => 0x5b + i).concat(0x40);
    assert.deepEqual(
      codes.filter((code) => hexOf(glyph(code, 'upper')) !== hexOf(glyph(code, 'lower'))),
      [0x5e, 0x5f, 0x69, 0x7a],
    );
  });
});
