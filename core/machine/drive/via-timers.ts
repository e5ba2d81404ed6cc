// The half of a 6522 that moves with the clock: both timers, the shift register and the interrupt flags.
// The details that the data sheet leaves open follow VICE's test programs "viavarious", measured on real drives.

const SHIFT_FLAG = 0x04;
const TIMER_2_FLAG = 0x20;
const TIMER_1_FLAG = 0x40;
const COUNT_PULSES = 0x20;
const FREE_RUNNING = 0x40;
const TIMER_ON_PB7 = 0x80;
const EDGES_PER_BYTE = 16;

/** Bits 2 to 4 of the auxiliary control register. */
enum Shift {
  Off,
  InByTimer,
  InByClock,
  InByPin,
  OutForever,
  OutByTimer,
  OutByClock,
  OutByPin,
}

export class ViaTimers {
  protected flags = 0;
  protected auxiliary = 0;
  protected pb7 = true;
  protected shiftedBit = true;
  enabled = 0;
  /** The cycle that the state is of. */
  private cycle = 0;
  /** -1 in the cycle between 0 and the reload, when it reads as $FFFF. */
  private timer1 = 0xffff;
  private latch1 = 0xffff;
  private armed1 = false;
  private timer2 = 0xffff;
  private latch2 = 0xff;
  private armed2 = false;
  /** Timer 2 counts in the next cycle. A change of its mode comes one cycle late. */
  private counting2 = true;
  /** The low byte of timer 2 has just run out as the shift register's clock, and reloads next. */
  private reloading2 = false;
  /** The flags that were set in this very cycle, which an access in the same cycle cannot clear. */
  private fresh = 0;
  private shifter = 0;
  private edgesLeft = 0;
  /** Edges of the shift clock on their way from timer 2, one bit a cycle. */
  private edgesComing = 0;

  get irq(): boolean {
    return (this.flags & this.enabled) !== 0;
  }

  /** The high byte of timer 1 stays as it is before this cycle. */
  get timer1HighUntil(): number {
    return this.timer1 < 0 ? 0 : this.cycle + (this.timer1 & 0xff);
  }

  protected get shiftsOut(): boolean {
    return this.shiftMode >= Shift.OutForever;
  }

  private get shiftMode(): Shift {
    return (this.auxiliary >> 2) & 7;
  }

  /** The interrupt line cannot be low before this cycle, unless the chip is written to or CA1 changes. */
  nextInterrupt(): number {
    if (this.irq) return this.cycle;
    if (this.enabled & (SHIFT_FLAG | TIMER_2_FLAG) && this.shiftMode !== Shift.Off) return this.cycle + 1;
    const first = this.timer1 < 0 ? this.latch1 + 2 : this.timer1 + 1;
    return Math.min(
      this.enabled & TIMER_1_FLAG && this.armed1 ? this.cycle + first : Infinity,
      this.enabled & TIMER_2_FLAG && this.armed2 ? this.cycle + this.timer2 + 1 : Infinity,
    );
  }

  /** Brings the chip to the state that an access in this cycle finds. */
  catchUp(cycle: number): void {
    const cycles = cycle - this.cycle;
    if (cycles <= 0) return;
    this.cycle = cycle;
    this.fresh = 0;
    this.runTimer1(cycles);
    this.runTimer2(cycles);
  }

  protected peekTimers(register: number): number {
    const high = register & 1 ? 8 : 0;
    if (register < 6) return (this.timer1 >> high) & 0xff;
    if (register < 8) return (this.latch1 >> high) & 0xff;
    if (register < 10) return (this.timer2 >> high) & 0xff;
    if (register === 10) return this.shifter;
    if (register === 11) return this.auxiliary;
    return register === 13 ? this.flags | (this.irq ? 0x80 : 0) : this.enabled | 0x80;
  }

  protected readTimers(register: number): void {
    if (register === 4) this.clear(TIMER_1_FLAG);
    else if (register === 8) this.clear(TIMER_2_FLAG);
    else if (register === 10) this.startShifting();
  }

