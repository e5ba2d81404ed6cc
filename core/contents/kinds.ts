// What a file can be, and the guess at which it is.
import { isBasicProgram } from '../basic/inspect';
import type { DiskFile } from '../disk/files/read';
import { HalftrackError } from '../errors';
import { COLOUR_CODES } from '../petscii/screen';
import { isControlCode } from '../petscii/unicode';
import { BITMAP_BYTES, likeness, looksMulticolour, unpackRuns } from './bitmaps';
import { geosDocument } from './geos';
import { SCREEN_BYTES } from './screens';
import { sidOffset } from './sid';

export const CONTENT_KINDS = {
  koala: 'Koala picture',
  'art-studio': 'Art Studio picture',
  'advanced-art-studio': 'Advanced Art Studio picture',
  doodle: 'Doodle picture',
  bitmap: 'Bitmap',
  'multicolour-bitmap': 'Multicolour bitmap',
  charset: 'Character set',
  'multicolour-charset': 'Multicolour character set',
  sprites: 'Sprites',
  'multicolour-sprites': 'Multicolour sprites',
  screen: 'Screen',
  petscii: 'PETSCII text',
  'screen-codes': 'Screen-code text',
  ascii: 'ASCII text',
  basic: 'BASIC program',
  records: 'Records',
  sid: 'SID tune',
  geopaint: 'geoPaint picture',
  geowrite: 'GEOS text',
  'photo-scrap': 'Photo scraps',
  'geos-font': 'GEOS font',
  hex: 'Hexadecimal',
} as const;
export type ContentKind = keyof typeof CONTENT_KINDS;

export const GEOS_KINDS: readonly ContentKind[] = ['geopaint', 'geowrite', 'photo-scrap', 'geos-font'];
/** Those that any bytes can be shown as, which makes them the ones for a run of sectors. */
export const RAW_KINDS: readonly ContentKind[] = [
  'bitmap',
  'multicolour-bitmap',
  'charset',
  'multicolour-charset',
  'sprites',
  'multicolour-sprites',
  'screen-codes',
  'petscii',
  'koala',
  'hex',
];

/** A PRG starts with its load address, and any other file with its contents. */
export type Viewable = Pick<DiskFile, 'name' | 'type' | 'data' | 'geos' | 'recordLength'>;

export const bodyOf = ({ type, data }: Viewable): Uint8Array => (type === 'PRG' ? data.subarray(2) : data);

/** The sizes of the pictures that are also saved packed, and the prefix that their names then have. */
export const PACKED = { koala: { size: 10001, prefix: 'GG' }, doodle: { size: 9024, prefix: 'JJ' } };

const nameOf = ({ name }: Viewable): string => String.fromCharCode(...name.map((byte) => byte & 0x7f)).toUpperCase();

export function isPacked(file: Viewable, kind: keyof typeof PACKED): boolean {
  const [body, { size, prefix }] = [bodyOf(file), PACKED[kind]];
  return nameOf(file).startsWith(prefix) && body.length < size && unpackRuns(body, size).length >= size - 1;
}

const share = (bytes: Uint8Array, test: (byte: number) => boolean): number => bytes.filter(test).length / bytes.length;

/** A shorter program may look like text or graphics by chance. */
const SHORTEST_GUESS = 63;
/** Random bytes have a likeness of a half, and machine code little more. */
const GRAPHIC_LIKENESS = 0.62;

function geosKind(cvt: Uint8Array): ContentKind {
  try {
    const { className, isFont, name } = geosDocument(cvt);
    if (isFont) return 'geos-font';
    if (/^paint image/i.test(className)) return 'geopaint';
    if (/^photo (scrap|album)/i.test(className) || name === 'Photo Scrap') return 'photo-scrap';
    return /^(write image|text +scrap|text +album|notes)/i.test(className) ? 'geowrite' : 'hex';
  } catch (error) {
    if (error instanceof HalftrackError) return 'hex';
    throw error;
  }
}

