// The commands that put files on a disk and take them off.
import type { Command } from 'commander';
import { basename, extname } from 'node:path';
import { sameBytes } from '../../../core/bytes';
import { quoted, type FileType } from '../../../core/disk/dos/directory';
import { NAME_LENGTH } from '../../../core/disk/dos/layout';
import { parseName } from '../../../core/disk/dos/names';
import type { Placement } from '../../../core/disk/edit/allocator';
import { addFiles, scratchFiles } from '../../../core/disk/edit/files';
import { parseHostName } from '../../../core/disk/files/host-files';
import { readFiles, type DiskFile } from '../../../core/disk/files/read';
import { HalftrackError } from '../../../core/errors';
import { isSource, readHostFiles, type HostFileOptions } from '../../../platform/master';
import { warn } from '../../output';
import { parseNumber, parsePosition, parseStart, selectFiles, typeOption } from './arguments';
import { editImage, editingCommand, openWithWarnings, type EditOptions } from './editing';

interface PutOptions extends EditOptions, Placement {
  name?: string;
  type?: FileType;
  recordLength?: number;
  lock?: boolean;
  replace?: boolean;
  duplicate?: boolean;
  position?: number;
}

function withPutOptions(command: Command): Command {
  return command
    .option('--name <name>', 'the name on the disk, for a single file')
    .addOption(typeOption())
    .option('--record-length <bytes>', 'store as a REL file with records of this length', parseNumber)
    .option('--lock', 'lock against scratching')
    .option('-r, --replace', 'replace a file of the same name')
    .option('--duplicate', 'allow a name that is in use')
    .option('--position <n>', 'the place in the listing, from 1', parsePosition)
    .option('--interleave <n>', 'the step between sectors', parseNumber)
    .option('--start <track[/sector]>', 'where the first file starts', parseStart)
    .option('--trust-bam', 'use blocks marked free even if they hold a listed file’s data');
}

function put(path: string, files: DiskFile[], options: PutOptions): void {
  const { name, type, recordLength, lock, replace, duplicate } = options;
  if (name !== undefined && files.length !== 1)
    throw new HalftrackError(`--name is for one file, not ${files.length}.`);
  const changed = files.map((file) => ({
    ...file,
    name: name === undefined ? file.name : parseName(name, file.geos),
    type: type ?? (recordLength === undefined ? file.type : 'REL'),
    recordLength: recordLength ?? file.recordLength,
    locked: lock ?? file.locked,
  }));
  const ifExists = replace ? 'replace' : duplicate ? 'duplicate' : undefined;
  editImage(path, options, (disk) => addFiles(disk, changed, { ...options, ifExists }));
}

/** The files that a host file stands for, with a warning of what the user may not expect. */
function hostFilesAt(path: string, options: PutOptions & HostFileOptions): DiskFile[] {
  const files = readHostFiles(path, { compile: options.compile, text: options.text, unpack: !options.type, warn });
  if (files.length === 0) throw new HalftrackError(`${path} holds no files.`, 'refused');
  if (isSource(path) && !options.compile && !options.text && !options.type)
    warn(`${path}: warning: It is stored as it is. Use --compile to make a program of it.`);
  const [{ name, geos }] = files;
  const whole = parseHostName(basename(path, isSource(path) && options.compile ? extname(path) : '')).name;
  if (
    options.name === undefined &&
    !geos &&
    whole.length > NAME_LENGTH &&
    sameBytes(name, whole.subarray(0, NAME_LENGTH))
  )
    warn(`${path}: warning: The name is cut to ${quoted(name)}.`);
  return files;
}

export function registerFiles(program: Command): void {
  withPutOptions(editingCommand(program, 'add', 'put host files, CVTs and the contents of archives on a disk'))
    .argument('<file...>')
    .option('-c, --compile', 'tokenise .bas files and assemble .asm files')
    .option('--text', 'store text files as SEQ files in PETSCII')
    .action((path: string, files: string[], options: PutOptions & HostFileOptions) =>
      put(
        path,
        files.flatMap((file) => hostFilesAt(file, options)),
        options,
      ),
    );
  withPutOptions(editingCommand(program, 'copy', 'copy files from another image onto a disk'))
    .argument('[pattern...]', 'default: every entry')
    .requiredOption('--from <image>')
    .action((path: string, patterns: string[], options: PutOptions & { from: string }) => {
      const source = openWithWarnings(options.from);
      const entries = patterns.length > 0 ? selectFiles(source, patterns) : source.entries;
      put(
        path,
        readFiles(
          source,
          entries.map(({ slot }) => slot),
        ),
        options,
      );
    });
  editingCommand(program, 'rm', 'scratch files')
    .argument('<pattern...>')
    .option('-f, --force', 'scratch locked files too')
    .action((path: string, patterns: string[], options: EditOptions & { force?: boolean }) =>
      editImage(path, options, (disk) =>
        scratchFiles(
          disk,
          selectFiles(disk, patterns).map(({ slot }) => slot),
          { evenLocked: options.force },
        ),
      ),
    );
}
