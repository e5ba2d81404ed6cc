// A disk image as a drive's medium, and what the drive has written back as an image.
import { concatBytes } from '../bytes';
import { HalftrackError } from '../errors';
import { Disk } from './disk';
import { editTo } from './edit/edit';
import {
  beyondD64,
  geometryOfSurface,
  isLaidInLine,
  sectorsFromSurface,
  SKEW_PER_TRACK,
  surfaceFromSectors,
} from './gcr/surface';
import type { Surface } from './gcr/track';
import { isError } from './image/error-bytes';
import { updateG64, writeG64 } from './image/g64';
import { gzip } from './image/gzip';
import type { Sectors } from './patch';

/** A D64, with error bytes if any sector needs one. */
export function writeD64({ data, errors }: Sectors): Uint8Array {
  return errors.some(isError) ? concatBytes([data, errors]) : data;
}

/** The bits of a D64 or G64. */
export function surfaceOf(disk: Disk): Surface {
  if (disk.geometry.model === '1541') return disk.recorded ?? surfaceFromSectors(disk.geometry, disk);
  throw new HalftrackError(`A 1541 cannot read a ${disk.format.toUpperCase()}. Convert it to a D64 first.`);
}

/** An image and the surface that it went into the drive as. */
export class Recording {
  readonly disk: Disk;
  readonly surface: Surface;

  constructor(image: Uint8Array | Disk) {
    this.disk = image instanceof Disk ? image : Disk.open(image);
    this.surface = surfaceOf(this.disk);
  }

  /**
   * How far a drive must turn each track against the one before, for the disk to have this skew. With none given, an
   * image that knows nothing of its disk's angles gets those of a disk that a 1541 has formatted.
   */
  turnFor(skew?: number): number {
    if (!this.disk.recorded) return skew === undefined ? 0 : skew - SKEW_PER_TRACK;
    return skew ?? (isLaidInLine(this.surface) ? SKEW_PER_TRACK : 0);
  }

  isChanged(now: Surface): boolean {
    return now.some((track, halfTrack) => track !== this.surface[halfTrack]);
  }

  /** What the drive has written that the image's own format cannot hold. */
  losses(now: Surface): string[] {
    return this.disk.format === 'g64' ? [] : beyondD64(now, this.surface);
  }

  /** The image with the drive's writes, in the format that it came in unless G64 is asked for. */
  image(now: Surface, format: 'same' | 'g64' = 'same'): Uint8Array {
    const { disk, surface } = this;
    if (format === 'g64' && disk.format !== 'g64') return writeG64(now);
    if (!this.isChanged(now)) return disk.bytes.slice();
    const wrapped = (image: Uint8Array): Uint8Array => (disk.gzipped ? gzip(image) : image);
    if (disk.format === 'g64') return wrapped(updateG64(disk.image, now));
    const geometry = geometryOfSurface(now, disk.geometry.tracks);
    const sectors = sectorsFromSurface(geometry, now, { data: disk.data, errors: disk.errors, surface });
    return geometry === disk.geometry
      ? disk.apply(editTo(disk, sectors, 'Drive writes')).bytes
      : wrapped(writeD64(sectors));
  }
}
