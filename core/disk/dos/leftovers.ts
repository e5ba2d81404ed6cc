// What lies in the blocks that no listed file uses.
import type { Disk } from '../disk';
import type { Block } from '../geometry';
import { LINK_SIZE } from './chain';
import { isBlank } from './ownership';

/**
 * How much is lost if a block is written over. `nothing`: it is blank, or a scratched file left it. `chain`: it is
 * linked as a file's block is, but no entry accounts for it. `data`: anything else, such as a trackloader's sector.
 */
export const LOSS = { nothing: 0, chain: 1, data: 2 } as const;

const isUnowned = (disk: Disk, block: Block): boolean => disk.owners(block).length === 0;

/** The blocks of a chain up to its end, or to where a later file has overwritten it. None if it breaks before that. */
function remainsOf(disk: Disk, start: Block, mayBeUnfinished: boolean): readonly Block[] {
  const { blocks, fault } = disk.chain(start);
  const end = blocks.findIndex((block) => !isUnowned(disk, block) || isBlank(disk, block));
  if (end >= 0) return mayBeUnfinished || !isUnowned(disk, blocks[end]) ? blocks.slice(0, end) : [];
  const last = blocks.at(-1);
  return !fault && last && disk.sector(last)[1] > 0 ? blocks : [];
}

/** Raw data often starts with a zero too, so one block alone counts as a file's end only if nothing follows that end. */
function isLoneEnd(sector: Uint8Array): boolean {
  const unused = sector[1] === 0xff ? LINK_SIZE : sector[1] + 1;
  return sector.subarray(unused).every((byte) => byte === 0);
}

/**
 * The `LOSS` of each free block, by index. The DOS reuses a scratched file's slot before all of its blocks, so chains
 * with no entry are usual. They count for something only on a disk that has other unlisted data in its free blocks.
 */
export function findLosses(disk: Disk): Uint8Array {
  const { geometry, bam } = disk;
  const losses = new Uint8Array(geometry.sectorCount);
  const filled = geometry.blocks.filter(
    (block) => bam.isFree(block) && !isBlank(disk, block) && isUnowned(disk, block),
  );
  if (filled.length === 0) return losses;
  const lower = (blocks: readonly Block[], loss: number): void =>
    blocks.forEach((block) => (losses[geometry.index(block)] = Math.min(losses[geometry.index(block)], loss)));
  for (const block of filled) losses[geometry.index(block)] = LOSS.data;
  for (const entry of disk.slots.filter(({ listed, start }) => !listed && geometry.has(start)))
    for (const { blocks } of disk.parts(entry))
      if (blocks.length > 0) lower(remainsOf(disk, blocks[0], true), LOSS.nothing);
  for (const block of filled) {
    if (losses[geometry.index(block)] !== LOSS.data) continue;
    const sector = disk.sector(block);
    if (sector[0] !== 0 || isLoneEnd(sector)) lower(remainsOf(disk, block, false), LOSS.chain);
  }
  return losses.includes(LOSS.data) ? losses : losses.fill(LOSS.nothing);
}
