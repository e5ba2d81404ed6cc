// New contents in a file's own blocks. Only what it grows by is allocated, and only what it shrinks by is freed.
import { sameBytes } from '../../bytes';
import type { Disk } from '../disk';
import { BLOCK_PAYLOAD, blocksFor, chainBytes, LINK_SIZE, linkBytes, payloadOf } from '../dos/chain';
import { FIELD, fieldPlace, wordBytes, type DirectoryEntry } from '../dos/directory';
import { quotedName } from '../dos/names';
import { isArt } from '../dos/ownership';
import { countBlocks, type FilePart } from '../dos/parts';
import { parseCvt, type GeosFile } from '../files/geos';
import { isLineOfArt, type DiskFile } from '../files/read';
import { sideSectorCount, sideSectors } from '../files/relative';
import { sameBlock, type Block } from '../geometry';
import { someOf } from '../wording';
import { Allocator, type Placement } from './allocator';
import type { Draft } from './edit';
import { relativeData, requireRoom } from './write-file';

/** One of the file's chains: the blocks that it can keep, and what it is to hold. */
interface Rewrite {
  readonly kept: readonly Block[];
  readonly count: number;
  readonly data: Uint8Array;
}

/** Whether a file is laid out as the one that it replaces, so that it can take over its chains. */
export function fitsInPlaceOf(disk: Disk, entry: DirectoryEntry, file: DiskFile): boolean {
  if (isArt(disk, entry) || isLineOfArt(file) || entry.type === 'CBM' || file.type === 'CBM') return false;
  if (entry.geos !== Boolean(file.geos) || (entry.type === 'REL') !== (file.type === 'REL')) return false;
  if (file.type === 'REL') return file.recordLength === entry.bytes[FIELD.recordLength];
  const [main, info] = disk.parts(entry);
  if (!file.geos) return true;
  const isVlir = Array.isArray(parseCvt(file.data).contents);
  return info.blocks.length > 0 && isVlir === (main.role === 'index');
}

/** An entry that claims no blocks, or is a DEL, only points at what is there. */
const isForShow = ({ type, blocks }: DirectoryEntry): boolean => type === 'DEL' || blocks === 0;

class Rewriter {
  private readonly disk: Disk;
  private readonly allocator: Allocator;
  private readonly freed = new Set<Block>();
  /** The other entries that start where this one does, or that point into it for show. They change with it. */
  private readonly sharers = new Set<DirectoryEntry>();
  /** How many blocks the file has been given so far. */
  private total = 0;

  constructor(
    private readonly draft: Draft,
    private readonly entry: DirectoryEntry,
    placement?: Placement,
  ) {
    this.disk = draft.disk;
    this.allocator = new Allocator(draft, placement, (block) => (this.freed.has(block) ? [] : this.disk.owners(block)));
  }

  /** Whether a block holds something besides this part of this file. */
  private isForeign(block: Block, part: FilePart): boolean {
    return this.disk.owners(block).some((owner) => {
      if (owner.kind !== 'file') return true;
      if (owner.entry === this.entry) return owner.part !== part;
      const follows =
        sameBlock(owner.entry.start, this.entry.start) ||
        (!isForShow(this.entry) && (isForShow(owner.entry) || !owner.entry.closed));
      if (follows) this.sharers.add(owner.entry);
      return !follows;
    });
  }

  /** A part keeps its blocks. If a change reaches those of another file, it leaves them all and gets its own. */
  private plan(part: FilePart | undefined, data: Uint8Array | undefined): Rewrite {
    if (!part) return { kept: [], count: data ? blocksFor(data.length) : 0, data: data ?? new Uint8Array() };
    const old = chainBytes(this.disk, part);
    const sameSize = !part.fault && part.blocks.length > 0 && old.length === data?.length;
    const count = sameSize ? part.blocks.length : data ? blocksFor(data.length) : 0;
    const foreign = part.blocks.findIndex((block) => this.isForeign(block, part));
    const from = foreign * BLOCK_PAYLOAD;
    const staysShared = foreign < 0 || (sameSize && sameBytes(old.subarray(from), data.subarray(from)));
    const kept = part.blocks.slice(0, staysShared ? count : Math.min(count, foreign));
    this.freeRest(part, kept);
    return { kept, count, data: data ?? new Uint8Array() };
  }

  private freeRest(part: FilePart, kept: readonly Block[]): void {
    for (const block of part.blocks.filter((each) => !kept.includes(each) && !this.isForeign(each, part))) {
      this.draft.bam.setFree(block, true);
      this.freed.add(block);
    }
  }

