// A drive and its host on one clock. A snapshot of a rig holds everything that decides what happens next.
import { Recording } from '../../disk/recording';
import { HalftrackError } from '../../errors';
import { readActions, writeActions, type BusAction } from '../../machine/bus/transfers';
import { C64 } from '../../machine/c64/c64';
import type { C64Roms } from '../../machine/c64/roms';
import { TIMINGS, type VideoStandard } from '../../machine/c64/standards';
import { Drive } from '../../machine/drive/drive';
import { describeRom, type DriveRom } from '../../machine/firmware/rom';
import { Signal } from '../../machine/signal';
import { Snapshot } from '../../machine/snapshot';
import { BOOT_CYCLES, Coupling } from './coupling';
import { DriveWatch } from './drive-watch';
import type { Ending, Fault, Side } from './fault';
import { Autostart, type StartCommand } from './autostart';
import { Probes } from './probes';
import { ascii, COMMAND_CHANNEL, executeActions, uploadActions, type Segment } from './upload';

export interface DriveOptions {
  /** A D64 or G64. With none, the drive is empty. */
  readonly image?: Uint8Array;
  /** 16 KB. The default is the built-in DOS. */
  readonly rom?: Uint8Array;
  readonly writeProtect?: boolean;
  /** 8 to 11. */
  readonly device?: number;
  readonly rpm?: number;
}

export interface RigOptions extends DriveOptions {
  /** Drive code that a script sends and starts. */
  readonly upload?: { readonly segments: readonly Segment[]; readonly entry: number };
  /** A C64, and what is done on it. */
  readonly c64?: {
    readonly commands: readonly StartCommand[];
    readonly roms?: C64Roms;
    readonly video?: VideoStandard;
  };
}

/** Each processor runs the instructions that start before its number. */
export type Moment = Readonly<Record<Side, number>>;

/** The rig looks after its host this often, in cycles of either processor. */
const TICK_CYCLES = 20_000;
/** So many ticks with the drive at rest, after the host has finished, end the run. */
const TICKS_OF_REST = 25;
const RPM = { least: 200, most: 400 };

export function checkRpm(rpm: number): number {
  if (rpm >= RPM.least && rpm <= RPM.most) return rpm;
  throw new HalftrackError(`The speed must be from ${RPM.least} to ${RPM.most} rpm, not ${rpm}.`);
}

export class Rig {
  readonly drive: Drive;
  readonly watch: DriveWatch;
  readonly c64?: C64;
  readonly coupling?: Coupling;
  readonly autostart?: Autostart;
  readonly signals = { fault: new Signal<Fault>(), ended: new Signal<{ side: Side; ending: Ending }>() };
  readonly rom: DriveRom;
  readonly probes: { readonly drive: Probes; readonly c64?: Probes };
  /** The image of the disk that was put in last. */
  slot: { readonly recording?: Recording } = {};
  private driveTickAt = BOOT_CYCLES;
  private c64TickAt = 0;
  private restingTicks = 0;
  /** What the script has still to play, the upload at once and the reading of the status later, and what it has read. */
  private scripts: readonly (readonly BusAction[])[] = [];
  private answer = '';
  private scripted = false;
  #halted = false;
  #insideC64 = false;

  constructor({ image, rom, writeProtect = false, device = 8, rpm = 300, upload, c64 }: RigOptions) {
    if (![8, 9, 10, 11].includes(device)) throw new HalftrackError(`The device number must be 8 to 11, not ${device}.`);
    this.rom = describeRom(rom);
    const drive = (this.drive = new Drive(this.rom.bytes, device, checkRpm(rpm)));
    if (image) this.slot = { recording: new Recording(image) };
    drive.mechanism.insert(this.slot.recording?.surface, writeProtect && image !== undefined);
    const fault = (found: Fault): void => this.signals.fault.emit(found);
    this.probes = { drive: new Probes(drive.cpu) };
    this.watch = new DriveWatch(drive, this.rom, this.probes.drive, fault);
    if (upload) this.planUpload(upload);
    if (!c64) return;
    const timing = TIMINGS[c64.video ?? 'pal'];
    this.coupling = new Coupling(drive.serial, timing.clockHz, (limit) => this.catchUpDrive(limit));
    this.c64 = new C64(timing, this.coupling, c64.roms);
    const probes = new Probes(this.c64.cpu);
    this.probes = { ...this.probes, c64: probes };
    this.autostart = new Autostart(this.c64, c64.commands, device, probes, fault);
    this.c64.signals.exited.listen((exitCode) =>
      probes.afterInstruction(() => this.signals.ended.emit({ side: 'c64', ending: { exitCode } })),
    );
  }

  /** Drive cycles since power-on. */
  get cycles(): number {
    return this.drive.cpu.clock;
  }

  get now(): Moment {
    return { drive: this.cycles, c64: this.c64?.cpu.clock ?? 0 };
  }

  /** The host has nothing more to do, whatever the drive is still at. */
  get hostIsOver(): boolean {
    if (this.autostart) return this.autostart.failed !== undefined;
    return this.scripted && this.scripts.length < 2 && !this.drive.serial.host.busy;
  }

