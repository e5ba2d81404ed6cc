// What a run has done with its drives and its bus, from power-on. Times are microseconds.
import { trackOf } from '../../disk/gcr/track';
import type { ProbeSet, Watcher } from '../debug/probe-set';
import type { DriveUnit } from '../rig/drive-unit';
import type { Rig } from '../rig/rig';
import { ActivityLog } from './activity';

export interface SectorAccess {
  readonly time: number;
  /** When its last byte was taken or given. */
  end: number;
  readonly track: number;
  readonly sector: number;
  readonly written: boolean;
  /** How many swaps came before it. */
  readonly disk: number;
}

/** Bytes of one block follow each other more closely than this. */
const BYTE_GAP = 130;
/** The bus's changes are counted for each stretch of this length. */
export const TRAFFIC_BIN = 1000;

export class DriveLog {
  readonly activity = new ActivityLog();
  readonly sectors: SectorAccess[] = [];
  readonly steps: { readonly time: number; readonly track: number }[];
  readonly motor: { readonly time: number; readonly on: boolean }[] = [];
  readonly swaps: number[] = [];
  /** When the DOS started code in RAM for a command. */
  readonly starts: number[] = [];
  private slot: object;

  constructor(readonly unit: DriveUnit) {
    this.steps = [{ time: 0, track: trackOf(unit.drive.mechanism.stepper.target) }];
    this.slot = unit.slot;
  }

  arm(probes: ProbeSet): void {
    const { activity, sectors, unit } = this;
    const { cpu, mechanism, serial } = unit.drive;
    const { signals } = mechanism;
    if (unit.slot !== this.slot) this.swaps.push(cpu.clock);
    this.slot = unit.slot;
    probes.hear(signals.sector, (access) =>
      sectors.push({ ...access, time: cpu.clock, end: cpu.clock, disk: this.swaps.length }),
    );
    probes.hear(signals.byte, () => {
      const last = sectors.at(-1);
      const goesOn = last !== undefined && cpu.clock - last.end < BYTE_GAP;
      if (goesOn) last.end = cpu.clock;
      activity.tookByte(cpu.clock, goesOn);
    });
    probes.hear(signals.stepped, ({ to }) => {
      this.steps.push({ time: cpu.clock, track: to });
      activity.stepped(cpu.clock);
    });
    probes.hear(signals.motor, (on) => this.motor.push({ time: cpu.clock, on }));
    probes.hear(serial.signals.polled, () => activity.polled(cpu.clock));
    probes.hear(unit.watch.signals.entered, ({ asJob }) => asJob || this.starts.push(cpu.clock));
  }
}

export class RunLog implements Watcher {
  readonly drives: readonly DriveLog[];
  /** By time divided by `TRAFFIC_BIN`. */
  readonly traffic: number[] = [];

  /** Make it while the rig is at power-on, and arm it for each stretch of the run in turn. */
  constructor(private readonly rig: Rig) {
    this.drives = rig.units.map((unit) => new DriveLog(unit));
  }

  arm(probes: ProbeSet): void {
    const { drives, traffic } = this;
    for (const drive of drives) drive.arm(probes);
    probes.hear(this.rig.bus.signals.changed, ({ port, time }) => {
      const bin = Math.floor(time / TRAFFIC_BIN);
      while (traffic.length <= bin) traffic.push(0);
      traffic[bin]++;
      for (const { unit, activity } of drives) activity.edge(Math.floor(time), port === unit.drive.serial.port);
    });
  }
}
