// Who uses each sector, found by following the directory and ignoring the BAM.
import type { Disk } from '../disk';
import { sameBlock, type Block } from '../geometry';
import { linkAt } from './chain';
import { readEntries, type DirectoryEntry } from './directory';
import { quotedName } from './names';
import { findParts, type FilePart } from './parts';

/** `border` is GEOS's extra directory sector with the files in it. */
export type Owner =
  | { readonly kind: 'header' | 'bam' | 'directory' | 'border' }
  | { readonly kind: 'file'; readonly entry: DirectoryEntry; readonly part: FilePart };

export const GEOS_HEADER = { border: 0xab, signature: 0xad };
/** Enough to tell that a sector is shared and to name who shares it. */
const MAX_OWNERS = 16;

export function geosBorder(disk: Disk): Block | undefined {
  const header = disk.sector(disk.layout.header);
  const border = linkAt(header, GEOS_HEADER.border);
  return disk.geos && disk.geometry.has(border) ? border : undefined;
}

/**
 * Whether an entry is there for its line in the listing and has no file behind it: it starts nowhere, or in the
 * directory; or what it points at is not a chain, and it is a DEL or claims no blocks.
 */
export function isArt(disk: Disk, entry: DirectoryEntry): boolean {
  const { start, type, closed } = entry;
  if (start.track === 0 || sameBlock(start, disk.layout.header)) return true;
  if (disk.directory.blocks.some((block) => sameBlock(block, start))) return true;
  const { blocks, fault } = disk.chain(start);
  const pointsAtNothing = blocks.length === 0 || isBlank(disk, blocks[0]);
  if (type === 'DEL') return pointsAtNothing || fault !== undefined;
  return entry.blocks === 0 && closed && fault?.kind === 'illegal-link' && blocks.length <= 1;
}

/** By sector index. Art owns nothing. */
export function findOwners(disk: Disk): Owner[][] {
  const { geometry, layout } = disk;
  const owners = geometry.blocks.map((): Owner[] => []);
  const claim = (blocks: readonly Block[], owner: Owner): void => {
    for (const block of blocks) {
      const list = owners[geometry.index(block)];
      if (list.length < MAX_OWNERS) list.push(owner);
    }
  };
  claim([layout.header], { kind: 'header' });
  const inUse = layout.bamBlocks.filter((block) => !sameBlock(block, layout.header) && disk.bam.entry(block.track));
  claim(inUse, { kind: 'bam' });
  claim(disk.directory.blocks, { kind: 'directory' });
  const border = geosBorder(disk);
  if (border) {
    const parts = readEntries(disk, [border]).flatMap((entry) => (entry.listed ? findParts(disk, entry) : []));
    claim([border, ...parts.flatMap((part) => part.blocks)], { kind: 'border' });
  }
  for (const entry of disk.entries)
    if (!isArt(disk, entry)) for (const part of disk.parts(entry)) claim(part.blocks, { kind: 'file', entry, part });
  return owners;
}

const NAMES = { header: 'the header', bam: 'the BAM', directory: 'the directory', border: 'the GEOS border' };

export function ownerText(owner: Owner): string {
  return owner.kind === 'file' ? quotedName(owner.entry) : NAMES[owner.kind];
}

/** Whether a sector is as formatting left it: one value throughout, after a first byte that some drives set apart. */
export function isBlank(disk: Disk, block: Block): boolean {
  const sector = disk.sector(block);
  for (let i = 2; i < sector.length; i++) if (sector[i] !== sector[1]) return false;
  return true;
}
