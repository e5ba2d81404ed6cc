// The byte that an image keeps for each sector: the result of the drive's job that read it.
import { hexByte } from '../../bytes';

export const NO_ERROR = 1;

/** The errors that can be put on a disk. */
export const ERROR_BYTE = {
  noHeader: 2,
  noSync: 3,
  noData: 4,
  dataChecksum: 5,
  badCode: 6,
  headerChecksum: 9,
  wrongId: 11,
} as const;

export interface SectorError {
  readonly byte: number;
  /** The number in the drive's status message. */
  readonly status: number;
  readonly meaning: string;
}

export const SECTOR_ERRORS: readonly SectorError[] = [
  { byte: 2, status: 20, meaning: 'header not found' },
  { byte: 3, status: 21, meaning: 'no sync' },
  { byte: 4, status: 22, meaning: 'data block not found' },
  { byte: 5, status: 23, meaning: 'bad data checksum' },
  { byte: 6, status: 24, meaning: 'bad GCR code' },
  { byte: 7, status: 25, meaning: 'verify failed' },
  { byte: 8, status: 26, meaning: 'write protected' },
  { byte: 9, status: 27, meaning: 'bad header checksum' },
  { byte: 10, status: 28, meaning: 'data block too long' },
  { byte: 11, status: 29, meaning: 'wrong disk ID' },
  { byte: 15, status: 74, meaning: 'drive not ready' },
];

/** Some copiers write 0 for a good sector. */
export function isError(byte: number): boolean {
  return byte > NO_ERROR;
}

/** The byte for a drive's status number such as 23. Any other number is taken as the byte itself. */
export function errorByteFor(code: number): number {
  return SECTOR_ERRORS.find((error) => error.status === code)?.byte ?? code;
}

/** As `error 23 (bad data checksum)`. */
export function errorText(byte: number): string {
  if (!isError(byte)) return 'no error';
  const known = SECTOR_ERRORS.find((error) => error.byte === byte);
  return known ? `error ${known.status} (${known.meaning})` : `unknown error byte ${hexByte(byte)}`;
}
