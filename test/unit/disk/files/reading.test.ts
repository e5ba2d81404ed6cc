import assert from 'node:assert/strict';
import {
  findFiles,
  geosInfo,
  hostNames,
  nameText,
  readFile,
  readFiles,
  readRecords,
  setErrorByte,
} from '../../../../core';
import type { Disk } from '../../../../core';
import { hostNamesFor, keptHostNames, parseHostName } from '../../../../core/disk/files/host-files';
import { matching } from '../../../../core/disk/files/match';
import { sideSectors } from '../../../../core/disk/files/relative';
import { at, cvt, diskOf, file, link, poke, pokeEntry } from '../../../support/disk/samples';
import { diskWith, filled, geosFile, hexOf, latin, placed, range, relative } from '../../../support/disk/views';

const BLANK = diskOf([]);
const DISK = diskWith({ one: '5/0,1,2', two: '6/0,1,2' });
const VLIR = placed(BLANK, geosFile('Doc', [300, 0, 20]), '7/0,1,2,3,4');
const REL = placed(BLANK, relative('rel', 300), '8/0,1,2');

describe('a file that is read', () => {
  it('says why it may not be what was saved', () => {
    const long = (blocks: number) => {
      const disk = diskOf([geosFile('Doc', [254 * 255])]);
      const last = disk.parts(disk.entry(0))[2].blocks[254];
      return blocks > 255 ? link(poke(disk, at(35, 0), 0, 0, 9), last, at(35, 0)) : disk;
    };
    const disks = [
      DISK.apply(setErrorByte(DISK, at(5, 1), 5)),
      pokeEntry(DISK, 'one', 2, 2),
      link(REL, at(8, 1), at(99, 0)),
      long(255),
      long(256),
    ];
    assert.deepEqual(
      disks.map((disk) => readFile(disk, 0).damage),
      [
        '5/1 has error 23 (bad data checksum)',
        'it was never closed',
        undefined,
        undefined,
        'record 0 is too long for a CVT file',
      ],
    );
    assert.deepEqual(
      [readFile(disks[4], 0).data.length, readFile(diskOf([file('a', 254 * 256)]), 0).damage],
      [254 * 258, undefined],
    );
  });

  it('is USR if its type is unknown, and empty if it is art', () => {
    assert.equal(readFile(pokeEntry(DISK, 'one', 2, 0x87), 0).type, 'USR');
    assert.deepEqual(readFile(poke(VLIR, at(18, 1), 3, 18, 1), 0), {
      name: latin('Doc'),
      type: 'USR',
      locked: false,
      data: filled(0, 0),
    });
  });

  it('of GEOS is the CVT that it was made from, with a broken record empty', () => {
    for (const lengths of [300, [300, 0, 254, 1]])
      assert.deepEqual(readFile(diskOf([geosFile('Doc', lengths)]), 0).data, cvt('Doc', lengths));
    const { data } = readFile(poke(VLIR, at(7, 4), 6, 99), 0);
    assert.deepEqual([hexOf(data.subarray(508, 516)), data.length], ['022f00ff00ff0000', 762 + 300]);
  });

  it('with several that share it is the one that each of them lies inside', () => {
    const disk = pokeEntry(pokeEntry(diskWith({ three: '7/0' }, DISK), 'two', 3, 5, 1), 'three', 3, 5, 2);
    assert.deepEqual(
      readFiles(disk, [2, 1, 0]).map(({ inside }) => inside && `${nameText(inside.file)} ${inside.block}`),
      ['one 2', 'one 1', undefined],
    );
  });

  it('with others keeps a false count, and lies inside the longest file that has its first block', () => {
    const copies = (disk: Disk) =>
      readFiles(disk, [0, 1]).map(({ listedBlocks, artType, inside }) =>
        [listedBlocks ?? '-', artType, inside && `in ${nameText(inside.file)} at ${inside.block}`]
          .filter((each) => each !== undefined)
          .join(' '),
      );
    const wrong = pokeEntry(DISK, 'one', 30, 9);
    const onto = (type: number) => pokeEntry(pokeEntry(DISK, 'one', 2, type, 6, 0), 'two', 30, 9);
    assert.deepEqual(
      [
        wrong,
        pokeEntry(wrong, 'one', 2, 2),
        pokeEntry(wrong, 'one', 2, 0xc1, 0),
        pokeEntry(wrong, 'one', 3, 6, 0),
        pokeEntry(DISK, 'one', 3, 6, 2),
        onto(0x82),
        onto(0x84),
        pokeEntry(DISK, 'two', 2, 0x84, 5, 0),
      ].map((disk) => copies(disk).join(', ')),
      ['9, -', '-, -', '9 193, -', '9 in two at 0, -', '3 in two at 2, -', '-, 9 in one at 0', '-, 9', '-, -'],
    );
  });
});

describe('a GEOS file’s info', () => {
  it('has its kind by number, its addresses, and its texts up to a zero or the end of their fields', () => {
    const kinds =
      'BASIC,Assembly,Data,System file,Desk accessory,Application,Application data,Font,Printer driver,Input driver,Disk driver,System boot file,Temporary,Auto-execute,Input driver (C128),Unknown';
    assert.equal(
      range(1, 16)
        .map((type) => geosInfo(poke(VLIR, at(18, 1), 24, type), 0)!.kind)
        .join(),
      kinds,
    );
    const texts = latin(`${'c'.repeat(20)}${'a'.repeat(20)}${'p'.repeat(43)} x\ry\0z`);
    const { icon, ...info } = geosInfo(
      poke(poke(VLIR, at(7, 0), 0x47, 1, 2, 3, 4, 5, 6, ...texts), at(18, 1), 23, 0, 1, 1, 2, 3, 4, 5),
      0,
    )!;
    assert.deepEqual(Object.values(info), [
      'BASIC',
      'sequential',
      'c'.repeat(20),
      'a'.repeat(20),
      'x y',
      '2001-02-03 04:05',
      0x201,
      0x605,
    ]);
    assert.equal(geosInfo(DISK, 0), undefined);
  });
});

