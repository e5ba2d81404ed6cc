// Edits of raw bytes, error bytes, BAM bits and the header.
import { HalftrackError } from '../../errors';
import { SHIFTED_SPACE, typedToPetscii } from '../../petscii/text';
import type { Disk } from '../disk';
import { quoted } from '../dos/directory';
import { ID_AFTER_NAME, ID_FIELD_LENGTH, NAME_LENGTH, type Place } from '../dos/layout';
import { parseName } from '../dos/names';
import { ownerText } from '../dos/ownership';
import { blockText, type Block } from '../geometry';
import { drafted, type Edit } from './edit';

export function writeBytes(disk: Disk, place: Place, bytes: ArrayLike<number>): Edit {
  return drafted(disk, `Edit sector ${blockText(place.block)}`, (draft) => draft.write(place, bytes));
}

/** An image without error bytes gains them. */
export function setErrorByte(disk: Disk, block: Block, byte: number): Edit {
  if (byte !== (byte & 0xff)) throw new HalftrackError(`An error byte is 0 to 255, not ${byte}.`);
  return drafted(disk, `Set the error byte of ${blockText(block)}`, (draft) => {
    draft.errors[disk.geometry.index(block)] = byte;
  });
}

export function setAllocated(disk: Disk, blocks: readonly Block[], allocated: boolean): Edit {
  const what = blocks.length === 1 ? blockText(blocks[0]) : `${blocks.length} blocks`;
  return drafted(disk, `${allocated ? 'Allocate' : 'Free'} ${what}`, (draft) => {
    for (const block of blocks) {
      const owner = disk.owners(block).at(0);
      if (!disk.bam.entry(block.track))
        throw new HalftrackError(`This disk's BAM does not cover track ${block.track}.`, 'refused');
      if (owner && !allocated) draft.warnings.push(`${blockText(block)} is in use by ${ownerText(owner)}.`);
      draft.bam.setFree(block, !allocated);
    }
  });
}

/** A name in its field of 16 bytes. */
export function nameField(name: Uint8Array): Uint8Array {
  if (name.length > NAME_LENGTH)
    throw new HalftrackError(`The name ${quoted(name)} has ${name.length} characters; the most is ${NAME_LENGTH}.`);
  const field = new Uint8Array(NAME_LENGTH).fill(SHIFTED_SPACE);
  field.set(name);
  return field;
}

/** Text is read as if it were typed on a C64, but the name of a GEOS disk is ASCII. */
export interface Header {
  readonly name?: Uint8Array | string;
  /** Two bytes, or up to five to replace the DOS type in the listing too. */
  readonly id?: Uint8Array | string;
}

/** Changes what the listing shows. The ID in a G64's sector headers stays, as on a real disk. */
export function setHeader(disk: Disk, header: Header): Edit {
  const name = typeof header.name === 'string' ? parseName(header.name, disk.geos) : header.name;
  const id = typeof header.id === 'string' ? typedToPetscii(header.id) : header.id;
  const { header: block, nameOffset, bamBlocks } = disk.layout;
  return drafted(disk, 'Change the disk’s name and ID', (draft) => {
    if (name) draft.write({ block, offset: nameOffset }, nameField(name));
    if (!id) return;
    if (id.length > ID_FIELD_LENGTH)
      throw new HalftrackError(`The ID ${quoted(id)} has ${id.length} characters; the most is ${ID_FIELD_LENGTH}.`);
    const field = nameField(id).subarray(0, id.length > 2 ? ID_FIELD_LENGTH : 2);
    draft.write({ block, offset: nameOffset + ID_AFTER_NAME }, field);
    if (disk.geometry.model === '1581') for (const bam of bamBlocks) draft.sector(bam).set(field.subarray(0, 2), 4);
  });
}
