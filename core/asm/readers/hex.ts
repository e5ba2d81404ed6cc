/** The bytes of pairs of hexadecimal digits, whatever stands between them. */
export function bytesOfHex(digits: string): Uint8Array {
  return Uint8Array.from(digits.match(/[\da-f]{2}/gi) ?? [], (pair) => parseInt(pair, 16));
}
