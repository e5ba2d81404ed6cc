// The formats that announce themselves.

export function hasText(bytes: Uint8Array, offset: number, text: string): boolean {
  return [...text].every((character, i) => bytes[offset + i] === character.charCodeAt(0));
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
