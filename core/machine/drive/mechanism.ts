// The disk side of the board: the second VIA, and the head, motors, LED and sensor that are wired to it.
//
//   port A  the byte read or to write          CA1  BYTE READY      CA2  lets BYTE READY through, also to the SO pin
//   port B  0-1 stepper   2 motor   3 LED      4 notch open         5-6 bit rate   7 no SYNC        CB2  low to write
import { blockAt, type SectorHeader } from '../../disk/gcr/scan';
import { trackOf, type Surface } from '../../disk/gcr/track';
import { Signal } from '../signal';
import { Head, type HeadListener } from './head';
import type { Mechanics } from './mechanics';
import { BLANK_TRACKS, Platter } from './platter';
import { Stepper } from './stepper';
import { Via, VIA } from './via';

const MOTOR = 0x04;
const LED = 0x08;
const NOTCH_OPEN = 0x10;
const NO_SYNC = 0x80;
/** More bytes than a header has: whoever takes this many after a sync mark is after the data. */
const BYTES_OF_INTEREST = 16;
/** How long each stage of a swap by hand takes: the old disk going out, the empty slot, the new disk going in. */
const SWAP_STAGE_CYCLES = 400_000;

export interface SectorEvent {
  readonly track: number;
  readonly sector: number;
  readonly written: boolean;
}

/** A state of the slot that is still to come. */
interface Stage {
  readonly at: number;
  readonly covered: boolean;
  readonly surface?: Surface;
  readonly skew?: number;
}

export class Mechanism implements HeadListener {
  readonly via = new Via();
  readonly platter: Platter;
  readonly head: Head;
  readonly stepper: Stepper;
  readonly signals = {
    /** The processor has begun to take, or to write, a sector's data. */
    sector: new Signal<SectorEvent>(),
    /** The coils pull the head to another track. */
    stepped: new Signal<{ from: number; to: number }>(),
    motor: new Signal<boolean>(),
    /** It took a byte of a block, but not this many before it. */
    missed: new Signal<{ count: number }>(),
    /** A sync mark has ended. It is told late, when the head next catches up. */
    sync: new Signal<{ time: number }>(),
    /** It has taken a byte, or given one to write. */
    byte: new Signal<{ written: boolean }>(),
  };
  /** Something lies before the write-protect sensor. */
  covered = false;
  /** The last cycle in which BYTE READY reached the processor. */
  lastByteReady = 0;
  /** The head has written since the LED was last off, so a file may still be open. */
  wroteWhileLit = false;
  private controls = 0;
  private enabled = true;
  private stages: readonly Stage[] = [];
  /** When the head has stopped swinging, if it has not yet. */
  private settlesAt = Infinity;
  /** The first of the next stage, the head's next arrival, and that. */
  private eventAt = Infinity;
  private bytesTaken = 0;
  private bytesWaiting = 0;

  constructor(private readonly mechanics: Mechanics) {
    this.platter = new Platter(mechanics);
    this.stepper = new Stepper(mechanics, this.platter.halfTrack);
    this.head = new Head(this.platter, this);
  }

  get led(): boolean {
    return (this.controls & LED) !== 0;
  }

  /** The disk in the drive or on its way in, with everything written so far. */
  get surface(): Surface | undefined {
    return this.stages.length > 0 ? this.stages.at(-1)?.surface : this.head.gate.surface;
  }

  /** The first cycle in which the head or the sensor may give something new. */
  get steadyUntil(): number {
    const { platter, eventAt } = this;
    const change = platter.rampAt < eventAt ? platter.rampAt : eventAt;
    return platter.turning && this.head.quietUntil < change ? this.head.quietUntil : change;
  }

  /** Like `catchUp`, but the head may stay at the start of a byte in which nothing happens that the VIA could show. */
  catchUpBytes(cycle: number): void {
    if (cycle < this.steadyUntil) return;
    if (cycle < this.eventAt && cycle < this.platter.rampAt) this.head.run(cycle, true);
    else this.catchUp(cycle);
  }

  /** The processor looks at port B and nothing else until `last`. Returns a cycle up to which that stays the same. */
  awaitSync(last: number): number {
    if (this.head.quietUntil > 0 && last < this.eventAt && last < this.platter.rampAt) this.head.readBytes(last);
    return Math.ceil(this.steadyUntil) - 1;
  }

  /** A cycle before which port B stays as it was last read. It looks ahead up to `last`, and does not move the head. */
  noSyncUntil(last: number): number {
    const { platter, eventAt } = this;
    return Math.min(eventAt, platter.rampAt, platter.turning ? this.head.plainUntil(last) : Infinity);
  }

  catchUp(cycle: number): void {
    while (this.eventAt <= cycle) {
      const { eventAt, stepper, stages } = this;
      this.head.catchUp(eventAt);
      if (eventAt === stepper.arrivesAt) this.arrive(eventAt);
      else if (eventAt === this.settlesAt) this.putHead(stepper.position);
      else {
        this.insert(stages[0].surface, stages[0].covered, stages[0].skew);
        this.stages = stages.slice(1);
      }
      this.plan();
    }
    this.head.catchUp(cycle);
  }

  /** Changes the disk in no time, as if it had been there at power-on. */
  insert(surface: Surface | undefined, covered: boolean, skew = this.platter.skew): void {
    this.interruptWriting(() => {
      this.platter.skew = skew;
      this.platter.insert(surface);
      this.covered = covered;
    });
  }

