import type { Command } from 'commander';
import { hexWord } from '../../../core/bytes';
import { hasDirectory } from '../../../core/disk/check/directory';
import type { Archive, Member } from '../../../core/disk/containers/open';
import { Disk } from '../../../core/disk/disk';
import { blocksFor, faultText } from '../../../core/disk/dos/chain';
import { dosName, type DirectoryEntry } from '../../../core/disk/dos/directory';
import { entryLine, footerLine, headerLine } from '../../../core/disk/dos/listing';
import { nameText, quotedName, type Named } from '../../../core/disk/dos/names';
import { loadAddressOf } from '../../../core/disk/edit/entries';
import { geosInfo } from '../../../core/disk/files/geos';
import { hostNames, hostNamesFor } from '../../../core/disk/files/host-files';
import { readFile } from '../../../core/disk/files/read';
import { blockText } from '../../../core/disk/geometry';
import { withoutPadding } from '../../../core/petscii/host-names';
import { petsciiToText } from '../../../core/petscii/text';
import { petsciiToUnicode, type Charset } from '../../../core/petscii/unicode';
import { openSource, sourcesAt } from '../../../platform/images';
import { print, warn } from '../../output';

interface DirOptions {
  json?: boolean;
  long?: boolean;
  lower?: boolean;
}

export function withWarnings({ path, open }: Member): Disk | Archive {
  const source = open();
  if (source instanceof Disk) for (const warning of source.warnings) warn(`${path}: warning: ${warning}`);
  return source;
}

/** A disk, or the files of an archive. */
export function openDiskOrArchive(path: string): Disk | Archive {
  return withWarnings({ path, open: () => openSource(path) });
}

function entryAsJson(disk: Disk, entry: DirectoryEntry, hostName?: string): object {
  const { slot, name, type, blocks, locked, closed, start } = entry;
  const { data, recordLength, damage } = readFile(disk, slot);
  const shown = dosName(name);
  return {
    name: entry.geos ? nameText({ name: shown, geos: true }) : petsciiToText(shown),
    type,
    blocks,
    locked,
    closed,
    slot,
    hostName,
    ...start,
    bytes: data.length,
    afterName: name.length > shown.length ? petsciiToText(name.subarray(shown.length + 1)) : undefined,
    loadAddress: type === 'PRG' ? loadAddressOf(disk, entry) : undefined,
    recordLength,
    geos: geosInfo(disk, slot)?.kind,
    damage,
  };
}

function diskAsJson(disk: Disk): object {
  const names = hostNames(disk);
  return {
    name: disk.geos ? nameText(disk) : petsciiToText(disk.name),
    id: petsciiToText(withoutPadding(disk.id.subarray(0, 2))),
    dosType: petsciiToText(withoutPadding(disk.id.subarray(3))),
    format: disk.format,
    container: disk.container,
    tracks: disk.geometry.tracks,
    blocksFree: disk.bam.blocksFree,
    entries: disk.entries.map((entry) => entryAsJson(disk, entry, names.get(entry.slot))),
  };
}

function details(disk: Disk, entry: DirectoryEntry, hostName = ''): string {
  const address = entry.type === 'PRG' ? loadAddressOf(disk, entry) : undefined;
  const { data, damage } = readFile(disk, entry.slot);
  const columns = [
    `#${entry.slot}`.padStart(4),
    blockText(entry.start).padStart(6),
    `${data.length}`.padStart(7),
    (address === undefined ? '' : hexWord(address)).padEnd(5),
    hostName,
  ];
  return columns.join('  ') + (damage ? `  (${damage})` : '');
}

/** A line of the listing. A GEOS name, which stands between its quotes, is ASCII in either character set. */
function lineText(line: Uint8Array, { name, geos }: Named, charset: Charset): string {
  const text = petsciiToUnicode(line, charset);
  if (!geos) return text;
  const ascii = String.fromCharCode(...dosName(name)).replace(/[^ -~]/g, '·');
  const start = text.indexOf('"') + 1;
  return text.slice(0, start) + ascii + text.slice(start + ascii.length);
}

function printDisk(disk: Disk, charset: Charset, long?: boolean): void {
  const names = hostNames(disk);
  const header = `0 ${lineText(headerLine(disk), disk, charset)}`;
  print(long ? `${header.padEnd(30)}slot   start    bytes  load   host name` : header.trimEnd());
  for (const entry of disk.entries) {
    const line = lineText(entryLine(entry), entry, charset);
    print(long ? line.padEnd(30) + details(disk, entry, names.get(entry.slot)) : line);
  }
  print(petsciiToUnicode(footerLine(disk), charset));
}

function archiveAsJson({ files, container }: Archive): object {
  const names = hostNamesFor(files);
  const entries = files.map(({ name, type, data, locked = false, recordLength, damage }, i) => ({
    name: petsciiToText(name),
    type,
    blocks: blocksFor(data.length),
    locked,
    closed: true,
    hostName: names[i],
    bytes: data.length,
    recordLength,
    damage,
  }));
  return { name: '', id: '', container, blocksFree: 0, entries };
}

function printArchive({ files }: Archive, charset: Charset): void {
  for (const { name, type, data } of files)
    print(`${String(blocksFor(data.length)).padEnd(4)} ${`"${petsciiToUnicode(name, charset)}"`.padEnd(18)} ${type}`);
}

function faultsOf(source: Disk | Archive): string[] {
  if (!(source instanceof Disk))
    return source.files.flatMap((file) =>
      file.damage ? [`${quotedName(file)} may be incomplete: ${file.damage}.`] : [],
    );
  if (!hasDirectory(source))
    return ['This disk has no DOS directory. The listing is only what a drive would make of it.'];
  const { directory } = source;
  return directory.fault ? [`The directory ends early: ${faultText(directory, directory.fault)}.`] : [];
}

/** A zip file of several images lists each. */
function dir(path: string, { json, long, lower }: DirOptions): void {
  const charset = lower ? 'lower' : 'upper';
  const members = sourcesAt(path);
  const images = members.map((member) => {
    const source = withWarnings(member);
    for (const fault of faultsOf(source)) warn(`${member.path}: warning: ${fault}`);
    if (json) return source instanceof Disk ? diskAsJson(source) : archiveAsJson(source);
    if (members.length > 1) print(`${member === members[0] ? '' : '\n'}${member.path}:`);
    return source instanceof Disk ? printDisk(source, charset, long) : printArchive(source, charset);
  });
  const all =
    members.length > 1 ? { images: images.map((each, i) => ({ image: members[i].path, ...each })) } : images[0];
  if (json) print(JSON.stringify(all, null, 2));
}

export function registerDir(program: Command): void {
  program
    .command('dir')
    .description('list a disk or an archive')
    .argument('<image>')
    .option('--json', 'print JSON')
    .option('-l, --long', 'add each file’s slot, first block, length, load address and host name')
    .option('--lower', 'use the lower-case character set')
    .action(dir);
}
