import { HalftrackError } from '../../errors';
import { someOf } from '../wording';
import { readG64, writeG64 } from './g64';
import { gunzip, gzip, isGzip } from './gzip';
import { formatOfName, isImageName, isX64Name, MAX_IMAGE_BYTES, type Container, type Medium } from './medium';
import { readNib } from './nib';
import { readP64 } from './p64';
import { geometryOfSize, readSectorDump } from './sector-dump';
import { foreignFormat, isG64, isNib, isP00, isP64, isT64, isX64, isZip } from './signatures';
import { readX64, withoutX64Header, withX64Header } from './x64';
import { readZip } from './zip';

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

/** The content decides the format. The name only tells a truncated D71 from a D64, and helps to word a refusal. */
export function readMedium(bytes: Uint8Array, fileName: string): Medium {
  if (isT64(bytes) || isP00(bytes))
    throw new HalftrackError(`This is a ${isT64(bytes) ? 'T64' : 'P00'} archive, not a disk image. Add it to a disk.`);
  if (isG64(bytes)) return readG64(bytes);
  if (geometryOfSize(bytes.length)) return readSectorDump(bytes, fileName);
  if (isX64(bytes)) return readX64(bytes, fileName);
  const foreign = foreignFormat(bytes, isImageName(fileName) ? '' : fileName);
  if (foreign) throw new HalftrackError(`This is ${foreign}, which Halftrack does not read.`);
  return readSectorDump(bytes, fileName);
}

/** A plain image, with what it was taken out of. */
export interface Decoded {
  readonly bytes: Uint8Array;
  readonly container: Container;
  readonly warnings: readonly string[];
}

function onlyImageIn(zip: Uint8Array): Decoded {
  const images = readZip(zip).filter(({ path }) => isImageName(path) || /\.(nib|p64)$/i.test(path));
  if (images.length === 0) throw new HalftrackError('The zip file holds no disk image.');
  if (images.length > 1)
    throw new HalftrackError(`The zip file holds several images: ${someOf(images.map(({ path }) => path))}.`);
  const { bytes, warnings } = unwrap(images[0].read());
  const inner = isZip(bytes) ? undefined : decodeContainer(bytes);
  return { bytes: inner?.bytes ?? withoutX64Header(bytes), container: 'zip', warnings: inner?.warnings ?? warnings };
}

/** A NIB or P64 as a G64, or the one image in a zip file. Nothing for any other file. */
export function decodeContainer(bytes: Uint8Array): Decoded | undefined {
  if (isZip(bytes) && !geometryOfSize(bytes.length)) return onlyImageIn(bytes);
  if (!isNib(bytes) && !isP64(bytes)) return undefined;
  const { surface, warnings } = isNib(bytes) ? readNib(bytes) : readP64(bytes);
  return { bytes: writeG64(surface), container: isNib(bytes) ? 'nib' : 'p64', warnings };
}

/** An image as the name that it is to have asks: gzipped for `.gz`, and with its header for `.x64`. */
export function wrappedFor(name: string, image: Uint8Array): Uint8Array {
  const { bytes, gzipped } = unwrap(image);
  const { format, gzipped: wanted } = formatOfName(name);
  if (isX64Name(name) && isG64(bytes)) throw new HalftrackError('An X64 cannot hold a G64.', 'refused');
  const plain = isX64Name(name) ? withX64Header(bytes) : format ? withoutX64Header(bytes) : bytes;
  if (plain === bytes && gzipped === wanted) return image;
  return wanted ? gzip(plain) : plain;
}
