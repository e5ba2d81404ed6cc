// The 6526's shift register as an output. Nothing is wired to it, so all that shows is its interrupt flag.
//
// Timer A's underflows make the clock fall and rise by turns, and the flag follows the eighth fall. The delays are those
// that the test program "cia-sdr-icr" has measured. Each travels down a line of bits, one place a cycle.

const UNDERFLOWS_PER_BYTE = 16;
const after = (...cycles: number[]): number => cycles.reduce((line, count) => line | (1 << count), 0);
const FLAG_DELAY = after(4);
/** When the register becomes and ceases to be busy, after a fall of the clock, its last fall, and a rise. */
const BUSY = { fall: after(1, 3), lastFall: after(3) };
const IDLE = { fall: after(2), rise: after(4) };
const LOAD_DELAY = after(1);

export class CiaShiftRegister {
  data = 0;
  private waiting = false;
  private underflowsLeft = 0;
  private underflowed = false;
  /** If it is turned into an input while it is busy, it owes a flag when it is next an output. */
  private busy = false;
  private loads = 0;
  private flags = 0;
  private rises = 0;
  private falls = 0;

  /** It has nothing to do until the next underflow. */
  get isQuiet(): boolean {
    return (this.loads | this.flags | this.rises | this.falls) === 0 && !this.underflowed;
  }

  /** It has nothing to do at all. */
  get isIdle(): boolean {
    return this.underflowsLeft === 0 && this.isQuiet;
  }

  write(value: number, isOutput: boolean): void {
    this.data = value;
    if (isOutput) this.loads |= LOAD_DELAY;
  }

  setDirection(isOutput: boolean): void {
    this.underflowsLeft = this.loads = this.rises = this.falls = 0;
    this.waiting = this.underflowed = false;
    if (isOutput && this.busy) this.flags |= after(1);
    if (isOutput) this.busy = false;
  }

  /** One cycle. True if it sets the flag. */
  tick(underflow: boolean): boolean {
    if (this.loads & 1) this.waiting = true;
    if (this.waiting && this.underflowsLeft === 0) {
      this.waiting = false;
      this.underflowsLeft = UNDERFLOWS_PER_BYTE;
    }
    // A timer that underflows in every cycle makes one edge and no more.
    if (underflow && !this.underflowed && this.underflowsLeft > 0) this.shift();
    this.underflowed = underflow && this.underflowsLeft > 0 && this.underflowsLeft < UNDERFLOWS_PER_BYTE;
    if (this.falls & 1) this.busy = false;
    if (this.rises & 1) this.busy = true;
    const flagged = (this.flags & 1) !== 0;
    this.loads >>= 1;
    this.flags >>= 1;
    this.rises >>= 1;
    this.falls >>= 1;
    return flagged;
  }

  private shift(): void {
    const left = --this.underflowsLeft;
    this.falls |= left & 1 ? IDLE.fall : IDLE.rise;
    if (left & 1) this.rises |= left === 1 ? BUSY.lastFall : BUSY.fall;
    if (left === 1) this.flags |= FLAG_DELAY;
    if (left > 0 || !this.waiting) return;
    this.waiting = false;
    this.underflowsLeft = UNDERFLOWS_PER_BYTE;
  }
}
