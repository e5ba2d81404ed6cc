// Group code recording: each nibble is five bits on the disk, so that no more than two zeros and eight ones are in a row.

const CODES = [0x0a, 0x0b, 0x12, 0x13, 0x0e, 0x0f, 0x16, 0x17, 0x09, 0x19, 0x1a, 0x1b, 0x0d, 0x1d, 0x1e, 0x15];
const NIBBLES = Array.from({ length: 32 }, (_, code) => CODES.indexOf(code));

export const BITS_PER_BYTE = 10;

/** Four bytes become five. The length must be a multiple of four. */
export function encodeGcr(bytes: ArrayLike<number>): Uint8Array {
  const encoded = new Uint8Array((bytes.length * 5) / 4);
  for (let i = 0, bits = 0, count = 0, length = 0; i < bytes.length; i++) {
    bits = (bits << 10) | (CODES[bytes[i] >> 4] << 5) | CODES[bytes[i] & 15];
    for (count += 10; count >= 8;) encoded[length++] = bits >> (count -= 8);
  }
  return encoded;
}

/** The byte that ten bits stand for. Above 255 if either half is no code; that half reads as 0. */
export function decodeGcr(bits: number): number {
  const high = NIBBLES[bits >> 5];
  const low = NIBBLES[bits & 31];
  return (high < 0 ? 0x100 : high << 4) | (low < 0 ? 0x100 : low);
}
