// A session's whole run, found by running its history again once, and kept for as long as that past stands.
import { frameAsPng, Painter, type Frame } from '../../machine/c64/vic/painter';
import { replay } from '../debug/motion/back';
import type { Session } from '../debug/session';
import type { Work } from '../debug/types';
import { filledBy } from './filled-memory';
import { loadsOf, type Load } from './loads';
import { RunLog } from './run-log';

export interface RunReport {
  /** Microseconds since power-on. */
  readonly length: number;
  readonly loads: readonly Load[];
}

const PICTURE_EVERY = 1_000_000;
const SHRINK = 4;
/** Two frames hold a whole one. */
const PICTURE_CYCLES = 41_000;

function shrunk({ width, height, pixels }: Frame): Frame {
  const small = { width: Math.floor(width / SHRINK), height: Math.floor(height / SHRINK) };
  const at = (index: number): number =>
    Math.floor(index / small.width) * SHRINK * width + (index % small.width) * SHRINK;
  return { ...small, pixels: Uint8Array.from({ length: small.width * small.height }, (_, index) => pixels[at(index)]) };
}

export class WholeRun {
  private current?: RunLog;
  /** Small PNG files of the screen. */
  pictures: { readonly time: number; readonly png: Uint8Array }[] = [];
  /** How far the log goes. */
  end = 0;
  /** How many of the history's cuts it has taken into account. */
  private cuts = 0;

  constructor(
    private readonly session: Session,
    private readonly withPictures = false,
  ) {}

  get log(): RunLog {
    return (this.current ??= this.newLog());
  }

  get loads(): Load[] {
    return loadsOf(this.log, this.end);
  }

  /** Brings the log up to the latest moment that the machine has reached. It may be left off at any yield. */
  *catchUp(): Work<void> {
    const { session } = this;
    const { history } = session;
    while (this.dropIfStale() || this.end < history.horizon.drive) {
      const index = history.checkpoints.findLastIndex(({ moment }) => moment.drive <= this.end);
      const { drive: to } = history.checkpoints.at(index + 1)?.moment ?? history.horizon;
      this.record(index, to);
      this.end = to;
      yield;
    }
  }

  /** With the memory that each load filled. */
  *report(): Work<RunReport> {
    yield* this.catchUp();
    const loads: Load[] = [];
    for (const load of this.loads) loads.push({ ...load, memory: (yield* filledBy(this.session, load)).ranges });
    return { length: this.end, loads };
  }

  private newLog(): RunLog {
    const { rig, history } = this.session;
    return this.session.tryAndRestore(() => {
      rig.restore(history.checkpoints[0].snapshot);
      return new RunLog(rig);
    });
  }

  /** Starts again if the past has been changed before the log's end. */
  private dropIfStale(): boolean {
    const { cuts } = this.session.history;
    const isStale = cuts.slice(this.cuts).some((time) => time < this.end);
    this.cuts = cuts.length;
    if (isStale) Object.assign(this, { current: undefined, pictures: [], end: 0 });
    return isStale;
  }

  private record(index: number, to: number): void {
    const { session, log, end: from } = this;
    const { c64 } = session.rig;
    const isDue = to - (this.pictures.at(-1)?.time ?? 0) >= PICTURE_EVERY && to - from > PICTURE_CYCLES;
    const painter = c64 && this.withPictures && isDue ? new Painter(c64.timing) : undefined;
    replay(
      session,
      index,
      (probes) => {
        log.arm(probes);
        c64?.setPainter(painter);
      },
      undefined,
      from > session.history.checkpoints[index].moment.drive ? { from } : {},
    );
    if (painter?.frames) this.pictures.push({ time: to, png: frameAsPng(shrunk(painter.frame), true) });
  }
}
