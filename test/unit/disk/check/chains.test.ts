import assert from 'node:assert/strict';
import { Disk, repairDisk } from '../../../../core';
import { at, dataOn, diskOf, link, poke, pokeEntry } from '../../../support/disk/samples';
import { diskWith, fileFindingsOn as found, filled, geosFile, placed, relative } from '../../../support/disk/views';

const DISK = diskWith({ one: '5/0,1,2', two: '6/0,1,2' });
/** Its info is 7/0, its records 0 and 2 are 7/1 with 7/2 and 7/3, and its index is 7/4. */
const withVlir = (disk: Disk) => placed(disk, geosFile('Doc', [400, 0, 20]), '7/0,1,2,3,4');

describe('a broken chain', () => {
  it('is ended at its last sound block', () => {
    assert.deepEqual(found(link(DISK, at(5, 2), at(5, 1))), [
      'error loop 5/2+0 #0: "one": 5/2 links to 5/1, making a loop.',
      'repair: End the file at 5/2 => 5/2+0 00ff',
    ]);
    assert.deepEqual(found(link(DISK, at(6, 0), at(6, 21))), [
      'error illegal-link 6/0+0 #1: "two": 6/0 links to 6/21, which does not exist.',
      'repair: End the file at 6/0 => 6/0+0 00ff',
    ]);
  });

  it('that has no block left can only be scratched, even if it is locked', () => {
    assert.deepEqual(found(pokeEntry(DISK, 'two', 2, 0xc2, 36, 0)), [
      'error illegal-link 18/1+35 #1: "two": it starts at 36/0, which does not exist.',
      'offer: Scratch the entry => 18/1+34 00',
    ]);
  });

  it('has no fix if the image is what was cut', () => {
    assert.deepEqual(found(Disk.open(diskWith({ end: '35/15,16' }).bytes.subarray(0, -256))), [
      'error cut-off 35/15+0 #0: "end": 35/15 links to 35/16, past the end of the image.',
    ]);
  });

  it('of a VLIR record ends or empties only that record', () => {
    const disk = withVlir(diskOf([]));
    assert.deepEqual(found(link(disk, at(7, 1), at(99, 0))), [
      'error illegal-link 7/1+0 #0: "Doc", record 0: 7/1 links to 99/0, which does not exist.',
      'repair: End the record at 7/1 => 7/1+0 00ff',
    ]);
    assert.deepEqual(found(poke(disk, at(7, 4), 6, 99)), [
      'error illegal-link 7/4+6 #0: "Doc", record 2: it starts at 99/3, which does not exist.',
      'repair: Empty the record => 7/4+6 00ff',
    ]);
  });
});

describe('a cross-link', () => {
  it('is blamed on the file whose count is false, which gets a copy', () => {
    assert.deepEqual(found(link(DISK, at(5, 0), at(6, 2))), [
      'error cross-link 5/0+0 #0: "one" runs into "two" at 6/2.',
      'repair: Give "one" its own copy of 1 block => 5/0+0 050a, 5/10 anew, takes 5/10',
    ]);
    assert.deepEqual(found(link(DISK, at(6, 1), at(5, 1))), [
      'error cross-link 6/1+0 #1: "two" runs into "one" at 5/1.',
      'repair: Give "two" its own copy of 2 blocks => 6/1+0 060b, 6/3 anew, 6/11 anew, takes 6/3 6/11',
    ]);
  });

  it('is blamed on the later file if both counts are true, and neither loses a byte', () => {
    const disk = link(DISK, at(5, 0), at(6, 1));
    assert.deepEqual(found(disk), [
      'error cross-link 6/0+0 #1: "two" runs into "one" at 6/1.',
      'repair: Give "two" its own copy of 2 blocks => 6/0+1 0a, 6/10 anew, 6/20 anew, takes 6/10 6/20',
    ]);
    const mended = disk.apply(repairDisk(disk));
    assert.deepEqual(found(mended), []);
    for (const name of ['one', 'two']) assert.deepEqual(dataOn(mended, name), dataOn(disk, name));
  });

  it('at a file’s start is art if the entry is a DEL or claims no blocks', () => {
    const inside = pokeEntry(DISK, 'two', 3, 5, 1);
    assert.deepEqual(found(inside), [
      'error cross-link 18/1+35 #1: "two" starts inside "one" at 5/1.',
      'repair: Give "two" its own copy of 2 blocks => 17/0 anew, 17/10 anew, 18/1+35 1100, takes 17/0 17/10',
    ]);
    for (const art of [pokeEntry(inside, 'two', 30, 0), pokeEntry(inside, 'two', 2, 0x80)])
      assert.deepEqual(found(art), ['note cross-link 18/1+35 #1: "two" starts inside "one" at 5/1.']);
    assert.equal(
      found(pokeEntry(link(DISK, at(6, 0), at(5, 2)), 'two', 30, 0))[0],
      'error cross-link 6/0+0 #1: "two" runs into "one" at 5/2.',
    );
  });

  it('into the header, the directory or a side sector ends the file before it', () => {
    const disk = placed(DISK, relative('rel', 300), '8/0,1,2');
    for (const [block, what] of [
      [at(18, 0), 'the header at 18/0'],
      [at(18, 1), 'the directory at 18/1'],
      [at(8, 1), '"rel" at 8/1'],
    ] as const)
      assert.deepEqual(found(link(disk, at(5, 1), block)), [
        `error cross-link 5/1+0 #0: "one" runs into ${what}.`,
        'repair: End the file at 5/1 => 5/1+0 00ff',
      ]);
    assert.deepEqual(found(pokeEntry(pokeEntry(disk, 'one', 3, 8, 1), 'one', 30, 0)), [
      'error cross-link 18/1+3 #0: "one" starts inside "rel" at 8/1.',
      'offer: Scratch the entry => 18/1+2 00',
    ]);
  });

  it('between two records is blamed on the later one, and one at an info block has no fix', () => {
    const disk = withVlir(DISK);
    assert.deepEqual(found(link(disk, at(7, 3), at(7, 1))), [
      'error cross-link 7/3+0 #2: "Doc" runs into "Doc" at 7/1.',
      'repair: Give "Doc" its own copy of 2 blocks => 7/3+1 0d, 7/5 anew, 7/13 anew, takes 7/5 7/13',
    ]);
    assert.deepEqual(found(link(disk, at(5, 1), at(7, 0))), [
      'error cross-link 18/1+85 #2: "Doc" starts inside "one" at 7/0.',
    ]);
  });
});

