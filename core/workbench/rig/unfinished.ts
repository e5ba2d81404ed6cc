// Whether a drive is in the middle of changing its disk, so that the disk as it stands is not fit to replace its image.
import { sameBytes } from '../../bytes';
import { checkDisk } from '../../disk/check/check';
import { Disk } from '../../disk/disk';
import type { DriveUnit } from './drive-unit';
import type { Rig } from './rig';

/** How far to look ahead: at least, and at most while the DOS keeps the motor running, as when it validates a disk. */
const LOOK_AHEAD = { step: 500_000, least: 3_000_000, most: 180_000_000 };
const TYPE_BYTE = 2;
const BEING_REPLACED = 0x20;

/** Runs on, with the computer standing still unless the drive's own code may be waiting for it. */
function writesMore(rig: Rig, { drive: { mechanism, cpu }, watch }: DriveUnit): boolean {
  const [start, surface, withHost] = [cpu.clock, mechanism.surface, watch.runsOwnCode];
  const isBusy = (): boolean => mechanism.platter.motor && !watch.runsOwnCode;
  for (
    let ahead = LOOK_AHEAD.step;
    ahead <= (isBusy() ? LOOK_AHEAD.most : LOOK_AHEAD.least);
    ahead += LOOK_AHEAD.step
  ) {
    if (withHost) rig.runTo(rig.momentAt(start + ahead));
    else rig.runDrivesTo(start + ahead);
    rig.settle();
    if (mechanism.surface !== surface) return true;
  }
  return false;
}

function hasNewOpenFile(disk: Disk, original: Disk): boolean {
  const open = ({ entries }: Disk): number[] =>
    entries.filter(({ closed, bytes }) => !closed || bytes[TYPE_BYTE] & BEING_REPLACED).map(({ slot }) => slot);
  return open(disk).some((slot) => !open(original).includes(slot));
}

const errorsOf = (disk: Disk): number => checkDisk(disk).filter(({ severity }) => severity === 'error').length;

/** Says in a sentence what is half done, if anything is. The machine is left as it was. */
export function unfinishedWork(rig: Rig, unit: DriveUnit): string | undefined {
  const { mechanism } = unit.drive;
  const [now, original] = [unit.disk(), unit.slot.recording?.disk];
  if (!now?.changed || !original) return undefined;
  if (mechanism.head.gate.open) return 'The drive was in the middle of writing a sector.';
  const { hostIsOver } = rig;
  return rig.rehearse(() => {
    if (writesMore(rig, unit)) return 'The drive was in the middle of a command, and had more to write.';
    if (sameBytes(now.image, original.bytes)) return undefined;
    const disk = Disk.open(now.image);
    const isInUse = mechanism.led || !unit.watch.atRest || rig.bus.heldBy(unit.drive.serial.port) !== 0;
    const leftOpen = hasNewOpenFile(disk, original) || (mechanism.wroteWhileLit && !hostIsOver);
    return leftOpen || (isInUse && errorsOf(disk) > errorsOf(original))
      ? 'The drive was writing a file that had not been closed.'
      : undefined;
  });
}
