// The C64's port on the serial bus, and how its clock relates to the bus's time.
import { affectedLines, COMPUTER, type Bus, type Port } from '../bus/bus';

export class C64SerialPort {
  readonly port: Port;
  private readonly period: number;

  /** @param origin when the C64's cycle 0 starts. It moves on by any time for which the C64 stands still. */
  constructor(
    private readonly bus: Bus,
    clockHz: number,
    public origin: number,
  ) {
    this.port = bus.connect(COMPUTER);
    this.period = 1e6 / clockHz;
  }

  /** When a cycle of the C64 starts. */
  timeOf(cycle: number): number {
    return this.origin + cycle * this.period;
  }

  /** The C64's first cycle that starts at this time or later. */
  cycleAt(time: number): number {
    return Math.max(0, Math.ceil((time - this.origin) / this.period));
  }

  /** The lines that are low for a read in this cycle. */
  sample(cycle: number): number {
    const { bus, port } = this;
    const time = this.timeOf(cycle + 1) - bus.delay;
    bus.catchUp(Math.floor(time));
    if (bus.signals.sampled.heard) bus.signals.sampled.emit({ port, time });
    return bus.linesAt(time, port);
  }

  /** The last cycle, up to `last`, in which `sample` is sure to give what it gave in `cycle`. */
  steadyUntil(cycle: number, last: number): number {
    const { bus } = this;
    if (bus.signals.sampled.heard || bus.lastChangeAt > this.timeOf(cycle + 1) - bus.delay) return 0;
    return this.cycleAt(bus.runAhead(this.timeOf(last))) - 2;
  }

  /** The same between instructions, and with no effect. */
  look(): number {
    return this.bus.lines;
  }

  /** Between instructions, and with no other device running. A CIA that is reset pulls every line, but only briefly. */
  release(cycle: number): void {
    this.bus.pull(this.port, 0, this.timeOf(cycle));
  }

  pull(pulls: number, cycle: number): void {
    const { bus, port } = this;
    if (pulls === port.pulls) return;
    const time = this.timeOf(cycle + 1);
    bus.catchUp(Math.floor(time - bus.delay), affectedLines(pulls ^ port.pulls));
    bus.pull(port, pulls, time);
  }
}
