// Reading what was typed on the command line.
import { InvalidArgumentError, Option } from 'commander';
import type { Disk } from '../../../core/disk/disk';
import type { DirectoryEntry } from '../../../core/disk/dos/directory';
import { hostNames } from '../../../core/disk/files/host-files';
import { findFiles } from '../../../core/disk/files/match';
import * as typed from '../../../core/disk/typed';
import { someOf } from '../../../core/disk/wording';
import { HalftrackError, messageOf } from '../../../core/errors';

/** A parser whose failures are usage errors that name the argument. */
function asArgument<T>(parse: (text: string) => T): (text: string) => T {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      throw new InvalidArgumentError(messageOf(error));
    }
  };
}

export const parseNumber = asArgument(typed.parseNumber);
export const parseStart = asArgument(typed.parseStart);
export const parseBlock = asArgument(typed.parseBlock);

/** Counted from 1 on the command line, and from 0 in the library. */
export function parsePosition(text: string): number {
  const position = parseNumber(text);
  if (position < 1) throw new InvalidArgumentError('The first position is 1.');
  return position - 1;
}

export function typeOption(): Option {
  const types = ['PRG', 'SEQ', 'USR', 'REL', 'DEL'];
  return new Option('-t, --type <type>', 'prg, seq, usr, rel or del').argParser((text) => {
    if (!types.includes(text.toUpperCase())) throw new InvalidArgumentError('Give prg, seq, usr, rel or del.');
    return text.toUpperCase();
  });
}

export function noMatch(pattern: string): string {
  return `No file matches "${pattern}".`;
}

/** The entries that fit any of the patterns, each of which must fit something. */
export function selectFiles(disk: Disk, patterns: readonly string[]): DirectoryEntry[] {
  const found = patterns.flatMap((pattern) => {
    const entries = findFiles(disk, pattern);
    if (entries.length === 0) throw new HalftrackError(noMatch(pattern), 'refused');
    return entries;
  });
  return disk.entries.filter((entry) => found.includes(entry));
}

export function selectFile(disk: Disk, pattern: string): DirectoryEntry {
  const found = selectFiles(disk, [pattern]);
  if (found.length === 1) return found[0];
  const names = hostNames(disk);
  const choices = someOf(found.map(({ slot }) => names.get(slot) ?? ''));
  throw new HalftrackError(`"${pattern}" matches ${found.length} files. Name one of ${choices}.`, 'refused');
}
