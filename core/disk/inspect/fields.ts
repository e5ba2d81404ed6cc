// What each byte of a sector means, and the links between sectors.
import { hex, hexByte, hexWord } from '../../bytes';
import { withoutPadding } from '../../petscii/host-names';
import type { Disk } from '../disk';
import { LINK_SIZE, linkAt, payloadOf } from '../dos/chain';
import { ENTRY_SIZE, FIELD, quoted, readEntries, type DirectoryEntry } from '../dos/directory';
import { DOUBLE_SIDED, ID_AFTER_NAME, NAME_LENGTH, VERSION_OFFSET, type Place } from '../dos/layout';
import { quotedName } from '../dos/names';
import { GEOS_HEADER, geosBorder, type Owner } from '../dos/ownership';
import { VLIR_RECORDS } from '../dos/parts';
import { geosText, INFO } from '../files/geos';
import { BLOCKS_PER_SIDE_SECTOR, SIDE, SIDE_SECTORS_PER_GROUP, SUPER_SIDE } from '../files/relative';
import { blockText, sameBlock, SECTOR_SIZE, type Block } from '../geometry';
import { counted } from '../wording';

export interface SectorField {
  readonly offset: number;
  readonly length: number;
  readonly name: string;
  readonly value: string;
  /** The sector that it points at, if that exists. */
  readonly link?: Block;
}

/** Collects the fields of one sector. */
class Fields {
  readonly list: SectorField[] = [];
  readonly bytes: Uint8Array;

  constructor(
    readonly disk: Disk,
    readonly block: Block,
  ) {
    this.bytes = disk.sector(block);
  }

  add(offset: number, length: number, name: string, show: (bytes: Uint8Array) => string): void {
    this.list.push({ offset, length, name, value: show(this.bytes.subarray(offset, offset + length)) });
  }

  link(offset: number, name: string): void {
    const link = linkAt(this.bytes, offset);
    const exists = this.disk.geometry.has(link);
    const value = link.track === 0 ? 'none' : blockText(link) + (exists ? '' : ' (no such sector)');
    this.list.push({ offset, length: 2, name, value, ...(exists && { link }) });
  }

  /** The links of a table that are in use. */
  links(offset: number, count: number, name: (index: number) => string): void {
    for (let i = 0; i < count; i++) if (this.bytes[offset + i * 2] !== 0) this.link(offset + i * 2, name(i));
  }
}

const asByte = ([byte]: Uint8Array): string => hexByte(byte);
const asNumber = ([low, high = 0]: Uint8Array): string => String(low | (high << 8));
const asAddress = ([low, high]: Uint8Array): string => hexWord(low | (high << 8));
const asName = (bytes: Uint8Array): string => quoted(withoutPadding(bytes));
const asHex = (bytes: Uint8Array): string => Array.from(bytes, (byte) => hex(byte)).join(' ');

function headerFields(fields: Fields): void {
  const { layout, geometry } = fields.disk;
  fields.link(0, 'First directory sector');
  fields.add(VERSION_OFFSET, 1, 'DOS version', asByte);
  if (geometry.model === '1571') fields.add(DOUBLE_SIDED.offset, 1, 'Double-sided flag', asByte);
  fields.add(layout.nameOffset, NAME_LENGTH, 'Disk name', () => quotedName(fields.disk));
  fields.add(layout.nameOffset + ID_AFTER_NAME, 2, 'Disk ID', asName);
  fields.add(layout.nameOffset + ID_AFTER_NAME + 3, 2, 'DOS type', asName);
  if (!geosBorder(fields.disk)) return;
  fields.link(GEOS_HEADER.border, 'GEOS border sector');
  fields.add(GEOS_HEADER.signature, 16, 'GEOS signature', geosText);
}

function bamFields(fields: Fields): void {
  const { bam, geometry } = fields.disk;
  for (const track of bam.tracks) {
    const { count, bits } = bam.entry(track) ?? {};
    const sectors = geometry.sectorsOn(track);
    const map = Array.from({ length: sectors }, (_, sector) => (bam.isFree({ track, sector }) ? '.' : '#')).join('');
    if (count && sameBlock(count.block, fields.block))
      fields.add(count.offset, 1, `Track ${track}: free sectors`, asNumber);
    if (bits && sameBlock(bits.block, fields.block))
      fields.add(bits.offset, Math.ceil(sectors / 8), `Track ${track}: map`, () => map);
  }
}

