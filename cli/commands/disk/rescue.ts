// The commands that make the most of an old disk.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Command } from 'commander';
import { unpackDisk } from '../../../core/contents/project';
import { convertDisk } from '../../../core/disk/convert';
import { formatOfName } from '../../../core/disk/image/medium';
import { mergeDisks, mergeReport } from '../../../core/disk/merge';
import { counted, someOf } from '../../../core/disk/wording';
import { HalftrackError } from '../../../core/errors';
import { makeFolder, saveFile } from '../../../platform/files';
import { saveNewImage } from '../../../platform/images';
import { EXIT, print, warn } from '../../output';
import { isSameFile } from './create';
import { openWithWarnings, report } from './editing';

function unpack(path: string, { to, force }: { to: string; force?: boolean }): void {
  const { files, losses } = unpackDisk(openWithWarnings(path));
  const taken = [...files.keys()].filter((name) => existsSync(join(to, name)));
  if (taken.length > 0 && !force)
    throw new HalftrackError(`${to} already has ${someOf(taken)}. Use --force to replace them.`, 'refused');
  if (losses.length > 0) warn(['The project builds a D64, in which this is lost:', ...losses].join('\n  '));
  for (const [name, data] of files) {
    makeFolder(dirname(join(to, name)));
    saveFile(join(to, name), data, { replaceLink: true });
  }
  const raw = [...files.keys()].filter((name) => name.startsWith('sectors/')).length;
  print(`${join(to, 'disk.json')}: ${counted(files.size - raw - 1, 'file')}, and ${raw} of raw sectors`);
}

function merge(paths: string[], { output, json }: { output: string; json?: boolean }): void {
  if (paths.some((path) => isSameFile(path, output)))
    throw new HalftrackError('Merge into another file, so that every dump is kept.', 'refused');
  const merged = mergeDisks(paths.map((path) => openWithWarnings(path)));
  const { disk, mended, bad, disagreements } = merged;
  const { bytes, losses } = convertDisk(disk, formatOfName(output).format ?? disk.format);
  for (const warning of [...merged.warnings, ...losses]) warn(`warning: ${warning}`);
  report(saveNewImage(output, bytes));
  const facts = {
    mended: mended.map(({ block, from }) => ({ ...block, from: paths[from] })),
    bad,
    disagreements: disagreements.map(({ block, versions }) => ({
      ...block,
      versions: versions.map((group) => group.map((i) => paths[i])),
    })),
  };
  print(json ? JSON.stringify(facts, null, 2) : mergeReport(merged, paths).join('\n'));
  process.exitCode = bad.length + disagreements.length > 0 ? EXIT.findings : EXIT.ok;
}

export function registerRescue(program: Command): void {
  program
    .command('unpack')
    .description('turn a disk into files and a disk.json that build the same bytes')
    .argument('<image>')
    .requiredOption('--to <dir>', 'the folder, which is made if need be')
    .option('-f, --force', 'replace files that are there')
    .action(unpack);
  program
    .command('merge')
    .description('keep the best of each sector of several dumps of one disk')
    .argument('<image...>')
    .requiredOption('-o, --output <image>')
    .option('--json', 'print JSON')
    .action(merge);
}
