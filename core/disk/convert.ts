import { blankDisk } from './blank';
import { Disk } from './disk';
import { isBlank } from './dos/ownership';
import { addFiles } from './edit/files';
import { readFiles, type DiskFile } from './files/read';
import { beyondD64, idInBam, idInHeaders } from './gcr/surface';
import { blockText } from './geometry';
import { errorText, isError } from './image/error-bytes';
import { writeG64 } from './image/g64';
import type { ImageFormat } from './image/medium';
import { surfaceOf, writeD64 } from './recording';
import { counted } from './wording';

export interface Conversion {
  /** Not gzipped. */
  readonly bytes: Uint8Array;
  /** What the new image does not hold. */
  readonly losses: readonly string[];
}

/** An archive's files on a new disk. */
export function convertFiles(files: readonly DiskFile[], format: ImageFormat): Conversion {
  const blank = blankDisk({ format });
  const edit = addFiles(blank, files, { ifExists: 'duplicate' });
  return { bytes: blank.apply(edit).bytes, losses: edit.warnings };
}

/** Between drives, only the files can go. */
function byFiles(disk: Disk, format: ImageFormat): Conversion {
  const blank = blankDisk({ format, name: disk.name, id: disk.id.subarray(0, 2) });
  const files = readFiles(
    disk,
    disk.entries.map(({ slot }) => slot),
  );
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

function toG64(disk: Disk): Conversion {
  const bytes = writeG64(surfaceOf(disk));
  const result = Disk.open(bytes);
  const losses = disk.geometry.blocks.flatMap((block, index) => {
    const [before, after] = [disk.errors[index], result.errors[index]];
    if (!isError(before) || before === after || after === undefined) return [];
    return [`Sector ${blockText(block)} has ${errorText(before)}, but will read with ${errorText(after)}.`];
  });
  return { bytes, losses };
}

function toD64(disk: Disk): Conversion {
  const surface = surfaceOf(disk);
  const id = idInHeaders(surface);
  const otherId = id !== undefined && id !== idInBam(disk.geometry, disk);
  const losses = [...beyondD64(surface), ...(otherId ? ['The headers have another ID than the BAM.'] : [])];
  return { bytes: writeD64(disk), losses };
}

/** D64 and G64 convert sector by sector, with their errors; other pairs file by file. */
export function convertDisk(disk: Disk, format: ImageFormat): Conversion {
  if (format === disk.format) return { bytes: disk.image, losses: [] };
  if (disk.format === 'd64' && format === 'g64') return toG64(disk);
  if (disk.format === 'g64' && format === 'd64') return toD64(disk);
  return byFiles(disk, format);
}
