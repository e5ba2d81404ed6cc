import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Command } from 'commander';
import type { Disk } from '../../../core/disk/disk';
import { MAX_IMAGE_BYTES } from '../../../core/disk/image/medium';
import { diffDisks, type DiskDifference } from '../../../core/disk/inspect/diff';
import { differenceAsLines } from '../../../core/disk/inspect/diff-text';
import { diskAsText } from '../../../core/disk/inspect/text-form';
import { HalftrackError } from '../../../core/errors';
import { petsciiToText } from '../../../core/petscii/text';
import { EXIT, print } from '../../output';
import { openWithWarnings } from './editing';
import { listBasic } from './list-basic';

function lastCommitted(path: string): Disk {
  const real = realpathSync(path);
  const git = spawnSync('git', ['cat-file', 'blob', `HEAD:./${basename(real)}`], {
    cwd: dirname(real),
    maxBuffer: MAX_IMAGE_BYTES,
  });
  if (git.status === 0) return openWithWarnings(`${path} at HEAD`, git.stdout);
  const cause = git.error?.message ?? git.stderr.toString().trim();
  throw new HalftrackError(`Cannot read the last commit of ${path} (${cause}). Give a second image to compare with.`);
}

function asJson({ files, sectors, ...rest }: DiskDifference): object {
  return {
    ...rest,
    files: files.map(({ before, after, contentsDiffer, changes }) => ({
      name: petsciiToText((after ?? before)?.name ?? []),
      change: !before ? 'added' : !after ? 'removed' : 'changed',
      contentsDiffer,
      changes,
    })),
    sectors: sectors.map(({ block, ...facts }) => ({ ...block, ...facts })),
  };
}

function diff(first: string, second: string | undefined, { json }: { json?: boolean }): void {
  const given = openWithWarnings(first);
  const [a, b] = second === undefined ? [lastCommitted(first), given] : [given, openWithWarnings(second)];
  const difference = diffDisks(a, b);
  process.exitCode = difference.same ? EXIT.ok : EXIT.findings;
  if (json) print(JSON.stringify(asJson(difference), null, 2));
  else if (!difference.same) print(differenceAsLines(a, b, difference, listBasic).join('\n'));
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
