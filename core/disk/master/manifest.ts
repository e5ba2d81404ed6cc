// The manifest that describes a disk to master. schemas/disk.schema.json describes the same for editors.
import { HalftrackError, messageOf } from '../../errors';
import type { BlankOptions } from '../blank';
import type { FileType } from '../dos/directory';
import { IMAGE_FORMATS } from '../image/medium';

/** What an entry holds besides its name, type and count. `unpack` gives these where a disk has something unusual. */
export interface ManifestEntry {
  /** The directory slot, counted from 0, if not the next that is free. */
  readonly slot?: number;
  readonly typeByte?: number;
  /** The nine bytes between the name and the count, in hexadecimal. */
  readonly extra?: string;
}

export interface ManifestFile extends ManifestEntry {
  readonly source: string;
  readonly name?: string;
  readonly type?: FileType;
  readonly locked?: boolean;
  readonly recordLength?: number;
  readonly loadAddress?: number;
  readonly blocks?: number;
  readonly interleave?: number;
  readonly track?: number;
  readonly sector?: number;
  /** The blocks to lie on, as `17/0,10,20 16/0`. */
  readonly chain?: string;
  /** Those of them that stay free in the BAM. */
  readonly unallocated?: string;
}

export interface ManifestArt extends ManifestEntry {
  /** The lines. With `artFrom` there are none here. */
  readonly art: readonly string[];
  /** An image, a screen or a Petmate file to take the lines from. */
  readonly artFrom?: string;
  /** The first and last of those to take, and the Petmate screen, counted from 1. */
  readonly lines?: readonly number[];
  readonly screen?: number;
  readonly type?: FileType;
  /** The listed count of every line, or of each. */
  readonly blocks?: number | readonly number[];
  /** The block that each line points at. */
  readonly start?: string;
}

export interface ManifestSectors {
  readonly track: number;
  readonly sector: number;
  readonly source?: string;
  readonly hex?: string;
  readonly text?: string;
  readonly offset?: number;
  readonly allocate?: boolean;
  readonly error?: number;
  /** It is not allocated, and files may take its place if they need to. */
  readonly leftover?: boolean;
}

export interface Manifest extends Pick<BlankOptions, 'format' | 'tracks' | 'bam'> {
  readonly output?: string;
  readonly name?: string;
  readonly id?: string;
  readonly interleave?: number;
  /** What unused sectors hold: hexadecimal bytes, of which the last is repeated. */
  readonly fill?: string;
  /** A file with what follows the sectors in the image, such as its error bytes. */
  readonly tail?: string;
  /** The length to cut the image to. */
  readonly size?: number;
  readonly files?: readonly (ManifestFile | ManifestArt)[];
  readonly sectors?: readonly ManifestSectors[];
  /** Bytes that are written last, over everything else. */
  readonly patches?: readonly ManifestSectors[];
}

/** Checks a value, which `where` names, and gives it in its usual form. */
type Reader = (value: unknown, where: string) => unknown;

const MAX_ITEMS = 4096;

function fail(where: string, wanted: string): never {
  throw new HalftrackError(`${where || 'The manifest'} must be ${wanted}.`);
}

const text: Reader = (value, where) => (typeof value === 'string' ? value : fail(where, 'a string'));
const flag: Reader = (value, where) => (typeof value === 'boolean' ? value : fail(where, 'true or false'));

const integer =
  (min: number, max: number): Reader =>
  (value, where) =>
    Number.isInteger(value) && Number(value) >= min && Number(value) <= max
      ? value
      : fail(where, `a whole number from ${min} to ${max}`);

const oneOf =
  (choices: readonly string[]): Reader =>
  (value, where) =>
    choices.find((choice) => typeof value === 'string' && choice.toLowerCase() === value.toLowerCase()) ??
    fail(where, `one of ${choices.join(', ').toLowerCase()}`);

const address: Reader = (value, where) =>
  integer(0, 0xffff)(
    typeof value === 'string' && /^\$[0-9a-f]+$/i.test(value) ? parseInt(value.slice(1), 16) : value,
    where,
  );

const list =
  (item: Reader): Reader =>
  (value, where) =>
    Array.isArray(value) && value.length <= MAX_ITEMS
      ? value.map((each, i) => item(each, `${where}[${i}]`))
      : fail(where, `a list of at most ${MAX_ITEMS} items`);

function record(fields: Record<string, Reader>, required: string[] = []): Reader {
  return (value, where) => {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) fail(where, 'an object');
    const pathOf = (key: string): string => (where ? `${where}.${key}` : key);
    const entries = Object.entries(value).map(([key, each]) => {
      if (Object.hasOwn(fields, key)) return [key, fields[key](each, pathOf(key))];
      throw new HalftrackError(
        `${pathOf(key.slice(0, 40))} is not a known key. These are: ${Object.keys(fields).join(', ')}.`,
      );
    });
    for (const key of required) if (!(key in value)) fail(pathOf(key), 'given');
    return Object.fromEntries(entries);
  };
}

const place = { track: integer(1, 80), sector: integer(0, 39) };
const interleave = integer(1, 39);

const type = oneOf(['PRG', 'SEQ', 'USR', 'REL', 'DEL']);
const count = integer(0, 0xffff);
const entry = { slot: integer(0, 2047), typeByte: integer(1, 255), extra: text };

const file = record(
  {
    source: text,
    name: text,
    type,
    locked: flag,
    recordLength: integer(1, 254),
    loadAddress: address,
    blocks: count,
    interleave,
    ...place,
    chain: text,
    unallocated: text,
    ...entry,
  },
  ['source'],
);
const artFields = record({
  art: (value, where) => list(text)(typeof value === 'string' ? [value] : value, where),
  artFrom: text,
  lines: (value, where) =>
    Array.isArray(value) && value.length === 2
      ? list(integer(1, 2048))(value, where)
      : fail(where, 'a first and a last line'),
  screen: integer(1, 1000),
  type,
  blocks: (value, where) => (Array.isArray(value) ? list(count) : count)(value, where),
  start: text,
  ...entry,
});
const art: Reader = (value, where) => ({ art: [], ...(artFields(value, where) as object) });
const sectors = record(
  {
    ...place,
    source: text,
    hex: text,
    text,
    offset: integer(0, 255),
    allocate: flag,
    error: integer(0, 255),
    leftover: flag,
  },
  ['track', 'sector'],
);

const manifest = record({
  $schema: text,
  output: text,
  format: oneOf(IMAGE_FORMATS),
  tracks: integer(35, 80),
  bam: oneOf(['standard', 'speeddos', 'dolphindos']),
  name: text,
  id: text,
  interleave,
  fill: text,
  tail: text,
  size: integer(1, 1 << 24),
  files: list((value, where) =>
    typeof value === 'string'
      ? { source: value }
      : ((Object(value).art ?? Object(value).artFrom) === undefined ? file : art)(value, where),
  ),
  sectors: list(sectors),
  patches: list(record({ ...place, hex: text, offset: integer(0, 255) }, ['track', 'sector', 'hex'])),
});

function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    const [, cause, position] = /^(.*?)(?: in JSON)? at position (\d+)/s.exec(messageOf(error)) ?? [];
    const line = position ? ` at line ${json.slice(0, Number(position)).split('\n').length}` : '';
    throw new HalftrackError(`Not valid JSON${line}: ${(cause ?? messageOf(error)).replace(/\s+/g, ' ')}.`);
  }
}

export function parseManifest(json: string): Manifest {
  return manifest(parseJson(json), '') as Manifest;
}
