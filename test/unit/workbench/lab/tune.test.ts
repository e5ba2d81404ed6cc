import assert from 'node:assert/strict';
import { Disk } from '../../../../core/disk/disk';
import type { Manifest } from '../../../../core/disk/master/manifest';
import type { Sources } from '../../../../core/disk/master/master';
import type { Load } from '../../../../core/workbench/lab/loads';
import type { Trial } from '../../../../core/workbench/lab/trial';
import { tuneSearch, type TrialBatch } from '../../../../core/workbench/lab/tune';
import { chainOn, entryOn, file } from '../../../support/disk/samples';
import { refuses } from '../../../support/workbench';

/** A source is a name and a number of blocks, as `big22`. One that ends in `+` is an archive with a further file. */
const sources = {
  files: (source: string) => [
    file(source, parseInt(source.replace(/\D/g, '')) * 254),
    ...(source.endsWith('+') ? [file('more', 1)] : []),
  ],
} as Sources;
const MANIFEST: Manifest = {
  files: [
    { source: 'boot2' },
    { art: ['--', '--'] },
    { source: 'spare1+', track: 30 },
    { source: 'big22', track: 25, sector: 3 },
    { source: 'small19', interleave: 7 },
  ],
};
const TIMES: Record<string, number> = { boot2: 200_000, small19: 500_000, big22: 3_000_000 };
/** The rounds of a search. */
const [ORIGINAL, ALL_AT_ONCE, EACH_ITS_OWN, PLACES, SLOWEST, SECOND_SLOWEST, LEADS] = [0, 1, 2, 3, 4, 5, 6];

type Outcome = { times?: Record<string, number>; trial?: Partial<Trial> };

/**
 * Searches with a loader that starts at 1 s, and reads the files of `usual` in that order. Each takes 0.1 s to find and
 * then its time, except where `outcomes` has others for a round's candidate. With a time of 0 a block is left out.
 */
function searched(
  outcomes: Record<string, Outcome>,
  { manifest = MANIFEST, usual = TIMES, ending = 'exit' as Trial['ending'] } = {},
) {
  const search = tuneSearch(manifest, sources);
  const batches: TrialBatch[] = [];
  for (let next = search.next([]); ;) {
    if (next.done) return { batches, ...next.value };
    const round = batches.push(next.value) - 1;
    next = search.next(
      next.value.images.map((image, candidate) => {
        const outcome = outcomes[`${round} ${candidate}`] ?? {};
        const disk = Disk.open(image);
        let now = 1e6;
        const readings = Object.entries({ ...usual, ...outcome.times }).flatMap(([name, time]) => {
          const [first, blocks] = [now + 100_000, chainOn(disk, name).slice(time ? 0 : 1)];
          now = first + time;
          return blocks.map(({ track, sector }, index) => ({
            block: `${track}/${sector}`,
            time: index ? now : first,
            arrived: false,
            stayed: false,
          }));
        });
        return {
          ending,
          length: now,
          lastEdge: 0,
          loads: [{ start: 1e6 }, { start: 2e6 }] as Load[],
          readings,
          ...outcome.trial,
        };
      }),
    );
  }
}
const layouts = ({ files }: Manifest) =>
  files!.flatMap((item) =>
    'source' in item ? [`${item.source} ${item.interleave ?? '-'} ${item.track ?? '-'}/${item.sector ?? '-'}`] : [],
  );

