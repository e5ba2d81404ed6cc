// GEOS's documents, built byte by byte from the descriptions of their formats.
import assert from 'node:assert/strict';
import { importFiles } from '../../../core';
import { guessKind, readContents } from '../../../core/contents';
import { documentText, fontSheet, geoPaintPicture, scrapSheet, type GeosDocument } from '../../../core/contents/geos';
import { pixelsAt, repeated, seq, sizeOf } from '../../support/contents';
import { cvt } from '../../support/disk/samples';

type Records = ArrayLike<number>[];
const documentOf = (records: Records, className = ''): GeosDocument => ({
  name: '',
  className,
  isFont: false,
  records: records.map((each) => Uint8Array.from(each)),
});
const empty = (count: number): Records => Array(count).fill([]);
const ascii = (text: string) => [...Buffer.from(text, 'latin1')];
const word = (value: number) => [value & 0xff, value >> 8];

/** A file whose records have a block each. */
function fileOf(className: string, records: Records, name = 'Doc', type = 7) {
  const bytes = cvt(
    name,
    records.map(({ length }) => length),
  );
  bytes[22] = type;
  bytes.fill(0, 329, 349).set(ascii(className), 329);
  records.filter(({ length }) => length).forEach((record, i) => bytes.set(record, 762 + 254 * i));
  return importFiles('a.cvt', bytes)[0];
}

describe('a GEOS file', () => {
  const SCRAP = [1, 1, 0, 1, 0xf0];

  it('is known by its class, or as a photo scrap by its name', () =>
    assert.deepEqual(
      [
        fileOf('Text  Scrap', [[1]]),
        fileOf('Notes', [[1]]),
        fileOf('', [[1]], 'Photo Scrap'),
        fileOf('Other', [[1]]),
        { ...seq([1]), geos: true },
      ].map(guessKind),
      ['geowrite', 'geowrite', 'photo-scrap', 'hex', 'hex'],
    ));

  it('of geoWrite has its pictures from record 64 on', () => {
    const records = [...empty(63), SCRAP, SCRAP];
    assert.deepEqual(
      ['Write Image V2.1', 'Notes'].map((name) => sizeOf(readContents(fileOf(name, records)).picture)),
      ['8x1', undefined],
    );
  });

  it('says what it lacks', () => {
    assert.throws(() => readContents(fileOf('Photo album', [[0]])), { message: 'It holds no photo scrap.' });
    assert.throws(() => readContents(fileOf('', [[0]], 'A', 8)), { message: 'It holds no font.' });
  });

  it('has points only if it is a font', () => {
    assert.equal(readContents(fileOf('Photo album', [SCRAP])).facts, undefined);
    assert.deepEqual(readContents(fileOf('', [[], [0], [0, 1, 0, 1, 0, 0, 0, 0]], 'A', 8)).facts, [['Points', '1, 2']]);
  });
});

describe('a geoPaint picture', () => {
  const painted = (...records: Records) => geoPaintPicture(documentOf(records));
  const column = (record: number[], cell: number) =>
    [0, 1, 2, 3, 4, 5, 6, 7].map((y) => pixelsAt(painted(record), cell * 8, y, 1)).join('');

  it('is as high as its last strip, of 45', () =>
    assert.deepEqual([painted(), painted([1], [1], []), painted(...empty(44), [1], [1])].map(sizeOf), [
      '640x16',
      '640x32',
      '640x720',
    ]));

  it('is dark grey on light grey without colours, and ends at a zero', () =>
    assert.equal(column([1, 0x80, 0, 1, 0x80], 0), 'bfffffff'));

  it('has codes for up to 63 bytes, 63 cells and 127 repeats', () => {
    assert.equal(column([0x3f, ...repeated(63, 0x80)], 7), 'bbbbbbbf');
    assert.equal(column([0x40, ...repeated(8, 0x80), 0x80, 0x80, 0x82, 0x80], 0), 'bbffffff');
    assert.deepEqual(
      [62, 63].map((cell) => column([0x7f, ...repeated(8, 0x80, 0)], cell)),
      ['bfbfbfbf', 'ffffffff'],
    );
  });

  it('has its last cell at the bottom right, in the last colour', () => {
    const picture = painted([...repeated(20, 0xff, 0), 0x89, 0, 1, 0xf0, 0xff, 0, 0xa8, 0, 1, 0x25], []);
    assert.deepEqual(
      [pixelsAt(picture, 632, 15), pixelsAt(painted([...repeated(30, 0xff, 0x11)], [], [1, 0]), 0, 16)],
      ['22225555', 'ffffffff'],
    );
  });
});

