import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { loadC64Roms } from '../../../platform/roms';
import { c64Rows, runRow } from '../../support/c64-rows';
import { describeWith } from '../../support/outside';

/** docs/accuracy.md gives the causes. */
const KNOWN_FAILURES = new RegExp(
  [
    ...['autostart/defaults/test', 'Acid800/cpu_timing.prg', 'dd0dtest', 'cia-sdr-load', 'cia-sp-test-oneshot-old'],
    ...['tod/hzsync6', 'vsp-tester', 'spritevssprite', 'videomode-z', 'rasterirq_hold', 'sbsprf24-164', 'fetchsplit'],
    ...['modesplit', 'vicii_reg_timing-(a5|ff)', 'test-136-2a'],
  ].join('|'),
);

describeWith(
  "VICE's C64 test programs",
  ['HALFTRACK_TESTPROGS', 'HALFTRACK_DRIVE_ROM', 'HALFTRACK_C64_ROMS'],
  (folder, romPath, c64Folder) => {
    const [rom, roms] = [readFileSync(romPath), loadC64Roms(c64Folder)];
    for (const row of c64Rows(folder).filter(({ kind, video }) => kind === 'exitcode' || video === 'pal')) {
      const fails = KNOWN_FAILURES.test(row.title);
      it(`${row.title}${fails ? ' is known to fail' : ''}`, function () {
        this.timeout(1_800_000);
        const { wrong } = runRow(row, rom, roms);
        assert.equal(wrong !== undefined, fails, wrong);
      });
    }
  },
);
