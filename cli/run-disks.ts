// The disks of one drive in a run: the one in it, those that have left it, and which of them a `--save` means.
import { formatOfName } from '../core/disk/image/medium';
import { HalftrackError } from '../core/errors';
import type { DriveUnit } from '../core/workbench/rig/drive-unit';
import type { Rig } from '../core/workbench/rig/rig';
import { unfinishedWork } from '../core/workbench/rig/unfinished';
import { openImage } from '../platform/images';
import { saveWrittenDisk, type WrittenDisk } from '../platform/written-disk';
import { isSameFile } from './commands/disk/create';
import { warn } from './output';

interface Shelved {
  readonly path?: string;
  /** What its file held. */
  readonly original: Uint8Array;
  readonly format: string;
  /** As it was when it last left the drive. */
  written?: WrittenDisk & { readonly raw: Uint8Array };
}

export class RunDisks {
  private readonly shelf: Shelved[] = [];
  private inside?: Shelved;

  constructor(
    private readonly rig: Rig,
    readonly unit: DriveUnit,
    path?: string,
  ) {
    const disk = unit.slot.recording?.disk;
    if (disk) this.shelf.push((this.inside = { path, original: disk.bytes, format: disk.format }));
  }

  has(path: string): boolean {
    return this.find(path) !== undefined;
  }

  /** Returns the way to put this disk in. One that has been in before comes back with what was written to it. */
  prepareSwap(path: string, original: Uint8Array, format: string): () => void {
    const disk = this.find(path) ?? this.shelf[this.shelf.push({ path, original, format }) - 1];
    return () => {
      this.takeOut();
      this.inside = disk;
      this.unit.swapDisk(disk.written?.g64 ?? disk.written?.image ?? disk.original);
    };
  }

  /** A file that one of the disks came from gets that disk. Any other gets the one that is in the drive. */
  save(path: string): void {
    const own = this.find(path);
    const disk = own ?? this.inside;
    if (!disk) throw new HalftrackError('There is no disk in the drive to save.', 'refused');
    if (disk === this.inside) this.takeOut();
    if (!disk.written) return warn(`halftrack: ${path} was never put in the drive, and is unchanged.`);
    const { written } = disk;
    const { format = disk.format } = formatOfName(path);
    const held = openImage(path, written.image).format;
    if (format !== 'g64' && format !== disk.format)
      throw new HalftrackError(
        `The disk can be saved as a ${disk.format.toUpperCase()} or a G64, not as ${path}.`,
        'refused',
      );
    const asG64 = { image: written.raw, losses: [], unfinished: written.unfinished };
    const outgrown = { ...written, g64: written.raw, losses: ['It had been swapped with more on it than sectors.'] };
    const fitted = format === held ? written : format === 'g64' ? asG64 : outgrown;
    const refusal = saveWrittenDisk(path, fitted, own?.original);
    if (refusal) throw new HalftrackError(refusal, 'refused');
    if (written.unfinished) warn(`halftrack: ${written.unfinished} ${path} has the disk as it stood.`);
  }

  private find(path: string): Shelved | undefined {
    return this.shelf.find((disk) => disk.path !== undefined && isSameFile(disk.path, path));
  }

  private takeOut(): void {
    const { rig, unit, inside } = this;
    const [disk, raw] = [unit.disk(), unit.disk('g64')?.image];
    if (!inside || !disk || !raw) return;
    const unfinished = unfinishedWork(rig, unit) ?? inside.written?.unfinished;
    inside.written = { ...disk, raw, g64: disk.losses.length > 0 ? raw : undefined, unfinished };
  }
}
