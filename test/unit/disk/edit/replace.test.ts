import assert from 'node:assert/strict';
import { addFile, readFile, replaceFile, type AddOptions, type Disk, type DiskFile } from '../../../../core';
import { concatBytes } from '../../../../core/bytes';
import { fitsInPlaceOf } from '../../../../core/disk/edit/rewrite-file';
import { at, cvt, dataOn, diskOf, file, link, pattern, poke, pokeEntry } from '../../../support/disk/samples';
import { changesOf, diskWith, failure, filled, findingsOn, geosFile, listOf } from '../../../support/disk/views';
import { onlyFree, outcome, placed, relative } from '../../../support/disk/views';

const BLANK = diskOf([]);
const DISK = diskWith({ one: '5/0,1,2', two: '6/0,1,2' });
const ONE = dataOn(DISK, 'one');
const replaced = (disk: Disk, data: Uint8Array, slot = 0) => outcome(disk, replaceFile(disk, slot, data)).slice(1);
const partsOf = (disk: Disk) => disk.parts(disk.entry(0)).map(({ blocks }) => listOf(blocks));
const SHRUNK = '5/1+0 002f, 18/1+30 02';

describe('new contents for a plain file', () => {
  it('change nothing if they are the same, and else only what they must', () => {
    assert.deepEqual(outcome(DISK, replaceFile(pokeEntry(DISK, 'one', 2, 0xc2), 0, ONE)), ['Replace "one"', '']);
    assert.deepEqual(outcome(DISK, replaceFile(DISK, 0, ONE.slice(0, 300))), ['Replace "one"', `${SHRUNK}, frees 5/2`]);
    assert.deepEqual(replaced(DISK, ONE.slice(0, -1)), ['5/2+1 c8']);
    const longer = concatBytes([ONE, filled(54, 0), [9]]);
    assert.deepEqual(replaced(DISK, longer), ['5/2+0 050c, 5/12+1 0209, 18/1+30 04, takes 5/12']);
    const dirty = poke(DISK, at(5, 12), 0, ...filled(256, 1));
    assert.deepEqual(
      dirty.apply(replaceFile(dirty, 0, longer)).sector(at(5, 12)),
      concatBytes([[0, 2, 9], filled(253, 0)]),
    );
    assert.deepEqual(replaced(poke(DISK, at(5, 2), 0, 0, 0), ONE.slice(0, 508).with(0, 0)), ['5/0+2 00']);
  });

  it('are refused if they grow by more than is free', () => {
    assert.deepEqual(
      ['', '1/0'].map((blocks) => failure(() => replaceFile(onlyFree(DISK, blocks), 0, pattern(763)))),
      ['refused: The disk is full: "one" grows by 1 block, with 0 free.', undefined],
    );
  });

  it('mend a broken chain or a splat file, count and all, and keep an odd type', () => {
    const miscounted = pokeEntry(DISK, 'one', 30, 9);
    assert.deepEqual(replaced(link(miscounted, at(5, 2), at(5, 0)), ONE.slice(0, 300)), [`${SHRUNK}, frees 5/2`]);
    assert.deepEqual(replaced(pokeEntry(miscounted, 'one', 2, 0x07), ONE.with(0, 0)), [
      '5/0+2 00, 18/1+2 87, 18/1+30 03',
    ]);
    assert.deepEqual(replaced(pokeEntry(DISK, 'one', 3, 99), filled(1, 7)), [
      '17/0+1 0207, 18/1+3 11, 18/1+30 01, takes 17/0',
    ]);
  });

  it('share another file’s blocks until a change reaches them', () => {
    const crossed = link(DISK, at(6, 0), at(5, 1));
    const data = dataOn(crossed, 'two');
    assert.deepEqual(replaced(crossed, data.with(253, 0), 1), ['6/0+255 00']);
    assert.deepEqual(replaced(crossed, data.with(254, 0), 1), ['6/0+0 060a, 6/10 anew, 6/20 anew, takes 6/10 6/20']);
    assert.deepEqual(replaced(crossed, data.slice(0, 254), 1), ['6/0+0 00ff, 18/1+62 01']);
    assert.deepEqual(replaced(link(DISK, at(5, 1), at(18, 1)), ONE), ['5/1+0 050b, 5/11 anew, takes 5/11']);
  });

  it('change with a warning the entries that start at the same block or only point inside', () => {
    const WARNING = 'This also changes "two", in the same blocks.';
    const shrunk = (type: number, sector: number, count: number) =>
      replaced(pokeEntry(pokeEntry(DISK, 'two', 2, type, 5, sector), 'two', 30, count), ONE.slice(0, 300));
    assert.deepEqual(shrunk(0x82, 0, 3), [`${SHRUNK}, 18/1+62 02, frees 5/2`, WARNING]);
    for (const lines of [shrunk(0x82, 0, 9), shrunk(0x82, 1, 0), shrunk(0x80, 2, 1), shrunk(0x02, 1, 2)])
      assert.deepEqual(lines, [`${SHRUNK}, frees 5/2`, WARNING]);
    const shows = pokeEntry(pokeEntry(pokeEntry(DISK, 'two', 3, 5, 1), 'two', 30, 0), 'one', 30, 0);
    assert.deepEqual(replaced(shows, filled(1, 7), 1), ['17/0+1 0207, 18/1+35 1100, takes 17/0']);
  });
});

