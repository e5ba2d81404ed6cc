import { concatBytes } from '../../bytes';
import { HalftrackError } from '../../errors';
import { typedToPetscii } from '../../petscii/text';
import { blankDisk } from '../blank';
import { convertDisk } from '../convert';
import { Disk } from '../disk';
import { drafted, Draft } from '../edit/edit';
import { blockText, SECTOR_SIZE, type Block } from '../geometry';
import { parseHexBytes } from '../hex-text';
import { errorByteFor } from '../image/error-bytes';
import { within } from '../wording';
import { parseBlocks, parseChain } from './chain-text';
import { addArt, addSource, type Sources } from './entries';
import type { Manifest, ManifestArt, ManifestFile, ManifestSectors } from './manifest';

export type { Sources };

/** The newly formatted disk that a manifest starts from. */
export function formattedFor(manifest: Manifest, sources: Pick<Sources, 'bytes'>): Disk {
  const { format = 'd64', tracks, bam, fill, tail } = manifest;
  const [name, id] = (['name', 'id'] as const).map((key) =>
    within(key, () => (manifest[key] === undefined ? undefined : typedToPetscii(manifest[key]))),
  );
  const blank = blankDisk({ format: format === 'g64' ? 'd64' : format, tracks, bam, name, id });
  const pattern = within('fill', () => parseHexBytes(fill ?? '')).subarray(0, SECTOR_SIZE);
  if (pattern.length === 0 && tail === undefined) return blank;
  const draft = new Draft(blank);
  const { header, directory, bamBlocks } = blank.layout;
  const formatted = [header, directory, ...bamBlocks].map(blockText);
  for (const block of blank.geometry.blocks.filter((each) => !formatted.includes(blockText(each))))
    draft
      .sector(block)
      .fill(pattern.at(-1) ?? 0)
      .set(pattern);
  const after = tail === undefined ? [] : within('tail', () => sources.bytes(tail));
  return Disk.open(concatBytes([draft.data, after]), `disk.${blank.format}`);
}

/**
 * Data longer than a sector runs on into the following ones, and these are the blocks that it reaches. `written` holds
 * the bytes that are spoken for.
 */
function writeSectors(draft: Draft, item: ManifestSectors, sources: Sources, written: Uint8Array): Block[] {
  const { disk } = draft;
  const { source, hex, text, offset = 0, leftover, allocate = !leftover, error } = item;
  if ([source, hex, text].filter((each) => each !== undefined).length > 1)
    throw new HalftrackError('Give only one of source, hex and text.');
  const bytes =
    source !== undefined ? sources.bytes(source) : hex !== undefined ? parseHexBytes(hex) : typedToPetscii(text ?? '');
  const first = disk.geometry.index(item);
  const start = first * SECTOR_SIZE + offset;
  if (start + bytes.length > disk.data.length)
    throw new HalftrackError('The data runs past the end of the disk.', 'refused');
  const blocks = disk.geometry.blocks.slice(
    first,
    first + Math.max(1, Math.ceil((offset + bytes.length) / SECTOR_SIZE)),
  );
  const clash = blocks.find(
    (block, i) =>
      (i > 0 && !leftover && disk.owners(block).length > 0) ||
      written
        .subarray(
          Math.max(start, (first + i) * SECTOR_SIZE),
          Math.min(start + bytes.length, (first + i + 1) * SECTOR_SIZE),
        )
        .includes(1),
  );
  if (clash) throw new HalftrackError(`The data runs into ${blockText(clash)}, which is in use.`, 'refused');
  written.fill(1, start, start + bytes.length);
  draft.data.set(bytes, start);
  if (allocate) for (const block of blocks) draft.bam.setFree(block, false);
  if (error !== undefined) draft.errors.fill(errorByteFor(error), first, first + blocks.length);
  return bytes.length > 0 ? blocks : [];
}

/** The blocks that an item has spoken for: its chain, its start, or what a line of art points at. */
function blocksHeldBy(item: ManifestFile | ManifestArt, disk: Disk): readonly Block[] {
  const { geometry } = disk;
  if ('art' in item) return parseBlocks(item.start ?? '').flatMap((start) => disk.chain(start).blocks);
  const { track, sector, chain } = item;
  if (track === undefined && sector !== undefined) throw new HalftrackError('A start sector needs a track.');
  if (chain !== undefined && track !== undefined) throw new HalftrackError('Give a chain or a start, not both.');
  if (chain !== undefined) return parseChain(chain, geometry);
  const start = track === undefined || sector === undefined ? undefined : { track, sector };
  return start && geometry.has(start) ? [geometry.blocks[geometry.index(start)]] : [];
}

function refuseSharedChains(
  files: readonly (ManifestFile | ManifestArt)[],
  held: readonly (readonly Block[])[],
  raw: ReadonlySet<Block>,
): void {
  const seen = new Set(raw);
  files.forEach((item, i) => {
    for (const block of 'chain' in item ? held[i] : []) {
      if (seen.has(block))
        throw new HalftrackError(`files[${i}]: Its chain has ${blockText(block)}, which is in use.`, 'refused');
      seen.add(block);
    }
  });
}

/** Builds a disk: raw sectors first, then the files and art in order. The same input always gives the same bytes. */
export function masterDisk(manifest: Manifest, sources: Sources): Disk {
  const { format = 'd64', files = [], sectors = [], patches = [], size } = manifest;
  let disk = formattedFor(manifest, sources);
  const written = new Uint8Array(disk.data.length);
  const raw = new Set<Block>();
  for (const [i, item] of sectors.entries())
    disk = disk.apply(
      drafted(disk, '', (draft) => {
        const blocks = within(`sectors[${i}]`, () => writeSectors(draft, item, sources, written));
        if (!item.leftover) blocks.forEach((block) => raw.add(block));
      }),
    );

  // Files keep clear of raw sectors, allocated or not, and of the blocks that later files are to have.
  const held = files.map((item, i) => within(`files[${i}]`, () => blocksHeldBy(item, disk)));
  refuseSharedChains(files, held, raw);
  for (const [i, item] of files.entries()) {
    const later = held
      .slice(i + 1)
      .flat()
      .filter((block) => 'chain' in item || !held[i].includes(block));
    const avoid = new Set([...raw, ...later]);
    disk = within(`files[${i}]`, () =>
      'art' in item
        ? addArt(disk, item, sources, { avoid })
        : addSource(disk, item, sources, {
            avoid,
            interleave: item.interleave ?? manifest.interleave,
            blocks: item.chain === undefined ? undefined : held[i],
          }),
    );
  }
  const patch = (draft: Draft): void =>
    patches.forEach(({ track, sector, offset = 0, hex = '' }, i) =>
      within(`patches[${i}]`, () => draft.write({ block: { track, sector }, offset }, parseHexBytes(hex))),
    );
  disk = disk.apply(drafted(disk, '', patch));
  if (format === 'g64') return Disk.open(convertDisk(disk, format).bytes);
  return size === undefined ? disk : Disk.open(disk.bytes.subarray(0, size), `disk.${format}`);
}
