// Saves a disk that a drive has written to. What is half done, or does not fit the format, never replaces the original.
import { existsSync } from 'node:fs';
import { messageOf } from '../core/errors';
import { saveFile } from './files';
import { saveNewImage } from './images';

export interface WrittenDisk {
  readonly image: Uint8Array;
  readonly losses: readonly string[];
  /** The same disk as a G64, if there are losses. */
  readonly g64?: Uint8Array;
  /** What is half done on it, in a sentence. */
  readonly unfinished?: string;
}

/** A name beside the image that no file has. */
function besideImage(path: string, ending: string): string {
  const stem = path.replace(/\.[dg]64(\.gz)?$/i, '');
  for (let serial = 1; ; serial++) {
    const candidate = `${stem}-written${serial > 1 ? `-${serial}` : ''}.${ending}`;
    if (!existsSync(candidate)) return candidate;
  }
}

/**
 * `original` is what the file held when its disk went into the drive, if the disk came from there. Returns undefined
 * if the disk is in that file now. Otherwise it is saved beside it, and the answer says why and where.
 */
export function saveWrittenDisk(path: string, disk: WrittenDisk, original?: Uint8Array): string | undefined {
  const { image, losses, g64, unfinished } = disk;
  const aside = (reason: string): string => {
    const other = besideImage(path, g64 ? 'g64' : (/\.([dg]64(\.gz)?)$/i.exec(path)?.[1] ?? 'd64'));
    saveNewImage(other, g64 ?? image);
    return `${reason} The drive's disk is saved as ${other}.`;
  };
  const lost = g64 && `A D64 cannot hold what the drive wrote. ${losses.join(' ')}`;
  if (unfinished && existsSync(path)) return aside(`${unfinished} ${path} is unchanged.${lost ? ` ${lost}` : ''}`);
  if (lost) return aside(unfinished ? `${unfinished} ${lost}` : lost);
  try {
    if (original) saveFile(path, image, { expected: original });
    else saveNewImage(path, image);
    return undefined;
  } catch (error) {
    if (!original) throw error;
    return aside(messageOf(error));
  }
}
