// The turning disk under the head: the spindle motor, and which bit cell passes when.
// Times are in the drive's cycles, as multiples of 1/65536, so that sums are exact however they are grouped.
import { halfTrackOf, TRACK_BYTES, trackFromBytes, type Surface, type Track } from '../../disk/gcr/track';
import { chance, type Mechanics } from './mechanics';

/** The motor reaches its speed in steps. The time in which it runs down is an estimate. */
const SPEED_STEPS = 8;
const RUN_DOWN_CYCLES = 60_000;
const CYCLES_PER_MINUTE = 60e6;
/** A speed that wobbles is set anew this often. Half of its swing comes with each turn, and half in about two seconds. */
const WOBBLE = { step: 12_500, slow: 2_000_000 };
/** By how much of a turn a track's angle varies with the seed. */
const ANGLE_SPREAD = 0.01;

export const BLANK_TRACKS = TRACK_BYTES.map((length, zone) => trackFromBytes(new Uint8Array(length), zone));

export class Platter {
  /** Undefined with no disk. */
  surface: Surface | undefined = undefined;
  halfTrack = halfTrackOf(18);
  /** The track under the head, which is a blank one where there is none. */
  track: Track = BLANK_TRACKS[0];
  /** The next bit cell, and when it passes. */
  cell = 0;
  cellAt = Infinity;
  cellTime = Infinity;
  motor = false;
  /** When the speed next changes. */
  rampAt = Infinity;
  /** How far each track is turned against the one before, in turns, beyond what the surface says. */
  skew = 0;
  private speed = 0;
  private nominalRpm: number;
  private swing = 0;

  constructor(private readonly mechanics: Mechanics) {
    this.nominalRpm = mechanics.rpm;
    this.turnBy(chance(mechanics.seed, 0));
  }

  get turning(): boolean {
    return this.speed > 0;
  }

  get rpm(): number {
    return this.nominalRpm;
  }

  /** The speed now, which differs from `rpm` while the motor starts and stops. */
  get actualRpm(): number {
    return ((this.nominalRpm + this.swing) * this.speed) / SPEED_STEPS;
  }

  /** How far round the disk has turned, from 0 to 1. */
  get angle(): number {
    return this.cell / this.track.length;
  }

  setRpm(rpm: number): void {
    this.nominalRpm = rpm;
    this.retime();
  }

  setMotor(on: boolean, now: number): void {
    this.motor = on;
    this.rampAt = now;
    this.planRamp();
  }

  /** The step of speed that is due at `rampAt`. */
  ramp(): void {
    const { wobble, seed } = this.mechanics;
    const wave = (period: number, about: number): number =>
      Math.sin(Math.PI * (2 * (this.rampAt / period) + chance(seed, about)));
    if (wobble > 0) this.swing = (wobble * (wave(CYCLES_PER_MINUTE / this.nominalRpm, 1) + wave(WOBBLE.slow, 2))) / 2;
    this.speed = this.motor ? Math.min(this.speed + 1, SPEED_STEPS) : this.speed - 1;
    this.retime();
    if (this.speed === 0 || this.cellAt === Infinity) this.cellAt = this.rampAt + this.cellTime;
    this.planRamp();
  }

  moveHead(halfTrack: number): void {
    const angleOf = (at: number): number => (at / 2) * this.skew + ANGLE_SPREAD * chance(this.mechanics.seed, 10 + at);
    const turn = angleOf(this.halfTrack) - angleOf(halfTrack);
    this.halfTrack = halfTrack;
    this.follow(this.surface?.[halfTrack] ?? BLANK_TRACKS[0]);
    this.turnBy(turn);
  }

  insert(surface: Surface | undefined): void {
    this.surface = surface;
    this.moveHead(this.halfTrack);
  }

  /** Puts another ring under the head, at the same angle. */
  follow(track: Track): void {
    this.cell = Math.floor((this.cell * track.length) / this.track.length);
    this.track = track;
    this.retime();
  }

  private turnBy(turns: number): void {
    const { length } = this.track;
    this.cell = (((this.cell + Math.round(turns * length)) % length) + length) % length;
  }

  private planRamp(): void {
    const { wobble, spinUpTime } = this.mechanics;
    if (!this.motor) this.rampAt += this.speed > 0 ? RUN_DOWN_CYCLES : Infinity;
    else if (this.speed < SPEED_STEPS) this.rampAt += Math.round((spinUpTime * 1000) / SPEED_STEPS);
    else this.rampAt += wobble > 0 ? WOBBLE.step : Infinity;
  }

  private retime(): void {
    this.cellTime = Math.round((CYCLES_PER_MINUTE / this.actualRpm / this.track.length) * 65536) / 65536;
  }
}
