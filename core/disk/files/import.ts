// Host files on their way onto a disk: plain ones, CVT, and the T64 and P00 archives.
import { concatBytes } from '../../bytes';
import { HalftrackError } from '../../errors';
import { withoutPadding } from '../../petscii/host-names';
import { byteOfCharacter, readPetscii } from '../../petscii/text';
import { decodeText } from '../../text';
import { FIELD, FILE_TYPES, LOCKED, TYPE_BITS, type FileType } from '../dos/directory';
import { NAME_LENGTH } from '../dos/layout';
import { unwrap } from '../image/open';
import { isP00, isT64 } from '../image/signatures';
import { counted } from '../wording';
import { isCvt, parseCvt } from './geos';
import { parseHostName } from './host-files';
import type { DiskFile } from './read';

const P00 = { name: 8, recordLength: 25, data: 26 };
const P00_TYPES: Partial<Record<string, FileType>> = { d: 'DEL', s: 'SEQ', u: 'USR', r: 'REL' };
const T64 = { slots: 0x22, directory: 0x40, entrySize: 32, type: 1, load: 2, end: 4, offset: 8, name: 16 };
const T64_TAPE_FILE = 1;

/** Archives pad a name with spaces, shifted spaces or zeros. */
function archivedName(field: Uint8Array): Uint8Array {
  return field.slice(0, field.findLastIndex((byte) => byte !== 0 && (byte & 0x7f) !== 0x20) + 1);
}

function readP00(hostName: string, bytes: Uint8Array): DiskFile {
  if (bytes.length < P00.data) throw new HalftrackError('The P00 file ends inside its header.');
  const field = bytes.subarray(P00.name, P00.name + NAME_LENGTH);
  const name = withoutPadding(field.includes(0) ? field.subarray(0, field.indexOf(0)) : field);
  const type = P00_TYPES[/\.(\w)\d\d(\.gz)?$/i.exec(hostName)?.[1].toLowerCase() ?? ''] ?? 'PRG';
  return { name, type, data: bytes.slice(P00.data), ...(type === 'REL' && { recordLength: bytes[P00.recordLength] }) };
}

/** Many T64s state a wrong count or end address, so every slot is read and no file runs into the next. */
function readT64(bytes: Uint8Array): DiskFile[] {
  if (bytes.length < T64.directory + T64.entrySize) throw new HalftrackError('The T64 file ends inside its header.');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const slots = Math.max(1, view.getUint16(T64.slots, true));
  const entries: { at: number; offset: number }[] = [];
  let dataStart = bytes.length;
  for (let i = 0, at = T64.directory; i < slots && at + T64.entrySize <= dataStart; i++, at += T64.entrySize) {
    const offset = view.getUint32(at + T64.offset, true);
    if (bytes[at] === 0 || offset <= at) continue;
    dataStart = Math.min(dataStart, offset);
    entries.push({ at, offset });
  }
  const starts = [...new Set(entries.map((entry) => entry.offset))].sort((a, b) => a - b);
  const limits = new Map(starts.map((offset, i) => [offset, starts.at(i + 1) ?? bytes.length]));
  return entries.flatMap(({ at, offset }): DiskFile[] => {
    const limit = Math.min(limits.get(offset) ?? offset, bytes.length);
    limits.delete(offset);
    if (bytes[at] !== T64_TAPE_FILE || (offset >= limit && offset < bytes.length)) return [];
    const end = view.getUint16(at + T64.end, true);
    // One early converter wrote this end address into every entry.
    const stated = end === 0xc3c6 ? 0 : (end - view.getUint16(at + T64.load, true)) & 0xffff;
    // Some writers mark their spare slots as files of no length at the end of the archive.
    if (stated === 0 && offset === bytes.length) return [];
    const body = bytes.subarray(offset, stated > 0 ? Math.min(limit, offset + stated) : limit);
    const name = archivedName(bytes.subarray(at + T64.name, at + T64.name + NAME_LENGTH));
    const isCut = limit === bytes.length && body.length < stated;
    const damage =
      offset >= bytes.length
        ? { damage: 'its data lies past the end of the archive' }
        : isCut && { damage: `the archive ends after ${body.length} of its ${stated} bytes` };
    if (bytes[at + T64.type] === 0x81) return [{ name, type: 'SEQ', data: body.slice(), ...damage }];
    return [{ name, type: 'PRG', data: concatBytes([bytes.subarray(at + T64.load, at + T64.end), body]), ...damage }];
  });
}

