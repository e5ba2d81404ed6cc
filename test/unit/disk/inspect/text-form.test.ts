import assert from 'node:assert/strict';
import { crc32 } from 'node:zlib';
import { Disk, diskAsText, searchDisk, setErrorByte, type DiskFile, type SearchQuery } from '../../../../core';
import { concatBytes } from '../../../../core/bytes';
import { fileAsLines, hexDump } from '../../../../core/disk/inspect/text-form';
import { at, cvt, diskOf, file, link, poke, pokeEntry } from '../../../support/disk/samples';
import { diskWith, failure, filled, latin, placed, placeText, range } from '../../../support/disk/views';

const BLANK = diskOf([]);
const text = (content: string, more: Partial<DiskFile> = {}) => file('a', latin(content), { type: 'SEQ', ...more });
const crc = (bytes: Uint8Array) => crc32(bytes).toString(16).toUpperCase().padStart(8, '0');

describe('a file as lines', () => {
  const lines = (given: DiskFile, list?: (prg: Uint8Array) => string) => fileAsLines(diskOf([given]), 0, list);

  it('is a dump of 16 bytes to a row, with their characters', () => {
    assert.deepEqual(hexDump(latin('0123456789ABCDE\0A '), 0xff8), [
      '0FF8  30 31 32 33 34 35 36 37 38 39 41 42 43 44 45 00  0123456789ABCDE·',
      `1008  41 20${' '.repeat(42)}  A`,
    ]);
  });

  it('is a listing, records, or text if at most a tenth of it is control codes', () => {
    assert.deepEqual(
      lines(file('a', 3), ({ length }) => `${length}\nb\n`),
      ['3', 'b'],
    );
    assert.deepEqual(lines(text('AB\xff\0', { type: 'REL', recordLength: 2 })), ['1: ab', '2: (empty)']);
    assert.deepEqual(lines(text('AB\r\rCDEF\x93\r')), ['ab', '', 'cdef{clr}']);
    assert.deepEqual(lines(text('ABCDEFGH\x93')), hexDump(latin('ABCDEFGH\x93')));
  });

  it('is dumped from its load address if it is a program', () => {
    assert.deepEqual(
      ['\x01\xc0A', '\x01\xc0', 'A'].map((bytes) => lines(text(bytes, { type: 'PRG' }))),
      [['load address $C001', ...hexDump(latin('A'), 0xc001)], ['load address $C001'], hexDump(latin('A'))],
    );
  });

  it('starts with the icon and info of GEOS', () => {
    const data = cvt('Doc', 9).fill(0, 257, 320).fill(0, 349, 369);
    data.set([0xa0, 0, 1, 0x60, 0x80, 0], 257);
    data.set([0, 0, 0x80], 317);
    assert.deepEqual(lines({ name: latin('Doc'), type: 'USR', geos: true, data }), [
      '▀▄█     ▄              ▀',
      ...Array(9).fill(''),
      `${' '.repeat(16)}▀`,
      'Application, sequential, 1988-08-19 13:35',
      'Sample V1.0',
      'For tests.',
      ...hexDump(data),
    ]);
  });
});

