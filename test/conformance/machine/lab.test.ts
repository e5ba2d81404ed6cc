import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Debugger, type RunReport } from '../../../core';
import { setupFor } from '../../../core/workbench/debug/setup';
import { judge, setupUnder, stressCases, trialOptions } from '../../../core/workbench/lab/stress';
import { runTrial } from '../../../core/workbench/lab/trial';
import { loadC64Roms } from '../../../platform/roms';
import { halftrack, scratchFolder } from '../../support/cli';
import { describeWith } from '../../support/outside';

const LOADERS = {
  'Covert Bitops': 'cadaver__examples',
  Krill: 'LuminousMonkey__loadertest-c64',
  Bitfire: 'bboxy__side1',
  Spindle: 'troughton__MM-Spindle1',
  Sparkle: 'troughton__NoBounds-GP-Side1',
};
const CYCLES = 32_000_000;

describeWith(
  'the loader lab on real loaders',
  ['HALFTRACK_IMAGES', 'HALFTRACK_DRIVE_ROM', 'HALFTRACK_C64_ROMS'],
  (folder, romPath, c64Folder) => {
    const roms = ['--rom', romPath, '--c64-roms', c64Folder];
    for (const [title, name] of Object.entries(LOADERS)) {
      const path = join(folder, `${name}.d64`);
      const options = () => ({
        image: readFileSync(path),
        rom: readFileSync(romPath),
        c64Roms: loadC64Roms(c64Folder),
      });

      it(`reports ${title}'s loads, and marks none of its edges late`, () => {
        const cwd = scratchFolder();
        const { stdout } = halftrack(
          ['run', '--disk', path, ...roms, '--cycles', `${CYCLES}`, '--sectors', '--report', 'r.json'],
          { cwd, input: '' },
        );
        const { loads } = JSON.parse(readFileSync(join(cwd, 'r.json'), 'utf8')) as RunReport;
        assert.equal(
          loads.flatMap(({ sectors }) => sectors.map(({ track, sector }) => `read ${track}/${sector}\n`)).join(''),
          stdout,
        );
        for (const { times, length } of loads)
          assert.equal(
            Object.values(times).reduce((sum, time) => sum + time),
            length,
          );
        const machine = new Debugger(options());
        const { time } = loads.flatMap(({ sectors }) => sectors).at(-12)!;
        machine.run(time / 1000 + 1200);
        assert.deepEqual(
          machine.timeline(time, time + 1e6).edges.filter(({ late }) => late !== undefined),
          [],
        );
      });

      it(`measures ${title}'s range of speeds`, () => {
        const setup = setupFor(options());
        const nominal = runTrial(setup, trialOptions({}));
        const runAt = (rpm: number) => {
          const each = { title: '', conditions: { ...stressCases(setup, {})[0].conditions, rpm } };
          return judge(each, runTrial(setupUnder(setup, each.conditions, {}), trialOptions({}, nominal)), nominal);
        };
        const range = [-32, 32].map((first) => {
          let [rpm, beyond] = [300, 'No further speed was tried.'];
          for (let step = first; Math.abs(step) >= 2; step /= 2) {
            const { passed, reason } = runAt(rpm + step);
            if (passed) rpm += step;
            else beyond = reason;
          }
          console.log(`${title}, ${nominal.readings.length} sectors: ${rpm} rpm. ${beyond}`);
          return rpm;
        });
        assert.ok(range[0] <= 297 && range[1] >= 303);
      });
    }
  },
);
