// A comparison of two disks, to read.
import type { Disk } from '../disk';
import type { DirectoryEntry } from '../dos/directory';
import { quotedName } from '../dos/names';
import { readFile } from '../files/read';
import { groupBy } from '../group';
import { errorText } from '../image/error-bytes';
import { blocksText, counted } from '../wording';
import type { Change, DiskDifference, FileDifference, FileSummary } from './diff';
import { diffLines } from './line-diff';
import { fileAsText, type ProgramLister } from './text-form';

const changeText = ({ what, before, after }: Change): string => `${what}: ${before} -> ${after}`;
const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

function contentLines(a: Disk, b: Disk, before: DirectoryEntry, after: DirectoryEntry, list?: ProgramLister): string[] {
  const [old, now] = [readFile(a, before.slot).data, readFile(b, after.slot).data];
  const [oldText, text] = [fileAsText(a, before.slot, list), fileAsText(b, after.slot, list)];
  const lines = oldText && text ? diffLines(oldText, text) : [];
  if (lines.length > 0) return lines;
  const first = old.findIndex((byte, i) => byte !== now[i]);
  const size =
    old.length === now.length
      ? counted(old.filter((byte, i) => byte !== now[i]).length, 'byte differs', 'bytes differ')
      : `${old.length} -> ${now.length} bytes`;
  return [`contents: ${size}, from offset ${first < 0 ? old.length : first}`];
}

function fileLines(
  a: Disk,
  b: Disk,
  { before, after, contentsDiffer, changes }: FileDifference,
  list?: ProgramLister,
): string[] {
  const title = (entry: DirectoryEntry): string =>
    `${quotedName(entry)} ${entry.type}, ${counted(entry.blocks, 'block')}`;
  if (!after) return before ? [`removed  ${title(before)}`] : [];
  if (!before) return [`added    ${title(after)}`];
  return [
    `changed  ${title(after)}`,
    ...indented([...changes.map(changeText), ...(contentsDiffer ? contentLines(a, b, before, after, list) : [])]),
  ];
}

const SUMMARY_WIDTH = 90;

/** Which files are the same, changed, or on one side only. `names` are those of the two disks. */
export function summaryLines(summary: FileSummary, [first, second]: readonly [string, string]): string[] {
  const { same, changed, onlyFirst, onlySecond } = summary;
  const groups = [
    ['the same', same],
    ['changed', changed],
    [`only on ${first}`, onlyFirst],
    [`only on ${second}`, onlySecond],
  ] as const;
  return groups.flatMap(([fate, entries]) => {
    const lines = [`${entries.length} ${fate}${entries.length > 0 ? ':' : ''}`];
    for (const name of entries.map(quotedName))
      if (lines[lines.length - 1].length + name.length < SUMMARY_WIDTH) lines[lines.length - 1] += ` ${name}`;
      else lines.push(`  ${name}`);
    return indented(lines);
  });
}

/** BASIC, text and records that have changed show as lines removed and added. */
export function differenceAsLines(a: Disk, b: Disk, difference: DiskDifference, list?: ProgramLister): string[] {
  const { disk, files, reordered, allocated, freed, sectors } = difference;
  const written = groupBy(
    sectors.filter(({ bytes }) => bytes > 0),
    ({ owner }) => owner,
  ).map((group) => {
    const bytes = counted(
      group.reduce((sum, sector) => sum + sector.bytes, 0),
      'byte',
    );
    return `${group[0].owner ?? 'in no file'}: ${bytes} in ${blocksText(group.map(({ block }) => block))}`;
  });
  const errors = groupBy(sectors, ({ error }) => error && `${error.before} ${error.after}`).flatMap((group) => {
    const { error } = group[0];
    return error
      ? [`${errorText(error.before)} -> ${errorText(error.after)}: ${blocksText(group.map(({ block }) => block))}`]
      : [];
  });
  const sections: [string, string[]][] = [
    ['Disk', disk.map(changeText)],
    [
      'Files',
      [...files.flatMap((file) => fileLines(a, b, file, list)), ...(reordered ? ['listed in another order'] : [])],
    ],
    [
      'BAM',
      Object.entries({ allocated, freed }).flatMap(([verb, blocks]) =>
        blocks.length > 0 ? [`${verb} ${blocksText(blocks)}`] : [],
      ),
    ],
    ['Sectors', [...written, ...errors]],
  ];
  return sections.flatMap(([title, lines]) => (lines.length > 0 ? [`${title}:`, ...indented(lines)] : []));
}
