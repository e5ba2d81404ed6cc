import assert from 'node:assert/strict';
import { readContents, type ContentKind } from '../../../core/contents';
import { likeness, looksMulticolour, unpackRuns } from '../../../core/contents/bitmaps';
import { RAW_KINDS } from '../../../core/contents/kinds';
import { hexOf } from '../../support/assembly';
import { pixelsAt, prg, repeated, seq, sizeOf } from '../../support/contents';
import { bytesOf } from '../../support/listings';

const pictureOf = (kind: ContentKind, bytes: ArrayLike<number>) => readContents(seq(bytes), { kind }).picture!;

describe('a sheet of graphics', () => {
  for (const [kind, sizes] of [
    [
      'bitmap',
      { 0: '320x8', 320: '320x8', 321: '320x16', 8001: '320x200', 8192: '320x200', 8193: '320x208', 66000: '320x1640' },
    ],
    ['charset', { 0: '256x8', 256: '256x8', 257: '256x16', 65537: '256x2048' }],
    ['sprites', { 0: '24x21', 64: '24x21', 65: '50x21', 512: '206x21', 513: '206x44', 65537: '206x2942' }],
  ] as const)
    it(`grows with its bytes, up to 64 KB: ${kind}`, () =>
      assert.deepEqual(
        Object.keys(sizes).map((length) => sizeOf(pictureOf(kind, new Uint8Array(Number(length))))),
        Object.values(sizes),
      ));

  for (const kind of ['bitmap', 'charset', 'sprites'] as const)
    it(`has two colours or four, and is black where its bytes end: ${kind}`, () =>
      assert.deepEqual(
        [kind, `multicolour-${kind}` as const]
          .map((each) => pictureOf(each, [0x1b]))
          .flatMap((picture) => [pixelsAt(picture, 0, 0, 16), pixelsAt(picture, 0, 1)]),
        ['0001101100000000', '00000000', '00bbff1100000000', '00000000'],
      ));

  it('has each last byte in its corner, and leaves out the spare byte of a sprite', () => {
    const last = (kind: ContentKind, length: number, x: number, y: number) =>
      pixelsAt(pictureOf(kind, repeated(length, 0x81)), x, y, 9);
    assert.deepEqual(
      [
        last('bitmap', 8000, 312, 199),
        last('charset', 16, 8, 7),
        last('sprites', 576, 16, 43),
        last('sprites', 576, 0, 21),
        last('sprites', 576, 26, 23),
      ],
      ['10000001', '100000010', '100000016', '666666666', '666666666'],
    );
  });

  it('draws nothing beyond its last character, and each sprite in its own column', () => {
    assert.equal(pixelsAt(pictureOf('charset', repeated(257, 0xff)), 0, 8, 16), '1111111100000000');
    assert.equal(pixelsAt(pictureOf('charset', [...repeated(8, 0), 0xf0]), 8, 0), '11110000');
    assert.equal(pixelsAt(pictureOf('sprites', repeated(65, 0xff)), 22, 0, 14), '11661111111100');
  });

  it('can be made of any bytes', () => {
    for (const kind of RAW_KINDS) assert.equal(readContents(seq([1, 2, 3]), { kind }).kind, kind);
  });
});

describe('a painted picture', () => {
  it('that lacks its colours is white and grey on black', () =>
    assert.deepEqual(
      [pixelsAt(pictureOf('koala', [0x1b]), 0, 0), pixelsAt(pictureOf('art-studio', [0x1b]), 0, 0)],
      ['001100cc', '00011011'],
    ));

  it("is unpacked if it is Doodle's and its name says so", () => {
    const runs = [0xfe, 0x25, 0, ...repeated(9, 0xfe, 0, 0), 0xc1, ...repeated(96, 0xfe, 0, 250)];
    const { kind, picture } = readContents(prg(0x5c00, runs, 'jjx'));
    assert.deepEqual([kind, pixelsAt(picture!, 0, 0)], ['doodle', '22555552']);
  });

  it('has runs of up to 256 bytes, and is unpacked only as far as is needed', () =>
    assert.deepEqual(
      [
        unpackRuns(bytesOf('01 fe0203 04'), 99),
        unpackRuns(bytesOf('01 02 03'), 2),
        unpackRuns(bytesOf('01 fe0200 03'), 2),
      ].map(hexOf),
      ['0102020204', '0102', `01${'02'.repeat(256)}`],
    ));
});

describe('the look of bytes', () => {
  it('has a likeness, which is the share of equal bits among at least eight pairs that are not blank', () =>
    assert.deepEqual(
      [
        repeated(9, 1),
        repeated(8, 1),
        repeated(99, 0),
        repeated(99, 255),
        repeated(9, 0, 3),
        repeated(9, 255, 0x7f),
      ].map((bytes) => likeness(bytes, 1)),
      [1, 0, 0, 0, 0.75, 0.875],
    ));

  it('leaves out only the pairs that are both blank', () =>
    assert.equal(likeness(bytesOf('0000 0101 0101 0101 0101'), 1), 63 / 64));

  it('is multicolour if bits two apart are more alike than neighbours', () =>
    assert.deepEqual(
      [[0x55], [0x00], [0x33], [0x01], [0x80], [0x40], [0x20], [0x02], [0x55, 0x33, 0x33]].map((bytes) =>
        looksMulticolour(Uint8Array.from(bytes)),
      ),
      [true, false, false, false, false, false, false, true, false],
    ));
});