describe('a disk as text', () => {
  const titles = (disk: Disk) => diskAsText(disk).match(/^\S.*(?=:$)/gm);

  it('has its header, entries, files, BAM, errors, unlisted data and the checksum of each track', () => {
    let disk = placed(placed(BLANK, text('HI\r'), '1/1'), file('-', 0, { type: 'DEL' }), '1/1');
    disk = poke(disk.apply(setErrorByte(disk, at(2, 3), 5)), at(4, 5), 2, 0x41);
    disk = Disk.open(concatBytes([disk.bytes, [0, 0]]));
    const sizes = [...filled(17, 21), ...filled(7, 19), ...filled(6, 18), ...filled(5, 17)];
    const starts = range(0, 35).map((track) => sizes.slice(0, track).reduce((sum, size) => sum + size * 256, 0));
    const map = sizes.map((size, i) => `${`${i + 1}`.padStart(2)}  ${size} free  ${'.'.repeat(size)}`);
    const sections = {
      Disk: [
        'D64, 35 tracks',
        'name "test disk"',
        'ID "01{$a0}2a"',
        '663 blocks free',
        'The image is 2 bytes too long. They are kept, but not used.',
      ],
      Directory: ['1    "a"                seq  at 1/1', '0    "-"                del  at 0/0'],
      'File "a"': ['hi'],
      BAM: map.with(0, ` 1  20 free  .#${'.'.repeat(19)}`).with(17, `18  17 free  ##${'.'.repeat(17)}`),
      'Sector errors': ['2/3: error 23 (bad data checksum)'],
      'Sector 4/5, in no file': hexDump(filled(256, 0).with(2, 0x41)),
      'CRC-32': sizes.map((_, i) => `track ${i + 1}: ${crc(disk.bytes.subarray(starts[i], starts[i + 1]))}`),
    };
    assert.deepEqual(
      diskAsText(disk).split('\n'),
      Object.entries(sections).flatMap(([title, lines]) => [`${title}:`, ...lines.map((line) => `  ${line}`), '']),
    );
    assert.match(diskAsText(poke(BLANK, at(18, 0), 4, 5)), /^ {3}1 {3}5 free /m);
  });

  it('has a G64’s checksum too, and no section that would be empty', () => {
    const raw = diskOf([], { format: 'g64' });
    assert.deepEqual(
      [titles(raw), diskAsText(raw).split('\n').at(-2)],
      [['Disk', 'BAM', 'CRC-32'], `  image: ${crc(raw.bytes)}`],
    );
  });

  it('shows a shared file once, and tangled files up to twice the disk’s size', () => {
    const disk = pokeEntry(pokeEntry(diskWith({ a: '1/0', b: '2/0', c: '3/0' }), 'b', 3, 1), 'c', 3, 99);
    assert.deepEqual(
      titles(disk)!.filter((title) => title.startsWith('File')),
      ['File "a"'],
    );
    const names = [...'abcd'];
    const long = diskOf([...names.map((name) => file(name, 1)), file('e', filled(254 * 341, 0x41), { type: 'SEQ' })]);
    const into = (skips: number[]) =>
      names.reduce(
        (now, _, i) => link(now, long.entry(i).start, long.chain(long.entry(4).start).blocks[skips[i]]),
        long,
      );
    const shown = (last: number) =>
      titles(names.reduce((now, name) => pokeEntry(now, name, 2, 0x81), into([0, 0, 0, last])))!.filter((title) =>
        title.startsWith('File'),
      ).length;
    assert.deepEqual([shown(2), shown(1)], [4, 3]);
  });
});

describe('a search of a disk', () => {
  const hits = (disk: Disk, query: SearchQuery, limit?: number) =>
    searchDisk(disk, query, limit).map(placeText).join(' ');

  it('finds text in any one spelling, and bytes with wildcards', () => {
    const disk = poke(BLANK, at(1, 0), 0, ...latin('X#Y x#y \xd8#\xd9 \x18#\x19 \x18#Y \x18#y X#Z'));
    assert.equal(hits(disk, { text: 'x#Y' }), '1/0+0 1/0+4 1/0+8 1/0+12 1/0+16');
    assert.equal(hits(poke(BLANK, at(1, 0), 0, 0, 0x18, 0x40, 0x18), { text: '@x' }), '1/0+0');
    assert.equal(hits(disk, { hex: '58 ?? ?? 20' }), '1/0+0');
    assert.equal(hits(poke(BLANK, at(35, 16), 252, 7, 7, 7, 7), { hex: '07 07' }), '35/16+252 35/16+253 35/16+254');
  });

  it('follows a file to any track, and finds a hit once', () => {
    for (const track of [1, 35]) {
      const disk = poke(
        poke(diskWith({ a: `9/0 ${track}/5` }), at(9, 0), 253, 0xc1, 0xc1, 0xc1),
        at(track, 5),
        2,
        0xc1,
        0,
      );
      assert.equal(hits(disk, { hex: 'c1c1c1' }), '9/0+253 9/0+254');
    }
  });

  it('crosses the end of a sector only along a listed file, and keeps to its limit', () => {
    const across = (disk: Disk) => poke(poke(disk, at(35, 0), 255, 0xc1), at(35, 5), 2, 0xc2, 0xc1, 0xc2);
    const disk = across(diskWith({ a: '35/0,5' }));
    assert.deepEqual([hits(disk, { hex: 'c1c2' }), hits(disk, { hex: 'c1c2' }, 1)], ['35/0+255 35/5+3', '35/0+255']);
    assert.deepEqual(
      [hits(pokeEntry(disk, 'a', 2, 0), { hex: 'c1c2' }), hits(disk, { hex: 'c100' }), hits(disk, { hex: 'c1c3' })],
      ['35/5+3', '', ''],
    );
    const data = filled(762, 1).fill(7, 253, 509);
    assert.equal(hits(diskOf([file('a', data)]), { hex: '07'.repeat(256) }), '17/0+255');
    assert.equal(hits(diskOf([file('a', data.with(253, 1).with(509, 7))]), { hex: '07'.repeat(256) }), '17/10+2');
    assert.equal(searchDisk(BLANK, { hex: '00' }).length, 1000);
    for (const hex of ['', '00'.repeat(257)])
      assert.equal(
        failure(() => hits(BLANK, { hex })),
        'Search for 1 to 256 bytes.',
      );
  });
});
