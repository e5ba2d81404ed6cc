import { hexWord } from '../../bytes';
import { HalftrackError } from '../../errors';
import type { BusAction } from '../../machine/bus/transfers';
import { CYCLES_PER_MS } from '../../machine/drive/drive';
import type { Rig } from './rig';

function silence({ units, bus }: Rig, timeoutMs: number): HalftrackError {
  const unit = units.find(({ drive }) => bus.heldBy(drive.serial.port) !== 0) ?? units[0];
  const { pc, jammed } = unit.drive.cpu;
  const who = units.length > 1 ? `Drive ${unit.device}` : 'The drive';
  const where = `Its program counter is at ${hexWord(pc)}${jammed ? ', on a JAM' : ''}.`;
  return new HalftrackError(`${who} has not answered in ${timeoutMs / 1000} s of emulated time. ${where}`, 'refused');
}

/** Plays actions on a rig's bus to their end. It yields now and then, and returns what was read. */
export function* transfer(
  rig: Rig,
  actions: readonly BusAction[],
  timeoutMs: number,
): Generator<void, Uint8Array, void> {
  const host = rig.scriptedHost;
  const received: number[] = [];
  const releases = [
    host.signals.received.listen((byte) => received.push(byte)),
    host.signals.finished.listen(() => rig.halt()),
  ];
  try {
    rig.play(actions);
    while (host.busy) {
      if (rig.cycles - host.actedAt > timeoutMs * CYCLES_PER_MS) throw silence(rig, timeoutMs);
      rig.runDrivesTo(rig.cycles + Math.min(timeoutMs, 50) * CYCLES_PER_MS);
      rig.settle();
      yield;
    }
  } finally {
    for (const release of releases) release();
  }
  return Uint8Array.from(received);
}
