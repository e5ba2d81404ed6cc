// A manifest's files and art, put on the disk one entry after another.
import { HalftrackError } from '../../errors';
import { typedToPetscii } from '../../petscii/text';
import { artFiles, readArt, type ArtLine } from '../art';
import type { Disk } from '../disk';
import { linkBytes } from '../dos/chain';
import { CLOSED, FIELD, FILE_TYPES } from '../dos/directory';
import { parseName } from '../dos/names';
import { Allocator, type Placement } from '../edit/allocator';
import { Draft } from '../edit/edit';
import { changeEntry } from '../edit/entries';
import { refuseNameInUse, writeFile } from '../edit/files';
import { makeSlot, writeEntry } from '../edit/slots';
import { isLineOfArt, type DiskFile } from '../files/read';
import type { Block } from '../geometry';
import { parseHexBytes } from '../hex-text';
import { within } from '../wording';
import { parseBlocks, parseChain } from './chain-text';
import type { ManifestArt, ManifestEntry, ManifestFile } from './manifest';

/** How a manifest's sources become bytes. This is where BASIC is tokenised and assembly assembled. */
export interface Sources {
  /** One file, or those in an archive. */
  files(source: string): DiskFile[];
  /** For raw sectors and art. */
  bytes(source: string): Uint8Array;
  /** Is told what the user should know, such as that a file has overwritten leftover data. */
  warn?(message: string): void;
}

const EXTRA_LENGTH = FIELD.blocks - FIELD.sideSector;

/** Writes one entry and its file, in the slot that is asked for or else after the last entry. */
export function putEntry(
  disk: Disk,
  file: DiskFile,
  item: ManifestEntry & { start?: Block; unallocated?: string },
  placement: Placement,
): { disk: Disk; warnings: readonly string[]; taken: readonly Block[] } {
  const draft = new Draft(disk);
  const allocator = new Allocator(draft, placement);
  const wanted = item.slot !== undefined && item.slot > (disk.entries.at(-1)?.slot ?? -1) && disk.slots.at(item.slot);
  const place = wanted ? wanted.place : makeSlot(draft, allocator, disk.entries.length);
  const entry = writeFile(draft, allocator, file);
  if (item.start) entry.set(linkBytes(item.start), FIELD.start);
  if (item.typeByte !== undefined) entry[FIELD.type] = item.typeByte;
  if (item.extra !== undefined) {
    const extra = parseHexBytes(item.extra);
    if (extra.length !== EXTRA_LENGTH) throw new HalftrackError(`extra must be ${EXTRA_LENGTH} bytes.`);
    // The link and record length of a REL or GEOS file belong to its contents.
    const own = (file.geos || file.type === 'REL') && !isLineOfArt(file) ? FIELD.geosType - FIELD.sideSector : 0;
    entry.set(extra.subarray(own), FIELD.sideSector + own);
  }
  writeEntry(draft, place, entry);
  for (const block of parseChain(item.unallocated ?? '', disk.geometry))
    if (allocator.taken.includes(block)) restoreFree(draft, block);
  const edit = draft.finish('');
  return { disk: disk.apply(edit), warnings: edit.warnings, taken: allocator.taken };
}

/** A count that was 0 did not go down when the block was taken, so it must not go up now. */
function restoreFree({ bam, disk }: Draft, block: Block): void {
  bam.setFree(block, true);
  bam.setCount(block.track, Math.min(bam.statedFree(block.track), disk.bam.statedFree(block.track)));
}

export function addSource(disk: Disk, item: ManifestFile, sources: Sources, placement: Placement): Disk {
  const { name, type, locked, recordLength, loadAddress, blocks, track, sector, chain } = item;
  const files = sources.files(item.source);
  if (files.length > 1 && (name ?? chain) !== undefined)
    throw new HalftrackError(
      `${item.source} holds several files, so it cannot be given a ${chain ? 'chain' : 'name'}.`,
    );
  return files.reduce((current, given, i) => {
    const file = {
      ...given,
      name: name === undefined ? given.name : parseName(name, given.geos),
      type: type ?? (recordLength ? 'REL' : given.type),
      locked: locked ?? given.locked,
      recordLength: recordLength ?? given.recordLength,
    };
    // A disk that was unpacked may have had a name twice.
    if (chain === undefined && !isLineOfArt(file)) refuseNameInUse(current, file.name, undefined, file.geos);
    const start = i === 0 && track !== undefined ? { track, sector } : undefined;
    const added = putEntry(current, file, item, { ...placement, start });
    for (const warning of added.warnings) sources.warn?.(`${item.source}: ${warning}`);
    if ((loadAddress ?? blocks) === undefined) return added.disk;
    return added.disk.apply(
      changeEntry(added.disk, added.disk.entries[current.entries.length].slot, { loadAddress, blocks }),
    );
  }, disk);
}

function linesOf(
  { art, artFrom, lines: [first, last] = [1, Infinity], screen }: ManifestArt,
  sources: Sources,
): ArtLine[] {
  const own = art.map((line) => ({ name: typedToPetscii(line) }));
  if (artFrom === undefined) return own;
  const bytes = sources.bytes(artFrom);
  const { lines, warnings } = within(artFrom, () => readArt(artFrom, bytes, screen));
  for (const warning of warnings) sources.warn?.(`${artFrom}: ${warning}`);
  if (first > Math.min(last, lines.length))
    throw new HalftrackError(`${artFrom} has lines 1 to ${lines.length}, so there are none from ${first} to ${last}.`);
  return [...own, ...lines.slice(first - 1, last)];
}

export function addArt(disk: Disk, item: ManifestArt, sources: Sources, placement: Placement): Disk {
  const { blocks, type = 'DEL', slot } = item;
  const start = parseBlocks(item.start ?? '').at(0);
  return artFiles(linesOf(item, sources)).reduce((current, line, i) => {
    const listedBlocks = (typeof blocks === 'number' ? blocks : blocks?.at(i)) ?? line.listedBlocks;
    const file = { ...line, listedBlocks, artType: CLOSED | FILE_TYPES.indexOf(type) };
    return putEntry(current, file, { ...item, start, slot: i === 0 ? slot : undefined }, placement).disk;
  }, disk);
}