  protected writeTimers(register: number, value: number): void {
    switch (register) {
      case 4:
      case 6:
        this.latch1 = (this.latch1 & 0xff00) | value;
        return;
      case 5:
      case 7:
        this.latch1 = (this.latch1 & 0xff) | (value << 8);
        this.flags &= ~TIMER_1_FLAG;
        if (register === 7) return;
        this.timer1 = -1;
        this.armed1 = true;
        this.pb7 = false;
        return;
      case 8:
        this.latch2 = value;
        return;
      case 9:
        this.timer2 = (value << 8) | this.latch2;
        this.flags &= ~TIMER_2_FLAG;
        this.armed2 = true;
        this.counting2 = this.reloading2 = false;
        return;
      case 10:
        this.shifter = value;
        return this.startShifting();
      case 11:
        if (value & ~this.auxiliary & TIMER_ON_PB7) this.pb7 = true;
        this.auxiliary = value;
        if (this.shiftMode === Shift.Off) this.flags &= ~SHIFT_FLAG;
        return;
      case 13:
        return this.clear(value);
      default:
        this.enabled = value & 0x80 ? this.enabled | (value & 0x7f) : this.enabled & ~value;
    }
  }

  private clear(flags: number): void {
    this.flags &= ~flags | this.fresh;
  }

  private startShifting(): void {
    this.flags &= ~SHIFT_FLAG;
    if (this.edgesLeft === 0 && this.shiftMode !== Shift.Off) this.edgesLeft = EDGES_PER_BYTE;
  }

  /** The counter reloads from its latch in either mode. In one-shot mode it only stops interrupting. */
  private runTimer1(cycles: number): void {
    while (cycles > 0) {
      if (this.timer1 < 0) {
        const period = this.latch1 + 2;
        // Pairs of periods change nothing. One pair is kept, so that a single shot does not seem to have just run out.
        if (cycles > 4 * period) cycles = 2 * period + (cycles % (2 * period));
        this.timer1 = this.latch1;
        cycles--;
        continue;
      }
      const step = cycles > this.timer1 ? this.timer1 + 1 : cycles | 0;
      this.timer1 -= step;
      cycles -= step;
      if (this.timer1 >= 0 || !this.armed1) continue;
      this.flags |= TIMER_1_FLAG;
      if (cycles === 0) this.fresh |= TIMER_1_FLAG;
      this.pb7 = !this.pb7;
      this.armed1 = (this.auxiliary & FREE_RUNNING) !== 0;
    }
  }

  private runTimer2(cycles: number): void {
    const counts = !(this.auxiliary & COUNT_PULSES);
    while (cycles > 0 && !this.isSteady2(counts)) this.tick(--cycles === 0, counts);
    if (cycles === 0 || !counts) return;
    if (cycles > this.timer2) this.timeOut2(cycles === this.timer2 + 1);
    this.timer2 = (this.timer2 - (cycles & 0xffff)) & 0xffff;
  }

  private isSteady2(counts: boolean): boolean {
    return this.shiftMode === Shift.Off && this.counting2 === counts && !this.reloading2 && this.edgesComing === 0;
  }

  private timeOut2(isFresh: boolean): void {
    if (!this.armed2) return;
    this.armed2 = false;
    this.flags |= TIMER_2_FLAG;
    if (isFresh) this.fresh |= TIMER_2_FLAG;
  }

  private tick(isLast: boolean, counts: boolean): void {
    const mode = this.shiftMode;
    const byTimer = mode === Shift.InByTimer || mode === Shift.OutForever || mode === Shift.OutByTimer;
    if (this.edgesComing & 1 || mode === Shift.InByClock || mode === Shift.OutByClock) this.shiftEdge();
    this.edgesComing >>= 1;
    if (this.reloading2) {
      this.timer2 = (this.timer2 & 0xff00) | this.latch2;
      this.reloading2 = false;
    } else if (this.counting2) {
      if (this.timer2 === 0) this.timeOut2(isLast);
      this.timer2 = (this.timer2 - 1) & 0xffff;
      this.reloading2 = byTimer && (this.timer2 & 0xff) === 0xff;
      if (this.reloading2) this.edgesComing |= 2;
    }
    this.counting2 = counts;
  }

  /** A bit goes out on the clock's falling edge, and comes in on its rising one. CB2 is high as an input. */
  private shiftEdge(): void {
    if (this.edgesLeft === 0) return;
    const falling = this.edgesLeft-- % 2 === 0;
    if (this.shiftsOut && falling) {
      this.shiftedBit = this.shifter > 0x7f;
      this.shifter = ((this.shifter << 1) | (this.shifter >> 7)) & 0xff;
    } else if (!this.shiftsOut && !falling) this.shifter = ((this.shifter << 1) | 1) & 0xff;
    if (this.edgesLeft > 0) return;
    if (this.shiftMode === Shift.OutForever) this.edgesLeft = EDGES_PER_BYTE;
    else this.flags |= SHIFT_FLAG;
  }
}
