// The commands that look below the files.
import type { Command } from 'commander';
import { hex } from '../../../core/bytes';
import type { Disk } from '../../../core/disk/disk';
import { ownerText } from '../../../core/disk/dos/ownership';
import { combineEdits, type Edit } from '../../../core/disk/edit/edit';
import { setAllocated, setErrorByte, writeBytes } from '../../../core/disk/edit/sectors';
import { blockText, SECTOR_SIZE, type Block } from '../../../core/disk/geometry';
import { parseHexBytes } from '../../../core/disk/hex-text';
import { errorByteFor, errorText, isError } from '../../../core/disk/image/error-bytes';
import { sectorFields } from '../../../core/disk/inspect/fields';
import { bamLines, hexDump } from '../../../core/disk/inspect/text-form';
import { HalftrackError } from '../../../core/errors';
import { typedToPetscii } from '../../../core/petscii/text';
import { readFileCapped, saveFile } from '../../../platform/files';
import { print } from '../../output';
import { parseBlock, parseNumber } from './arguments';
import { editImage, editingCommand, openWithWarnings, type EditOptions } from './editing';

interface SectorOptions extends EditOptions {
  offset: number;
  hex?: string;
  text?: string;
  file?: string;
  fill?: number;
  error?: number;
  allocate?: boolean;
  free?: boolean;
  output?: string;
}

function usedBy(disk: Disk, block: Block): string {
  return disk.owners(block).map(ownerText).join(', ') || 'no file';
}

function printSector(disk: Disk, block: Block): void {
  const state = !disk.bam.entry(block.track) ? 'not in the BAM' : disk.bam.isFree(block) ? 'free' : 'allocated';
  const error = isError(disk.errorByte(block)) ? `, ${errorText(disk.errorByte(block))}` : '';
  print(`${blockText(block)}: ${usedBy(disk, block)}, ${state}${error}`);
  hexDump(disk.sector(block)).forEach(print);
  for (const { offset, name, value } of sectorFields(disk, block)) print(`$${hex(offset)}  ${name}: ${value}`);
}

function sectorSteps(block: Block, options: SectorOptions): ((disk: Disk) => Edit)[] {
  const { offset, text, file, fill, error, allocate, free } = options;
  if (fill !== undefined && fill > 0xff) throw new HalftrackError(`A byte is 0 to 255, not ${fill}.`);
  const contents = [
    fill === undefined ? undefined : new Uint8Array(Math.max(0, SECTOR_SIZE - offset)).fill(fill),
    file === undefined ? undefined : readFileCapped(file),
    options.hex === undefined ? undefined : parseHexBytes(options.hex),
    text === undefined ? undefined : typedToPetscii(text),
  ];
  const steps = contents.flatMap((bytes) =>
    bytes ? [(disk: Disk): Edit => writeBytes(disk, { block, offset }, bytes)] : [],
  );
  // First, since clearing an error is what gives a G64's missing sector a place.
  if (error !== undefined) steps.unshift((disk) => setErrorByte(disk, block, errorByteFor(error)));
  if (allocate || free) steps.push((disk) => setAllocated(disk, [block], !free));
  return steps;
}

function sector(path: string, block: Block, options: SectorOptions): void {
  const steps = sectorSteps(block, options);
  if (steps.length > 0) editImage(path, options, (disk) => combineEdits(disk, `Edit ${blockText(block)}`, steps));
  if (options.output) saveFile(options.output, openWithWarnings(path).sector(block));
  else if (steps.length === 0) printSector(openWithWarnings(path), block);
}

export function registerSectors(program: Command): void {
  editingCommand(program, 'sector', 'show a sector with its fields named, or change it')
    .argument('<track/sector>', 'such as 18/0', parseBlock)
    .option('--hex <bytes>', 'write these bytes')
    .option('--text <text>', 'write this text as PETSCII')
    .option('--file <file>', 'write this file’s bytes')
    .option('--fill <byte>', 'fill to the end', parseNumber)
    .option('--offset <n>', 'where writing starts', parseNumber, 0)
    .option('--error <code>', 'set the error: 20 to 29, 74, or 1 for none', parseNumber)
    .option('--allocate', 'mark it as used in the BAM')
    .option('--free', 'mark it as free in the BAM')
    .option('-o, --output <file>', 'save its 256 bytes')
    .action(sector);
  program
    .command('bam')
    .description('show which sectors are allocated')
    .argument('<image>')
    .action((path: string) => bamLines(openWithWarnings(path)).forEach(print));
}
