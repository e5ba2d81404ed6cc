// A file as what it is: a picture, a text, or both.
import { printedListing } from '../basic/inspect';
import { detokenize } from '../basic/detokenize';
import type { Disk } from '../disk/disk';
import { concatBytes } from '../bytes';
import { payloadOf } from '../disk/dos/chain';
import { SECTOR_SIZE, type Block } from '../disk/geometry';
import { hexDump } from '../disk/inspect/text-form';
import { HalftrackError } from '../errors';
import { petsciiToText } from '../petscii/text';
import { isControlCode, petsciiToUnicode, type Charset } from '../petscii/unicode';
import type { IndexedPicture } from '../png';
import { BITMAP_LAYOUTS, characterSheet, paintedBitmap, rawBitmap, spriteSheet, unpackRuns } from './bitmaps';
import { documentText, fontSheet, fontSizes, geoPaintPicture, geosDocument, scrapSheet } from './geos';
import {
  bodyOf,
  CONTENT_KINDS,
  GEOS_KINDS,
  guessKind,
  isPacked,
  PACKED,
  type ContentKind,
  type Viewable,
} from './kinds';
import {
  charsetOf,
  directoryScreen,
  drawScreen,
  listedLines,
  MAX_ROWS,
  printedText,
  savedScreen,
  screenCodes,
  screenText,
  type Screen,
} from './screens';
import { sidFacts } from './sid';

/** A geoWrite document's pictures are its records from this one on. */
const FIRST_WRITE_SCRAP = 64;

export interface Contents {
  readonly kind: ContentKind | 'directory';
  readonly picture?: IndexedPicture;
  /** Unicode, with a line feed after each line. */
  readonly text?: string;
  /** The character set that a text is drawn in. */
  readonly charset?: Charset;
  readonly facts?: readonly (readonly [name: string, value: string])[];
}

export interface ContentOptions {
  /** Default: guessed. */
  readonly kind?: ContentKind;
  readonly charset?: Charset;
}

type Shown = Omit<Contents, 'kind'>;

const asLines = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join('');

function fromScreen(screen: Screen, text = screenText(screen)): Shown {
  const facts = screen.rows.length > MAX_ROWS ? { facts: [['Drawn', `the first ${MAX_ROWS} rows`]] as const } : {};
  return { picture: drawScreen(screen), text, charset: screen.charset, ...facts };
}

/** A text that only prints is exported with its lines whole. One that moves the cursor is exported as it looks. */
function fromPetscii(bytes: Uint8Array, charset = charsetOf(bytes)): Shown {
  const screen = printedText(bytes, charset);
  if (bytes.some((byte) => [0x11, 0x13, 0x14, 0x1d, 0x91, 0x9d].includes(byte))) return fromScreen(screen);
  const breaks = (byte: number, at: number): boolean =>
    (byte & 0x7f) === 0x0d || (byte === 0x0a && bytes[at - 1] !== 0x0d);
  const text = Array.from(bytes, (byte, at) =>
    breaks(byte, at) ? '\n' : isControlCode(byte) ? '' : petsciiToUnicode([byte], charset),
  );
  return fromScreen(screen, text.join('').replace(/(?<!\n)$/, '\n'));
}

function fromGeos(file: Viewable, kind: ContentKind): Shown {
  if (!file.geos) throw new HalftrackError(`Only a GEOS file can be a ${CONTENT_KINDS[kind]}.`);
  const document = geosDocument(file.data);
  if (kind === 'geopaint') return { picture: geoPaintPicture(document) };
  if (kind === 'geowrite')
    return {
      text: documentText(document),
      picture: /^write/i.test(document.className) ? scrapSheet(document, FIRST_WRITE_SCRAP) : undefined,
    };
  const picture = kind === 'geos-font' ? fontSheet(document) : scrapSheet(document);
  if (!picture) throw new HalftrackError(`It holds no ${kind === 'geos-font' ? 'font' : 'photo scrap'}.`);
  return { picture, ...(kind === 'geos-font' && { facts: [['Points', fontSizes(document).join(', ')]] }) };
}

