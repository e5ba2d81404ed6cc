import type { Command } from 'commander';
import { findDeleted, type DeletedFile } from '../../../core/disk/check/deleted';
import { undeleteFiles } from '../../../core/disk/check/undelete';
import type { Disk } from '../../../core/disk/disk';
import type { FileType } from '../../../core/disk/dos/directory';
import { nameText, parseName, quotedName } from '../../../core/disk/dos/names';
import type { Edit } from '../../../core/disk/edit/edit';
import { matching } from '../../../core/disk/files/match';
import { HalftrackError } from '../../../core/errors';
import { petsciiToText } from '../../../core/petscii/text';
import { EXIT, print, warn } from '../../output';
import { typeOption } from './arguments';
import { editImage, editingCommand, openWithWarnings, type EditOptions } from './editing';

interface UndeleteOptions extends EditOptions {
  json?: boolean;
  force?: boolean;
  name?: string;
  type?: FileType;
}

function list(path: string, { json }: UndeleteOptions): void {
  const files = findDeleted(openWithWarnings(path));
  if (json) {
    const rows = files.map(({ name, geos, type, blocks, grade, reason, slot, start }) => ({
      name: geos ? nameText({ name, geos }) : petsciiToText(name),
      type,
      blocks: blocks.length,
      grade,
      reason,
      slot,
      ...start,
    }));
    return print(JSON.stringify(rows, null, 2));
  }
  for (const { name, geos, type, blocks, grade, reason, slot } of files) {
    const id = slot === undefined ? '' : `#${slot}`;
    print(
      `${id.padStart(4)}  ${grade.padEnd(8)}  ${String(blocks.length).padStart(3)}  ${quotedName({ name, geos }).padEnd(18)} ${type}  ${reason}`,
    );
  }
  warn(
    files.length > 0
      ? 'Nothing was changed. Name the files to bring back, or "*" for all.'
      : 'No deleted files were found.',
  );
}

export function selectDeleted(files: DeletedFile[], pattern: string): DeletedFile[] {
  const named = matching(files, pattern);
  const found = named.length > 0 ? named : files.filter(({ slot }) => pattern === `#${slot}`);
  if (found.length === 0) throw new HalftrackError(`No deleted file matches "${pattern}".`, 'refused');
  return found;
}

function restore(disk: Disk, patterns: string[], { force, name, type, dryRun }: UndeleteOptions, done: string[]): Edit {
  const all = findDeleted(disk);
  const files = [...new Set(patterns.flatMap((pattern) => selectDeleted(all, pattern)))];
  if (name !== undefined && files.length > 1) throw new HalftrackError(`--name is for one file, not ${files.length}.`);
  const doubtful = files.filter(({ grade }) => grade === 'doubtful' && !force);
  const edit = undeleteFiles(
    disk,
    files.filter((file) => !doubtful.includes(file)),
    { name: name === undefined ? undefined : parseName(name, files[0].geos), type },
  );
  const refusals = [
    ...doubtful.map((file) => `${quotedName(file)} is doubtful: ${file.reason}. Use --force to take what is there.`),
    ...edit.refusals,
  ];
  refusals.forEach(warn);
  if (refusals.length > 0) process.exitCode = EXIT.findings;
  if (!dryRun)
    done.push(...edit.restored.map((file) => `Undeleted ${quotedName(file)} as ${file.type} (${file.grade}).`));
  return edit;
}

export function registerUndelete(program: Command): void {
  editingCommand(program, 'undelete', 'list scratched and orphaned files with a grade, or bring them back')
    .argument('[pattern...]', 'the files to bring back; without any, they are only listed')
    .option('--json', 'list as JSON')
    .option('-f, --force', 'bring back doubtful files too')
    .option('--name <name>', 'the name to give a single file')
    .addOption(typeOption())
    .action((path: string, patterns: string[], options: UndeleteOptions) => {
      if (patterns.length === 0) return list(path, options);
      const done: string[] = [];
      editImage(path, options, (disk) => restore(disk, patterns, options, done));
      done.forEach(print);
    });
}
