import type { Command } from 'commander';
import type { DirectoryEntry } from '../../../core/disk/dos/directory';
import { nameText } from '../../../core/disk/dos/names';
import { diffDisks, summarizeFiles, type DiskDifference } from '../../../core/disk/inspect/diff';
import { differenceAsLines, summaryLines } from '../../../core/disk/inspect/diff-text';
import { diskAsText } from '../../../core/disk/inspect/text-form';
import { petsciiToText } from '../../../core/petscii/text';
import { listBasic } from '../../../platform/basic';
import { readLastCommitted } from '../../../platform/images';
import { EXIT, print } from '../../output';
import { openWithWarnings } from './editing';

const nameInJson = (entry?: DirectoryEntry): string =>
  entry?.geos ? nameText(entry) : petsciiToText(entry?.name ?? []);

function asJson({ files, sectors, ...rest }: DiskDifference): object {
  return {
    ...rest,
    files: files.map(({ before, after, contentsDiffer, changes }) => ({
      name: nameInJson(after ?? before),
      change: !before ? 'added' : !after ? 'removed' : 'changed',
      contentsDiffer,
      changes,
    })),
    sectors: sectors.map(({ block, ...facts }) => ({ ...block, ...facts })),
  };
}

function diff(first: string, second: string | undefined, { json }: { json?: boolean }): void {
  const given = openWithWarnings(first);
  const [a, b] =
    second === undefined
      ? [openWithWarnings(`${first} at HEAD`, readLastCommitted(first)), given]
      : [given, openWithWarnings(second)];
  const difference = diffDisks(a, b);
  process.exitCode = difference.same ? EXIT.ok : EXIT.findings;
  const summary = summarizeFiles(a, b, difference);
  const names = Object.entries(summary).map(([fate, entries]) => [fate, entries.map(nameInJson)]);
  const sides = second === undefined ? (['the last commit', first] as const) : ([first, second] as const);
  if (json) print(JSON.stringify({ ...asJson(difference), summary: Object.fromEntries(names) }, null, 2));
  else if (!difference.same)
    print(['Summary:', ...summaryLines(summary, sides), ...differenceAsLines(a, b, difference, listBasic)].join('\n'));
}

export function registerDiff(program: Command): void {
  program
    .command('diff')
    .description('compare two images, or one with its last git commit')
    .argument('<a>')
    .argument('[b]')
    .option('--json', 'print JSON')
    .action(diff);
  program
    .command('text')
    .description('print a whole disk as text, for git diff')
    .argument('<image>')
    .action((path: string) => print(diskAsText(openWithWarnings(path), listBasic).trimEnd()));
}
