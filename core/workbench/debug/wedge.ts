// DOS commands from the debugger: `@` for the status, `@$` for the directory, `@TEXT` for any other.
import { readProgram } from '../../basic/program';
import { HalftrackError } from '../../errors';
import { COMMAND } from '../../machine/bus/lines';
import { openActions, readActions, writeActions, type BusAction } from '../../machine/bus/transfers';
import { typedToPetscii } from '../../petscii/text';
import { petsciiToUnicode } from '../../petscii/unicode';
import type { DriveUnit } from '../rig/drive-unit';
import type { Rig } from '../rig/rig';
import { BOOT_CYCLES } from '../rig/timing';
import { transfer } from '../rig/transfer';
import { COMMAND_CHANNEL } from '../rig/upload';
import type { Session } from './session';
import { finish } from './types';

/** How long to wait for code of the user's to give the drive back to the DOS, and for the DOS itself. */
const PATIENCE_MS = { program: 5000, dos: 200_000 };
const LONGEST_ANSWER = 16_384;
const REVERSE_ON = 0x12;

/** The drive takes part in this only when it has carried out its last command. */
const AWAIT_DRIVE: BusAction[] = [{ kind: 'attention', bytes: [COMMAND.untalk] }, { kind: 'release' }];

/** The C64 stands still meanwhile, with its cable pulled out. */
function talk(rig: Rig, { watch }: DriveUnit, actions: readonly BusAction[]): Uint8Array {
  const { bus } = rig;
  const serial = rig.c64?.serial;
  const [start, pulls] = [rig.cycles, serial?.port.pulls ?? 0];
  if (serial) bus.pull(serial.port, 0, start);
  rig.runDrivesTo(BOOT_CYCLES - 1);
  finish(transfer(rig, AWAIT_DRIVE, watch.atRest ? PATIENCE_MS.dos : PATIENCE_MS.program));
  const answer = finish(transfer(rig, actions, PATIENCE_MS.dos));
  rig.runDrivesTo(Math.max(...rig.units.map(({ drive }) => drive.cpu.clock)));
  if (serial) {
    serial.origin += rig.cycles - start;
    bus.pull(serial.port, pulls, rig.cycles);
  }
  return answer;
}

function listing(prg: Uint8Array): string {
  const rows = readProgram(prg).lines.map(
    ({ number, text }) => `${number} ${petsciiToUnicode(text.filter((byte) => byte !== REVERSE_ON))}`,
  );
  return rows.map((row) => row.trimEnd()).join('\n');
}

/** Reading changes nothing: it is done on a copy of the machine. Any other command lets the drive run on. */
export function wedge(session: Session, line: string, unit = session.rig.unit()): { text: string; changed: boolean } {
  const { rig } = session;
  const device = unit.address;
  if (rig.scriptedHost.busy)
    throw new HalftrackError('The program is still being sent. Try again when it has started.', 'refused');
  const command = typedToPetscii(line.trim().slice(1));
  const readStatus = (): BusAction[] => readActions(unit.address, COMMAND_CHANNEL, LONGEST_ANSWER);
  const status = (): string =>
    petsciiToUnicode(session.tryAndRestore(() => talk(rig, unit, readStatus())).filter((byte) => byte !== 0x0d));
  if (command.length === 0) return { text: status(), changed: false };
  if (line.trim().startsWith('@$')) {
    const text = session.tryAndRestore(() => {
      const bytes = talk(rig, unit, [...openActions(device, 0, command), ...readActions(device, 0, LONGEST_ANSWER)]);
      return bytes.length > 2 ? listing(bytes) : status();
    });
    return { text, changed: false };
  }
  session.edit(() => talk(rig, unit, [...writeActions(device, COMMAND_CHANNEL, command), ...AWAIT_DRIVE]));
  return { text: status(), changed: true };
}
