import assert from 'node:assert/strict';
import { crc32 } from 'node:zlib';
import { concatBytes } from '../../../../core/bytes';
import { readNib } from '../../../../core/disk/image/nib';
import { readP64 } from '../../../../core/disk/image/p64';
import { rangeCoded } from '../../../support/disk/containers';
import { bitsOf } from '../../../support/disk/tracks';
import { failure, filled, latin, range } from '../../../support/disk/views';
import { randomFrom } from '../../../support/random';

describe('a NIB', () => {
  const random = randomFrom('nib');
  /** With no sync marks, and no byte twice at the places where a test compares. */
  const NOISE = Uint8Array.from({ length: 0x2000 }, () => 0x80 + random(0x7f));
  const nibOf = (table: number[], ...reads: Uint8Array[]) =>
    concatBytes([filled(16, 0), table, filled(240 - table.length, 0), ...reads]);
  /** Where one revolution starts in the read, and its length. At density 0 a track has 6,250 bytes at 300 rpm. */
  function turnOf(read: Uint8Array, density = 0) {
    const { bytes } = readNib(nibOf([2, density], read)).surface[0]!;
    return `${Buffer.from(read).indexOf(bytes)}+${bytes.length}`;
  }
  /** These bytes after a sync mark at each place. */
  function marked(...marks: [place: number, bytes: number[]][]) {
    const read = NOISE.slice();
    marks.forEach(([place, bytes], i) =>
      read.set([0x7f - 2 * i, 0xff, ...bytes, i].slice(0, 0x2002 - place), place - 2),
    );
    return read;
  }
  const head = (sector: number, length = 7) => [0x52, ...range(1, length - 1).map((n) => (n === 2 ? sector : n))];

  it('with no sync mark turns where its start repeats, within a twentieth of the usual length', () => {
    const looped = (period: number) => turnOf(NOISE.map((_, i) => NOISE[i % period]));
    assert.deepEqual(
      [5937, 5938, 6562, 6563, 1, 3, 4].map(looped),
      [6250, 5938, 6562, 6250, 6250, 6249, 6248].map((length) => `0+${length}`),
    );
  });

  it('turns at a repeat of 24 bytes, of a header, or up to the end of the read', () => {
    const twice = (bytes: number[], second = 6400, density = 0) =>
      turnOf(marked([100, bytes], [second, bytes]), density);
    assert.deepEqual(
      [twice(range(1, 24)), twice(range(1, 23)), twice(head(0)), twice(range(1, 24), 8175, 3)],
      ['100+6300', '100+6250', '100+6300', '100+8075'],
    );
    assert.equal(turnOf(marked([100, head(0)], [6300, head(0, 6)])), '100+6250');
    assert.equal(turnOf(marked([100, head(0)]).with(98, 0x7e)), '0+6250');
    assert.deepEqual(
      [1942, 1943].map((place) => turnOf(marked([place, [1]]))),
      ['1942+6250', '0+6250'],
    );
  });

  it('starts at its first sync mark, and looks for the repeats of the first 16 among the last 64', () => {
    assert.equal(turnOf(marked([100, [1]], [200, [2]])), '100+6250');
    const noise = (from: number, count: number) => range(1, count).map((n): [number, number[]] => [from + n * 8, [n]]);
    const same = range(1, 30);
    const after = (count: number) => turnOf(marked(...noise(2, count), [400, same], [6700, same]));
    assert.deepEqual([after(15), after(16)], ['400+6300', '10+6250']);
    const before = (count: number) => {
      const read = marked([400, same], [6700, same]);
      for (const [place] of noise(7000, count)) read.set([1, 0xff, 2], place);
      return turnOf(read);
    };
    assert.deepEqual([before(63), before(64)], ['400+6300', '400+6250']);
  });

  it('prefers a header to other bytes, and a longer repeat to a shorter', () => {
    const both = (first: number[], second: number[]) =>
      turnOf(marked([100, first], [6400, first], [900, second], [7110, second]));
    const data = (length: number, byte: number) => [...filled(length, byte)];
    assert.deepEqual(
      [
        both(data(250, 1), head(0)),
        both(data(31, 1), data(30, 2)),
        both(data(30, 1), data(31, 2)),
        both(data(300, 1), data(256, 2)),
      ],
      ['900+6210', '100+6300', '900+6210', '900+6210'],
    );
  });

  it('leaves out no sector and takes none twice', () => {
    const same = range(1, 99);
    assert.equal(turnOf(marked([100, head(0)], [6400, head(1)])), '100+6562');
    assert.equal(turnOf(marked([100, same], [6100, same], [6200, head(1)], [6500, same.slice(0, 30)])), '100+6400');
    assert.equal(
      turnOf(marked([100, same], [200, head(1)], [6100, same.slice(0, 30)], [6200, [...head(1)]], [6500, same])),
      '200+6000',
    );
  });

  it('has no track after the zero that ends its table', () => {
    const { surface, warnings } = readNib(nibOf([2, 0, 0, 0, 4, 0], NOISE, NOISE, NOISE));
    assert.deepEqual([surface.filter(Boolean).length, warnings], [1, []]);
  });

  it('has the half tracks and densities of its table, up to where it is cut off', () => {
    const { surface, warnings } = readNib(
      nibOf([1, 0, 3, 0x41, 85, 0x82, 86, 0, 6, 0, 8, 0], NOISE, NOISE, NOISE, NOISE, filled(9, 0)),
    );
    assert.deepEqual(
      [surface.flatMap((track, half) => (track ? `${half} ${track.zone} ${track.bytes.length}` : [])), warnings],
      [['1 1 6666', '83 2 7142'], ['The NIB is cut off from track 3 on.']],
    );
    assert.equal(
      failure(() => readNib(nibOf([2, 0], NOISE.subarray(1)))),
      'The NIB ends before its first track does.',
    );
  });
});

