// X64: a header of 64 bytes before a D64, D71 or D81.
import { concatBytes } from '../../bytes';
import { isError } from './error-bytes';
import type { Medium } from './medium';
import { geometryOfSize, readSectorDump } from './sector-dump';
import { isX64, X64_SIGNATURE } from './signatures';

const HEADER_SIZE = 64;
/** After two bytes of version come the drive, the tracks of a side, whether there is a second, and the error flag. */
const FIELD = { version: 4, errors: 9 };
const DEVICES = { 1541: 1, 1571: 5, 1581: 8 };

export function readX64(file: Uint8Array, fileName: string): Medium {
  const medium = readSectorDump(withoutX64Header(file), fileName);
  const wrap = (image: Uint8Array): Uint8Array => {
    const header = file.slice(0, HEADER_SIZE);
    if (image.length > file.length - HEADER_SIZE && image.length > medium.data.length) header[FIELD.errors] = 1;
    return concatBytes([header, image]);
  };
  return { ...medium, wrap };
}

export function withoutX64Header(file: Uint8Array): Uint8Array {
  return isX64(file) && !geometryOfSize(file.length) ? file.subarray(HEADER_SIZE) : file;
}

export function withX64Header(file: Uint8Array): Uint8Array {
  if (isX64(file)) return file;
  const { geometry, errors } = readSectorDump(file, '');
  const sides = geometry.model === '1571' ? 2 : 1;
  const header = new Uint8Array(HEADER_SIZE);
  header.set(Array.from(X64_SIGNATURE, (character) => character.charCodeAt(0)));
  header.set([1, 2, DEVICES[geometry.model], geometry.tracks / sides, sides - 1, +errors.some(isError)], FIELD.version);
  return concatBytes([header, file]);
}
