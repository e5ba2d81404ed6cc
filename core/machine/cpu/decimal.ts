// Decimal mode of the NMOS 6502, for any operands, valid BCD or not. Each function gives the new A times 256 plus the
// flags N, V, Z and C in their places in the status register.

const pack = (a: number, negative: number, overflow: number, zero: boolean, carry: boolean): number =>
  ((a & 0xff) << 8) | (negative & 0x80) | (overflow ? 0x40 : 0) | (zero ? 2 : 0) | (carry ? 1 : 0);

/** Z comes from the binary sum; N and V from the sum with only its low digit corrected. */
export function addDecimal(a: number, m: number, carry: number): number {
  const low = (a & 15) + (m & 15) + carry;
  const half = (a & 0xf0) + (m & 0xf0) + (low > 9 ? ((low + 6) & 15) + 0x10 : low);
  const sum = half >= 0xa0 ? half + 0x60 : half;
  return pack(sum, half, ~(a ^ m) & (a ^ half) & 0x80, ((a + m + carry) & 0xff) === 0, sum > 0xff);
}

/** Every flag comes from the binary difference. */
export function subtractDecimal(a: number, m: number, carry: number): number {
  const binary = a - m + carry - 1;
  const low = (a & 15) - (m & 15) + carry - 1;
  const half = (a & 0xf0) - (m & 0xf0) + (low < 0 ? ((low - 6) & 15) - 0x10 : low);
  return pack(half < 0 ? half - 0x60 : half, binary, (a ^ m) & (a ^ binary) & 0x80, (binary & 0xff) === 0, binary >= 0);
}

/** ARR: each digit of the rotated value is corrected if that digit was 5 or more before the rotation. */
export function rotateDecimal(a: number, m: number, carry: number): number {
  const both = a & m;
  const rotated = (both >> 1) | (carry << 7);
  const low = (both & 15) >= 5 ? (rotated & 0xf0) | ((rotated + 6) & 15) : rotated;
  const high = both >= 0x50;
  return pack(high ? low + 0x60 : low, rotated, (both ^ rotated) & 0x40, rotated === 0, high);
}
