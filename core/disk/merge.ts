// Several dumps of one disk, made into the best that they allow.
import { concatBytes, sameBytes } from '../bytes';
import { HalftrackError } from '../errors';
import { Disk } from './disk';
import { quotedName } from './dos/names';
import { isBlank } from './dos/ownership';
import { blockText, SECTOR_SIZE, type Block } from './geometry';
import { groupBy } from './group';
import { ERROR_BYTE, errorText, isError, NO_ERROR } from './image/error-bytes';
import { blocksText, counted } from './wording';

export interface Disagreement {
  readonly block: Block;
  /** The dumps, by index, in groups that agree. The first group's bytes were kept. */
  readonly versions: readonly (readonly number[])[];
}

export interface Merged {
  /** A D64, D71 or D81, with error bytes if a sector is bad in every dump. */
  readonly disk: Disk;
  /** Sectors that the first dump lacks or cannot read, with the index of the dump that each came from. */
  readonly mended: readonly { readonly block: Block; readonly from: number }[];
  /** Sectors that no dump can read. */
  readonly bad: readonly Block[];
  /** Sectors that read without an error, but not alike. */
  readonly disagreements: readonly Disagreement[];
  readonly warnings: readonly string[];
}

const { wrongId, headerChecksum, dataChecksum, badCode, noData, noHeader } = ERROR_BYTE;
/** From the errors that leave the data whole to those that leave none. Any other comes after these. */
const LEAST_HARMFUL: readonly number[] = [wrongId, headerChecksum, dataChecksum, badCode, noData, noHeader];

/** Each byte as most copies have it, or else as the first has. */
function vote(copies: readonly Uint8Array[]): Uint8Array {
  return copies[0].map((_, at) => groupBy(copies, (copy) => copy[at]).sort((a, b) => b.length - a.length)[0][0][at]);
}

/** Among good copies, the most agreed on wins, and then one that is not blank: copiers leave an unread sector blank. */
function goodVersions(disks: readonly Disk[], good: readonly number[], block: Block): number[][] {
  const firstLike = (i: number): unknown => good.find((j) => sameBytes(disks[i].sector(block), disks[j].sector(block)));
  const blank = ([i]: number[]): number => Number(isBlank(disks[i], block));
  return groupBy(good, firstLike).sort((a, b) => b.length - a.length || blank(a) - blank(b));
}

function leastBad(disks: readonly Disk[], block: Block): { data: Uint8Array; error: number } {
  const harm = (disk: Disk): number =>
    (isBlank(disk, block) ? 100 : 0) + (LEAST_HARMFUL.indexOf(disk.errorByte(block)) + 1 || LEAST_HARMFUL.length + 1);
  const best = disks.toSorted((a, b) => harm(a) - harm(b)).at(0);
  if (!best) return { data: new Uint8Array(SECTOR_SIZE), error: noHeader };
  const alike = disks.filter((disk) => harm(disk) === harm(best));
  return { data: vote(alike.map((disk) => disk.sector(block))), error: best.errorByte(block) };
}

export function mergeDisks(disks: readonly Disk[]): Merged {
  if (disks.length === 0) throw new HalftrackError('Give the dumps to merge.');
  const other = disks.find(({ geometry }) => geometry.model !== disks[0].geometry.model);
  if (other)
    throw new HalftrackError(
      `A ${disks[0].geometry.model} disk and a ${other.geometry.model} disk cannot be merged.`,
      'refused',
    );
  const { geometry } = disks.reduce((a, b) => (b.geometry.tracks > a.geometry.tracks ? b : a));
  const data = new Uint8Array(geometry.sectorCount * SECTOR_SIZE);
  const errors = new Uint8Array(geometry.sectorCount).fill(NO_ERROR);
  const found = { mended: [] as Merged['mended'][number][], bad: [] as Block[], disagreements: [] as Disagreement[] };
  geometry.blocks.forEach((block, index) => {
    const having = disks.map((disk) => disk.geometry.has(block) && !disk.isMissing(block));
    const good = [...disks.keys()].filter((i) => having[i] && !isError(disks[i].errorByte(block)));
    const versions = goodVersions(disks, good, block);
    const from = versions.at(0)?.[0];
    const best =
      from === undefined
        ? leastBad(
            disks.filter((_, i) => having[i]),
            block,
          )
        : { data: disks[from].sector(block), error: NO_ERROR };
    data.set(best.data, index * SECTOR_SIZE);
    errors[index] = best.error;
    if (from === undefined) found.bad.push(block);
    else if (good[0] !== 0) found.mended.push({ block, from });
    if (versions.length > 1) found.disagreements.push({ block, versions });
  });
  const readable = disks.filter((disk) => !isError(disk.errorByte(disk.layout.header)));
  const names = [...new Set(readable.map(quotedName))];
  const warnings = [
    ...(names.length > 1 ? [`These may not be dumps of one disk: they are named ${names.join(' and ')}.`] : []),
    ...(disks.some(({ format }) => format === 'g64') ? ['Only the sectors of raw tracks are merged.'] : []),
  ];
  return { disk: Disk.open(found.bad.length > 0 ? concatBytes([data, errors]) : data), ...found, warnings };
}

/** What a merge did, to read. `names` are those of the dumps. */
export function mergeReport({ disk, mended, bad, disagreements }: Merged, names: readonly string[]): string[] {
  const namesOf = (group: readonly number[]): string => group.map((i) => names[i]).join(', ');
  return [
    `${counted(mended.length, 'sector')} mended, ${bad.length} still bad, ${disagreements.length} where good copies disagree.`,
    ...groupBy(mended, ({ from }) => from).map(
      (group) => `From ${names[group[0].from]}: ${blocksText(group.map(({ block }) => block))}`,
    ),
    ...bad.map((block) => `${blockText(block)}: bad in every dump, with ${errorText(disk.errorByte(block))}`),
    ...disagreements.map(
      ({ block, versions: [kept, ...others] }) =>
        `${blockText(block)}: good copies disagree; kept ${namesOf(kept)}, against ${others.map(namesOf).join(' and against ')}`,
    ),
  ];
}
