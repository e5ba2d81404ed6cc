import type { Disk } from '../disk';
import type { Place } from '../dos/layout';
import { drafted, type Draft, type Edit } from '../edit/edit';

/** An `error` has lost data or can; a `warning` is wrong but harmless; a `note` is unusual and probably meant. */
export type Severity = 'error' | 'warning' | 'note';

export const FINDING_CODES = [
  'image-file',
  'not-dos',
  'dos-version',
  'loop',
  'illegal-link',
  'cut-off',
  'too-long',
  'directory-overrun',
  'cross-link',
  'shared-start',
  'splat',
  'block-count',
  'file-type',
  'duplicate-name',
  'art',
  'side-sectors',
  'bam-count',
  'marked-free',
  'lost-blocks',
  'unlisted-data',
  'sector-error',
] as const;
export type FindingCode = (typeof FINDING_CODES)[number];

export interface Fix {
  readonly title: string;
  /** Whether repairing the whole disk includes it. A fix that could lose data or undo something meant does not count. */
  readonly automatic: boolean;
  /** Works the fix out, to preview or apply. It may be refused, as on a full disk. */
  edit(): Edit;
}

export interface Finding {
  readonly code: FindingCode;
  readonly severity: Severity;
  readonly message: string;
  /** Absent when it is about the image file as a whole. */
  readonly place?: Place;
  /** The directory slot of the file that it is about. */
  readonly slot?: number;
  readonly fix?: Fix;
}

export function fixBy(disk: Disk, title: string, automatic: boolean, change: (draft: Draft) => void): Fix {
  return { title, automatic, edit: () => drafted(disk, title, change) };
}
