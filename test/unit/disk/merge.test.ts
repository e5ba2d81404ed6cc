import assert from 'node:assert/strict';
import { convertDisk, Disk, mergeDisks, setErrorByte, setHeader } from '../../../core';
import { convertFiles } from '../../../core/disk/convert';
import { mergeReport } from '../../../core/disk/merge';
import { at, diskOf, file, link, namesOn, poke } from '../../support/disk/samples';
import { diskWith, failure, textOf } from '../../support/disk/views';

const DISK = diskOf([]);
const bad = (disk: Disk, track: number, error: number) => disk.apply(setErrorByte(disk, at(track, 0), error));
const marked = (disk: Disk, track: number, mark: number) => poke(disk, at(track, 0), 9, mark);

describe('a merge of dumps', () => {
  it('reports what it mended, what is still bad, and where good copies disagree', () => {
    const first = marked(bad(bad(bad(bad(DISK, 1, 5), 2, 5), 3, 5), 4, 2), 5, 1);
    const second = marked(bad(bad(DISK, 3, 5), 4, 5), 5, 2);
    const third = marked(bad(DISK, 4, 2), 5, 3);
    assert.deepEqual(mergeReport(mergeDisks([first, second, third, second]), [...'abcd']), [
      '3 sectors mended, 1 still bad, 1 where good copies disagree.',
      'From b: 2 blocks (1/0, 2/0)',
      'From c: 1 block (3/0)',
      '4/0: bad in every dump, with error 23 (bad data checksum)',
      '5/0: good copies disagree; kept b, d, against a and against c',
    ]);
  });

  it('lists sectors in the order of the disk', () => {
    const dump = (mark: number) => marked(marked(bad(bad(DISK, 3, 5), 4, 5), 1, mark), 2, mark);
    const merged = mergeDisks([dump(1), dump(2)]);
    assert.deepEqual(
      [...merged.disagreements.map(({ block }) => block), ...merged.bad],
      [1, 2, 3, 4].map((track) => at(track, 0)),
    );
  });

  it('keeps of bad copies the one whose error leaves most data, unless it is blank', () => {
    const order = [11, 9, 5, 6, 4, 2, 3];
    const dump = (errors: number[], mark: number) =>
      errors.reduce((disk, error, i) => bad(marked(disk, i + 1, mark), i + 1, error), DISK);
    const { disk } = mergeDisks([bad(dump(order.slice(1), 1), 7, 11), dump(order, 2)]);
    assert.deepEqual(
      order.map((_, i) => [disk.errorByte(at(i + 1, 0)), disk.sector(at(i + 1, 0))[9]]),
      order.map((error) => [error, 2]),
    );
  });

  it('has the most tracks of any, and error 20 where every dump ends early', () => {
    const long = Disk.open(diskOf([], { tracks: 36 }).bytes);
    const merged = mergeDisks([DISK, long]);
    assert.deepEqual([merged.disk.bytes, merged.mended.length, merged.warnings], [long.bytes, 17, []]);
    const cut = mergeDisks([Disk.open(DISK.bytes.subarray(0, -256))]);
    assert.deepEqual([cut.bad, cut.disk.errors.at(-1)], [[at(35, 16)], 2]);
  });

  it('warns of other names that can be read and of raw tracks, and refuses other drives', () => {
    const other = DISK.apply(setHeader(DISK, { name: 'b' }));
    assert.deepEqual(
      mergeDisks([other, diskOf([], { format: 'g64' }), bad(poke(DISK, at(18, 0), 0x90, 1), 18, 5)]).warnings,
      [
        'These may not be dumps of one disk: they are named "b" and "test disk".',
        'Only the sectors of raw tracks are merged.',
      ],
    );
    assert.deepEqual(
      [[], [DISK, diskOf([], { format: 'd71' })]].map((disks) => failure(() => mergeDisks(disks))),
      ['Give the dumps to merge.', 'refused: A 1541 disk and a 1571 disk cannot be merged.'],
    );
  });
});

describe('a conversion', () => {
  const MOVED = 'The files are copied to other sectors, which matters to programs that load by track and sector.';

  it('between drives keeps the name, ID and files, and lists the rest', () => {
    const sound = diskOf([file('a', 1), file('a', 2)]);
    const { bytes, losses } = convertDisk(sound, 'd81');
    const copy = Disk.open(bytes);
    assert.deepEqual(
      [textOf(copy.name), textOf(copy.id), namesOn(copy), losses],
      ['TEST DISK', '01\xa03D', ['a', 'a'], [MOVED]],
    );
    assert.deepEqual(
      convertDisk(bad(marked(link(diskWith({ a: '5/0' }), at(5, 0), at(5, 0)), 1, 1), 2, 5), 'd71').losses,
      [
        MOVED,
        '1 sector with data that is in no file.',
        '1 sector error.',
        '"a" may be incomplete: 5/0 links to 5/0, making a loop.',
      ],
    );
    assert.deepEqual(convertDisk(sound, 'd64'), { bytes: sound.bytes, losses: [] });
    assert.deepEqual(
      ['d64', 'g64'].map((format) => convertDisk(copy, format as 'd64').losses),
      [[MOVED], [MOVED]],
    );
    assert.deepEqual(namesOn(Disk.open(convertFiles([file('a', 1), file('a', 2)], 'd71').bytes)), ['a', 'a']);
  });

  it('between D64 and G64 names an error that a track cannot hold, and an ID that a D64 cannot', () => {
    const { bytes, losses } = convertDisk(bad(bad(DISK, 1, 7), 2, 0), 'g64');
    assert.deepEqual(losses, ['Sector 1/0 has error 25 (verify failed), but will read with no error.']);
    const raw = Disk.open(bytes);
    assert.deepEqual(convertDisk(raw.apply(setHeader(raw, { id: '02' })), 'd64').losses, [
      'The headers have another ID than the BAM.',
    ]);
    assert.deepEqual(convertDisk(raw, 'd71').losses, [MOVED]);
  });
});
