// MOS 6522 Versatile Interface Adapter.
//
//   0 1  ports B and A       4 5  timer 1          8 9  timer 2          B  auxiliary control    D  interrupt flags
//   2 3  their directions    6 7  its latch        A    shift register   C  peripheral control   E  interrupt enable
//   F    port A without handshake
//
// The chip stands still until `catchUp` is called. What is wired to the ports is the board's business: it passes the
// pins' levels to `read`, and looks at what the chip drives. CB1 and PB6 never change in a 1541, so timer 2 counts no
// pulses and the shift register gets no outside clock.
import { ViaTimers } from './via-timers';

export const VIA = {
  portB: 0,
  portA: 1,
  directionB: 2,
  directionA: 3,
  timer1High: 5,
  auxiliary: 11,
  peripheral: 12,
  flags: 13,
  enable: 14,
  plainPortA: 15,
} as const;

export const CA1_FLAG = 0x02;
const CA2_FLAG = 0x01;
const CB_FLAGS = 0x18;
const CB2_FLAG = 0x08;
const LATCH_A = 0x01;
const TIMER_ON_PB7 = 0x80;
const CA1_RISING = 0x01;

/** The three bits of the peripheral control register that rule CA2, or CB2. */
enum Control {
  Handshake = 4,
  Low = 6,
}

export class Via extends ViaTimers {
  private portA = 0;
  private portB = 0;
  private directionA = 0;
  private directionB = 0;
  private peripheral = 0;
  private latchedA = 0;
  /** In handshake mode: the port has been used, and no answer has come. */
  private askingA = false;
  private askingB = false;

  /** Port A's pins as the chip drives them; inputs float high. */
  get outputA(): number {
    return (this.portA | ~this.directionA) & 0xff;
  }

  get outputB(): number {
    return this.withTimer(this.portB | ~this.directionB);
  }

  /** Whether port B depends on the time. */
  get timesPortB(): boolean {
    return (this.auxiliary & TIMER_ON_PB7) !== 0;
  }

  get latchesPortA(): boolean {
    return (this.auxiliary & LATCH_A) !== 0;
  }

  get ca2(): boolean {
    return this.level(this.peripheral >> 1, this.askingA);
  }

  get cb2(): boolean {
    return this.shiftsOut ? this.shiftedBit : this.level(this.peripheral >> 5, this.askingB);
  }

  /** CA1 has changed. `pins` are the levels that port A has from outside. */
  edgeOnCa1(rising: boolean, pins: number): void {
    if (rising !== ((this.peripheral & CA1_RISING) !== 0)) return;
    this.flags |= CA1_FLAG;
    this.latchedA = pins & this.outputA;
    this.askingA = false;
  }

  /** A register's value, with no side effect. `pins` are the levels that the port in question has from outside. */
  peek(register: number, pins: number): number {
    switch (register) {
      case VIA.portB:
        return this.levelsOfB(pins);
      case VIA.portA:
      case VIA.plainPortA:
        return this.auxiliary & LATCH_A ? this.latchedA : pins & this.outputA;
      case VIA.directionB:
        return this.directionB;
      case VIA.directionA:
        return this.directionA;
      case VIA.peripheral:
        return this.peripheral;
      default:
        return this.peekTimers(register);
    }
  }

  /** Whether writing this value would leave the chip's outputs and flags as they are. */
  holds(register: number, value: number): boolean {
    if (register === VIA.portB) return value === this.portB && !this.timesPortB;
    return (register === VIA.peripheral || register >> 1 === 1) && value === this.peek(register, 0);
  }

  /** Whether a register changes only when it is written to, or when its pins change. */
  isStatic(register: number): boolean {
    return register === VIA.portB ? !this.timesPortB : register === VIA.peripheral || register >> 1 === 1;
  }

  read(register: number, pins: number): number {
    if (register === VIA.portB) return this.readPortB(pins);
    const value = this.peek(register, pins);
    if (register === VIA.portA) this.acknowledgeA();
    else this.readTimers(register);
    return value;
  }

  readPortB(pins: number): number {
    this.acknowledgeB();
    return this.levelsOfB(pins);
  }

  write(register: number, value: number): void {
    switch (register) {
      case VIA.portB:
        this.portB = value;
        this.askingB = true;
        return this.acknowledgeB();
      case VIA.portA:
        this.portA = value;
        return this.acknowledgeA();
      case VIA.plainPortA:
        this.portA = value;
        return;
      case VIA.directionB:
        this.directionB = value;
        return;
      case VIA.directionA:
        this.directionA = value;
        return;
      case VIA.peripheral:
        if (((this.peripheral ^ value) & 0x0e) !== 0) this.askingA = false;
        if (((this.peripheral ^ value) & 0xe0) !== 0) this.askingB = false;
        this.peripheral = value;
        return;
      default:
        this.writeTimers(register, value);
    }
  }

  private levelsOfB(pins: number): number {
    return this.withTimer((this.portB & this.directionB) | (pins & ~this.directionB));
  }

  private withTimer(pins: number): number {
    return this.auxiliary & TIMER_ON_PB7 ? (pins & 0x7f) | (this.pb7 ? 0x80 : 0) : pins & 0xff;
  }

  /** An input floats high. The pulse mode's one low cycle is too short for anything in a 1541 to notice. */
  private level(control: number, asking: boolean): boolean {
    return (control & 7) === Control.Handshake ? !asking : (control & 7) !== Control.Low;
  }

  /** Using a port clears its flags, apart from that of a second line which is set to be independent. */
  private acknowledgeA(): void {
    this.flags &= (this.peripheral & 0x0a) === 0x02 ? ~CA1_FLAG : ~(CA1_FLAG | CA2_FLAG);
    this.askingA = true;
  }

  private acknowledgeB(): void {
    this.flags &= (this.peripheral & 0xa0) === 0x20 ? ~CB_FLAGS | CB2_FLAG : ~CB_FLAGS;
  }
}
