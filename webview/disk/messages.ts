// The page gets the whole image and derives its views from it. It changes nothing itself: edits are the extension's.
import type { ContentKind } from '../../core/contents/kinds';
import type { Block } from '../../core/disk/geometry';
import type { Container } from '../../core/disk/image/medium';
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
  'changeBlockCount',
  'importArt',
  'findCopies',
  'drawArt',
  'exportContents',
  'exportDirectory',
  'showAsGraphics',
  'filter',
] as const;
export type DiskCommand = (typeof DISK_COMMANDS)[number];

/** The commands that the page carries out. */
export type PageAction = 'drawArt' | 'exportContents' | 'exportDirectory' | 'showAsGraphics' | 'filter';

export const VIEWS = ['directory', 'bam', 'sector', 'contents', 'track', 'file', 'check'] as const;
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
  /** The names are the disk's, which list without a closing quote of their own. */
  readonly isHeader?: boolean;
}

/** A sector that a run has read, and the number of the load that did. */
export type RunRead = Block & { readonly load: number };

export type ToDiskPage =
  /** A plain image, with what it came out of. `kind` is what a loose file's ending says that it is. */
  | {
      type: 'image';
      bytes: Uint8Array;
      name: string;
      revision: number;
      container?: Container;
      warnings: readonly string[];
      readOnly: boolean;
      kind?: ContentKind;
    }
  /** `deleted` is an index into the disk's deleted files. */
  | {
      type: 'reveal';
      selection?: Partial<Selection>;
      view?: View;
      finding?: number;
      deleted?: number;
      reads?: readonly RunRead[];
    }
  | { type: 'perform'; action: PageAction }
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
  /** On the line at `position`. `value` is the byte to draw, the count to list, or the position to move to. */
  art: {
    action: oneOf('draw', 'insert', 'remove', 'move', 'count'),
    position: slot,
    column: optional(integer(0, 15)),
    value: optional(integer(0, 0xffff)),
    continues: optional(boolean),
  },
  /** What is shown, to be saved. With no `name` it is called after the image. */
  export: {
    name: optional(bytes(16)),
    png: optional(bytes(MAX_FILE_BYTES)),
    text: optional(bytes(MAX_FILE_BYTES)),
    prefersText: boolean,
  },
  undelete: { revision: count, index: count },
  convert: {},
  /** Applies the fix of a finding in that revision of the image; with no finding, every safe fix. */
  fix: { revision: count, finding: optional(count) },
});
export type FromDiskPage = Checked<typeof fromDiskPage>;
