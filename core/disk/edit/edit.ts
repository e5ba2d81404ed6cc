import { sameBytes } from '../../bytes';
import { HalftrackError } from '../../errors';
import type { Disk } from '../disk';
import { WritableBam } from '../dos/bam';
import type { Place } from '../dos/layout';
import { SECTOR_SIZE, type Block } from '../geometry';
import type { Edit, SectorPatch, Sectors } from '../patch';

export type { Edit, SectorPatch };

/** The edit that gives a disk these sectors. */
export function editTo(disk: Disk, target: Sectors, label: string, warnings: readonly string[] = []): Edit {
  const patches: SectorPatch[] = [];
  disk.geometry.blocks.forEach((block, index) => {
    const before = disk.sector(block);
    const after = target.data.subarray(index * SECTOR_SIZE, (index + 1) * SECTOR_SIZE);
    if (sameBytes(before, after) && disk.errors[index] === target.errors[index]) return;
    patches.push({
      block,
      before: { data: before.slice(), error: disk.errors[index] },
      after: { data: after.slice(), error: target.errors[index] },
    });
  });
  return { label, patches, warnings: [...new Set([...warnings, ...disk.warningsFor(patches)])] };
}

/** Several edits as one. Each step is given the disk as the steps before it left it. */
export function combineEdits(disk: Disk, label: string, steps: Iterable<(disk: Disk) => Edit>): Edit {
  const warnings: string[] = [];
  let current = disk;
  for (const step of steps) {
    const edit = step(current);
    warnings.push(...edit.warnings);
    current = current.apply(edit);
  }
  return editTo(disk, current, label, warnings);
}

/** A copy of a disk's sectors to write on, which ends as an edit. */
export class Draft implements Sectors {
  readonly data: Uint8Array;
  readonly errors: Uint8Array;
  readonly bam: WritableBam;
  readonly warnings: string[] = [];
  /** Each gives further warnings when the draft is finished. */
  readonly reports: (() => string[])[] = [];

  constructor(readonly disk: Disk) {
    this.data = disk.data.slice();
    this.errors = disk.errors.slice();
    this.bam = new WritableBam(disk.geometry, this.data, disk.bam.extension);
  }

  sector(block: Block): Uint8Array {
    const start = this.disk.geometry.index(block) * SECTOR_SIZE;
    return this.data.subarray(start, start + SECTOR_SIZE);
  }

  write({ block, offset }: Place, bytes: ArrayLike<number>): void {
    if (!Number.isInteger(offset) || offset < 0 || offset + bytes.length > SECTOR_SIZE)
      throw new HalftrackError(`${bytes.length} bytes at offset ${offset} do not fit in a sector.`);
    this.sector(block).set(bytes, offset);
  }

  finish(label: string): Edit {
    return editTo(this.disk, this, label, [...this.warnings, ...this.reports.flatMap((report) => report())]);
  }
}

/** The edit that `change` makes on a draft. */
export function drafted(disk: Disk, label: string, change: (draft: Draft) => void): Edit {
  const draft = new Draft(disk);
  change(draft);
  return draft.finish(label);
}
