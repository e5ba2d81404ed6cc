// What a disk's files are called on a host: `game.prg`, `game~2.prg` for a second of that name, `stock.64.rel` for a
// REL file with records of 64 bytes, and `name.cvt` for a GEOS file.
import { fromHostStem, toHostStem } from '../../petscii/host-names';
import type { Disk } from '../disk';
import { FILE_TYPES, type FileType } from '../dos/directory';
import { asciiAsPetscii, petsciiAsAscii } from '../dos/names';
import { describeFile, type DiskFile } from './read';
import { MAX_RECORD_LENGTH } from './relative';

type Described = Pick<DiskFile, 'name' | 'type' | 'recordLength' | 'geos'>;

/** The host name of the file that is the `number`th of its name. */
function numberedName({ name, type, recordLength, geos }: Described, number: number): string {
  const stem = geos ? toHostStem(asciiAsPetscii(name), true) : toHostStem(name);
  const extension = geos ? 'cvt' : type === 'REL' ? `${recordLength}.rel` : type.toLowerCase();
  return `${stem}${number > 1 ? `~${number}` : ''}.${extension}`;
}

/**
 * A name for each file that no other has, even where letter case does not count. A file keeps the number in its
 * `former` name for as long as the rest of that name is still right.
 */
export function hostNamesFor(files: readonly Described[], former: readonly (string | undefined)[] = []): string[] {
  const kept = files.map((file, i) => {
    const name = numberedName(file, Number(/~(\d+)\./.exec(former[i] ?? '')?.[1] ?? 1));
    return name === former[i] ? name : undefined;
  });
  const taken = new Set(kept.map((name) => name?.toLowerCase()));
  const lastNumbers = new Map<string, number>();
  return files.map((file, i) => {
    if (kept[i]) return kept[i];
    const key = numberedName(file, 1).toLowerCase();
    let number = (lastNumbers.get(key) ?? 0) + 1;
    while (taken.has(numberedName(file, number).toLowerCase())) number++;
    lastNumbers.set(key, number);
    return numberedName(file, number);
  });
}

/** As `hostNames`, but entries keep the names in `former`, which is by slot too. */
export function keptHostNames(disk: Disk, former: ReadonlyMap<number, string>): Map<number, string> {
  const names = hostNamesFor(
    disk.entries.map((entry) => describeFile(disk, entry)),
    disk.entries.map(({ slot }) => former.get(slot)),
  );
  return new Map(disk.entries.map(({ slot }, i) => [slot, names[i]]));
}

/** The host name of each listed entry, by slot. */
export function hostNames(disk: Disk): Map<number, string> {
  return keptHostNames(disk, new Map());
}

export interface ParsedHostName {
  /** May be longer than a disk allows. */
  readonly name: Uint8Array;
  /** Absent if the extension is not a file type; the name then keeps it. */
  readonly type?: FileType;
  readonly recordLength?: number;
  readonly geos?: boolean;
}

/** cbmconvert ends a REL file's name in `.l` and the record length in hexadecimal capitals. `.lab` is no such name. */
function cbmconvertRelative(hostName: string): ParsedHostName | undefined {
  const [, stem, digits] = /^(.*)\.(?:l(?=[A-F]{2})|[lL](?=.?\d))([\dA-Fa-f]{2})$/s.exec(hostName) ?? [];
  const recordLength = parseInt(digits, 16);
  if (!(recordLength >= 1 && recordLength <= MAX_RECORD_LENGTH)) return undefined;
  return { name: fromHostStem(stem), type: 'REL', recordLength };
}

export function parseHostName(hostName: string): ParsedHostName {
  const parts = /^(?<stem>.*?)(~\d+)?\.((?<length>\d{1,3})\.rel|(?<extension>del|seq|prg|usr|rel|cvt))$/is.exec(
    hostName,
  )?.groups;
  if (!parts) return cbmconvertRelative(hostName) ?? { name: fromHostStem(hostName) };
  if (parts.length) return { name: fromHostStem(parts.stem), type: 'REL', recordLength: Number(parts.length) };
  const type = FILE_TYPES.find((known) => known === parts.extension.toUpperCase());
  return type
    ? { name: fromHostStem(parts.stem), type }
    : { name: petsciiAsAscii(fromHostStem(parts.stem, true)), geos: true };
}
