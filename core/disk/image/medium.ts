import { HalftrackError } from '../../errors';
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

/** What a disk can be read out of but not saved into, with the name that a message gives it. */
export const CONTAINERS = {
  nib: 'NIB',
  p64: 'P64',
  zip: 'zip file',
  zipcode: 'Zipcode set',
  t64: 'T64 archive',
  p00: 'P00 file',
  lynx: 'Lynx archive',
  ark: 'ARK archive',
  'zipped-files': 'zip file',
  file: 'loose file',
} as const;
export type Container = keyof typeof CONTAINERS;

/** Whether a container holds only files, so that the disk which shows them is made up. */
export function isArchive(container?: Container): boolean {
  return container !== undefined && !['nib', 'p64', 'zip', 'zipcode'].includes(container);
}

const CONTAINER_NAMES: [RegExp, Container][] = [
  [/\.nib$/, 'nib'],
  [/\.p64$/, 'p64'],
  [/\.zip$/, 'zip'],
  [/\.t64$/, 't64'],
  [/\.[psur]0\d$/, 'p00'],
  [/\.lnx$/, 'lynx'],
  [/\.ark$/, 'ark'],
  [/(^|[\\/])1![^\\/!][^\\/]*$/, 'zipcode'],
];

export function containerOfName(fileName: string): Container | undefined {
  const name = fileName.toLowerCase().replace(/\.gz$/, '');
  return isImageName(name) ? undefined : CONTAINER_NAMES.find(([pattern]) => pattern.test(name))?.[1];
}

export function refuseContainer(container: Container | undefined): void {
  if (container)
    throw new HalftrackError(
      `Halftrack reads this ${CONTAINERS[container]}, but cannot write one. Convert it to a D64 or G64.`,
      'refused',
    );
}

/** An image must not be saved under a name that says it is something else. */
export function refuseContainerName(fileName: string): void {
  refuseContainer(containerOfName(fileName));
}

export const isX64Name = (fileName: string): boolean => /\.x64(\.gz)?$/i.test(fileName);

/** Whether a name is that of an image which can be saved. */
export function isImageName(fileName: string): boolean {
  return formatOfName(fileName).format !== undefined || isX64Name(fileName);
}

/** Whether a name is that of anything which holds a disk or its files. */
export function isDiskName(fileName: string): boolean {
  return isImageName(fileName) || containerOfName(fileName) !== undefined;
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
  /** Puts an X64's header before what `encode` gave. */
  wrap?(image: Uint8Array): Uint8Array;
  /** What to know before these changes are made. It throws if the format cannot hold one. */
  warningsFor?(patches: readonly SectorPatch[]): string[];
  /** The bits with these sectors in them, if the format records bits. */
  surface?(sectors: Sectors): Surface;
}