describe('a photo scrap', () => {
  const sheet = (...records: Records) => scrapSheet(documentOf(records));

  it('is up to 640 by 720', () =>
    assert.deepEqual(
      [
        [80, ...word(720), 0],
        [81, 1, 0, 0],
        [1, ...word(721), 0],
        [0, 1, 0, 0],
        [1, 0, 0, 0],
        [1, 1, 0],
        [1, 1, 0, 0],
      ].map((scrap) => sizeOf(sheet(scrap))),
      ['640x720', undefined, undefined, undefined, undefined, undefined, '8x1'],
    ));

  for (const [title, packed, black] of [
    ['127 repeats', [127, 0xff], 127],
    ['no plain bytes', [128, 2, 0xff], 2],
    ['91 plain bytes', [219, ...repeated(91, 0xff)], 91],
    ['an empty pattern', [220, 9, 2, 0xff], 2],
    ['a pattern', [222, 3, 2, 0xff, 1, 0xff], 7],
    ['no pattern within a pattern', [223, 2, 222, 0xff, 0xff], 4],
  ] as const)
    it(`is unpacked from ${title}`, () =>
      assert.equal(pixelsAt(sheet([1, 200, 0, ...packed])!, 0, 0, 1600), '0'.repeat(black * 8).padEnd(1600, '1')));

  it('may have a colour for each cell', () => {
    const picture = sheet([2, 9, 0, 18, 0xf0, 1, 0x23, 1, 0x45, 1, 0x67, 1, 0x89])!;
    assert.deepEqual(
      [7, 8].map((y) => pixelsAt(picture, 0, y, 16)),
      ['2222333344445555', '6666777788889999'],
    );
  });

  it('stands below the one before it, on white', () => {
    const picture = sheet([1, 2, 0, 2, 0xff], [], [2, 1, 0, 2, 0xf0])!;
    assert.deepEqual(
      [sizeOf(picture), ...[1, 2, 9, 10].map((y) => pixelsAt(picture, 0, y, 16))],
      ['16x11', '0000000011111111', '1'.repeat(16), '1'.repeat(16), '0000111100001111'],
    );
  });

  it('is left out once the sheet is 8,000 high', () => {
    const heights = (last: number) =>
      sheet(...[...Array(11).fill(700), last, 1].map((height) => [1, ...word(height), 0]))!.height;
    assert.deepEqual([heights(211), heights(212)], [8008, 8000]);
  });
});

describe('a GEOS font', () => {
  /** The characters that follow those with these edges have no width. */
  const font = (rowBytes: number, height: number, edges: number[], bitmap: ArrayLike<number>) => [
    ...[0, ...word(rowBytes), height, ...word(8), ...word(202)],
    ...Array.from({ length: 97 }, (_, i) => word(edges[Math.min(i, edges.length - 1)])).flat(),
    ...Array.from(bitmap),
  ];
  const sheet = (record: number[]) => fontSheet(documentOf([record]));

  it('needs a size, and all but the last row of its picture', () =>
    assert.deepEqual(
      [
        font(0, 1, [0], []),
        font(1, 0, [0], []),
        font(2, 3, [0], [0, 0, 0]),
        font(2, 3, [0], [0, 0, 0, 0]),
        [0, 1, 0, 1, 0, 0, 0],
      ].map((each) => sizeOf(sheet(each))),
      [undefined, undefined, undefined, '1x3', undefined],
    ));

  it('has its characters side by side, as far as its rows go', () => {
    const picture = sheet(font(2, 2, [4, 10, 9, 99], [0x0c, 0x41, 0x01, 0x80]))!;
    assert.deepEqual(
      [sizeOf(picture), pixelsAt(picture, 0, 0, 13), pixelsAt(picture, 0, 1, 13)],
      ['13x2', '0011100111110', '1110011111111'],
    );
  });

  it('has 96 of them', () =>
    assert.equal(
      sizeOf(
        sheet(
          font(
            13,
            1,
            Array.from({ length: 97 }, (_, i) => i),
            repeated(13, 0xff),
          ),
        ),
      ),
      '96x1',
    ));

  it('wraps them at 640 pixels, and leaves out a wider one', () => {
    const wide = (...edges: number[]) => sheet(font(200, 2, edges, repeated(400, 0xff)))!;
    assert.deepEqual([wide(0, 640), wide(0, 641, 643), wide(0, 600, 640), wide(0, 600, 641)].map(sizeOf), [
      '640x2',
      '2x2',
      '640x2',
      '640x4',
    ]);
    assert.deepEqual(
      [pixelsAt(wide(0, 600, 641), 598, 1, 4), pixelsAt(wide(0, 600, 641), 0, 3, 43)],
      ['0011', `${'0'.repeat(41)}11`],
    );
  });
});

describe('a GEOS text', () => {
  for (const [className, records, text] of [
    ['Write Image V2.1', [ascii('\x1f ~\x7f\t\x0c\x10abcde\x17abcf\r')], ' ~\t\n[picture]ef\n'],
    ['Write Image V2.1', [ascii(`\x11${'r'.repeat(26)}a`), ...empty(59), ascii('b'), ascii('header')], 'ab\n'],
    ['Write Image V1.1', [ascii(`${'r'.repeat(20)}a`)], 'a\n'],
    ['Text  Scrap V2.0', [ascii('..a'), [], ascii('..b\r')], 'a\nb\n'],
    ['Notes V1.0', [ascii('a'), ascii('\rb')], 'a\n\nb\n'],
  ] as [string, Records, string][])
    it(`of ${className} is ${JSON.stringify(text)}`, () =>
      assert.equal(documentText(documentOf(records, className)), text));
});
