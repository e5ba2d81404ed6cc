// Running a whole machine with no debugger.
import { screenRows } from '../../core/machine/c64/screen';
import type { Ending } from '../../core/workbench/rig/fault';
import { Rig, type RigOptions } from '../../core/workbench/rig/rig';

/** Runs until the host ends, a fault, or the given number of emulated seconds. */
export function runRig(options: RigOptions, seconds: number, prepare?: (rig: Rig) => void) {
  const rig = new Rig(options);
  const result = { rig, printed: '', screen: '', sectors: [] as string[] } as {
    rig: Rig;
    printed: string;
    screen: string;
    sectors: string[];
    ending?: Ending;
    fault?: string;
  };
  rig.signals.ended.listen(({ ending }) => ((result.ending = ending), rig.halt()));
  rig.signals.fault.listen(({ kind, text }) => kind !== 'notice' && ((result.fault = text), rig.halt()));
  rig.autostart?.signals.printed.listen((text) => (result.printed += text));
  rig.drive.mechanism.signals.sector.listen(({ track, sector }) => result.sectors.push(`${track}/${sector}`));
  prepare?.(rig);
  rig.runTo(rig.momentAt(seconds * 1e6));
  if (rig.c64) result.screen = screenRows(rig.c64).join('\n').trimEnd();
  return result;
}
