import assert from 'node:assert/strict';
import { screenRows } from '../../../core/petscii/screen';
import { textToPetscii } from '../../../core/petscii/text';
import {
  byteOfSymbol,
  petsciiOfScreenCode,
  petsciiToUnicode,
  screenCode,
  screenCodeToUnicode,
} from '../../../core/petscii/unicode';
import { hexOf } from '../../support/assembly';

describe('a screen code', () => {
  it("follows the manual's chart, in blocks of 32", () =>
    assert.equal(
      hexOf([0x01, 0x3f, 0x40, 0x61, 0x92, 0xa1, 0xc1, 0xe1, 0xfe, 0xff].map(screenCode)),
      '813f0041d26141617e5e',
    ));

  it('is printed by a byte that the keyboard has, reversed or not', () => {
    for (let code = 0; code < 256; code++) assert.equal(screenCode(petsciiOfScreenCode(code)), code & 0x7f);
    assert.equal(hexOf([0x41, 0x61].map(petsciiOfScreenCode)), 'c1a1');
  });

  it('looks like a character of Unicode, in either set', () => {
    const bytes = textToPetscii('@azAZ[\\]^_ ?{$a0}{$1f}{$80}~{cbm-b}');
    assert.deepEqual(
      [petsciiToUnicode(bytes), petsciiToUnicode(bytes, 'lower')],
      ['@AZ♠♦[£]↑← ? ··π▚', '@azAZ[£]↑← ? ··▒▚'],
    );
    assert.equal(screenCodeToUnicode(0x81), 'A');
  });

  it('is found again by its look, and among lookalikes is the usual one', () => {
    for (let byte = 0xa1; byte <= 0xdf; byte++)
      assert.equal(petsciiToUnicode([byteOfSymbol(petsciiToUnicode([byte]))!]), petsciiToUnicode([byte]));
    assert.equal(hexOf([...'─│▔▏▒▕└┐┌┘\u00a0'].map((symbol) => byteOfSymbol(symbol)!)), 'c0dda3a5a6a7adaeb0bda0');
  });
});

describe('a listing on the screen', () => {
  /** Each run as its colour and codes, with `/` between rows. */
  const shown = (...lines: string[]) =>
    screenRows(lines.map(textToPetscii)).map((rows) =>
      rows.map((runs) => runs.map(({ colour, codes }) => `${colour}:${hexOf(codes)}`).join(' ')).join('/'),
    );

  for (const [title, lines, wanted] of [
    ['keeps a colour from line to line', ['ab{red}c', 'd{clr}{blk}e'], ['14:0102 2:03', '2:04 0:05']],
    ['shows control codes between quotes', ['"{red}"{red}a'], ['14:229c22 2:01']],
    ['reverses until told not to', ['{rvon}a{rght}{rvof}b'], ['14:812002']],
    ['ends quotes and reverse at a return', ['{rvon}"{sret}{red}a{$0d}b'], ['14:a2/2:01/2:02']],
    ['deletes, even between quotes', ['a"b{del}c'], ['14:012203']],
    [
      'wraps after 40 columns',
      ['a'.repeat(39), 'a'.repeat(40), 'a'.repeat(41)],
      ['', '/', '/14:01'].map((rest, i) => `14:${'01'.repeat(i ? 40 : 39)}${rest}`),
    ],
  ] as [string, string[], string[]][])
    it(title, () => assert.deepEqual(shown(...lines), wanted));
});
