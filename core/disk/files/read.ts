import { concatBytes } from '../../bytes';
import type { Disk } from '../disk';
import { chainBytes, faultText } from '../dos/chain';
import { FIELD, type DirectoryEntry, type FileType } from '../dos/directory';
import { isArt } from '../dos/ownership';
import { isGeos } from '../dos/parts';
import { blockText } from '../geometry';
import { errorText, isError } from '../image/error-bytes';
import { MAX_RECORD_BLOCKS, toCvt } from './geos';

/** A file apart from any disk, with all that it takes to put it on one. */
export interface DiskFile {
  readonly name: Uint8Array;
  readonly type: FileType;
  /** For a GEOS file, its CVT form. */
  readonly data: Uint8Array;
  readonly locked?: boolean;
  /** Of a REL file. */
  readonly recordLength?: number;
  readonly geos?: boolean;
  /** Why `data` may not be what was saved. */
  readonly damage?: string;
}

function damageOf(disk: Disk, entry: DirectoryEntry): string | undefined {
  for (const part of disk.parts(entry)) {
    if (part.role === 'side') continue;
    if (part.fault) return faultText(part, part.fault);
    const bad = part.blocks.find((block) => isError(disk.errorByte(block)));
    if (bad) return `${blockText(bad)} has ${errorText(disk.errorByte(bad))}`;
    if (part.role === 'record' && part.blocks.length > MAX_RECORD_BLOCKS)
      return `record ${part.record} is too long for a CVT file`;
  }
  return entry.closed ? undefined : 'it was never closed';
}

/** All but the contents. A type that the DOS does not know is given as USR. */
export function describeFile(disk: Disk, entry: DirectoryEntry): Omit<DiskFile, 'data'> {
  const { name, type, locked, bytes } = entry;
  return {
    name,
    type: type === '???' ? 'USR' : type,
    locked,
    ...(type === 'REL' && { recordLength: bytes[FIELD.recordLength] }),
    ...(isGeos(disk, entry) && !isArt(disk, entry) && { geos: true }),
  };
}

/** A file as far as its chain goes; the block count plays no part. A line of art is empty. */
export function readFile(disk: Disk, slot: number): DiskFile {
  const entry = disk.entry(slot);
  const file = describeFile(disk, entry);
  if (isArt(disk, entry)) return { ...file, data: new Uint8Array() };
  const damage = damageOf(disk, entry);
  const [main] = disk.parts(entry);
  const data = file.geos
    ? toCvt(disk, entry)
    : file.type === 'CBM'
      ? concatBytes(main.blocks.map((block) => disk.sector(block)))
      : chainBytes(disk, main);
  return { ...file, data, ...(damage && { damage }) };
}
