// Finds the interleave and the place for each file of a manifest at which the disk's own loader is quickest.
//
// Nothing is modelled: each candidate is mastered and run. One that does not load the same files and end in the same way
// is passed over, so a loader that knows its files' places keeps them.
import type { Disk } from '../../disk/disk';
import { blockText, type Block } from '../../disk/geometry';
import type { Manifest, ManifestFile } from '../../disk/master/manifest';
import { masterDisk, type Sources } from '../../disk/master/master';
import { HalftrackError } from '../../errors';
import { setupFor, type MachineOptions } from '../debug/setup';
import { runTrial, type Script, type Trial } from './trial';

export type Layout = Pick<ManifestFile, 'interleave' | 'track' | 'sector'>;

export interface TunedFile {
  /** Its place in the manifest's `files`. */
  readonly index: number;
  readonly source: string;
  /** With the microseconds from the end of the file before it to its own. */
  readonly before: Layout & { readonly time: number };
  readonly after: Layout & { readonly time: number };
}

export interface Tuning {
  /** The microseconds from the start of the first load to the last sector of the last file. */
  readonly before: number;
  readonly after: number;
  readonly files: readonly TunedFile[];
  readonly manifest: Manifest;
}

export interface TuneOptions extends Omit<MachineOptions, 'image'> {
  /** How long a run may take. The default is five minutes. */
  readonly cycles?: number;
  readonly script?: Script;
}

/** Runs these disks, in any order or all at once. */
export type TrialBatch = {
  readonly images: readonly Uint8Array[];
  readonly cycles: number;
  readonly goal?: Trial['readings'][];
};

const DEFAULT_CYCLES = 300_000_000;
const INTERLEAVES = Array.from({ length: 20 }, (_, at) => at + 1);
/** For so many of the slowest files, every interleave is tried again with the others as they are. */
const REFINED = 2;
/** A candidate must be quicker by this much to be worth a change. */
const WORTH = 5000;

interface Measured {
  readonly manifest: Manifest;
  readonly trial: Trial;
  /** By index, for each file that was read whole: when its first and its last sector were. */
  readonly files: ReadonlyMap<number, { readonly first: number; readonly last: number; readonly start: Block }>;
  readonly time: number;
}

type Search<Result> = Generator<TrialBatch, Result, Trial[]>;

const isFile = (item: NonNullable<Manifest['files']>[number]): item is ManifestFile => 'source' in item;

function relaid(manifest: Manifest, layoutOf: (index: number) => Layout | undefined): Manifest {
  return {
    ...manifest,
    files: manifest.files?.map((item, index) => (isFile(item) ? { ...item, ...layoutOf(index) } : item)),
  };
}

class Tuner {
  private cycles: number;
  private original?: Measured;

  constructor(
    private readonly sources: Sources,
    cycles: number,
  ) {
    this.cycles = cycles;
  }

  *search(manifest: Manifest): Search<Tuning> {
    const disk = masterDisk(manifest, this.sources);
    const [trial] = yield { images: [disk.bytes], cycles: this.cycles };
    if (trial.ending === 'fault' || trial.ending === 'needs a ROM' || trial.exitCode)
      throw new HalftrackError(
        `The disk does not run as it is. ${trial.text ?? `Its exit code is ${trial.exitCode}.`}`,
        'refused',
      );
    const original = (this.original = this.measured(manifest, disk, trial));
    if (original.files.size === 0)
      throw new HalftrackError("The run read none of the manifest's files whole.", 'refused');
    this.cycles = Math.max(...[...original.files.values()].map(({ last }) => last)) * 2 + 10_000_000;
    let best = yield* this.interleave(original);
    const unplaced = relaid(best.manifest, (index) =>
      original.files.has(index) ? { track: undefined, sector: undefined } : undefined,
    );
    best = yield* this.bestOf(best, [unplaced, ...this.inLoadOrder(best)]);
    const slowest = [...best.files].sort(([, a], [, b]) => b.last - b.first - (a.last - a.first)).slice(0, REFINED);
    for (const [wanted] of slowest) {
      const { manifest: current } = best;
      best = yield* this.bestOf(
        best,
        INTERLEAVES.map((interleave) => relaid(current, (index) => (index === wanted ? { interleave } : undefined))),
      );
    }
    best = yield* this.bestOf(
      best,
      [3, 6, 9, 12, 15].map((lead) => this.startedEarlier(best, lead)),
    );
    return { before: original.time, after: best.time, manifest: best.manifest, files: this.changes(original, best) };
  }

