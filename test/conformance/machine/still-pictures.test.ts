import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Disk, type Frame } from '../../../core';
import { Painter } from '../../../core/machine/c64/vic/painter';
import { setupFor } from '../../../core/workbench/debug/setup';
import { Rig } from '../../../core/workbench/rig/rig';
import { loadC64Roms } from '../../../platform/roms';
import { describeWith } from '../../support/outside';
import { differences } from '../../support/pictures';
import { pictureInVice } from '../../support/x64sc';

/** The longest LOAD takes some 135 s. */
const MOST_SECONDS = 170;
const QUIET_SECONDS = 6;
const CURSOR_PIXELS = 64;
/** docs/accuracy.md gives the causes. */
const KNOWN_DIFFERENCES = [
  ...['troughton__MM-Spindle1', 'troughton__TheSantas-C', 'vice__drive-emu-check'],
  ...['vice__defaults', 'vice__scan35err', 'vice__scan40err', 'vice__scan42err', 'vice__skew'],
]
  .map((name) => `${name}.d64`)
  .concat('vice__skew.g64');

/** Runs until the bus has been quiet for a while. Returns the pictures of the next 3 s, if only a cursor moves. */
function restingFrames(rig: Rig) {
  const runFor = (cycles: number) => rig.runTo(rig.momentAt(rig.cycles + cycles));
  do runFor(1e6);
  while (rig.cycles - rig.bus.lastChangeAt < QUIET_SECONDS * 1e6 && rig.cycles < MOST_SECONDS * 1e6);
  const painter = new Painter(rig.c64!.timing);
  rig.c64!.setPainter(painter);
  const frames: Frame[] = [];
  for (let count = 0; count < 22; count++) {
    runFor(139_000);
    const { frame } = painter;
    const apart = frames.map(({ pixels }) => pixels.filter((pixel, at) => pixel !== frame.pixels[at]).length);
    if (apart.includes(0)) continue;
    if (frames.push(frame) > 2 || apart[0] > CURSOR_PIXELS) return undefined;
  }
  return frames;
}

describeWith(
  "still pictures of public disks, against x64sc's",
  ['HALFTRACK_IMAGES', 'HALFTRACK_DRIVE_ROM', 'HALFTRACK_C64_ROMS', 'HALFTRACK_VICE'],
  (folder, rom, c64Roms, vice) => {
    for (const name of readdirSync(folder).filter((each) => /\.[dg]64$/i.test(each))) {
      it(name, function () {
        const image = readFileSync(join(folder, name));
        if (!Disk.open(image).entries.some(({ type }) => type === 'PRG')) this.skip();
        const setup = setupFor({ image, rom: readFileSync(rom), c64Roms: loadC64Roms(c64Roms) });
        const rig = new Rig({ ...setup, c64: { ...setup.c64!, prompt: true } });
        const frames = restingFrames(rig);
        if (!frames || setup.c64!.commands.some(({ prg }) => prg)) this.skip();
        // A program that starts itself gets no RUN, and nor does one whose LOAD has failed.
        const lines = setup.c64!.commands.slice(0, rig.autostart!.typedCommands).map(({ line }) => line!);
        const theirs = pictureInVice(vice, image, lines, rig.cycles / 1e6);
        const [fewest] = frames.map((frame) => differences(frame, theirs)).sort((a, b) => a.length - b.length);
        assert.equal(
          fewest.length > 0,
          KNOWN_DIFFERENCES.includes(name),
          `${fewest.length} pixels differ, from ${fewest[0]} to ${fewest.at(-1)}`,
        );
      });
    }
  },
);
