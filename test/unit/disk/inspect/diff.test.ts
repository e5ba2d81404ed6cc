import assert from 'node:assert/strict';
import { crc32 } from 'node:zlib';
import {
  diffDisks,
  Disk,
  moveEntries,
  nameText,
  scratchFiles,
  setErrorByte,
  setHeader,
  summarizeFiles,
} from '../../../../core';
import type { DiskFile } from '../../../../core';
import { concatBytes } from '../../../../core/bytes';
import { differenceAsLines, summaryLines } from '../../../../core/disk/inspect/diff-text';
import { diffLines } from '../../../../core/disk/inspect/line-diff';
import { at, diskOf, file, poke, pokeEntry } from '../../../support/disk/samples';
import { allocate, diskWith, latin, range, relative } from '../../../support/disk/views';
import { randomFrom } from '../../../support/random';

const DISK = diskWith({ one: '5/0,1', two: '6/0' });
const lines = (a: Disk, b: Disk) => differenceAsLines(a, b, diffDisks(a, b));
const fileLines = (a: Disk, b: Disk) =>
  differenceAsLines(a, b, { ...diffDisks(a, b), disk: [], sectors: [], allocated: [], freed: [] })
    .slice(1)
    .map((line) => line.slice(2));
const named = (name: string, content: string, more: Partial<DiskFile> = {}) => file(name, latin(content), more);
const art = (name: string) => file(name, 0, { type: 'DEL' });

describe('a comparison of disks', () => {
  it('goes through the header, the files, the BAM and the sectors', () => {
    const bad = (disk: Disk, track: number, error: number) => disk.apply(setErrorByte(disk, at(track, 0), error));
    let after = allocate(DISK.apply(scratchFiles(DISK, [1])), '9/0,1');
    after = poke(poke(poke(poke(after, at(5, 0), 9, 0, 0), at(5, 1), 9, 0), at(6, 0), 9, 0), at(9, 0), 9, 1);
    after = bad(bad(bad(bad(after.apply(setHeader(after, { name: 'best disk', id: '02' })), 1, 5), 2, 5), 3, 2), 4, 0);
    assert.deepEqual(lines(bad(DISK, 10, 5), after), [
      'Disk:',
      '  name: "test disk" -> "best disk"',
      '  ID: "01{$a0}2a" -> "02{$a0}2a"',
      '  blocks free: 661 -> 660',
      'Files:',
      '  removed  "two" PRG, 1 block',
      '  changed  "one" PRG, 2 blocks',
      '    contents: 3 bytes differ, from offset 7',
      'BAM:',
      '  allocated 2 blocks (9/0, 9/1)',
      '  freed 1 block (6/0)',
      'Sectors:',
      '  "one": 3 bytes in 2 blocks (5/0, 5/1)',
      '  "two": 1 byte in 1 block (6/0)',
      '  in no file: 1 byte in 1 block (9/0)',
      '  the header: 6 bytes in 1 block (18/0)',
      '  the directory: 1 byte in 1 block (18/1)',
      '  no error -> error 23 (bad data checksum): 2 blocks (1/0, 2/0)',
      '  no error -> error 20 (header not found): 1 block (3/0)',
      '  error 23 (bad data checksum) -> no error: 1 block (10/0)',
    ]);
  });

  it('finds two formats the same, but not more tracks or other bytes outside the sectors', () => {
    const [blank, bare] = [diskOf([]), diskOf([], { tracks: 40, bam: 'standard' })];
    const long = Disk.open(concatBytes([blank.bytes, [1]]));
    const [before, after] = [blank, long].map(
      ({ bytes }) => `${bytes.length} bytes, CRC ${crc32(bytes).toString(16).toUpperCase().padStart(8, '0')}`,
    );
    assert.deepEqual(
      [lines(blank, long), lines(blank, bare)],
      [
        ['Disk:', `  the image outside its sectors: ${before} -> ${after}`],
        ['Disk:', '  tracks: 35 -> 40'],
      ],
    );
    const others = [diskOf([], { format: 'g64' }), long, poke(blank, at(1, 0), 0, 1)];
    assert.deepEqual(
      others.map((other) => diffDisks(blank, other).same),
      [true, false, false],
    );
    const mapped = diskOf([], { tracks: 40 });
    assert.deepEqual([diffDisks(bare, mapped).freed, diffDisks(mapped, bare).allocated], [[], []]);
  });

  it('names each change to an entry, and another order', () => {
    const before = diskOf([relative('a', 30)]);
    assert.deepEqual(
      fileLines(
        before,
        poke(
          pokeEntry(pokeEntry(before, 'a', 30, 7), 'a', 2, 0x41, 1, 0, 0x42),
          at(1, 0),
          0,
          ...before.sector(at(17, 0)),
        ),
      ),
      [
        'changed  "b" SEQ, 7 blocks',
        '  name: "a" -> "b"',
        '  type: REL -> SEQ',
        '  locked: no -> yes',
        '  closed: yes -> no',
        '  blocks: 2 -> 7',
        '  first block: 17/0 -> 1/0',
        '  record length: 30 -> none',
      ],
    );
    assert.deepEqual(fileLines(DISK, DISK.apply(moveEntries(DISK, [1], 0))), ['listed in another order']);
  });

  it('shows changed text by its lines, and other contents by size and first offset', () => {
    const changed = (a: DiskFile, b: DiskFile) => fileLines(diskOf([a]), diskOf([b])).slice(1);
    const text = (content: string) => named('a', content, { type: 'SEQ' });
    assert.deepEqual(changed(text('A\rB\r'), text('A\rC\r')), ['  -b', '  +c']);
    assert.deepEqual(changed(text('A\r'), text('A')), ['  contents: 2 -> 1 bytes, from offset 1']);
    assert.deepEqual(changed(text('A'), text('A\0')), ['  contents: 1 -> 2 bytes, from offset 1']);
    assert.deepEqual(changed(text('A'), text('AB')), ['  -a', '  +ab']);
    assert.deepEqual(changed(named('a', 'AB'), named('a', 'CB')), ['  contents: 1 byte differs, from offset 0']);
  });

  it('pairs files by name and contents, by name, and by contents, but art by name alone', () => {
    const before = diskOf([
      named('a', '1'),
      named('a', '2'),
      named('b', '3'),
      named('c', '4'),
      named('d', '5'),
      art('-'),
    ]);
    const after = diskOf([named('a', '2'), named('e', '3'), named('b', '6'), named('f', '4'), art('=')]);
    const pairs = diffDisks(before, after).files.map(
      (each) => `${each.before?.slot ?? ''}>${each.after?.slot ?? ''}${each.contentsDiffer ? '*' : ''}`,
    );
    assert.deepEqual(pairs, ['0>*', '4>*', '5>*', '1>0', '>1*', '2>2*', '3>3', '>4*']);
    const summary = summarizeFiles(before, after);
    assert.deepEqual(summaryLines(summary, ['x', 'y']), [
      '  2 the same: "a" "f"',
      '  1 changed: "b"',
      '  2 only on x: "a" "d"',
      '  1 only on y: "e"',
    ]);
    assert.equal(fileLines(before, after).at(-1), 'added    "=" DEL, 0 blocks');
    assert.deepEqual(summarizeFiles(DISK, DISK).same.map(nameText), ['one', 'two']);
  });

  it('wraps its summary after 90 columns', () => {
    const summary = (last: number) => {
      const disk = diskOf([...range(1, 4).map((n) => file(`${n}`.repeat(15), 1)), file('x'.repeat(last), 1)]);
      return summaryLines(summarizeFiles(disk, disk), ['x', 'y']).map((line) =>
        line.length > 20 ? line.length : line,
      );
    };
    const rest = ['  0 changed', '  0 only on x', '  0 only on y'];
    assert.deepEqual(
      [summary(4), summary(5)],
      [
        [92, ...rest],
        [85, '    "xxxxx"', ...rest],
      ],
    );
  });
});

