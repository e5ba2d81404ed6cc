// The turning disk under the head: the spindle motor, the stepper, and which bit cell passes when.
// Times are in the drive's cycles, as multiples of 1/65536, so that sums are exact however they are grouped.
import { HALF_TRACKS, halfTrackOf, TRACK_BYTES, trackFromBytes, type Surface, type Track } from '../../disk/gcr/track';

/** The motor reaches its speed in steps. The times are estimates: a DOS allows about three times as long. */
const SPEED_STEPS = 8;
const SPIN_UP_CYCLES = 30_000;
const RUN_DOWN_CYCLES = 60_000;
const CYCLES_PER_MINUTE = 60e6;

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
  private speed = 0;

  constructor(private nominalRpm: number) {}

  get turning(): boolean {
    return this.speed > 0;
  }

  get rpm(): number {
    return this.nominalRpm;
  }

  /** The speed now, which differs from `rpm` while the motor starts and stops. */
  get actualRpm(): number {
    return (this.nominalRpm * this.speed) / SPEED_STEPS;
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
    this.speed += this.motor ? 1 : -1;
    this.retime();
    if (this.speed === 0 || this.cellAt === Infinity) this.cellAt = this.rampAt + this.cellTime;
    this.planRamp();
  }

  /**
   * Where the head goes when the stepper's coil `phase` is on: to the neighbouring half track that the coil belongs to.
   * The opposite coil pulls neither way, and the stops at both ends hold the head back.
   */
  stepTarget(phase: number): number {
    const pull = [0, 1, 0, -1][(phase - this.halfTrack) & 3];
    return Math.min(Math.max(this.halfTrack + pull, 0), HALF_TRACKS - 1);
  }

  moveHead(halfTrack: number): void {
    this.halfTrack = halfTrack;
    this.follow(this.surface?.[halfTrack] ?? BLANK_TRACKS[0]);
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

  private planRamp(): void {
    const settled = this.speed === (this.motor ? SPEED_STEPS : 0);
    this.rampAt += settled ? Infinity : this.motor ? SPIN_UP_CYCLES : RUN_DOWN_CYCLES;
  }

  private retime(): void {
    this.cellTime = Math.round((CYCLES_PER_MINUTE / this.actualRpm / this.track.length) * 65536) / 65536;
  }
}