  /** Changes the disk as a hand does. Each disk's jacket hides the sensor as it passes, which is how a DOS notices. */
  swap(cycle: number, surface: Surface | undefined, writeProtected: boolean, skew: number): void {
    this.catchUp(cycle);
    const out = this.platter.surface ? [{ covered: true }, { covered: false }] : [{ covered: false }];
    const stages = [...out, ...(surface ? [{ covered: true }, { covered: writeProtected, surface, skew }] : [])];
    this.stages = stages.map((stage, index) => ({ ...stage, at: cycle + index * SWAP_STAGE_CYCLES }));
    this.plan();
    this.catchUp(cycle);
  }

  /** Moves the head by hand. */
  moveHead(halfTrack: number): void {
    this.stepper.place(halfTrack);
    this.putHead(halfTrack);
    this.plan();
  }

  peek(register: number, cycle: number): number {
    return this.via.peek(register, this.pins(register, cycle));
  }

  read(register: number, cycle: number): number {
    const value = this.via.read(register, this.pins(register, cycle));
    if (register === VIA.portA || register === VIA.plainPortA) this.noteByte(false);
    if (register === VIA.portA) this.enabled = this.via.ca2;
    return value;
  }

  write(register: number, value: number, cycle: number): void {
    const { via, head, platter } = this;
    this.catchUp(cycle);
    via.catchUp(cycle);
    via.write(register, value);
    this.enabled = via.ca2;
    if (head.writing === via.cb2) {
      if (this.settlesAt !== Infinity) this.putHead(platter.halfTrack);
      this.plan();
      this.interruptWriting(() => head.setWriting(!via.cb2, cycle));
      this.bytesTaken = 0;
    }
    if (head.writing && (register === VIA.portA || register === VIA.plainPortA)) this.noteByte(true);
    const controls = (this.controls = via.outputB);
    this.wroteWhileLit = this.led && (this.wroteWhileLit || head.writing);
    head.setZone((controls >> 5) & 3);
    if (platter.motor !== ((controls & MOTOR) !== 0)) {
      platter.setMotor(!platter.motor, cycle);
      this.signals.motor.emit(platter.motor);
    }
    // The stepper has power only while the spindle motor has.
    if (platter.motor) this.step(controls & 3, cycle);
  }

  byteReady(time: number, byte: number, count: number): void {
    this.bytesWaiting += count;
    if (!this.enabled) return;
    this.lastByteReady = Math.ceil(time);
    this.via.edgeOnCa1(false, byte);
    this.via.edgeOnCa1(true, byte);
    this.enabled = this.via.ca2;
  }

  syncEnded(time: number): void {
    this.bytesTaken = this.bytesWaiting = 0;
    if (this.signals.sync.heard) this.signals.sync.emit({ time });
  }

  byteToWrite(): number {
    return this.via.outputA;
  }

  private pins(register: number, cycle: number): number {
    const isData = register === VIA.portA || register === VIA.plainPortA;
    if (isData && !this.via.latchesPortA) this.catchUp(cycle);
    else this.catchUpBytes(cycle);
    if (!isData && (register !== VIA.portB || this.via.timesPortB)) this.via.catchUp(cycle);
    if (register !== VIA.portB) return this.head.writing ? 0xff : this.head.bits & 0xff;
    return 0xff & ~(this.covered ? NOTCH_OPEN : 0) & ~(this.head.sync ? NO_SYNC : 0);
  }

  private step(coil: number, cycle: number): void {
    const { stepper } = this;
    const from = stepper.target;
    stepper.pull(coil, cycle);
    this.plan();
    if (stepper.target !== from) this.signals.stepped.emit({ from: trackOf(from), to: trackOf(stepper.target) });
  }

  private arrive(time: number): void {
    const { stepper, mechanics } = this;
    stepper.arrive();
    this.putHead(stepper.position);
    if (mechanics.settleTime === 0 || this.head.writing) return;
    this.settlesAt = time + Math.round(mechanics.settleTime * 1000);
    this.platter.follow(BLANK_TRACKS[0]);
  }

  private putHead(halfTrack: number): void {
    this.interruptWriting(() => this.platter.moveHead(halfTrack));
    this.bytesTaken = 0;
    this.settlesAt = Infinity;
  }

  private plan(): void {
    this.eventAt = Math.min(
      this.stages.length > 0 ? this.stages[0].at : Infinity,
      this.stepper.arrivesAt,
      this.settlesAt,
    );
  }

  /** The sensor itself keeps the write current from the head. */
  private interruptWriting(change: () => void): void {
    const { head } = this;
    if (head.gate.open) head.gate.end();
    change();
    if (head.writing && !this.covered && this.platter.surface) head.gate.begin(head.zone);
  }

  /** Follows what the processor does with the data port. None of this acts on the machine. */
  private noteByte(written: boolean): void {
    const waiting = this.bytesWaiting;
    if (waiting === 0) return;
    this.bytesWaiting = 0;
    const { signals } = this;
    if (signals.byte.heard) signals.byte.emit({ written });
    if (!written && waiting > 1 && waiting < 4 && this.bytesTaken > 0) signals.missed.emit({ count: waiting - 1 });
    if (++this.bytesTaken !== BYTES_OF_INTEREST || !signals.sector.heard) return;
    const header = this.headerPassed(written);
    if (header) signals.sector.emit({ track: header.track, sector: header.sector, written });
  }

  private headerPassed(written: boolean): SectorHeader | undefined {
    const { track, cell } = this.platter;
    const { gate } = this.head;
    if (!written) return blockAt(track, cell)?.owner;
    return gate.open ? blockAt(track, gate.start)?.header : undefined;
  }
}
