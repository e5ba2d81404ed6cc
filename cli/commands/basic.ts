import { Option, type Command } from 'commander';
import { detokenize } from '../../core/basic/detokenize';
import { DIALECT_NAMES, type DialectName } from '../../core/basic/dialects';
import { isBasicProgram } from '../../core/basic/inspect';
import type { ListingOptions } from '../../core/basic/listing';
import { disassembleProgram } from '../../core/workbench/addresses';
import { readBasic } from '../../platform/basic';
import { readFileCapped } from '../../platform/files';
import { print, warn } from '../output';
import { parseNumber } from './disk/arguments';
import { saveOutput } from './output-file';

const dialectOption = (): Option => new Option('--dialect <name>', 'default: guessed').choices(DIALECT_NAMES);

function list(path: string, { dialect, as }: { dialect?: DialectName; as?: 'basic' | 'asm' }): void {
  const prg = readFileCapped(path);
  const isBasic = as
    ? as === 'basic'
    : dialect !== undefined || prg.subarray(2).every((byte) => byte === 0) || isBasicProgram(prg);
  const text = isBasic ? detokenize(prg, { dialect }) : disassembleProgram(prg);
  if (text !== '') print(text.replace(/\n$/, ''));
}

export function registerBasic(program: Command): void {
  program
    .command('list')
    .description('print a program as a BASIC listing, or else as a disassembly')
    .argument('<file.prg>')
    .addOption(dialectOption())
    .addOption(new Option('--as <kind>', 'default: by its contents').choices(['basic', 'asm']))
    .action(list);
  program
    .command('tokenize')
    .description('turn a BASIC listing into a program')
    .argument('<file.bas>')
    .option('-o, --output <file>', 'default: its name with .prg')
    .addOption(dialectOption())
    .option('--load-address <address>', 'default: the dialect’s own', parseNumber)
    .action((path: string, { output, ...options }: ListingOptions & { output?: string }) => {
      const { prg, warnings } = readBasic(path, readFileCapped(path), options);
      for (const warning of warnings) warn(warning);
      saveOutput(path, output, prg);
    });
}