describe('a REL file', () => {
  it('has records without their padding, and one that was never written if it is empty', () => {
    const records = (data: number[], change = (disk: Disk) => disk) =>
      readRecords(change(diskOf([file('a', Uint8Array.from(data), { type: 'REL', recordLength: 3 })])), 0).map(
        ({ number, bytes, empty }) => `${number}:${hexOf(bytes)}${empty ? ' empty' : ''}`,
      );
    assert.deepEqual(records([7]), ['1:07']);
    assert.deepEqual(records([0, 1, 0, 0xff, 0, 0, 0xff, 1, 0, 0, 0, 0, 7]), [
      '1:0001',
      '2:ff empty',
      '3:ff01',
      '4:',
      '5:07',
    ]);
    assert.deepEqual(
      [records([]), records([1, 2, 3], (disk) => pokeEntry(disk, 'a', 23, 2))],
      [['1:ff empty'], ['1:0102', '2:03']],
    );
    assert.deepEqual(
      [readRecords(pokeEntry(REL, 'rel', 23, 0), 0), readRecords(pokeEntry(REL, 'rel', 2, 0x81), 0)],
      [[], []],
    );
  });

  it('has its side sectors in groups of six, which a super side sector lists', () => {
    const data = range(0, 840).map((n) => at(10 + (n >> 5), n & 31));
    const sectors = sideSectors(
      range(0, 8).map((n) => at(1, n)),
      data,
      30,
    ).map((sector) => hexOf(sector.subarray(0, 20)));
    assert.deepEqual(
      [0, 1, 6, 7, 8].map((i) => sectors[i]),
      [
        '0101fe01010107'.padEnd(40, '0'),
        '0102001e0101010201030104010501060a000a01',
        '0107051e0101010201030104010501061c181c19',
        '0108001e01070108000000000000000020102011',
        '0011011e01070108000000000000000024080000',
      ],
    );
  });
});

describe('a name on the host', () => {
  const [a, capital] = [file('a', 1), file('Ab', 1)];

  it('is numbered where it would be another’s in any letter case, and keeps its former number', () => {
    assert.deepEqual(hostNamesFor([a, a, file('ab', 1), capital, relative('a', 1), geosFile('GEOS', 9)]), [
      'a.prg',
      'a~2.prg',
      'ab.prg',
      'Ab~2.prg',
      'a.30.rel',
      'GEOS.cvt',
    ]);
    assert.deepEqual(hostNamesFor([a, a, a, a, a], ['b~4.prg', 'a~3.prg', undefined, 'a.prg']), [
      'a~2.prg',
      'a~3.prg',
      'a~4.prg',
      'a.prg',
      'a~5.prg',
    ]);
    assert.deepEqual(hostNamesFor([file('ab', 1), capital], [undefined, 'Ab.prg']), ['ab~2.prg', 'Ab.prg']);
    assert.deepEqual(
      [...keptHostNames(DISK, new Map([[1, 'two~7.prg']])).values(), hostNames(DISK).get(1)],
      ['one.prg', 'two~7.prg', 'two.prg'],
    );
  });

  it('gives back the name, type and record length', () => {
    const parsed = (name: string) => {
      const { type, recordLength, ...named } = parseHostName(name);
      return [nameText(named), type, recordLength, named.geos].filter(Boolean).join(' ');
    };
    assert.deepEqual(['a~2.SEQ', 'a.rel', 'a.l01', 'a.lFE', 'a.lFF', 'a.l00', 'GEOS.cvt', 'a.b'].map(parsed), [
      'a SEQ',
      'a REL',
      'a REL 1',
      'a REL 254',
      'a.lFF',
      'a.l00',
      'GEOS true',
      'a.b',
    ]);
  });
});

describe('a pattern', () => {
  it('has wildcards and escapes, a type, and letter case only where that leaves something', () => {
    const items = [
      ...['ab', 'Ab', 'a*', 'aab{$a0}x', 'b=s', ''].map((name) => file(name, 1)),
      file('b', 1, { type: 'SEQ' }),
      file('ba', 1, { type: 'USR' }),
      ...['GE', 'ge', 'x|'].map((name) => geosFile(name, 1)),
    ];
    const found = (pattern: string) =>
      matching(items, pattern)
        .map((item) => items.indexOf(item))
        .join(' ');
    const cases = {
      'a*': '0 2 3',
      'a{$2a}': '2',
      'A*b': '1',
      aB: '0 1',
      '{2 $41}?': '3',
      '*x': '3',
      '?': '6',
      '': '5',
      'b=s': '4',
      'b*=U': '7',
      'G*': '8',
      'g?': '9',
      'x|': '10',
      '|': '',
      '*a*a*': '3',
    };
    assert.deepEqual(Object.fromEntries(Object.keys(cases).map((pattern) => [pattern, found(pattern)])), cases);
    assert.deepEqual(
      ['TWO.PRG', '#0', '#2'].map((pattern) => findFiles(DISK, pattern).map(({ slot }) => slot)),
      [[1], [0], []],
    );
  });
});
