import { concatBytes } from '../../core/bytes';
import { randomFrom } from '../support/random';

const EDGE_BYTES = [0, 1, 2, 0x0a, 0x0d, 0x12, 0x20, 0x22, 0x23, 0x24, 0x2a, 0x7f, 0x80, 0xa0, 0xfe, 0xff];
const EDGE_NUMBERS = [
  '0',
  '-1',
  '255',
  '256',
  '65535',
  '65536',
  '2147483648',
  '99999999999999999999',
  '1e308',
  '$ffffffff',
];

/** Offsets where a seed has structure. A disk image is mostly fill, and changing fill finds nothing. */
function busyOffsets(seed: Uint8Array) {
  const offsets: number[] = [];
  for (let i = 1; i < seed.length; i++) if (seed[i] !== seed[i - 1]) offsets.push(i - 1, i);
  return offsets;
}

/** Makes input number `index` of a run; the same arguments always give the same bytes. */
export function mutator(seeds: Uint8Array[], words: string[], runSeed: number) {
  const busy = seeds.map(busyOffsets);
  const pieces = [...words, ...words, ...EDGE_NUMBERS].map((word) => Buffer.from(word));
  return (index: number) => {
    const random = randomFrom(`${runSeed}:${index}`);
    const pick = <T>(list: ArrayLike<T>) => list[random(list.length)];
    const which = random(seeds.length);
    let bytes: Uint8Array = Uint8Array.from(seeds[which]);
    const splice = (at: number, drop: number, added: Uint8Array) => {
      bytes = concatBytes([bytes.subarray(0, at), added, bytes.subarray(at + drop)]);
    };
    // Half the inputs keep their length, since a binary format is often known by its size.
    const kinds = random(2) ? 5 : 11;
    for (let edits = 1 << random(6); edits > 0; edits--) {
      const place = [
        () => random(bytes.length + 1),
        () => pick(busy[which]) ?? 0,
        () => (pick(busy[which]) & ~31) + random(6),
        () => (pick(busy[which]) & ~255) + random(2),
      ];
      const at = Math.min(pick(place)(), bytes.length);
      const length = 1 + random(1 << random(8));
      const from = pick(busy[which]) ?? 0;
      [
        () => (bytes[at] ^= 1 << random(8)),
        () => (bytes[at] = random(256)),
        () => (bytes[at] = pick(EDGE_BYTES)),
        () => (bytes[at] += random(5) - 2),
        () => bytes.copyWithin(at, from, from + length),
        () => splice(at, length, new Uint8Array()),
        () => splice(at, 0, pick(pieces)),
        () => splice(at, random(4), pick(pieces)),
        () => splice(at, 0, pick(seeds).subarray(from, from + length)),
        () =>
          splice(
            at,
            0,
            concatBytes(Array(1 << random(random(13))).fill(random(2) ? pick(pieces) : bytes.subarray(at, at + 4))),
          ),
        () => random(8) === 0 && splice(at, bytes.length, new Uint8Array()),
      ][random(kinds)]();
    }
    return bytes;
  };
}
