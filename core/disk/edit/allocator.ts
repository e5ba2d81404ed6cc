// The 1541's choice of blocks: a file starts as near the directory as it can and grows away from it.
// Unlike the DOS, it leaves free blocks that hold unlisted data until there are no others.
import { HalftrackError } from '../../errors';
import { findLosses, LOSS } from '../dos/leftovers';
import { ownerText, type Owner } from '../dos/ownership';
import { blockText, type Block } from '../geometry';
import { isError } from '../image/error-bytes';
import { blocksText, counted } from '../wording';
import type { Draft } from './edit';

export interface Placement {
  /** The step from one sector to the next. Default: the drive's own, 10 on a 1541. */
  readonly interleave?: number;
  /** Where the first block goes. Without a sector, the track's first free one. */
  readonly start?: { readonly track: number; readonly sector?: number };
  /** Take the BAM at its word, as the drive does, even where a block marked free holds a listed file's data. */
  readonly trustBam?: boolean;
  /** Blocks to take before any other, in this order and whatever the BAM says. What the file does not cover there stays. */
  readonly blocks?: readonly Block[];
  /** Free blocks to leave alone. */
  readonly avoid?: ReadonlySet<Block>;
}

function run(from: number, to: number): number[] {
  return Array.from({ length: Math.abs(to - from) + 1 }, (_, i) => (to > from ? from + i : from - i));
}

/** Runs of tracks that lead away from a directory track, in the order that a growing file takes them. */
const BANDS = {
  1541: [run(17, 1), run(19, 35), run(36, 40)],
  1571: [run(17, 1), run(19, 35), run(52, 36), run(54, 70)],
  1581: [run(39, 1), run(41, 80)],
};

export class Allocator {
  private readonly bands: number[][];
  private readonly interleave: number;
  /** Blocks that the BAM calls free but that were passed over, or overwritten, by who uses them. */
  private readonly contested = new Map<string, Set<number>>();
  /** Free blocks with unlisted data that were taken. */
  private readonly overwritten: Block[] = [];
  /** Every block that has been handed out, in order. */
  readonly taken: Block[] = [];
  private readonly given: Block[];
  private losses?: Uint8Array;
  /** The greatest `LOSS` that the search under way accepts. */
  private tolerated: number = LOSS.data;

  /** `ownersOf` says who still uses a block, where the draft has already given some up. */
  constructor(
    private readonly draft: Draft,
    private readonly placement: Placement = {},
    private readonly ownersOf = (block: Block): readonly Owner[] => draft.disk.owners(block),
  ) {
    this.given = [...(placement.blocks ?? [])];
    this.bands = BANDS[draft.disk.geometry.model];
    this.interleave = placement.interleave ?? draft.disk.layout.interleave;
    if (!Number.isInteger(this.interleave) || this.interleave < 1 || this.interleave > 39)
      throw new HalftrackError(`The interleave must be 1 to 39, not ${this.interleave}.`);
    draft.reports.push(() => this.report());
  }

  private lossAt(block: Block): number {
    const { disk } = this.draft;
    return (this.losses ??= findLosses(disk))[disk.geometry.index(block)];
  }

  /** Searches among the blocks that hold nothing, and only then among those that hold more. */
  private sparingly(search: () => Block | undefined): Block | undefined {
    for (this.tolerated of [LOSS.nothing, LOSS.chain, LOSS.data]) {
      const block = search();
      if (block) return block;
    }
    return undefined;
  }

  private isUsable(block: Block, note: boolean): boolean {
    const { disk, bam } = this.draft;
    if (!bam.isFree(block) || isError(disk.errorByte(block)) || disk.isMissing(block)) return false;
    const known = disk.geometry.blocks[disk.geometry.index(block)];
    if (this.placement.avoid?.has(known) || this.given.includes(known)) return false;
    const owners = this.ownersOf(known);
    if (owners.length === 0) return true;
    const name = ownerText(owners[0]);
    if (note) this.contested.set(name, (this.contested.get(name) ?? new Set<number>()).add(disk.geometry.index(block)));
    return this.placement.trustBam === true && owners[0].kind === 'file';
  }

  /** How many blocks files can still take. */
  available(): number {
    const { disk, bam } = this.draft;
    const listed = this.bands.flat().reduce((sum, track) => {
      let usable = 0;
      for (let sector = 0; sector < disk.geometry.sectorsOn(track); sector++)
        if (this.isUsable({ track, sector }, false)) usable++;
      return sum + Math.min(usable, bam.statedFree(track));
    }, 0);
    // Blocks that were asked for are not among those, since they are avoided.
    return listed + this.given.length;
  }

