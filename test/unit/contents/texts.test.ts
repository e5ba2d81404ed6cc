// Files that are shown as text, and the screens that are drawn of them.
import assert from 'node:assert/strict';
import { tokenize } from '../../../core/basic';
import { concatBytes } from '../../../core/bytes';
import {
  directoryContents,
  readContents,
  sectorRun,
  type ContentKind,
  type ContentOptions,
} from '../../../core/contents';
import { charsetOf, printedText, savedScreen, screenText } from '../../../core/contents/screens';
import { textToPetscii } from '../../../core/petscii';
import { titleOf } from '../../support/assembly';
import { pixelsAt, prg, repeated, seq, sizeOf } from '../../support/contents';
import { at, diskOf, file } from '../../support/disk/samples';

const shown = (text: string, options?: ContentOptions) =>
  readContents(seq(textToPetscii(text)), { kind: 'petscii', ...options });

describe('PETSCII as it prints', () => {
  for (const [text, wanted] of [
    ['', '\n'],
    ['a {red}{$0d}{$0a}b{$0a}{sret}c{$0d}', 'A \nB\n\nC\n'],
    ['a{down}b', 'A\n B\n'],
    ['a{$0d}b{up}c{up}d', 'ACD\nB\n'],
    ['ab{home}c', 'CB\n'],
    ['ab{del}', 'A\n'],
    ['a{rght}b{$a0}', 'A B\n'],
    ['{left}ab{left}{left}{left}c', 'CB\n'],
    ['{rght}{f1}a{$0d}{$0a}b{$0a}{sret}c', ' A\nB\n\nC\n'],
    ['a{clr}{up}{left}b{home}c', 'A\nC\n'],
    ['{39 rght}ab{left}{left}c', `${' '.repeat(39)}C\nB\n`],
    ['a{24 down}{home}b', 'B\n'],
    ['a{25 down}{home}b', 'A\nB\n'],
  ])
    it(`is ${titleOf(wanted)} for ${text}`, () => assert.equal(shown(text).text, wanted));

  it('is reversed until it is told not to or a line ends', () =>
    assert.deepEqual(
      printedText(textToPetscii('a{rvon}a{rvof}a{rvon}{$0d}a'), 'upper').rows.map((row) =>
        row.map((cell) => cell?.code),
      ),
      [[1, 0x81, 1], [1]],
    ));

  it("has a C64's colours, unless it picks some", () =>
    assert.deepEqual(
      ['{cbm-k}', '{cbm-k}{red}'].map((text) => pixelsAt(shown(text).picture!, 0, 0, 9)),
      ['eeee66666', 'ffff00000'],
    ));

  it('changes its colour as it goes', () => assert.equal(pixelsAt(shown('{grn}{cbm-k}').picture!, 0, 0), '55550000'));

  it('is drawn for 4,000 rows, and at least one', () => {
    const drawn = (rows: number) => {
      const { picture, facts, text } = shown(`${'{250 $0d}'.repeat(15)}{249 $0d}{rght}${'a{$0d}'.repeat(rows - 3999)}`);
      return [sizeOf(picture), facts, text!.split('\n').length - 1];
    };
    assert.deepEqual(
      [drawn(4000), drawn(4009)],
      [
        ['320x32000', undefined, 4000],
        ['320x32000', [['Drawn', 'the first 4000 rows']], 4001],
      ],
    );
    assert.equal(sizeOf(shown('').picture), '320x8');
  });

  it('is in the set that it last asks for, or else by whether shifted letters start words', () => {
    const cases = {
      '{swlc}Ab{swuc}': 'upper',
      '{swuc}{swlc}': 'lower',
      Aa: 'lower',
      Zz: 'lower',
      'A@A[': 'upper',
      '{$c0}a{$db}a': 'upper',
      AAAAa: 'lower',
      AAAAAa: 'upper',
      a: 'upper',
    };
    assert.deepEqual(
      Object.keys(cases).map((text) => charsetOf(textToPetscii(text))),
      Object.values(cases),
    );
    assert.equal(shown('a', { charset: 'lower' }).text, 'a\n');
  });
});

describe('a saved screen', () => {
  const screen = (...parts: ArrayLike<number>[]) => {
    const { rows, background } = savedScreen(concatBytes(parts), 'upper');
    return [rows.length, background, rows[0][0]!.code, rows[0][0]!.colour, rows[24][39]!.colour];
  };
  const [CODES, COLOURS] = [repeated(1000, 33), Uint8Array.from({ length: 1000 }, (_, i) => (i === 999 ? 3 : 2))];

  it('has its colours after it, at once or from the next kilobyte', () =>
    assert.deepEqual(
      [
        screen(CODES, COLOURS.subarray(1)),
        screen(CODES, COLOURS),
        screen(CODES, COLOURS, repeated(23, 9)),
        screen(CODES, repeated(24, 9), COLOURS),
      ],
      [[25, 6, 33, 14, 14], ...Array(3).fill([25, 0, 33, 2, 3])],
    ));

  it('may start with its border and background', () =>
    assert.deepEqual(
      [
        [15, 4],
        [4, 15],
        [16, 4],
        [4, 16],
      ].map((prefix) => screen(prefix, CODES, COLOURS).slice(1, 3)),
      [
        [4, 33],
        [15, 33],
        [0, 16],
        [0, 4],
      ],
    ));

  it('has rows of 40, the last perhaps short', () =>
    assert.equal(screenText(savedScreen(repeated(41, 1), 'lower')), `${'a'.repeat(40)}\na\n`));
});

