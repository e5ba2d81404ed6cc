import type { Command } from 'commander';
import { findDeleted, type DeletedFile, type Grade } from '../../../core/disk/check/deleted';
import { undelete } from '../../../core/disk/check/undelete';
import type { Disk } from '../../../core/disk/disk';
import { quoted, type FileType } from '../../../core/disk/dos/directory';
import { combineEdits, type Edit } from '../../../core/disk/edit/edit';
import { matching } from '../../../core/disk/files/match';
import { HalftrackError } from '../../../core/errors';
import { petsciiToText, typedToPetscii } from '../../../core/petscii/text';
import { EXIT, print, warn } from '../../output';
import { typeOption } from './arguments';
import { editImage, editingCommand, openWithWarnings, type EditOptions } from './editing';

const BEST_FIRST: Grade[] = ['certain', 'likely', 'doubtful', 'lost'];

interface UndeleteOptions extends EditOptions {
  json?: boolean;
  force?: boolean;
  name?: string;
  type?: FileType;
}

function list(path: string, { json }: UndeleteOptions): void {
  const files = findDeleted(openWithWarnings(path));
  if (json) {
    const rows = files.map(({ name, type, blocks, grade, reason, slot, start }) => ({
      name: petsciiToText(name),
      type,
      blocks: blocks.length,
      grade,
      reason,
      slot,
      ...start,
    }));
    return print(JSON.stringify(rows, null, 2));
  }
  for (const { name, type, blocks, grade, reason, slot } of files) {
    const id = slot === undefined ? '' : `#${slot}`;
    print(
      `${id.padStart(4)}  ${grade.padEnd(8)}  ${String(blocks.length).padStart(3)}  ${quoted(name).padEnd(18)} ${type}  ${reason}`,
    );
  }
  warn(
    files.length > 0
      ? 'Nothing was changed. Name the files to bring back, or "*" for all.'
      : 'No deleted files were found.',
  );
}

function select(files: DeletedFile[], pattern: string): DeletedFile[] {
  const named = matching(files, pattern);
  const found = named.length > 0 ? named : files.filter(({ slot }) => pattern === `#${slot}`);
  if (found.length === 0) throw new HalftrackError(`No deleted file matches "${pattern}".`, 'refused');
  return found;
}

/** The surest files go first, since two can want the same blocks. One that is refused does not stop the rest. */
function restore(disk: Disk, patterns: string[], { force, name, type, dryRun }: UndeleteOptions, done: string[]): Edit {
  const all = findDeleted(disk);
  const files = [...new Set(patterns.flatMap((pattern) => select(all, pattern)))];
  if (name !== undefined && files.length > 1) throw new HalftrackError(`--name is for one file, not ${files.length}.`);
  const newName = name === undefined ? undefined : typedToPetscii(name);
  const steps = files
    .sort((a, b) => BEST_FIRST.indexOf(a.grade) - BEST_FIRST.indexOf(b.grade))
    .map((file) => (current: Disk): Edit => {
      try {
        if (file.grade === 'doubtful' && !force)
          throw new HalftrackError(
            `${quoted(file.name)} is doubtful: ${file.reason}. Use --force to take what is there.`,
            'refused',
          );
        const edit = undelete(current, file, { name: newName, type });
        if (!dryRun)
          done.push(`${edit.label.replace('Undelete', 'Undeleted')} as ${type ?? file.type} (${file.grade}).`);
        return edit;
      } catch (error) {
        if (!(error instanceof HalftrackError && error.kind === 'refused')) throw error;
        warn(error.message);
        process.exitCode = EXIT.findings;
        return { label: '', patches: [], warnings: [] };
      }
    });
  return combineEdits(disk, 'Undelete', steps);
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
