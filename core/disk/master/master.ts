import { HalftrackError } from '../../errors';
import { typedToPetscii } from '../../petscii/text';
import { blankDisk } from '../blank';
import { convertDisk } from '../convert';
import { Disk } from '../disk';
import { parseName } from '../dos/names';
import { drafted, type Edit } from '../edit/edit';
import { changeEntry } from '../edit/entries';
import { addFile, insertArt } from '../edit/files';
import { setAllocated } from '../edit/sectors';
import type { DiskFile } from '../files/read';
import { blockText, SECTOR_SIZE, type Block } from '../geometry';
import { parseHexBytes } from '../hex-text';
import { errorByteFor } from '../image/error-bytes';
import { within } from '../wording';
import type { Manifest, ManifestFile, ManifestSectors } from './manifest';

/** How a manifest's sources become bytes. This is where BASIC is tokenised and assembly assembled. */
export interface Sources {
  /** One file, or those in an archive. */
  files(source: string): DiskFile[];
  /** For raw sectors. */
  bytes(source: string): Uint8Array;
}

/** Data longer than a sector runs on into the following ones. `written` holds the bytes that are spoken for. */
function writeSectors(disk: Disk, item: ManifestSectors, sources: Sources, written: Uint8Array): Edit {
  const { source, hex, text, offset = 0, allocate = true, error } = item;
  if ([source, hex, text].filter((each) => each !== undefined).length > 1)
    throw new HalftrackError('Give only one of source, hex and text.');
  const bytes =
    source !== undefined ? sources.bytes(source) : hex !== undefined ? parseHexBytes(hex) : typedToPetscii(text ?? '');
  const first = disk.geometry.index(item);
  const start = first * SECTOR_SIZE + offset;
  if (start + bytes.length > disk.data.length)
    throw new HalftrackError('The data runs past the end of the disk.', 'refused');
  const blocks = disk.geometry.blocks.slice(
    first,
    first + Math.max(1, Math.ceil((offset + bytes.length) / SECTOR_SIZE)),
  );
  const clash = blocks.find(
    (block, i) =>
      (i > 0 && disk.owners(block).length > 0) ||
      written
        .subarray(
          Math.max(start, (first + i) * SECTOR_SIZE),
          Math.min(start + bytes.length, (first + i + 1) * SECTOR_SIZE),
        )
        .includes(1),
  );
  if (clash) throw new HalftrackError(`The data runs into ${blockText(clash)}, which is in use.`, 'refused');
  written.fill(1, start, start + bytes.length);
  return drafted(disk, 'Write raw sectors', (draft) => {
    draft.data.set(bytes, start);
    if (allocate) for (const block of blocks) draft.bam.setFree(block, false);
    if (error !== undefined) draft.errors.fill(errorByteFor(error), first, first + blocks.length);
  });
}

function startOf({ track, sector }: ManifestFile): Block | undefined {
  if (track === undefined && sector !== undefined) throw new HalftrackError('A start sector needs a track.');
  return track === undefined || sector === undefined ? undefined : { track, sector };
}

function addSource(disk: Disk, item: ManifestFile, sources: Sources, interleave?: number): Disk {
  const { name, type, locked, recordLength, loadAddress, blocks, track, sector } = item;
  const files = sources.files(item.source);
  if (files.length > 1 && name !== undefined)
    throw new HalftrackError(`${item.source} holds several files, so it cannot be given a name.`);
  return files.reduce((current, given, i) => {
    const file = {
      ...given,
      name: name === undefined ? given.name : parseName(name, given.geos),
      type: type ?? (recordLength ? 'REL' : given.type),
      locked: locked ?? given.locked,
      recordLength: recordLength ?? given.recordLength,
    };
    const start = i === 0 && track !== undefined ? { track, sector } : undefined;
    const added = current.apply(addFile(current, file, { interleave: item.interleave ?? interleave, start }));
    return added.apply(changeEntry(added, current.entries.length, { loadAddress, blocks }));
  }, disk);
}

/** Builds a disk: raw sectors first, then the files and art in order. The same input always gives the same bytes. */
export function masterDisk(manifest: Manifest, sources: Sources): Disk {
  const { format = 'd64', tracks, bam, files = [], sectors = [] } = manifest;
  const [name, id] = (['name', 'id'] as const).map((key) =>
    within(key, () => (manifest[key] === undefined ? undefined : typedToPetscii(manifest[key]))),
  );
  let disk = blankDisk({ format: format === 'g64' ? 'd64' : format, tracks, bam, name, id });
  const written = new Uint8Array(disk.data.length);
  for (const [i, item] of sectors.entries())
    disk = disk.apply(within(`sectors[${i}]`, () => writeSectors(disk, item, sources, written)));

  // Files keep clear of raw sectors, allocated or not, and of the blocks where later files are to start.
  const raw = disk.geometry.blocks.filter(
    (block, i) => disk.bam.isFree(block) && written.subarray(i * SECTOR_SIZE, (i + 1) * SECTOR_SIZE).includes(1),
  );
  disk = disk.apply(setAllocated(disk, raw, true));
  const held = files.map((item, i) => {
    const start = 'art' in item ? undefined : within(`files[${i}]`, () => startOf(item));
    const blocks = start && disk.geometry.has(start) && disk.bam.isFree(start) ? [start] : [];
    if (blocks.length > 0) disk = disk.apply(setAllocated(disk, blocks, true));
    return blocks;
  });
  for (const [i, item] of files.entries())
    disk = within(`files[${i}]`, () =>
      'art' in item
        ? disk.apply(insertArt(disk, item.art.map(typedToPetscii)))
        : addSource(disk.apply(setAllocated(disk, held[i], false)), item, sources, manifest.interleave),
    );
  disk = disk.apply(setAllocated(disk, raw, false));
  return format === 'g64' ? Disk.open(convertDisk(disk, format).bytes) : disk;
}
