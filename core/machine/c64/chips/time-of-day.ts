// The 6526's clock and alarm: tenths, seconds, minutes and hours in BCD, with bit 7 of the hours for p.m.
// Writing the hours stops it and writing the tenths starts it. Reading the hours freezes what is read until the
// tenths are read.

const TENTHS = 0;
const HOURS = 3;
const WIDTHS = [0x0f, 0x7f, 0x7f, 0x9f];
const PM = 0x80;
const ONE_O_CLOCK = 0x01000000;
/** Below the hours, each digit's place in the packed time, its mask, and the value after which it carries. */
const DIGITS = [
  [0, 0xf, 9],
  [8, 0xf, 9],
  [12, 0x7, 5],
  [16, 0xf, 9],
  [20, 0x7, 5],
];

function withByte(packed: number, register: number, value: number): number {
  return (packed & ~(0xff << (register * 8))) | (value << (register * 8));
}

function nextHour(hours: number): number {
  const pm = hours & PM;
  const hour = hours & 0x1f;
  if (hour === 0x11) return 0x12 | (pm ^ PM);
  if (hour === 0x12) return 0x01 | pm;
  if (hour === 0x09) return 0x10 | pm;
  return (hour & 0x10) | ((hour + 1) & 0x0f) | pm;
}

function nextTenth(time: number): number {
  for (const [shift, mask, last] of DIGITS) {
    const digit = (time >> shift) & mask;
    time &= ~(mask << shift);
    if (digit !== last) return time | (((digit + 1) & mask) << shift);
  }
  return withByte(time, HOURS, nextHour(time >>> 24));
}

export class TimeOfDay {
  running = false;
  /** The four registers in one number, tenths lowest. */
  private time = ONE_O_CLOCK;
  private alarm = 0;
  private frozen = false;
  private frozenTime = 0;
  private pulses = 0;

  peek(register: number): number {
    return ((this.frozen ? this.frozenTime : this.time) >> (register * 8)) & 0xff;
  }

  read(register: number): number {
    const value = this.peek(register);
    if (register === TENTHS) this.frozen = false;
    if (register === HOURS && !this.frozen) {
      this.frozen = true;
      this.frozenTime = this.time;
    }
    return value;
  }

  /** True if the write sets off the alarm. */
  write(register: number, value: number, toAlarm: boolean): boolean {
    const matched = this.time === this.alarm;
    value &= WIDTHS[register];
    if (toAlarm) {
      this.alarm = withByte(this.alarm, register, value);
    } else {
      if (register === HOURS) {
        this.running = false;
        if ((value & 0x1f) === 0x12) value ^= PM;
      }
      if (register === TENTHS && !this.running) {
        this.running = true;
        this.pulses = 0;
      }
      this.time = withByte(this.time, register, value);
    }
    return !matched && this.time === this.alarm;
  }

  /** One period of the mains. True if it sets off the alarm. */
  pulse(pulsesPerTenth: number): boolean {
    if (!this.running) return false;
    this.pulses = (this.pulses % 6) + 1;
    if (this.pulses !== pulsesPerTenth) return false;
    this.pulses = 0;
    this.time = nextTenth(this.time);
    return this.time === this.alarm;
  }
}
