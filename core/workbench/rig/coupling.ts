// The cable between a C64 and the drive, and how their two clocks meet.
//
// The C64 leads. Only when it touches the bus does the drive catch up, by every instruction that could reach the bus
// before then. Neither can tell this from running cycle for cycle. Times are in the drive's cycles.
import type { SerialPort } from '../../machine/bus/serial-port';
import type { Cable } from '../../machine/c64/c64';
import { ABSOLUTE_ACCESS } from '../../machine/cpu/cpu';
import { Signal } from '../../machine/signal';

/** The C64 is switched on, and a script starts, when the drive has had this long for its self-test. */
export const BOOT_CYCLES = 1_500_000;
/** How long a level takes from one write to the other side's read. With these, the test "iecdelay" reads as on a real 1541-II. */
export const DELAY_TO_C64 = 0.46;
export const DELAY_TO_DRIVE = 0.46;
/**
 * Any lag would be as true. Commodore's two ROMs can lose a command when a bad line splits ATN from CLK just after an
 * UNTALK, and with no lag Krill's loader test meets that race at exactly 300 rpm.
 */
const C64_LAG = 500;

export class Coupling implements Cable {
  readonly signals = { sampled: new Signal<{ time: number }>() };
  /** When the C64's cycle 0 starts. It moves on by any time for which the C64 stands still. */
  origin = BOOT_CYCLES + C64_LAG;
  private readonly period: number;
  readonly #runDrive: (limit: number) => void;

  constructor(
    private readonly serial: SerialPort,
    clockHz: number,
    runDrive: (limit: number) => void,
  ) {
    this.period = 1e6 / clockHz;
    this.#runDrive = runDrive;
  }

  /** When a cycle of the C64 starts. */
  timeOf(cycle: number): number {
    return this.origin + cycle * this.period;
  }

  /** The C64's first cycle that starts at this time or later. */
  cycleAt(time: number): number {
    return Math.max(0, Math.ceil((time - this.origin) / this.period));
  }

  sample(cycle: number): number {
    const lines = this.serial.linesSeenUpTo(this.catchUp(cycle));
    if (this.signals.sampled.heard) this.signals.sampled.emit({ time: this.timeOf(cycle + 1) - DELAY_TO_C64 });
    return lines;
  }

  look(): number {
    return this.serial.linesSeenUpTo(Infinity);
  }

  pull(pulls: number, cycle: number): void {
    this.catchUp(cycle);
    const time = this.timeOf(cycle + 1);
    this.serial.announce(pulls, time, Math.ceil(time + DELAY_TO_DRIVE - 1));
  }

  /** Returns the drive's last cycle whose write reaches the C64 in this one. */
  private catchUp(cycle: number): number {
    const last = Math.floor(this.timeOf(cycle + 1) - DELAY_TO_C64 - 1);
    this.#runDrive(last - ABSOLUTE_ACCESS + 1);
    return last;
  }
}
