// The page gets the whole image and derives its views from it. It changes nothing itself: edits are the extension's.
import type { Block } from '../../core/disk/geometry';
import { boolean, bytes, integer, listOf, messages, oneOf, optional, record, text, type Checked } from '../protocol';

/** Each is the VS Code command `halftrack.disk.NAME`, and acts on the selection. */
export const DISK_COMMANDS = [
  'open',
  'disassemble',
  'debug',
  'run',
  'addFiles',
  'extract',
  'copyFiles',
  'pasteFiles',
  'rename',
  'changeType',
  'changeLoadAddress',
  'toggleLock',
  'scratch',
  'moveUp',
  'moveDown',
  'insertSeparator',
  'insertArt',
  'editHeader',
  'undelete',
  'copyBytes',
  'pasteBytes',
  'fill',
  'toggleAllocation',
  'setError',
  'goToSector',
  'find',
] as const;
export type DiskCommand = (typeof DISK_COMMANDS)[number];

export const VIEWS = ['directory', 'bam', 'sector', 'track', 'file', 'check'] as const;
export type View = (typeof VIEWS)[number];

export interface Selection {
  /** Directory slots. The last is the one with the cursor. */
  readonly slots: number[];
  readonly block: Block;
  /** The selected bytes of `block`. */
  readonly offset: number;
  readonly length: number;
}

/** A request for PETSCII names, to be typed or picked. */
export interface NamePrompt {
  readonly title: string;
  readonly fields: readonly { label: string; value: Uint8Array; maxLength: number; geos?: boolean }[];
  /** The one field takes any number of lines, and each is an answer. */
  readonly multiline?: boolean;
}

export type ToDiskPage =
  | { type: 'image'; bytes: Uint8Array; name: string; revision: number }
  | { type: 'reveal'; selection?: Partial<Selection>; view?: View; finding?: number }
  | { type: 'prompt'; prompt: NamePrompt };

const MAX_SLOTS = 2048;
const MAX_FILE_BYTES = 16 * 1024 * 1024;

const byte = integer(0, 255);
const block = record({ track: byte, sector: byte });
const slot = integer(0, MAX_SLOTS);
const count = integer(0, Number.MAX_SAFE_INTEGER);

export const fromDiskPage = messages({
  ready: {},
  /** Its slots are those of that revision of the image. */
  select: {
    revision: count,
    selection: record({ slots: listOf(slot, MAX_SLOTS), block, offset: byte, length: integer(1, 256) }),
  },
  command: { command: oneOf(...DISK_COMMANDS) },
  /** The answer to a prompt; no names if it was cancelled. */
  names: { names: optional(listOf(bytes(16), MAX_SLOTS)) },
  /** `continues`: it is typed straight after the last one. */
  write: { block, offset: byte, bytes: bytes(256), continues: optional(boolean) },
  /** Moves the selected entries to this place among the others. */
  move: { position: slot },
  drop: {
    files: listOf(record({ name: text(1024), bytes: bytes(MAX_FILE_BYTES) }), MAX_SLOTS),
    uris: listOf(text(8192), MAX_SLOTS),
    position: optional(slot),
  },
  /** Applies the fix of a finding in that revision of the image; with no finding, every safe fix. */
  fix: { revision: count, finding: optional(count) },
});
export type FromDiskPage = Checked<typeof fromDiskPage>;
