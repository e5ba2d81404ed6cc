// The chains that make up a file, for every kind of file.
import type { Disk } from '../disk';
import type { Block } from '../geometry';
import { LINK_SIZE, linkAt, type Chain } from './chain';
import { FIELD, fieldPlace, type DirectoryEntry } from './directory';
import type { Place } from './layout';

/** `side`: a REL file's side sectors. `info`, `index` and `record`: a GEOS file's info block and VLIR parts. */
export type PartRole = 'data' | 'side' | 'info' | 'index' | 'record' | 'partition';

export interface FilePart extends Chain {
  readonly role: PartRole;
  /** The link that starts it. */
  readonly from: Place;
  /** A VLIR record's number. */
  readonly record?: number;
}

export const VLIR_RECORDS = 127;

/** One sector, whatever its link says. */
function single(disk: Disk, block: Block): Chain {
  const chain = disk.chain(block);
  return chain.blocks.length > 0 ? { blocks: [chain.blocks[0]] } : chain;
}

function vlirRecords(disk: Disk, index: Block): FilePart[] {
  const parts: FilePart[] = [];
  const table = disk.sector(index);
  let total = 0;
  for (let record = 0; record < VLIR_RECORDS; record++) {
    const from = { block: index, offset: LINK_SIZE + record * 2 };
    const target = linkAt(table, from.offset);
    if (target.track === 0) continue;
    const chain = disk.chain(target);
    total += chain.blocks.length;
    if (total > disk.geometry.sectorCount)
      return [...parts, { role: 'record', from, record, blocks: [], fault: { kind: 'too-long', target } }];
    parts.push({ role: 'record', from, record, ...chain });
  }
  return parts;
}

/** A 1581 partition is a run of sectors without links. */
function partition({ geometry }: Disk, { start, blocks }: DirectoryEntry): Chain {
  if (!geometry.has(start)) return { blocks: [], fault: { kind: 'illegal-link', target: start } };
  return { blocks: geometry.blocks.slice(geometry.index(start), geometry.index(start) + blocks) };
}

/** The first part is the one that the entry's start leads to. */
export function findParts(disk: Disk, entry: DirectoryEntry): FilePart[] {
  const from = fieldPlace(entry, FIELD.start);
  if (entry.type === 'CBM') return [{ role: 'partition', from, ...partition(disk, entry) }];
  const data: FilePart = { role: 'data', from, ...disk.chain(entry.start) };
  const second = linkAt(entry.bytes, FIELD.sideSector);
  const secondFrom = fieldPlace(entry, FIELD.sideSector);
  if (entry.type === 'REL') return [data, { role: 'side', from: secondFrom, ...disk.chain(second) }];
  if (!entry.geos) return [data];
  const info: FilePart = { role: 'info', from: secondFrom, ...single(disk, second) };
  if (entry.bytes[FIELD.geosStructure] === 0 || data.blocks.length === 0) return [data, info];
  return [{ role: 'index', from, ...single(disk, entry.start) }, info, ...vlirRecords(disk, entry.start)];
}

export function blocksOf(disk: Disk, entry: DirectoryEntry): Block[] {
  return disk.parts(entry).flatMap((part) => part.blocks);
}

/** How many blocks a file really has. */
export function countBlocks(disk: Disk, entry: DirectoryEntry): number {
  return disk.parts(entry).reduce((sum, part) => sum + part.blocks.length, 0);
}
