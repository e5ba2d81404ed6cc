import assert from 'node:assert/strict';
import {
  collectionSearch,
  directoryContents,
  findDeleted,
  guessKind,
  importFiles,
  insertArt,
  looseFile,
} from '../../../core';
import {
  openContainer,
  readArt,
  readContents,
  readDeleted,
  scratchFiles,
  sectorRun,
  textToPetscii,
  tokenize,
} from '../../../core';
import type { ContentKind, DiskFile, IndexedPicture } from '../../../core';
import { concatBytes } from '../../../core/bytes';
import { glyph } from '../../../core/petscii/glyphs/glyphs';
import { koala } from '../../support/disk/containers';
import { at, cvt, diskOf, file, pattern, poke, pokeEntry, t64 } from '../../support/disk/samples';

const pixelsAt = ({ pixels, width }: IndexedPicture, x: number, y: number, count = 8) =>
  Array.from(pixels.subarray(y * width + x, y * width + x + count), (colour) => colour.toString(16)).join('');
const shown = (given: DiskFile, kind?: ContentKind) => readContents(given, { kind });
const program = (address: number, size: number, set: Record<number, number>, name = 'x') => {
  const data = new Uint8Array(size + 2);
  data.set([address & 0xff, address >> 8]);
  for (const [offset, byte] of Object.entries(set)) data[Number(offset) + 2] = byte;
  return file(name, data);
};
const text = (petscii: string) => file('x', textToPetscii(petscii), { type: 'SEQ' });

/** A GEOS file of a class, with these records. */
function geos(className: string, records: number[][], type = 7) {
  const bytes = cvt(
    'Doc',
    records.map(({ length }) => length),
  );
  bytes[22] = type;
  bytes.fill(0, 254 + 75, 254 + 95).set(Buffer.from(className), 254 + 75);
  records.reduce(
    (at, record) => (bytes.set(record, Math.min(at, bytes.length)), at + Math.ceil(record.length / 254) * 254),
    762,
  );
  return importFiles('a.cvt', bytes)[0];
}

describe('a picture', () => {
  it('has each paint program’s parts in their places', () => {
    // The second cell of the second row is cell 41.
    const [bits, cell] = [41 * 8 + 3, 41];
    for (const [kind, given, pixels] of [
      [
        'koala',
        program(0x6000, 10001, { [bits]: 0x1b, [8000 + cell]: 0x25, [9000 + cell]: 0xf7, 10000: 6 }),
        '66225577',
      ],
      [
        'advanced-art-studio',
        program(0x2000, 10016, { [bits]: 0x1b, [8000 + cell]: 0x25, [9016 + cell]: 7, 9001: 6 }),
        '66225577',
      ],
      ['art-studio', program(0x2000, 9007, { [bits]: 0xc1, [8000 + cell]: 0x25 }), '22555552'],
      ['doodle', program(0x5c00, 9216, { [1024 + bits]: 0xc1, [cell]: 0x25 }), '22555552'],
      ['bitmap', program(0x2000, 8000, { [bits]: 0xc1 }), '11000001'],
    ] as const) {
      const { picture, kind: guessed } = shown(given);
      assert.deepEqual([guessed, picture!.width, picture!.height, pixelsAt(picture!, 8, 11)], [kind, 320, 200, pixels]);
    }
  });

  it('is unpacked if its name says so, and needs no load address on the host', () => {
    const runs = [...koala().subarray(2, 10), ...Array(31).fill([0xfe, 0, 0]).flat(), 0xfe, 0, 56];
    const colours = [0x25, 0xf7].flatMap((byte) => Array(4).fill([0xfe, byte, 250]).flat());
    const wanted = shown(file('x', koala())).picture;
    assert.deepEqual(shown(file('ggx', Uint8Array.of(0, 0x60, ...runs, ...colours, 6))).picture, wanted);
    assert.deepEqual(shown(looseFile('a.bin', koala().subarray(2)).file).picture, wanted);
  });

  it('of characters has 32 to a row, and of sprites 8, in two or four colours', () => {
    const characters = shown(program(0x3000, 512, { [33 * 8 + 2]: 0x81 }), 'charset').picture!;
    assert.deepEqual([characters.width, characters.height, pixelsAt(characters, 8, 10)], [256, 16, '10000001']);
    const sprites = shown(program(0x2000, 640, { [9 * 64 + 5]: 0x1b }), 'multicolour-sprites').picture!;
    assert.deepEqual([sprites.width, sprites.height, pixelsAt(sprites, 26 + 16, 24, 9)], [206, 44, '00bbff116']);
  });

  it('is guessed from its shapes, and code is not taken for one', () => {
    const sprite = Uint8Array.from({ length: 64 }, (_, i) => [0x0f, 0xff, 0xc0][i % 3]);
    const letters = Array.from({ length: 64 }, (_, code) => glyph(code, 'upper'));
    const kinds = [Array(4).fill(sprite), letters, [pattern(2048)]].map((parts) =>
      guessKind(file('x', concatBytes([[0, 0x30], ...parts]))),
    );
    assert.deepEqual(kinds, ['sprites', 'charset', 'hex']);
  });

  it('can be any run of sectors, whole or by their links', () => {
    const disk = diskOf([file('a', 600)]);
    assert.deepEqual(
      sectorRun(disk, { start: at(17, 0), count: 2, linked: true, skip: 2 }).data,
      pattern(600, 601).slice(2, 508),
    );
    assert.deepEqual(sectorRun(disk, { start: at(17, 20), count: 2 }).data, disk.bytes.slice(0x16400, 0x16600));
  });
});

