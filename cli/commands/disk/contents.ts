// The commands that show a file as what it is.
import { existsSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { Option, type Command } from 'commander';
import { directoryContents, readContents, sectorRun, type Contents } from '../../../core/contents/contents';
import { CONTENT_KINDS, guessKind, type ContentKind, type Viewable } from '../../../core/contents/kinds';
import { looseFile } from '../../../core/contents/loose';
import { findDeleted, readDeleted } from '../../../core/disk/check/deleted';
import { quotedName } from '../../../core/disk/dos/names';
import { readFile, type DiskFile } from '../../../core/disk/files/read';
import type { Block } from '../../../core/disk/geometry';
import { containerOfName, isDiskName } from '../../../core/disk/image/medium';
import { fileAsLines } from '../../../core/disk/inspect/text-form';
import { HalftrackError } from '../../../core/errors';
import { encodePng, type IndexedPicture } from '../../../core/png';
import { listBasic } from '../../../platform/basic';
import { readFileCapped } from '../../../platform/files';
import { print, warn } from '../../output';
import { saveOutput } from '../output-file';
import { parseBlock, parseNumber, selectFile } from './arguments';
import { openWithWarnings } from './editing';
import { selectDeleted } from './undelete';

const MAX_SCALE = 8;

interface ShowOptions {
  as?: ContentKind;
  lower?: boolean;
  deleted?: boolean;
}

interface PictureOptions extends ShowOptions {
  output: string;
  scale: number;
  sector?: Block;
  count: number;
  linked?: boolean;
}

function fileOn(image: string, pattern: string, deleted?: boolean): DiskFile {
  const disk = openWithWarnings(image);
  if (deleted) return readDeleted(disk, selectDeleted(findDeleted(disk), pattern)[0]);
  const file = readFile(disk, selectFile(disk, pattern).slot);
  if (file.damage) warn(`warning: ${quotedName(file)} may be incomplete: ${file.damage}.`);
  return file;
}

/** `IMAGE/NAME` or `IMAGE:NAME` as its two parts. */
function intoImage(path: string): [image: string, name: string] | undefined {
  if (existsSync(path) || isDiskName(path)) return undefined;
  const cuts = [...path.matchAll(/[:/\\]/g)].map(({ index }) => index);
  const isImage = (part: string): boolean => isDiskName(part) && !(existsSync(part) && statSync(part).isDirectory());
  const cut = cuts.findLast((at) => isImage(path.slice(0, at)));
  return cut === undefined ? undefined : [path.slice(0, cut), path.slice(cut + 1)];
}

/** A loose file, the one in a P00, or one on a disk. */
export function fileAt(path: string, pattern?: string, deleted?: boolean): { file: DiskFile; kind: ContentKind } {
  const [image, name] = pattern === undefined ? (intoImage(path) ?? [path]) : [path, pattern];
  if (name === undefined && containerOfName(path) !== 'p00') return looseFile(basename(path), readFileCapped(path));
  const file = fileOn(image, name ?? '*', deleted);
  return { file, kind: guessKind(file) };
}

function contentsOf(file: Viewable, kind: ContentKind, { as, lower }: ShowOptions): Contents {
  return readContents(file, { kind: as ?? kind, charset: lower ? 'lower' : undefined });
}

function show(path: string, pattern: string, options: ShowOptions): void {
  const disk = openWithWarnings(path);
  const slot = options.deleted ? undefined : selectFile(disk, pattern).slot;
  const file = slot === undefined ? fileOn(path, pattern, true) : readFile(disk, slot);
  const kind = guessKind(file);
  if (slot !== undefined && !options.as && kind !== 'geowrite' && kind !== 'sid')
    return print(fileAsLines(disk, slot, listBasic).join('\n'));
  const text =
    contentsOf(file, kind, options).text ?? (options.as ? undefined : readContents(file, { kind: 'hex' }).text);
  if (text === undefined) throw new HalftrackError('That is a picture. Save it with `halftrack picture`.', 'refused');
  print(text.replace(/\n$/, ''));
}

function scaled({ width, height, pixels, palette }: IndexedPicture, by: number): IndexedPicture {
  const large = new Uint8Array(pixels.length * by * by);
  for (let y = 0, at = 0; y < height * by; y++)
    for (let x = 0; x < width * by; x++) large[at++] = pixels[Math.floor(y / by) * width + Math.floor(x / by)];
  return { width: width * by, height: height * by, pixels: large, palette };
}

function pictured(path: string, pattern: string | undefined, options: PictureOptions): Contents {
  const { sector: start, count, linked, lower, deleted } = options;
  if (start) return contentsOf(sectorRun(openWithWarnings(path), { start, count, linked }), 'charset', options);
  if (pattern === '$' || (pattern === undefined && isDiskName(path) && containerOfName(path) !== 'p00'))
    return directoryContents(openWithWarnings(path), lower ? 'lower' : 'upper');
  const { file, kind } = fileAt(path, pattern, deleted);
  return contentsOf(file, kind, options);
}

function picture(path: string, pattern: string | undefined, options: PictureOptions): void {
  const { output, scale, as } = options;
  if (scale < 1 || scale > MAX_SCALE) throw new HalftrackError(`The scale is 1 to ${MAX_SCALE}, not ${scale}.`);
  const { kind, picture: drawn } = pictured(path, pattern, options);
  if (!drawn) {
    const cause = as ? `${CONTENT_KINDS[as]} is no picture.` : 'It does not look like a picture.';
    throw new HalftrackError(`${cause} Say what it is with --as, such as --as sprites.`, 'refused');
  }
  saveOutput(intoImage(path)?.[0] ?? path, output, encodePng(scaled(drawn, scale)));
  print(
    `${output}: ${kind === 'directory' ? 'Directory' : CONTENT_KINDS[kind]}, ${drawn.width * scale} × ${drawn.height * scale}`,
  );
}

function withShowOptions(command: Command): Command {
  return command
    .addOption(new Option('--as <kind>', 'default: guessed').choices(Object.keys(CONTENT_KINDS)))
    .option('--lower', 'use the lower-case character set')
    .option('--deleted', 'the file is a scratched one');
}

export function registerContents(program: Command): void {
  withShowOptions(program.command('show'))
    .description('print a file as a listing, text, records or hex, whichever suits it')
    .argument('<image>')
    .argument('<file>')
    .action(show);
  withShowOptions(program.command('picture'))
    .description('save a picture, font, sprite file or directory as a PNG')
    .argument('<file>', 'a loose file, an image, or IMAGE/NAME')
    .argument('[name]', 'a file on that image; default: its directory')
    .requiredOption('-o, --output <file.png>')
    .option('--scale <n>', `1 to ${MAX_SCALE} pixels for each`, parseNumber, 1)
    .option('--sector <track/sector>', 'show the sectors from this one on', parseBlock)
    .option('--count <n>', 'how many sectors', parseNumber, 32)
    .option('--linked', 'follow their links')
    .action(picture);
}
