// How near each read of the bus came to the other side's edges, and which edges came too late.
import type { Edge, Origin, Sample } from './types';

/** One instruction that reads again within this long is a loop that waits. */
const POLL_GAP = 32;
/** Reads in a timed transfer are this close at most, and there are at least this many of them. */
const BURST = { gap: 24, reads: 3 };
/** An edge that is further from a read than this has nothing to do with it. */
const NEAR = 100;

type Write = Origin & { time: number };

/** The index of the first item after a time. */
function after(items: readonly { time: number }[], time: number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (items[middle].time <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Makes one sample of each loop that waits. */
function foldPolls(samples: readonly Sample[]): Sample[] {
  const folded: Sample[] = [];
  const open = new Map<number, Sample>();
  for (const sample of samples) {
    const loop = open.get(sample.address);
    if (loop && sample.time - (loop.until ?? loop.time) <= POLL_GAP) loop.until = sample.time;
    else {
      open.set(sample.address, sample);
      folded.push(sample);
    }
  }
  return folded;
}

/** Runs of single reads that follow each other closely. */
function bursts(samples: readonly Sample[]): Sample[][] {
  const runs: Sample[][] = [[]];
  for (const sample of samples) {
    const last = runs[runs.length - 1].at(-1);
    if (sample.until !== undefined || (last && sample.time - last.time > BURST.gap)) runs.push([]);
    if (sample.until === undefined) runs[runs.length - 1].push(sample);
  }
  return runs.filter((run) => run.length >= BURST.reads);
}

/** For each instruction that reads, the one whose writes it takes most often. */
function feedersOf(runs: readonly Sample[][], writes: readonly Write[]): Map<number, number> {
  const counts = new Map<number, Map<number, number>>();
  for (const run of runs)
    run.forEach(({ time, address }, index) => {
      const seen = after(writes, time);
      if (index === 0 || seen === after(writes, run[index - 1].time)) return;
      const [taken, writer] = [counts.get(address) ?? new Map<number, number>(), writes[seen - 1].address];
      counts.set(address, taken.set(writer, (taken.get(writer) ?? 0) + 1));
    });
  return new Map([...counts].map(([address, taken]) => [address, [...taken].sort(([, a], [, b]) => b - a)[0][0]]));
}

/**
 * In a timed transfer each read is meant for one write. A write that falls behind shares the time between two reads
 * with the next one, or leaves the time before its own read empty.
 */
function lateWrites(run: readonly Sample[], writes: readonly Write[]): [Sample, Write][] {
  const seen = run.map(({ time }) => after(writes, time));
  const around = writes.slice(
    after(writes, run[0].time - BURST.gap),
    after(writes, run[run.length - 1].time + BURST.gap),
  );
  if (new Set(around.map(({ address }) => address)).size < run.length) return [];
  return run.flatMap((sample, index): [Sample, Write][] => {
    const next = writes.at(seen[index]);
    const before = writes[seen[index] - 1] as Write | undefined;
    const starved = index > 0 ? seen[index] === seen[index - 1] : seen[1] - seen[0] > 1;
    const nearer = next !== undefined && next.time - sample.time < sample.time - (before?.time ?? -Infinity);
    return starved && nearer ? [[sample, next]] : [];
  });
}

/** The least time between a read of a timed transfer and an edge of the other side's. It is negative for a late edge. */
export function tightestMargin(samples: readonly Sample[]): number | undefined {
  const timed = [...new Set(samples.map(({ side }) => side))].flatMap((side) => {
    const own = samples.filter((each) => each.side === side);
    // A loop that waits may be over at its first read. Had the edge come later, it would only have gone round again.
    const waits = new Set(own.flatMap(({ address, until }) => (until === undefined ? [] : [address])));
    return bursts(own)
      .flat()
      .filter(({ address, missed }) => missed || !waits.has(address));
  });
  const least = Math.min(
    ...timed.map(({ setup = Infinity, hold = Infinity, missed }) => (missed ? -hold : Math.min(setup, hold))),
  );
  return Number.isFinite(least) ? least : undefined;
}

/** Returns the samples with their margins, and marks the edges that are late. All lists are in order of time. */
export function judgeSamples(all: readonly Sample[], edges: readonly Edge[], writes: readonly Write[]): Sample[] {
  const judged = [...new Set(all.map(({ side }) => side))].flatMap((side) => {
    const samples = foldPolls(all.filter((sample) => sample.side === side));
    const other = side === 'c64' ? 'drive' : 'computer';
    const theirs = edges.filter((edge, index) => index > 0 && edge[other] !== edges[index - 1][other]);
    for (const sample of samples) {
      const time = sample.until ?? sample.time;
      const next = after(theirs, time);
      const [setup, hold] = [time - (theirs[next - 1]?.time ?? -Infinity), (theirs[next]?.time ?? Infinity) - time];
      Object.assign(sample, setup < NEAR && { setup }, hold < NEAR && { hold });
    }
    const theirWrites = writes.filter((write) => (write.side === 'c64') !== (side === 'c64'));
    const runs = bursts(samples);
    const feeders = feedersOf(runs, theirWrites);
    for (const [sample, write] of runs.flatMap((run) => lateWrites(run, theirWrites))) {
      // A loop that reads once more than it needs to, at a block's end, is not waiting for the write that follows.
      if ((feeders.get(sample.address) ?? write.address) !== write.address) continue;
      // A write that changes no line does no harm, however late.
      const edge = theirs[after(theirs, write.time) - 1] as Edge | undefined;
      if (edge?.time !== write.time) continue;
      edge.late = write.time - sample.time;
      sample.missed = true;
    }
    return samples;
  });
  return judged.sort((a, b) => a.time - b.time);
}
