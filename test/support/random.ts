import { createHash } from 'node:crypto';

/** Numbers below a bound, fixed by `key`. */
export function randomFrom(key: string) {
  let state = createHash('md5').update(key).digest().readUInt32LE() | 1;
  return (bound: number) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
}
