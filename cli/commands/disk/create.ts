// The commands that write a whole image.
import { Option, type Command } from 'commander';
import { existsSync, statSync } from 'node:fs';
import { blankDisk, type BlankOptions } from '../../../core/disk/blank';
import { convertDisk, convertFiles } from '../../../core/disk/convert';
import { Disk } from '../../../core/disk/disk';
import { formatOfName, IMAGE_FORMATS, isX64Name, type ImageFormat } from '../../../core/disk/image/medium';
import { parseHeader } from '../../../core/disk/typed';
import { HalftrackError } from '../../../core/errors';
import { saveNewImage } from '../../../platform/images';
import { buildManifest, buildSummary } from '../../../platform/master';
import { print, warn } from '../../output';
import { parseNumber } from './arguments';
import { openDiskOrArchive } from './dir';
import { report } from './editing';

interface NewOptions extends Pick<BlankOptions, 'format' | 'tracks' | 'bam'> {
  name: string;
  force?: boolean;
}

function formatOption(): Option {
  return new Option('--format <format>', 'default: by the file name').choices(IMAGE_FORMATS);
}

function create(path: string, { name, force, format = formatOfName(path).format, tracks, bam }: NewOptions): void {
  const disk = blankDisk({ ...parseHeader(name), format, tracks, bam });
  if (!force && existsSync(path) && statSync(path).size > 0)
    throw new HalftrackError(`${path} already exists. Use --force to replace it.`, 'refused');
  report(saveNewImage(path, disk.bytes));
}

export function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => (existsSync(path) ? statSync(path, { bigint: true }) : undefined));
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}

function convert(
  from: string,
  to: string,
  options: { format?: ImageFormat; lossless?: boolean; dryRun?: boolean },
): void {
  const source = openDiskOrArchive(from);
  const asX64 = source instanceof Disk && source.format !== 'g64' ? source.format : 'd64';
  const format = options.format ?? (isX64Name(to) ? asX64 : formatOfName(to).format);
  if (!format)
    throw new HalftrackError(`Cannot tell the format from the name ${to}. End it in .d64, .g64, .d71 or .d81.`);
  if (isSameFile(from, to))
    throw new HalftrackError('Convert to another file, so that the original is kept.', 'refused');
  const { bytes, losses } = source instanceof Disk ? convertDisk(source, format) : convertFiles(source.files, format);
  if (losses.length > 0) warn([`Lost in a ${format.toUpperCase()}:`, ...losses].join('\n  '));
  if (losses.length > 0 && options.lossless) throw new HalftrackError('Nothing was written.', 'refused');
  if (!options.dryRun) report(saveNewImage(to, bytes));
}

export function registerCreate(program: Command): void {
  program
    .command('new')
    .description('make a blank, formatted image')
    .argument('<image>')
    .option('--name <name,id>', 'the disk’s name and ID', 'new disk,00')
    .addOption(formatOption())
    .option('--tracks <count>', '35 to 42, for a D64 or G64', parseNumber)
    .addOption(
      new Option('--bam <kind>', 'the BAM for tracks 36 to 40 (default: speeddos)').choices([
        'speeddos',
        'dolphindos',
        'standard',
      ]),
    )
    .option('-f, --force', 'replace an existing file')
    .action(create);
  program
    .command('convert')
    .description('write an image in another format, and say what is lost')
    .argument('<in>', 'an image or an archive')
    .argument('<out>', 'gzipped if it ends in .gz')
    .addOption(formatOption())
    .option('--lossless', 'refuse if anything would be lost')
    .option('-n, --dry-run', 'only say what would be lost')
    .action(convert);
  program
    .command('build')
    .description('master a disk from a JSON manifest')
    .argument('<manifest>')
    .option('-o, --output <image>', 'default: the manifest’s "output", or its own name')
    .action((manifest: string, options: { output?: string }) => {
      const built = buildManifest(manifest, options.output);
      report(built);
      print(buildSummary(built));
    });
}
