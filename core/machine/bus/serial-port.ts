// The bus side of the board: the first VIA, and the three lines with everyone who pulls them.
//
//   port B  0 DATA in   1 DATA out   2 CLK in   3 CLK out   4 ATN acknowledge   5-6 device number   7 ATN in
//   CA1     ATN in
//
// Inputs and outputs are inverted: 1 is a line that is low. While ATN and its acknowledge bit differ, a gate pulls DATA.
import { Via, VIA } from '../drive/via';
import { Signal } from '../signal';
import { ATN, CLK, DATA } from './lines';
import { ScriptedHost, type Wires } from './scripted-host';

/** Who pulls what, from this time on. */
export interface Pulls {
  readonly time: number;
  readonly computer: number;
  readonly drive: number;
}

const drivePulls = (pins: number, computer: number): number =>
  (pins & 0x08 ? CLK : 0) | (pins & 0x02 || ((pins >> 4) ^ computer) & ATN ? DATA : 0);

export class SerialPort implements Wires {
  readonly via = new Via();
  readonly host: ScriptedHost = new ScriptedHost(this);
  readonly signals = {
    changed: new Signal<Pulls>(),
    /** The drive has read the lines. */
    sampled: new Signal<{ time: number }>(),
  };
  /** What the computer pulls, be it the scripted host or a C64. */
  computer = 0;
  lastEdgeAt = 0;
  /** A change that the C64 has made, and the drive's first cycle to see it. */
  private coming = 0;
  private comingAt = Infinity;
  private comingTime = 0;
  /** Port B's pins, and what they were until the write in cycle `changedAt`. */
  private pins = 0xff;
  private pinsBefore = 0xff;
  private changedAt = 0;

  constructor(readonly device: number) {}

  get lines(): number {
    return this.computer | drivePulls(this.pins, this.computer);
  }

  get pulledByDrive(): number {
    return drivePulls(this.pins, this.computer);
  }

  /** With a change that is still on its way to the drive. */
  get pulledByComputer(): number {
    return this.comingAt === Infinity ? this.computer : this.coming;
  }

  /** The computer's next change. */
  get dueAt(): number {
    return this.comingAt < this.host.dueAt ? this.comingAt : this.host.dueAt;
  }

  /** The lines for a C64 that sees the drive's writes up to this cycle, though the drive may have run a little further. */
  linesSeenUpTo(cycle: number): number {
    const computer = this.pulledByComputer;
    return computer | drivePulls(this.changedAt <= cycle ? this.pins : this.pinsBefore, computer);
  }

  /** The C64 has changed its pulls at `time`, which the drive sees from cycle `from`. An earlier change is due by now. */
  announce(pulls: number, time: number, from: number): void {
    if (this.comingAt !== Infinity) this.catchUp(this.comingAt);
    this.coming = pulls;
    this.comingTime = time;
    this.comingAt = from;
  }

  catchUp(cycle: number): void {
    if (this.comingAt <= cycle) {
      this.comingAt = Infinity;
      this.pull(this.coming, this.comingTime);
    }
    while (this.host.dueAt <= cycle) this.host.act();
  }

  pull(pulls: number, time: number): void {
    if (pulls === this.computer) return;
    if ((pulls ^ this.computer) & ATN) this.via.edgeOnCa1((pulls & ATN) !== 0, 0xff);
    this.computer = pulls;
    this.tell(time);
  }

  peek(register: number, cycle: number): number {
    return this.via.peek(register, this.inputs(register, cycle));
  }

  read(register: number, cycle: number): number {
    const value = this.via.read(register, this.inputs(register, cycle));
    if (register === VIA.portB && this.signals.sampled.heard) this.signals.sampled.emit({ time: cycle });
    return value;
  }

  write(register: number, value: number, cycle: number): void {
    this.catchUp(cycle);
    this.via.catchUp(cycle);
    this.via.write(register, value);
    const pins = this.via.outputB & 0x1a;
    if (pins === this.pins) return;
    this.pinsBefore = this.pins;
    this.pins = pins;
    this.changedAt = cycle;
    this.tell(cycle + 1);
    this.host.notice(cycle + 1);
  }

  private inputs(register: number, cycle: number): number {
    this.catchUp(cycle);
    if (register !== VIA.portB || this.via.timesPortB) this.via.catchUp(cycle);
    if (register !== VIA.portB) return 0xff;
    const { lines } = this;
    return (
      0x1a | (lines & DATA ? 0x01 : 0) | (lines & CLK ? 0x04 : 0) | ((this.device & 3) << 5) | ((lines & ATN) << 7)
    );
  }

  private tell(time: number): void {
    this.lastEdgeAt = time;
    if (this.signals.changed.heard)
      this.signals.changed.emit({ time, computer: this.computer, drive: this.pulledByDrive });
  }
}
