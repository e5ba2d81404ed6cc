// A serial bus with everything on it. A snapshot of a rig holds all that decides what happens next.
import { HalftrackError } from '../../errors';
import { Bus } from '../../machine/bus/bus';
import { ScriptedHost } from '../../machine/bus/scripted-host';
import type { BusAction } from '../../machine/bus/transfers';
import { C64 } from '../../machine/c64/c64';
import type { C64Roms } from '../../machine/c64/roms';
import { TIMINGS, type VideoStandard } from '../../machine/c64/standards';
import { INTERRUPT, VIC } from '../../machine/c64/vic/registers';
import { ABSOLUTE_ACCESS } from '../../machine/cpu/types';
import type { Drive } from '../../machine/drive/drive';
import type { DriveRom } from '../../machine/firmware/rom';
import { Printer } from '../../machine/printer/printer';
import { Signal } from '../../machine/signal';
import { Snapshot } from '../../machine/snapshot';
import { Autostart, type StartCommand } from './autostart';
import { C64Watch } from './c64-watch';
import { conditionsOf, NOMINAL, type BusConditions } from './conditions';
import { DriveUnit, type DriveOptions } from './drive-unit';
import type { Ending, Fault } from './fault';
import { Probes } from './probes';
import type { Moment, Side } from './side';
import { BOOT_CYCLES } from './timing';
import { UploadScript, type Upload } from './upload-script';

export interface UnitOptions extends DriveOptions {
  /** Drive code that a script sends and starts, if there is no C64. */
  readonly upload?: Upload;
}

export interface RigOptions extends UnitOptions, BusConditions {
  /** Further drives. */
  readonly drives?: readonly (UnitOptions & { readonly device: number })[];
  /** A printer as unit 4. */
  readonly printer?: boolean;
  /** A C64, and what is done on it. */
  readonly c64?: {
    readonly commands: readonly StartCommand[];
    /** It stays at READY. when the commands are over. */
    readonly prompt?: boolean;
    readonly roms?: C64Roms;
    readonly video?: VideoStandard;
  };
}

/** This often, in the host's cycles, all drives catch up and the rig checks whether the run is over. */
const TICK_CYCLES = 20_000;
/** So many ticks with every drive at rest, after the host has finished, end the run. */
const TICKS_OF_REST = 25;
/** After so many cycles with no activity, a transfer or a tune is taken to be over. */
const LULL = 300_000;

export class Rig {
  readonly bus: Bus;
  /** Speaks for the computer when there is no C64, or while the C64 stands still. */
  readonly scriptedHost: ScriptedHost;
  readonly units: readonly DriveUnit[];
  readonly printer?: Printer;
  readonly c64?: C64;
  readonly autostart?: Autostart;
  readonly signals = { fault: new Signal<Fault>(), ended: new Signal<{ side: Side; ending: Ending }>() };
  private readonly c64Watch?: C64Watch;
  private readonly script?: UploadScript;
  private tickAt: number;
  private restingTicks = 0;
  /** Not state: onlookers come and go. */
  readonly #c64Probes?: Probes;
  /** Not state: it lasts until the next run. */
  #halted = false;
  /** Not state: whatever happens now does so within an instruction of the C64. */
  #insideC64 = false;
  /** Not state: it says that the state is to be thrown away. */
  #rehearsing = false;