  /** Every file at once gets each interleave, and then each gets the one at which it was quickest. */
  private *interleave(current: Measured): Search<Measured> {
    const all = yield* this.run(
      INTERLEAVES.map((interleave) =>
        relaid(current.manifest, (index) => (current.files.has(index) ? { interleave } : undefined)),
      ),
    );
    const span = (each: Measured, index: number): number =>
      (each.files.get(index)?.last ?? Infinity) - (each.files.get(index)?.first ?? 0);
    const quickest = relaid(current.manifest, (index) => {
      const winner = all.reduce((best, each) => (span(each, index) < span(best, index) - WORTH ? each : best), current);
      return current.files.has(index)
        ? { interleave: (winner.manifest.files?.[index] as ManifestFile).interleave }
        : undefined;
    });
    return yield* this.bestOf(this.quickest(current, all), [quickest]);
  }

  /** One file after the other from the directory outwards, or from the outermost track inwards. */
  private inLoadOrder({ manifest, files }: Measured): Manifest[] {
    const disk = masterDisk(manifest, this.sources);
    const order = [...files].sort(([, a], [, b]) => a.first - b.first);
    return [17, 1].map((first) => {
      const tracks = new Map<number, number>();
      let [track, used] = [first, 0];
      for (const [index, { start }] of order) {
        tracks.set(index, track);
        for (
          used += disk.chain(start).blocks.length;
          used >= disk.geometry.sectorsOn(track) && track < disk.geometry.tracks;
        ) {
          used -= disk.geometry.sectorsOn(track);
          track =
            track === 1 && first === 17
              ? 19
              : track === 17 && first === 1
                ? 19
                : track + (first === 17 && track < 18 ? -1 : 1);
        }
      }
      return relaid(manifest, (index) =>
        tracks.has(index) ? { track: tracks.get(index), sector: undefined } : undefined,
      );
    });
  }

  private startedEarlier({ manifest, files }: Measured, lead: number): Manifest {
    const { geometry } = masterDisk(manifest, this.sources);
    const [boot] = [...files].sort(([, a], [, b]) => a.first - b.first)[0];
    return relaid(manifest, (index) => {
      const start = index === boot ? undefined : files.get(index)?.start;
      return (
        start && {
          track: start.track,
          sector: (start.sector + geometry.sectorsOn(start.track) - lead) % geometry.sectorsOn(start.track),
        }
      );
    });
  }

  private *bestOf(current: Measured, manifests: readonly Manifest[]): Search<Measured> {
    return this.quickest(current, yield* this.run(manifests));
  }

  private quickest(current: Measured, all: readonly Measured[]): Measured {
    const best = all.reduce((one, other) => (other.time < one.time ? other : one), current);
    return best.time < current.time - WORTH ? best : current;
  }

