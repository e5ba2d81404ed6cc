// GEOS's documents: geoPaint pictures, photo scraps and albums, fonts, and geoWrite and other texts.
import { LINK_SIZE } from '../disk/dos/chain';
import { FIELD } from '../disk/dos/directory';
import { geosText, INFO, parseCvt } from '../disk/files/geos';
import { Canvas, COLOUR } from './canvas';

const FONT_TYPE = 8;
/** Each record of a geoPaint picture is two rows of 80 cells, eight spare bytes, and a colour for each cell. */
const PAINT = { columns: 80, records: 45, colours: 1288, size: 1448 };
const INK = [COLOUR.white, COLOUR.black];
const SHEET = { gap: 8, maxHeight: 8000, fontWidth: 640 };
const FONT = { rowBytes: 1, height: 3, table: 4, bitmap: 6, characters: 96 };
/** The escapes in a text, by their first byte, with their lengths: a picture, a ruler and a change of font. */
const ESCAPES: Partial<Record<number, number>> = { 0x10: 5, 0x11: 27, 0x17: 4 };
const WRITE = { pages: 61, oldRuler: 20 };

export interface GeosDocument {
  readonly name: string;
  readonly className: string;
  readonly isFont: boolean;
  /** A sequential file has one. A record that is not there is empty. */
  readonly records: readonly Uint8Array[];
}

export function geosDocument(cvt: Uint8Array): GeosDocument {
  const { entry, info, contents } = parseCvt(cvt);
  return {
    name: geosText(entry.subarray(FIELD.name, FIELD.geosInfo)),
    className: geosText(info.subarray(INFO.className - LINK_SIZE, INFO.author - LINK_SIZE)),
    isFont: entry[FIELD.geosType] === FONT_TYPE,
    records: [contents].flat().map((record) => (typeof record === 'number' ? new Uint8Array() : record)),
  };
}

const wordAt = (bytes: Uint8Array, at: number): number => bytes[at] | (bytes[at + 1] << 8);

/** Below 64 a code counts plain bytes, below 128 repeats of one cell, and from there on repeats of one byte. */
function unpackPaint(packed: Uint8Array): Uint8Array {
  const bytes: number[] = [];
  for (let at = 0; at < packed.length && packed[at] !== 0 && bytes.length < PAINT.size;) {
    const code = packed[at++];
    const [length, times] = code < 0x40 ? [code, 1] : code < 0x80 ? [8, code - 0x40] : [1, code - 0x80];
    for (let i = 0; i < times; i++) bytes.push(...packed.subarray(at, at + length));
    at += length;
  }
  return Uint8Array.from(bytes);
}

export function geoPaintPicture({ records }: GeosDocument): Canvas {
  const count = Math.max(1, records.slice(0, PAINT.records).findLastIndex(({ length }) => length > 0) + 1);
  const canvas = new Canvas(PAINT.columns * 8, count * 16, COLOUR.lightGrey);
  records.slice(0, count).forEach((record, strip) => {
    const bytes = unpackPaint(record);
    for (let cell = 0; cell < 2 * PAINT.columns; cell++) {
      const both = bytes.at(PAINT.colours + cell) ?? (COLOUR.darkGrey << 4) | COLOUR.lightGrey;
      const [x, y] = [cell % PAINT.columns, strip * 2 + Math.floor(cell / PAINT.columns)];
      canvas.cell(x * 8, y * 8, bytes.subarray(cell * 8), [both, both >> 4]);
    }
  });
  return canvas;
}

/** Below 128 a code repeats one byte, below 220 it counts plain bytes, and from there on it repeats a run of such codes. */
function unpackScrap(packed: Uint8Array, limit: number, mayNest = true): number[] {
  const bytes: number[] = [];
  for (let at = 0; at < packed.length && bytes.length < limit;) {
    const code = packed[at++];
    const isPattern = code >= 220 && mayNest;
    const [times, length] = isPattern ? [packed[at++], code - 220] : code < 128 ? [code, 1] : [1, code - 128];
    const given = packed.subarray(at, (at += length));
    const run = isPattern ? unpackScrap(given, limit, false) : given;
    for (let i = 0; i < times && bytes.length < limit; i++) bytes.push(...run);
  }
  return bytes;
}

/** Its width in bytes and height in lines come first. Colours for its cells may follow the picture. */
function scrapPicture(scrap: Uint8Array): Canvas | undefined {
  const [columns, height] = [scrap[0], wordAt(scrap, 1)];
  if (scrap.length < 4 || columns < 1 || columns > PAINT.columns || height < 1 || height > PAINT.records * 16)
    return undefined;
  const size = columns * height;
  const bytes = unpackScrap(scrap.subarray(3), size + columns * Math.ceil(height / 8));
  const canvas = new Canvas(columns * 8, height);
  for (let at = 0; at < size; at++) {
    const [x, y] = [at % columns, Math.floor(at / columns)];
    const both = bytes.at(size + (y >> 3) * columns + x);
    canvas.byte(x * 8, y, bytes.at(at) ?? 0, both === undefined ? INK : [both, both >> 4]);
  }
  return canvas;
}

