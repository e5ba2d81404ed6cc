// The header and the directory's own chain.
import { hexByte } from '../../bytes';
import type { Disk } from '../disk';
import { faultText, LAST_BLOCK, linkBytes } from '../dos/chain';
import { CLOSED, FIELD, FILE_TYPES, LOCKED, readEntries, type DirectoryEntry } from '../dos/directory';
import { VERSION_OFFSET } from '../dos/layout';
import { blockText, type Block } from '../geometry';
import { fixBy, type Finding, type Fix } from './finding';

function isPlausible(disk: Disk, { bytes, start }: DirectoryEntry): boolean {
  const flags = bytes[FIELD.type];
  const isOrdinary = (flags & ~LOCKED) >= CLOSED && (flags & ~LOCKED) < CLOSED + FILE_TYPES.length;
  return isOrdinary || flags === 0 || disk.geometry.has(start);
}

function holdsEntries(disk: Disk, block: Block): boolean {
  const listed = readEntries(disk, [block]).filter((entry) => entry.listed);
  return listed.filter((entry) => isPlausible(disk, entry)).length * 2 > listed.length || listed.length === 0;
}

/** Carries on at a directory sector that has been cut off, if there is exactly one run of them; else ends here. */
function mendDirectory(disk: Disk, last: Block): Fix {
  const stranded = disk.geometry.blocks.filter(
    (block) =>
      block.track === disk.layout.directory.track &&
      !disk.bam.isFree(block) &&
      disk.owners(block).length === 0 &&
      readEntries(disk, [block]).some((entry) => entry.listed && entry.start.track !== 0) &&
      readEntries(disk, [block]).every((entry) => isPlausible(disk, entry)),
  );
  const next = stranded.find((block) => {
    const { blocks, fault } = disk.chain(block);
    return !fault && blocks.length === stranded.length && blocks.every((each) => stranded.includes(each));
  });
  const title = next ? `Continue the directory at ${blockText(next)}` : `End the directory at ${blockText(last)}`;
  return fixBy(disk, title, true, (draft) => draft.sector(last).set(next ? linkBytes(next) : LAST_BLOCK));
}

/** False for a disk that is unformatted or has a layout of its own, whose listing would be nonsense. */
export function hasDirectory(disk: Disk): boolean {
  const { bam, layout } = disk;
  const falseCounts = bam.tracks.filter((track) => bam.statedFree(track) !== bam.markedFree(track));
  const blank = disk.sector(layout.header).every((byte) => byte === 0) && disk.entries.length === 0;
  return !blank && (falseCounts.length * 2 <= bam.tracks.length || holdsEntries(disk, layout.directory));
}

/** A finding that makes the entries meaningless: fixing what they seem to say would write over data. */
export function checkIsDirectory(disk: Disk): Finding | undefined {
  const { layout, directory } = disk;
  if (!hasDirectory(disk)) {
    const message = `Track ${layout.header.track} holds no BAM or directory: the disk is unformatted, or has a layout of its own.`;
    return { code: 'not-dos', severity: 'warning', message, place: { block: layout.header, offset: 0 } };
  }
  const stray = directory.blocks.findIndex((block, i) => i > 0 && !holdsEntries(disk, block));
  if (stray < 0) return undefined;
  const last = directory.blocks[stray - 1];
  return {
    code: 'directory-overrun',
    severity: 'error',
    message: `The directory: ${blockText(last)} links to ${blockText(directory.blocks[stray])}, which holds other data.`,
    place: { block: last, offset: 0 },
    fix: mendDirectory(disk, last),
  };
}

export function* checkDirectory(disk: Disk): Generator<Finding> {
  const { layout, directory } = disk;
  const place = { block: layout.header, offset: VERSION_OFFSET };
  const version = disk.sector(layout.header)[VERSION_OFFSET];
  if (version !== layout.version && version !== 0)
    yield {
      code: 'dos-version',
      severity: 'note',
      message: `The DOS version byte is ${hexByte(version)}, so a drive will not write to this disk.`,
      place,
      fix: fixBy(disk, `Set it to ${hexByte(layout.version)}`, false, (draft) => draft.write(place, [layout.version])),
    };
  const { fault, blocks } = directory;
  if (!fault) return;
  const last = blocks.at(-1);
  yield {
    code: fault.kind,
    severity: 'error',
    message: `The directory: ${faultText(directory, fault)}.`,
    place: { block: last ?? layout.header, offset: 0 },
    ...(last && fault.kind !== 'cut-off' && { fix: mendDirectory(disk, last) }),
  };
}
