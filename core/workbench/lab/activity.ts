// What a drive is busy with at each moment, told from what it does to the disk and the bus. It needs no source.

export const ACTIVITIES = ['stepping', 'waitingForSector', 'reading', 'sending', 'waitingForC64'] as const;

/** `reading` takes in writing, and the work on a block before it is sent. `sending` takes in receiving. */
export type Activity = (typeof ACTIVITIES)[number];

/** It lasts until the next one begins. */
export interface Span {
  readonly from: number;
  readonly activity: Activity;
}

/** In microseconds: a transfer has paused if no line changes for this long. The KERNAL leaves 600 between two bytes. */
const LONGEST_GAP = 700;
/** A change by another device is part of a transfer only if the drive has looked at the bus this recently. */
const ATTENTIVE = 100;

/** A DOS gives a step 15 ms, and the head some four times that to settle. */
const LONGEST_STEP = 80_000;

export class ActivityLog {
  readonly spans: Span[] = [{ from: 0, activity: 'waitingForC64' }];
  private edgeAt = -Infinity;
  private polledAt = -Infinity;
  /** The first look at the bus since it last did anything else, or Infinity. */
  private waitingSince = Infinity;
  private steppedAt = -Infinity;

  private get activity(): Activity {
    return this.spans[this.spans.length - 1].activity;
  }

  polled(time: number): void {
    this.polledAt = time;
    if (this.waitingSince === Infinity) this.waitingSince = time;
  }

  /** A line has changed. `own` says that the drive has changed it. */
  edge(time: number, own: boolean): void {
    if (!own && time - this.polledAt > ATTENTIVE) return;
    if (this.activity !== 'sending' || time - this.edgeAt > LONGEST_GAP) {
      this.endPause(time, 'waitingForC64');
      this.begin(time, 'sending');
    }
    this.edgeAt = time;
    this.waitingSince = Infinity;
  }

  stepped(time: number): void {
    this.endPause(time, 'waitingForSector');
    this.begin(time, 'stepping');
    this.steppedAt = time;
  }

  /** It has taken a byte from the disk, which is part of a sector's data or not. */
  tookByte(time: number, inSector: boolean): void {
    this.endPause(time, 'waitingForSector');
    this.begin(time, inSector ? 'reading' : 'waitingForSector');
  }

  /** The spans up to a time, with a pause that is under way closed. */
  until(time: number): Span[] {
    const pausedAt =
      this.activity === 'sending' ? (time - this.edgeAt > LONGEST_GAP ? this.edgeAt : Infinity) : this.waitingSince;
    return pausedAt < time
      ? [...this.spans, { from: Math.max(pausedAt, this.spans[this.spans.length - 1].from), activity: 'waitingForC64' }]
      : this.spans;
  }

  /** Settles what the time since the last event was. If the drive did not watch the bus in it, it was `otherwise`. */
  private endPause(time: number, otherwise: Activity): void {
    const { waitingSince, polledAt, activity } = this;
    const from = activity === 'sending' ? this.edgeAt : waitingSince;
    this.waitingSince = Infinity;
    if (waitingSince !== Infinity && polledAt - from > LONGEST_GAP / 4) {
      this.begin(from, 'waitingForC64');
      if (otherwise !== 'waitingForC64') this.begin(polledAt, otherwise);
    } else if (activity === 'sending') this.begin(from, otherwise);
    else if (activity === 'stepping' && time - this.steppedAt > LONGEST_STEP)
      this.begin(this.steppedAt + LONGEST_STEP, otherwise);
  }

  private begin(time: number, activity: Activity): void {
    const { spans } = this;
    if (activity === this.activity) return;
    if (spans.length > 1 && time <= spans[spans.length - 1].from) time = (spans.pop() as Span).from;
    if (activity !== this.activity) spans.push({ from: time, activity });
  }
}
