// G64: a header, a table of track offsets, a table of speed zones, and each track's bits after its length in bytes.
import { sameBytes } from '../../bytes';
import { HalftrackError } from '../../errors';
import { scanTrack } from '../gcr/scan';
import { hasPlace, readTrack, rewriteSector } from '../gcr/sectors';
import {
  geometryOfSurface,
  idInBam,
  idInHeaders,
  layStandardTrack,
  sectorsFromSurface,
  sectorsOfTrack,
} from '../gcr/surface';
import { HALF_TRACKS, halfTrackOf, spliceTrack, trackFromBytes, trackOf, type Surface, type Track } from '../gcr/track';
import { blockText, speedZone, type Geometry } from '../geometry';
import { groupBy } from '../group';
import type { SectorPatch, Sectors } from '../patch';
import type { Medium } from './medium';
import { G64_SIGNATURE } from './signatures';

const HEADER_SIZE = 12;
const USUAL_SLOT = 7928;
/** A track at the fastest rate on a disk that turns a third too slowly. Anything longer is not a 1541's. */
const MAX_TRACK_BYTES = 12000;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function readSurface(file: Uint8Array): { surface: Surface; offsets: number[]; warnings: string[] } {
  const count = file[9];
  if (file.length < HEADER_SIZE + count * 8 || file.length < HEADER_SIZE)
    throw new HalftrackError('The G64 ends inside its table of tracks.');
  if (file[8] !== 0) throw new HalftrackError(`The G64 has version ${file[8]}. Only version 0 is known.`);
  const view = viewOf(file);
  const warnings: string[] = [];
  const offsets = Array.from({ length: HALF_TRACKS }, (_, i) =>
    i < count ? view.getUint32(HEADER_SIZE + i * 4, true) : 0,
  );
  const surface = offsets.map((offset, halfTrack) => {
    if (offset === 0) return undefined;
    const name = `Track ${trackOf(halfTrack)}`;
    const length = offset + 2 <= file.length ? view.getUint16(offset, true) : 1;
    const bytes = file.subarray(offset + 2, offset + 2 + length);
    if (bytes.length < length) warnings.push(`${name} is cut off by the end of the file.`);
    if (length > MAX_TRACK_BYTES) warnings.push(`${name} claims ${length} bytes, more than a 1541 can write.`);
    if (bytes.length === 0 || length > MAX_TRACK_BYTES) return undefined;
    const speed = view.getUint32(HEADER_SIZE + (count + halfTrack) * 4, true);
    if (speed > 3) warnings.push(`${name} changes its bit rate. The drive reads it as if it did not.`);
    return trackFromBytes(bytes, speed > 3 ? speedZone(trackOf(halfTrack)) : speed);
  });
  return { surface, offsets, warnings };
}

/** A G64 holds whole bytes, so a ring that the drive has written may need a sync mark a few bits longer. */
function inWholeBytes(track: Track): Uint8Array {
  const missing = -track.length & 7;
  return missing === 0
    ? track.bytes
    : spliceTrack(track, scanTrack(track).at(0)?.start ?? 0, 0, missing, () => 1).bytes;
}

export function writeG64(surface: Surface): Uint8Array {
  const tracks = surface.map((track) => track && inWholeBytes(track));
  const slot = Math.max(USUAL_SLOT, ...tracks.map((bytes) => bytes?.length ?? 0));
  let offset = HEADER_SIZE + HALF_TRACKS * 8;
  const file = new Uint8Array(offset + tracks.filter(Boolean).length * (2 + slot));
  const view = viewOf(file);
  file.set([...G64_SIGNATURE].map((character) => character.charCodeAt(0)));
  file[9] = HALF_TRACKS;
  view.setUint16(10, slot, true);
  tracks.forEach((bytes, halfTrack) => {
    if (!bytes) return;
    view.setUint32(HEADER_SIZE + halfTrack * 4, offset, true);
    view.setUint32(HEADER_SIZE + (HALF_TRACKS + halfTrack) * 4, surface[halfTrack]?.zone ?? 0, true);
    view.setUint16(offset, bytes.length, true);
    file.set(bytes, offset + 2);
    offset += 2 + slot;
  });
  return file;
}

/** A G64 with another surface. Tracks that keep their length are changed in place, so that nothing else is. */
export function updateG64(file: Uint8Array, surface: Surface): Uint8Array {
  const { surface: old, offsets } = readSurface(file);
  const updated = file.slice();
  for (const [halfTrack, track] of surface.entries()) {
    const before = old[halfTrack];
    if (!track || (before && track.length === before.length && sameBytes(track.bytes, before.bytes))) continue;
    const shared = offsets.filter((offset) => offset === offsets[halfTrack]).length > 1;
    if (shared || track.length !== before?.length || track.zone !== before.zone) return writeG64(surface);
    updated.set(track.bytes, offsets[halfTrack] + 2);
  }
  return updated;
}

/** Changes the sectors that differ where they lie. A track on which one has no place is laid out anew. */
function withSectors(surface: Surface, geometry: Geometry, before: Sectors, after: Sectors): Surface {
  const changed = [...surface];
  const id = idInHeaders(surface) ?? idInBam(geometry, after);
  for (let track = 1; track <= geometry.tracks; track++) {
    const old = sectorsOfTrack(geometry, before, track);
    const original = surface[halfTrackOf(track)];
    let ring = original;
    let touched = false;
    sectorsOfTrack(geometry, after, track).forEach((content, sector) => {
      if (content.error === old[sector].error && sameBytes(content.data, old[sector].data)) return;
      touched = true;
      ring &&= rewriteSector(ring, readTrack(original, track, id)[sector], { track, sector }, id, content);
    });
    if (touched) changed[halfTrackOf(track)] = ring ?? layStandardTrack(geometry, after, track, id);
  }
  return changed;
}

/** A sector that is not on its track can be written only by formatting the track, which changing its error asks for. */
function formattingWarnings(surface: Surface, patches: readonly SectorPatch[]): string[] {
  const id = idInHeaders(surface);
  return groupBy(patches, ({ block }) => block.track).flatMap((group) => {
    const { track } = group[0].block;
    const found = readTrack(surface[halfTrackOf(track)], track, id);
    return group.flatMap(({ block, before, after }) => {
      const sector = found[block.sector];
      if (hasPlace(sector) || (after.error === sector.error && sameBytes(after.data, sector.data))) return [];
      if (after.error === sector.error)
        throw new HalftrackError(
          `Sector ${blockText(block)} has no ${sector.header ? 'whole data block' : 'header'}, so the track has no place for its bytes. Setting its error to none formats track ${track} anew.`,
          'refused',
        );
      const warning = `This formats track ${track} anew. Its sectors are kept, and all else on it is lost.`;
      return before.error === sector.error ? [warning] : [];
    });
  });
}

export function readG64(file: Uint8Array): Medium {
  const { surface, warnings } = readSurface(file);
  const geometry = geometryOfSurface(surface);
  const sectors = sectorsFromSurface(geometry, surface);
  const surfaceWith = (target: Sectors): Surface => withSectors(surface, geometry, sectors, target);
  return {
    format: 'g64',
    geometry,
    ...sectors,
    present: geometry.sectorCount,
    warnings,
    encode: (target) => updateG64(file, surfaceWith(target)),
    warningsFor: (patches) => formattingWarnings(surface, patches),
    surface: surfaceWith,
  };
}
