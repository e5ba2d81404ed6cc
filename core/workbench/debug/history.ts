// The past of a machine, as snapshots. Everything between two of them is found again by running from the first.
import type { Snapshot } from '../../machine/snapshot';
import type { Rig } from '../rig/rig';
import { isNotAfter, type Moment } from '../rig/side';

export const CHECKPOINT_CYCLES = 100_000;
/** So many of the latest checkpoints are never dropped, which keeps a step back quick. */
const RECENT = 100;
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
  /** The times after which a change from outside has dropped a known future. */
  readonly cuts: number[] = [];
  private bytes = 0;
  private thinnedTo = 0;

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

  /** A snapshot of the present, which shares what it can with the last checkpoint. */
  snapshot(): Snapshot {
    return this.rig.snapshot(this.checkpoints.at(this.index)?.snapshot);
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

  /** Runs on with no debugger looking: to a cycle, to the next checkpoint, or until the rig is halted. */
  runTo(cycle: number): void {
    const { rig } = this;
    const goal = this.nextGoal();
    rig.runTo(goal.drive <= cycle ? goal : rig.momentAt(cycle));
    if (isNotAfter(goal, rig.now)) this.arrive(goal);
    else this.moved();
  }

  moved(): void {
    const { now } = this.rig;
    if (isNotAfter(this.horizon, now)) this.horizon = now;
  }

  /** The machine has been changed from outside, so what was to follow will not. */
  changed(since: Moment): void {
    if (since.drive < this.horizon.drive) this.cuts.push(since.drive);
    if (this.checkpoints.splice(this.index + 1).length > 0) this.measure();
    this.horizon = this.rig.now;
    this.add(since);
  }

  private add(changedAt?: Moment): void {
    const snapshot = this.snapshot();
    this.bytes += snapshot.sizeBeyond(this.checkpoints.at(-1)?.snapshot);
    this.index = this.checkpoints.push({ snapshot, moment: this.rig.now, changedAt }) - 1;
    if (this.bytes > Math.max(this.budget, this.thinnedTo * 1.25)) this.thin();
  }

  /**
   * Spaces the older snapshots evenly, and further apart than last time. That loses no moment; it only takes longer to
   * reach. A change from outside cannot be found again by running, so its snapshot stays.
   */
  private thin(): void {
    const { checkpoints } = this;
    const recent = checkpoints.length - Math.min(RECENT, checkpoints.length >> 2) - 1;
    const spacing = (2 * checkpoints[recent].moment.drive) / Math.max(1, recent);
    let last = -Infinity;
    const kept = checkpoints.filter(({ changedAt, moment }, at) => {
      const next = checkpoints.at(at + 1)?.moment.drive ?? Infinity;
      if (at < recent && !changedAt && next - last <= spacing * 1.25) return false;
      last = moment.drive;
      return true;
    });
    checkpoints.splice(0, Infinity, ...kept);
    this.index = checkpoints.length - 1;
    this.measure();
    this.thinnedTo = this.bytes;
  }

  private measure(): void {
    this.bytes = this.checkpoints.reduce(
      (sum, { snapshot }, at, all) => sum + snapshot.sizeBeyond(at > 0 ? all[at - 1].snapshot : undefined),
      0,
    );
  }
}
