import type { Command } from 'commander';
import { basename, join } from 'node:path';
import type { Archive } from '../../../core/disk/containers/open';
import { Disk } from '../../../core/disk/disk';
import { faultText } from '../../../core/disk/dos/chain';
import { quotedName } from '../../../core/disk/dos/names';
import { isArt } from '../../../core/disk/dos/ownership';
import { hostNames, hostNamesFor } from '../../../core/disk/files/host-files';
import { findFiles, matching } from '../../../core/disk/files/match';
import { readFile, type DiskFile } from '../../../core/disk/files/read';
import { messageOf } from '../../../core/errors';
import { fromHostStem } from '../../../core/petscii/host-names';
import { makeFolder, saveFile } from '../../../platform/files';
import { sourcesAt } from '../../../platform/images';
import { EXIT, print, warn } from '../../output';
import { noMatch } from './arguments';
import { withWarnings } from './dir';

interface Wanted {
  readonly hostName: string;
  read(): DiskFile;
}

function complain(message: string): void {
  warn(message);
  process.exitCode = EXIT.findings;
}

function choose<T>(all: readonly T[], patterns: string[], find: (pattern: string) => T[]): T[] {
  const found = new Set(
    patterns.flatMap((pattern) => {
      const items = find(pattern);
      if (items.length === 0) complain(noMatch(pattern));
      return items;
    }),
  );
  return all.filter((item) => patterns.length === 0 || found.has(item));
}

/** Separators hold nothing, so they are written only when asked for. */
function fromDisk(disk: Disk, patterns: string[]): Wanted[] {
  const { directory } = disk;
  if (directory.fault) complain(`The directory ends early: ${faultText(directory, directory.fault)}.`);
  const names = hostNames(disk);
  return choose(disk.entries, patterns, (pattern) => findFiles(disk, pattern))
    .filter((entry) => patterns.length > 0 || entry.type !== 'DEL' || !isArt(disk, entry))
    .map(({ slot }) => ({ hostName: names.get(slot) ?? '', read: () => readFile(disk, slot) }));
}

function fromArchive(files: readonly DiskFile[], patterns: string[]): Wanted[] {
  const names = hostNamesFor(files);
  const all = files.map((file, i) => ({ ...file, hostName: names[i], read: () => file }));
  return choose(all, patterns, (pattern) => matching(all, pattern));
}

function extractFrom(source: Disk | Archive, patterns: string[], to: string): void {
  const wanted = source instanceof Disk ? fromDisk(source, patterns) : fromArchive(source.files, patterns);
  makeFolder(to);
  for (const { hostName, read } of wanted) {
    const file = read();
    try {
      saveFile(join(to, hostName), file.data, { replaceLink: true });
      print(join(to, hostName));
      if (file.damage) complain(`${quotedName(file)} may be incomplete: ${file.damage}.`);
    } catch (error) {
      complain(messageOf(error));
    }
  }
}

/** Each image of a zip file that has several gets a folder, whose name is made safe as a file's is. */
function extract(path: string, patterns: string[], { to }: { to: string }): void {
  const members = sourcesAt(path);
  const folders = hostNamesFor(members.map((each) => ({ name: fromHostStem(basename(each.path)), type: 'PRG' })));
  members.forEach((member, i) =>
    extractFrom(
      withWarnings(member),
      patterns,
      members.length > 1 ? join(to, folders[i].slice(0, -'.prg'.length)) : to,
    ),
  );
}

export function registerExtract(program: Command): void {
  program
    .command('extract')
    .description('write a disk’s or an archive’s files into a folder')
    .argument('<image>')
    .argument('[pattern...]', 'default: every file')
    .option('--to <dir>', 'the folder, which is made if need be', '.')
    .action(extract);
}