describe('a P64', () => {
  const words = (...values: number[]) => new Uint8Array(Uint32Array.from(values).buffer);
  function chunk(half: number, places: number[], strengths?: number[], count = places.length, name = 'HTP') {
    const coded = rangeCoded(places, strengths);
    const body = concatBytes([words(count, coded.length), coded]);
    return concatBytes([latin(name), [half], words(body.length, crc32(body)), body]);
  }
  const p64Of = (...chunks: Uint8Array[]) =>
    concatBytes([latin('P64-1541'), filled(16, 0), ...chunks, latin('DONE'), words(0, 0)]);
  function read(file: Uint8Array) {
    const { surface, warnings } = readP64(file);
    const tracks = surface.flatMap((track, half) =>
      track
        ? `${half / 2 + 1} zone ${track.zone} of ${track.length}: ${[...bitsOf(track).matchAll(/1/g)].map(({ index }) => index)}`
        : [],
    );
    return [...tracks, ...warnings];
  }
  /** Reversals in the middle of these bits, at a rate of so many ticks of 16 MHz to a bit. */
  const at = (ticks: number, bits = [2, 3, 6, 8, 11, 12, 15]) => bits.map((bit) => (bit + 0.5) * ticks);
  const SLOW = 'zone 0 of 50000: 2,3,6,8,11,12,15';

  it('is read at the bit rate that fits its reversals', () => {
    assert.deepEqual(read(p64Of(chunk(2, at(64)), chunk(3, at(60)), chunk(4, at(56)), chunk(85, at(52)))), [
      `1 ${SLOW}`,
      '1.5 zone 1 of 53333: 2,3,6,8,11,12,15',
      '2 zone 2 of 57143: 2,3,6,8,11,12,15',
      '42.5 zone 3 of 61538: 2,3,6,8,11,12,15',
    ]);
    assert.deepEqual(read(p64Of(chunk(40, [10, 12_490]))), ['20 zone 0 of 50000: 0,195']);
  });

  it('keeps to the track’s usual rate unless another fits twice as well', () => {
    const zoneOf = (track: number, ticks: number) =>
      readP64(
        p64Of(
          chunk(
            track * 2,
            range(1, 1000).map((n) => n * ticks),
          ),
        ),
      ).surface[track * 2 - 2]!.zone;
    assert.deepEqual([zoneOf(1, 54), zoneOf(1, 55), zoneOf(18, 54), zoneOf(18, 53), zoneOf(31, 54)], [3, 2, 2, 3, 2]);
  });

  it('has its last reversal one tick before a full turn', () => {
    assert.deepEqual(read(p64Of(chunk(70, [127, 3_199_999]))), ['35 zone 0 of 50000: 1,49999']);
  });

  it('reads a weak reversal if it is more likely than not, and warns', () => {
    const strengths = [0xffffffff, 0x7fffffff, 0x80000000, 0, 0xffffffff, 0xffffffff, 0xffffffff];
    assert.deepEqual(
      read(
        p64Of(chunk(70, at(64), strengths), chunk(72, at(64), strengths.with(1, 0).with(2, 0)), chunk(73, [9], [1])),
      ),
      [
        '35 zone 0 of 50000: 2,6,11,12,15',
        '36 zone 0 of 50000: 2,11,12,15',
        'The weak bits on track 35, 36.5 always read the same here.',
      ],
    );
  });

  it('may start with a reversal at the index', () => {
    assert.deepEqual(read(p64Of(chunk(70, [0, 128, 320]))), ['35 zone 0 of 50000: 0,2,5']);
    assert.deepEqual(read(p64Of(chunk(70, [0, 63, 191]))), ['35 zone 0 of 50000: 0,1,3']);
  });

  it('ends a track at its count, its end mark or a full turn', () => {
    for (const file of [
      chunk(70, [...at(64), 6400], undefined, 7),
      chunk(70, at(64), undefined, 125_000),
      chunk(70, [...at(64), 3_200_000]),
    ])
      assert.deepEqual(read(p64Of(file)), [`35 ${SLOW}`]);
  });

  it('passes over other chunks, tracks that no drive has, repeats and a second side', () => {
    const others = [
      chunk(1, [9]),
      chunk(86, [9]),
      chunk(4, [9], undefined, 1, 'XYZ'),
      chunk(2, []),
      concatBytes([latin('HTP\x06'), words(4, 0, 1)]),
    ];
    assert.deepEqual(read(p64Of(...others, chunk(2, at(64)), chunk(2, [9]), chunk(0x82, [9]))), [
      `1 ${SLOW}`,
      'The P64 has a second side, which is left out.',
    ]);
  });

  it('says how it is damaged', () => {
    const file = p64Of(chunk(2, at(64)));
    assert.deepEqual(read(file.with(32, ~file[32]).subarray(0, -12)), [
      `1 ${SLOW}`,
      'Track 1 of the P64 fails its checksum.',
      'The P64 is cut off.',
    ]);
    assert.deepEqual(read(file.subarray(0, 24)), ['The P64 is cut off.']);
    assert.deepEqual(
      [file.subarray(0, 23), file.with(8, 2), p64Of(chunk(4, [9], undefined, 125_001))].map((bytes) =>
        failure(() => readP64(bytes)),
      ),
      [
        'The P64 ends inside its header.',
        'The P64 has version 2. Only version 0 is known.',
        'Track 2 has more than 125000 flux reversals.',
      ],
    );
  });
});
