import type { Command } from 'commander';
import { basename } from 'node:path';
import { hexWord } from '../../../core/bytes';
import { Disk } from '../../../core/disk/disk';
import { blocksFor, faultText } from '../../../core/disk/dos/chain';
import { dosName, type DirectoryEntry } from '../../../core/disk/dos/directory';
import { entryLine, footerLine, headerLine } from '../../../core/disk/dos/listing';
import { nameText, quotedName, type Named } from '../../../core/disk/dos/names';
import { loadAddressOf } from '../../../core/disk/edit/entries';
import { geosInfo } from '../../../core/disk/files/geos';
import { hostNames } from '../../../core/disk/files/host-files';
import { readArchive } from '../../../core/disk/files/import';
import { readFile, type DiskFile } from '../../../core/disk/files/read';
import { blockText } from '../../../core/disk/geometry';
import { fileAsLines } from '../../../core/disk/inspect/text-form';
import { within } from '../../../core/disk/wording';
import { withoutPadding } from '../../../core/petscii/host-names';
import { petsciiToText } from '../../../core/petscii/text';
import { petsciiToUnicode, type Charset } from '../../../core/petscii/unicode';
import { listBasic } from '../../../platform/basic';
import { readFileCapped } from '../../../platform/files';
import { print, warn } from '../../output';
import { selectFile } from './arguments';
import { openWithWarnings } from './editing';

interface DirOptions {
  json?: boolean;
  long?: boolean;
  lower?: boolean;
}

/** A disk, or the files of a T64 or P00. */
export function openDiskOrArchive(path: string): Disk | DiskFile[] {
  const bytes = readFileCapped(path);
  return within(path, () => readArchive(basename(path), bytes)) ?? openWithWarnings(path, bytes);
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

function printArchive(files: DiskFile[], charset: Charset, json?: boolean): void {
  const entries = files.map(({ name, type, data }) => ({
    name: petsciiToText(name),
    type,
    blocks: blocksFor(data.length),
    locked: false,
    closed: true,
    bytes: data.length,
  }));
  if (json) return print(JSON.stringify({ name: '', id: '', blocksFree: 0, entries }, null, 2));
  for (const [i, { blocks, type }] of entries.entries())
    print(`${String(blocks).padEnd(4)} ${`"${petsciiToUnicode(files[i].name, charset)}"`.padEnd(18)} ${type}`);
}

function dir(path: string, { json, long, lower }: DirOptions): void {
  const source = openDiskOrArchive(path);
  const charset = lower ? 'lower' : 'upper';
  if (!(source instanceof Disk)) {
    for (const file of source)
      if (file.damage) warn(`${path}: warning: ${quotedName(file)} may be incomplete: ${file.damage}.`);
    return printArchive(source, charset, json);
  }
  if (json) print(JSON.stringify(diskAsJson(source), null, 2));
  else printDisk(source, charset, long);
  const { directory } = source;
  if (directory.fault) warn(`${path}: warning: The directory ends early: ${faultText(directory, directory.fault)}.`);
}

export function registerDir(program: Command): void {
  program
    .command('dir')
    .description('list a disk, or a T64 or P00 archive')
    .argument('<image>')
    .option('--json', 'print JSON')
    .option('-l, --long', 'add each file’s slot, first block, length, load address and host name')
    .option('--lower', 'use the lower-case character set')
    .action(dir);
  program
    .command('show')
    .description('print a file as a listing, text, records or hex, whichever suits it')
    .argument('<image>')
    .argument('<file>')
    .action((path: string, pattern: string) => {
      const disk = openWithWarnings(path);
      print(fileAsLines(disk, selectFile(disk, pattern).slot, listBasic).join('\n'));
    });
}
