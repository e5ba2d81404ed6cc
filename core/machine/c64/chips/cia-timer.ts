// One 16-bit timer of a 6526. A count or a load reaches the counter some cycles after its cause, so both travel down
// a shift register that moves one place a cycle.
//
// Control register: 0 start, 1 output on port B, 2 toggle (else pulse), 3 one-shot, 4 load now, 5-6 what to count.

const START = 0x01;
const SHOW_ON_PORT = 0x02;
const TOGGLE = 0x04;
const ONE_SHOT = 0x08;
const FORCE_LOAD = 0x10;

const COUNT_ASKED = 0x01;
const COUNT_NEXT = 0x02;
const COUNT_NOW = 0x04;
const COUNTING = COUNT_ASKED | COUNT_NEXT | COUNT_NOW;
const LOAD_ASKED = 0x10;
const LOAD_NOW = 0x20;
const UNDERFLOWED = 0x40;
/** Leaving one-shot mode takes a cycle longer than entering it. */
const WAS_ONE_SHOT = 0x80;
/** Just after an underflow of a timer that runs on. */
const RELOADED = COUNT_ASKED | COUNT_NEXT | UNDERFLOWED;

export class CiaTimer {
  counter = 0xffff;
  latch = 0xffff;
  control = 0;
  private pipeline = 0;
  private toggled = false;

  /** @param sourceBits the control bits that choose something other than the clock to count */
  constructor(private readonly sourceBits: number) {}

  get started(): boolean {
    return (this.control & START) !== 0;
  }

  get showsOnPort(): boolean {
    return (this.control & SHOW_ON_PORT) !== 0;
  }

  writeLow(value: number): void {
    this.latch = (this.latch & 0xff00) | value;
    if (this.pipeline & UNDERFLOWED) this.counter = this.latch;
  }

  writeHigh(value: number): void {
    this.latch = (this.latch & 0xff) | (value << 8);
    if (this.pipeline & UNDERFLOWED) this.counter = this.latch;
    if (!this.started) this.pipeline |= LOAD_ASKED;
  }

  writeControl(value: number): void {
    if (value & START && !this.started) this.toggled = true;
    if (value & FORCE_LOAD) this.pipeline |= LOAD_ASKED;
    this.control = value & ~FORCE_LOAD;
    this.pipeline = (this.pipeline & ~COUNT_ASKED) | this.clockInput();
  }

  /** Port B's pins with this timer's output on `bit`, if it is switched there. */
  overlay(pins: number, bit: number): number {
    if (!this.showsOnPort) return pins;
    const high = this.control & TOGGLE ? this.toggled : this.pipeline & UNDERFLOWED;
    return high ? pins | bit : pins & ~bit;
  }

  /** One cycle. `pulse` is a count from the other timer. True on underflow. */
  tick(pulse: boolean): boolean {
    let pipeline = pulse && this.started ? this.pipeline | COUNT_ASKED : this.pipeline;
    if (pipeline & COUNT_NOW) this.counter = (this.counter - 1) & 0xffff;
    const underflow = this.counter === 0 && (pipeline & COUNT_NEXT) !== 0;
    if (underflow) {
      this.toggled = !this.toggled;
      if (this.control & ONE_SHOT || pipeline & WAS_ONE_SHOT) {
        this.control &= ~START;
        pipeline &= ~COUNTING;
      }
    }
    if (underflow || pipeline & LOAD_NOW) {
      this.counter = this.latch;
      pipeline &= ~COUNT_NEXT;
    }
    const moved = (pipeline & (COUNT_ASKED | COUNT_NEXT | LOAD_ASKED)) << 1;
    this.pipeline = moved | this.clockInput() | this.oneShotInput() | (underflow ? UNDERFLOWED : 0);
    return underflow;
  }

  /** How many cycles can pass with no change but the counter's fall. */
  quietCycles(): number {
    const running = this.clockInput() !== 0;
    if (this.pipeline !== ((running ? COUNTING : 0) | this.oneShotInput())) return 0;
    return running ? Math.max(this.counter - 1, 0) : Infinity;
  }

  /** Passes any number of cycles with no pulse from the other timer. True if it has underflowed in them. */
  advance(cycles: number): boolean {
    let underflowed = false;
    while (cycles > 0) {
      const isFree = this.clockInput() !== 0 && !(this.control & ONE_SHOT);
      const reloaded = this.pipeline === RELOADED && this.counter === this.latch;
      if (isFree && (reloaded || (this.pipeline === COUNTING && this.counter > 0)))
        return this.runFreely(cycles, this.counter + Number(reloaded)) || underflowed;
      const quiet = Math.min(this.quietCycles(), cycles);
      if (quiet === 0) underflowed = this.tick(false) || underflowed;
      else if (this.pipeline & COUNT_NOW) this.counter -= quiet;
      cycles -= quiet || 1;
    }
    return underflowed;
  }

  /** In closed form. The first underflow is `first` cycles away, and the counter shows its latch for two after each. */
  private runFreely(cycles: number, first: number): boolean {
    const period = this.latch + 1;
    const since = cycles < first ? -1 : (cycles - first) % period;
    this.pipeline = since === 0 ? RELOADED : COUNTING;
    this.counter = since < 0 ? first - cycles : period - Math.max(since, 1);
    if (since >= 0 && ((cycles - first - since) / period) % 2 === 0) this.toggled = !this.toggled;
    return since >= 0;
  }

  private clockInput(): number {
    return (this.control & (START | this.sourceBits)) === START ? COUNT_ASKED : 0;
  }

  private oneShotInput(): number {
    return this.control & ONE_SHOT ? WAS_ONE_SHOT : 0;
  }
}