describe('a text', () => {
  it('prints with its colours, reverse and cursor keys, in the character set that it asks for', () => {
    const { kind, picture, text: plain, charset } = shown(text('{swlc}Hi{red}{rvon} {$0d}you {up}{up}{grn}{rvon} '));
    assert.deepEqual([kind, charset, plain], ['petscii', 'lower', 'Hi\nyou\n']);
    assert.deepEqual(
      [pixelsAt(picture!, 16, 0), pixelsAt(picture!, 24, 8), pixelsAt(picture!, 32, 0)],
      ['22222222', '00000000', '55555555'],
    );
    assert.equal(shown(text(`${'long '.repeat(9)}line{$0d}`)).text, `${'LONG '.repeat(9)}LINE\n`);
    assert.equal(shown(text('one {clr}two{home}{rght}x'), 'petscii').text, 'ONE\nTXO\n');
  });

  it('is told from ASCII, screen codes and a screen with its colours', () => {
    const codes = [8, 9, 32, 25, 15, 21];
    const screen = concatBytes([[0, 4, 0xa0], new Uint8Array(999).fill(32), new Uint8Array(1000).fill(7)]);
    const all = [Buffer.from('plain words\r\n'), Uint8Array.from(codes)].map((data) =>
      shown(file('x', data, { type: 'SEQ' })),
    );
    assert.deepEqual(
      all.map((each) => [each.kind, each.text]),
      [
        ['ascii', 'plain words\n'],
        ['screen-codes', 'HI YOU\n'],
      ],
    );
    assert.deepEqual(
      [guessKind(file('x', screen)), pixelsAt(shown(file('x', screen)).picture!, 4, 0)],
      ['screen', '77770000'],
    );
  });

  it('is a SID header’s facts, a listing, records, or hex from the load address', () => {
    const tune = Buffer.alloc(0x7c + 18);
    tune.write('PSID\0\x02\0\x7c\0\0\x10\0\x10\x03\0\x03\0\x02\0\0\0\0Tune', 'latin1');
    tune.set([0, 0x24, 0, 0, 0, 0, 0, 0x10], 0x76);
    assert.equal(
      shown(file('x', tune)).text,
      'Title: Tune\nFormat: PSID 2\nSongs: 3, starting with 2\nLoads at: $1000–$100F\nInit: $1000\nPlay: $1003\nClock: PAL\nSID: 8580\n',
    );
    assert.equal(shown(file('x', tokenize('10 end'))).text, '10 end\n');
    assert.equal(shown(file('x', Buffer.from('A\0BC'), { type: 'REL', recordLength: 2 })).text, '1: a\n2: bc\n');
    assert.match(shown(file('x', Uint8Array.of(0, 0xc0, 0x60))).text!, /^C000 {2}60 /);
    assert.throws(() => shown(text('x'), 'geopaint'), /Only a GEOS file/);
  });
});

describe('a GEOS document', () => {
  it('of geoPaint has strips of two rows, packed in three ways, with a colour for each cell', () => {
    const cells = [2, 0xf0, 0x0f, 0x86, 0, 0x42, ...Array(8).fill(0xaa)];
    const rest = [...Array(10).fill([0xfe, 0]).flat(), 0x84, 0, 0xff, 0x12, 0xa1, 0x12, 0];
    const { kind, picture } = shown(geos('Paint Image V1.1', [[], [...cells, ...rest]]));
    assert.deepEqual([kind, picture!.width, picture!.height], ['geopaint', 640, 32]);
    assert.deepEqual(
      [0, 16, 17].map((y) => pixelsAt(picture!, 0, y, 25)),
      ['f'.repeat(25), `11112222${'12'.repeat(8)}2`, `22221111${'12'.repeat(8)}2`],
    );
  });

  it('of geoWrite is its pages’ text, without rulers and changes of font', () => {
    const page = (words: string) => [0x11, ...Array(26).fill(0x41), 0x17, 9, 0, 0x40, ...Buffer.from(words)];
    assert.equal(shown(geos('Write Image V2.1', [page('One\rtw'), page('o\x10abcd\0x')])).text, 'One\ntwo[picture]\n');
  });

  it('of photo scraps has runs, plain bytes and repeated patterns', () => {
    const { picture } = shown(
      geos('photo album V2.1', [[2, 4, 0, 2, 0xff, 0x82, 0xf0, 0x0f, 223, 2, 0x82, 0x80, 0x01]]),
    );
    assert.deepEqual(
      [0, 1, 3].map((y) => pixelsAt(picture!, 0, y, 16)),
      ['0'.repeat(16), '0000111111110000', `0${'1'.repeat(14)}0`],
    );
  });

  it('that is a font has each size’s characters', () => {
    const edges = Array.from({ length: 97 }, (_, i) => [Math.min(i * 3, 6), 0]).flat();
    const { picture, facts } = shown(geos('Any', [[], [], [1, 1, 0, 2, 8, 0, 202, 0, ...edges, 0b10101100, 0xff]], 8));
    assert.deepEqual([facts, picture!.width, pixelsAt(picture!, 0, 0, 6)], [[['Points', '2']], 6, '010100']);
  });
});