describe('a tuning', () => {
  it('keeps a manifest that nothing beats by more than 5 ms', () => {
    const { batches, before, after, manifest, files } = searched({
      [`${PLACES} 0`]: { times: { big22: 2_995_000 } },
      [`${ALL_AT_ONCE} 3`]: { times: { big22: 2_995_000 } },
    });
    assert.deepEqual([before, after, manifest], [4e6, 4e6, MANIFEST]);
    assert.deepEqual(
      batches.map(({ images, cycles, goal }) => [images.length, cycles, goal]),
      [[1, 300e6, undefined], ...[20, 1, 3, 20, 20, 5].map((count) => [count, 20e6, undefined])],
    );
    assert.deepEqual(batches[EACH_ITS_OWN].images, batches[ORIGINAL].images);
    assert.deepEqual(
      files.map(({ index, source, before: { time } }) => [index, source, time]),
      [
        [0, 'boot2', 300_000],
        [3, 'big22', 3_100_000],
        [4, 'small19', 600_000],
      ],
    );
  });

  it('gives each file that is read the interleave at which it was quickest', () => {
    const { manifest, after, files } = searched(
      {
        [`${ALL_AT_ONCE} 2`]: { times: { big22: 2e6, small19: 900_000 } },
        [`${ALL_AT_ONCE} 19`]: { times: { boot2: 900_000, small19: 494_999 } },
        [`${EACH_ITS_OWN} 0`]: { times: { big22: 2e6, small19: 400_000 } },
      },
      { manifest: { ...MANIFEST, interleave: 9 } },
    );
    assert.deepEqual(
      [layouts(manifest), after],
      [['boot2 - -/-', 'spare1+ - 30/-', 'big22 3 25/3', 'small19 20 -/-'], 2_900_000],
    );
    assert.deepEqual(files[1], {
      index: 3,
      source: 'big22',
      before: { interleave: 9, track: 25, sector: 3, time: 3_100_000 },
      after: { interleave: 3, track: 25, sector: 3, time: 2_100_000 },
    });
  });

  it('takes the first of the quickest, and then lets the DOS place the files', () => {
    const quick = { times: { big22: 2e6 } };
    const { manifest } = searched({
      [`${ALL_AT_ONCE} 4`]: quick,
      [`${ALL_AT_ONCE} 5`]: quick,
      [`${PLACES} 0`]: { times: { big22: 1_994_999 } },
    });
    assert.deepEqual(layouts(manifest), ['boot2 5 -/-', 'spare1+ - 30/-', 'big22 5 -/-', 'small19 5 -/-']);
  });

  for (const [title, candidate, tracks] of [
    ['from the directory outwards', 1, [17, 17, 16, 19, 20]],
    ['from track 1 inwards', 2, [1, 1, 2, 19, 20]],
  ] as const)
    it(`lays the files in the order of their loading, ${title}`, () => {
      const names = ['a2', 'b19', 'c336', 'd19', 'e2'];
      const listed = [4, 3, 1, 0, 2];
      const files = [{ source: 'spare1', track: 30 }, ...listed.map((index) => ({ source: names[index] }))];
      const usual = Object.fromEntries(names.map((name) => [name, 1e6]));
      const { manifest } = searched(
        { [`${PLACES} ${candidate}`]: { times: { a2: 1000 } } },
        { manifest: { files }, usual },
      );
      assert.deepEqual(layouts(manifest), [
        'spare1 - 30/-',
        ...listed.map((index) => `${names[index]} - ${tracks[index]}/-`),
      ]);
    });

  it('tries each interleave again on the two slowest files', () => {
    const { manifest } = searched({
      [`${SLOWEST} 11`]: { times: { big22: 2e6 } },
      [`${SECOND_SLOWEST} 0`]: { times: { big22: 1e6 } },
    });
    assert.deepEqual(layouts(manifest), ['boot2 - -/-', 'spare1+ - 30/-', 'big22 12 25/3', 'small19 1 -/-']);
  });

  it('starts all files but the first some sectors earlier', () => {
    const files = [
      { source: 'big22', track: 25, sector: 3 },
      { source: 'boot2' },
      { source: 'small19', track: 1, sector: 20 },
    ];
    const { manifest, batches } = searched({ [`${LEADS} 1`]: { times: { big22: 2e6 } } }, { manifest: { files } });
    assert.deepEqual(layouts(manifest), ['big22 - 25/15', 'boot2 - -/-', 'small19 - 1/14']);
    assert.deepEqual(
      batches[LEADS].images.map((image) => entryOn(Disk.open(image), 'small19').start.sector),
      [17, 14, 11, 8, 5],
    );
  });

  it('passes over a layout that ends in another way or leaves a block out, and times no further file', () => {
    const quick = { big22: 1e6 };
    const { manifest, after } = searched({
      [`${SLOWEST} 0`]: { times: quick, trial: { ending: 'time' } },
      [`${SLOWEST} 1`]: { times: quick, trial: { exitCode: 1 } },
      [`${SLOWEST} 2`]: { times: { ...quick, small19: 0 } },
      [`${SLOWEST} 3`]: { times: { big22: 2e6, 'spare1+': 5e6 } },
    });
    assert.deepEqual([layouts(manifest)[2], after], ['big22 4 25/3', 3e6]);
  });

  it('passes over a layout that cannot be mastered', () => {
    const { batches } = searched(
      {},
      { manifest: { files: [{ source: 'boot2', chain: '3/0,1' }] }, usual: { boot2: 1e6 } },
    );
    assert.equal(batches[PLACES].images.length, 1);
  });

  it('runs a disk that never ends until its files have been read', () => {
    const { batches } = searched({}, { usual: { boot2: 1e6 }, ending: 'time' });
    assert.deepEqual(
      batches[ALL_AT_ONCE].goal![3],
      ['17/0', '17/4'].map((block) => ({ block, time: 0, arrived: false, stayed: false })),
    );
  });

  it('refuses a disk that does not run, or reads no file', () => {
    const failing = (trial: Partial<Trial>) => () => searched({ [`${ORIGINAL} 0`]: { trial } });
    for (const ending of ['fault', 'needs a ROM'] as const)
      refuses(failing({ ending, text: 'Why.' }), 'The disk does not run as it is. Why.', 'refused');
    refuses(failing({ exitCode: 2 }), 'The disk does not run as it is. Its exit code is 2.', 'refused');
    refuses(failing({ readings: [] }), "The run read none of the manifest's files whole.", 'refused');
  });
});
