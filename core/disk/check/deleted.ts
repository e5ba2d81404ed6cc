// Files that are no longer listed but may still be on the disk.
import { textToPetscii } from '../../petscii/text';
import { isControlCode } from '../../petscii/unicode';
import type { Disk } from '../disk';
import { chainBytes, faultText, LINK_SIZE, linkAt, payloadOf } from '../dos/chain';
import { FIELD, FILE_TYPES, type DirectoryEntry, type FileType } from '../dos/directory';
import { quotedName } from '../dos/names';
import { isBlank, ownerText } from '../dos/ownership';
import { blocksOf } from '../dos/parts';
import { INFO, toCvt } from '../files/geos';
import type { DiskFile } from '../files/read';
import { blockText, type Block } from '../geometry';
import { isError } from '../image/error-bytes';
import { counted } from '../wording';
import { looksLikeSideSector } from './side-sectors';

/**
 * `certain`: the chain is whole, as long as its entry says, and nothing else claims it. `likely`: it is whole, but has no
 * entry to check it against, or another scratched entry fits it too. `doubtful`: it is broken, partly overwritten or of
 * another length. `lost`: nothing of it is left.
 */
export type Grade = 'certain' | 'likely' | 'doubtful' | 'lost';

export interface DeletedFile {
  /** Of a scratched entry. An orphan, a chain that has no entry, has none and gets a name from its first block. */
  readonly slot?: number;
  readonly name: Uint8Array;
  readonly geos?: boolean;
  /** A guess, since scratching erases it. */
  readonly type: FileType;
  readonly start: Block;
  /** The blocks that undeleting would take. */
  readonly blocks: readonly Block[];
  readonly grade: Grade;
  readonly reason: string;
}

export const isUnused = (disk: Disk, block: Block): boolean => disk.owners(block).length === 0;

/** Text has returns and little else that cannot be printed; a load address nearly always has such a byte. */
function guessPlainType(disk: Disk, blocks: readonly Block[]): FileType {
  const sample = chainBytes(disk, { blocks: blocks.slice(0, 2) });
  return sample.length > 0 && sample.every((byte) => byte === 0x0d || byte === 0x0a || !isControlCode(byte))
    ? 'SEQ'
    : 'PRG';
}

/** A scratched entry as it would be with its type back. */
function retyped(disk: Disk, entry: DirectoryEntry): DirectoryEntry & { type: FileType } {
  const second = linkAt(entry.bytes, FIELD.sideSector);
  if (entry.geos) return { ...entry, type: FILE_TYPES[disk.sector(second)[INFO.dosType] & 3 || 3] };
  const isRelative =
    entry.bytes[FIELD.recordLength] > 0 && disk.geometry.has(second) && looksLikeSideSector(disk, entry, second);
  return { ...entry, type: isRelative ? 'REL' : guessPlainType(disk, disk.chain(entry.start).blocks) };
}

function judge(
  disk: Disk,
  entry: DirectoryEntry,
  fits: ReadonlyMap<Block, DirectoryEntry[]>,
): Pick<DeletedFile, 'grade' | 'reason' | 'blocks'> {
  const all = blocksOf(disk, entry);
  const taken = all.find((block) => !isUnused(disk, block));
  const [main] = disk.parts(entry);
  const blocks = taken
    ? main.blocks.slice(0, main.blocks.includes(taken) ? main.blocks.indexOf(taken) : undefined)
    : all;
  const verdict = (grade: Grade, reason: string): ReturnType<typeof judge> => ({
    grade,
    reason,
    blocks: grade === 'lost' ? [] : blocks,
  });
  if (taken) {
    const user = ownerText(disk.owners(taken)[0]);
    if (blocks.length === 0) return verdict('lost', `its first block now belongs to ${user}`);
    const partial = main.role === 'data' && disk.parts(entry).length === 1;
    return verdict(
      partial || entry.type === 'REL' ? 'doubtful' : 'lost',
      `${user} has overwritten it from ${blockText(taken)} on`,
    );
  }
  if (blocks.length === 0 || (blocks.length === 1 && isBlank(disk, blocks[0])))
    return verdict('lost', 'its first block is empty');
  for (const part of disk.parts(entry)) if (part.fault) return verdict('doubtful', faultText(part, part.fault));
  if (blocks.length !== entry.blocks)
    return verdict(
      'doubtful',
      `it had ${counted(entry.blocks, 'block')}, and ${counted(blocks.length, 'is', 'are')} linked now`,
    );
  const bad = blocks.find((block) => isError(disk.errorByte(block)));
  if (bad) return verdict('doubtful', `${blockText(bad)} cannot be read`);
  const rival = blocks.flatMap((block) => fits.get(block) ?? []).find((other) => other.slot !== entry.slot);
  if (rival) return verdict('likely', `it is whole, but the scratched ${quotedName(rival)} fits the same blocks`);
  return verdict('certain', 'it is whole, and as long as its entry says');
}

