import assert from 'node:assert/strict';
import { Disk } from '../../../../core';
import { at, diskOf, link, poke, pokeEntry } from '../../../support/disk/samples';
import { allocate, diskWith, findingsOn as found, free, latin, onlyFree, range } from '../../../support/disk/views';

const DISK = diskWith({ one: '5/0,9,2', two: '6/0' });
const HEADER = at(18, 0);
const zeroed = (disk: Disk, offsets: number[]) => offsets.reduce((now, offset) => poke(now, HEADER, offset, 0), disk);
const SIDE = range(1, 35).filter((track) => track !== 18);
const sectorsOn = (track: number) => (track < 18 ? 21 : track < 25 ? 19 : track < 31 ? 18 : 17);

describe('a false count in the BAM', () => {
  it('is an error for each track', () => {
    assert.deepEqual(found(zeroed(poke(DISK, HEADER, 20, 19), [4, 8, 140])), [
      'error bam-count 18/0+4: The BAM counts 0 free on track 1, but its map shows 21.',
      'repair: Count the free sectors again => track 1 counts 21',
      'error bam-count 18/0+8: The BAM counts 0 free on track 2, but its map shows 21.',
      'repair: Count the free sectors again => track 2 counts 21',
      'error bam-count 18/0+20: The BAM counts 19 free on track 5, but its map shows 18.',
      'repair: Count the free sectors again => track 5 counts 18',
      'error bam-count 18/0+140: The BAM counts 0 free on track 35, but its map shows 17.',
      'repair: Count the free sectors again => track 35 counts 17',
    ]);
  });

  it('is meant if a whole side says 0 and more than two tracks have room', () => {
    const counts = (disk: Disk) => found(disk, ({ code }) => code === 'bam-count');
    assert.deepEqual(counts(zeroed(onlyFree(DISK, '2/0 3/0,1 4/0 18/5'), [8, 12, 16])), [
      "note bam-count 18/0+8: The BAM's counts for tracks 1 to 35 are all 0, though its map has free sectors.",
      'offer: Count the free sectors again => track 2 counts 1, track 3 counts 2, track 4 counts 1',
    ]);
    assert.deepEqual(counts(zeroed(onlyFree(DISK, '2/0 3/0'), [8, 12])), [
      'error bam-count 18/0+8: The BAM counts 0 free on track 2, but its map shows 1.',
      'repair: Count the free sectors again => track 2 counts 1',
      'error bam-count 18/0+12: The BAM counts 0 free on track 3, but its map shows 1.',
      'repair: Count the free sectors again => track 3 counts 1',
    ]);
  });

  it('is judged for each side of a D71, and across all 40 tracks of a D64', () => {
    const recount = (shift: number) => SIDE.map((track) => `track ${track + shift} counts ${sectorsOn(track)}`);
    const double = diskOf([], { format: 'd71' });
    assert.deepEqual(found(zeroed(double, range(0xdd, 0xff))), [
      "note bam-count 18/0+221: The BAM's counts for tracks 36 to 70 are all 0, though its map has free sectors.",
      `offer: Count the free sectors again => ${recount(35).join(', ')}`,
    ]);
    const first = SIDE.map((track) => track * 4);
    assert.deepEqual(found(zeroed(double, first)), [
      "note bam-count 18/0+4: The BAM's counts for tracks 1 to 35 are all 0, though its map has free sectors.",
      `offer: Count the free sectors again => ${recount(0).join(', ')}`,
    ]);
    assert.equal(
      found(zeroed(diskOf([], { tracks: 40 }), first), ({ place }) => place?.offset === 4)[0],
      'error bam-count 18/0+4: The BAM counts 0 free on track 1, but its map shows 21.',
    );
  });
});

