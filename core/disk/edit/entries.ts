// Changing what a directory entry says about its file.
import { sameBytes } from '../../bytes';
import { HalftrackError } from '../../errors';
import type { Disk } from '../disk';
import { LINK_SIZE, payloadOf } from '../dos/chain';
import {
  CLOSED,
  dosName,
  FIELD,
  fieldPlace,
  FILE_TYPES,
  LOCKED,
  TYPE_BITS,
  wordBytes,
  type DirectoryEntry,
  type FileType,
} from '../dos/directory';
import { quotedName } from '../dos/names';
import { isArt, ownerText } from '../dos/ownership';
import { drafted, type Draft, type Edit } from './edit';
import { refuseNameInUse } from './files';
import { nameField } from './sectors';

export interface EntryChanges {
  readonly name?: Uint8Array;
  /** Allow a name that is in use. Lines of art may always repeat. */
  readonly duplicate?: boolean;
  readonly type?: FileType;
  readonly locked?: boolean;
  readonly closed?: boolean;
  /** The count that the listing shows. */
  readonly blocks?: number;
  /** The file's first two bytes. */
  readonly loadAddress?: number;
}

function word(value: number, what: string): number[] {
  if (value !== (value & 0xffff)) throw new HalftrackError(`${what} is 0 to 65535, not ${value}.`);
  return wordBytes(value);
}

/** A file's first two bytes, if it is a plain file that has them. */
export function loadAddressOf(disk: Disk, entry: DirectoryEntry): number | undefined {
  const first = disk.chain(entry.start).blocks.at(0);
  if (!first || isArt(disk, entry) || entry.geos || ['REL', 'CBM'].includes(entry.type)) return undefined;
  const payload = payloadOf(disk.sector(first));
  return payload.length < 2 ? undefined : payload[0] | (payload[1] << 8);
}

function typeByte(disk: Disk, entry: DirectoryEntry, { type, locked, closed }: EntryChanges): number {
  let flags = entry.bytes[FIELD.type];
  if (type && type !== entry.type) {
    if (!FILE_TYPES.includes(type)) throw new HalftrackError(`${type} is not a file type.`);
    const hasSideSectors = disk.geometry.has({ track: entry.bytes[FIELD.sideSector], sector: 0 }) && !entry.geos;
    if (type === 'CBM' || (type === 'REL' && !hasSideSectors && !isArt(disk, entry)))
      throw new HalftrackError(`${quotedName(entry)} cannot become ${type}, which is laid out differently.`, 'refused');
    flags = (flags & ~TYPE_BITS) | FILE_TYPES.indexOf(type);
  }
  if (locked !== undefined) flags = locked ? flags | LOCKED : flags & ~LOCKED;
  if (closed !== undefined) flags = closed ? flags | CLOSED : flags & ~CLOSED;
  if (flags === 0)
    throw new HalftrackError('A DEL entry that is neither closed nor locked is a scratched one.', 'refused');
  return flags;
}

function setLoadAddress(draft: Draft, entry: DirectoryEntry, address: number): void {
  const { disk } = draft;
  if (loadAddressOf(disk, entry) === undefined)
    throw new HalftrackError(`${quotedName(entry)} has no load address.`, 'refused');
  draft.write({ block: entry.start, offset: LINK_SIZE }, word(address, 'A load address'));
  const other = disk.owners(entry.start).find((owner) => owner.kind !== 'file' || owner.entry !== entry);
  if (other) draft.warnings.push(`This also changes ${ownerText(other)}, which shares the block.`);
}

export function changeEntry(disk: Disk, slot: number, changes: EntryChanges): Edit {
  const entry = disk.entry(slot);
  const { name, blocks, loadAddress } = changes;
  return drafted(disk, `${name ? 'Rename' : 'Change'} ${quotedName(entry)}`, (draft) => {
    if (name) {
      const mayRepeat = changes.duplicate || isArt(disk, entry) || sameBytes(dosName(name), dosName(entry.name));
      if (!mayRepeat) refuseNameInUse(disk, name, slot, entry.geos);
      draft.write(fieldPlace(entry, FIELD.name), nameField(name));
    }
    draft.write(fieldPlace(entry, FIELD.type), [typeByte(disk, entry, changes)]);
    if (blocks !== undefined) draft.write(fieldPlace(entry, FIELD.blocks), word(blocks, 'A block count'));
    if (loadAddress !== undefined) setLoadAddress(draft, entry, loadAddress);
  });
}
