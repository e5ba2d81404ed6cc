// Krill's installer hangs if a bad line comes between ATN and CLK while the DOS is on its way into its ATN routine.
// It gets there at that moment only if ATN's interrupt comes late, as it did in version 1.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Drive } from '../../../core/machine/drive/drive';
import { setupFor } from '../../../core/workbench/debug/setup';
import { Rig } from '../../../core/workbench/rig/rig';
import { loadC64Roms } from '../../../platform/roms';
import { describeWith } from '../../support/outside';
import { randomFrom } from '../../support/random';

/** In Commodore's KERNAL, this instruction lies between the pulls of ATN and CLK. */
const BETWEEN_ATN_AND_CLK = 0xed37;
const BAD_LINE = 43;
/** The period of the drive's timer interrupt. */
const TICK = 14_850;
const VIAS = 0x1800;
const COMMANDS = 153;
const TIMES = { beforeInstaller: 28.25e6, afterInstaller: 29.5e6 };

/** Meanwhile the drive notices ATN's interrupt only when it next writes to a VIA. */
function withLateInterrupt<Result>(action: () => Result) {
  const { notice, write } = Drive.prototype;
  Drive.prototype.notice = function (changed, time) {
    const { irqDue } = this.cpu;
    notice.call(this, changed, time);
    this.cpu.irqDue = irqDue;
  };
  Drive.prototype.write = function (address, value) {
    write.call(this, address, value);
    if (address >= VIAS) this.cpu.irqDue = Math.min(this.cpu.irqDue, this.serial.attentionAt);
  };
  try {
    return action();
  } finally {
    Object.assign(Drive.prototype, { notice, write });
  }
}

describeWith(
  "Krill's installer",
  ['HALFTRACK_IMAGES', 'HALFTRACK_DRIVE_ROM', 'HALFTRACK_C64_ROMS'],
  (images, rom, roms) => {
    const setup = setupFor({
      image: readFileSync(join(images, 'LuminousMonkey__loadertest-c64.d64')),
      rom: readFileSync(rom),
      c64Roms: loadC64Roms(roms),
    });

    /** Each start has its own phase between the clocks, and the C64 is held up at every other ATN. */
    function hangsIn(starts: number) {
      const [rig, random] = [new Rig(setup), randomFrom('installer')];
      rig.runTo(rig.momentAt(TIMES.beforeInstaller));
      const before = rig.snapshot();
      let commands = 0;
      rig.c64Probes!.onExecute(BETWEEN_ATN_AND_CLK, () => {
        commands++;
        rig.c64!.serial.origin += BAD_LINE * random(2);
      });
      const counts = Array.from({ length: starts }, () => {
        rig.restore(before);
        commands = 0;
        rig.c64!.serial.origin += random(TICK * 100) / 100;
        rig.runTo(rig.momentAt(TIMES.afterInstaller));
        return commands;
      });
      assert.equal(Math.max(...counts), COMMANDS);
      return counts.filter((count) => count < COMMANDS).length;
    }

    it('does not hang, wherever the bad lines fall', () => assert.equal(hangsIn(400), 0));

    it('hangs on a drive whose interrupt comes late', () => {
      const hangs = withLateInterrupt(() => hangsIn(100));
      console.log(`${hangs} of 100 starts hang.`);
      assert.ok(hangs >= 5);
    });
  },
);