/** Pictures one below the other, as far as a sheet goes. */
function stacked(records: readonly Uint8Array[], draw: (record: Uint8Array) => Canvas | undefined): Canvas | undefined {
  const placed: { picture: Canvas; top: number }[] = [];
  let height = -SHEET.gap;
  for (const record of records) {
    const picture = height < SHEET.maxHeight ? draw(record) : undefined;
    if (!picture) continue;
    placed.push({ picture, top: height + SHEET.gap });
    height += SHEET.gap + picture.height;
  }
  if (placed.length === 0) return undefined;
  const sheet = new Canvas(Math.max(...placed.map(({ picture }) => picture.width)), height, COLOUR.white);
  for (const { picture, top } of placed)
    for (let y = 0; y < picture.height; y++)
      sheet.pixels.set(picture.pixels.subarray(y * picture.width, (y + 1) * picture.width), (top + y) * sheet.width);
  return sheet;
}

/** A photo scrap, an album of them, or from record 64 on those of a geoWrite document. */
export function scrapSheet({ records }: GeosDocument, firstRecord = 0): Canvas | undefined {
  return stacked(records.slice(firstRecord), scrapPicture);
}

/** One size of a font is a single wide picture, with a table of where each character starts in it. */
function fontPicture(font: Uint8Array): Canvas | undefined {
  const [rowBytes, height, bitmap] = [wordAt(font, FONT.rowBytes), font[FONT.height], wordAt(font, FONT.bitmap)];
  if (font.length < 8 || height === 0 || rowBytes === 0 || bitmap + rowBytes * (height - 1) > font.length)
    return undefined;
  const edges = Array.from({ length: FONT.characters + 1 }, (_, i) => wordAt(font, wordAt(font, FONT.table) + i * 2));
  const places: { from: number; width: number; x: number; line: number }[] = [];
  let [x, line] = [0, 0];
  for (let i = 0; i < FONT.characters; i++) {
    const width = Math.min(edges[i + 1], rowBytes * 8) - edges[i];
    if (width <= 0 || width > SHEET.fontWidth) continue;
    if (x + width > SHEET.fontWidth) [x, line] = [0, line + 1];
    places.push({ from: edges[i], width, x, line });
    x += width;
  }
  const canvas = new Canvas(line > 0 ? SHEET.fontWidth : Math.max(1, x), (line + 1) * height, COLOUR.white);
  for (const place of places)
    for (let y = 0; y < height; y++)
      for (let i = 0, bit = place.from; i < place.width; i++, bit++)
        if (font[bitmap + y * rowBytes + (bit >> 3)] & (0x80 >> (bit & 7)))
          canvas.pixels[(place.line * height + y) * canvas.width + place.x + i] = COLOUR.black;
  return canvas;
}

export function fontSheet({ records }: GeosDocument): Canvas | undefined {
  return stacked(records, fontPicture);
}

/** Each record of a font is a size in points. */
export function fontSizes({ records }: GeosDocument): number[] {
  return [...records.keys()].filter((size) => records[size].length > 0);
}

function plainText(page: Uint8Array): string {
  let text = '';
  for (let at = 0; at < page.length && page[at] !== 0; at += ESCAPES[page[at]] ?? 1) {
    const byte = page[at];
    if (byte === 0x10) text += '[picture]';
    else if (byte === 0x0d || byte === 0x0c) text += '\n';
    else if (byte === 0x09 || (byte >= 0x20 && byte < 0x7f)) text += String.fromCharCode(byte);
  }
  return text;
}

/** The text without its fonts and rulers. A paragraph may run on from one page of a geoWrite document to the next. */
export function documentText({ records, className }: GeosDocument): string {
  const ended = (text: string): string => (text === '' || text.endsWith('\n') ? text : `${text}\n`);
  // A text scrap starts with its length.
  if (/^text +(scrap|album)/i.test(className))
    return records.map((scrap) => ended(plainText(scrap.subarray(2)))).join('');
  if (/^notes/i.test(className)) return records.map((page) => ended(plainText(page))).join('');
  const skip = /V1\./.test(className) ? WRITE.oldRuler : 0;
  return ended(
    records
      .slice(0, WRITE.pages)
      .map((page) => plainText(page.subarray(skip)))
      .join(''),
  );
}
