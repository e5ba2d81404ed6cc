// Data that the build embeds in the source: deflated, then written as Base64.
import { inflateSync, strFromU8 } from 'fflate';

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

export function unpackBytes(packed: string): Uint8Array {
  const digits = packed.replace(/=+$/, '');
  const deflated = new Uint8Array((digits.length * 3) >> 2);
  for (let i = 0, bits = 0, count = 0, length = 0; i < digits.length; i++) {
    bits = (bits << 6) | DIGITS.indexOf(digits[i]);
    count += 6;
    if (count >= 8) deflated[length++] = bits >> (count -= 8);
  }
  return inflateSync(deflated);
}

export function unpackJson<T>(packed: string): T {
  return JSON.parse(strFromU8(unpackBytes(packed))) as T;
}
