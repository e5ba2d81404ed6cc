// Sectors as the DOS lays them on a track, with the faults that error bytes stand for, and back.
import { concatBytes } from '../../bytes';
import { SECTOR_SIZE, sectorsPerTrack, speedZone, type Block } from '../geometry';
import { ERROR_BYTE, NO_ERROR } from '../image/error-bytes';
import { BITS_PER_BYTE, encodeGcr } from './code';
import { DATA_MARK, decodeBytes, HEADER_MARK, readHeader, scanTrack, type SectorHeader, type TrackBlock } from './scan';
import { bitAt, overwriteTrack, setBit, TRACK_BYTES, trackFromBytes, type Track } from './track';

const GAP = 0x55;
const SYNC_BYTES = 5;
const HEADER_GAP_BYTES = 9;
/** The gap after each sector, by zone. What is left over lies after the last sector. */
const SECTOR_GAP_BYTES = [9, 12, 17, 8];

export interface SectorContent {
  readonly data: Uint8Array;
  readonly error: number;
}

/** A sector as it was found. `header` and `body` are there if their sync marks are. */
export interface FoundSector extends SectorContent {
  readonly header?: TrackBlock;
  readonly body?: TrackBlock;
}

const checksumOf = (bytes: Uint8Array): number => bytes.reduce((sum, byte) => sum ^ byte, 0);
const filled = (length: number, byte: number): Uint8Array => new Uint8Array(length).fill(byte);
const syncFor = (error: number): Uint8Array => filled(SYNC_BYTES, error === ERROR_BYTE.noSync ? GAP : 0xff);

function encodeHeader({ track, sector }: Block, id: number, error: number): Uint8Array {
  const first = (id & 0xff) ^ (error === ERROR_BYTE.wrongId ? 0xff : 0);
  const checksum = sector ^ track ^ (id >> 8) ^ first ^ (error === ERROR_BYTE.headerChecksum ? 0xff : 0);
  const mark = error === ERROR_BYTE.noHeader ? 0xff : HEADER_MARK;
  return encodeGcr([mark, checksum, sector, track, id >> 8, first, 0x0f, 0x0f]);
}

function encodeBody({ data, error }: SectorContent): Uint8Array {
  const checksum = checksumOf(data) ^ (error === ERROR_BYTE.dataChecksum ? 0xff : 0);
  const body = encodeGcr(concatBytes([[error === ERROR_BYTE.noData ? 0 : DATA_MARK], data, [checksum, 0, 0]]));
  // Five zero bits in place of the checksum's first code: the data stays readable, and the drive reports an error.
  if (error === ERROR_BYTE.badCode) body[321] &= 0xc1;
  return body;
}

/** A whole track, turned so that sector 0 starts `skew` of a revolution after the ring does. */
export function layTrack(number: number, id: number, sectors: readonly SectorContent[], skew = 0): Track {
  const zone = speedZone(number);
  const laid = concatBytes(
    sectors.flatMap((content, sector) => [
      syncFor(content.error),
      encodeHeader({ track: number, sector }, id, content.error),
      filled(HEADER_GAP_BYTES, GAP),
      syncFor(content.error),
      encodeBody(content),
      filled(SECTOR_GAP_BYTES[zone], GAP),
    ]),
  );
  const ring = concatBytes([laid, filled(TRACK_BYTES[zone] - laid.length, GAP)]);
  const cut = ring.length - Math.floor(skew * ring.length);
  return trackFromBytes(concatBytes([ring.subarray(cut), ring.subarray(0, cut)]), zone);
}

/** The mark, the data and the checksum. */
const BODY_BYTES = SECTOR_SIZE + 2;

/** Whether a sector has a header and room for its data. The checksum's last ones may run into the next sync mark. */
export function hasPlace({ header, body }: FoundSector): boolean {
  return header !== undefined && body !== undefined && body.length > (BODY_BYTES - 1) * BITS_PER_BYTE;
}