describe('a file that replaces another', () => {
  const over = (more: Partial<DiskFile>, options: AddOptions = {}, disk = DISK) =>
    outcome(disk, addFile(disk, file('one', ONE, more), { ifExists: 'replace', ...options })).slice(1);

  it('brings its type, lock, count and name, and a warning if it is damaged', () => {
    assert.deepEqual([over({ type: 'SEQ' }), over({ locked: true }), over({ listedBlocks: 513 })].flat(), [
      '18/1+2 81',
      '18/1+2 c2',
      '18/1+30 0102',
    ]);
    assert.deepEqual(over({ name: file('one{$a0}x', 0).name }), ['18/1+9 58']);
    assert.deepEqual(over({}, {}, pokeEntry(DISK, 'one', 9, 0x58)), ['']);
    assert.deepEqual(over({ damage: 'it is torn' }), ['', '"one" may be incomplete: it is torn.']);
  });

  it('is placed anew if it has a start or an interleave, and may take the old one’s blocks', () => {
    assert.deepEqual(over({ damage: 'it is torn' }, { start: at(5, 0) }), [
      '5/0+1 0a, 5/10 anew, 5/20 anew, takes 5/10 5/20, frees 5/1 5/2',
      '"one" may be incomplete: it is torn.',
    ]);
    assert.deepEqual(over({}, { interleave: 2 }), [
      '17/0 anew, 17/2 anew, 17/4 anew, 18/1+3 11, takes 17/0 17/2 17/4, frees 5/0 5/1 5/2',
    ]);
  });

  it('keeps its blocks only if both are laid out alike', () => {
    const files = [file('a', 9), relative('b', 30), relative('c', 30, 10), geosFile('D', 9), geosFile('E', [9])];
    const others = [file('f', 0, { type: 'DEL' }), file('g', 9, { type: 'CBM' })];
    const disk = pokeEntry(diskOf([...files, others[0], file('g', 9)], { format: 'd81' }), 'g', 2, 0x85);
    assert.deepEqual(
      disk.entries.map((entry) =>
        [...files, ...others].flatMap((each, i) => (fitsInPlaceOf(disk, entry, each) ? i : [])),
      ),
      [[0], [1], [2], [3], [4], [], []],
    );
  });
});

describe('new contents for a REL file', () => {
  const REL = placed(BLANK, relative('rel', 300), '8/0,1,2');
  const DATA = dataOn(REL, 'rel');

  it('are made up to whole records, unless the size stays, and are listed in the side sector', () => {
    assert.deepEqual(replaced(REL, DATA.slice(0, 240)), ['8/0+0 00f1, 8/1+1 11, 8/1+18 0000, 18/1+30 02, frees 8/2']);
    assert.deepEqual(replaced(poke(REL, at(8, 1), 99, 1), concatBytes([DATA, [9]])), ['8/2+1 4d, 8/2+48 09']);
    assert.deepEqual(replaced(poke(REL, at(8, 2), 1, 46), DATA.slice(0, 299).with(0, 0)), ['8/0+2 00']);
  });

  it('take and free a side sector at 120 blocks, and need room for it', () => {
    const full = diskOf([relative('rel', 254 * 120, 254)]);
    const more = pattern(254 * 121);
    assert.equal(
      failure(() => replaceFile(onlyFree(full, '1/0'), 0, more)),
      'refused: The disk is full: "rel" grows by 2 blocks, with 1 free.',
    );
    const tight = onlyFree(full, '1/0,1');
    assert.match(changesOf(tight, replaceFile(tight, 0, more)), /18\/1\+30 7b, takes 1\/0 1\/1$/);
    const grown = full.apply(replaceFile(full, 0, more));
    const back = grown.apply(replaceFile(grown, 0, pattern(254 * 120)));
    assert.deepEqual([findingsOn(grown), findingsOn(back), partsOf(back)], [[], [], partsOf(full)]);
  });

  it('get a side sector of their own if theirs is another file’s block', () => {
    const disk = pokeEntry(diskWith({ other: '9/0' }, REL), 'rel', 21, 9, 0);
    assert.deepEqual(partsOf(disk.apply(replaceFile(disk, 0, pattern(30)))), ['8/0', '8/10']);
  });
});

describe('new contents for a GEOS file', () => {
  it('bring their date and info, and move no record that stays', () => {
    const disk = placed(BLANK, geosFile('Doc', [300, 0, 20]), '7/0,1,2,3,4');
    const data = readFile(disk, 0).data;
    assert.deepEqual(replaced(disk, data.with(22, 7).with(27, 1).with(507, 9)), ['7/0+255 09, 18/1+24 07, 18/1+29 01']);
    const wanted = cvt('Doc', [20, 600]);
    const now = disk.apply(replaceFile(disk, 0, wanted));
    assert.deepEqual(
      [partsOf(now), readFile(now, 0).data, findingsOn(now)],
      [['7/4', '7/0', '7/1', '7/14 7/2 7/12'], wanted, []],
    );
    assert.equal(
      failure(() => replaceFile(onlyFree(disk), 0, wanted)),
      'refused: The disk is full: "Doc" grows by 3 blocks, with 2 free.',
    );
  });

  it('give one record the blocks that another no longer needs, even on a full disk', () => {
    const full = onlyFree(placed(BLANK, geosFile('Doc', [300, 20]), '7/0,1,2,3,4'));
    const edit = replaceFile(full, 0, cvt('Doc', [20, 300]));
    assert.deepEqual([partsOf(full.apply(edit)), edit.warnings], [['7/4', '7/0', '7/1', '7/3 7/2'], []]);
  });

  it('that is sequential are counted with the info block', () => {
    const disk = placed(BLANK, geosFile('Doc', 300), '7/0,1,2');
    assert.deepEqual(replaced(disk, cvt('Doc', 9)), ['7/1+0 000a, 18/1+30 02, frees 7/2']);
  });
});
