import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Workbench } from '../../../core';
import { ROOT } from '../../support/cli';
import { diskContents } from '../../support/dos/contents';
import { freshImage, play, SCENARIOS, sha256, startingImage } from '../../support/dos/scenarios';

/** The steps whose answers differ from the genuine ROM's, and whether the disk does. docs/dos.md says why. */
const DIFFERENCES: Partial<Record<string, (number | 'disk')[]>> = {
  'alloc-664': ['disk'],
  'rename-odd': ['disk'],
  'copy-rel': [12, 22, 23, 24, 25, 26, 'disk'],
  'rel-records': [16],
  'error-70': [62, 'disk'],
};

describe("the built-in DOS, against the genuine ROM's answers", () => {
  for (const scenario of SCENARIOS) {
    it(`${scenario.id}: ${scenario.name}`, () => {
      const start = startingImage(scenario);
      assert.equal(start ? sha256(start) : null, scenario.initialSha256);
      const { differences, image } = play(scenario);
      const sameDisk = !image || sha256(diskContents(image).join('\n')) === scenario.contentsSha256;
      assert.deepEqual(
        [...differences.keys(), ...(sameDisk ? [] : ['disk'])],
        DIFFERENCES[scenario.id] ?? [],
        [...differences].join('\n'),
      );
    });
  }

  it('reads back every sector that it formats', () => {
    const bench = new Workbench({ image: freshImage() });
    const read = new Set<string>();
    bench.rig.drive.mechanism.signals.sector.listen(
      ({ track, sector, written }) => written || read.add(`${track}/${sector}`),
    );
    bench.command('N:A,BC');
    assert.deepEqual([bench.status(), read.size], ['00, OK,00,00', 683]);
  });

  it('has every difference in the manual', () => {
    const manual = readFileSync(join(ROOT, 'docs', 'dos.md'), 'utf8');
    assert.deepEqual(
      Object.keys(DIFFERENCES).filter((id) => !manual.includes(`\`${id}\``)),
      [],
    );
  });
});
