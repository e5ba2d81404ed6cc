// Boots real disks on the genuine ROMs and on the built-in ones, and compares what they do.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Disk } from '../../../core';
import { loadC64Roms } from '../../../platform/roms';
import { ROOT } from '../../support/cli';
import { publicImages } from '../../support/disk/tools';
import { describeWith } from '../../support/outside';
import { boot, difference, hasProgram } from '../../support/sweep';

const VARIABLES = [
  'HALFTRACK_SHARED',
  'HALFTRACK_IMAGES',
  'HALFTRACK_MORE_DISKS',
  'HALFTRACK_DRIVE_ROM',
  'HALFTRACK_C64_ROMS',
];
/** What a disk does may hang on chance. It may then do what the genuine ROMs do at any of these speeds. */
const SPEEDS = [300, 297, 303];
const GEOS = 'ZAK256atGitHub__GEOS64.D64';

describeWith('real disks with no ROM files', VARIABLES, (shared, images, more, path, folder) => {
  const roms = { rom: readFileSync(path), c64Roms: loadC64Roms(folder) };
  const listed = readFileSync(join(ROOT, 'test/fixtures/more-disks.tsv'), 'utf8').trim().split('\n').slice(1);
  const paths = [
    ...publicImages(shared).map((name) => join(images, name)),
    ...listed.map((row) => join(more, row.split('\t')[0])),
  ].filter((each) => /\.[dg]64$/i.test(each) && existsSync(each));

  it('do what they do with the genuine ones, 95 times in 100', function () {
    this.timeout(0);
    const differing: string[] = [];
    const wanted = new Map<string, number>();
    let booted = 0;
    for (const each of paths) {
      const image = readFileSync(each);
      if (!hasProgram(image)) continue;
      const ours = boot(image);
      const genuine = [boot(image, roms)];
      for (const rpm of SPEEDS.slice(1))
        if (genuine.every((run) => difference(ours, run))) genuine.push(boot(image, { ...roms, rpm }));
      // A first file that crashes a genuine C64 is no program.
      if (genuine.some(({ end }) => end === 'jam')) continue;
      booted++;
      for (const [use] of ours.messages.join().matchAll(/(calls|reads) \$\w+ in the \w+/g))
        wanted.set(use, (wanted.get(use) ?? 0) + 1);
      if (genuine.every((run) => difference(ours, run)))
        differing.push(`${each}: ${difference(ours, genuine[0])}. ${ours.messages.at(-1) ?? ''}`);
    }
    console.log([`${booted - differing.length} of ${booted} are the same.`, ...differing].join('\n'));
    console.log(
      [...wanted]
        .sort((a, b) => b[1] - a[1])
        .map(([use, count]) => `${count} ${use}'s ROM`)
        .join('\n'),
    );
    assert.ok(differing.length <= booted * 0.05);
  });

  it('include GEOS, which loads its deskTop', () => {
    const image = readFileSync(join(more, GEOS));
    const { end, sectors } = boot(image);
    const { start } = Disk.open(image).entries.find(({ name }) => Buffer.from(name).includes('DESK TOP'))!;
    assert.ok(end !== 'unserved' && sectors.includes(`${start.track}/${start.sector}`));
    assert.deepEqual(sectors, boot(image, roms).sectors);
  });
});