describe('a block in use that is marked free', () => {
  const exposed = (disk: Disk) => found(disk, ({ code }) => code === 'marked-free');
  const ending = 'as free, so a drive may overwrite there.';

  it('is an error for each owner', () => {
    assert.deepEqual(found(free(DISK, '5/9 6/0 18/0,1')), [
      `error marked-free 18/0+22 #0: The BAM marks 1 block (5/9) of "one" ${ending}`,
      'repair: Allocate it => takes 5/9',
      `error marked-free 18/0+25 #1: The BAM marks 1 block (6/0) of "two" ${ending}`,
      'repair: Allocate it => takes 6/0',
      `error marked-free 18/0+73: The BAM marks 1 block (18/0) of the header ${ending}`,
      'repair: Allocate it => takes 18/0',
      `error marked-free 18/0+73: The BAM marks 1 block (18/1) of the directory ${ending}`,
      'repair: Allocate it => takes 18/1',
    ]);
  });

  it('is meant only for a DEL of no blocks', () => {
    const listed = (type: number, count: number) =>
      exposed(pokeEntry(pokeEntry(free(DISK, '5/2,9'), 'one', 2, type), 'one', 30, count));
    const finding = `marked-free 18/0+21 #0: The BAM marks 2 blocks (5/2, 5/9) of "one" ${ending}`;
    assert.deepEqual(listed(0x80, 0), [`note ${finding}`, 'offer: Allocate them => takes 5/2 5/9']);
    for (const lines of [listed(0x80, 3), listed(0x82, 0)])
      assert.deepEqual(lines, [`error ${finding}`, 'repair: Allocate them => takes 5/2 5/9']);
  });

  it('is meant for a further directory sector that has only art and second names', () => {
    const further = poke(link(poke(DISK, at(9, 0), 0, 0, 9, 1), at(18, 1), at(18, 4)), at(18, 4), 0, 0, 255);
    const entry = (disk: Disk, slot: number, ...bytes: number[]) =>
      poke(disk, at(18, 4), slot * 32 + 2, ...bytes, ...latin('X'));
    const art = entry(further, 0, 0x80, 0, 0);
    const severities = [further, art, entry(art, 1, 0x82, 5, 0), entry(art, 1, 0x82, 9, 0)].map((disk) =>
      exposed(disk).find((line) => line.includes('of the directory')),
    );
    assert.deepEqual(
      severities,
      ['error', 'note', 'note', 'error'].map(
        (severity) => `${severity} marked-free 18/0+73: The BAM marks 1 block (18/4) of the directory ${ending}`,
      ),
    );
    const onlyArt = link(entry(poke(diskOf([]), at(18, 1), 2, 0x80), 0, 0x80, 0, 0), at(18, 1), at(18, 4));
    assert.equal(
      exposed(free(onlyArt, '18/1'))[0],
      `error marked-free 18/0+73: The BAM marks 2 blocks (18/1, 18/4) of the directory ${ending}`,
    );
  });
});

describe('a block in no file that is allocated', () => {
  const meant = 'allocated but in no file: data for a trackloader or direct access, or a lost file.';

  it('is lost if it is empty', () => {
    assert.deepEqual(found(allocate(DISK, '1/1')), [
      'warning lost-blocks 18/0+5: 1 block (1/1) is allocated but in no file, and empty.',
      'repair: Free it => frees 1/1',
    ]);
    assert.deepEqual(found(allocate(DISK, '1/0 9/9')), [
      'warning lost-blocks 18/0+5: 2 blocks (1/0, 9/9) are allocated but in no file, and empty.',
      'repair: Free them => frees 1/0 9/9',
    ]);
  });

  it('is left alone if one holds data, if it is the boot sector, or if the directory is broken', () => {
    assert.deepEqual(found(poke(poke(allocate(DISK, '9/1,2,3'), at(9, 2), 9, 1), at(9, 3), 9, 1)), [
      `note unlisted-data 9/2+0: 3 blocks (9/1, 9/2, 9/3) are ${meant}`,
      'offer: Free them => frees 9/1 9/2 9/3',
    ]);
    assert.deepEqual(found(allocate(DISK, '1/0')), [
      `note unlisted-data 18/0+5: 1 block (1/0) is ${meant}`,
      'offer: Free it => frees 1/0',
    ]);
    assert.equal(
      found(link(allocate(DISK, '9/1'), at(18, 1), at(99, 0)))[2],
      `note unlisted-data 18/0+37: 1 block (9/1) is ${meant}`,
    );
  });

  it('is left alone on a disk with nothing free', () => {
    assert.equal(
      found(onlyFree(DISK))[0],
      `note unlisted-data 18/0+5: 677 blocks (1/0, 1/1, 1/2, 1/3 and 673 more) are ${meant}`,
    );
    assert.match(found(onlyFree(DISK, '1/0'))[0], /^warning lost-blocks 18\/0\+5: 676 blocks /);
  });

  it('does not count on track 53 of a D71, beyond the BAM or past the end of the image', () => {
    assert.deepEqual(
      [diskOf([], { format: 'd71' }), diskOf([], { tracks: 42 })].flatMap((disk) => found(disk)),
      [],
    );
    assert.deepEqual(found(Disk.open(allocate(DISK, '35/16').bytes.subarray(0, -256))), [
      'warning image-file: The image is truncated: 256 bytes are missing, from sector 35/16 on.',
    ]);
    assert.equal(
      found(allocate(diskOf([], { format: 'd81' }), '53/0'))[0],
      'warning lost-blocks 40/2+89: 1 block (53/0) is allocated but in no file, and empty.',
    );
  });
});
