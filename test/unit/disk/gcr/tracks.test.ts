import assert from 'node:assert/strict';
import { segmentBytes, trackSegments, type Track } from '../../../../core';
import { encodeGcr } from '../../../../core/disk/gcr/code';
import { blockAt, scanTrack } from '../../../../core/disk/gcr/scan';
import { hasPlace, layTrack, readTrack, rewriteSector } from '../../../../core/disk/gcr/sectors';
import { bitsAt, overwriteTrack, spliceTrack } from '../../../../core/disk/gcr/track';
import { at } from '../../../support/disk/samples';
import { bitsOf, body, gap, header, ID, ringOf, sector, SYNC, trackOf } from '../../../support/disk/tracks';
import { filled, hexOf, listOf, range, textOf } from '../../../support/disk/views';

const content = (byte: number, error = 1) => ({ data: filled(256, 0).with(0, byte), error });
const GOOD = sector(header(1, 0), body(9));

describe('a ring of bits', () => {
  const BITS = '1011001110001111000011111000001010110';

  it('is read round its end', () => {
    for (const position of range(0, 40))
      for (const count of [1, 10, 17])
        assert.equal(
          bitsAt(ringOf(BITS), position, count),
          parseInt(BITS.repeat(2).slice(position, position + count), 2),
        );
  });

  it('is written round its end, and a write of another length keeps its angle', () => {
    const spliced = (start: number, replaced: number, bits: string) =>
      spliceTrack(ringOf('1100000010', 2), start, replaced, bits.length, (i) => Number(bits[i]));
    assert.deepEqual(
      [spliced(8, 3, '010'), spliced(5, 1, '1110111'), spliced(9, 3, '1'), spliced(3, 0, '1')],
      ['0100000001', '0101100011101110', '00000011', '11010000010'].map((bits) => ringOf(bits, 2)),
    );
    assert.equal(bitsOf(overwriteTrack(ringOf('0'.repeat(12)), -2, Uint8Array.of(0xa5, 0x0f))), '100101000010');
  });

  it('has blocks from one sync mark to the next', () => {
    const track = trackOf([gap(2), ...GOOD]);
    const fields = { track: 1, sector: 0, id: ID, checksumOk: true };
    assert.deepEqual(scanTrack(track), [
      { start: 56, syncLength: 41, length: 151, mark: 8, header: fields },
      { start: 248, syncLength: 41, length: 2679, mark: 7, header: undefined, owner: fields },
    ]);
    assert.deepEqual(
      [55, 56, 247, 248].map((position) => blockAt(track, position)?.mark),
      [7, 8, 8, 7],
    );
  });
});

