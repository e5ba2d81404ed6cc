import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { Option, type Command } from 'commander';
import { outputFile, type OutputFormat } from '../../core/asm/assemble';
import { formatDiagnostic } from '../../core/asm/diagnostic';
import { hex } from '../../core/bytes';
import { HalftrackError } from '../../core/errors';
import { assembleFile } from '../../platform/assemble';
import { EXIT, warn } from '../output';
import { saveOutput } from './output-file';

interface AsmOptions {
  output?: string;
  format?: OutputFormat;
  include: string[];
  define: string[];
  cpu?: '6502' | '6510';
  labels?: string;
  setpc?: string;
}

const collect = (value: string, all: string[]): string[] => [...all, value];

/** A number as ACME's command line takes it. */
function parseValue(text: string, option: string): number {
  const [, sign, digits] = /^(-?)((?:\$|0x)[\da-f]+|(?:%|0b)[01.#]+|&[0-7]+|\d+)$/i.exec(text) ?? [];
  if (!digits) throw new HalftrackError(`${option} takes a number such as 5, $05, 0x05 or %101, not ${text}.`);
  const marks: Record<string, string> = { $: '0x', '%': '0b', '&': '0o', '.': '0', '#': '1' };
  return Number(digits.replace(/[$%&.#]/g, (mark) => marks[mark])) * (sign ? -1 : 1);
}

function parseDefine(text: string): [string, number] {
  const [, name, value = '1'] = /^(\w+)(?:=(.+))?$/.exec(text) ?? [];
  if (!name) throw new HalftrackError(`-D takes NAME=VALUE, not ${text}.`);
  return [name, parseValue(value, '-D')];
}

/** A source can come from anyone, so its `!to` and `!sl` may not reach out of the folder that the command runs in or its own. */
function askedFor(path: string, file: string | undefined, directive: string, option: string): string | undefined {
  if (file === undefined) return undefined;
  const within = (folder: string): boolean => {
    const way = relative(folder, resolve(file));
    return !way.startsWith('..') && !isAbsolute(way);
  };
  if (within('.') || within(dirname(path))) return file;
  throw new HalftrackError(
    `${directive} names ${file}, which is outside this folder. Name the output with ${option}.`,
    'refused',
  );
}

function asm(path: string, { output, format, include, define, cpu, labels, setpc }: AsmOptions): void {
  const assembly = assembleFile(path, {
    includePaths: [...include, '.'],
    defines: Object.fromEntries(define.map(parseDefine)),
    cpu,
    origin: setpc === undefined ? undefined : parseValue(setpc, '--setpc'),
    workingFolder: '.',
  });
  for (const diagnostic of assembly.diagnostics) warn(formatDiagnostic(diagnostic));
  if (!assembly.ok) return void (process.exitCode = EXIT.badInput);
  const named = output ?? askedFor(path, assembly.target?.file, '!to', '-o');
  const symbolFile = labels ? undefined : askedFor(path, assembly.symbolFile, '!sl', '--labels');
  const usual = /\.(bin|rom|raw)$/i.test(named ?? '') ? 'plain' : 'cbm';
  saveOutput(path, named, outputFile(assembly, format ?? assembly.target?.format ?? usual));
  const symbols = assembly.info.symbols.filter(({ isLocal, value }) => !isLocal && value === (value & 0xffff));
  if (symbolFile)
    saveOutput(path, symbolFile, symbols.map(({ name, value }) => `\t${name}\t= $${value.toString(16)}\n`).join(''));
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
    .option('--setpc <address>', 'the address of code before the first * =')
    .option('--labels <file>', 'also write a VICE label file')
    .action(asm);
}
