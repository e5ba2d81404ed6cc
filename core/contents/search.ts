// Looking through one image after another, for a name, BASIC text, any text, bytes or a file.
import { isBasicProgram } from '../basic/inspect';
import { sameBytes } from '../bytes';
import { Disk } from '../disk/disk';
import type { Archive } from '../disk/containers/open';
import { payloadOf } from '../disk/dos/chain';
import type { DirectoryEntry } from '../disk/dos/directory';
import { quotedName } from '../disk/dos/names';
import { isArt, ownerText } from '../disk/dos/ownership';
import { countBlocks } from '../disk/dos/parts';
import { matching } from '../disk/files/match';
import { readFile, type DiskFile } from '../disk/files/read';
import { ByteSearch, type SearchHit } from '../disk/inspect/search';
import { HalftrackError } from '../errors';
import { petsciiToText } from '../petscii/text';
import { petsciiToUnicode } from '../petscii/unicode';
import { ListingSearch } from './listing-search';

const CONTEXT = 12;
/** A CVT's first block has the entry, with the name and date, which do not make it another file. */
const CVT_ENTRY = 254;

/** A hit of any of those given counts. */
export interface CollectionQuery {
  /** Part of a file's name, or with `*` or `?` a pattern for all of it. */
  readonly name?: string;
  /** Part of a line as it is listed. Letter case and spaces do not count. */
  readonly basic?: string;
  /** In any case, as PETSCII, ASCII or screen codes, in any sector. */
  readonly text?: string;
  readonly hex?: string;
  /** Files with the same contents, whatever their names. */
  readonly same?: Pick<DiskFile, 'data' | 'geos'>;
}

export interface CollectionHit {
  readonly kind: keyof CollectionQuery;
  /** The file's slot on a disk, or its index in an archive. */
  readonly slot?: number;
  /** As `"game"` or `the directory`. */
  readonly owner: string;
  /** The BASIC line's number. */
  readonly line?: number;
  /** Where bytes are on a disk. */
  readonly place?: SearchHit;
  /** The line, or the text around the bytes. */
  readonly excerpt?: string;
}

/** A file of a disk or an archive. Its contents are read only if they are needed. */
interface Candidate extends Pick<DiskFile, 'name' | 'geos'> {
  readonly slot: number;
  readonly type: string;
  /** Its first block's worth of bytes. */
  head(): Uint8Array;
  data(): Uint8Array;
}

function candidates(source: Disk | Archive): Candidate[] {
  if (!(source instanceof Disk))
    return source.files.map((file, slot) => ({ ...file, slot, head: () => file.data, data: () => file.data }));
  // Tangled chains could make a disk's files many times its size.
  let budget = 4 * source.geometry.sectorCount;
  const read = (entry: DirectoryEntry): Uint8Array =>
    isArt(source, entry) || (budget -= countBlocks(source, entry)) < 0
      ? new Uint8Array()
      : readFile(source, entry.slot).data;
  return source.entries.map((entry) => ({
    slot: entry.slot,
    name: entry.name,
    type: entry.type,
    geos: entry.geos,
    head: () => (source.geometry.has(entry.start) ? payloadOf(source.sector(entry.start)) : new Uint8Array()),
    data: () => read(entry),
  }));
}

function basicHits(file: Candidate, search: ListingSearch): CollectionHit[] {
  // Every machine's BASIC starts at an address that ends in 01, or just before it. Machine code seldom does.
  if (file.type !== 'PRG' || file.geos || file.head().length < 7 || file.head()[0] > 3) return [];
  const data = file.data();
  if (!isBasicProgram(data)) return [];
  const about = { kind: 'basic', slot: file.slot, owner: quotedName(file) } as const;
  return search.linesOf(data).map(({ number, listed }) => ({ ...about, line: number, excerpt: petsciiToText(listed) }));
}

function isSame(file: Candidate, { data, geos }: NonNullable<CollectionQuery['same']>): boolean {
  if (Boolean(geos) !== Boolean(file.geos)) return false;
  if (geos) return sameBytes(file.data().subarray(CVT_ENTRY), data.subarray(CVT_ENTRY));
  return file.head().every((byte, i) => byte === data[i]) && sameBytes(file.data(), data);
}

const around = (bytes: Uint8Array, at: number, length: number): string =>
  petsciiToUnicode(bytes.subarray(Math.max(0, at - CONTEXT), at + length + CONTEXT), 'lower');

function byteHits(source: Disk | Archive, kind: 'text' | 'hex', search: ByteSearch, limit: number): CollectionHit[] {
  if (source instanceof Disk)
    return search.hitsOn(source, limit).map((place) => {
      const owner = source.owners(place.block).at(0);
      const excerpt = around(source.sector(place.block), place.offset, place.length);
      return {
        kind,
        place,
        excerpt,
        owner: owner ? ownerText(owner) : 'no file',
        ...(owner?.kind === 'file' && { slot: owner.entry.slot }),
      };
    });
  const hits: CollectionHit[] = [];
  for (const [slot, file] of source.files.entries())
    for (let at = search.indexIn(file.data); at >= 0 && hits.length < limit; at = search.indexIn(file.data, at + 1))
      hits.push({ kind, slot, owner: quotedName(file), excerpt: around(file.data, at, search.length) });
  return hits;
}

/** Checks a query, and gives the function that runs it on an image or archive. It keeps nothing of either. */
export function collectionSearch(query: CollectionQuery): (source: Disk | Archive, limit?: number) => CollectionHit[] {
  const { name, text, hex, same } = query;
  const basic = query.basic === undefined ? undefined : new ListingSearch(query.basic);
  if (name === '' || same?.data.length === 0) throw new HalftrackError('There is nothing to search for.');
  const searches = [
    ...(text === undefined ? [] : [['text', new ByteSearch({ text })] as const]),
    ...(hex === undefined ? [] : [['hex', new ByteSearch({ hex })] as const]),
  ];
  const pattern = name === undefined || /[*?]/.test(name) ? name : `*${name}*`;
  return (source, limit = 1000) => {
    const files = (pattern ?? basic ?? same) === undefined ? [] : candidates(source);
    const whole =
      (kind: 'name' | 'same') =>
      (file: Candidate): CollectionHit => ({ kind, slot: file.slot, owner: quotedName(file) });
    const named = pattern === undefined ? [] : matching(files, pattern).map(whole('name'));
    const lines = basic === undefined ? [] : files.flatMap((file) => basicHits(file, basic));
    // The bytes of a name or a line that has been found are not a second hit.
    const isKnown = ({ slot, owner }: CollectionHit): boolean =>
      (named.length > 0 && owner === 'the directory') || lines.some((line) => line.slot === slot);
    return [
      ...named,
      ...(same ? files.filter((file) => isSame(file, same)).map(whole('same')) : []),
      ...lines,
      ...searches.flatMap(([kind, search]) => byteHits(source, kind, search, limit)).filter((hit) => !isKnown(hit)),
    ].slice(0, limit);
  };
}
