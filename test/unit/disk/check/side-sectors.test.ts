import assert from 'node:assert/strict';
import { Disk, repairDisk } from '../../../../core';
import { checkSideSectors, looksLikeSideSector } from '../../../../core/disk/check/side-sectors';
import { at, diskOf, link, poke, pokeEntry } from '../../../support/disk/samples';
import { allocate, diskWith, fileFindingsOn as found, findingsOn, placed } from '../../../support/disk/views';
import { range, relative } from '../../../support/disk/views';

/** The data is 8/0 and 8/2. */
const DISK = placed(diskOf([]), relative('rel', 300), '8/0,1,2');
const SIDE = at(8, 1);

describe('the side sectors of a REL file', () => {
  it('must agree with it in every byte up to the last link', () => {
    for (const [offset, right] of [
      [1, '13'],
      [2, '00'],
      [3, '1e'],
      [5, '01'],
      [15, '00'],
      [19, '02'],
    ] as const)
      assert.deepEqual(found(poke(DISK, SIDE, offset, 4)), [
        `error side-sectors 8/1+${offset} #0: "rel": side sector 8/1 disagrees with the file.`,
        `repair: Rebuild the side sectors => 8/1+${offset} ${right}`,
      ]);
    assert.deepEqual(found(poke(DISK, SIDE, 20, 9)), []);
  });

  it('are made anew if they are missing or lie in another file', () => {
    const anew = '8/10+1 13, 8/10+3 1e080a, 8/10+16 08, 8/10+18 0802';
    assert.deepEqual(found(pokeEntry(pokeEntry(DISK, 'rel', 21, 0, 0), 'rel', 30, 2)), [
      'error side-sectors 18/1+21 #0: "rel": it has 0 side sectors and needs 1.',
      `repair: Rebuild the side sectors => ${anew}, 18/1+21 080a, 18/1+30 03, takes 8/10`,
    ]);
    assert.deepEqual(found(pokeEntry(DISK, 'rel', 21, 40)), [
      'error side-sectors 18/1+21 #0: "rel": its side sectors are broken: it starts at 40/1, which does not exist.',
      `repair: Rebuild the side sectors => ${anew}, 18/1+21 080a, takes 8/10`,
    ]);
    for (const disk of [diskWith({ other: '9/0' }, DISK), poke(DISK, at(9, 0), 0, 0, 201, 99)])
      assert.deepEqual(found(pokeEntry(disk, 'rel', 21, 9, 0)), [
        'error side-sectors 9/0+1 #0: "rel": side sector 9/0 disagrees with the file.',
        `repair: Rebuild the side sectors => ${anew}, 18/1+21 080a, takes 8/10`,
      ]);
  });

  it('give up a loop, and a side sector too many', () => {
    assert.deepEqual(found(link(DISK, SIDE, SIDE)), [
      'error side-sectors 8/1+0 #0: "rel": its side sectors are broken: 8/1 links to 8/1, making a loop.',
      'repair: Rebuild the side sectors => 8/1+0 0013',
    ]);
    assert.deepEqual(found(link(allocate(poke(DISK, at(8, 5), 0, 0, 17, 1, 30), '8/5'), SIDE, at(8, 5))), [
      'error side-sectors 8/5+0 #0: "rel": it has 2 side sectors and needs 1.',
      'repair: Rebuild the side sectors => 8/1+0 0013, frees 8/5',
    ]);
  });

  it('are checked to the end of a full one, and grow after the last that is left', () => {
    const long = diskOf([relative('rel', 254 * 121, 254)]);
    const [first, second] = long.parts(long.entry(0))[1].blocks;
    const flawed = poke(long, first, 255, 99);
    assert.equal(
      found(flawed)[0],
      'error side-sectors 17/10+255 #0: "rel": side sector 17/10 disagrees with the file.',
    );
    assert.deepEqual(flawed.apply(repairDisk(flawed)).data, long.data);
    const short = poke(long, first, 0, 0, 255);
    assert.equal(found(short)[0], 'error side-sectors 17/10+0 #0: "rel": it has 1 side sector and needs 2.');
    const mended = short.apply(repairDisk(short));
    const sides = mended.parts(mended.entry(0))[1].blocks;
    assert.deepEqual([sides.length, sides[0], sides.includes(second), found(mended)], [2, first, false, []]);
  });

  it('are not checked against data that is broken or unfinished', () => {
    for (const disk of [link(DISK, at(8, 0), at(99, 0)), pokeEntry(poke(DISK, SIDE, 19, 9), 'rel', 2, 4)])
      assert.equal(checkSideSectors(disk, disk.entry(0)), undefined);
  });

  it('cannot be rebuilt past the end of a cut image', () => {
    const cut = Disk.open(placed(diskOf([]), relative('rel', 30), '8/0 35/16').bytes.subarray(0, -256));
    assert.deepEqual(found(cut), [
      'error side-sectors 18/1+21 #0: "rel": its side sectors are broken: it starts at 35/16, past the end of the image.',
    ]);
  });

  it('may lack the super side sector on a D81, and gain it when they are rebuilt', () => {
    const disk = placed(diskOf([], { format: 'd81' }), relative('rel', 30), '8/0,1,2');
    const plain = pokeEntry(pokeEntry(disk, 'rel', 21, 8, 2), 'rel', 30, 2);
    assert.deepEqual([findingsOn(disk), found(plain)], [[], []]);
    const flawed = poke(plain, at(8, 2), 17, 9);
    const mended = flawed.apply(repairDisk(flawed));
    assert.deepEqual([...mended.sector(at(8, 2)).subarray(0, 5), mended.entry(0).blocks], [8, 3, 0xfe, 8, 3, 3]);
  });

  it('are known by any two of their number, record length, own place and first block', () => {
    const isSide = (disk: Disk) => looksLikeSideSector(disk, disk.entry(0), at(9, 3));
    for (const marks of range(0, 15)) {
      const [number, length, own, first] = [1, 2, 4, 8].map((bit) => (marks & bit) !== 0);
      let disk = poke(DISK, at(9, 3), 2, number ? 5 : 7, length ? 30 : 31);
      disk = poke(poke(disk, at(9, 3), number ? 14 : 18, 9, own ? 3 : 4), at(9, 3), 16, 8, first ? 2 : 3);
      assert.equal(isSide(disk), [number, length, own, first].filter(Boolean).length >= 2, `marks ${marks}`);
    }
    const starts = [
      [0, 0, 6, 30],
      [0, 0, 0, 0, 8, 3],
      [8, 2, 0xfe, 8, 2],
      [8, 2, 0xfe, 8, 3],
      [8, 2, 0xfe, 7, 2],
    ];
    assert.deepEqual(
      starts.map((bytes) => isSide(poke(DISK, at(9, 3), 0, ...bytes))),
      [false, false, true, false, false],
    );
  });
});

describe('the record length of a REL file', () => {
  it('is taken from the side sectors if it is impossible and theirs is not', () => {
    for (const length of [0, 255])
      for (const known of [0, 1, 254, 255])
        assert.deepEqual(found(poke(pokeEntry(DISK, 'rel', 23, length), SIDE, 3, known)), [
          `error side-sectors 18/1+23 #0: "rel" has the impossible record length ${length}.`,
          ...(known % 255
            ? [`repair: Set it to ${known}, as in the side sectors => 18/1+23 ${known === 1 ? '01' : 'fe'}`]
            : []),
        ]);
    assert.deepEqual(found(poke(pokeEntry(DISK, 'rel', 23, 254), SIDE, 3, 254)), []);
  });

  it('of 0 with no side sectors is that of a plain file', () => {
    assert.deepEqual(found(pokeEntry(DISK, 'rel', 21, 0, 0, 0)), [
      'note side-sectors 18/1+21 #0: "rel" is a plain file that is listed as REL.',
    ]);
    assert.deepEqual(found(pokeEntry(DISK, 'rel', 21, 40, 0, 0)), [
      'error side-sectors 18/1+23 #0: "rel" has the impossible record length 0.',
    ]);
  });
});
