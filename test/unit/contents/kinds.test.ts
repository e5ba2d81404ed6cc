// The guess at what a file is, on both sides of each of its limits.
import assert from 'node:assert/strict';
import { concatBytes } from '../../../core/bytes';
import { CONTENT_KINDS, guessKind, looseFile, type ContentKind, type Viewable } from '../../../core/contents';
import { tokenize } from '../../../core/basic';
import { prg, repeated, seq } from '../../support/contents';
import { cvt } from '../../support/disk/samples';

/** Bytes that look like nothing. */
const noise = (length: number) => repeated(length, 0x0f, 0xf0);
/** Bytes that look like graphics. */
const smooth = (length: number) => repeated(length, 0x18);
const counts = (...parts: [count: number, byte: number][]) =>
  concatBytes(parts.map(([count, byte]) => repeated(count, byte)));

function itGuesses(title: string, kind: ContentKind, is: Viewable[], isNot: Viewable[]) {
  it(title, () =>
    assert.deepEqual(
      [...is, ...isNot].map((file) => guessKind(file) === kind),
      [...is.map(() => true), ...isNot.map(() => false)],
    ),
  );
}

describe('a picture is known', () => {
  const sized = (address: number, lengths: number[], name?: string, bytes = noise) =>
    lengths.map((length) => prg(address, bytes(length), name));
  /** Unpacks to so many bytes. */
  const packed = (length: number) => [...repeated(3 * Math.floor(length / 250), 0xfe, 0, 250), ...noise(length % 250)];

  itGuesses(
    "as Koala's by its size, which may be padded at $6000, or by its name",
    'koala',
    [
      ...sized(0x4400, [10000, 10005]),
      ...sized(0x6000, [10158]),
      ...sized(0x4400, [9001], '{$81}pic'),
      prg(0x6000, packed(10000), 'GGx'),
    ],
    [
      ...sized(0x4400, [9999, 10006]),
      ...sized(0x6000, [10159]),
      ...sized(0x4400, [9000], '{$81}pic'),
      prg(0x6000, packed(9999), 'ggx'),
      prg(0x6000, packed(10000), 'xgg'),
      ...sized(0x4400, [10200], 'gg'),
    ],
  );
  itGuesses(
    "as Doodle's by its size, with its address or name",
    'doodle',
    [
      ...sized(0x5c00, [9024, 9400]),
      ...sized(0x1c00, [9216]),
      ...sized(0x4400, [9216], 'ddx'),
      prg(0x4400, packed(9023), 'jjx'),
    ],
    [...sized(0x5c00, [9023, 9401]), ...sized(0x4400, [9216], 'xdd'), prg(0x4400, packed(9022), 'jjx')],
  );
  itGuesses(
    "as Art Studio's by its size, with its address or look",
    'art-studio',
    [...sized(0x2000, [9000, 9010]), ...sized(0x4400, [9007], 'x', smooth)],
    [...sized(0x2000, [8999, 9011]), ...sized(0x4400, [9007])],
  );
  itGuesses(
    'as a bitmap by its size, and if it fills 8 KB by its look',
    'bitmap',
    [...sized(0x2000, [8000, 8001]), ...sized(0x2000, [8191, 8192], 'x', smooth)],
    [...sized(0x2000, [7999, 8002, 8193], 'x', smooth), ...sized(0x2000, [8191])],
  );
  itGuesses('as multicolour by its bits', 'multicolour-bitmap', [prg(0x2000, repeated(8000, 0x55))], []);
});

describe('shapes are known', () => {
  const sprites = (length: number) => repeated(length, 0x0f, 0xff, 0xc0);
  const characters = (length: number) => repeated(length, 0x18, 0x18, 0x18, 0x18, 0x1e, 0x1e, 0x1e, 0x1e);
  itGuesses(
    'as sprites by their address and size, give or take a byte',
    'sprites',
    [...[63, 65, 0x4001].map((length) => prg(0x2040, sprites(length))), seq(sprites(64))],
    [
      ...[62, 66, 0x403f].map((length) => prg(0x2040, sprites(length))),
      prg(0x2020, sprites(64)),
      prg(0x2040, smooth(64)),
      prg(0x2040, repeated(64, 0x0f, 0xf0, 0x0f, 0xf0, 0x00, 0xff, 0xff)),
    ],
  );
  itGuesses(
    'as characters by their address and size, give or take a byte',
    'charset',
    [...[511, 513, 0x1001].map((length) => prg(0x2400, characters(length))), seq(characters(512))],
    [
      ...[510, 514, 0x11ff].map((length) => prg(0x2400, characters(length))),
      prg(0x2200, characters(512)),
      prg(0x2400, smooth(512)),
      prg(0x2400, repeated(512, 0x18, 0x1f, 0x00, 0xe0, 0xe7, 0xf8)),
      prg(0x2400, repeated(512, 0x18, 0x17, 0xe7, 0xe8)),
    ],
  );
  itGuesses(
    'as characters by their name',
    'charset',
    [prg(0x2345, smooth(0x1008), 'a font'), prg(0x2345, smooth(63), 'CHARS')],
    [prg(0x2345, smooth(0x1009), 'a font'), prg(0x2345, noise(99), 'a font'), prg(0x2345, smooth(62), 'a font')],
  );
  itGuesses('as multicolour sprites', 'multicolour-sprites', [prg(0x2000, repeated(64, 0x55, 0xaa, 0x15))], []);
  itGuesses(
    'as multicolour characters',
    'multicolour-charset',
    [
      prg(0x2345, repeated(99, 0x15), 'font'),
      prg(0x2000, repeated(512, 0x15, 0x15, 0x15, 0x15, 0x94, 0x94, 0x94, 0x94)),
    ],
    [],
  );
});

