// MOS 6526 Complex Interface Adapter, the original revision.
//
//   0 1  ports A and B         4 5  timer A        8-B  time of day       D    interrupt flags and mask
//   2 3  their directions      6 7  timer B        C    shift register    E F  control of timers A and B
//
// The chip stands still until `catchUp` is called, and then leaps to the next underflow that has an effect.
// What is wired to the ports is the board's business: the chip says only what it drives. CNT, SP and FLAG stay high.
import type { Timing } from '../standards';
import { CiaShiftRegister } from './cia-shift-register';
import { CiaTimer } from './cia-timer';
import { TimeOfDay } from './time-of-day';

export const CIA = { portA: 0, portB: 1, directionA: 2, directionB: 3, interrupts: 13 } as const;

const FLAG_A = 0x01;
const FLAG_B = 0x02;
const FLAG_ALARM = 0x04;
const FLAG_SHIFTED = 0x08;
const A_SOURCE = 0x20;
const A_SHIFTS_OUT = 0x40;
const A_MAINS_50_HZ = 0x80;
const B_SOURCE = 0x60;
const B_COUNTS_A = 0x40;
const B_WRITES_ALARM = 0x80;

export class Cia {
  /** The cycle from which the interrupt line has been low, or Infinity while it is high. */
  interruptAt = Infinity;
  private readonly timerA = new CiaTimer(A_SOURCE);
  private readonly timerB = new CiaTimer(B_SOURCE);
  private readonly timeOfDay = new TimeOfDay();
  private readonly ports = new Uint8Array(4);
  private flags = 0;
  private mask = 0;
  /** A flag and its mask bit met in the last cycle; the line follows in this one. */
  private raising = false;
  private acknowledgedAt = -1;
  /** A read clears bit 7 of the flags a cycle later than the others. This is the cycle in which it still shows. */
  private lingersAt = -1;
  private readonly shifter = new CiaShiftRegister();
  private nextMainsPulse: number;
  private readonly mainsPeriod: number;

  /** @param cycle the first cycle not yet worked out */
  constructor(
    timing: Timing,
    private cycle = 0,
  ) {
    this.mainsPeriod = Math.round(timing.clockHz / timing.mainsHz);
    this.nextMainsPulse = cycle + this.mainsPeriod;
  }

  /** Port A's pins as the chip drives them; inputs float high. */
  get outputA(): number {
    return (this.ports[CIA.portA] | ~this.ports[CIA.directionA]) & 0xff;
  }

  get outputB(): number {
    const pins = (this.ports[CIA.portB] | ~this.ports[CIA.directionB]) & 0xff;
    return this.timerB.overlay(this.timerA.overlay(pins, 0x40), 0x80);
  }

  /** Whether port B depends on the time. */
  get timesPortB(): boolean {
    return this.timerA.showsOnPort || this.timerB.showsOnPort;
  }

  /** Works out every cycle before this one. */
  catchUp(cycle: number): void {
    while (this.cycle < cycle) {
      const quiet = Math.min(this.quietCycles(), cycle - this.cycle) | 0;
      if (quiet > 0) {
        if (this.timerA.advance(quiet)) this.flags |= FLAG_A;
        if (this.timerB.advance(quiet)) this.flags |= FLAG_B;
        this.cycle += quiet;
      } else this.tick();
    }
  }

  /** The interrupt line cannot fall unless the chip is written to or caught up to this cycle. */
  nextEvent(): number {
    const silent = !this.raising && (this.mask === 0 || this.interruptAt !== Infinity);
    return silent ? Infinity : this.cycle + this.quietCycles() + 1;
  }

