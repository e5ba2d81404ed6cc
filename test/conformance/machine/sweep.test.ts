// Boots real disks on the genuine ROMs and on the built-in ones, and compares what they do.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Disk } from '../../../core';
import { loadC64Roms } from '../../../platform/roms';
import { ROOT } from '../../support/cli';
import { publicImages } from '../../support/disk/tools';
import { describeWith } from '../../support/outside';
import { boot, difference, differenceBesidesChance, hasProgram } from '../../support/sweep';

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

  const tally = { booted: 0, differing: 0 };
  const wanted = new Map<string, number>();

  for (const each of paths) {
    it(`${basename(each)} does the same, or stops and says why`, function () {
      const image = readFileSync(each);
      if (!hasProgram(image)) this.skip();
      const ours = boot(image);
      const genuine = [boot(image, roms)];
      const matches = () => genuine.some((run) => !difference(ours, run));
      for (const rpm of SPEEDS.slice(1)) if (!matches()) genuine.push(boot(image, { ...roms, rpm }));
      // A first file that crashes a genuine C64 is no program.
      if (genuine.some(({ end }) => end === 'jam')) this.skip();
      tally.booted++;
      for (const [use] of ours.messages.join().matchAll(/(calls|reads) \$\w+ in the \w+/g))
        wanted.set(use, (wanted.get(use) ?? 0) + 1);
      const found = matches() ? undefined : differenceBesidesChance(ours, genuine);
      if (!found) return;
      tally.differing++;
      console.log(`${basename(each)} ${found}. ${ours.messages.at(-1) ?? ''}`);
      assert.equal(ours.end, 'unserved', found);
    });
  }

  it('do the same 95 times in 100', () => {
    console.log(`${tally.booted - tally.differing} of ${tally.booted} are the same.`);
    for (const [use, count] of [...wanted].sort((a, b) => b[1] - a[1])) console.log(`${count} ${use}'s ROM`);
    assert.ok(tally.differing <= tally.booted * 0.05);
  });

  it('include GEOS, which loads its deskTop', () => {
    const image = readFileSync(join(more, GEOS));
    const { end, sectors } = boot(image);
    const { start } = Disk.open(image).entries.find(({ name }) => Buffer.from(name).includes('DESK TOP'))!;
    assert.ok(end !== 'unserved' && sectors.includes(`${start.track}/${start.sector}`));
    assert.deepEqual(sectors, boot(image, roms).sectors);
  });
});
