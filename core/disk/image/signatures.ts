// The formats that announce themselves.

export function hasText(bytes: Uint8Array, offset: number, text: string): boolean {
  for (let i = 0; i < text.length; i++) if (bytes[offset + i] !== text.charCodeAt(i)) return false;
  return true;
}

export const G64_SIGNATURE = 'GCR-1541';

export function isG64(bytes: Uint8Array): boolean {
  return hasText(bytes, 0, G64_SIGNATURE);
}

export function isP00(bytes: Uint8Array): boolean {
  return hasText(bytes, 0, 'C64File\0');
}

/** Writers word the signature in several ways. */
export function isT64(bytes: Uint8Array): boolean {
  return (
    /^C64.*tape/is.test(String.fromCharCode(...bytes.subarray(0, 32))) &&
    !isP00(bytes) &&
    !hasText(bytes, 3, '-TAPE-RAW')
  );
}

export const X64_SIGNATURE = 'C\x15Ad';

export const isX64 = (bytes: Uint8Array): boolean => hasText(bytes, 0, X64_SIGNATURE);
export const isNib = (bytes: Uint8Array): boolean => hasText(bytes, 0, 'MNIB-1541-RAW');
export const isP64 = (bytes: Uint8Array): boolean => hasText(bytes, 0, 'P64-1541');
export const isZip = (bytes: Uint8Array): boolean => hasText(bytes, 0, 'PK\x03\x04') || hasText(bytes, 0, 'PK\x05\x06');

const FOREIGN_SIGNATURES = {
  'GCR-1571': 'a G71, the raw tracks of a double-sided 1571 disk',
  'P64-1571': 'a P71, the flux of a double-sided 1571 disk',
  'C64-TAPE-RAW': 'a TAP, the pulses of a tape',
  'C16-TAPE-RAW': 'a TAP, the pulses of a tape',
  'C64 CARTRIDGE': 'a CRT cartridge',
  'VICE Snapshot': 'a snapshot of VICE',
  '7z\xbc\xaf\x27': 'a 7-Zip archive',
  'Rar!\x1a': 'a RAR archive',
};

/** With and without error bytes. */
const FOREIGN_SIZES: [sectors: number, what: string][] = [
  [2083, 'a D80, the disk of an 8050 drive'],
  [4166, 'a D82, the disk of an 8250 or SFD-1001 drive'],
  [3240, 'a D1M, the disk of a CMD FD drive'],
  [6480, 'a D2M, the disk of a CMD FD drive'],
  [12960, 'a D4M, the disk of a CMD FD drive'],
];

const FOREIGN_NAMES: [RegExp, string][] = [
  [/\.nbz$/i, 'an NBZ, a compressed NIB'],
  [/\.nb2$/i, 'an NB2, a NIB with several passes'],
  [/\.dnp$/i, 'a DNP, a CMD native partition'],
  [/\.scp$/i, 'a SuperCard Pro flux image'],
  [/\.(lha|lzh)$/i, 'an LHA archive'],
  [/\.(arc|sda)$/i, 'an ARC archive'],
  [/^[1-6]!!/, 'a part of a six-file Zipcode set'],
  [/^[a-x]!/i, 'a part of a file-packed Zipcode set'],
];

/** A format that is known and not read, as `a D80, the disk of an 8050 drive`. */
export function foreignFormat(bytes: Uint8Array, fileName = ''): string | undefined {
  return (
    Object.entries(FOREIGN_SIGNATURES).find(([signature]) => hasText(bytes, 0, signature))?.[1] ??
    FOREIGN_SIZES.find(([sectors]) => [sectors * 256, sectors * 257].includes(bytes.length))?.[1] ??
    FOREIGN_NAMES.find(([pattern]) => pattern.test(fileName))?.[1]
  );
}