describe('a text', () => {
  const textOf = (kind: ContentKind, bytes: ArrayLike<number>, charset?: 'upper' | 'lower') =>
    readContents(seq(bytes), { kind, charset }).text;

  it('of screen codes is in lower case if it has capitals, or is asked to be', () =>
    assert.deepEqual(
      [
        ...[0x40, 0x41, 0x5a, 0x5b].map((code) => textOf('screen-codes', [1, code])),
        textOf('screen-codes', [1], 'lower'),
        textOf('screen', [1]),
        textOf('screen', [1], 'lower'),
      ],
      ['A─\n', 'aA\n', 'aZ\n', 'A┼\n', 'a\n', 'A\n', 'a\n'],
    ));

  it('in ASCII keeps tabs and lines, and shows other control codes as dots', () =>
    assert.equal(textOf('ascii', Buffer.from('a\tb\rc\n\x01\x85é', 'latin1')), 'a\tb\nc\n··é'));

  it('of BASIC is drawn as LIST prints it', () => {
    const program = prg(0x801, tokenize('1 "{cbm-k}').subarray(2));
    const { charset, picture } = readContents(program);
    assert.deepEqual(
      [charset, pixelsAt(picture!, 24, 0), readContents(program, { charset: 'lower' }).charset],
      ['upper', 'eeee6666', 'lower'],
    );
  });

  it('of records numbers them, and leaves out their padding', () =>
    assert.equal(readContents({ ...seq([65, 0, 66, 0, 0, 0, 67]), recordLength: 3 }).text, '1: a{$00}b\n2: \n3: c\n'));

  it('in hexadecimal starts at the load address, if there is one', () => {
    const program = prg(0x1234, [0x56]);
    const files = [
      program,
      { ...program, type: 'USR' },
      { ...program, geos: true },
      { ...program, data: Uint8Array.of(7) },
      prg(1, []),
    ] as const;
    assert.deepEqual(
      files.map((each) => readContents(each, { kind: 'hex' }).text!.slice(0, 8)),
      ['1234  56', '0000  34', '0000  34', '0000  07', ''],
    );
  });

  it('of a directory is in the set that is asked for', () => {
    assert.equal(directoryContents(diskOf([])).charset, 'upper');
    const { kind, text } = directoryContents(diskOf([file('Ab', 1)]), 'lower');
    assert.deepEqual(
      [kind, text],
      ['directory', '0 "test disk       " 01 2a\n1    "Ab"               prg\n663 blocks free.\n'],
    );
  });

  it('of sectors has no load address', () =>
    assert.equal(sectorRun(diskOf([]), { start: at(1, 0), count: 1 }).type, 'SEQ'));

  for (const [kind, message] of [
    ['records', 'Only a REL file has records.'],
    ['sid', 'It has no PSID or RSID header.'],
    ['geos-font', 'Only a GEOS file can be a GEOS font.'],
    ['toString', 'toString is not a kind of file that can be shown.'],
  ])
    it(`is refused as ${kind}`, () => assert.throws(() => textOf(kind as ContentKind, [1]), { message }));
});

describe("a SID tune's header", () => {
  function tune(magic: string, words: Record<number, number>, length: number) {
    const bytes = Buffer.alloc(length);
    bytes.write(magic);
    for (const [offset, word] of Object.entries(words)) bytes.writeUInt16BE(word, Number(offset));
    return bytes;
  }
  const factsOf = (...given: Parameters<typeof readContents>) => Object.fromEntries(readContents(...given).facts!);

  it('has its texts, and defaults for its addresses', () => {
    const bytes = tune('RSID', { 4: 1, 6: 0x76, 8: 0x1234, 14: 0x100, 16: 1, 0x76: 0xffff }, 0x7a);
    bytes.write(`${'T'.repeat(32)}${'An\x01author\0junk'.padEnd(32)}1987`, 0x16);
    assert.deepEqual(factsOf(prg(0x1000, bytes)), {
      Title: 'T'.repeat(32),
      Author: 'An author',
      Released: '1987',
      Format: 'RSID 1',
      Songs: '256, starting with 1',
      'Loads at': '$1234–$1237',
      Init: '$1234',
      Play: 'by its own interrupt',
    });
  });

  it('names the clock and the chip', () =>
    assert.deepEqual(
      [0x18, 0x3c, 0xc3]
        .map((flags) => factsOf(seq(tune('PSID', { 4: 2, 0x76: flags }, 0x7c))))
        .map(({ Clock, SID }) => [Clock, SID]),
      [
        ['NTSC', '6581'],
        ['PAL and NTSC', '6581 and 8580'],
        [undefined, undefined],
      ],
    ));

  it('needs all its fields, but no data', () => {
    assert.equal(factsOf(seq(tune('PSID', { 6: 0x76, 8: 0x1000 }, 0x76)))['Loads at'], '$1000–$1000');
    assert.equal(factsOf(seq(tune('PSID', { 6: 0x76, 0x76: 0x0110 }, 0x7a)))['Loads at'], '$1001–$1002');
    for (const short of [seq(tune('PSID', {}, 0x75)), prg(0, tune('PSID', {}, 0x75))])
      assert.notEqual(readContents(short).kind, 'sid');
  });
});
