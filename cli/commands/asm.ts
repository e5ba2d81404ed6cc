import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { outputFile, type Assembly, type OutputFormat } from '../../core/asm/assemble';
import { formatDiagnostic } from '../../core/asm/diagnostic';
import { hex } from '../../core/bytes';
import { HalftrackError } from '../../core/errors';
import { assembleFile } from '../../platform/assemble';
import { EXIT, warn } from '../output';
import { parseNumber } from './disk/arguments';
import { saveOutput } from './output-file';

interface AsmOptions {
  output?: string;
  format?: OutputFormat;
  include: string[];
  define: string[];
  cpu?: '6502' | '6510';
  labels?: string;
}

const collect = (value: string, all: string[]): string[] => [...all, value];

function parseDefine(text: string): [string, number] {
  const [, name, value = '1'] = /^(\w+)(?:=(.+))?$/.exec(text) ?? [];
  if (!name) throw new HalftrackError(`-D takes NAME=VALUE, not ${text}.`);
  return [name, parseNumber(value)];
}

/** A source can come from anyone, so its `!to` may not reach out of the folder that the command runs in or its own. */
function targetOf(path: string, { target }: Assembly): string | undefined {
  if (!target) return undefined;
  const within = (folder: string): boolean => {
    const way = relative(folder, resolve(target.file));
    return !way.startsWith('..') && !isAbsolute(way);
  };
  if (within('.') || within(dirname(path))) return target.file;
  throw new HalftrackError(
    `!to names ${target.file}, which is outside this folder. Name the output with -o.`,
    'refused',
  );
}

function asm(path: string, { output, format, include, define, cpu, labels }: AsmOptions): void {
  const assembly = assembleFile(path, {
    includePaths: [...include, '.'],
    defines: Object.fromEntries(define.map(parseDefine)),
    cpu,
  });
  for (const diagnostic of assembly.diagnostics) warn(formatDiagnostic(diagnostic));
  if (!assembly.ok) return void (process.exitCode = EXIT.badInput);
  const named = output ?? targetOf(path, assembly);
  const usual = /\.(bin|rom|raw)$/i.test(named ?? '') ? 'plain' : 'cbm';
  saveOutput(path, named, outputFile(assembly, format ?? assembly.target?.format ?? usual));
  const symbols = assembly.info.symbols.filter(({ isLocal, value }) => !isLocal && value === (value & 0xffff));
  if (labels) saveOutput(path, labels, symbols.map(({ name, value }) => `al C:${hex(value, 4)} .${name}\n`).join(''));
}

export function registerAsm(program: Command): void {
  program
    .command('asm')
    .description('assemble a source in ACME’s syntax')
    .argument('<file>')
    .option('-o, --output <file>', 'default: what !to says, or its name with .prg')
    .addOption(
      new Option('-f, --format <format>', 'default: what !to says; plain for a .bin; else cbm').choices([
        'cbm',
        'plain',
        'apple',
      ]),
    )
    .option('-I, --include <folder>', 'look for included files here too', collect, [])
    .option('-D, --define <name=value>', 'define a symbol', collect, [])
    .addOption(new Option('--cpu <name>', '6510 has the undocumented opcodes').choices(['6502', '6510']))
    .option('--labels <file>', 'also write a VICE label file')
    .action(asm);
}
