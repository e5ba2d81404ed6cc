import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import * as halftrack from '../../../core';
import { at, cvt, dataOn, diskOf, entryOn, file, namesOn, p00, pattern, t64 } from '../../support/disk/samples';

const {
  addFile,
  addFiles,
  convertDisk,
  diffDisks,
  Disk,
  geosInfo,
  hostNames,
  importFiles,
  readFile,
  readRecords,
  searchDisk,
  setErrorByte,
} = halftrack;

describe('files of every kind', () => {
  it('survive a copy between formats: REL, and GEOS sequential and VLIR', () => {
    const geos = [...importFiles('a.cvt', cvt('Plain', 700)), ...importFiles('b.cvt', cvt('Records', [300, 0, 600]))];
    const source = diskOf([file('rel', 35_000, { type: 'REL', recordLength: 100 }), ...geos]);
    const files = (disk: halftrack.Disk) => disk.entries.map(({ slot }) => readFile(disk, slot));
    for (const format of ['d64', 'd71', 'd81'] as const) {
      const copy = diskOf(files(source), { format });
      assert.deepEqual(files(copy), files(source));
      assert.deepEqual(halftrack.checkDisk(copy), []);
    }
    assert.equal(readRecords(source, 0).length, 350);
    assert.match(JSON.stringify(geosInfo(source, 2)), /A\. Author/);
  });

  it('have safe host names of their own, whatever their names are', () => {
    const names = ['../x', 'a/b', 'a:b', '"', '', 'con', 'same', 'same', 'SAME', '{$1b}[2j', 'x{$a0}y', '.', '$(x)'];
    const disk = diskOf(names.map((name) => file(name, 5)));
    const hosts = [...hostNames(disk).values()];
    assert.equal(new Set(hosts.map((name) => name.toLowerCase())).size, names.length);
    for (const name of hosts) assert.doesNotMatch(name, /[/\\:"<>|?*\0-\x1f]|^\.|^con\./i);
  });

  it('come out of T64 and P00', () => {
    const prg = Uint8Array.of(1, 8, ...pattern(40));
    assert.deepEqual(
      importFiles('x.t64', t64({ ONE: prg, TWO: prg })).map(({ data }) => data),
      [prg, prg],
    );
    assert.deepEqual(namesOn(diskOf(importFiles('x.p00', p00('LONG NAME', prg)))), ['long name']);
  });

  it('are refused by a full disk, a full directory and a name in use', () => {
    const full = diskOf(Array.from({ length: 144 }, (_, index) => file(`f${index}`, 1)));
    assert.throws(() => addFile(full, file('more', 1)), /directory/i);
    assert.throws(() => addFile(diskOf([]), file('big', 665 * 254)), /665/);
    assert.throws(() => addFiles(diskOf([]), [file('x', 1), file('x', 2)]), /already|in use/);
  });
});

describe('image formats', () => {
  const disk = diskOf([file('one', 5000)]);

  it('keep sectors and errors from D64 to G64 and back', () => {
    const faulty = [2, 4, 5, 9, 11].reduce((now, code) => now.apply(setErrorByte(now, at(3, code), code)), disk);
    const { bytes, losses } = convertDisk(Disk.open(convertDisk(faulty, 'g64').bytes), 'd64');
    assert.deepEqual(losses, []);
    assert.deepEqual(
      [2, 4, 5, 9, 11].map((code) => Disk.open(bytes).errorByte(at(3, code))),
      [2, 4, 5, 9, 11],
    );
    assert.deepEqual(Disk.open(bytes).data, disk.data);
  });

  it('open and save gzipped, and refuse a bomb and what is no image', () => {
    const zipped = Disk.open(gzipSync(disk.bytes));
    const saved = Disk.open(zipped.apply(addFile(zipped, file('two', 9))).bytes);
    assert.deepEqual([saved.gzipped, namesOn(saved)], [true, ['one', 'two']]);
    assert.throws(() => Disk.open(gzipSync(Buffer.alloc(17 << 20))), /16 MB/);
    assert.throws(() => Disk.open(Buffer.from('hello')), /Not a disk image/);
  });

  it('use the tracks of SpeedDOS and DolphinDOS', () => {
    for (const bam of ['speeddos', 'dolphindos'] as const) {
      const large = Disk.open(diskOf([file('big', 740 * 254)], { tracks: 40, bam }).bytes);
      assert.deepEqual([large.bam.blocksFree, dataOn(large, 'big').length], [9, 740 * 254]);
    }
  });
});

describe('inspecting', () => {
  const before = diskOf([
    file('text', Uint8Array.from(Buffer.from(`${'.'.repeat(250)}NEEDLE IN IT`))),
    file('gone', 5),
  ]);

  it('finds text that spans two blocks of a file', () => {
    assert.deepEqual(
      searchDisk(before, { text: 'needle' }).map(({ block, offset }) => ({ block, offset })),
      [{ block: entryOn(before, 'text').start, offset: 252 }],
    );
  });

  it('compares by files, BAM and sectors', () => {
    const after = before.apply(halftrack.scratchFiles(before, [entryOn(before, 'gone').slot]));
    const { same, files, freed, sectors } = diffDisks(before, after);
    assert.deepEqual([same, files.length, freed, sectors.length], [false, 1, [entryOn(before, 'gone').start], 2]);
    assert.ok(diffDisks(before, before).same);
  });
});
