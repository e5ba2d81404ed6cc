import { HalftrackError } from '../errors';

/** Two digits for each byte, or `??` for any, which gives `undefined`. Spaces, commas, `$` and `0x` are ignored. */
export function parseHexPattern(text: string): (number | undefined)[] {
  return text
    .split(/0x|[\s,$]+/i)
    .filter(Boolean)
    .flatMap((word) => {
      if (/[^0-9a-f?]/i.test(word) || (word.length > 1 && word.length % 2 === 1))
        throw new HalftrackError(`"${word.slice(0, 40)}" is not hexadecimal bytes.`);
      return (word.match(/..?/g) ?? []).map((pair) => {
        if (pair !== '??' && pair.includes('?'))
          throw new HalftrackError(`"${pair}" is not a byte; ?? stands for any.`);
        return pair === '??' ? undefined : parseInt(pair, 16);
      });
    });
}

export function parseHexBytes(text: string): Uint8Array {
  return Uint8Array.from(parseHexPattern(text), (byte) => {
    if (byte === undefined) throw new HalftrackError('?? can only be searched for.');
    return byte;
  });
}
