import { sameBytes } from '../bytes';
import { HalftrackError } from '../errors';
import { withoutPadding } from '../petscii/host-names';
import { Bam, findExtendedBam } from './dos/bam';
import { followChain, type Chain } from './dos/chain';
import { MAX_DIRECTORY_SECTORS, readEntries, type DirectoryEntry } from './dos/directory';
import { ID_AFTER_NAME, ID_FIELD_LENGTH, LAYOUTS, NAME_LENGTH, type Layout } from './dos/layout';
import { findOwners, GEOS_HEADER, type Owner } from './dos/ownership';
import { findParts, type FilePart } from './dos/parts';
import type { Surface } from './gcr/track';
import { blockText, SECTOR_SIZE, type Block, type Geometry } from './geometry';
import { gzip } from './image/gzip';
import type { Container, ImageFormat, Medium } from './image/medium';
import { decodeContainer, readMedium, unwrap, type Decoded } from './image/open';
import { hasText } from './image/signatures';
import type { Edit, SectorPatch, Sectors } from './patch';

/** What a disk and all the disks edited from it were opened from. */
interface Origin {
  readonly file: Uint8Array;
  readonly gzipped: boolean;
  readonly medium: Medium;
  readonly container?: Container;
  readonly warnings: readonly string[];
}

/**
 * A disk image. It never changes: an edit gives a new `Disk`. The directory, BAM and files are views of its sectors, and
 * reading them never fails on damage. Do not write to the arrays that it hands out.
 */
export class Disk {
  readonly format: ImageFormat;
  readonly gzipped: boolean;
  /** What it was read out of, if that cannot be written. `bytes` are then those of a plain image in `format`. */
  readonly container?: Container;
  readonly geometry: Geometry;
  readonly layout: Layout;
  /** What is odd about the file as a whole, such as its size. */
  readonly warnings: readonly string[];
  /** Every sector, in order. */
  readonly data: Uint8Array;
  /** Every sector's error byte. */
  readonly errors: Uint8Array;

  private readonly views: {
    bytes?: Uint8Array;
    bam?: Bam;
    directory?: Chain;
    slots?: DirectoryEntry[];
    entries?: DirectoryEntry[];
    owners?: Owner[][];
  } = {};
  private readonly chains = new Map<number, Chain>();
  private readonly fileParts = new Map<DirectoryEntry, FilePart[]>();

  private constructor(
    private readonly origin: Origin,
    sectors: Sectors,
  ) {
    ({ format: this.format, geometry: this.geometry } = origin.medium);
    ({ gzipped: this.gzipped, warnings: this.warnings, container: this.container } = origin);
    ({ data: this.data, errors: this.errors } = sectors);
    this.layout = LAYOUTS[this.geometry.model];
  }

  /**
   * Opens a D64, G64, D71, D81, X64, NIB or P64, gzipped or not, or a zip file that holds one. `fileName` helps only
   * with a truncated image.
   */
  static open(bytes: Uint8Array, fileName = ''): Disk {
    const file = new Uint8Array(bytes);
    const { bytes: image, gzipped, warnings } = unwrap(file);
    const decoded = decodeContainer(image);
    if (decoded) return Disk.outOf({ ...decoded, warnings: [...warnings, ...decoded.warnings] });
    const medium = readMedium(image, fileName);
    return new Disk({ file, gzipped, medium, warnings: [...warnings, ...medium.warnings] }, medium);
  }

  /** A plain image that was taken out of a container. */
  static outOf({ bytes: file, container, warnings }: Decoded): Disk {
    const medium = readMedium(file, '');
    return new Disk({ file, gzipped: false, medium, container, warnings: [...warnings, ...medium.warnings] }, medium);
  }

  /** The file to save: the one that was opened, byte for byte, apart from the sectors that differ. */
  get bytes(): Uint8Array {
    const { file, medium } = this.origin;
    if (!this.views.bytes) {
      const unchanged = sameBytes(this.data, medium.data) && sameBytes(this.errors, medium.errors);
      const encoded = (): Uint8Array => medium.wrap?.(this.image) ?? this.image;
      this.views.bytes = unchanged ? file : this.gzipped ? gzip(encoded()) : encoded();
    }
    return this.views.bytes;
  }

  /** `bytes` without any gzip wrapping or X64 header. */
  get image(): Uint8Array {
    return this.origin.medium.encode(this);
  }

  /** The bits of a G64's tracks. Other formats record none. */
  get recorded(): Surface | undefined {
    return this.origin.medium.surface?.(this);
  }