  /** A register's value, with no side effect. */
  peek(register: number): number {
    switch (register) {
      case CIA.portA:
        return this.outputA;
      case CIA.portB:
        return this.outputB;
      case CIA.directionA:
      case CIA.directionB:
        return this.ports[register];
      case 4:
      case 5:
        return (this.timerA.counter >> ((register & 1) * 8)) & 0xff;
      case 6:
      case 7:
        return (this.timerB.counter >> ((register & 1) * 8)) & 0xff;
      case 12:
        return this.shifter.data;
      case CIA.interrupts:
        return this.flags | (this.interruptAt === Infinity && this.cycle !== this.lingersAt ? 0 : 0x80);
      case 14:
        return this.timerA.control;
      case 15:
        return this.timerB.control;
      default:
        return this.timeOfDay.peek(register - 8);
    }
  }

  read(register: number): number {
    if (register >> 2 === 2) return this.timeOfDay.read(register - 8);
    const value = this.peek(register);
    if (register === CIA.interrupts) {
      if (this.raising || this.interruptAt !== Infinity) this.lingersAt = this.cycle + 1;
      this.flags = 0;
      this.raising = false;
      this.interruptAt = Infinity;
      this.acknowledgedAt = this.cycle;
    }
    return value;
  }

  write(register: number, value: number): void {
    const timer = register === 4 || register === 5 || register === 14 ? this.timerA : this.timerB;
    switch (register) {
      case 4:
      case 6:
        return timer.writeLow(value);
      case 5:
      case 7:
        return timer.writeHigh(value);
      case 12:
        return this.shifter.write(value, (this.timerA.control & A_SHIFTS_OUT) !== 0);
      case CIA.interrupts:
        this.mask = value & 0x80 ? this.mask | (value & 0x1f) : this.mask & ~value;
        return;
      case 14:
        if ((value ^ timer.control) & A_SHIFTS_OUT) this.shifter.setDirection((value & A_SHIFTS_OUT) !== 0);
        return timer.writeControl(value);
      case 15:
        return timer.writeControl(value);
      default:
        if (register < 4) this.ports[register] = value;
        else if (this.timeOfDay.write(register - 8, value, (this.timerB.control & B_WRITES_ALARM) !== 0))
          this.flags |= FLAG_ALARM;
    }
  }

  /** How many cycles can pass in which the timers need not be followed from one underflow to the next. */
  private quietCycles(): number {
    const { timerA, timerB, shifter } = this;
    if (this.raising || this.wantsInterrupt() || !shifter.isQuiet) return 0;
    const awaited = this.interruptAt === Infinity ? this.mask : 0;
    const drives = !shifter.isIdle || (timerB.started && timerB.control & B_COUNTS_A);
    return Math.min(
      awaited & FLAG_A || drives ? timerA.quietCycles() : Infinity,
      awaited & FLAG_B || this.acknowledgedAt === this.cycle ? timerB.quietCycles() : Infinity,
      this.nextMainsPulse - this.cycle,
    );
  }

  private wantsInterrupt(): boolean {
    return (this.flags & this.mask) !== 0 && this.interruptAt === Infinity;
  }

  private tick(): void {
    const underflowA = this.timerA.tick(false);
    if (underflowA) this.flags |= FLAG_A;
    if (!this.shifter.isIdle && this.shifter.tick(underflowA)) this.flags |= FLAG_SHIFTED;
    const underflowB = this.timerB.tick(underflowA && (this.timerB.control & B_COUNTS_A) !== 0);
    if (underflowB) this.flags |= FLAG_B;
    if (this.cycle === this.nextMainsPulse) {
      this.nextMainsPulse += this.mainsPeriod;
      if (this.timeOfDay.pulse(this.timerA.control & A_MAINS_50_HZ ? 5 : 6)) this.flags |= FLAG_ALARM;
    }
    if (this.raising) this.interruptAt = this.cycle + 1;
    this.raising = this.wantsInterrupt();
    // This revision loses timer B's flag, though not its interrupt, if the flags are read just before it is set.
    if (underflowB && this.acknowledgedAt === this.cycle) this.flags &= ~FLAG_B;
    this.cycle++;
  }
}