  private requireRoom(rewrites: readonly Rewrite[], more = 0): void {
    const needed = rewrites.reduce((sum, { kept, count }) => sum + count - kept.length, more);
    if (needed > 0) requireRoom(this.draft, this.allocator, needed, `${quotedName(this.entry)} grows by`);
  }

  /** The bytes after the end of the last block stay as they are. */
  private write({ kept, count, data }: Rewrite, near?: Block): Block[] {
    const blocks = [...kept, ...this.allocator.chain(count - kept.length, kept.at(-1) ?? near)];
    blocks.forEach((block, i) => {
      const payload = data.subarray(i * BLOCK_PAYLOAD, (i + 1) * BLOCK_PAYLOAD);
      const sector = this.draft.sector(block);
      if (i >= kept.length) sector.fill(0);
      const endIsRight = i < kept.length && sector[0] === 0 && payloadOf(sector).length === payload.length;
      if (i + 1 < count) sector.set(linkBytes(blocks[i + 1]));
      else if (!endIsRight) sector.set([0, payload.length + 1]);
      sector.set(payload, LINK_SIZE);
    });
    this.total += count;
    return blocks;
  }

  private writeMain(rewrite: Rewrite): Block[] {
    const blocks = this.write(rewrite);
    this.draft.write(fieldPlace(this.entry, FIELD.start), linkBytes(blocks[0]));
    return blocks;
  }

  plain(data: Uint8Array): void {
    const rewrite = this.plan(this.disk.parts(this.entry)[0], data);
    this.requireRoom([rewrite]);
    this.writeMain(rewrite);
  }

  relative(file: DiskFile): void {
    const [main, side] = this.disk.parts(this.entry);
    const sameSize = file.data.length === chainBytes(this.disk, main).length;
    const rewrite = this.plan(main, sameSize ? file.data : relativeData(this.disk, file));
    if (rewrite.count === main.blocks.length && rewrite.kept.length === rewrite.count) {
      this.total += side.blocks.length;
      return void this.writeMain(rewrite);
    }
    const count = sideSectorCount(this.disk.geometry.model, rewrite.count);
    const places = side.blocks.filter((block) => !this.isForeign(block, side)).slice(0, count);
    this.freeRest(side, places);
    this.requireRoom([rewrite], count - places.length);
    const blocks = this.writeMain(rewrite);
    places.push(...this.allocator.chain(count - places.length, places.at(-1) ?? blocks[0]));
    sideSectors(places, blocks, file.recordLength ?? 0).forEach((sector, i) =>
      this.draft.sector(places[i]).set(sector),
    );
    this.draft.write(side.from, linkBytes(places[0]));
    this.total += count;
  }

  geos({ entry: fields, info, contents }: GeosFile): void {
    const [main, infoPart, ...records] = this.disk.parts(this.entry);
    this.draft.write(fieldPlace(this.entry, FIELD.geosType), fields.subarray(FIELD.geosType, FIELD.blocks));
    this.draft.write({ block: infoPart.blocks[0], offset: LINK_SIZE }, info);
    this.total++;
    if (!Array.isArray(contents)) return this.plain(contents);
    this.total++;
    const rewrites = contents.map((data, record) =>
      this.plan(
        records.find((part) => part.record === record),
        typeof data === 'number' ? undefined : data,
      ),
    );
    this.requireRoom(rewrites);
    rewrites.forEach((rewrite, record) => {
      const first = this.write(rewrite, main.blocks[0]).at(0);
      const link = first ? linkBytes(first) : [0, contents[record] as number];
      this.draft.write({ block: main.blocks[0], offset: LINK_SIZE + record * 2 }, link);
    });
  }

  /** A count that was false stays, since someone chose it. */
  finish(): void {
    const { disk, draft, entry } = this;
    const aliases = [...this.sharers].filter(({ start }) => sameBlock(start, entry.start));
    const wasBroken = !entry.closed || disk.parts(entry).some((part) => part.fault);
    for (const each of [entry, ...aliases])
      if (each.blocks === countBlocks(disk, each) || (each === entry && wasBroken))
        draft.write(fieldPlace(each, FIELD.blocks), wordBytes(this.total));
    if (this.sharers.size > 0)
      draft.warnings.push(`This also changes ${someOf([...this.sharers].map(quotedName))}, in the same blocks.`);
  }
}

/** Writes the contents, and the entry's links and count. The file must `fitsInPlaceOf` the entry. */
export function rewriteContents(draft: Draft, entry: DirectoryEntry, file: DiskFile, placement?: Placement): void {
  const rewriter = new Rewriter(draft, entry, placement);
  if (file.geos) rewriter.geos(parseCvt(file.data));
  else if (file.type === 'REL') rewriter.relative(file);
  else rewriter.plain(file.data);
  rewriter.finish();
}