function readCvt(data: Uint8Array): DiskFile {
  const { entry } = parseCvt(data);
  const name = withoutPadding(entry.subarray(FIELD.name, FIELD.name + NAME_LENGTH));
  const code = entry[FIELD.type] & TYPE_BITS;
  const type = code >= 1 && code <= 3 ? FILE_TYPES[code] : 'USR';
  return { name, type, data, locked: (entry[FIELD.type] & LOCKED) !== 0, geos: true };
}

/** The files in a T64 or P00, gzipped or not; nothing for any other file. */
export function readArchive(hostName: string, file: Uint8Array): DiskFile[] | undefined {
  const bytes = /\.(t64|[pdsur]\d\d)\.gz$/i.test(hostName) ? unwrap(file).bytes : file;
  const files = isP00(bytes) ? [readP00(hostName, bytes)] : isT64(bytes) ? readT64(bytes) : undefined;
  if (files?.length === 0)
    throw new HalftrackError('The T64 archive holds no tape files. It may be an emulator’s snapshot.');
  return files;
}

/** A host file as it is. Its extension gives the type, by default PRG, and its name is cut to 16 characters. */
export function plainFile(hostName: string, data: Uint8Array): DiskFile {
  const { name, type = 'PRG', recordLength } = parseHostName(hostName);
  return { name: name.slice(0, NAME_LENGTH), type, data, ...(recordLength !== undefined && { recordLength }) };
}

/** The files that a host file stands for. One whose extension is a file type, such as `.prg`, is never unpacked. */
export function importFiles(hostName: string, bytes: Uint8Array): DiskFile[] {
  const { type, geos } = parseHostName(hostName);
  if (type) return [plainFile(hostName, bytes)];
  if (geos || isCvt(bytes)) return [readCvt(bytes)];
  const files = readArchive(hostName, bytes);
  if (!files && /\.t64(\.gz)?$/i.test(hostName)) throw new HalftrackError('Not a T64 archive: it lacks the signature.');
  return files ?? [plainFile(hostName, bytes)];
}

const TEXT_ENDING = /\.(txt|text|md|nfo|diz)$/i;
const STAND_INS: Partial<Record<string, string>> = {
  '{': '(',
  '}': ')',
  '|': '│',
  '`': "'",
  '‘': "'",
  '’': "'",
  '“': '"',
  '”': '"',
  '–': '-',
  '—': '-',
};

/** Whether a host file is text, by its ending or else by having lines and nothing unprintable. */
export function isHostText(hostName: string, bytes: Uint8Array): boolean {
  if (parseHostName(hostName).type) return false;
  return TEXT_ENDING.test(hostName) || (bytes.includes(0x0a) && !/[\0-\x08\x0e-\x1f\x7f]/.test(decodeText(bytes)));
}

/** Text as a SEQ file in PETSCII. Escapes such as `{clr}` count, and a character that PETSCII lacks gets a stand-in. */
export function textFile(hostName: string, bytes: Uint8Array): DiskFile {
  const file = { ...plainFile(hostName.replace(/\.txt$/i, ''), bytes), type: 'SEQ' as const };
  // Returns with no line feeds are what a C64 writes, so that is PETSCII already.
  if (bytes.includes(0x0d) && !bytes.includes(0x0a)) return file;
  const text = decodeText(bytes)
    .replace(/\r\n?|\n/g, '{$0d}')
    .replaceAll('\t', '{tab}');
  const data: number[] = [];
  let replaced = 0;
  for (let at = 0; at < text.length;) {
    const unit = readPetscii(text, at);
    if ('error' in unit) {
      const character = String.fromCodePoint(text.codePointAt(at) ?? 0);
      data.push(byteOfCharacter(STAND_INS[character] ?? character.normalize('NFD')[0]) ?? 0x3f);
      replaced++;
      at += character.length;
      continue;
    }
    for (let i = 0; i < unit.count; i++) data.push(unit.byte);
    at = unit.end;
  }
  const damage = `stand-ins take the place of ${counted(replaced, 'character')} that PETSCII lacks`;
  return { ...file, data: Uint8Array.from(data), ...(replaced > 0 && { damage }) };
}