function scratched(disk: Disk): DeletedFile[] {
  const entries = disk.slots
    .filter((entry) => !entry.listed && disk.geometry.has(entry.start))
    .map((entry) => retyped(disk, entry));
  const fits = new Map<Block, DirectoryEntry[]>();
  for (const entry of entries) {
    const blocks = blocksOf(disk, entry);
    if (blocks.length === entry.blocks)
      for (const block of blocks) fits.set(block, [...(fits.get(block) ?? []).slice(-1), entry]);
  }
  return entries.map((entry) => ({
    slot: entry.slot,
    name: entry.name,
    ...(entry.geos && { geos: true }),
    type: entry.type,
    start: entry.start,
    ...judge(disk, entry, fits),
  }));
}

/** A program's own line links show that a chain starts where a file did. */
function startsAsBasic(disk: Disk, block: Block): boolean {
  const [low, high, nextLow, nextHigh] = payloadOf(disk.sector(block));
  const length = (nextLow | (nextHigh << 8)) - (low | (high << 8));
  return low === 1 && length > 4 && length < 250 && disk.sector(block)[LINK_SIZE + 1 + length] === 0;
}

/** Chains that end properly, that nothing leads to, and that are more than one block unless that is a BASIC program. */
function orphans(disk: Disk, known: readonly DeletedFile[]): DeletedFile[] {
  const claimed = new Set(known.flatMap((file) => file.blocks));
  const loose = new Set(
    disk.geometry.blocks.filter((block) => isUnused(disk, block) && !claimed.has(block) && !isBlank(disk, block)),
  );
  const linkedTo = new Set([...loose].map((block) => blockText(linkAt(disk.sector(block)))));
  return [...loose].flatMap((start): DeletedFile[] => {
    if (linkedTo.has(blockText(start)) || disk.layout.reservedTracks.includes(start.track)) return [];
    const { blocks, fault } = disk.chain(start);
    const last = blocks.at(-1);
    if (fault || !last || disk.sector(last)[1] < LINK_SIZE) return [];
    if (!blocks.every((block) => isUnused(disk, block) && !claimed.has(block))) return [];
    const allocated = blocks.every((block) => disk.bam.entry(block.track) && !disk.bam.isFree(block));
    const basic = startsAsBasic(disk, start);
    // Raw data makes short chains by chance; a file's next block is on the same track or one nearby.
    const orderly = blocks.length > 1 && Math.abs(blocks[1].track - start.track) <= 2;
    const endsCleanly =
      disk
        .sector(last)
        .subarray(disk.sector(last)[1] + 1)
        .every((byte) => byte === 0) && disk.sector(last)[1] < 0xff;
    if (!basic && !orderly && !(blocks.length === 1 && endsCleanly)) return [];
    const reason = basic
      ? 'it starts as a BASIC program does'
      : allocated && orderly
        ? 'it is still allocated'
        : 'it may be the end of a longer file';
    const name = textToPetscii(`found ${start.track}-${start.sector}`);
    const grade = basic || (allocated && orderly) ? 'likely' : 'doubtful';
    return [
      {
        name,
        type: guessPlainType(disk, blocks),
        start,
        blocks,
        grade,
        reason: `a whole chain with no entry; ${reason}`,
      },
    ];
  });
}

/** Scratched entries in the directory's order, then orphans. */
export function findDeleted(disk: Disk): DeletedFile[] {
  const known = scratched(disk);
  return [...known, ...orphans(disk, known)];
}

/** What is left of a deleted file, as undeleting it would give it. */
export function readDeleted(disk: Disk, { name, type, slot, blocks, grade }: DeletedFile): DiskFile {
  const entry = slot === undefined ? undefined : retyped(disk, disk.slots[slot]);
  const isWhole = entry && grade !== 'lost' && blocksOf(disk, entry).length === blocks.length;
  if (isWhole && entry.geos) return { name, type, geos: true, data: toCvt(disk, entry) };
  const own = isWhole ? disk.parts(entry)[0] : { blocks };
  const records = entry && type === 'REL' ? { recordLength: entry.bytes[FIELD.recordLength] } : {};
  return { name, type, data: chainBytes(disk, own), ...records };
}
