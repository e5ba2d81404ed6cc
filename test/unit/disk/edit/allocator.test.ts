import assert from 'node:assert/strict';
import { addFile, Disk, scratchFiles, setErrorByte, type AddOptions, type BlankOptions } from '../../../../core';
import { findLosses } from '../../../../core/disk/dos/leftovers';
import { Allocator } from '../../../../core/disk/edit/allocator';
import { Draft } from '../../../../core/disk/edit/edit';
import { at, chainOn, diskOf, file, link, poke } from '../../../support/disk/samples';
import { allocate, diskWith, failure, free, listOf, onlyFree, range } from '../../../support/disk/views';

const BLANK = diskOf([]);
const run = (from: number, to: number) => (from < to ? range(from, to) : range(to, from).reverse());
const raw = (disk: Disk, track: number, sector: number) => poke(disk, at(track, sector), 0, 99, 1, 2);

/** Where a file of this many blocks goes, and the warnings. */
function added(disk: Disk, blocks: number, options: AddOptions = {}) {
  const edit = addFile(disk, file('new', blocks * 254), options);
  return [listOf(chainOn(disk.apply(edit), 'new')), ...edit.warnings];
}

describe('the choice of blocks', () => {
  /** One sector is free on each track. */
  function sparse(options: BlankOptions) {
    const disk = diskOf([], options);
    return onlyFree(disk, listOf(disk.bam.tracks.map((track) => at(track, 9))));
  }

  it('steps by ten, falls one short past the track’s end, and keeps its angle on the next track', () => {
    const sectors = [0, 10, 20, 8, 18, 6, 16, 4, 14, 2, 12, 1, 11, 3, 13, 5, 15, 7, 17, 9, 19];
    assert.deepEqual(added(BLANK, 22), [`${listOf(sectors.map((sector) => at(17, sector)))} 16/7`]);
    assert.deepEqual(added(BLANK, 2, { start: at(17, 11) }), ['17/11 17/0']);
    assert.deepEqual(added(allocate(BLANK, `1/${range(0, 19)}`), 2, { start: at(1, 20) }), ['1/20 19/10']);
  });

  it('goes on away from the directory, then to the other half, and to further tracks last', () => {
    const [low, high] = [run(17, 1), run(19, 35)];
    const orders: [BlankOptions, Record<number, number[][]>][] = [
      [
        { tracks: 42 },
        {
          10: [run(10, 1), high, run(17, 11), run(36, 40)],
          30: [run(30, 35), low, run(19, 29), run(36, 40)],
          38: [run(38, 40), [36, 37], low, high],
          18: [[18], low, high, run(36, 40)],
        },
      ],
      [
        { format: 'd71' },
        {
          17: [low, high, run(52, 36), run(54, 70)],
          19: [high, low, run(52, 36), run(54, 70)],
          40: [run(40, 36), run(54, 70), run(52, 41), low, high],
          60: [run(60, 70), run(52, 36), run(54, 59), low, high],
        },
      ],
      [{ format: 'd81' }, { 39: [run(39, 1), run(41, 80)] }],
    ];
    for (const [options, byStart] of orders) {
      const disk = sparse(options);
      for (const [start, runs] of Object.entries(byStart)) {
        const allocator = new Allocator(new Draft(disk), { start: { track: Number(start) } });
        assert.deepEqual(
          allocator.chain(runs.flat().length).map(({ track }) => track),
          runs.flat(),
        );
        assert.deepEqual([allocator.available(), failure(() => allocator.first())?.slice(0, 7)], [0, 'refused']);
      }
    }
  });

  it('comes back to the start of its own band before it goes to the other side', () => {
    const double = diskOf([], { format: 'd71' });
    for (const [last, next] of [
      [70, 54],
      [36, 52],
      [35, 19],
      [1, 17],
    ])
      assert.deepEqual(
        added(onlyFree(double, `${last}/0 ${next}/0 ${last > 35 ? 9 : 40}/0`), 2, { start: at(last, 0) }),
        [`${last}/0 ${next}/0`],
      );
  });

  it('starts files on the nearest track, below the directory before above it', () => {
    const around = (middle: number) => range(1, middle - 1).flatMap((step) => [middle - step, middle + step]);
    for (const [options, tracks] of [
      [{ tracks: 40 }, [...around(18), ...run(36, 40)]],
      [{ format: 'd81' }, [...around(40), 80]],
    ] as const) {
      const allocator = new Allocator(new Draft(sparse(options)));
      assert.deepEqual(
        tracks.map(() => allocator.first().track),
        tracks,
      );
    }
  });

  it('takes an interleave of 1 to 39, and a start that is free', () => {
    assert.deepEqual(
      [added(BLANK, 2, { interleave: 1 }), added(BLANK, 2, { interleave: 39 })],
      [['17/0 17/1'], ['17/0 17/17']],
    );
    const wrong: AddOptions[] = [{ interleave: 0 }, { interleave: 40 }, { interleave: 1.5 }];
    wrong.push({ start: at(1, 1) }, { start: { track: 2 } }, { start: at(1, 21) }, { start: { track: 36 } });
    const disk = onlyFree(BLANK, '1/0,2');
    assert.deepEqual(
      wrong.map((options) => failure(() => added(disk, 1, options))),
      [
        ...[0, 40, 1.5].map((step) => `The interleave must be 1 to 39, not ${step}.`),
        'refused: Sector 1/1 is not free, so a file cannot start there.',
        'refused: Track 2 has no free sector, so a file cannot start there.',
        'This disk has no sector 1/21.',
        'This disk has no sector 36/0.',
      ],
    );
  });

  it('passes over a track whose count is 0, and what is unreadable, missing or in use', () => {
    assert.deepEqual(added(poke(BLANK, at(18, 0), 68, 0), 1), ['19/0']);
    let disk = poke(onlyFree(diskWith({ old: '3/0' }), '1/0,1 2/0,1 3/0 35/16'), at(18, 0), 4, 1);
    disk = Disk.open(disk.bytes.subarray(0, -256));
    disk = disk.apply(setErrorByte(disk, at(2, 0), 5));
    assert.deepEqual(
      [disk, onlyFree(BLANK, '1/0,1'), free(onlyFree(diskWith({ old: '3/0' }), '1/0,1'), '3/0')].map((each) =>
        failure(() => added(each, 3)),
      ),
      [
        ' (the BAM offers 3 more, but they are in use or unreadable)',
        '',
        ' (the BAM offers 1 more, but they are in use or unreadable)',
      ].map((aside) => `refused: The disk is full: "new" needs 3 blocks, with 2 free${aside}.`),
    );
  });

  it('keeps clear of a listed file that is marked free, unless it is to trust the BAM', () => {
    const disk = free(diskWith({ old: '17/0,10', far: '1/0' }), '17/0,10 1/0 18/1');
    assert.deepEqual(added(disk, 1, { start: { track: 17 } }), [
      '17/1',
      'Kept clear of 1 block of "old" that the BAM marks as free; a drive would overwrite there.',
    ]);
    const warning = 'This overwrites 2 blocks of "old" that the BAM marks as free.';
    assert.deepEqual(added(disk, 2, { trustBam: true }), ['17/0 17/10', warning]);
    assert.equal(added(disk, 1, { trustBam: true, start: { track: 18 } })[0], '18/2');
  });

  it('takes blocks that are given first, whatever the BAM says, and leaves the rest of their bytes', () => {
    const disk = poke(onlyFree(BLANK, '9/1'), at(3, 3), 99, 7);
    assert.deepEqual(added(disk, 2, { blocks: [at(3, 3)] }), ['3/3 9/1']);
    assert.equal(disk.apply(addFile(disk, file('a', 9), { blocks: [at(3, 3)] })).sector(at(3, 3))[99], 7);
    const blocks = disk.geometry.blocks.filter(({ track, sector }) => track === 9 && sector === 1);
    assert.match(
      failure(() => added(disk, 2, { blocks }))!,
      /needs 2 blocks, with 1 free/,
    );
  });
});

