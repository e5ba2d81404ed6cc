// One drive on the bus, with its ROM, its disk and those who watch it.
import { Recording } from '../../disk/recording';
import { HalftrackError } from '../../errors';
import type { Bus } from '../../machine/bus/bus';
import { Drive } from '../../machine/drive/drive';
import { describeRom, type DriveRom } from '../../machine/firmware/rom';
import { checkCondition, conditionsOf, NOMINAL, type DriveConditions } from './conditions';
import { DriveWatch } from './drive-watch';
import type { Fault } from './fault';
import { Probes } from './probes';
import type { DriveSide } from './side';

export interface DriveOptions extends DriveConditions {
  /** A D64 or G64. With none, the drive is empty. */
  readonly image?: Uint8Array;
  /** 16 KB. The default is the built-in DOS. */
  readonly rom?: Uint8Array;
  readonly writeProtect?: boolean;
  /** 8 to 11. */
  readonly device?: number;
}

export interface DriveDisk {
  readonly image: Uint8Array;
  readonly changed: boolean;
  /** What the drive has written that the image's format cannot hold. */
  readonly losses: string[];
}

/** Where a DOS keeps the LISTEN command that it answers to. */
const LISTEN_ADDRESS = 0x77;

export const checkRpm = (rpm: number): number => checkCondition('rpm', rpm);

export function checkDevice(device: number): number {
  if ([8, 9, 10, 11].includes(device)) return device;
  throw new HalftrackError(`The device number must be 8 to 11, not ${device}.`);
}

export class DriveUnit {
  /** The number that its jumpers give it. */
  readonly device: number;
  readonly drive: Drive;
  readonly rom: DriveRom;
  readonly watch: DriveWatch;
  /** The image of the disk that was put in last. Each insertion makes a new slot. */
  slot: { readonly recording?: Recording } = {};
  private readonly skew?: number;
  /** Not state: onlookers come and go. */
  readonly #probes: Probes;

  constructor(
    readonly side: DriveSide,
    bus: Bus,
    { image, rom, writeProtect = false, device = 8, ...conditions }: DriveOptions,
    fault: (fault: Fault) => void,
  ) {
    this.device = checkDevice(device);
    this.rom = describeRom(rom);
    this.drive = new Drive(bus, this.rom.bytes, device, { ...NOMINAL, ...conditionsOf(conditions) });
    this.skew = conditions.skew;
    if (image) this.slot = { recording: new Recording(image) };
    this.drive.mechanism.insert(
      this.slot.recording?.surface,
      writeProtect && image !== undefined,
      this.slot.recording?.turnFor(this.skew),
    );
    this.#probes = new Probes(this.drive.cpu);
    this.watch = new DriveWatch(this.drive, this.rom, this.probes, (found) => fault({ ...found, side }));
  }

  get probes(): Probes {
    return this.#probes;
  }

  /** The number that its DOS answers to, which `M-W` can change. */
  get address(): number {
    const listen = this.drive.ram[LISTEN_ADDRESS];
    return listen >= 0x24 && listen < 0x3f ? listen & 0x1f : this.device;
  }

  /** Takes the disk out, and puts another in if there is one. */
  swapDisk(image: Uint8Array | undefined, writeProtect = false): void {
    this.slot = { recording: image && new Recording(image) };
    this.drive.mechanism.swap(
      this.drive.cpu.clock - 1,
      this.slot.recording?.surface,
      writeProtect,
      this.slot.recording?.turnFor(this.skew) ?? 0,
    );
    this.watch.sectors.fill(0);
  }

  /** The last disk put in, with what the drive has written. Undefined if the drive is empty. */
  disk(format: 'same' | 'g64' = 'same'): DriveDisk | undefined {
    this.drive.settle();
    const { recording } = this.slot;
    const { surface } = this.drive.mechanism;
    if (!recording || !surface) return undefined;
    const losses = format === 'g64' ? [] : recording.losses(surface);
    return { image: recording.image(surface, format), changed: recording.isChanged(surface), losses };
  }
}