describe('a splat file', () => {
  const SPLAT = pokeEntry(pokeEntry(DISK, 'one', 2, 0x02), 'one', 30, 0);
  const FINDING = 'error splat 18/1+2 #0: "one" was never closed (a splat file).';
  const closing = (count: number, end = '') => [
    FINDING,
    `repair: Close it, keeping ${count} block${count > 1 ? 's' : ''} => ${end}18/1+2 82, 18/1+30 0${count}`,
  ];

  it('is closed with its true count if its chain is whole', () => {
    assert.deepEqual(found(SPLAT), closing(3));
  });

  it('is closed before a bad link, a closed file or the directory', () => {
    for (const block of [at(40, 0), at(5, 0), at(6, 1), at(18, 1)])
      assert.deepEqual(found(link(SPLAT, at(5, 1), block)), closing(2, '5/1+0 00ff, '));
    assert.deepEqual(found(link(SPLAT, at(5, 0), at(6, 0))), closing(1, '5/0+0 00ff, '));
  });

  it('loses a last block that is as formatting left it, but not one of equal bytes that ends properly', () => {
    const ending = (first: number, rest: number) => found(poke(SPLAT, at(5, 2), 0, first, ...filled(255, rest)));
    for (const [first, rest] of [
      [0, 0],
      [0, 1],
      [0x4b, 1],
      [0x4b, 2],
    ])
      assert.deepEqual(ending(first, rest), closing(2, '5/1+0 00ff, '));
    assert.deepEqual(ending(0, 2), closing(3));
  });

  it('keeps a last block that holds something, however it ends', () => {
    for (const last of [0, 1]) assert.deepEqual(found(poke(SPLAT, at(5, 2), 1, last)), closing(3));
  });

  it('keeps blocks that only another splat file wants', () => {
    const both = link(pokeEntry(SPLAT, 'two', 2, 0x02), at(5, 1), at(6, 1));
    assert.deepEqual(found(both).slice(0, 2), closing(4));
  });

  it('with no block of its own is scratched, but not unasked if it is locked', () => {
    assert.deepEqual(found(pokeEntry(SPLAT, 'one', 3, 9, 0)), [FINDING, 'repair: Scratch the entry => 18/1+2 00']);
    assert.deepEqual(found(pokeEntry(SPLAT, 'one', 2, 0x42, 6, 0)), [FINDING, 'offer: Scratch the entry => 18/1+2 00']);
  });

  it('counts its side sector too', () => {
    const disk = pokeEntry(pokeEntry(placed(diskOf([]), relative('one', 300), '8/0,1,2'), 'one', 2, 4), 'one', 30, 0);
    assert.deepEqual(found(disk), [FINDING, 'repair: Close it, keeping 2 blocks => 18/1+2 84, 18/1+30 03']);
  });
});
