// The bus side of the drive's board: the first VIA, and its port on the serial bus.
//
//   port B  0 DATA in   1 DATA out   2 CLK in   3 CLK out   4 ATN acknowledge   5-6 device number   7 ATN in
//   CA1     ATN in
//
// Inputs and outputs are inverted: 1 is a line that is low. While ATN and its acknowledge bit differ, a gate pulls DATA.
import { affectedLines, DATA_IF_ATN, DATA_UNLESS_ATN, type Bus, type Port } from '../bus/bus';
import { ATN, CLK, DATA } from '../bus/lines';
import { Signal } from '../signal';
import { Via, VIA } from './via';

const pullsOf = (pins: number): number =>
  (pins & 0x08 ? CLK : 0) | (pins & 0x02 ? DATA : 0) | (pins & 0x10 ? DATA_UNLESS_ATN : DATA_IF_ATN);

export class SerialPort {
  readonly via = new Via();
  /** The processor has read the lines. Unlike the bus's `sampled`, it leaves out the turns of a loop that are skipped. */
  readonly signals = { polled: new Signal<void>() };
  /** The cycle in which an edge of ATN that is on its way reaches CA1. */
  attentionAt = Infinity;
  /** The level of ATN at CA1. */
  attention = false;

  constructor(
    private readonly bus: Bus,
    readonly port: Port,
  ) {
    bus.pull(port, pullsOf(this.via.outputB), 0);
  }

  noticeAttention(time: number): void {
    if (this.attentionAt !== Infinity) this.takeEdge();
    if (this.attention !== ((this.bus.lines & ATN) !== 0)) this.attentionAt = this.bus.cycleSeeing(time);
  }

  /** Takes in what has reached the chip by this cycle. */
  catchUp(cycle: number): void {
    if (this.attentionAt <= cycle) this.takeEdge();
  }

  /** The same, after every other device has had its turn. */
  listen(cycle: number): void {
    if (this.bus.attentionDueAt <= cycle) this.bus.catchUp(cycle);
    this.catchUp(cycle);
  }

  peek(register: number, cycle: number): number {
    return this.via.peek(register, this.inputs(register, cycle));
  }

  read(register: number, cycle: number): number {
    const { bus } = this;
    bus.catchUpOthers(cycle);
    const pins = this.inputs(register, cycle);
    if (register !== VIA.portB) return this.via.read(register, pins);
    if (bus.signals.sampled.heard) bus.signals.sampled.emit({ port: this.port, time: cycle + 1 - bus.delay });
    if (this.signals.polled.heard) this.signals.polled.emit();
    return this.via.readPortB(pins);
  }

  /** `alone` is for a write from outside, which must not make any other device run. */
  write(register: number, value: number, cycle: number, alone: boolean): void {
    const { bus, port, via } = this;
    if (!alone) bus.catchUpOthers(cycle);
    this.catchUp(cycle);
    if (register !== VIA.portB || via.timesPortB) via.catchUp(cycle);
    via.write(register, value);
    const pulls = pullsOf(via.outputB);
    if (pulls === port.pulls) return;
    if (!alone && bus.hasSeveralFollowers) bus.catchUp(cycle, affectedLines(pulls ^ port.pulls));
    bus.pull(port, pulls, cycle + 1);
  }

  private takeEdge(): void {
    this.attentionAt = Infinity;
    this.attention = !this.attention;
    this.via.edgeOnCa1(this.attention, 0xff);
  }

  private inputs(register: number, cycle: number): number {
    this.catchUp(cycle);
    if (register !== VIA.portB || this.via.timesPortB) this.via.catchUp(cycle);
    if (register !== VIA.portB) return 0xff;
    const lines = this.bus.linesAt(cycle + 1 - this.bus.delay, this.port);
    const jumpers = (this.port.unit & 3) << 5;
    return 0x1a | (lines & DATA ? 0x01 : 0) | (lines & CLK ? 0x04 : 0) | jumpers | ((lines & ATN) << 7);
  }
}