/** By the size and address that each paint program saves with. Copies are often moved, or a little longer. */
function pictureKind(file: Viewable): ContentKind | undefined {
  const [body, name] = [bodyOf(file), nameOf(file)];
  const [length, address] = [body.length, file.data[0] | (file.data[1] << 8)];
  const isPaddedKoala = length >= 10000 && length <= (address === 0x6000 ? 10158 : 10005);
  if (length === 10016) return 'advanced-art-studio';
  if (isPaddedKoala || isPacked(file, 'koala') || (file.name[0] === 0x81 && length > 9000)) return 'koala';
  if (
    ((address === 0x5c00 || address === 0x1c00 || name.startsWith('DD')) && length >= 9024 && length <= 9400) ||
    isPacked(file, 'doodle')
  )
    return 'doodle';
  if (length >= 9000 && length <= 9010 && (address === 0x2000 || likeness(body, 1) > GRAPHIC_LIKENESS))
    return 'art-studio';
  if (![BITMAP_BYTES, BITMAP_BYTES + 1, 0x1fff, 0x2000].includes(length)) return undefined;
  if (length > BITMAP_BYTES + 1 && likeness(body, 1) < GRAPHIC_LIKENESS) return undefined;
  return looksMulticolour(body) ? 'multicolour-bitmap' : 'bitmap';
}

function textKind(bytes: Uint8Array): ContentKind | undefined {
  const isLower = (byte: number): boolean => byte >= 0x61 && byte <= 0x7a;
  const isAscii = (byte: number): boolean => (byte >= 0x20 && byte < 0x7f) || [0x09, 0x0a, 0x0d].includes(byte);
  if (share(bytes, isAscii) > 0.98 && share(bytes, isLower) > 0.25 && bytes.includes(0x20)) return 'ascii';
  const printing = [0x0a, 0x0d, 0x0e, 0x8d, 0x8e, 0x11, 0x12, 0x13, 0x1d, 0x91, 0x92, 0x93, 0x9d, ...COLOUR_CODES];
  const prints = share(bytes, (byte) => !isControlCode(byte) || printing.includes(byte)) > 0.98;
  const isSpaced = share(bytes, (byte) => byte === 0x20 || byte === 0x0d) > 0.04;
  if (prints && isSpaced) return 'petscii';
  const isScreenText =
    share(bytes, (byte) => byte > 0 && byte < 0x5b) > 0.9 && share(bytes, (byte) => byte === 0x20) > 0.1;
  return isScreenText ? 'screen-codes' : undefined;
}

/** A character's bytes are like the next, and a sprite's are like the third one on. */
function shapeKind(file: Viewable): ContentKind | undefined {
  const body = bodyOf(file);
  const address = file.type === 'PRG' ? file.data[0] | (file.data[1] << 8) : 0;
  const [characters, sprites] = [likeness(body, 1), likeness(body, 3)];
  const prefix = looksMulticolour(body) ? 'multicolour-' : '';
  if (/\.64C$|FONT|CHAR/.test(nameOf(file)) && body.length <= 0x1008 && characters > 0.55) return `${prefix}charset`;
  // Savers are often one byte out.
  const isMadeOf = (size: number, most: number): boolean => body.length <= most + 1 && (body.length + 1) % size <= 2;
  if (address % 64 === 0 && isMadeOf(64, 0x4000) && sprites > GRAPHIC_LIKENESS && sprites > characters + 0.03)
    return `${prefix}sprites`;
  const isSet = address % 0x400 === 0 && isMadeOf(512, 0x1000);
  return isSet && characters > 0.66 && characters > sprites + 0.03 ? `${prefix}charset` : undefined;
}

export function guessKind(file: Viewable): ContentKind {
  const { type, data, geos, recordLength } = file;
  if (geos) return geosKind(data);
  if (recordLength) return 'records';
  if (data.length === 0) return 'hex';
  if (sidOffset(data) !== undefined) return 'sid';
  if (type === 'PRG' && data.length > 2 && isBasicProgram(data)) return 'basic';
  const body = bodyOf(file);
  const isScreen = [SCREEN_BYTES, 2 * SCREEN_BYTES, 2 * SCREEN_BYTES + 2, 1024, 2024].includes(body.length);
  const isAtScreen = type === 'PRG' && data[0] === 0 && data[1] === 4;
  const hasBlanks = share(body.subarray(0, SCREEN_BYTES), (byte) => (byte & 0x7f) === 0x20) > 0.15;
  return (
    pictureKind(file) ??
    (isScreen && (isAtScreen || hasBlanks) && (isAtScreen || !body.includes(0x0d) || textKind(body) !== 'petscii')
      ? 'screen'
      : undefined) ??
    (body.length >= (type === 'PRG' ? SHORTEST_GUESS : 1) ? (textKind(body) ?? shapeKind(file)) : undefined) ??
    'hex'
  );
}