describe('a text is known', () => {
  itGuesses(
    'as ASCII by its small letters and a space',
    'ascii',
    [
      seq(counts([1, 0x20], [13, 0x61], [13, 0x7a], [70, 0x7e], [1, 9], [1, 0])),
      seq(counts([1, 0x20], [1, 0x61], [1, 10])),
      seq([0x20, 0x61, 13]),
    ],
    [
      seq(counts([1, 0x20], [25, 0x61], [37, 0x60], [37, 0x7b])),
      ...[0x1f, 0x7f].map((odd) => seq(counts([1, 0x20], [97, 0x61], [2, odd]))),
      seq([0x61]),
    ],
  );
  itGuesses(
    'as PETSCII by its spaces, and codes that print',
    'petscii',
    [
      seq(counts([5, 0x20], [94, 0x41], [1, 1])),
      seq([13]),
      ...[0x0a, 0x0e, 0x8d, 0x8e, 0x11, 0x12, 0x13, 0x1d, 0x91, 0x92, 0x93, 0x9d, 0x05].map((code) =>
        seq([0x20, code]),
      ),
    ],
    [seq(counts([4, 0x20], [96, 0x41])), seq(counts([5, 0x20], [93, 0x41], [2, 1])), prg(0xc000, repeated(62, 0x20))],
  );
  itGuesses(
    'as screen codes by its letters and spaces',
    'screen-codes',
    [seq(counts([11, 0x20], [40, 1], [40, 0x5a], [9, 0]))],
    [seq(counts([10, 0x20], [90, 1])), ...[0, 0x5b].map((odd) => seq(counts([11, 0x20], [79, 1], [10, odd])))],
  );
  itGuesses(
    'as a screen by its size, and its address or its blanks',
    'screen',
    [
      ...[1000, 1024, 2000, 2002, 2024].map((length) => prg(0x400, noise(length))),
      prg(0x400, repeated(1000, 0x20, 13)),
      seq(counts([151, 0xa0], [849, 0xc1])),
      seq(repeated(1000, 0x20, 13, 1)),
      seq(repeated(1000, 0x20, 0x41)),
    ],
    [
      prg(0x400, noise(1001)),
      prg(0x404, noise(1000)),
      prg(0x500, noise(1000)),
      seq([0, 4, ...noise(998)]),
      seq(counts([150, 0xa0], [850, 0xc1], [1000, 0x20])),
      seq(repeated(1000, 0x20, 13)),
    ],
  );
});

describe('other files are known', () => {
  const basic = tokenize('1 end');
  itGuesses('as BASIC only in a PRG', 'basic', [prg(0x801, basic.subarray(2))], [seq(basic), prg(0x801, [])]);
  itGuesses('as records by their length', 'records', [{ ...seq([]), recordLength: 1 }], []);
  itGuesses('as nothing if they are empty', 'hex', [seq([]), prg(0x801, [])], []);

  it('by a name that starts with what the kind says', () => {
    const others = {
      'geos-font': 'GEOS font',
      geowrite: 'GEOS text',
      'photo-scrap': 'Photo scraps',
      charset: 'Character set',
    };
    for (const [kind, name] of Object.entries(CONTENT_KINDS))
      assert.ok(
        kind in others ? name === others[kind as 'charset'] : name.toLowerCase().startsWith(kind.slice(0, 3)),
        kind,
      );
  });
});

describe('a file on the host', () => {
  const loose = (name: string, bytes: ArrayLike<number>) => {
    const { file, kind } = looseFile(name, Uint8Array.from(bytes));
    return `${kind} ${file.type} ${file.data.length}`;
  };
  const spd = (...header: number[]) => [...Buffer.from('SPD'), ...header];

  for (const [name, bytes, wanted] of [
    ['a.KLA', noise(10), 'koala PRG 10'],
    ['a.hpi', noise(16), 'art-studio SEQ 16'],
    ['a.dd', noise(9), 'doodle PRG 9'],
    ['a.prg', noise(16), 'hex PRG 16'],
    ['a.sid', Buffer.from('RSID'.padEnd(125, '\0')), 'sid SEQ 125'],
    ['a.bin', cvt('App', 10), 'hex USR 518'],
    ['a.spd', [0, 0, 0, ...counts([63, 0x80], [1, 0x7f])], 'sprites SEQ 64'],
    ['a.spd', [...spd(1, 1, 0, 0, 0, 0), ...counts([63, 0], [1, 0x80], [99, 0])], 'multicolour-sprites SEQ 128'],
    ['a.spd', [...spd(3, 0, 1, 1), ...counts([72, 0], [1, 0x80], [17000, 0])], `multicolour-sprites SEQ ${257 * 64}`],
    ['a.spd', [...spd(4, 0, 2, 0), ...counts([76, 0], [1, 0x80], [99, 0])], 'multicolour-sprites SEQ 128'],
  ] as const)
    it(`is ${wanted} for ${name}`, () => assert.equal(loose(name, bytes), wanted));
});
