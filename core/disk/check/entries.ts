// What the directory says about its files.
import type { Disk } from '../disk';
import { dosName, FIELD, fieldPlace, wordBytes, type DirectoryEntry } from '../dos/directory';
import { quotedName } from '../dos/names';
import { isArt } from '../dos/ownership';
import { countBlocks } from '../dos/parts';
import { blockText } from '../geometry';
import { groupBy } from '../group';
import { counted } from '../wording';
import { checkChains } from './chains';
import { fixBy, type Finding } from './finding';
import { checkSideSectors } from './side-sectors';

function about(entry: DirectoryEntry, field: number): Pick<Finding, 'place' | 'slot'> {
  return { place: fieldPlace(entry, field), slot: entry.slot };
}

/** The DOS never closes a file with a count of 0, so that is someone's choice. */
function blockCount(disk: Disk, entry: DirectoryEntry, decorated: boolean): Finding | undefined {
  const count = countBlocks(disk, entry);
  if (count === entry.blocks) return undefined;
  const meant = decorated || entry.blocks === 0 || entry.type === 'DEL';
  const place = fieldPlace(entry, FIELD.blocks);
  return {
    code: 'block-count',
    severity: meant ? 'note' : 'warning',
    message: `${quotedName(entry)} is listed with ${counted(entry.blocks, 'block')} but has ${count}.`,
    ...about(entry, FIELD.blocks),
    fix: fixBy(disk, `Set the count to ${count}`, !meant, (draft) => draft.write(place, wordBytes(count))),
  };
}

/** `trackloaded` says that the disk is mostly unlisted data, so its directory is for show. */
export function* checkEntries(disk: Disk, trackloaded: boolean): Generator<Finding> {
  const [art, files] = [true, false].map((wanted) => disk.entries.filter((entry) => isArt(disk, entry) === wanted));
  if (art.length > 0) {
    const message = `Directory art: ${counted(art.length, 'entry has', 'entries have')} no file behind ${art.length === 1 ? 'it' : 'them'}.`;
    yield { code: 'art', severity: 'note', message, ...about(art[0], FIELD.type) };
  }
  const distinct: DirectoryEntry[] = [];
  for (const group of groupBy(files, (entry) => (entry.closed ? blockText(entry.start) : entry))) {
    const entry = group.find((each) => each.blocks === countBlocks(disk, each)) ?? group[0];
    distinct.push(entry);
    if (group.length > 1) {
      const others = counted(group.length - 1, 'other entry', 'other entries');
      const message = `${quotedName(entry)} shares its first block, ${blockText(entry.start)}, with ${others}.`;
      yield { code: 'shared-start', severity: 'note', message, ...about(group[1], FIELD.start) };
    }
    const damage = checkChains(disk, entry) ?? checkSideSectors(disk, entry);
    const broken = disk.parts(entry).some((part) => part.fault);
    const finding = damage ?? (broken ? undefined : blockCount(disk, entry, trackloaded || group.length > 1));
    if (finding) yield finding;
    if (entry.type === '???') {
      const message = `${quotedName(entry)} has a file type that the DOS does not know.`;
      yield { code: 'file-type', severity: 'note', message, ...about(entry, FIELD.type) };
    }
  }
  const loadable = distinct.filter((entry) => entry.type !== 'DEL');
  for (const group of groupBy(loadable, (entry) => dosName(entry.name).join()).filter(({ length }) => length > 1)) {
    const message = `${group.length} files are named ${quotedName(group[0])}; a drive finds only the first.`;
    yield { code: 'duplicate-name', severity: 'note', message, ...about(group[1], FIELD.name) };
  }
}
