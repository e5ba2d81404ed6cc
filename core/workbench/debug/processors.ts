// The processors of a rig, as a list. A new kind of device needs only its wiring here.
import { HalftrackError } from '../../errors';
import type { C64 } from '../../machine/c64/c64';
import { isRam, isVia, unmirrored } from '../../machine/drive/drive';
import type { DriveUnit } from '../rig/drive-unit';
import type { Probes } from '../rig/probes';
import type { Rig } from '../rig/rig';
import { Processor, type Wiring } from './processor';
import { sideOf, type Side, type Thread } from './types';

const driveWiring = (unit: DriveUnit, alone: boolean): Wiring => ({
  side: unit.side,
  name: alone ? '1541 drive' : `1541 drive ${unit.device}`,
  title: alone ? 'the drive' : `drive ${unit.device}`,
  probes: unit.probes,
  unit,
  timeOf: (cycle) => cycle,
  canonical: unmirrored,
  isWritable: (address) => isRam(address) || isVia(address),
  poke: (address, value) => unit.drive.poke(address, value),
});

const c64Wiring = (c64: C64, probes: Probes): Wiring => ({
  side: 'c64',
  name: 'C64',
  title: 'the C64',
  probes,
  timeOf: (cycle) => c64.serial.timeOf(cycle),
  canonical: (address) => address,
  isWritable: (address) => !c64.isRom(address),
  poke: (address, value) => c64.write(address, value),
});

export class Processors {
  /** The first drive, the C64 if there is one, and the further drives. */
  readonly all: readonly Processor[];
  readonly sides: readonly Side[];

  constructor(readonly rig: Rig) {
    const { units, c64, c64Probes } = rig;
    const [first, ...further] = units.map((unit) => driveWiring(unit, units.length === 1));
    const wirings = [first, ...(c64 && c64Probes ? [c64Wiring(c64, c64Probes)] : []), ...further];
    this.all = wirings.map((wiring) => new Processor(wiring));
    this.sides = wirings.map(({ side }) => side);
  }

  /** The first drive also answers to its number, as in `drive8`. */
  get(thread: Thread): Processor {
    const side = sideOf(thread);
    for (const processor of this.all) if (processor.side === side) return processor;
    if (side === `drive${this.rig.units[0].device}`) return this.all[0];
    if (side === 'c64') throw new HalftrackError('There is no C64 in this session. It needs a host or a disk to run.');
    throw new HalftrackError(`There is no drive ${side.replace('drive', '')} in this session.`);
  }
}
