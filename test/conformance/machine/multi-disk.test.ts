import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setupFor } from '../../../core/workbench/debug/setup';
import { Rig } from '../../../core/workbench/rig/rig';
import { loadC64Roms } from '../../../platform/roms';
import { describeWith } from '../../support/outside';

const MOST_SECONDS = 900;
/** A loader asks for the next disk by reading the directory track again and again. */
const ASKING = { rereads: 40, cycles: 8e6 };
const DEMOS = {
  'troughton__NoBounds-GP-Side': '12',
  'troughton__MementoMori-Disk': '123',
  'troughton__TheSantas-': 'ABCD',
  'troughton__XMARKS-': '123',
  'MJoergen__reflex_mathematica-': 'AB',
};

/** How many of a D64's sectors hold more than a filling. */
const filledSectors = (image: Uint8Array) =>
  Array.from({ length: image.length >> 8 }, (_, at) => new Set(image.subarray(at * 256 + 1, at * 256 + 256))).filter(
    ({ size }) => size > 3,
  ).length;

describeWith(
  'demos on several disks',
  ['HALFTRACK_IMAGES', 'HALFTRACK_DRIVE_ROM', 'HALFTRACK_C64_ROMS'],
  (folder, rom, c64Roms) => {
    for (const [name, sides] of Object.entries(DEMOS))
      it(`${name}${sides} asks for each disk, and reads the last to its end`, () => {
        const [image, ...waiting] = [...sides].map((side) => readFileSync(join(folder, `${name}${side}.d64`)));
        const wanted = filledSectors(waiting.at(-1)!) * 0.85;
        const rig = new Rig(setupFor({ image, rom: readFileSync(rom), c64Roms: loadC64Roms(c64Roms) }));
        const read = new Set<string>();
        let [rereads, lastNewAt] = [0, 0];
        rig.signals.fault.listen(({ text }) => assert.fail(text));
        rig.drive.mechanism.signals.sector.listen(({ track, sector }) => {
          if (read.has(`${track}/${sector}`)) rereads += Number(track === 18);
          else [rereads, lastNewAt] = [0, rig.cycles];
          read.add(`${track}/${sector}`);
        });
        while (rig.cycles < MOST_SECONDS * 1e6) {
          rig.runTo(rig.momentAt(rig.cycles + 1e6));
          if (waiting.length === 0 || rereads < ASKING.rereads || rig.cycles - lastNewAt < ASKING.cycles) continue;
          rig.unit().swapDisk(waiting.shift());
          read.clear();
          rereads = 0;
        }
        assert.equal(waiting.length, 0);
        assert.ok(read.size >= wanted, `${read.size} sectors, of ${Math.round(wanted)} wanted`);
      });
  },
);