  sector(block: Block): Uint8Array {
    const start = this.geometry.index(block) * SECTOR_SIZE;
    return this.data.subarray(start, start + SECTOR_SIZE);
  }

  errorByte(block: Block): number {
    return this.errors[this.geometry.index(block)];
  }

  /** Whether a sector lies past the end of a truncated image. */
  isMissing(block: Block): boolean {
    const index = this.geometry.index(block);
    const { present, data } = this.origin.medium;
    return (
      index >= present && sameBytes(this.sector(block), data.subarray(index * SECTOR_SIZE).subarray(0, SECTOR_SIZE))
    );
  }

  get name(): Uint8Array {
    const { header, nameOffset } = this.layout;
    return withoutPadding(this.sector(header).subarray(nameOffset, nameOffset + NAME_LENGTH));
  }

  /** Whether GEOS has taken the disk over. Its name is ASCII then. */
  get geos(): boolean {
    return hasText(this.sector(this.layout.header), GEOS_HEADER.signature, 'GEOS format');
  }

  /** The five bytes listed after the name: the ID, a gap and the DOS type. */
  get id(): Uint8Array {
    const start = this.layout.nameOffset + ID_AFTER_NAME;
    return this.sector(this.layout.header).slice(start, start + ID_FIELD_LENGTH);
  }

  get bam(): Bam {
    const reachesFar = (entry: DirectoryEntry): boolean => {
      const { blocks, fault } = this.chain(entry.start);
      return !fault && blocks.some((block) => block.track === 40);
    };
    const { geometry, data } = this;
    return (this.views.bam ??= new Bam(
      geometry,
      data,
      findExtendedBam(geometry, data, () => this.entries.some(reachesFar)),
    ));
  }

  /** The directory's sectors. */
  get directory(): Chain {
    return (this.views.directory ??= followChain(this, this.layout.directory, MAX_DIRECTORY_SECTORS));
  }

  /** Every slot of the directory, by number, empty and scratched ones included. */
  get slots(): readonly DirectoryEntry[] {
    return (this.views.slots ??= readEntries(this, this.directory.blocks));
  }

  /** The entries that a listing shows. */
  get entries(): readonly DirectoryEntry[] {
    return (this.views.entries ??= this.slots.filter((entry) => entry.listed));
  }

  /** The listed entry in a slot. */
  entry(slot: number): DirectoryEntry {
    const entry = this.slots[slot] as DirectoryEntry | undefined;
    if (!entry?.listed) throw new HalftrackError(`Directory slot ${slot} holds no file.`, 'refused');
    return entry;
  }

  chain(start: Block): Chain {
    const key = start.track * 256 + start.sector;
    const chain = this.chains.get(key) ?? followChain(this, start);
    this.chains.set(key, chain);
    return chain;
  }

  /** A file's chains: its data, and any side sectors, GEOS info block, VLIR index and records. */
  parts(entry: DirectoryEntry): readonly FilePart[] {
    const parts = this.fileParts.get(entry) ?? findParts(this, entry);
    this.fileParts.set(entry, parts);
    return parts;
  }

  /** Who uses a sector, whatever the BAM says. More than one owner is a cross-link. */
  owners(block: Block): readonly Owner[] {
    return (this.views.owners ??= findOwners(this))[this.geometry.index(block)];
  }

  /** What to know before these sectors change. A change that the format cannot hold is refused. */
  warningsFor(patches: readonly SectorPatch[]): string[] {
    return this.origin.medium.warningsFor?.(patches) ?? [];
  }

  /** The disk after an edit. It is refused if a sector that it patches is not as the edit found it. */
  apply(edit: Edit): Disk {
    return this.patched(edit, 'before', 'after');
  }

  /** The disk before an edit. */
  undo(edit: Edit): Disk {
    return this.patched(edit, 'after', 'before');
  }

  private patched({ patches }: Edit, from: 'before' | 'after', to: 'before' | 'after'): Disk {
    const sectors = { data: this.data.slice(), errors: this.errors.slice() };
    for (const patch of patches) {
      const index = this.geometry.index(patch.block);
      if (!sameBytes(this.sector(patch.block), patch[from].data))
        throw new HalftrackError(`Sector ${blockText(patch.block)} has changed since this edit was made.`, 'refused');
      sectors.data.set(patch[to].data, index * SECTOR_SIZE);
      sectors.errors[index] = patch[to].error;
    }
    return new Disk(this.origin, sectors);
  }
}
