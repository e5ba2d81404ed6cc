import assert from 'node:assert/strict';
import { sectorFields, type Disk } from '../../../../core';
import { linksTo } from '../../../../core/disk/inspect/fields';
import { at, diskOf, file, link, poke, pokeEntry } from '../../../support/disk/samples';
import { diskWith, geosFile, latin, listOf, placed, placeText, range, relative } from '../../../support/disk/views';

const BLANK = diskOf([]);
const DISK = placed(
  placed(diskWith({ one: '1/0,9' }), relative('rel', 300), '8/0,1,2'),
  geosFile('Doc', [300, 0, 20]),
  '7/0,1,2,3,4',
);
const fields = (disk: Disk, track: number, sector: number) =>
  sectorFields(disk, at(track, sector)).map(
    ({ offset, length, name, value, link: to }) =>
      `${offset}+${length} ${name} = ${value}${to ? ` -> ${listOf([to])}` : ''}`,
  );
const besidesMap = (lines: string[]) => lines.filter((line) => !/ Track /.test(line));

describe('the fields of', () => {
  it('a D64’s header are its link, version, BAM, name and ID', () => {
    const lines = fields(DISK, 18, 0);
    assert.deepEqual(
      [lines.length, ...lines.slice(0, 4), ...lines.slice(-5)],
      [
        75,
        '0+2 First directory sector = 18/1 -> 18/1',
        '2+1 DOS version = $41',
        '4+1 Track 1: free sectors = 19',
        '5+3 Track 1: map = #........#...........',
        '140+1 Track 35: free sectors = 17',
        '141+3 Track 35: map = .................',
        '144+16 Disk name = "test disk"',
        '162+2 Disk ID = "01"',
        '165+2 DOS type = "2a"',
      ],
    );
  });

  it('a D71’s and a D81’s BAM are in the sectors that hold them', () => {
    const [double, large] = (['d71', 'd81'] as const).map((format) => diskOf([], { format }));
    assert.deepEqual(
      [fields(double, 18, 0)[2], fields(double, 18, 0).at(-1)],
      ['3+1 Double-sided flag = $80', '255+1 Track 70: free sectors = 17'],
    );
    assert.deepEqual(
      [fields(double, 53, 0).length, fields(double, 53, 0)[0]],
      [35, `0+3 Track 36: map = ${'.'.repeat(21)}`],
    );
    assert.deepEqual(fields(large, 40, 0), [
      '0+2 First directory sector = 40/3 -> 40/3',
      '2+1 DOS version = $44',
      '4+16 Disk name = "test disk"',
      '22+2 Disk ID = "01"',
      '25+2 DOS type = "3d"',
    ]);
    assert.deepEqual(fields(large, 40, 2).slice(0, 3), [
      '0+2 Next BAM sector = none',
      '16+1 Track 41: free sectors = 40',
      `17+5 Track 41: map = ${'.'.repeat(40)}`,
    ]);
  });

  it('a GEOS disk include its border, which is a directory sector', () => {
    const geos = poke(poke(BLANK, at(18, 0), 0xab, 19, 8, ...latin('GEOS format V1.0x')), at(19, 8), 2, 0x82, 3, 3);
    assert.deepEqual(besidesMap(fields(geos, 18, 0)).slice(5), [
      '171+2 GEOS border sector = 19/8 -> 19/8',
      '173+16 GEOS signature = GEOS format V1.0',
    ]);
    assert.deepEqual([fields(geos, 19, 8).slice(0, 2), fields(geos, 3, 3)].flat(), [
      '0+2 Next directory sector = none',
      '2+1 Entry 1: type = PRG',
      '0+2 Last block = 0 bytes used',
    ]);
  });

  it('a directory sector are those of each entry that was ever used', () => {
    const disk = poke(
      poke(pokeEntry(pokeEntry(DISK, 'one', 2, 0x42, 36), 'one', 31, 1), at(18, 1), 96, 9, 9),
      at(18, 1),
      229,
      ...latin('X'.padEnd(16, '\xa0')),
    );
    assert.deepEqual(fields(disk, 18, 1), [
      '0+2 Next directory sector = none',
      '2+1 Entry 1: type = PRG, not closed, locked',
      '3+2 Entry 1: first block = 36/0 (no such sector)',
      '5+16 Entry 1: name = "one"',
      '30+2 Entry 1: blocks = 258',
      '34+1 Entry 2: type = REL',
      '35+2 Entry 2: first block = 8/0 -> 8/0',
      '37+16 Entry 2: name = "rel"',
      '53+2 Entry 2: first side sector = 8/1 -> 8/1',
      '55+1 Entry 2: record length = 30',
      '62+2 Entry 2: blocks = 3',
      '66+1 Entry 3: type = USR',
      '67+2 Entry 3: first block = 7/4 -> 7/4',
      '69+16 Entry 3: name = "Doc"',
      '85+2 Entry 3: GEOS info block = 7/0 -> 7/0',
      '87+1 Entry 3: GEOS structure = VLIR',
      '88+1 Entry 3: GEOS type = 6',
      '89+5 Entry 3: date and time = 88 8 19 13 35',
      '94+2 Entry 3: blocks = 5',
      '226+1 Entry 8: type = scratched',
      '227+2 Entry 8: first block = none',
      '229+16 Entry 8: name = "x"',
      '254+2 Entry 8: blocks = 0',
    ]);
    assert.equal(fields(poke(DISK, at(18, 1), 87, 0), 18, 1)[15], '87+1 Entry 3: GEOS structure = sequential');
  });

  it('a side sector are its number, group and data blocks', () => {
    assert.deepEqual(fields(poke(poke(poke(DISK, at(8, 1), 2, 2), at(8, 1), 14, 9, 9), at(8, 1), 254, 3, 3), 8, 1), [
      '0+2 Next side sector = none',
      '2+1 Side sector number = 2',
      '3+1 Record length = 30',
      '4+2 Side sector 0 = 8/1 -> 8/1',
      '14+2 Side sector 5 = 9/9 -> 9/9',
      '16+2 Data block 240 = 8/0 -> 8/0',
      '18+2 Data block 241 = 8/2 -> 8/2',
      '254+2 Data block 359 = 3/3 -> 3/3',
    ]);
    const large = poke(placed(diskOf([], { format: 'd81' }), relative('a', 30), '8/0,1,2'), at(8, 1), 253, 3, 3, 3);
    assert.deepEqual(fields(large, 8, 1), [
      '0+2 Next side sector = 8/2 -> 8/2',
      '2+1 Super side sector mark = $FE',
      '3+2 Group 0 = 8/2 -> 8/2',
      '253+2 Group 125 = 3/3 -> 3/3',
    ]);
  });

  it('a GEOS file are its info and its records', () => {
    assert.deepEqual(fields(poke(poke(DISK, at(7, 0), 0x4b, 0x12), at(7, 0), 0x75, ...latin('Paint')), 7, 0), [
      '2+3 Icon size = 03 15 BF',
      '5+63 Icon = 24 by 21 pixels',
      '68+3 DOS type, GEOS type and structure = 83 06 01',
      '71+2 Load address = $0400',
      '73+2 End address = $0500',
      '75+2 Start address = $0412',
      '77+20 Class = Sample V1.0',
      '97+20 Author = A. Author',
      '117+20 Parent application = Paint',
      '160+96 Description = For tests.',
    ]);
    assert.deepEqual(fields(DISK, 7, 4), ['2+2 Record 0 = 7/1 -> 7/1', '6+2 Record 2 = 7/3 -> 7/3']);
  });

  it('a data block are its link and a program’s load address, and a partition has none', () => {
    const disk = link(poke(DISK, at(1, 0), 2, 1, 8), at(2, 0), at(1, 9));
    assert.deepEqual(
      [fields(disk, 1, 0), fields(disk, 1, 9), fields(disk, 8, 0), fields(disk, 2, 0), fields(disk, 2, 1)],
      [
        ['0+2 Next block = 1/9 -> 1/9', '2+2 Load address = $0801'],
        ['0+2 Last block = 200 bytes used'],
        ['0+2 Next block = 8/2 -> 8/2'],
        ['0+2 Next block, if this is part of a file = 1/9 -> 1/9'],
        [],
      ],
    );
    assert.deepEqual(fields(pokeEntry(diskOf([file('a', 9)], { format: 'd81' }), 'a', 2, 0x85), 39, 0), []);
  });
});

describe('the links to a sector', () => {
  it('are listed with those of sectors in use first', () => {
    const disk = range(1, 2).reduce((now, n) => link(now, at(n * 4, 9), at(8, 2)), DISK);
    assert.deepEqual(
      linksTo(disk, at(8, 2)).map((each) => `${placeText(each)} ${each.name}`),
      [
        '8/0+0 Next block',
        '8/1+18 Data block 1',
        '4/9+0 Next block, if this is part of a file',
        '8/9+0 Next block, if this is part of a file',
      ],
    );
  });
});
