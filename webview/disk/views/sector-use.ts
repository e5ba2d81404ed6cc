// What each sector is used for, as a colour and in words.
import type { Disk } from '../../../core/disk/disk';
import type { DirectoryEntry } from '../../../core/disk/dos/directory';
import { ownerText, type Owner } from '../../../core/disk/dos/ownership';
import type { Block } from '../../../core/disk/geometry';
import { errorText, isError } from '../../../core/disk/image/error-bytes';
import { someOf } from '../../../core/disk/wording';
import { perDisk } from '../state';

const HUES = 8;

/** The CSS classes of the legend, and what they mean. */
export const USES = {
  'hue-0': 'File',
  system: 'Directory and BAM',
  shared: 'Shared',
  unlisted: 'Allocated, in no file',
  exposed: 'In use, marked free',
  bad: 'Error',
  leftover: 'Free, with data',
  free: 'Free',
};

export const ROLES = {
  data: 'Data',
  side: 'Side sectors',
  info: 'Info block',
  index: 'Record index',
  record: 'Record',
  partition: 'Partition',
};

export function hueOf(entry: DirectoryEntry): string {
  return `hue-${entry.slot % HUES}`;
}

/** Formatting leaves one value in all but the first byte. */
function isBlank(sector: Uint8Array): boolean {
  return sector.every((byte, offset) => offset === 0 || byte === sector[1]);
}

function useOf(disk: Disk, block: Block): string {
  const owners = disk.owners(block);
  const free = disk.bam.isFree(block);
  if (isError(disk.errorByte(block)) || disk.isMissing(block)) return 'bad';
  if (owners.length === 0) {
    if (!free && disk.bam.entry(block.track)) return 'unlisted';
    return isBlank(disk.sector(block)) ? 'free' : 'leftover';
  }
  const colour = owners.length > 1 ? 'shared' : owners[0].kind === 'file' ? hueOf(owners[0].entry) : 'system';
  return free ? `${colour} exposed` : colour;
}

/** Each sector's CSS classes, by index. */
export const sectorUses = perDisk((disk) => disk.geometry.blocks.map((block) => useOf(disk, block)));

function ownerPhrase(disk: Disk, block: Block, owner: Owner): string {
  if (owner.kind !== 'file') return ownerText(owner);
  const { blocks, role, record } = owner.part;
  const number = blocks.indexOf(disk.geometry.blocks[disk.geometry.index(block)]) + 1;
  const part = role === 'data' ? '' : ` ${ROLES[role].toLowerCase()}${record === undefined ? '' : ` ${record}`}`;
  return `${ownerText(owner)}${part}, block ${number} of ${blocks.length}`;
}

/** As `"game", block 3 of 10 · allocated`. */
export function describeSector(disk: Disk, block: Block): string {
  const owners = disk.owners(block).map((owner) => ownerPhrase(disk, block, owner));
  const status = !disk.bam.entry(block.track) ? 'outside the BAM' : disk.bam.isFree(block) ? 'free' : 'allocated';
  const error = disk.errorByte(block);
  return [someOf(owners), status, isError(error) && errorText(error), disk.isMissing(block) && 'missing from the image']
    .filter(Boolean)
    .join(' · ');
}
