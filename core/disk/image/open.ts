import { HalftrackError } from '../../errors';
import { readG64 } from './g64';
import { gunzip, isGzip } from './gzip';
import { MAX_IMAGE_BYTES, type Medium } from './medium';
import { geometryOfSize, readSectorDump } from './sector-dump';
import { isG64, isP00, isT64 } from './signatures';

/** A disk's first sector may start as gzip does, so a file of a disk's exact size is not taken for that. */
export function isGzipped(file: Uint8Array): boolean {
  return isGzip(file) && !geometryOfSize(file.length);
}

/** A file's bytes with any gzip wrapping taken off. */
export function unwrap(file: Uint8Array): { bytes: Uint8Array; gzipped: boolean; warnings: string[] } {
  if (file.length > MAX_IMAGE_BYTES) throw new HalftrackError('The file is larger than the limit of 16 MB.');
  if (!isGzipped(file)) return { bytes: file, gzipped: false, warnings: [] };
  const { bytes, damaged } = gunzip(file);
  return { bytes, gzipped: true, warnings: damaged ? ['The gzip data ends early or fails its checksum.'] : [] };
}

/** The content decides the format. The name only tells a truncated D71 from a D64. */
export function readMedium(bytes: Uint8Array, fileName: string): Medium {
  if (isT64(bytes) || isP00(bytes))
    throw new HalftrackError(`This is a ${isT64(bytes) ? 'T64' : 'P00'} archive, not a disk image. Add it to a disk.`);
  return isG64(bytes) ? readG64(bytes) : readSectorDump(bytes, fileName);
}
