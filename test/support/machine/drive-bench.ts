// A 1541 with a test's program for its ROM, and the same track all over its disk.
import assert from 'node:assert/strict';
import { layTrack } from '../../../core/disk/gcr/sectors';
import { Bus } from '../../../core/machine/bus/bus';
import { Drive } from '../../../core/machine/drive/drive';
import { NOMINAL_MECHANICS } from '../../../core/machine/drive/mechanics';
import { assembled } from '../assembly';
import { range } from './watching';

const TRACK = layTrack(
  18,
  0x3130,
  range(19).map(() => ({ data: Uint8Array.from(range(256)), error: 1 })),
);

/** The program starts at $C000, and ` / ` parts its lines. Its interrupts go to $C003. */
export function driveOn(bus: Bus, program = 'jmp *', unit = 8) {
  const { bytes, diagnostics } = assembled(` ${program.replaceAll(' / ', '\n ')}`, { origin: 0xc000 });
  assert.deepEqual(diagnostics, []);
  const rom = new Uint8Array(0x4000);
  rom.set(bytes);
  rom.set([0, 0xc0, 3, 0xc0], 0x3ffc);
  const drive = new Drive(bus, rom, unit, { ...NOMINAL_MECHANICS, spinUpTime: 0 });
  drive.mechanism.insert(
    range(40).map(() => TRACK),
    false,
  );
  return drive;
}

export function bench(program?: string, unit?: number) {
  const bus = new Bus(0.5);
  const drive = driveOn(bus, program, unit);
  const host = bus.connect(0);
  const set = (...pairs: number[]) => pairs.forEach((value, at) => at % 2 && drive.cpu.write(pairs[at - 1], value));
  set(0x1802, 0x1a);
  return { bus, drive, cpu: drive.cpu, set, pull: (pulls: number, time: number) => bus.pull(host, pulls, time) };
}