  constructor({ drives = [], printer, c64, ...first }: RigOptions) {
    const { lineDelay, clockPhase } = { ...NOMINAL, ...conditionsOf(first) };
    const bus = (this.bus = new Bus(lineDelay));
    this.scriptedHost = new ScriptedHost(bus);
    const fault = (found: Fault): void => this.signals.fault.emit(found);
    const all = [{ ...first, device: first.device ?? 8 }, ...drives];
    const twice = all.find(({ device }, index) => all.findIndex((other) => other.device === device) < index);
    if (twice) throw new HalftrackError(`Unit ${twice.device} is taken twice. Each drive needs a number of its own.`);
    this.units = all.map(
      (options, index) => new DriveUnit(index ? `drive${options.device}` : 'drive', bus, options, fault),
    );
    if (printer) this.printer = new Printer(bus);
    // Whoever types keeps the drives' time, so the phase also moves a program's start against the raster.
    const firstTick = (((NOMINAL.clockPhase - clockPhase) % TICK_CYCLES) + TICK_CYCLES) % TICK_CYCLES;
    this.tickAt = c64 ? Math.floor(firstTick) : BOOT_CYCLES;
    const uploads = all.flatMap(({ upload, device }) => (upload ? [{ ...upload, device }] : []));
    if (!c64 && uploads.length > 0) this.script = new UploadScript(this.scriptedHost, uploads);
    if (!c64) return;
    this.c64 = new C64(TIMINGS[c64.video ?? 'pal'], bus, BOOT_CYCLES + clockPhase, c64.roms);
    const probes = (this.#c64Probes = new Probes(this.c64.cpu));
    this.autostart = new Autostart(this.c64, probes, { ...c64, device: all[0].device });
    this.c64Watch = new C64Watch(this.c64, probes, fault);
    this.c64.signals.exited.listen((exitCode) =>
      probes.afterInstruction(() => this.signals.ended.emit({ side: 'c64', ending: { exitCode } })),
    );
  }

  /** The first drive. */
  get drive(): Drive {
    return this.units[0].drive;
  }

  /** The first drive's ROM. */
  get rom(): DriveRom {
    return this.units[0].rom;
  }

  /** The first drive's cycles since power-on. */
  get cycles(): number {
    return this.drive.cpu.clock;
  }

  get now(): Moment {
    return this.moment(this.c64?.cpu.clock ?? 0, ({ drive }) => drive.cpu.clock);
  }

  get c64Probes(): Probes | undefined {
    return this.#c64Probes;
  }

  get rehearsing(): boolean {
    return this.#rehearsing;
  }

  /** The host has nothing more to do, whatever the drives are still at. */
  get hostIsOver(): boolean {
    if (this.autostart) return this.autostart.failed !== undefined;
    return this.script?.started === true && !this.scriptedHost.busy;
  }

  /** Nothing happens but the C64's start or a load: there is no music, and nothing is timed by the raster. */
  get onlyLoads(): boolean {
    const { c64, autostart, bus, cycles } = this;
    if (!c64 || !autostart) return false;
    if (!autostart.hasBooted || !autostart.started) return true;
    const isBusy = ({ drive, watch }: DriveUnit): boolean =>
      drive.mechanism.platter.motor && (!watch.atRest || cycles - bus.lastChangeAt < LULL);
    const isQuiet = c64.cpu.clock - c64.sid.writtenAt > LULL && !(c64.vic.registers[VIC.mask] & INTERRUPT.raster);
    return isQuiet && this.units.some(isBusy);
  }

  /** The drive that has this number, by its jumpers or else by `M-W`. With no number it is the first. */
  unit(device?: number): DriveUnit {
    const { units } = this;
    if (device === undefined) return units[0];
    const unit = units.find((each) => each.device === device) ?? units.find(({ address }) => address === device);
    if (!unit) throw new HalftrackError(`There is no drive ${device} on the bus.`);
    return unit;
  }

  /** The first moment at which the drives have reached a cycle, with the C64 as near as whole instructions allow. */
  momentAt(cycle: number): Moment {
    return this.moment(this.c64?.serial.cycleAt(cycle - 1) ?? 0, () => cycle);
  }

  /** The moment to run to, from an earlier one, for a processor to be just where it is now. */
  momentOf(side: Side): Moment {
    const { c64 } = this;
    if (c64 && side === 'c64') return this.moment(c64.cpu.clock, () => Math.floor(c64.serial.timeOf(c64.cpu.clock)));
    const { clock } = (this.units.find((unit) => unit.side === side) ?? this.units[0]).drive.cpu;
    const reached = this.bus.runsAhead ? Infinity : this.#insideC64 ? c64?.cpu.startedAt : c64?.cpu.clock;
    const host = Math.min(c64?.serial.cycleAt(clock - 1) ?? 0, reached ?? 0);
    // Another drive that got any further could reach the bus, and make this one run on.
    return this.moment(host, (unit) => (unit.side === side ? clock : clock - ABSOLUTE_ACCESS - 1));
  }

  /** Returns early after `halt`, with the other processors anywhere before the one that caused it. */
  runTo(moment: Moment): void {
    const { c64 } = this;
    this.resume();
    while (c64 && c64.cpu.clock < moment.c64 && !this.#halted) {
      if (c64.cpu.clock >= this.tickAt) {
        this.runDrives(this.momentOf('c64'));
        if (!this.#halted) this.tick();
        continue;
      }
      this.#insideC64 = true;
      c64.cpu.run(Math.min(moment.c64, this.tickAt));
      this.#insideC64 = false;
    }
    this.runDrives(moment);
  }

  /** Runs the drives alone, whatever the C64 would do. */
  runDrivesTo(goal: number | Moment): void {
    this.resume();
    this.runDrives(typeof goal === 'number' ? this.momentAt(goal) : goal);
  }

  halt(): void {
    this.#halted = true;
    for (const { drive } of this.units) drive.halt();
    this.c64?.cpu.pause();
  }

  /** Has the scripted host start on these actions. */
  play(actions: readonly BusAction[]): void {
    this.settle();
    this.scriptedHost.play(actions, Math.max(...this.units.map(({ drive }) => drive.cpu.clock)));
    for (const { drive } of this.units) drive.planInterrupts();
  }

  /** The C64's reset button, whose line goes to the drives too. Memory keeps its contents. */
  reset(): void {
    for (const { drive } of this.units) drive.reset();
    this.c64?.reset();
    this.autostart?.restart();
    this.machineChanged();
  }

  /** Brings every chip up to the present. */
  settle(): void {
    const { c64 } = this;
    let time = c64 && !this.scriptedHost.busy ? c64.serial.timeOf(c64.cpu.clock) : Infinity;
    for (const { drive } of this.units) time = Math.min(time, drive.cpu.clock);
    this.bus.settle(time - 1);
    for (const { drive } of this.units) drive.settle();
    c64?.settle();
    for (const { probes } of this.units) probes.flush();
  }

  /** It shares what has not changed with `previous`. */
  snapshot(previous?: Snapshot): Snapshot {
    this.settle();
    return new Snapshot(this, previous);
  }

  restore(snapshot: Snapshot): void {
    snapshot.restore();
    this.machineChanged();
  }

  /** Does anything to the machine, and puts it back. Listeners that act on the world should check `rehearsing`. */
  rehearse<Result>(action: () => Result, present = this.snapshot()): Result {
    const before = this.#rehearsing;
    const painter = this.c64?.vic.pipeline.painter;
    this.#rehearsing = true;
    this.c64?.setPainter(undefined);
    try {
      return action();
    } finally {
      this.c64?.setPainter(undefined);
      this.restore(present);
      this.c64?.setPainter(painter);
      this.#rehearsing = before;
    }
  }

  /** Call this after changing a register or a chip from outside. */
  machineChanged(): void {
    for (const { watch } of this.units) watch.machineChanged();
    this.c64?.machineChanged();
    this.c64Watch?.machineChanged();
  }

  private moment(c64: number, cycleOf: (unit: DriveUnit) => number): Moment {
    const moment: Record<Side, number> = { drive: 0, c64 };
    for (const unit of this.units) moment[unit.side] = cycleOf(unit);
    return moment;
  }

  /** Anything may have changed since the last run, so no processor is taken to be in an idle loop. */
  private resume(): void {
    this.#halted = this.#insideC64 = false;
    for (const { drive } of this.units) drive.resume();
    this.c64?.cpu.idle.forget();
  }

  private runDrives(moment: Moment): void {
    const { units } = this;
    while (!this.c64 && !this.#halted && units.some(({ side }) => moment[side] > this.tickAt)) {
      for (const { drive, side } of units) drive.runTo(Math.min(moment[side], this.tickAt));
      if (units.every(({ drive, side }) => drive.cpu.clock >= moment[side])) return;
      for (const { drive } of units) drive.runTo(this.tickAt);
      if (!this.#halted) this.tick();
    }
    for (const { drive, side } of units) drive.runTo(moment[side]);
  }

  private tick(): void {
    const { script, autostart } = this;
    this.tickAt += TICK_CYCLES;
    this.settle();
    autostart?.tick();
    this.restingTicks = this.hostIsOver && this.units.every(({ watch }) => watch.atRest) ? this.restingTicks + 1 : 0;
    if (script?.started !== false && this.restingTicks <= TICKS_OF_REST) return;
    this.restingTicks = 0;
    const actions = script?.next();
    if (actions) return this.play(actions);
    this.signals.ended.emit({ side: 'drive', ending: { exitCode: autostart?.failed ? 1 : 0, status: script?.status } });
  }
}
