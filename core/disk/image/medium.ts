import type { Surface } from '../gcr/track';
import type { Geometry } from '../geometry';
import type { SectorPatch, Sectors } from '../patch';

export const IMAGE_FORMATS = ['d64', 'g64', 'd71', 'd81'] as const;
export type ImageFormat = (typeof IMAGE_FORMATS)[number];

/** What a file name such as `game.d64` or `game.G64.gz` asks for. */
export function formatOfName(fileName: string): { format?: ImageFormat; gzipped: boolean } {
  const name = fileName.toLowerCase();
  const gzipped = name.endsWith('.gz');
  return { format: IMAGE_FORMATS.find((format) => name.endsWith(`.${format}${gzipped ? '.gz' : ''}`)), gzipped };
}

/** For an image or archive, before and after gunzip. The largest real image is under 1 MB. */
export const MAX_IMAGE_BYTES = 16 * 1024 * 1024;

/** An image file as it was opened: its sectors, and how to put changed ones back without touching anything else. */
export interface Medium extends Sectors {
  readonly format: ImageFormat;
  readonly geometry: Geometry;
  /** The sectors from this index on lie past the end of a truncated file, and read as zeros. */
  readonly present: number;
  /** What is odd about the file as a whole. */
  readonly warnings: readonly string[];
  /** The file with these sectors in it. */
  encode(sectors: Sectors): Uint8Array;
  /** What to know before these changes are made. It throws if the format cannot hold one. */
  warningsFor?(patches: readonly SectorPatch[]): string[];
  /** The bits with these sectors in them, if the format records bits. */
  surface?(sectors: Sectors): Surface;
}
