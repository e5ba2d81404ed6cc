// Reading what was typed on the command line.
import { InvalidArgumentError, Option } from 'commander';
import type { Disk } from '../../../core/disk/disk';
import type { DirectoryEntry } from '../../../core/disk/dos/directory';
import type { Header } from '../../../core/disk/edit/sectors';
import { hostNames } from '../../../core/disk/files/host-files';
import { findFiles } from '../../../core/disk/files/match';
import type { Block } from '../../../core/disk/geometry';
import { someOf } from '../../../core/disk/wording';
import { HalftrackError } from '../../../core/errors';
import { typedToPetscii } from '../../../core/petscii/text';

/** Decimal, or hexadecimal after `$` or `0x`. */
export function parseNumber(text: string): number {
  if (!/^(\d{1,9}|(\$|0x)[0-9a-f]{1,7})$/i.test(text))
    throw new InvalidArgumentError('Give a number such as 10, $0a or 0x0a.');
  return Number(text.replace('$', '0x'));
}

/** Counted from 1 on the command line, and from 0 in the library. */
export function parsePosition(text: string): number {
  const position = parseNumber(text);
  if (position < 1) throw new InvalidArgumentError('The first position is 1.');
  return position - 1;
}

export function parseStart(text: string): { track: number; sector?: number } {
  const [track, sector, ...extra] = text.split(/[/,]/).map(parseNumber);
  if (extra.length > 0) throw new InvalidArgumentError('Give a track and sector such as 18/0.');
  return { track, sector };
}

export function parseBlock(text: string): Block {
  const { track, sector } = parseStart(text);
  if (sector === undefined) throw new InvalidArgumentError('Give a track and sector such as 18/0.');
  return { track, sector };
}

/** `NAME,ID`, `NAME` or `,ID`. */
export function parseHeader(text: string): Header {
  const comma = text.lastIndexOf(',');
  if (comma < 0) return { name: typedToPetscii(text) };
  return {
    name: comma > 0 ? typedToPetscii(text.slice(0, comma)) : undefined,
    id: typedToPetscii(text.slice(comma + 1)),
  };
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
