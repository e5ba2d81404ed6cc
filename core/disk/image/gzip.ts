import { Gunzip, gzipSync } from 'fflate';
import { concatBytes } from '../../bytes';
import { HalftrackError, messageOf } from '../../errors';
import { MAX_IMAGE_BYTES } from './medium';

/** Deflate expands at most a thousandfold, so one step overshoots the limit by little. */
const STEP = 2048;

const CRC_TABLE = Uint32Array.from({ length: 256 }, (_, value) => {
  for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ (value >>> 1) : value >>> 1;
  return value;
});

export function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 8;
}

/** Without a time stamp, so that the same input gives the same bytes. */
export function gzip(bytes: Uint8Array): Uint8Array {
  return gzipSync(bytes, { mtime: 0 });
}

/** What can be unpacked. `damaged` says that the data ends early or fails its checksum. */
export function gunzip(packed: Uint8Array): { bytes: Uint8Array; damaged: boolean } {
  const chunks: Uint8Array[] = [];
  let size = 0;
  let lastMember = 0;
  const stream = new Gunzip((chunk) => {
    size += chunk.length;
    chunks.push(chunk);
  });
  stream.onmember = () => (lastMember = size);
  try {
    for (let at = 0; at < packed.length && size <= MAX_IMAGE_BYTES; at += STEP)
      stream.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
  } catch (error) {
    if (size === 0) throw new HalftrackError(`The gzip data is damaged: ${messageOf(error)}.`);
  }
  if (size > MAX_IMAGE_BYTES) throw new HalftrackError('The file unpacks to more than the limit of 16 MB.');
  const bytes = concatBytes(chunks);
  const stated = packed.slice(-8, -4).reduceRight((value, byte) => value * 256 + byte, 0);
  return { bytes, damaged: stated !== crc32(bytes.subarray(lastMember)) };
}