  /** Those that can be mastered, and that do what the original does. */
  private *run(manifests: readonly Manifest[]): Search<Measured[]> {
    const mastered = manifests.flatMap((manifest) => {
      try {
        return [{ manifest, disk: masterDisk(manifest, this.sources) }];
      } catch (error) {
        if (error instanceof HalftrackError) return [];
        throw error;
      }
    });
    const { trial: wanted, files } = this.original as Measured;
    const blocksOf = ({ manifest, disk }: (typeof mastered)[number]): Trial['readings'] =>
      [...this.chains(manifest, disk)].flatMap(([index, blocks]) =>
        files.has(index)
          ? blocks.map((block) => ({ block: blockText(block), time: 0, arrived: false, stayed: false }))
          : [],
      );
    const trials = yield {
      images: mastered.map(({ disk }) => disk.bytes),
      cycles: this.cycles,
      goal: wanted.ending === 'time' ? mastered.map(blocksOf) : undefined,
    };
    return mastered
      .map(({ manifest, disk }, at) => this.measured(manifest, disk, trials[at]))
      .filter(
        (each) =>
          each.trial.ending === wanted.ending &&
          each.trial.exitCode === wanted.exitCode &&
          [...files.keys()].every((index) => each.files.has(index)),
      );
  }

  /** The blocks of each of the manifest's files. Art, and an archive's further files, have entries too. */
  private chains({ files = [] }: Manifest, disk: Disk): Map<number, readonly Block[]> {
    let slot = 0;
    return new Map(
      files.flatMap((item, index): [number, readonly Block[]][] => {
        const entry = disk.entries.at(slot);
        slot += isFile(item) ? this.sources.files(item.source).length : item.art.length;
        return isFile(item) && entry ? [[index, disk.chain(entry.start).blocks]] : [];
      }),
    );
  }

  private measured(manifest: Manifest, disk: Disk, trial: Trial): Measured {
    const times = new Map(trial.readings.map(({ block, time }) => [block, time]));
    const files = new Map(
      [...this.chains(manifest, disk)].flatMap(([index, blocks]) => {
        const read = blocks.flatMap((block) => times.get(blockText(block)) ?? []);
        const counts = read.length === blocks.length && read.length > 0 && this.original?.files.has(index) !== false;
        return counts
          ? [[index, { first: Math.min(...read), last: Math.max(...read), start: blocks[0] }] as const]
          : [];
      }),
    );
    return {
      manifest,
      trial,
      files,
      time: Math.max(...[...files.values()].map(({ last }) => last)) - (trial.loads.at(0)?.start ?? 0),
    };
  }

  private changes(before: Measured, after: Measured): TunedFile[] {
    const layoutOf = ({ manifest, files, trial }: Measured, index: number): TunedFile['before'] => {
      const { interleave = manifest.interleave, track, sector } = manifest.files?.[index] as ManifestFile;
      const { last = 0 } = files.get(index) ?? {};
      const earlier = [...files.values()].map((each) => each.last).filter((time) => time < last);
      return { interleave, track, sector, time: last - Math.max(trial.loads.at(0)?.start ?? 0, ...earlier) };
    };
    return [...before.files.keys()].map((index) => ({
      index,
      source: (before.manifest.files?.[index] as ManifestFile).source,
      before: layoutOf(before, index),
      after: layoutOf(after, index),
    }));
  }
}

/** The search, for a caller that runs each batch as it likes. */
export function tuneSearch(manifest: Manifest, sources: Sources, cycles = DEFAULT_CYCLES): Search<Tuning> {
  const files = new Map<string, ReturnType<Sources['files']>>();
  const once: Sources = {
    ...sources,
    files: (source) => files.get(source) ?? files.set(source, sources.files(source)).get(source) ?? [],
  };
  return new Tuner(once, cycles).search(manifest);
}

export function tune(manifest: Manifest, sources: Sources, { cycles, script, ...machine }: TuneOptions = {}): Tuning {
  const search = tuneSearch(manifest, sources, cycles);
  let step = search.next([]);
  while (!step.done) {
    const { images, goal, ...batch } = step.value;
    step = search.next(
      images.map((image, at) =>
        runTrial(setupFor({ ...machine, image }), { ...batch, goal: goal?.[at], script, timesOnly: true }),
      ),
    );
  }
  return step.value;
}
