import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { halftrack, scratchFolder } from '../../support/cli';
import { describeWith } from '../../support/outside';
import { itWith, runPeer } from '../../support/peers';

describeWith("Bitfire's sources", ['HALFTRACK_BITFIRE'], (folder) => {
  for (const source of ['drivecode.asm', 'resident.asm']) {
    itWith('acme', `${source} assembles to the same bytes as with acme`, () => {
      const [cwd, theirs, ours] = [join(folder, 'loader'), join(scratchFolder(), 'a'), join(scratchFolder(), 'b')];
      runPeer(cwd, 'acme', '-I', '../', '-f', 'cbm', '-o', theirs, source);
      const { status, stderr } = halftrack(['asm', source, '-f', 'cbm', '-o', ours], { cwd });
      assert.equal(status, 0, stderr);
      assert.ok(readFileSync(ours).equals(readFileSync(theirs)));
    });
  }
});
