import assert from 'node:assert/strict';
import { addFile, addFiles, insertArt, moveEntries, nameText, scratchFiles, textToPetscii } from '../../../../core';
import type { Disk, Edit } from '../../../../core';
import { followEntries, followSlots } from '../../../../core/disk/dos/follow';
import { at, diskOf, file, link, poke, pokeEntry } from '../../../support/disk/samples';
import { allocate, diskWith, failure, range } from '../../../support/disk/views';

const FULL = diskOf([...'abcdefgh'].map((name) => file(name, 1)));
/** From a letter for each slot that is in use, and a dot for each other. */
const laidOut = (slots: string) =>
  FULL.apply(
    scratchFiles(
      FULL,
      range(0, 7).filter((slot) => slots[slot] === '.'),
    ),
  );
const after = (disk: Disk, edit: Edit) =>
  disk
    .apply(edit)
    .slots.map((slot) => (slot.listed ? nameText(slot) : '.'))
    .join('');

describe('a new entry', () => {
  it('takes the first gap, or moves the fewest entries to reach its position', () => {
    for (const [before, position, wanted] of [
      ['ab.de.gh', undefined, 'abxde.gh'],
      ['ab.de.gh', 0, 'xabde.gh'],
      ['ab.de.gh', 1, 'axbde.gh'],
      ['ab.de.gh', 2, 'abxde.gh'],
      ['ab.de.gh', 3, 'ab.dxegh'],
      ['ab.de.gh', 5, 'ab.degxh'],
      ['ab.de.gh', 99, 'ab.deghx'],
      ['........', 3, 'x.......'],
      ['abcdefgh', undefined, 'abcdefghx.......'],
      ['abcdefgh', 2, 'abxcdefgh.......'],
    ] as const) {
      const disk = laidOut(before);
      assert.equal(after(disk, addFile(disk, file('x', 1), { position })), wanted);
    }
  });

  it('is followed by those that are added with it, apart from one that replaces', () => {
    const disk = laidOut('abc.....');
    const files = [...'xcy'].map((name) => file(name, 9));
    assert.equal(after(disk, addFiles(disk, files, { position: 1, ifExists: 'replace' })), 'axybc...');
    const gapped = laidOut('a.c.....');
    const art = insertArt(gapped, ['-', '-'].map(textToPetscii));
    assert.deepEqual([art.label, after(gapped, art)], ['Insert directory art', 'a.c--...']);
  });

  it('is refused at no position, and by a directory that cannot grow', () => {
    const add = (disk: Disk, position?: number) => failure(() => addFile(disk, file('x', 1), { position }));
    assert.deepEqual(
      [add(FULL, -1), add(FULL, 0.5), add(link(FULL, at(18, 1), at(18, 1))), add(allocate(FULL, `18/${range(2, 18)}`))],
      [
        'There is no position -1 in a directory.',
        'There is no position 0.5 in a directory.',
        'refused: The directory is full, and too damaged to extend: 18/1 links to 18/1, making a loop.',
        'refused: The directory is full: all 8 entries are in use, and track 18 has no free sector.',
      ],
    );
  });

  it('gets the next sector on a D81', () => {
    const disk = diskOf(
      range(0, 8).map((n) => file(`${n}`, 0, { type: 'DEL' })),
      { format: 'd81' },
    );
    assert.deepEqual(disk.directory, { blocks: [at(40, 3), at(40, 4)] });
  });
});

describe('entries that move', () => {
  const DISK = laidOut('ab.de...');

  it('are listed together at a position among the others', () => {
    const moved = (position: number) => after(DISK, moveEntries(DISK, [4, 0, 4], position));
    assert.deepEqual([-1, 0, 1, 9].map(moved), ['ea.bd...', 'ea.bd...', 'be.ad...', 'bd.ea...']);
    assert.equal(moveEntries(DISK, [], 0).label, 'Reorder the directory');
    assert.deepEqual(
      [2, 8].map((slot) => failure(() => moveEntries(DISK, [slot], 0))),
      ['refused: Directory slot 2 holds no file.', 'refused: Directory slot 8 holds no file.'],
    );
  });

  it('are followed by their bytes, by name and start, or by their slot and one of those', () => {
    const followed = (now: Disk, before = DISK) => [...followEntries(before, now)].sort().join(' ');
    const swapped = DISK.apply(moveEntries(DISK, [1], 0));
    for (const now of [swapped, pokeEntry(pokeEntry(swapped, 'a', 30, 9), 'b', 30, 9)])
      assert.equal(followed(now), '0,1 1,0 3,3 4,4');
    assert.equal(followed(pokeEntry(pokeEntry(DISK, 'a', 5, 0x58), 'b', 3, 1, 0)), '0,0 1,1 3,3 4,4');
    assert.equal(followed(pokeEntry(pokeEntry(swapped, 'a', 5, 0x58), 'b', 3, 1, 0)), '3,3 4,4');
    assert.deepEqual(followSlots(DISK, laidOut('.b.de...'), [4, 0]), [4]);
    assert.deepEqual([followSlots(DISK, swapped, [0]), followSlots(DISK, DISK, [2])], [[1], [2]]);
  });

  it('are told from their twins by slot, and then by start', () => {
    const lines = diskOf([0, 1, 2].map(() => file('-', 0, { type: 'DEL' })));
    assert.deepEqual(followSlots(lines, lines.apply(scratchFiles(lines, [0])), [0, 2]), [2]);
    const twins = pokeEntry(diskWith({ a: '1/0', b: '2/0' }), 'b', 5, 0x41);
    const recounted = poke(poke(twins.apply(moveEntries(twins, [1], 0)), at(18, 1), 30, 9), at(18, 1), 62, 9);
    assert.deepEqual(followSlots(twins, recounted, [0, 1]), [1, 0]);
  });
});
