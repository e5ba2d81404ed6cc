import type { Disk } from '../disk';
import { faultText, linkBytes } from '../dos/chain';
import { FIELD, fieldPlace, wordBytes, type DirectoryEntry } from '../dos/directory';
import type { Place } from '../dos/layout';
import { quotedName } from '../dos/names';
import { Allocator } from '../edit/allocator';
import {
  MAX_RECORD_LENGTH,
  SIDE,
  SIDE_SECTORS_PER_GROUP,
  sideSectorCount,
  sideSectors,
  SUPER_SIDE,
} from '../files/relative';
import { blockText, SECTOR_SIZE, type Block } from '../geometry';
import { counted } from '../wording';
import { fixBy, type Finding, type Fix } from './finding';

/** Whether a block is, or once was, one of this file's side sectors: most of its own marks are there. */
export function looksLikeSideSector(disk: Disk, entry: DirectoryEntry, block: Block): boolean {
  const sector = disk.sector(block);
  if (sector[SIDE.number] === SUPER_SIDE.mark) return sector[0] === sector[3] && sector[1] === sector[4];
  const own = SIDE.group + sector[SIDE.number] * 2;
  const marks = [
    sector[SIDE.number] < SIDE_SECTORS_PER_GROUP,
    sector[SIDE.recordLength] === entry.bytes[FIELD.recordLength],
    sector[own] === block.track && sector[own + 1] === block.sector,
    disk
      .chain(entry.start)
      .blocks.some(({ track, sector: s }) => track === sector[SIDE.blocks] && s === sector[SIDE.blocks + 1]),
  ];
  return marks.filter(Boolean).length >= 2;
}

function rebuild(disk: Disk, entry: DirectoryEntry): Fix {
  const [data, side] = disk.parts(entry);
  return fixBy(disk, 'Rebuild the side sectors', true, (draft) => {
    const count = sideSectorCount(disk.geometry.model, data.blocks.length);
    const own = side.blocks.filter(
      (block) => disk.owners(block).length === 1 && looksLikeSideSector(disk, entry, block),
    );
    const places = own.slice(0, count);
    for (const block of own) draft.bam.setFree(block, !places.includes(block));
    places.push(...new Allocator(draft).chain(count - places.length, places.at(-1) ?? entry.start));
    sideSectors(places, data.blocks, entry.bytes[FIELD.recordLength]).forEach((sector, i) =>
      draft.sector(places[i]).set(sector),
    );
    draft.write(side.from, linkBytes(places[0]));
    draft.write(fieldPlace(entry, FIELD.blocks), wordBytes(data.blocks.length + count));
  });
}

function firstFlaw(disk: Disk, entry: DirectoryEntry): { place: Place; text: string } | undefined {
  const [data, side] = disk.parts(entry);
  const last = side.blocks.at(-1);
  const end = last ? { block: last, offset: 0 } : side.from;
  if (side.fault) return { place: end, text: `its side sectors are broken: ${faultText(side, side.fault)}` };
  // Some tools leave the super side sector out on a D81.
  const hasSuper = last && disk.sector(side.blocks[0])[SIDE.number] === SUPER_SIDE.mark;
  const needed = sideSectorCount(hasSuper ? disk.geometry.model : '1541', data.blocks.length);
  if (side.blocks.length !== needed)
    return { place: end, text: `it has ${counted(side.blocks.length, 'side sector')} and needs ${needed}` };
  for (const [i, expected] of sideSectors(side.blocks, data.blocks, entry.bytes[FIELD.recordLength]).entries()) {
    const block = side.blocks[i];
    const used = expected[0] === 0 ? expected[1] + 1 : SECTOR_SIZE;
    const offset = disk.sector(block).findIndex((byte, at) => at < used && byte !== expected[at]);
    if (offset >= 0)
      return { place: { block, offset }, text: `side sector ${blockText(block)} disagrees with the file` };
  }
  return undefined;
}

export function checkSideSectors(disk: Disk, entry: DirectoryEntry): Finding | undefined {
  const [data, side] = disk.parts(entry);
  if (entry.type !== 'REL' || !entry.closed || data.fault) return undefined;
  const length = entry.bytes[FIELD.recordLength];
  const about = { code: 'side-sectors', slot: entry.slot } as const;
  const name = quotedName(entry);
  if (length === 0 && side.blocks.length === 0 && !side.fault)
    return { ...about, severity: 'note', message: `${name} is a plain file that is listed as REL.`, place: side.from };
  if (length === 0 || length > MAX_RECORD_LENGTH) {
    const place = fieldPlace(entry, FIELD.recordLength);
    const known = side.blocks.map((block) => disk.sector(block)[SIDE.recordLength]).at(-1) ?? 0;
    const fix = fixBy(disk, `Set it to ${known}, as in the side sectors`, true, (draft) => draft.write(place, [known]));
    const message = `${name} has the impossible record length ${length}.`;
    return { ...about, severity: 'error', message, place, ...(known > 0 && known <= MAX_RECORD_LENGTH && { fix }) };
  }
  const flaw = firstFlaw(disk, entry);
  if (!flaw) return undefined;
  const canFix = side.fault?.kind !== 'cut-off';
  return {
    ...about,
    severity: 'error',
    message: `${name}: ${flaw.text}.`,
    place: flaw.place,
    ...(canFix && { fix: rebuild(disk, entry) }),
  };
}
