import { hex, sameBytes } from '../../bytes';
import type { Disk } from '../disk';
import { FIELD, quoted, type DirectoryEntry } from '../dos/directory';
import { quotedName } from '../dos/names';
import { isArt, ownerText } from '../dos/ownership';
import { readFile } from '../files/read';
import { blockText, type Block } from '../geometry';
import { groupBy } from '../group';
import { isError } from '../image/error-bytes';
import { crc32 } from '../image/gzip';

/** A property with another value. */
export interface Change {
  readonly what: string;
  readonly before: string;
  readonly after: string;
}

export interface FileDifference {
  /** Absent for a file that was added. */
  readonly before?: DirectoryEntry;
  /** Absent for a file that was removed. */
  readonly after?: DirectoryEntry;
  readonly contentsDiffer: boolean;
  /** In its entry or its place on the disk. */
  readonly changes: readonly Change[];
}

export interface SectorDifference {
  readonly block: Block;
  /** How many of its bytes differ. */
  readonly bytes: number;
  readonly error?: { readonly before: number; readonly after: number };
  /** What uses it: on the second disk, or failing that on the first. */
  readonly owner?: string;
}

export interface DiskDifference {
  /** Whether the disks hold the same, which images of two formats can. */
  readonly same: boolean;
  readonly disk: readonly Change[];
  readonly files: readonly FileDifference[];
  /** Whether the files on both disks are listed in another order. */
  readonly reordered: boolean;
  readonly allocated: readonly Block[];
  readonly freed: readonly Block[];
  /** Among the sectors that both disks have. */
  readonly sectors: readonly SectorDifference[];
}

function changes(before: Record<string, string>, after: Record<string, string>): Change[] {
  return Object.keys(before).flatMap((what) =>
    before[what] === after[what] ? [] : [{ what, before: before[what], after: after[what] }],
  );
}

function diskFacts(disk: Disk): Record<string, string> {
  const { id, geometry, bam } = disk;
  return { name: quotedName(disk), ID: quoted(id), tracks: `${geometry.tracks}`, 'blocks free': `${bam.blocksFree}` };
}

function entryFacts(entry: DirectoryEntry): Record<string, string> {
  return {
    name: quotedName(entry),
    type: entry.type,
    locked: entry.locked ? 'yes' : 'no',
    closed: entry.closed ? 'yes' : 'no',
    blocks: `${entry.blocks}`,
    'first block': blockText(entry.start),
    'record length': `${entry.type === 'REL' ? entry.bytes[FIELD.recordLength] : 'none'}`,
  };
}

/** Pairs entries by name and contents, then by name, then (a rename) by contents. */
function pairUp(a: Disk, b: Disk): Map<DirectoryEntry, DirectoryEntry> {
  const digests = new Map(
    [a, b].flatMap((disk) => disk.entries.map((entry) => [entry, crc32(readFile(disk, entry.slot).data)] as const)),
  );
  const pairs = new Map<DirectoryEntry, DirectoryEntry>();
  const keys: ((entry: DirectoryEntry) => unknown)[] = [
    (entry) => `${entry.name.join()} ${digests.get(entry)}`,
    (entry) => entry.name.join(),
    (entry) => (entry.start.track === 0 ? entry : digests.get(entry)),
  ];
  for (const keyOf of keys) {
    const taken = new Set(pairs.values());
    const waiting = new Map(
      groupBy(
        a.entries.filter((entry) => !taken.has(entry)),
        keyOf,
      ).map((group) => [keyOf(group[0]), group]),
    );
    for (const entry of b.entries.filter((each) => !pairs.has(each))) {
      const partner = waiting.get(keyOf(entry))?.shift();
      if (partner) pairs.set(entry, partner);
    }
  }
  return pairs;
}

function diffFiles(a: Disk, b: Disk): Pick<DiskDifference, 'files' | 'reordered'> {
  const pairs = pairUp(a, b);
  const kept = new Set(pairs.values());
  const files: FileDifference[] = a.entries
    .filter((entry) => !kept.has(entry))
    .map((before) => ({ before, contentsDiffer: true, changes: [] }));
  for (const after of b.entries) {
    const before = pairs.get(after);
    const contentsDiffer = !before || !sameBytes(readFile(a, before.slot).data, readFile(b, after.slot).data);
    const changed = before ? changes(entryFacts(before), entryFacts(after)) : [];
    if (contentsDiffer || changed.length > 0) files.push({ before, after, contentsDiffer, changes: changed });
  }
  const order = b.entries.flatMap((entry) => pairs.get(entry)?.slot ?? []);
  return { files, reordered: order.some((slot, i) => i > 0 && slot < order[i - 1]) };
}

/** Each file's fate by its contents. Lines of art are no files. */
export interface FileSummary {
  readonly same: readonly DirectoryEntry[];
  readonly changed: readonly DirectoryEntry[];
  readonly onlyFirst: readonly DirectoryEntry[];
  readonly onlySecond: readonly DirectoryEntry[];
}

/** An entry that both disks have is given as the second has it. */
export function summarizeFiles(a: Disk, b: Disk, { files } = diffFiles(a, b)): FileSummary {
  const fates = new Map(files.map((file) => [file.after, file]));
  const real = b.entries.filter((entry) => !isArt(b, entry));
  return {
    same: real.filter((entry) => !fates.get(entry)?.contentsDiffer),
    changed: real.filter((entry) => fates.get(entry)?.before && fates.get(entry)?.contentsDiffer),
    onlyFirst: files.flatMap(({ before, after }) => (before && !after && !isArt(a, before) ? [before] : [])),
    onlySecond: real.filter((entry) => fates.has(entry) && !fates.get(entry)?.before),
  };
}

function diffSector(a: Disk, b: Disk, block: Block): SectorDifference[] {
  const old = a.sector(block);
  const bytes = b.sector(block).reduce((count, byte, i) => count + Number(byte !== old[i]), 0);
  const [before, after] = [a, b].map((disk) => disk.errorByte(block));
  const errorDiffers = before !== after && (isError(before) || isError(after));
  if (bytes === 0 && !errorDiffers) return [];
  const owner = b.owners(block).at(0) ?? a.owners(block).at(0);
  return [
    { block, bytes, ...(errorDiffers && { error: { before, after } }), ...(owner && { owner: ownerText(owner) }) },
  ];
}

/** How `b` differs from `a`. */
export function diffDisks(a: Disk, b: Disk): DiskDifference {
  const common = b.geometry.blocks.filter((block) => a.geometry.has(block));
  const mapped = common.filter((block) => a.bam.entry(block.track) && b.bam.entry(block.track));
  const disk = changes(diskFacts(a), diskFacts(b));
  const sectors = common.flatMap((block) => diffSector(a, b, block));
  if (disk.length + sectors.length === 0 && a.format === b.format && !sameBytes(a.image, b.image)) {
    const [before, after] = [a, b].map(({ image }) => `${image.length} bytes, CRC ${hex(crc32(image), 8)}`);
    disk.push({ what: 'the image outside its sectors', before, after });
  }
  return {
    same: disk.length + sectors.length === 0,
    disk,
    ...diffFiles(a, b),
    allocated: mapped.filter((block) => a.bam.isFree(block) && !b.bam.isFree(block)),
    freed: mapped.filter((block) => !a.bam.isFree(block) && b.bam.isFree(block)),
    sectors,
  };
}