  /** Takes the first usable sector of a track from `sector` on, going round. */
  private takeFrom(track: number, sector: number): Block | undefined {
    const { disk, bam } = this.draft;
    const count = bam.statedFree(track) > 0 ? disk.geometry.sectorsOn(track) : 0;
    for (let i = 0; i < count; i++) {
      const block = { track, sector: (sector + i) % count };
      if (!this.isUsable(block, true) || this.lossAt(block) > this.tolerated) continue;
      if (this.lossAt(block) > LOSS.nothing) this.overwritten.push(block);
      bam.setFree(block, false);
      return block;
    }
    return undefined;
  }

  /** A step that passes the track's last sector falls one short, unless it lands on sector 0. */
  private step(track: number, sector: number, interleave: number): Block | undefined {
    const past = sector + interleave - this.draft.disk.geometry.sectorsOn(track);
    return this.takeFrom(track, past < 0 ? sector + interleave : Math.max(0, past - 1));
  }

  /** Whether a block was asked for by `placement.blocks`. */
  isGiven(block: Block): boolean {
    return this.placement.blocks?.includes(block) ?? false;
  }

  private take(choose: () => Block): Block {
    const block = this.given.shift() ?? choose();
    this.draft.bam.setFree(block, false);
    this.taken.push(block);
    return block;
  }

  first(): Block {
    return this.take(() => this.nearDirectory());
  }

  next(previous: Block): Block {
    return this.take(() => this.after(previous));
  }

  private nearDirectory(): Block {
    if (this.placement.start) return this.chosenStart(this.placement.start);
    const [below, above, ...rest] = this.bands;
    const tracks = [...above.flatMap((track, i) => [...below.slice(i, i + 1), track]), ...rest.flat()];
    return this.onFirstOf(tracks, (track) => this.takeFrom(track, 0));
  }

  private onFirstOf(tracks: readonly number[], take: (track: number, index: number) => Block | undefined): Block {
    const found = this.sparingly(() => {
      for (const [index, track] of tracks.entries()) {
        const block = take(track, index);
        if (block) return block;
      }
      return undefined;
    });
    if (!found) throw new HalftrackError('The disk is full.', 'refused');
    return found;
  }

  private chosenStart({ track, sector }: NonNullable<Placement['start']>): Block {
    const wanted = { track, sector: sector ?? 0 };
    this.draft.disk.geometry.index(wanted);
    // A sector that is asked for by number is taken whatever it holds.
    this.tolerated = LOSS.data;
    const block =
      sector === undefined
        ? this.sparingly(() => this.takeFrom(track, 0))
        : this.isUsable(wanted, true) && this.takeFrom(track, sector);
    if (block) return block;
    const cause =
      sector === undefined ? `Track ${track} has no free sector` : `Sector ${blockText(wanted)} is not free`;
    throw new HalftrackError(`${cause}, so a file cannot start there.`, 'refused');
  }

  /** The rest of the band, then each other band from its start and from sector 0, then this band's start. */
  private after(previous: Block): Block {
    const own = this.bands.findIndex((band) => band.includes(previous.track));
    const onward = own < 0 ? [] : this.bands[own].slice(this.bands[own].indexOf(previous.track));
    // Both halves of the first side fill up before the second side or the extra tracks are used.
    const order = own === 0 ? [1, 0, 2, 3] : own === 2 ? [3, 2, 0, 1] : own === 3 ? [2, 3, 0, 1] : [0, 1, 2, 3];
    const others = order.flatMap((band) => this.bands.at(band) ?? []);
    return this.onFirstOf([...onward, ...others], (track, i) =>
      this.step(track, i < onward.length ? previous.sector : 0, this.interleave),
    );
  }

  /** `count` blocks for a chain: a file's first, or one that follows `previous`. */
  chain(count: number, previous?: Block): Block[] {
    return Array.from({ length: count }, () => (previous = previous ? this.next(previous) : this.first()));
  }

  nextDirectorySector(previous: Block): Block | undefined {
    const { directory, directoryInterleave } = this.draft.disk.layout;
    return this.sparingly(() => this.step(directory.track, previous.sector, directoryInterleave));
  }

  /** What was done about blocks that the BAM calls free but that hold something. */
  private report(): string[] {
    const warnings = [...this.contested].map(([name, { size }]) => {
      const blocks = `${counted(size, 'block')} of ${name} that the BAM marks as free`;
      return this.placement.trustBam
        ? `This overwrites ${blocks}.`
        : `Kept clear of ${blocks}; a drive would overwrite there.`;
    });
    if (this.overwritten.length === 0) return warnings;
    return [
      ...warnings,
      `This overwrites unlisted data in ${blocksText(this.overwritten)} that the BAM marks as free.`,
    ];
  }
}
