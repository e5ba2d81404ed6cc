import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandsForProgram } from '../../../core/workbench/rig/start-commands';
import { loadC64Roms } from '../../../platform/roms';
import { describeWith } from '../../support/outside';
import { runRig } from '../../support/rig';

/** The limits in the list allow for the C64's start, but not for the drive's self-test before it. */
const START_SECONDS = 2;

describeWith(
  "VICE's drive test programs",
  ['HALFTRACK_TESTPROGS', 'HALFTRACK_DRIVE_ROM', 'HALFTRACK_C64_ROMS'],
  (folder, rom, c64Roms) => {
    const rows = readFileSync(join(folder, 'testbench', 'c64-testlist.in'), 'latin1').split(/\r?\n/);
    const wanted = rows.filter((row) => /^\.\.\/drive\/.*,exitcode,/.test(row) && !/mountp64/.test(row));
    for (const [path, program, , cycles, ...options] of wanted.map((row) => row.split(','))) {
      const disk = options.find((option) => option.startsWith('mount'))?.split(':')[1];
      const title = [program, disk].filter(Boolean).join(' on ');
      it(title, function () {
        this.timeout(1_800_000);
        const read = (name: string) => readFileSync(join(folder, 'testbench', path, name));
        const c64 = { commands: commandsForProgram(read(program)), roms: loadC64Roms(c64Roms) };
        const seconds = Number(cycles) / 985_248 + START_SECONDS;
        const { ending, fault, screen } = runRig(
          { image: disk ? read(disk) : undefined, rom: readFileSync(rom), c64 },
          seconds,
        );
        assert.equal(ending?.exitCode, 0, fault ?? `exit code ${ending?.exitCode}\n${screen}`);
      });
    }
  },
);
