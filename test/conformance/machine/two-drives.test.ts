import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Painter } from '../../../core/machine/c64/vic/painter';
import { setupFor } from '../../../core/workbench/debug/setup';
import { loadC64Roms } from '../../../platform/roms';
import { describeWith } from '../../support/outside';
import { differences } from '../../support/pictures';
import { runRig } from '../../support/rig';
import { checkCopying } from '../../support/two-drives';
import { pictureInVice } from '../../support/x64sc';

const SECONDS = 44;
/** How many sectors each reads, and what it says. One that moves is not compared with VICE pixel for pixel. */
const LOADERS = {
  'Covert Bitops loads': { image: 'cadaver__examples', sectors: [53, 53] },
  'Krill refuses': { image: 'LuminousMonkey__loadertest-c64', sectors: [30, 40], says: /too many devices/i },
  'Bitfire silences it': { image: 'bboxy__side1', sectors: [500, 700], silences: true, moves: true },
  'Spindle silences it': { image: 'troughton__MM-Spindle1', sectors: [107, 107], silences: true, moves: true },
  'Sparkle refuses': { image: 'troughton__NoBounds-GP-Side1', sectors: [1, 10], says: /only one active drive/i },
} as Record<string, { image: string; sectors: number[]; says?: RegExp; silences?: boolean; moves?: boolean }>;

describeWith(
  'a second drive',
  ['HALFTRACK_IMAGES', 'HALFTRACK_DRIVE_ROM', 'HALFTRACK_C64_ROMS', 'HALFTRACK_VICE'],
  (folder, romPath, c64Folder, vice) => {
    it('gets a copy of the first one’s files with the genuine ROMs', () =>
      checkCopying('--rom', romPath, '--c64-roms', c64Folder));

    for (const [
      title,
      {
        image: name,
        sectors: [least, most],
        says = /^/,
        silences = false,
        moves,
      },
    ] of Object.entries(LOADERS))
      it(title, () => {
        const [image, rom] = [readFileSync(join(folder, `${name}.d64`)), readFileSync(romPath)];
        const setup = setupFor({ image, rom, c64Roms: loadC64Roms(c64Folder), drives: [{ device: 9, rom }] });
        const { rig, sectors, screen } = runRig(setup, SECONDS);
        assert.ok(sectors.length >= least && sectors.length <= most, `${sectors.length} sectors`);
        assert.match(screen!, says);
        assert.equal(rig.unit(9).watch.runsOwnCode, silences);
        if (moves) return;
        const painter = new Painter(rig.c64!.timing);
        rig.c64!.setPainter(painter);
        const lines = setup.c64!.commands.slice(0, rig.autostart!.typedCommands).map(({ line }) => line!);
        const theirs = pictureInVice(vice, image, lines, SECONDS, ['-drive9type', '1542', '-drive9truedrive']);
        // Krill's border blinks, so the picture must be one of the next few.
        const counts = Array.from({ length: 4 }, () => {
          rig.runTo(rig.momentAt(rig.cycles + 50_000));
          return differences(painter.frame, theirs).length;
        });
        assert.equal(Math.min(...counts), 0);
      });
  },
);