/** Only the codes of the bytes that differ, and of the checksum, which stays as right or wrong as it was. */
function withChangedBytes(track: Track, start: number, old: Uint8Array, data: Uint8Array): Track {
  const bytes = track.bytes.slice();
  const put = (index: number, byte: number): void => {
    const code = trackFromBytes(encodeGcr([byte, 0, 0, 0]), track.zone);
    for (let bit = 0; bit < BITS_PER_BYTE; bit++)
      setBit(bytes, (start + index * BITS_PER_BYTE + bit) % track.length, bitAt(code, bit));
  };
  data.forEach((byte, i) => byte !== old[i] && put(i + 1, byte));
  const stored = decodeBytes(track, start + (BODY_BYTES - 1) * BITS_PER_BYTE, 1);
  if (stored.valid) put(BODY_BYTES - 1, stored.bytes[0] ^ checksumOf(old) ^ checksumOf(data));
  return { ...track, bytes };
}

/** The track with one sector changed where it lies, or undefined if it has no place there. */
export function rewriteSector(
  track: Track,
  found: FoundSector,
  block: Block,
  id: number,
  content: SectorContent,
): Track | undefined {
  const { header, body } = found;
  if (!header || !body || !hasPlace(found)) return undefined;
  if (content.error === found.error) return withChangedBytes(track, body.start, found.data, content.data);
  let changed = overwriteTrack(track, body.start, encodeBody(content));
  changed = overwriteTrack(changed, header.start, encodeHeader(block, id, content.error));
  if (content.error !== ERROR_BYTE.noSync) return changed;
  for (const { start, syncLength } of [header, body])
    changed = overwriteTrack(changed, start - syncLength, filled((syncLength + 7) >> 3, GAP));
  return changed;
}

/** A wrong mark may start with a 1, which then counts as part of the sync mark. */
function fieldsOf(track: Track, { header, start }: TrackBlock): SectorHeader {
  const fields = header ?? readHeader(track, start);
  return header || fields.checksumOk ? fields : readHeader(track, start - 1);
}

function readSector(track: Track, header: TrackBlock, next: TrackBlock, id: number | undefined): FoundSector {
  const fields = fieldsOf(track, header);
  const body = next.header ? undefined : next;
  const { bytes, valid } = decodeBytes(track, next.start, SECTOR_SIZE + 2);
  const data = body ? bytes.subarray(1, 1 + SECTOR_SIZE) : new Uint8Array(SECTOR_SIZE);
  const faults: [boolean, number][] = [
    [!header.header, ERROR_BYTE.noHeader],
    [!fields.checksumOk, ERROR_BYTE.headerChecksum],
    [id !== undefined && fields.id !== id, ERROR_BYTE.wrongId],
    [next.mark !== DATA_MARK, ERROR_BYTE.noData],
    [!valid, ERROR_BYTE.badCode],
    [checksumOf(data) !== bytes[SECTOR_SIZE + 1], ERROR_BYTE.dataChecksum],
  ];
  return { data, header, body, error: faults.find(([present]) => present)?.[1] ?? NO_ERROR };
}

/** Every sector that a track should have. Of two with one number, a sound one wins. */
export function readTrack(track: Track | undefined, number: number, id: number | undefined): FoundSector[] {
  const blocks = track ? scanTrack(track) : [];
  const error = blocks.length === 0 ? ERROR_BYTE.noSync : ERROR_BYTE.noHeader;
  const sectors = Array.from({ length: sectorsPerTrack(number) }, (): FoundSector => {
    return { data: new Uint8Array(SECTOR_SIZE), error };
  });
  if (!track) return sectors;
  blocks.forEach((block, index) => {
    const fields = fieldsOf(track, block);
    const isHeader = block.header || (block.mark !== DATA_MARK && !block.owner && fields.checksumOk);
    if (!isHeader || fields.track !== number || fields.sector >= sectors.length) return;
    const found = readSector(track, block, blocks[(index + 1) % blocks.length], id);
    const known = sectors[fields.sector];
    if (!known.header || (known.error !== NO_ERROR && found.error === NO_ERROR)) sectors[fields.sector] = found;
  });
  return sectors;
}