describe('a comparison of lines', () => {
  it('removes before it adds, and changes as few as it can', () => {
    assert.deepEqual(
      [diffLines([...'abcd'], [...'axcyd']), diffLines([...'aa'], [...'aaa']), diffLines([...'ab'], [...'ba'])],
      [['-b', '+x', '+y'], ['+a'], ['-a', '+a']],
    );
    const random = randomFrom('lines');
    const common = (a: string[], b: string[]): number =>
      a.length === 0 || b.length === 0
        ? 0
        : a[0] === b[0]
          ? 1 + common(a.slice(1), b.slice(1))
          : Math.max(common(a.slice(1), b), common(a, b.slice(1)));
    for (let round = 0; round < 300; round++) {
      const [a, b] = [0, 1].map(() => Array.from({ length: random(8) }, () => 'abc'[random(3)]));
      const changes = diffLines(a, b);
      const marked = (sign: string) => changes.filter((line) => line[0] === sign).map((line) => line[1]);
      assert.deepEqual(
        [marked('-').length, [...a, ...marked('+')].sort()],
        [a.length - common(a, b), [...b, ...marked('-')].sort()],
      );
    }
  });

  it('gives a very long stretch as removed and added whole, without the lines around it', () => {
    const stretch = (mark: string) => ['head', mark, ...range(1, 4000).map(String), mark, 'tail'];
    const [a, b] = [stretch('a'), stretch('b')];
    assert.deepEqual(diffLines(a, b), [
      ...a.slice(1, -1).map((line) => `-${line}`),
      ...b.slice(1, -1).map((line) => `+${line}`),
    ]);
  });
});
