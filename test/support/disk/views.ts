// Disks whose files lie where a test says, and results as lines of text that a test can state in full.
import { addFile, checkDisk, HalftrackError, importFiles, setAllocated } from '../../../core';
import type { Block, Disk, DiskFile, Edit, Finding, Place } from '../../../core';
import { at, cvt, diskOf, file } from './samples';

export const range = (from: number, to: number) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
export const filled = (length: number, byte: number) => new Uint8Array(length).fill(byte);
export const hexOf = (bytes: ArrayLike<number>) => Buffer.from(Uint8Array.from(bytes)).toString('hex');
export const fromHex = (text: string) => new Uint8Array(Buffer.from(text.replaceAll(' ', ''), 'hex'));
export const latin = (text: string) => new Uint8Array(Buffer.from(text, 'latin1'));
export const textOf = (bytes: Uint8Array) => Buffer.from(bytes).toString('latin1');

/** From `5/0,1 6/3`. */
export const blocksAt = (text: string) =>
  text.split(' ').flatMap((word) => {
    const [track, ...sectors] = word.split(/[/,]/).map(Number);
    return sectors.map((sector) => at(track, sector));
  });

export const listOf = (blocks: readonly Block[]) => blocks.map(({ track, sector }) => `${track}/${sector}`).join(' ');
export const placeText = ({ block, offset }: Place) => `${listOf([block])}+${offset}`;

/** The message that a step fails with, after `refused: ` if the input was sound. */
export function failure(step: () => unknown) {
  try {
    step();
  } catch (error) {
    if (!(error instanceof HalftrackError)) throw error;
    return { refused: 'refused: ', 'bad-input': '' }[error.kind] + error.message;
  }
  return undefined;
}

/** A REL file takes its second block for the side sector. A GEOS file starts with its info and ends with its index. */
export const placed = (disk: Disk, added: DiskFile, blocks: string) =>
  disk.apply(addFile(disk, added, { blocks: blocksAt(blocks), ifExists: 'duplicate' }));

/** Programs on these blocks, each with 200 bytes in its last. */
export const diskWith = (chains: Record<string, string>, base = diskOf([])) =>
  Object.entries(chains).reduce(
    (disk, [name, blocks]) => placed(disk, file(name, blocksAt(blocks).length * 254 - 54), blocks),
    base,
  );

export const relative = (name: string, length: number, recordLength = 30) =>
  file(name, length, { type: 'REL', recordLength });
export const geosFile = (name: string, lengths: number | number[]) => importFiles('a.cvt', cvt(name, lengths))[0];

export const allocate = (disk: Disk, blocks: string) => disk.apply(setAllocated(disk, blocksAt(blocks), true));
export const free = (disk: Disk, blocks: string) => disk.apply(setAllocated(disk, blocksAt(blocks), false));

/** The disk with all other blocks allocated. */
export function onlyFree(disk: Disk, blocks = '') {
  const kept = new Set(blocks ? listOf(blocksAt(blocks)).split(' ') : []);
  const others = disk.geometry.blocks.filter((block) => disk.bam.entry(block.track) && !kept.has(listOf([block])));
  const full = disk.apply(setAllocated(disk, others, true));
  return blocks ? free(full, blocks) : full;
}

/** Each run of bytes that an edit changes, or a sector as `anew` if there are many, and then what it does to the BAM. */
export function changesOf(disk: Disk, edit: Edit) {
  const [before, after] = [disk.bam, disk.apply(edit).bam];
  const { blocks } = disk.geometry;
  const inBam = new Set([
    ...before.tracks.map((track) => placeText(before.entry(track)!.count)),
    ...blocks.filter(({ track }) => before.entry(track)).map((block) => placeText(before.placeOf(block)!)),
  ]);
  const runs = edit.patches.flatMap(({ block, before: old, after: now }) => {
    const offsets = range(0, 255).filter(
      (offset) => old.data[offset] !== now.data[offset] && !inBam.has(placeText({ block, offset })),
    );
    const error = old.error === now.error ? [] : [`${listOf([block])} error ${now.error}`];
    if (offsets.length > 48) return [`${listOf([block])} anew`, ...error];
    const starts = offsets.filter((offset) => !offsets.includes(offset - 1));
    const ends = offsets.filter((offset) => !offsets.includes(offset + 1));
    return [
      ...starts.map((offset, i) => `${placeText({ block, offset })} ${hexOf(now.data.subarray(offset, ends[i] + 1))}`),
      ...error,
    ];
  });
  const flipped = blocks.filter((block) => before.isFree(block) !== after.isFree(block));
  const [taken, freed] = [false, true].map((isFree) => flipped.filter((block) => after.isFree(block) === isFree));
  const recounted = before.tracks.filter(
    (track) =>
      after.statedFree(track) - after.markedFree(track) !== before.statedFree(track) - before.markedFree(track),
  );
  return [
    ...runs,
    ...(taken.length > 0 ? [`takes ${listOf(taken)}`] : []),
    ...(freed.length > 0 ? [`frees ${listOf(freed)}`] : []),
    ...recounted.map((track) => `track ${track} counts ${after.statedFree(track)}`),
  ].join(', ');
}

/** An edit's label, its changes and its warnings. */
export const outcome = (disk: Disk, edit: Edit) => [edit.label, changesOf(disk, edit), ...edit.warnings];

/** A line for each finding, and one for its fix: `repair` if a repair of the disk makes it, or else `offer`. */
export function findingsOn(disk: Disk, wanted: (finding: Finding) => boolean = () => true) {
  return checkDisk(disk)
    .filter(wanted)
    .flatMap(({ severity, code, place, slot, message, fix }) => [
      `${severity} ${code}${place ? ` ${placeText(place)}` : ''}${slot === undefined ? '' : ` #${slot}`}: ${message}`,
      ...(fix ? [`${fix.automatic ? 'repair' : 'offer'}: ${fix.title} => ${changesOf(disk, fix.edit())}`] : []),
    ]);
}

/** Leaves out what follows from damage for the BAM and the image's size. */
export const fileFindingsOn = (disk: Disk) =>
  findingsOn(disk, ({ code }) => !['marked-free', 'lost-blocks', 'unlisted-data', 'image-file'].includes(code));
