// The stepper motor and the weight of the head. Each of four coils belongs to every fourth half track, and pulls the
// head there from a neighbouring one. The opposite coil pulls neither way, and the stops at both ends hold the head back.
//
// A coil that is on only briefly does not move the head, as the test program "drive-emu-check" shows, but it tips
// the head to its side, so that the opposite coil can take it on. A DOS steps so when its interrupt comes late. If the
// coils get more than two half tracks ahead of the head, it falls back into step four half tracks short.
import { HALF_TRACKS } from '../../disk/gcr/track';
import { chance, type Mechanics } from './mechanics';

/** In cycles. That test program's pulls of up to 512 must do nothing. */
const SHORTEST_PULL = 600;
const PULL = [0, 1, 0, -1];
const OPPOSITE = 2;
/** By what share a step's time varies with the seed. */
const SPREAD = 0.05;

export class Stepper {
  /** The half track that the coils pull the head to. */
  target: number;
  /** When the head next gets to another half track. */
  arrivesAt = Infinity;
  private coil = -1;
  private pulledAt = -Infinity;
  /** The target before the last pull. */
  private pulledFrom: number;

  /** @param position the half track that the head is on */
  constructor(
    private readonly mechanics: Mechanics,
    public position: number,
  ) {
    this.target = this.pulledFrom = position;
  }

  /** Puts the head somewhere by hand. */
  place(halfTrack: number): void {
    this.position = this.target = this.pulledFrom = halfTrack;
    this.arrivesAt = Infinity;
    this.coil = -1;
  }

  pull(coil: number, cycle: number): void {
    if (coil === this.coil) return;
    const { position } = this;
    const wasBrief = cycle - this.pulledAt < Math.min(SHORTEST_PULL, this.mechanics.stepTime * 1000);
    if (!wasBrief) this.pulledFrom = this.target;
    this.coil = coil;
    this.pulledAt = cycle;
    const turn = (coil - this.pulledFrom) & 3;
    let target = this.pulledFrom + (turn === OPPOSITE ? 2 * Math.sign(this.target - this.pulledFrom) : PULL[turn]);
    if (Math.abs(target - position) > 2) target -= Math.sign(target - position) * 4;
    this.target = Math.min(Math.max(target, 0), HALF_TRACKS - 1);
    if (this.target === position) this.arrivesAt = Infinity;
    else if (wasBrief || this.arrivesAt === Infinity) this.planArrival(cycle);
  }

  /** The move that is due at `arrivesAt`. */
  arrive(): void {
    this.position += Math.sign(this.target - this.position);
    if (this.position === this.target) this.arrivesAt = Infinity;
    else this.planArrival(this.arrivesAt);
  }

  private planArrival(from: number): void {
    const { stepTime, seed } = this.mechanics;
    this.arrivesAt = from + Math.round(stepTime * 1000 * (1 + SPREAD * chance(seed, from)));
  }
}
