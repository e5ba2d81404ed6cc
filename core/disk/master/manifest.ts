// The manifest that describes a disk to master. schemas/disk.schema.json describes the same for editors.
import { HalftrackError, messageOf } from '../../errors';
import type { BlankOptions } from '../blank';
import type { FileType } from '../dos/directory';
import { IMAGE_FORMATS } from '../image/medium';

export interface ManifestFile {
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
}

export interface ManifestArt {
  readonly art: readonly string[];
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
}

export interface Manifest extends Pick<BlankOptions, 'format' | 'tracks' | 'bam'> {
  readonly output?: string;
  readonly name?: string;
  readonly id?: string;
  readonly interleave?: number;
  readonly files?: readonly (ManifestFile | ManifestArt)[];
  readonly sectors?: readonly ManifestSectors[];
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

const file = record(
  {
    source: text,
    name: text,
    type: oneOf(['PRG', 'SEQ', 'USR', 'REL', 'DEL']),
    locked: flag,
    recordLength: integer(1, 254),
    loadAddress: address,
    blocks: integer(0, 0xffff),
    interleave,
    ...place,
  },
  ['source'],
);
const art = record({ art: (value, where) => list(text)(typeof value === 'string' ? [value] : value, where) });
const sectors = record(
  { ...place, source: text, hex: text, text, offset: integer(0, 255), allocate: flag, error: integer(0, 255) },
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
  files: list((value, where) =>
    typeof value === 'string' ? { source: value } : (Object(value).art === undefined ? file : art)(value, where),
  ),
  sectors: list(sectors),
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
