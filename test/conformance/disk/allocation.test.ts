import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { addFile, Disk, findFiles, scratchFiles } from '../../../core';
import { blockText } from '../../../core/disk/geometry';
import { chainOn, file } from '../../support/disk/samples';
import { describeWith } from '../../support/outside';

interface Scenario {
  id: string;
  group: string;
  ops: { op: string; text?: string; hex?: string; gen?: { length: number } }[];
  final: { chains: Record<string, string> };
}

/** An editor writes one file at a time, and the drive leaves no closed file in `alloc-664`. */
const NOT_COMPARABLE = ['alloc-two-writers', 'alloc-664'];

function replay(disk: Disk, { ops }: Scenario) {
  let [name, interleave]: [string, number?] = [''];
  for (const { op, text = '', hex = '', gen } of ops) {
    if (op === 'open') name = text.slice(2).toLowerCase();
    if (op === 'write' && disk.bam.blocksFree > 0)
      disk = disk.apply(addFile(disk, file(name, gen!.length), { interleave }));
    if (text.startsWith('M-W')) interleave = parseInt(hex.slice(-2), 16);
    if (!text.startsWith('S0:')) continue;
    const entries = text
      .slice(3)
      .split(',')
      .flatMap((each) => findFiles(disk, each));
    disk = disk.apply(
      scratchFiles(
        disk,
        entries.map(({ slot }) => slot),
      ),
    );
  }
  return disk;
}

describeWith('the choice of blocks', ['HALFTRACK_SHARED'], (shared) => {
  const read = (name: string) => readFileSync(join(shared, 'dos-scenarios', name));
  const scenarios: Scenario[] = JSON.parse(read('scenarios.json').toString()).scenarios;
  for (const scenario of scenarios.filter(({ id, group }) => group === 'alloc' && !NOT_COMPARABLE.includes(id)))
    it(`is the genuine ROM's in ${scenario.id}`, () => {
      const disk = replay(Disk.open(read('fresh.d64')), scenario);
      assert.equal(disk.entries.length, Object.keys(scenario.final.chains).length);
      for (const [name, chain] of Object.entries(scenario.final.chains))
        assert.equal(chainOn(disk, name.toLowerCase()).map(blockText).join(' '), chain);
    });
});