function show(file: Viewable, kind: ContentKind, charset?: Charset): Shown {
  if (GEOS_KINDS.includes(kind)) return fromGeos(file, kind);
  const [{ data, type, recordLength }, body] = [file, bodyOf(file)];
  switch (kind) {
    case 'koala':
    case 'doodle':
      return {
        picture: paintedBitmap(isPacked(file, kind) ? unpackRuns(body, PACKED[kind].size) : body, BITMAP_LAYOUTS[kind]),
      };
    case 'art-studio':
    case 'advanced-art-studio':
      return { picture: paintedBitmap(body, BITMAP_LAYOUTS[kind]) };
    case 'bitmap':
    case 'multicolour-bitmap':
      return { picture: rawBitmap(body, kind !== 'bitmap') };
    case 'charset':
    case 'multicolour-charset':
      return { picture: characterSheet(body, kind !== 'charset') };
    case 'sprites':
    case 'multicolour-sprites':
      return { picture: spriteSheet(body, kind !== 'sprites') };
    case 'screen':
      return fromScreen(savedScreen(body, charset ?? 'upper'));
    case 'screen-codes':
      return fromScreen(
        screenCodes(body, charset ?? (body.some((code) => code > 0x40 && code <= 0x5a) ? 'lower' : 'upper')),
      );
    case 'petscii':
      return fromPetscii(body, charset);
    case 'ascii': {
      const text = Array.from(body, (byte) => String.fromCharCode(byte)).join('');
      return { text: text.replace(/\r\n?/g, '\n').replace(/[^\P{C}\t\n]/gu, '·') };
    }
    case 'basic':
      return fromScreen(listedLines(printedListing(data), charset ?? 'upper'), detokenize(data));
    case 'sid': {
      const facts = sidFacts(data);
      return { facts, text: asLines(facts.map((fact) => fact.join(': '))) };
    }
    case 'records': {
      if (!recordLength) throw new HalftrackError('Only a REL file has records.');
      const record = (i: number): Uint8Array => data.subarray(i * recordLength, (i + 1) * recordLength);
      const trimmed = (bytes: Uint8Array): Uint8Array => bytes.subarray(0, bytes.findLastIndex(Boolean) + 1);
      const count = Math.ceil(data.length / recordLength);
      return {
        text: asLines(Array.from({ length: count }, (_, i) => `${i + 1}: ${petsciiToText(trimmed(record(i)))}`)),
      };
    }
    default: {
      const hasAddress = type === 'PRG' && !file.geos && data.length >= 2;
      return { text: asLines(hasAddress ? hexDump(body, data[0] | (data[1] << 8)) : hexDump(data)) };
    }
  }
}

export function readContents(file: Viewable, { kind = guessKind(file), charset }: ContentOptions = {}): Contents {
  if (!Object.hasOwn(CONTENT_KINDS, kind)) throw new HalftrackError(`${kind} is not a kind of file that can be shown.`);
  return { kind, ...show(file, kind, charset) };
}

/** The listing as a C64 shows it. */
export function directoryContents(disk: Disk, charset?: Charset): Contents {
  return { kind: 'directory', ...fromScreen(directoryScreen(disk, charset)) };
}

export interface SectorRun {
  readonly start: Block;
  readonly count: number;
  /** Follow the links and leave them out. Otherwise the sectors are taken whole, in the order of the image. */
  readonly linked?: boolean;
  /** Bytes to leave out at the start, to line the graphics up. */
  readonly skip?: number;
}

/** Sectors as a file, to show whatever they hold. */
export function sectorRun(disk: Disk, { start, count, linked, skip = 0 }: SectorRun): Viewable {
  const first = disk.geometry.index(start) * SECTOR_SIZE;
  const data = linked
    ? concatBytes(
        disk
          .chain(start)
          .blocks.slice(0, count)
          .map((block) => payloadOf(disk.sector(block))),
      )
    : disk.data.subarray(first, first + count * SECTOR_SIZE);
  return { name: new Uint8Array(), type: 'SEQ', data: data.subarray(skip) };
}
