// The past of a machine, as snapshots. Everything between two of them is found again by running from the first.
import type { Snapshot } from '../../machine/snapshot';
import type { Moment, Rig } from '../rig/rig';

export const CHECKPOINT_CYCLES = 100_000;
const BUDGET_BYTES = 96 * 1024 * 1024;

export interface Checkpoint {
  readonly snapshot: Snapshot;
  readonly moment: Moment;
  /** Only if the machine was changed from outside: the moment at which that began. */
  readonly changedAt?: Moment;
}

export class History {
  readonly checkpoints: Checkpoint[] = [];
  /** The last checkpoint that the machine has passed. */
  index = -1;
  /** The latest moment that it has reached. */
  horizon: Moment;
  private bytes = 0;

  constructor(
    private readonly rig: Rig,
    private readonly budget = BUDGET_BYTES,
  ) {
    this.horizon = rig.now;
    this.add();
  }

  get size(): number {
    return this.bytes;
  }

  /** Where the stretch that starts at a checkpoint ends. */
  endOf(index: number): Moment {
    const next = this.checkpoints.at(index + 1);
    return next ? (next.changedAt ?? next.moment) : this.horizon;
  }

  /** The checkpoint from which a processor reaches a cycle. */
  indexBefore(side: keyof Moment, cycle: number): number {
    return Math.max(
      0,
      this.checkpoints.findLastIndex(({ moment }) => moment[side] < cycle),
    );
  }

  /** How far to run next, in one piece. */
  nextGoal(): Moment {
    const { rig, checkpoints, index } = this;
    if (index + 1 === checkpoints.length) return rig.momentAt(checkpoints[index].moment.drive + CHECKPOINT_CYCLES);
    const end = this.endOf(index);
    return end.drive - rig.cycles > 2 * CHECKPOINT_CYCLES ? rig.momentAt(rig.cycles + CHECKPOINT_CYCLES) : end;
  }

  /** The machine has run to `goal`. If a change from outside was made there before, it is made again. */
  arrive(goal: Moment): void {
    const next = this.checkpoints.at(this.index + 1);
    if (!next) this.add();
    else if (goal === this.endOf(this.index)) {
      this.index++;
      if (next.changedAt) this.rig.restore(next.snapshot);
    }
    this.moved();
  }

  moved(): void {
    const { now } = this.rig;
    if (now.drive >= this.horizon.drive && now.c64 >= this.horizon.c64) this.horizon = now;
  }

  /** The machine has been changed from outside, so what was to follow will not. */
  changed(since: Moment): void {
    for (const { snapshot } of this.checkpoints.splice(this.index + 1)) this.bytes -= snapshot.size;
    this.horizon = this.rig.now;
    this.add(since);
  }

  private add(changedAt?: Moment): void {
    const snapshot = this.rig.snapshot();
    this.index = this.checkpoints.push({ snapshot, moment: this.rig.now, changedAt }) - 1;
    this.bytes += snapshot.size;
    if (this.bytes > this.budget) this.thin();
  }

  /** Drops every other snapshot of the older half. That loses no moment; it only takes longer to reach. */
  private thin(): void {
    const { checkpoints } = this;
    const kept = checkpoints.filter(({ changedAt }, at) => at % 2 === 0 || at > checkpoints.length / 2 || changedAt);
    checkpoints.splice(0, Infinity, ...kept);
    this.index = checkpoints.length - 1;
    this.bytes = kept.reduce((sum, { snapshot }) => sum + snapshot.size, 0);
  }
}
