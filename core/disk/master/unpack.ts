// A disk as a project: its files, and a manifest that builds the same bytes from them. What no file explains is kept as
// raw sectors, which lie under the files.
import { hex, sameBytes } from '../../bytes';
import { HalftrackError } from '../../errors';
import { petsciiToTyped } from '../../petscii/text';
import { blankDisk } from '../blank';
import { hasDirectory } from '../check/directory';
import { convertDisk } from '../convert';
import { Disk } from '../disk';
import { LINK_SIZE } from '../dos/chain';
import { CLOSED, ENTRY_SIZE, FIELD, FILE_TYPES, LOCKED, type DirectoryEntry } from '../dos/directory';
import { nameText } from '../dos/names';
import { isArt, isBlank } from '../dos/ownership';
import { blocksOf } from '../dos/parts';
import { Draft } from '../edit/edit';
import { hostNames } from '../files/host-files';
import { importFiles } from '../files/import';
import { isLineOfArt, readFile, type DiskFile } from '../files/read';
import { blockText, SECTOR_SIZE, type Block } from '../geometry';
import { groupBy } from '../group';
import { chainText } from './chain-text';
import { putEntry, type Sources } from './entries';
import type { Manifest, ManifestArt, ManifestEntry, ManifestFile, ManifestSectors } from './manifest';
import { formattedFor, masterDisk } from './master';

/** A run of raw bytes that is this long gets a file of its own. */
const LONGEST_INLINE = SECTOR_SIZE;
const TAIL = 'sectors/tail.bin';

export interface Project {
  readonly manifest: Manifest;
  /** By path from the project's folder, `disk.json` among them. */
  readonly files: ReadonlyMap<string, Uint8Array | string>;
  /** What the project does not hold of the image. */
  readonly losses: readonly string[];
}

/** A file that a manifest can put back exactly. */
interface Explained {
  readonly file: DiskFile;
  /** In the order in which the writer asks for them. */
  readonly chain: readonly Block[];
  /** Whether writing it sets a byte of one of its blocks. */
  readonly covers: (block: Block, offset: number) => boolean;
}

const hexText = (bytes: Uint8Array): string => Array.from(bytes, (byte) => hex(byte).toLowerCase()).join(' ');

/** Writes the file on a blank disk, to learn the order of its blocks and whether it comes out as it is here. */
function explain(disk: Disk, entry: DirectoryEntry, blank: Disk): Explained | undefined {
  const file = readFile(disk, entry.slot);
  const blocks = blocksOf(disk, entry);
  if (isLineOfArt(file) || disk.parts(entry).some(({ fault }) => fault) || new Set(blocks).size < blocks.length)
    return undefined;
  const { header, directory, bamBlocks } = blank.layout;
  const system = [header, directory, ...bamBlocks].map(blockText);
  if (blocks.some((block) => system.includes(blockText(block)))) return undefined;
  try {
    const trial = putEntry(blank, file, {}, { blocks });
    const order = blocksOf(trial.disk, trial.disk.entries[0]);
    if (order.length !== blocks.length) return undefined;
    const chain = trial.taken.map((block) => blocks[order.indexOf(block)]);
    const { disk: written } = putEntry(blank, file, {}, { blocks: chain });
    const covers = (block: Block, offset: number): boolean => {
      const [track, last] = written.sector(block);
      return track !== 0 || offset < LINK_SIZE || offset <= last;
    };
    const isSame = (block: Block): boolean =>
      written.sector(block).every((byte, offset) => byte === disk.sector(block)[offset] || !covers(block, offset));
    return chain.every(isSame) ? { file, chain, covers } : undefined;
  } catch (error) {
    if (error instanceof HalftrackError) return undefined;
    throw error;
  }
}

/** Of entries that share blocks, the one with the most, and then with a true count, is the file. */
function explainFiles(disk: Disk, entries: readonly DirectoryEntry[], blank: Disk): Map<DirectoryEntry, Explained> {
  const taken = new Set(disk.directory.blocks);
  const explained = new Map<DirectoryEntry, Explained>();
  const size = (entry: DirectoryEntry): number => blocksOf(disk, entry).length;
  const rank = (entry: DirectoryEntry): number => size(entry) + (entry.blocks === size(entry) ? 0x10000 : 0);
  for (const entry of entries.filter((each) => !isArt(disk, each)).sort((a, b) => rank(b) - rank(a))) {
    const found = blocksOf(disk, entry).some((block) => taken.has(block)) ? undefined : explain(disk, entry, blank);
    if (found) explained.set(entry, found);
    found?.chain.forEach((block) => taken.add(block));
  }
  return explained;
}

