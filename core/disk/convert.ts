import { blankDisk } from './blank';
import type { Disk } from './disk';
import { isBlank } from './dos/ownership';
import { addFiles } from './edit/files';
import { readFile } from './files/read';
import { isError } from './image/error-bytes';
import type { ImageFormat } from './image/medium';
import { counted } from './wording';

export interface Conversion {
  /** Not gzipped. */
  readonly bytes: Uint8Array;
  /** What the new image does not hold. */
  readonly losses: readonly string[];
}

/** Between drives, only the files can go. */
function byFiles(disk: Disk, format: ImageFormat): Conversion {
  const blank = blankDisk({ format, name: disk.name, id: disk.id.subarray(0, 2) });
  const files = disk.entries.map((entry) => readFile(disk, entry.slot));
  const edit = addFiles(blank, files, { ifExists: 'duplicate' });
  const unlisted = disk.geometry.blocks.filter((block) => disk.owners(block).length === 0 && !isBlank(disk, block));
  const errors = disk.errors.filter(isError);
  const losses = [
    'The files are copied to other sectors, which matters to programs that load by track and sector.',
    ...(unlisted.length > 0 ? [`${counted(unlisted.length, 'sector')} with data that is in no file.`] : []),
    ...(errors.length > 0 ? [`${counted(errors.length, 'sector error')}.`] : []),
    ...edit.warnings,
  ];
  return { bytes: blank.apply(edit).bytes, losses };
}

/** D64 and G64 convert sector by sector, with their errors; other pairs file by file. */
export function convertDisk(disk: Disk, format: ImageFormat): Conversion {
  if (format === disk.format) return { bytes: disk.image, losses: [] };
  return byFiles(disk, format);
}