  /** The first moment at which the drive has reached a cycle, with the C64 as near to it as whole instructions allow. */
  momentAt(cycle: number): Moment {
    return { drive: cycle, c64: this.coupling?.cycleAt(cycle - 1) ?? 0 };
  }

  /** The moment to run to, from an earlier one, for a processor to be just where it is now. */
  momentOf(side: Side): Moment {
    const { c64, coupling } = this;
    if (!c64 || !coupling) return this.now;
    if (side === 'c64') return { drive: Math.floor(coupling.timeOf(c64.cpu.clock)), c64: c64.cpu.clock };
    const moment = this.momentAt(this.cycles);
    return { ...moment, c64: Math.min(moment.c64, this.#insideC64 ? c64.cpu.startedAt : c64.cpu.clock) };
  }

  /** Returns early after `halt`, with the other processor anywhere before the one that caused it. */
  runTo(moment: Moment): void {
    const { c64, autostart } = this;
    this.#halted = false;
    while (c64 && autostart && c64.cpu.clock < moment.c64 && !this.#halted) {
      if (c64.cpu.clock >= this.c64TickAt) {
        this.c64TickAt += TICK_CYCLES;
        this.runDrive(this.momentOf('c64').drive);
        autostart.tick();
      } else c64.cpu.run(Math.min(moment.c64, this.c64TickAt));
    }
    this.runDrive(moment.drive);
  }

  halt(): void {
    this.#halted = true;
    this.drive.cpu.pause();
    this.c64?.cpu.pause();
  }

  /** Runs the drive alone, whatever the host would do. */
  runDriveTo(cycle: number): void {
    this.#halted = false;
    this.runDrive(cycle);
  }

  play(actions: readonly BusAction[]): void {
    this.drive.settle();
    this.drive.serial.host.play(actions, this.cycles);
    this.drive.planInterrupts();
  }

  /** Takes the disk out, and puts another in if there is one. */
  swapDisk(image: Uint8Array | undefined, writeProtect = false): void {
    this.slot = { recording: image && new Recording(image) };
    this.drive.mechanism.swap(this.cycles - 1, this.slot.recording?.surface, writeProtect);
    this.watch.sectors.fill(0);
  }

  /** The last disk put in, with what the drive has written. Undefined if the drive is empty. */
  disk(format: 'same' | 'g64' = 'same'): { image: Uint8Array; changed: boolean; losses: string[] } | undefined {
    this.drive.settle();
    const { recording } = this.slot;
    const { surface } = this.drive.mechanism;
    if (!recording || !surface) return undefined;
    const losses = format === 'g64' ? [] : recording.losses(surface);
    return { image: recording.image(surface, format), changed: recording.isChanged(surface), losses };
  }

  /** Brings every chip up to the present. */
  settle(): void {
    this.drive.settle();
    this.c64?.settle();
    this.probes.drive.flush();
  }

  snapshot(): Snapshot {
    this.settle();
    return new Snapshot(this);
  }

  restore(snapshot: Snapshot): void {
    snapshot.restore();
    this.machineChanged();
  }

  /** Call this after changing a register or a chip from outside. */
  machineChanged(): void {
    this.watch.machineChanged();
    this.autostart?.machineChanged();
  }

  private planUpload({ segments, entry }: NonNullable<RigOptions['upload']>): void {
    const { device, host } = this.drive.serial;
    const sending = segments.flatMap((segment) => uploadActions(device, segment));
    this.scripts = [
      [...writeActions(device, COMMAND_CHANNEL, ascii('I')), ...sending, ...executeActions(device, entry)],
      readActions(device, COMMAND_CHANNEL, Infinity),
    ];
    this.scripted = true;
    host.signals.received.listen((byte) => (this.answer += String.fromCharCode(byte)));
  }

  private catchUpDrive(limit: number): void {
    if (this.drive.cpu.clock >= limit) return;
    this.#insideC64 = true;
    this.runDrive(limit);
    this.#insideC64 = false;
  }

  private runDrive(limit: number): void {
    const { cpu } = this.drive;
    while (cpu.clock < limit && !this.#halted) {
      if (cpu.clock >= this.driveTickAt) this.tick();
      else cpu.run(limit < this.driveTickAt ? limit : this.driveTickAt);
    }
  }

  private tick(): void {
    this.driveTickAt += TICK_CYCLES;
    this.drive.settle();
    this.probes.drive.flush();
    this.restingTicks = this.hostIsOver && this.watch.atRest ? this.restingTicks + 1 : 0;
    if (this.scripts.length < 2 && this.restingTicks <= TICKS_OF_REST) return;
    this.restingTicks = 0;
    const [script, ...later] = this.scripts;
    this.scripts = later;
    if (script) {
      this.answer = '';
      return this.play(script);
    }
    const status = this.autostart ? undefined : this.answer.replace(/\r$/, '');
    this.signals.ended.emit({ side: 'drive', ending: { exitCode: this.autostart?.failed ? 1 : 0, status } });
  }
}