/** The keys for what an entry holds that its type and its file do not give. */
function oddities(entry: DirectoryEntry, usualType: number, before?: DirectoryEntry, file?: DiskFile): ManifestEntry {
  const extra = entry.bytes.subarray(FIELD.sideSector, FIELD.blocks);
  const unexplained = file?.geos ? [] : extra.subarray(file?.type === 'REL' ? FIELD.geosType - FIELD.sideSector : 0);
  return {
    ...(entry.slot !== (before?.slot ?? -1) + 1 && { slot: entry.slot }),
    ...(entry.bytes[FIELD.type] !== usualType && { typeByte: entry.bytes[FIELD.type] }),
    ...(unexplained.some(Boolean) && { extra: hexText(extra) }),
  };
}

function artItem(entry: DirectoryEntry, before?: DirectoryEntry): ManifestArt {
  const type = entry.type === '???' || entry.type === 'CBM' ? 'DEL' : entry.type;
  const { start, blocks } = entry;
  return {
    art: [petsciiToTyped(entry.name)],
    ...(type !== 'DEL' && { type }),
    ...(blocks !== 0 && { blocks }),
    ...((start.track || start.sector) && { start: blockText(start) }),
    ...oddities(entry, CLOSED | FILE_TYPES.indexOf(type), before),
  };
}

/** Neighbouring lines of art that differ only in their text become one item. */
function joinArt(items: readonly (ManifestFile | ManifestArt)[]): (ManifestFile | ManifestArt)[] {
  const joined: (ManifestFile | ManifestArt)[] = [];
  for (const item of items) {
    const last = joined.at(-1);
    const alike = JSON.stringify({ ...last, art: 0, slot: undefined }) === JSON.stringify({ ...item, art: 0 });
    if (last && 'art' in last && 'art' in item && alike)
      joined[joined.length - 1] = { ...last, art: [...last.art, ...item.art] };
    else joined.push(item);
  }
  return joined;
}

/** What most blank sectors hold, unless that is zeros. */
function usualFill(disk: Disk): string | undefined {
  const blanks = disk.geometry.blocks.filter((block) => isBlank(disk, block)).map((block) => disk.sector(block));
  const [most] = groupBy(blanks, ([first, rest]) => first * 256 + rest).sort((a, b) => b.length - a.length);
  return most?.[0].some(Boolean) ? hexText(most[0].subarray(0, 2)) : undefined;
}

/** From the first to the last byte of each sector that differs, by index. */
function differences(a: Uint8Array, b: Uint8Array): { start: number; end: number }[] {
  const spans: { start: number; end: number }[] = [];
  for (let at = 0; at < a.length; at += SECTOR_SIZE) {
    const sector = a.subarray(at, at + SECTOR_SIZE);
    const differs = (byte: number, i: number): boolean => byte !== b[at + i];
    const first = sector.findIndex(differs);
    if (first >= 0) spans.push({ start: at + first, end: at + sector.findLastIndex(differs) + 1 });
  }
  return spans;
}

function spanItem({ geometry }: Disk, start: number): ManifestSectors {
  const offset = start % SECTOR_SIZE;
  return { ...geometry.blocks[Math.floor(start / SECTOR_SIZE)], ...(offset > 0 && { offset }) };
}

/** The disk with its entries and explained files taken off: what the raw sectors have to hold. */
function underneath(disk: Disk, entries: readonly DirectoryEntry[], files: Iterable<Explained>, blank: Disk): Draft {
  const draft = new Draft(disk);
  for (const { chain, covers } of files)
    for (const block of chain) {
      draft
        .sector(block)
        .set(disk.sector(block).map((byte, at) => (covers(block, at) ? blank.sector(block)[at] : byte)));
      draft.bam.setFree(block, true);
    }
  for (const { place } of entries)
    draft.sector(place.block).fill(0, place.offset + LINK_SIZE, place.offset + ENTRY_SIZE);
  return draft;
}

/** Sectors of no file that follow one another on a track become one file. Anything less is given in the manifest. */
function rawSectors(
  disk: Disk,
  under: Uint8Array,
  blank: Disk,
  used: ReadonlySet<Block>,
  files: Map<string, Uint8Array | string>,
): ManifestSectors[] {
  const runs: { start: number; end: number; track: number }[] = [];
  for (const { start, end } of differences(under, blank.data)) {
    const index = Math.floor(start / SECTOR_SIZE);
    const [block, last] = [disk.geometry.blocks[index], runs.at(-1)];
    if (used.has(block)) runs.push({ start, end, track: 0 });
    else if (last?.track === block.track && last.end === index * SECTOR_SIZE) last.end += SECTOR_SIZE;
    else runs.push({ start: index * SECTOR_SIZE, end: (index + 1) * SECTOR_SIZE, track: block.track });
  }
  return runs.map(({ start, end }) => {
    const [item, bytes] = [spanItem(disk, start), under.slice(start, end)];
    if (bytes.length < LONGEST_INLINE) return { ...item, leftover: true, hex: hexText(bytes) };
    const source = `sectors/${[item.track, item.sector].map((number) => String(number).padStart(2, '0')).join('-')}.bin`;
    files.set(source, bytes);
    return { ...item, leftover: true, source };
  });
}

