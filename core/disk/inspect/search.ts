import { HalftrackError } from '../../errors';
import { foldCase, isUnshiftedLetter, typedToPetscii } from '../../petscii/text';
import { screenCode } from '../../petscii/unicode';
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

/** A query made into tables, to be run on many disks. */
export class ByteSearch {
  readonly length: number;
  /** For each place in the query and each byte, a bit for every spelling that allows the byte there. */
  private readonly allowed: Uint8Array;
  /** How far to move on after a byte was seen at the query's last place, as in Horspool's search. */
  private readonly skips: Uint16Array;

  constructor(query: SearchQuery) {
    const spellings = 'hex' in query ? [hexPattern(query.hex)] : textPatterns(query.text);
    const length = (this.length = spellings[0].length);
    if (length === 0 || length > SECTOR_SIZE) throw new HalftrackError(`Search for 1 to ${SECTOR_SIZE} bytes.`);
    this.allowed = Uint8Array.from({ length: length << 8 }, (_, i) =>
      spellings.reduce((bits, tests, n) => bits | (Number(tests[i >> 8](i & 0xff)) << n), 0),
    );
    this.skips = new Uint16Array(256).fill(length);
    for (let i = 0; i < (length - 1) << 8; i++) if (this.allowed[i]) this.skips[i & 0xff] = length - 1 - (i >> 8);
  }

  /** Whether the query's first `count` bytes are at a place. */
  private fits(bytes: Uint8Array, at: number, count = this.length): boolean {
    let spellings = at + count <= bytes.length ? 0xff : 0;
    for (let i = count - 1; i >= 0 && spellings; i--) spellings &= this.allowed[(i << 8) | bytes[at + i]];
    return spellings !== 0;
  }

  /** The first place from `from` on, or -1. */
  indexIn(bytes: Uint8Array, from = 0): number {
    const { length, skips, allowed } = this;
    const lastRow = (length - 1) << 8;
    for (let end = from + length - 1, size = bytes.length; end < size;) {
      const byte = bytes[end];
      if (allowed[lastRow | byte] !== 0 && this.fits(bytes, end - length + 1)) return end - length + 1;
      end += skips[byte];
    }
    return -1;
  }

  /** Where hits start that run on into a file's next block, as indices into the disk's data. */
  private spanning(disk: Disk): number[] {
    const { data, geometry } = disk;
    const found: number[] = [];
    for (let start = 0; start < data.length; start += SECTOR_SIZE) {
      if (data[start] === 0 || data[start] > geometry.tracks) continue;
      for (let count = Math.min(this.length - 1, BLOCK_PAYLOAD); count > 0; count--) {
        const at = start + SECTOR_SIZE - count;
        if (!this.fits(data, at, count)) continue;
        const block = geometry.blocks[start / SECTOR_SIZE];
        const onward = chainBytes(disk, followChain(disk, block, 3));
        if (this.fits(onward, at - start - LINK_SIZE) && disk.owners(block).some(({ kind }) => kind === 'file'))
          found.push(at);
      }
    }
    return found;
  }

  /** Hits in every sector, used or not, and those that span two blocks of a file; in the order of the disk. */
  hitsOn(disk: Disk, limit: number): SearchHit[] {
    const { length } = this;
    const within: number[] = [];
    for (let at = this.indexIn(disk.data); at >= 0 && within.length < limit; at = this.indexIn(disk.data, at + 1))
      if ((at % SECTOR_SIZE) + length <= SECTOR_SIZE) within.push(at);
    return [...within, ...this.spanning(disk)]
      .sort((a, b) => a - b)
      .slice(0, limit)
      .map((at) => ({ block: disk.geometry.blocks[Math.floor(at / SECTOR_SIZE)], offset: at % SECTOR_SIZE, length }));
  }
}

/** Hits in every sector, used or not, and those that span two blocks of a file; in the order of the disk. */
export function searchDisk(disk: Disk, query: SearchQuery, limit = 1000): SearchHit[] {
  return new ByteSearch(query).hitsOn(disk, limit);
}
