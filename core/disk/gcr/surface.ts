// A 1541 disk as the head sees it, made from sectors and read back into them.
import { sameBytes } from '../../bytes';
import { Geometry, MAX_TRACKS, SECTOR_SIZE, speedZone, STANDARD_TRACKS } from '../geometry';
import { NO_ERROR } from '../image/error-bytes';
import type { Sectors } from '../patch';
import { DATA_BITS, scanTrack } from './scan';
import { layTrack, readTrack, type SectorContent } from './sectors';
import { HALF_TRACKS, halfTrackOf, trackOf, type Surface, type Track } from './track';

const DIRECTORY_TRACK = 18;
const ID_IN_BAM = 0xa2;
/** A drive steps and starts to format the next track with no regard for the angle, so that tracks are not aligned. */
export const SKEW_PER_TRACK = 0.2637;

export function sectorsOfTrack(geometry: Geometry, { data, errors }: Sectors, track: number): SectorContent[] {
  const first = geometry.index({ track, sector: 0 });
  return Array.from({ length: geometry.sectorsOn(track) }, (_, sector) => ({
    data: data.subarray((first + sector) * SECTOR_SIZE, (first + sector + 1) * SECTOR_SIZE),
    error: errors[first + sector],
  }));
}

export function idInBam(geometry: Geometry, sectors: Sectors): number {
  const [{ data }] = sectorsOfTrack(geometry, sectors, DIRECTORY_TRACK);
  return data[ID_IN_BAM] | (data[ID_IN_BAM + 1] << 8);
}

/** The ID that most headers on the directory track have. */
export function idInHeaders(surface: Surface): number | undefined {
  const track = surface[halfTrackOf(DIRECTORY_TRACK)];
  const ids = (track ? scanTrack(track) : []).flatMap(({ header }) => (header?.checksumOk ? [header.id] : []));
  const votes = (id: number): number => ids.filter((other) => other === id).length;
  return [...new Set(ids.slice(0, 64))].sort((a, b) => votes(b) - votes(a))[0];
}

export function layStandardTrack(geometry: Geometry, sectors: Sectors, track: number, id: number): Track {
  return layTrack(track, id, sectorsOfTrack(geometry, sectors, track), ((track - 1) * SKEW_PER_TRACK) % 1);
}

export function surfaceFromSectors(geometry: Geometry, sectors: Sectors): Surface {
  const id = idInBam(geometry, sectors);
  return Array.from({ length: HALF_TRACKS }, (_, halfTrack) =>
    geometry.sectorsOn(trackOf(halfTrack)) > 0 && halfTrack % 2 === 0
      ? layStandardTrack(geometry, sectors, trackOf(halfTrack), id)
      : undefined,
  );
}

/** 35 tracks, or up to the last one that has a sector of its own. */
export function geometryOfSurface(surface: Surface, atLeast = STANDARD_TRACKS): Geometry {
  const hasSectors = (track: number): boolean =>
    readTrack(surface[halfTrackOf(track)], track, undefined).some((sector) => sector.header);
  let tracks = MAX_TRACKS;
  while (tracks > atLeast && !hasSectors(tracks)) tracks--;
  // Other programs know D64 files of 35, 40 and 42 tracks.
  return Geometry.of('1541', tracks === atLeast ? tracks : tracks <= 40 ? 40 : MAX_TRACKS);
}

/** The sectors of a surface. Tracks that are still those of `known.surface` are taken from `known` as they are. */
export function sectorsFromSurface(
  geometry: Geometry,
  surface: Surface,
  known?: Sectors & { readonly surface: Surface },
): Sectors {
  const data = new Uint8Array(geometry.sectorCount * SECTOR_SIZE);
  const errors = new Uint8Array(geometry.sectorCount);
  const id = idInHeaders(surface);
  data.set(known?.data ?? []);
  errors.set(known?.errors ?? []);
  for (let track = 1; track <= geometry.tracks; track++) {
    const ring = surface[halfTrackOf(track)];
    const before = known?.surface[halfTrackOf(track)];
    if (ring && ring === before) continue;
    const was = before && readTrack(before, track, idInHeaders(known.surface));
    readTrack(ring, track, id).forEach((found, sector) => {
      // A sector that reads as it did keeps an error byte, and data, that the disk cannot show.
      if (was && was[sector].error === found.error && sameBytes(was[sector].data, found.data)) return;
      const index = geometry.index({ track, sector });
      data.set(found.data, index * SECTOR_SIZE);
      errors[index] = found.error;
    });
  }
  return { data, errors };
}

/** Why a track is more than its sectors and their error bytes, if it is. */
function irregularity(track: Track, number: number): string | undefined {
  const blocks = scanTrack(track);
  const isBlank = new Set(track.bytes.subarray(0, -1)).size <= 4;
  if (blocks.length === 0 && isBlank) return undefined;
  if (!Number.isInteger(number)) return 'lies between two tracks';
  const sectors = readTrack(track, number, undefined);
  const used = new Set(sectors.flatMap(({ header, body }) => [header, body]));
  if (blocks.length === 0 || blocks.some((block) => !used.has(block) && (block.header || block.length > DATA_BITS / 8)))
    return 'holds data that is in none of its sectors';
  if (track.zone !== speedZone(number)) return `is written at the bit rate of zone ${track.zone}`;
  if (sectors.some(({ body, error }) => body && error !== NO_ERROR && Math.abs(body.length - DATA_BITS) > 800))
    return 'has data blocks of another length';
  const turns = sectors.flatMap(({ header }) => (header ? [header.start] : []));
  const wraps = turns.filter((start, index) => start < (turns.at(index - 1) ?? 0)).length;
  return wraps > 1 ? 'has its sectors in another order' : undefined;
}

/**
 * Whether a surface has nothing but standard tracks that all begin with sector 0. A program has made such an image from
 * sectors, and its angles say nothing about a disk.
 */
export function isLaidInLine(surface: Surface): boolean {
  const startsTrack = (track: Track): boolean => {
    const [first] = scanTrack(track);
    return first === undefined || (first.header?.sector === 0 && first.start < track.length / 100);
  };
  return surface.every((track) => !track || startsTrack(track)) && beyondD64(surface).length === 0;
}

/** What a D64 would not hold of a surface, leaving out the tracks that are those of `since`. */
export function beyondD64(surface: Surface, since: Surface = []): string[] {
  return surface.flatMap((track, halfTrack) => {
    const reason = track && track !== since[halfTrack] && irregularity(track, trackOf(halfTrack));
    return reason ? [`Track ${trackOf(halfTrack)} ${reason}.`] : [];
  });
}