/** One item to a line, and one line of art to a line. */
function manifestText(manifest: Manifest): string {
  const inline = (item: object): string => {
    const fields = Object.entries(item).map(([key, value]) => {
      const text = key === 'type' ? JSON.stringify(value).toLowerCase() : JSON.stringify(value, null, 2);
      return `"${key}": ${text.replaceAll('\n', '\n    ')}`;
    });
    return `    { ${fields.join(', ')} }`;
  };
  const keys = Object.entries(manifest).map(
    ([key, value]) =>
      `  "${key}": ${Array.isArray(value) ? `[\n${value.map(inline).join(',\n')}\n  ]` : JSON.stringify(value)}`,
  );
  return `{\n${keys.join(',\n')}\n}\n`;
}

function describeImage(disk: Disk): Manifest {
  const { format, geometry, image, data } = disk;
  const fill = usualFill(disk);
  return {
    ...(format !== 'd64' && { format }),
    ...(format === 'd64' && geometry.tracks !== 35 && { tracks: geometry.tracks }),
    ...(format === 'd64' && geometry.tracks >= 40 && { bam: disk.bam.extension ?? 'standard' }),
    name: petsciiToTyped(disk.name),
    id: petsciiToTyped(
      sameBytes(disk.id.subarray(2), blankDisk({ format }).id.subarray(2)) ? disk.id.slice(0, 2) : disk.id,
    ),
    ...(fill && { fill }),
    ...(image.length > data.length && { tail: TAIL }),
    ...(image.length < data.length && { size: image.length }),
  };
}

/** `listing` gives a program as BASIC text, if that text gives the same program back. A G64 is unpacked as a D64. */
export function unpackWith(given: Disk, listing: (prg: Uint8Array) => string | undefined): Project {
  const { bytes, losses } = convertDisk(given, given.format === 'g64' ? 'd64' : given.format);
  const disk = Disk.open(bytes, `disk.${given.format}`);
  const head = describeImage(disk);
  const files = new Map<string, Uint8Array | string>(head.tail ? [[TAIL, disk.image.slice(disk.data.length)]] : []);
  const programs = new Map<string, Uint8Array>();
  const sources: Sources = {
    bytes: (source) => files.get(source) as Uint8Array,
    files: (source) => importFiles(source.replace(/\.bas$/, '.prg'), programs.get(source) ?? sources.bytes(source)),
  };
  const blank = formattedFor(head, sources);
  const entries = hasDirectory(disk) ? disk.entries : [];
  const explained = explainFiles(disk, entries, blank);
  const names = hostNames(disk);
  const items = entries.map((entry, i): ManifestFile | ManifestArt => {
    const { file, chain } = explained.get(entry) ?? {};
    if (!file || !chain) return artItem(entry, entries[i - 1]);
    const text = file.type === 'PRG' && !file.geos ? listing(file.data) : undefined;
    const source = (names.get(entry.slot) ?? '').replace(/\.prg$/, text === undefined ? '.prg' : '.bas');
    files.set(source, text ?? file.data);
    programs.set(source, file.data);
    const unallocated = chain.filter((block) => disk.bam.isFree(block));
    const usual = CLOSED | FILE_TYPES.indexOf(file.type) | (file.locked ? LOCKED : 0);
    return {
      source,
      name: nameText(file),
      ...(file.geos && { type: file.type }),
      ...(file.locked && { locked: true }),
      ...(entry.blocks !== chain.length && { blocks: entry.blocks }),
      ...oddities(entry, usual, entries[i - 1], file),
      chain: chainText(chain),
      ...(unallocated.length > 0 && { unallocated: chainText(unallocated) }),
    };
  });
  const { header, bamBlocks } = disk.layout;
  const system = [header, ...bamBlocks].map((block) => disk.geometry.blocks[disk.geometry.index(block)]);
  const used = new Set([...system, ...disk.directory.blocks, ...[...explained.values()].flatMap(({ chain }) => chain)]);
  const sectors = rawSectors(disk, underneath(disk, entries, explained.values(), blank).data, blank, used, files);
  const draft: Manifest = {
    ...head,
    ...(items.length > 0 && { files: joinArt(items) }),
    ...(sectors.length > 0 && { sectors }),
  };
  // Whatever is still different, such as a count in the BAM that cannot be reached by allocating, is patched in.
  const patches = differences(disk.data, masterDisk({ ...draft, size: undefined }, sources).data).map(
    ({ start, end }) => ({
      ...spanItem(disk, start),
      hex: hexText(disk.data.subarray(start, end)),
    }),
  );
  const manifest = { ...draft, ...(patches.length > 0 && { patches }) };
  return { manifest, files: files.set('disk.json', manifestText(manifest)), losses };
}