describe('unlisted data in free blocks', () => {
  const warning = (blocks: string) => `This overwrites unlisted data in ${blocks} that the BAM marks as free.`;
  const losses = (disk: Disk) =>
    Array.from(findLosses(disk)).flatMap((loss, i) => (loss ? `${listOf([disk.geometry.blocks[i]])} ${loss}` : []));
  const LOADER = raw(BLANK, 1, 0);

  it('is overwritten at a start that is asked for by number, but not at one that names only the track', () => {
    assert.deepEqual(added(LOADER, 1, { start: at(1, 0) }), ['1/0', warning('1 block (1/0)')]);
    assert.deepEqual(added(LOADER, 1, { start: { track: 1 } }), ['1/1']);
  });

  it('is taken after empty blocks, and a chain before other data', () => {
    const disk = onlyFree(poke(raw(BLANK, 17, 0), at(16, 0), 0, 0, 2, 7), '17/0 16/0 15/0');
    assert.deepEqual(added(disk, 3), ['15/0 16/0 17/0', warning('2 blocks (16/0, 17/0)')]);
  });

  it('is a chain if it ends as a file does or runs into one, and counts only beside other data', () => {
    const lone = (...bytes: number[]) => losses(poke(LOADER, at(2, 0), 0, ...bytes)).slice(1);
    assert.deepEqual(
      [lone(0, 3, 7, 7), lone(0, 3, 7, 7, 7), lone(0, 255, 7), lone(0, 255), lone(0, 1), lone(2, 5, 7)].flat(),
      ['2/0 1', '2/0 2', '2/0 2', '2/0 1', '2/0 1', '2/0 2'],
    );
    const pair = (disk: Disk, ...end: number[]) => losses(poke(poke(disk, at(2, 0), 0, 2, 1, 7), at(2, 1), 0, ...end));
    assert.deepEqual(pair(LOADER, 0, 1, 7), ['1/0 2', '2/0 1', '2/1 1']);
    for (const end of [
      [0, 0, 7],
      [99, 9, 7],
    ])
      assert.deepEqual(pair(LOADER, ...end), ['1/0 2', '2/0 2', '2/1 2']);
    assert.deepEqual(pair(diskWith({ a: '9/0' }, LOADER), 9, 0, 7), ['1/0 2', '2/0 1', '2/1 1']);
    assert.deepEqual([pair(BLANK, 0, 9, 7), losses(allocate(LOADER, '1/0'))], [[], []]);
  });

  it('is nothing where a scratched file left it, even an unfinished one', () => {
    const used = diskWith({ old: '5/0,1', one: '6/0' }, LOADER);
    const gone = used.apply(scratchFiles(used, [0, 1]));
    assert.deepEqual([losses(gone), losses(link(gone, at(5, 1), at(5, 2)))], [['1/0 2'], ['1/0 2']]);
    assert.deepEqual(losses(link(gone, at(5, 1), at(99, 2))), ['1/0 2', '5/0 2', '5/1 2']);
  });
});