describe('a track of sectors', () => {
  it('has the gaps of its zone, and is turned by its skew', () => {
    for (const [number, count, between, length, zone] of [
      [17, 21, 8, 7692, 3],
      [18, 19, 17, 7142, 2],
      [25, 18, 12, 6666, 1],
      [31, 17, 9, 6250, 0],
    ]) {
      const numbers = range(0, count - 1);
      const pieces = numbers.flatMap((n) => sector(header(number, n), body(n), between));
      const wanted = trackOf([...pieces, gap(length - count * (354 + between))], zone);
      const laid = (skew?: number) =>
        layTrack(
          number,
          ID,
          numbers.map((n) => content(n)),
          skew,
        );
      assert.deepEqual(laid(), wanted);
      assert.deepEqual(
        laid(0.1).bytes.subarray(Math.floor(length / 10)),
        wanted.bytes.subarray(0, -Math.floor(length / 10)),
      );
    }
  });

  it('has each error as a flaw, whether it is laid or rewritten, and reads it back', () => {
    const flaws: Record<number, Uint8Array[]> = {
      2: sector(header(1, 0, { mark: 0xff }), body(9)),
      4: sector(header(1, 0), body(9, { mark: 0 })),
      5: sector(header(1, 0), body(9, { flaw: 0xff })),
      9: sector(header(1, 0, { flaw: 0xff }), body(9)),
      11: sector(header(1, 0, { first: 0xcf }), body(9)),
    };
    flaws[6] = sector(header(1, 0), ringOf(bitsOf(trackOf([body(9)])).replace(/(?<=^.{2570}).{5}/, '00000')).bytes);
    const good = trackOf(GOOD);
    for (const [error, pieces] of Object.entries(flaws).map(([key, value]) => [Number(key), value] as const)) {
      assert.deepEqual(layTrack(1, ID, [content(9, error)]).bytes.subarray(0, 362), trackOf(pieces).bytes);
      assert.deepEqual(
        rewriteSector(good, readTrack(good, 1, ID)[0], at(1, 0), ID, content(9, error)),
        trackOf(pieces),
      );
      const [found] = readTrack(trackOf(pieces), 1, ID);
      assert.deepEqual([found.error, found.data], [error, content(9).data]);
    }
    assert.deepEqual(
      layTrack(1, ID, [content(9, 3)]).bytes.subarray(0, 362),
      trackOf(GOOD.map((piece) => (piece === SYNC ? gap(5) : piece))).bytes,
    );
    assert.deepEqual(scanTrack(rewriteSector(good, readTrack(good, 1, ID)[0], at(1, 0), ID, content(9, 3))!), []);
  });

  it('changes no bit beside the code of a new byte', () => {
    const holding = (first: number) => layTrack(1, ID, [{ data: filled(256, 0x22).with(0, first), error: 1 }]);
    const track = holding(0x22);
    const data = filled(256, 0x22).with(0, 0x9f);
    assert.deepEqual(rewriteSector(track, readTrack(track, 1, ID)[0], at(1, 0), ID, { data, error: 1 }), holding(0x9f));
  });

  it('has a checksum that is the exclusive or of the data, and a bad code even among zeros', () => {
    const data = filled(256, 0).with(0, 0x0f).with(255, 0x3c);
    const coded = encodeGcr([7, ...data, 0x33, 0, 0]);
    assert.deepEqual(layTrack(1, ID, [{ data, error: 1 }]).bytes.subarray(29, 354), coded);
    assert.equal(readTrack(trackOf(sector(header(1, 0), coded)), 1, ID)[0].error, 1);
    const zeros = ringOf(bitsOf(trackOf([body(0)])).replace(/(?<=^.{100}).{5}/, '00000')).bytes;
    assert.equal(trackSegments(trackOf(sector(header(1, 0), zeros)))[4].fault, 'bad GCR code');
  });

  it('keeps a checksum as wrong as it was when a byte changes', () => {
    const track = trackOf(sector(header(1, 0), body(9, { flaw: 3 })));
    assert.deepEqual(
      rewriteSector(track, readTrack(track, 1, ID)[0], at(1, 0), ID, content(0x42, 5)),
      trackOf(sector(header(1, 0), body(0x42, { flaw: 3 }))),
    );
  });

  it('gives of two sectors with one number the first that is sound, and none of another track', () => {
    const read = (...pieces: Uint8Array[][]) =>
      readTrack(trackOf(pieces.flat()), 1, ID).map(({ error, data }) => `${error} ${data[0]}`);
    const [bad, worse, other] = [body(1, { flaw: 1 }), body(2, { flaw: 1 }), body(3)].map((data) =>
      sector(header(1, 0), data),
    );
    assert.deepEqual(
      [read(bad, GOOD, other), read(GOOD, bad), read(bad, worse)].map(([first]) => first),
      ['1 9', '1 9', '5 1'],
    );
    assert.deepEqual(read(sector(header(2, 0), body(1)), sector(header(1, 21), body(1))), Array(21).fill('2 0'));
    assert.deepEqual(read([gap(99)]), Array(21).fill('3 0'));
    assert.deepEqual(read([SYNC, header(1, 1), gap(9)], GOOD).slice(0, 2), ['1 9', '4 0']);
    const unmarked = (options: object) => read(sector(header(1, 0, options), body(9)))[0];
    assert.deepEqual([{ mark: 0 }, { mark: 7 }, { mark: 0, flaw: 1 }].map(unmarked), ['2 9', '2 0', '2 0']);
    assert.equal(read(sector(header(1, 0), header(1, 1, { mark: 0 })))[1], '2 0');
  });

  it('has a place for a sector whose data reaches its checksum', () => {
    const cutTo = (length: number) => {
      const bits = bitsOf(trackOf(GOOD)).slice(0, 232 + length - 1);
      const track = ringOf(`${bits}0`);
      const [found] = readTrack(track, 1, ID);
      return [hasPlace(found), rewriteSector(track, found, at(1, 0), ID, content(1)) !== undefined];
    };
    assert.deepEqual(
      [cutTo(2570), cutTo(2571)],
      [
        [false, false],
        [true, true],
      ],
    );
  });
});

describe('the segments of a track', () => {
  const shown = (track: Track) =>
    trackSegments(track).map(({ kind, start, length, block, id, fault }) =>
      [`${kind} ${start}+${length}`, block && listOf([block]), id && textOf(id), fault].filter(Boolean).join(' '),
    );

  it('cover every bit once', () => {
    assert.deepEqual(shown(trackOf(GOOD)), [
      'sync 2895+41',
      'header 40+80 1/0 01',
      'gap 120+71',
      'sync 191+41',
      'data 232+2600 1/0',
      'gap 2832+63',
    ]);
    assert.deepEqual(shown(trackOf([SYNC, header(1, 0, { flaw: 1 }), SYNC, gap(2), filled(1, 0)])), [
      'sync 0+40',
      'header 40+79 1/0 01 bad checksum',
      'sync 119+41',
      'other 160+24 1/0',
    ]);
    assert.deepEqual(
      [filled(9, 0xff), gap(9)].flatMap((bytes) => shown(trackOf([bytes]))),
      ['sync 0+72', 'other 0+72'],
    );
  });

  it('say what is wrong with data', () => {
    const faultOf = (...pieces: Uint8Array[]) =>
      trackSegments(trackOf(pieces)).find(({ kind }) => kind === 'data')?.fault;
    assert.deepEqual(
      [body(9).subarray(0, 320), body(9).with(99, 0), body(9, { flaw: 1 }), body(9)].map((data) => faultOf(SYNC, data)),
      ['cut short', 'bad GCR code', 'bad checksum', 'no header'],
    );
  });

  it('give a last byte that is not whole with the bits that follow', () => {
    const track = ringOf('10100101111100001100');
    assert.deepEqual(
      [8, 9, 16, 19].map((length) => hexOf(segmentBytes(track, { kind: 'gap', start: 4, length }))),
      ['5f', '5f0c', '5f0c', '5f0ca5'],
    );
  });
});
