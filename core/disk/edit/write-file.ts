// Laying a file's contents onto free blocks.
import { HalftrackError } from '../../errors';
import type { Disk } from '../disk';
import { BLOCK_PAYLOAD, blocksFor, LINK_SIZE, linkBytes } from '../dos/chain';
import { ENTRY_SIZE, FIELD, quoted, wordBytes } from '../dos/directory';
import { quotedName } from '../dos/names';
import { parseCvt, type GeosFile } from '../files/geos';
import { isLineOfArt, type DiskFile } from '../files/read';
import {
  BLOCKS_PER_SIDE_SECTOR,
  MAX_RECORD_LENGTH,
  SIDE_SECTORS_PER_GROUP,
  sideSectorCount,
  sideSectors,
  wholeRecords,
} from '../files/relative';
import type { Block } from '../geometry';
import { counted } from '../wording';
import type { Allocator } from './allocator';
import type { Draft } from './edit';

/** How many blocks a file takes, and how to write them and fill in their part of a directory entry. */
interface Plan {
  readonly blocks: number;
  write(allocator: Allocator, entry: Uint8Array): void;
}

function writeChain(draft: Draft, allocator: Allocator, blocks: readonly Block[], data: Uint8Array): Block {
  blocks.forEach((block, i) => {
    const payload = data.subarray(i * BLOCK_PAYLOAD, (i + 1) * BLOCK_PAYLOAD);
    const sector = draft.sector(block);
    if (!allocator.isGiven(block)) sector.fill(0);
    sector.set(i + 1 < blocks.length ? linkBytes(blocks[i + 1]) : [0, payload.length + 1]);
    sector.set(payload, LINK_SIZE);
  });
  return blocks[0];
}

function plainPlan(draft: Draft, data: Uint8Array): Plan {
  const blocks = blocksFor(data.length);
  return {
    blocks,
    write: (allocator, entry) =>
      entry.set(linkBytes(writeChain(draft, allocator, allocator.chain(blocks), data)), FIELD.start),
  };
}

/** A REL file's data in whole records. One that the disk's drive cannot hold is refused. */
export function relativeData({ geometry: { model } }: Disk, { name, data: given, recordLength }: DiskFile): Uint8Array {
  if (!recordLength || !Number.isInteger(recordLength) || recordLength < 1 || recordLength > MAX_RECORD_LENGTH)
    throw new HalftrackError(`The REL file ${quoted(name)} needs a record length of 1 to ${MAX_RECORD_LENGTH}.`);
  const data = wholeRecords(given, recordLength);
  const [count, most] = [blocksFor(data.length), SIDE_SECTORS_PER_GROUP * BLOCKS_PER_SIDE_SECTOR];
  if (model !== '1581' && count > most)
    throw new HalftrackError(`${quoted(name)} has ${count} blocks; a ${model}'s REL file holds ${most}.`, 'refused');
  return data;
}

function relativePlan(draft: Draft, file: DiskFile): Plan {
  const { model } = draft.disk.geometry;
  const [data, recordLength] = [relativeData(draft.disk, file), file.recordLength ?? 0];
  const count = blocksFor(data.length);
  const sideCount = sideSectorCount(model, count);
  const write = (allocator: Allocator, entry: Uint8Array): void => {
    const blocks = [allocator.first()];
    const sides = allocator.chain(sideSectorCount(model, 1), blocks[0]);
    // The drive takes each further side sector once it has two blocks to list there.
    while (blocks.length < count) {
      blocks.push(allocator.next(blocks[blocks.length - 1]));
      if (sides.length < sideSectorCount(model, blocks.length - 1)) sides.push(allocator.next(sides[sides.length - 1]));
    }
    sides.push(...allocator.chain(sideCount - sides.length, sides.at(-1)));
    entry.set(linkBytes(writeChain(draft, allocator, blocks, data)), FIELD.start);
    entry.set([...linkBytes(sides[0]), recordLength], FIELD.sideSector);
    sideSectors(sides, blocks, recordLength).forEach((sector, i) => {
      const used = sector[0] === 0 && allocator.isGiven(sides[i]) ? sector[1] + 1 : sector.length;
      draft.sector(sides[i]).set(sector.subarray(0, used));
    });
  };
  return { blocks: count + sideCount, write };
}

function geosPlan(draft: Draft, { entry: fields, info, contents }: GeosFile): Plan {
  const chains = Array.isArray(contents) ? contents.filter((record) => typeof record !== 'number') : [contents];
  const write = (allocator: Allocator, entry: Uint8Array): void => {
    let previous: Block | undefined;
    const put = (data: Uint8Array): number[] => {
      const blocks = allocator.chain(blocksFor(data.length), previous);
      previous = blocks.at(-1);
      return linkBytes(writeChain(draft, allocator, blocks, data));
    };
    entry.set(fields.subarray(FIELD.geosStructure, FIELD.blocks), FIELD.geosStructure);
    entry.set(put(info), FIELD.geosInfo);
    if (!Array.isArray(contents)) return entry.set(put(contents), FIELD.start);
    const index = contents.flatMap((record) => (typeof record === 'number' ? [0, record] : put(record)));
    entry.set(put(Uint8Array.from(index)), FIELD.start);
  };
  return { blocks: chains.reduce((sum, data) => sum + blocksFor(data.length), Array.isArray(contents) ? 2 : 1), write };
}

function planFor(draft: Draft, file: DiskFile): Plan {
  if (file.type === 'CBM') throw new HalftrackError(`${quotedName(file)} is a 1581 partition, not a file.`, 'refused');
  if (isLineOfArt(file)) return { blocks: 0, write: () => undefined };
  if (file.geos) return geosPlan(draft, parseCvt(file.data));
  return file.type === 'REL' ? relativePlan(draft, file) : plainPlan(draft, file.data);
}

/** Refuses what does not fit. `subject` starts the sentence, as in `"game" needs`. */
export function requireRoom(draft: Draft, allocator: Allocator, blocks: number, subject: string): void {
  const available = allocator.available();
  if (blocks <= available) return;
  const unusable = draft.bam.blocksFree - available;
  const aside = unusable > 0 ? ` (the BAM offers ${unusable} more, but they are in use or unreadable)` : '';
  const sizes = `${subject} ${counted(blocks, 'block')}, with ${available} free`;
  throw new HalftrackError(`The disk is full: ${sizes}${aside}.`, 'refused');
}

/** Gives the bytes of a directory entry for what was written, still without a type or a name. */
export function writeContents(draft: Draft, allocator: Allocator, file: DiskFile): Uint8Array {
  const { blocks, write } = planFor(draft, file);
  if (blocks > 0) requireRoom(draft, allocator, blocks, `${quotedName(file)} needs`);
  const entry = new Uint8Array(ENTRY_SIZE);
  write(allocator, entry);
  entry.set(wordBytes(blocks), FIELD.blocks);
  return entry;
}
