import { HalftrackError } from '../../errors';
import { screenCode } from '../../petscii/unicode';
import { foldCase, isUnshiftedLetter, typedToPetscii } from '../../petscii/text';
import type { Disk } from '../disk';
import { BLOCK_PAYLOAD, chainBytes, followChain, LINK_SIZE } from '../dos/chain';
import type { Place } from '../dos/layout';
import { SECTOR_SIZE } from '../geometry';
import { parseHexPattern } from '../hex-text';

/** `hex` is as `a9 00 8d ?? d0`. `text` is found in any case, as PETSCII, ASCII or screen codes. */
export type SearchQuery = { readonly hex: string } | { readonly text: string };

export interface SearchHit extends Place {
  /** In bytes. A hit in a file may run on into the file's next block. */
  readonly length: number;
}

type ByteTest = (byte: number) => boolean;

function hexPattern(text: string): ByteTest[] {
  return parseHexPattern(text).map((wanted) => (byte) => byte === (wanted ?? byte));
}

function textPatterns(text: string): ByteTest[][] {
  const wanted = [...typedToPetscii(text).map(foldCase)];
  const onScreen = (byte: number): number[] => [screenCode(byte), ...(isUnshiftedLetter(byte) ? [byte] : [])];
  return [
    wanted.map((each) => (byte) => foldCase(byte) === each),
    wanted.map(onScreen).map((codes) => (byte) => codes.includes(byte)),
  ];
}

/** Hits in every sector, used or not, and those that span two blocks of a file; in the order of the disk. */
export function searchDisk(disk: Disk, query: SearchQuery, limit = 1000): SearchHit[] {
  const patterns = 'hex' in query ? [hexPattern(query.hex)] : textPatterns(query.text);
  const { length } = patterns[0];
  if (length === 0 || length > SECTOR_SIZE) throw new HalftrackError(`Search for 1 to ${SECTOR_SIZE} bytes.`);
  const fitsAt = (bytes: Uint8Array, at: number): boolean =>
    at + length <= bytes.length && patterns.some((tests) => tests.every((test, i) => test(bytes[at + i])));
  const hits: SearchHit[] = [];
  for (const block of disk.geometry.blocks) {
    const sector = disk.sector(block);
    const inFile = disk.owners(block).some((owner) => owner.kind === 'file');
    const onward = inFile ? chainBytes(disk, followChain(disk, block, 3)) : undefined;
    for (let offset = 0; offset < SECTOR_SIZE && hits.length < limit; offset++) {
      const at = offset - LINK_SIZE;
      const spans = onward && at >= 0 && at + length > BLOCK_PAYLOAD && fitsAt(onward, at);
      if (spans || fitsAt(sector, offset)) hits.push({ block, offset, length });
    }
  }
  return hits;
}