function entryFields(fields: Fields, entry: DirectoryEntry): void {
  if (entry.bytes.subarray(LINK_SIZE).every((byte) => byte === 0)) return;
  const at = entry.place.offset;
  const label = `Entry ${at / ENTRY_SIZE + 1}:`;
  const flags = [entry.type, ...(entry.closed ? [] : ['not closed']), ...(entry.locked ? ['locked'] : [])];
  fields.add(at + FIELD.type, 1, `${label} type`, () => (entry.listed ? flags.join(', ') : 'scratched'));
  fields.link(at + FIELD.start, `${label} first block`);
  fields.add(at + FIELD.name, NAME_LENGTH, `${label} name`, () => quotedName(entry));
  if (entry.type === 'REL') {
    fields.link(at + FIELD.sideSector, `${label} first side sector`);
    fields.add(at + FIELD.recordLength, 1, `${label} record length`, asNumber);
  } else if (entry.geos) {
    fields.link(at + FIELD.geosInfo, `${label} GEOS info block`);
    fields.add(at + FIELD.geosStructure, 1, `${label} GEOS structure`, ([vlir]) => (vlir ? 'VLIR' : 'sequential'));
    fields.add(at + FIELD.geosType, 1, `${label} GEOS type`, asNumber);
    fields.add(at + FIELD.geosDate, 5, `${label} date and time`, (bytes) => bytes.join(' '));
  }
  fields.add(at + FIELD.blocks, 2, `${label} blocks`, asNumber);
}

function sideFields(fields: Fields): void {
  fields.link(0, 'Next side sector');
  if (fields.bytes[SIDE.number] === SUPER_SIDE.mark) {
    fields.add(SIDE.number, 1, 'Super side sector mark', asByte);
    return fields.links(SUPER_SIDE.groups, (SECTOR_SIZE - SUPER_SIDE.groups) >> 1, (i) => `Group ${i}`);
  }
  fields.add(SIDE.number, 1, 'Side sector number', asNumber);
  fields.add(SIDE.recordLength, 1, 'Record length', asNumber);
  fields.links(SIDE.group, SIDE_SECTORS_PER_GROUP, (i) => `Side sector ${i}`);
  const first = fields.bytes[SIDE.number] * BLOCKS_PER_SIDE_SECTOR;
  fields.links(SIDE.blocks, BLOCKS_PER_SIDE_SECTOR, (i) => `Data block ${first + i}`);
}

function infoFields(fields: Fields): void {
  fields.add(LINK_SIZE, INFO.icon - LINK_SIZE, 'Icon size', asHex);
  fields.add(INFO.icon, INFO.dosType - INFO.icon, 'Icon', () => '24 by 21 pixels');
  fields.add(INFO.dosType, 3, 'DOS type, GEOS type and structure', asHex);
  fields.add(INFO.load, 2, 'Load address', asAddress);
  fields.add(INFO.end, 2, 'End address', asAddress);
  fields.add(INFO.start, 2, 'Start address', asAddress);
  fields.add(INFO.className, INFO.author - INFO.className, 'Class', geosText);
  fields.add(INFO.author, INFO.application - INFO.author, 'Author', geosText);
  fields.add(INFO.application, INFO.applicationData - INFO.application, 'Parent application', geosText);
  fields.add(INFO.description, SECTOR_SIZE - INFO.description, 'Description', geosText);
}

function dataFields(fields: Fields, owner?: Owner): void {
  if (fields.bytes[0] !== 0) fields.link(0, owner ? 'Next block' : 'Next block, if this is part of a file');
  else if (owner) fields.add(0, 2, 'Last block', () => `${counted(payloadOf(fields.bytes).length, 'byte')} used`);
  if (owner?.kind === 'file' && owner.entry.type === 'PRG' && sameBlock(owner.entry.start, fields.block))
    fields.add(LINK_SIZE, 2, 'Load address', asAddress);
}

/** A sector's fields in order, by what the sector is used for. */
export function sectorFields(disk: Disk, block: Block): SectorField[] {
  const fields = new Fields(disk, block);
  const owner = disk.owners(block).at(0);
  const role = owner?.kind === 'file' ? owner.part.role : owner?.kind;
  if (role === 'header') headerFields(fields);
  if (role === 'bam' && disk.geometry.model === '1581') fields.link(0, 'Next BAM sector');
  if (role === 'header' || role === 'bam') bamFields(fields);
  else if (role === 'directory' || (role === 'border' && sameBlock(block, geosBorder(disk) ?? disk.layout.header))) {
    fields.link(0, 'Next directory sector');
    for (const entry of readEntries(disk, [block])) entryFields(fields, entry);
  } else if (role === 'side') sideFields(fields);
  else if (role === 'info') infoFields(fields);
  else if (role === 'index') fields.links(LINK_SIZE, VLIR_RECORDS, (record) => `Record ${record}`);
  else if (role !== 'partition') dataFields(fields, owner);
  return fields.list.sort((a, b) => a.offset - b.offset);
}

/** The fields that point at a sector, those in sectors that are in use first. */
export function linksTo(disk: Disk, target: Block): (Place & { name: string })[] {
  const links = disk.geometry.blocks.flatMap((block) =>
    sectorFields(disk, block).flatMap(({ link, offset, name }) =>
      link && sameBlock(link, target) ? [{ block, offset, name }] : [],
    ),
  );
  const unused = ({ block }: Place): number => Number(disk.owners(block).length === 0);
  return links.sort((a, b) => unused(a) - unused(b));
}
