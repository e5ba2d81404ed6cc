// A chain is a list of sectors, each of which starts with the track and sector of the next. In the last, the track is 0
// and the second byte is the position of the last byte used.
import { concatBytes } from '../../bytes';
import type { Disk } from '../disk';
import { blockText, SECTOR_SIZE, type Block } from '../geometry';

export const LINK_SIZE = 2;
export const BLOCK_PAYLOAD = SECTOR_SIZE - LINK_SIZE;
/** The link of a last block that is full. */
export const LAST_BLOCK: readonly number[] = [0x00, 0xff];

/** Why a chain ends early: its last link goes back into it, to no sector, or past a truncated image's end. */
export interface ChainFault {
  readonly kind: 'loop' | 'illegal-link' | 'cut-off' | 'too-long';
  readonly target: Block;
}

export interface Chain {
  readonly blocks: readonly Block[];
  readonly fault?: ChainFault;
}

export function linkAt(bytes: Uint8Array, offset = 0): Block {
  return { track: bytes[offset], sector: bytes[offset + 1] };
}

export function linkBytes({ track, sector }: Block): number[] {
  return [track, sector];
}

/** As far as it goes. A start on track 0 is an empty chain. */
export function followChain(disk: Disk, start: Block, limit = Infinity): Chain {
  const { geometry, data } = disk;
  const blocks: Block[] = [];
  const seen = new Set<number>();
  for (let target = start; target.track !== 0;) {
    if (!geometry.has(target)) return { blocks, fault: { kind: 'illegal-link', target } };
    const index = geometry.index(target);
    if (seen.has(index)) return { blocks, fault: { kind: 'loop', target } };
    if (disk.isMissing(target)) return { blocks, fault: { kind: 'cut-off', target } };
    if (blocks.length === limit) return { blocks, fault: { kind: 'too-long', target } };
    seen.add(index);
    blocks.push(geometry.blocks[index]);
    target = linkAt(data, index * SECTOR_SIZE);
  }
  return { blocks };
}

/** The bytes of a file that one of its sectors holds. */
export function payloadOf(sector: Uint8Array): Uint8Array {
  return sector.subarray(LINK_SIZE, sector[0] === 0 ? sector[1] + 1 : SECTOR_SIZE);
}

export function chainBytes(disk: Disk, chain: Chain): Uint8Array {
  return concatBytes(chain.blocks.map((block) => payloadOf(disk.sector(block))));
}

/** How many sectors hold this many bytes. Even an empty file has one. */
export function blocksFor(length: number): number {
  return Math.max(1, Math.ceil(length / BLOCK_PAYLOAD));
}

/** As `17/3 links back to 17/0, making a loop`. */
export function faultText({ blocks }: Chain, { kind, target }: ChainFault): string {
  const last = blocks.at(-1);
  const link = `${last ? `${blockText(last)} links to` : 'it starts at'} ${blockText(target)}`;
  return {
    loop: `${link}, making a loop`,
    'illegal-link': `${link}, which does not exist`,
    'cut-off': `${link}, past the end of the image`,
    'too-long': `${link}, after more blocks than it can have`,
  }[kind];
}
