// Sectors, and changes to them, as plain data.
import type { Block } from './geometry';

/** Every sector of a disk, in the order of its geometry. */
export interface Sectors {
  readonly data: Uint8Array;
  /** One error byte a sector; 1 where the image has none. */
  readonly errors: Uint8Array;
}

export interface SectorState {
  readonly data: Uint8Array;
  readonly error: number;
}

export interface SectorPatch {
  readonly block: Block;
  readonly before: SectorState;
  readonly after: SectorState;
}

/** A change to a disk, as plain data. Making one changes nothing; `Disk.apply` and `Disk.undo` carry it out. */
export interface Edit {
  readonly label: string;
  readonly patches: readonly SectorPatch[];
  /** What the user should know before it is applied. */
  readonly warnings: readonly string[];
}
