// The BAM against itself and against the files.
import type { Disk } from '../disk';
import { isArt, isBlank, ownerText, type Owner } from '../dos/ownership';
import { sameBlock, type Block } from '../geometry';
import { blocksText } from '../wording';
import { fixBy, type Finding, type Fix } from './finding';
import { groupBy } from '../group';

function setAll(disk: Disk, blocks: readonly Block[], free: boolean, automatic: boolean): Fix {
  return fixBy(disk, `${free ? 'Free' : 'Allocate'} ${blocks.length === 1 ? 'it' : 'them'}`, automatic, (draft) =>
    blocks.forEach((block) => draft.bam.setFree(block, free)),
  );
}

function* checkCounts(disk: Disk): Generator<Finding> {
  const { bam, layout } = disk;
  const wrong = bam.tracks.filter((track) => bam.statedFree(track) !== bam.markedFree(track));
  const recount = (tracks: number[], automatic: boolean): Fix =>
    fixBy(disk, 'Count the free sectors again', automatic, (draft) =>
      tracks.forEach((track) => draft.bam.setCount(track, bam.markedFree(track))),
    );
  // Counts of zero across a whole side are how a disk is closed to new files.
  const sideOf = (track: number): boolean => disk.geometry.model === '1571' && track > 35;
  for (const tracks of groupBy(wrong, sideOf)) {
    const side = bam.tracks.filter(
      (track) => sideOf(track) === sideOf(tracks[0]) && !layout.reservedTracks.includes(track),
    );
    if (tracks.length > 2 && side.every((track) => bam.statedFree(track) === 0)) {
      const message = `The BAM's counts for tracks ${side[0]} to ${side.at(-1)} are all 0, though its map has free sectors.`;
      yield {
        code: 'bam-count',
        severity: 'note',
        message,
        place: bam.entry(tracks[0])?.count,
        fix: recount(tracks, false),
      };
      continue;
    }
    for (const track of tracks) {
      const message = `The BAM counts ${bam.statedFree(track)} free on track ${track}, but its map shows ${bam.markedFree(track)}.`;
      yield {
        code: 'bam-count',
        severity: 'error',
        message,
        place: bam.entry(track)?.count,
        fix: recount([track], true),
      };
    }
  }
}

/** The blocks that are allocated and that nothing in the directory leads to. A 1571 allocates all of track 53. */
export function unlistedBlocks(disk: Disk): Block[] {
  const { bam, geometry } = disk;
  return geometry.blocks.filter(
    (block) =>
      bam.entry(block.track) &&
      !bam.isFree(block) &&
      disk.owners(block).length === 0 &&
      !(geometry.model === '1571' && block.track === 53) &&
      !disk.isMissing(block),
  );
}

/** Art editors add directory sectors without allocating them, and leave DEL entries pointing at old data. */
function isForShow(disk: Disk, owner: Owner, blocks: readonly Block[]): boolean {
  if (owner.kind === 'file') return owner.entry.type === 'DEL' && owner.entry.blocks === 0;
  if (owner.kind !== 'directory' || blocks.some((block) => sameBlock(block, disk.layout.directory))) return false;
  const entries = disk.entries.filter(({ place }) => blocks.includes(place.block));
  return (
    entries.length > 0 &&
    entries.every(
      (entry) =>
        isArt(disk, entry) || disk.owners(disk.chain(entry.start).blocks.at(0) ?? entry.place.block).length > 1,
    )
  );
}

export function* checkBam(disk: Disk, unlisted: readonly Block[]): Generator<Finding> {
  const { bam, geometry } = disk;
  yield* checkCounts(disk);
  const exposed = geometry.blocks.filter((block) => disk.owners(block).length > 0 && bam.isFree(block));
  for (const blocks of groupBy(exposed, (block) => ownerText(disk.owners(block)[0]))) {
    const [owner] = disk.owners(blocks[0]);
    const meant = isForShow(disk, owner, blocks);
    yield {
      code: 'marked-free',
      severity: meant ? 'note' : 'error',
      message: `The BAM marks ${blocksText(blocks)} of ${ownerText(owner)} as free, so a drive may overwrite there.`,
      place: bam.placeOf(blocks[0]),
      ...(owner.kind === 'file' && { slot: owner.entry.slot }),
      fix: setAll(disk, blocks, false, !meant),
    };
  }
  if (unlisted.length === 0) return;
  const withData = unlisted.find((block) => !isBlank(disk, block));
  const place = withData ? { block: withData, offset: 0 } : bam.placeOf(unlisted[0]);
  const fact = `${blocksText(unlisted)} ${unlisted.length === 1 ? 'is' : 'are'} allocated but in no file`;
  // A BAM with nothing free has been filled on purpose, and 1/0 is kept for a C128's boot sector.
  const reserved = bam.blocksFree === 0 || unlisted.every((block) => geometry.index(block) === 0);
  if (withData || reserved || disk.directory.fault) {
    const message = `${fact}: data for a trackloader or direct access, or a lost file.`;
    yield { code: 'unlisted-data', severity: 'note', message, place, fix: setAll(disk, unlisted, true, false) };
  } else
    yield {
      code: 'lost-blocks',
      severity: 'warning',
      message: `${fact}, and empty.`,
      place,
      fix: setAll(disk, unlisted, true, true),
    };
}
