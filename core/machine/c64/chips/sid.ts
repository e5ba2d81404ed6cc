// What a program can read from a 6581 that makes no sound: the third voice's oscillator ($1B), which serves as a
// source of random numbers and to tell chip revisions apart, and its envelope ($1C), which is right to about a step.
// No paddles are attached. Any other register gives the last byte written, until that fades.

const FREQUENCY = 0x0e;
const PULSE_WIDTH = 0x10;
const CONTROL = 0x12;
const ATTACK_DECAY = 0x13;
const SUSTAIN_RELEASE = 0x14;
const OSCILLATOR = 0x1b;
const ENVELOPE = 0x1c;

const GATE = 0x01;
const TEST = 0x08;
const TRIANGLE = 0x10;
const SAWTOOTH = 0x20;
const PULSE = 0x40;
const NOISE = 0x80;

const FADE_CYCLES = 0x2000;
const PHASES = 0x1000000;
/** The noise register shifts each time bit 19 of the phase rises. */
const NOISE_PERIOD = 0x100000;
const NOISE_SEED = 0x7fffff;
const NOISE_TAPS = [20, 18, 14, 11, 9, 5, 2, 0];
/** The data sheet's attack times in milliseconds, for 256 steps. */
const ATTACK_MS = [2, 8, 16, 24, 38, 56, 68, 80, 100, 250, 500, 800, 1000, 3000, 5000, 8000];
/** A falling envelope slows down: above each level, how many attack steps one step takes. */
const SLOWING = [
  [93, 1],
  [54, 2],
  [26, 4],
  [14, 8],
  [6, 16],
];

export class Sid {
  /** When a register was last written. */
  writtenAt = -Infinity;
  private readonly registers = new Uint8Array(0x20);
  private cycle = 0;
  private lastWritten = 0;
  private phase = 0;
  private noise = NOISE_SEED;
  private level = 0;
  private attacking = false;
  private cyclesAtLevel = 0;

  read(register: number, cycle: number): number {
    this.catchUp(cycle);
    if (register === OSCILLATOR) return this.waveform();
    if (register === ENVELOPE) return this.level;
    return register === 0x19 || register === 0x1a ? 0xff : cycle - this.writtenAt < FADE_CYCLES ? this.lastWritten : 0;
  }

  write(register: number, value: number, cycle: number): void {
    this.catchUp(cycle);
    if (register === CONTROL) {
      if ((value ^ this.registers[CONTROL]) & GATE) this.attacking = (value & GATE) !== 0;
      if (value & TEST) {
        this.phase = 0;
        this.noise = NOISE_SEED;
      }
    }
    this.writtenAt = cycle;
    this.registers[register] = this.lastWritten = value;
  }

  private catchUp(cycle: number): void {
    const cycles = cycle - this.cycle;
    this.cycle = cycle;
    if (!(this.registers[CONTROL] & TEST)) this.oscillate(cycles);
    this.cyclesAtLevel += cycles;
    for (let step = this.stepCycles(); this.cyclesAtLevel >= step; step = this.stepCycles()) {
      this.cyclesAtLevel -= step;
      this.level = Math.min(this.level + (this.attacking ? 1 : -1), 0xff);
      if (this.level === 0xff) this.attacking = false;
    }
    if (this.stepCycles() === Infinity) this.cyclesAtLevel = 0;
  }

  private oscillate(cycles: number): void {
    const phase = this.phase + cycles * this.word(FREQUENCY);
    let shifts = Math.round(phase / NOISE_PERIOD) - Math.round(this.phase / NOISE_PERIOD);
    this.phase = phase % PHASES;
    for (; shifts > 0; shifts--)
      this.noise = ((this.noise << 1) | (((this.noise >> 22) ^ (this.noise >> 17)) & 1)) & NOISE_SEED;
  }

  /** The cycles until the envelope next moves, or Infinity while it holds. */
  private stepCycles(): number {
    const cyclesAt = (rate: number): number => Math.ceil((ATTACK_MS[rate] * 1000) / 256);
    if (this.attacking) return cyclesAt(this.registers[ATTACK_DECAY] >> 4);
    const gated = this.registers[CONTROL] & GATE;
    if (this.level === 0 || (gated && this.level === (this.registers[SUSTAIN_RELEASE] >> 4) * 0x11)) return Infinity;
    const slowing = SLOWING.find(([above]) => this.level > above)?.[1] ?? 30;
    return cyclesAt(this.registers[gated ? ATTACK_DECAY : SUSTAIN_RELEASE] & 0x0f) * slowing;
  }

  private waveform(): number {
    const { phase } = this;
    const control = this.registers[CONTROL];
    let output = control & 0xf0 ? 0xff : 0;
    if (control & TRIANGLE) output &= (phase >= PHASES / 2 ? ~phase : phase) >> 15;
    if (control & SAWTOOTH) output &= phase >> 16;
    if (control & PULSE && !(control & TEST) && phase >> 12 < (this.word(PULSE_WIDTH) & 0xfff)) output = 0;
    if (control & NOISE) output &= NOISE_TAPS.reduce((byte, tap) => (byte << 1) | ((this.noise >> tap) & 1), 0);
    return output;
  }

  private word(register: number): number {
    return this.registers[register] | (this.registers[register + 1] << 8);
  }
}