describe('a directory', () => {
  it('is drawn as a C64 lists it, where a shifted space closes the quotes', () => {
    const empty = diskOf([]);
    const art = empty.apply(insertArt(empty, ['{$a0}{$c1}{$b0}', '{$c1}', '{$a0}x{$80}y'].map(textToPetscii)));
    const { text: listed, picture } = directoryContents(pokeEntry(art, 'A', 30, 0xe8, 3));
    // The genuine DOS lists a count of 1000 with two spaces after it.
    assert.deepEqual(listed!.split('\n').slice(1, 5), [
      '0    ""A0               DEL',
      '1000  "♠"                DEL',
      '0    ""X',
      '664 BLOCKS FREE.',
    ]);
    assert.deepEqual(
      [picture!.height, pixelsAt(picture!, 8, 0), pixelsAt(picture!, 16, 7)],
      [40, '66666666', 'eeeeeeee'],
    );
  });

  it('takes art from screen codes, a Petmate file and another disk, and says what it cannot list', () => {
    const rows = [[0x01, 0x40, 0x60, 0x66, 0x81, 0xa0], [], [0x31]].map((row) => [
      ...row,
      ...Array(40 - row.length).fill(0x20),
    ]);
    const cells = rows.map((row) => row.map((code) => ({ code, color: 14 })));
    const petmate = Buffer.from(JSON.stringify({ version: 2, framebufs: [{}, { framebuf: cells }] }));
    for (const { lines, warnings } of [
      readArt('a.prg', Uint8Array.of(0, 4, ...rows.flat(), ...rows[1])),
      readArt('a.petmate', petmate, 2),
    ]) {
      assert.deepEqual(
        lines.map(({ name }) => Buffer.from(name).toString('hex', 0, 6)),
        ['41c020a60120', '202020202020', '312020202020'],
      );
      assert.match(warnings.join(), /cannot list 1 character/);
    }
    const disk = diskOf([file('real', 5), file('--', 0, { type: 'DEL', listedBlocks: 7 })]);
    assert.deepEqual(readArt('a.d64', disk.bytes).lines, [{ name: textToPetscii('--'), blocks: 7 }]);
    assert.throws(() => readArt('a.petmate', petmate, 3), /2 screens, and no screen 3/);
  });

  it('shows a scratched file before it is undeleted', () => {
    const disk = diskOf([file('pic', koala())]);
    const gone = disk.apply(scratchFiles(disk, [0]));
    assert.deepEqual(readDeleted(gone, findDeleted(gone)[0]).data, koala());
  });
});

describe('a search of collections', () => {
  const basic = tokenize('10 print "aab"\n20 poke 53280, 0:goto 10');
  const files = [file('border', basic), file('copy', basic), file('new', tokenize('5 do:loop', { dialect: '7.0' }))];
  const disk = poke(diskOf(files), at(1, 0), 7, 8, 9, 4, 4, 5, 14);
  const found = (query: object, source: Parameters<ReturnType<typeof collectionSearch>>[0] = disk) =>
    collectionSearch(query)(source).map(({ slot, line, place }) => [slot, line ?? place?.offset].join(' ').trim());

  it('finds names, BASIC as it is listed, text, bytes and copies', () => {
    assert.deepEqual([found({ name: 'RDE' }), found({ name: 'c*' }), found({ name: 'o?' })], [['0'], ['1'], []]);
    assert.deepEqual(
      [found({ basic: 'POKE53280,0' }), found({ basic: 'ab"' }), found({ basic: 'loop' })],
      [['0 20', '1 20'], ['0 10', '1 10'], ['2 5']],
    );
    assert.deepEqual([found({ text: 'hidden' }), found({ hex: '04 ?? 05' })], [['7'], ['9']]);
    assert.deepEqual([found({ same: files[0] }), found({ same: file('x', basic.slice(0, -1)) })], [['0', '1'], []]);
    assert.deepEqual(found({ name: 'copy', text: 'copy' }), ['1']);
    assert.deepEqual(found({ text: 'aab' }, openContainer(t64({ A: pattern(9), B: basic }))), ['1']);
    assert.throws(() => collectionSearch({ basic: ' ' }), /nothing to search for/);
  });
});
