// Finding room in the directory, and the order of its entries.
import { HalftrackError } from '../../errors';
import type { Disk } from '../disk';
import { faultText, LAST_BLOCK, LINK_SIZE, linkBytes } from '../dos/chain';
import type { Place } from '../dos/layout';
import type { Allocator } from './allocator';
import { drafted, type Draft, type Edit } from './edit';

/** Leaves alone the first two bytes, which in a sector's first entry are its link. */
export function writeEntry(draft: Draft, { block, offset }: Place, entry: Uint8Array): void {
  draft.write({ block, offset: offset + LINK_SIZE }, entry.subarray(LINK_SIZE));
}

function growDirectory(draft: Draft, allocator: Allocator): Place {
  const { directory, slots } = draft.disk;
  if (directory.fault) {
    const cause = faultText(directory, directory.fault);
    throw new HalftrackError(`The directory is full, and too damaged to extend: ${cause}.`, 'refused');
  }
  const last = directory.blocks[directory.blocks.length - 1];
  const block = allocator.nextDirectorySector(last);
  if (!block) {
    const cause = `all ${slots.length} entries are in use, and track ${draft.disk.layout.directory.track} has no free sector`;
    throw new HalftrackError(`The directory is full: ${cause}.`, 'refused');
  }
  draft.sector(last).set(linkBytes(block));
  draft.sector(block).fill(0).set(LAST_BLOCK);
  return { block, offset: 0 };
}

/**
 * A slot for a new entry. Without a `position` it is the first that is not listed, as in the DOS. With one, the entry
 * will be at that index of the listing: later entries move down as far as the next unlisted slot.
 */
export function makeSlot(draft: Draft, allocator: Allocator, position?: number): Place {
  const { slots, entries } = draft.disk;
  if (position !== undefined && !(Number.isInteger(position) && position >= 0))
    throw new HalftrackError(`There is no position ${position} in a directory.`);
  const from = position ? (entries.slice(0, position).at(-1)?.slot ?? -1) + 1 : 0;
  const gap = slots.find((slot) => !slot.listed && slot.slot >= from);
  if (!gap && position !== undefined && slots.some((slot) => !slot.listed)) return closeGapAbove(draft, from);
  let place = gap?.place ?? growDirectory(draft, allocator);
  if (position === undefined) return place;
  for (const moved of slots.slice(from, gap?.slot).reverse()) {
    writeEntry(draft, place, moved.bytes);
    place = moved.place;
  }
  return place;
}

/** Moves the entries before slot `end` up into the last unlisted slot among them, and gives the slot that this frees. */
function closeGapAbove(draft: Draft, end: number): Place {
  const above = draft.disk.slots.slice(0, end);
  const [gap, ...moving] = above.slice(above.findLastIndex((slot) => !slot.listed));
  return moving.reduce((place, moved) => {
    writeEntry(draft, place, moved.bytes);
    return moved.place;
  }, gap.place);
}

/**
 * Moves entries so that they are listed together, in the order given, from `position` among the entries that do not move.
 * Scratched entries keep their slots.
 */
export function moveEntries(disk: Disk, slots: readonly number[], position: number): Edit {
  const moving = [...new Set(slots)].map((slot) => disk.entry(slot));
  const order = disk.entries.filter((entry) => !moving.includes(entry));
  order.splice(Math.max(0, position), 0, ...moving);
  return drafted(disk, 'Reorder the directory', (draft) =>
    order.forEach((entry, i) => writeEntry(draft, disk.entries[i].place, entry.bytes)),
  );
}
