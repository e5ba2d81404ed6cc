// What a disk's files are called on a host: `game.prg`, `game~2.prg` for a second of that name, `stock.64.rel` for a
// REL file with records of 64 bytes, and `name.cvt` for a GEOS file.
import { fromHostStem, toHostStem } from '../../petscii/host-names';
import type { Disk } from '../disk';
import { FILE_TYPES, type FileType } from '../dos/directory';
import { describeFile, type DiskFile } from './read';

/** GEOS names are ASCII: its lower case lies where PETSCII has none, and its capitals are PETSCII's unshifted letters. */
function geosNameAsPetscii(name: Uint8Array): Uint8Array {
  return name.map((byte) =>
    byte >= 0x61 && byte <= 0x7a ? byte - 0x20 : byte >= 0x41 && byte <= 0x5a ? byte + 0x80 : byte,
  );
}

function petsciiNameAsGeos(name: Uint8Array): Uint8Array {
  return name.map((byte) =>
    byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte >= 0xc1 && byte <= 0xda ? byte - 0x80 : byte,
  );
}

type Named = Pick<DiskFile, 'name' | 'type' | 'recordLength' | 'geos'>;

/** A name for each file that no other has, even where letter case does not count. */
export function hostNamesFor(files: readonly Named[]): string[] {
  const seen = new Map<string, number>();
  return files.map(({ name, type, recordLength, geos }) => {
    const stem = geos ? toHostStem(geosNameAsPetscii(name), true) : toHostStem(name);
    const extension = geos ? 'cvt' : type === 'REL' ? `${recordLength}.rel` : type.toLowerCase();
    const key = `${stem}.${extension}`.toLowerCase();
    const count = (seen.get(key) ?? 0) + 1;
    seen.set(key, count);
    return `${stem}${count > 1 ? `~${count}` : ''}.${extension}`;
  });
}

/** The host name of each listed entry, by slot. */
export function hostNames(disk: Disk): Map<number, string> {
  const names = hostNamesFor(disk.entries.map((entry) => describeFile(disk, entry)));
  return new Map(disk.entries.map(({ slot }, i) => [slot, names[i]]));
}

export interface ParsedHostName {
  /** May be longer than a disk allows. */
  readonly name: Uint8Array;
  /** Absent if the extension is not a file type; the name then keeps it. */
  readonly type?: FileType;
  readonly recordLength?: number;
  readonly geos?: boolean;
}

export function parseHostName(hostName: string): ParsedHostName {
  const parts = /^(?<stem>.*?)(~\d+)?\.((?<length>\d{1,3})\.rel|(?<extension>del|seq|prg|usr|rel|cvt))$/is.exec(
    hostName,
  )?.groups;
  if (!parts) return { name: fromHostStem(hostName) };
  if (parts.length) return { name: fromHostStem(parts.stem), type: 'REL', recordLength: Number(parts.length) };
  const type = FILE_TYPES.find((known) => known === parts.extension.toUpperCase());
  return type
    ? { name: fromHostStem(parts.stem), type }
    : { name: petsciiNameAsGeos(fromHostStem(parts.stem, true)), geos: true };
}
