import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Disk, readFile } from '../../../core';
import { setupFor } from '../../../core/workbench/debug/setup';
import type { Rig } from '../../../core/workbench/rig/rig';
import { loadC64Roms } from '../../../platform/roms';
import { describeWith } from '../../support/outside';
import { runRig } from '../../support/rig';

const SECONDS = 60;

/** The fewest sectors that each must read, and the start of the names of plain files that must arrive in the C64. */
const LOADERS: Record<string, { image: string; sectors: number; files?: string[]; crashes?: boolean }> = {
  'Covert Bitops': { image: 'cadaver__examples', sectors: 50, files: ['00'] },
  Krill: { image: 'LuminousMonkey__loadertest-c64', sectors: 400, files: ['SB-', 'PB-'] },
  Bitfire: { image: 'bboxy__side1', sectors: 700 },
  // Its second part calls $01F6, where this disk has put no code. It hangs there in VICE too.
  Spindle: { image: 'troughton__MM-Spindle1', sectors: 100, crashes: true },
  Sparkle: { image: 'troughton__NoBounds-GP-Side1', sectors: 200 },
};

const tracksOf = (sectors: string[]) =>
  sectors.map((each) => parseInt(each)).filter((track, index, all) => track !== all[index - 1]);

describeWith(
  'real loaders',
  ['HALFTRACK_IMAGES', 'HALFTRACK_DRIVE_ROM', 'HALFTRACK_C64_ROMS'],
  (folder, romPath, c64Folder) => {
    for (const [title, { image: name, sectors: least, files = [], crashes }] of Object.entries(LOADERS)) {
      it(`${title} keeps loading, and visits the same tracks with any ROMs`, () => {
        const image = readFileSync(join(folder, `${name}.d64`));
        const disk = Disk.open(image);
        const wanted = files.map(
          (start) =>
            readFile(disk, disk.entries.find((entry) => Buffer.from(entry.name).toString().startsWith(start))!.slot)
              .data,
        );
        const [rom, c64Roms] = [readFileSync(romPath), loadC64Roms(c64Folder)];
        const runs = [{ rom, c64Roms }, { rom }, { c64Roms }, {}].map((roms) => {
          const missing = new Set(wanted);
          const look = ({ c64 }: Rig) => {
            for (const prg of missing)
              if (Buffer.from(c64!.ram.buffer).includes(Buffer.from(prg.subarray(2)))) missing.delete(prg);
          };
          const run = runRig(
            setupFor({ image, ...roms }),
            SECONDS,
            (rig) => void rig.drive.mechanism.signals.sector.listen(() => look(rig)),
          );
          look(run.rig);
          assert.deepEqual([crashes ? undefined : run.fault, missing.size], [undefined, 0], Object.keys(roms).join());
          assert.ok(run.sectors.length >= least, `${run.sectors.length} sectors`);
          return run.sectors;
        });
        const shortest = Math.min(...runs.map((sectors) => tracksOf(sectors).length));
        for (const sectors of runs)
          assert.deepEqual(tracksOf(sectors).slice(0, shortest), tracksOf(runs[0]).slice(0, shortest));
        console.log(`${title}: ${runs.map(({ length }) => length).join(' | ')} sectors, ${shortest} visits to tracks`);
      });
    }
  },
);
