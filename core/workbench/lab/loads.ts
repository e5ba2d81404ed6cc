// Splits a run into loads, and says where each one's time went.
import { ACTIVITIES, type Activity, type Span } from './activity';
import type { DriveLog, RunLog, SectorAccess } from './run-log';

/** A stretch of the C64's memory. `end` is the first address after it. */
export interface Filled {
  readonly start: number;
  readonly end: number;
}

/** A stretch in which a drive read or wrote sectors with no long pause. Times are microseconds since power-on. */
export interface Load {
  readonly device: number;
  readonly start: number;
  readonly length: number;
  /** How many different sectors it read or wrote, and 256 bytes for each of them over its length. */
  readonly blocks: number;
  readonly bytesPerSecond: number;
  /** They add up to `length`. */
  readonly times: Readonly<Record<Activity, number>>;
  /** Whole turns of the disk that were spent in waiting for a sector, after its first. */
  readonly lostRevolutions: number;
  readonly readTwice: number;
  /** Every access, in order. */
  readonly sectors: readonly Omit<SectorAccess, 'end'>[];
  /** What the C64 wrote outside its interrupts meanwhile, in stretches of 16 bytes or more. */
  readonly memory?: readonly Filled[];
}

/** A drive that waits for the C64 for this long has finished a load. */
export const PAUSE = 250_000;

type Timed = Span & { readonly to: number };

/** Runs of spans between the pauses, and between the starts of drive code. None begins or ends with a wait for the C64. */
function stretchesOf({ activity, starts }: DriveLog, end: number): Timed[][] {
  const stretches: Timed[][] = [[]];
  let started = 0;
  activity.until(end).forEach((span, index, all) => {
    const to = Math.min(all.at(index + 1)?.from ?? end, end);
    const isWait = span.activity === 'waitingForC64';
    let isNew = isWait && to - span.from >= PAUSE;
    for (; starts[started] < to; started++) isNew = true;
    if (isNew) stretches.push([]);
    const current = stretches[stretches.length - 1];
    if (to > span.from && (!isWait || current.length > 0)) current.push({ ...span, to });
  });
  return stretches
    .map((spans) => (spans.at(-1)?.activity === 'waitingForC64' ? spans.slice(0, -1) : spans))
    .filter(({ length }) => length > 0);
}

function lostTurns(spans: readonly Timed[], turn: number): number {
  let [lost, waited] = [0, -Infinity];
  for (const { activity, from, to } of spans) {
    if (activity === 'waitingForSector') waited += to - from;
    if (activity !== 'reading') continue;
    lost += Math.max(0, Math.floor(waited / turn));
    waited = 0;
  }
  return lost;
}

function loadsOfDrive(log: DriveLog, end: number): Load[] {
  const stretches = stretchesOf(log, end);
  const { device, drive } = log.unit;
  let taken = 0;
  return stretches.flatMap((spans, index): Load[] => {
    const first = taken;
    while (taken < log.sectors.length && log.sectors[taken].time < (stretches.at(index + 1)?.[0].from ?? end + 1))
      taken++;
    if (taken === first) return [];
    const sectors = log.sectors
      .slice(first, taken)
      .map(({ time, track, sector, written, disk }) => ({ time, track, sector, written, disk }));
    const distinct = (list: typeof sectors): number =>
      new Set(list.map(({ disk, track, sector }) => `${disk} ${track} ${sector}`)).size;
    const reads = sectors.filter(({ written }) => !written);
    const times = Object.fromEntries(ACTIVITIES.map((activity) => [activity, 0])) as Record<Activity, number>;
    for (const { activity, from, to } of spans) times[activity] += to - from;
    const [start, blocks] = [spans[0].from, distinct(sectors)];
    const length = spans[spans.length - 1].to - start;
    const lostRevolutions = lostTurns(spans, 60e6 / drive.mechanism.platter.rpm);
    return [
      {
        device,
        start,
        length,
        blocks,
        bytesPerSecond: Math.round((blocks * 256e6) / length),
        times,
        lostRevolutions,
        readTwice: reads.length - distinct(reads),
        sectors,
      },
    ];
  });
}

/** Of every drive, up to a time, in order of their start. */
export function loadsOf({ drives }: RunLog, end: number): Load[] {
  return drives.flatMap((log) => loadsOfDrive(log, end)).sort((a, b) => a.start - b.start);
}
