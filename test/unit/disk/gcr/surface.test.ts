import assert from 'node:assert/strict';
import { gunzipSync, gzipSync } from 'node:zlib';
import { Disk, setErrorByte, writeBytes, type Track } from '../../../../core';
import { scanTrack } from '../../../../core/disk/gcr/scan';
import { beyondD64, geometryOfSurface, idInHeaders, isLaidInLine } from '../../../../core/disk/gcr/surface';
import { updateG64, writeG64 } from '../../../../core/disk/image/g64';
import { Recording, surfaceOf } from '../../../../core/disk/recording';
import { at, diskOf, poke } from '../../../support/disk/samples';
import {
  bitsOf,
  body,
  gap,
  header,
  ID,
  ringOf,
  sector,
  surfaceWith,
  SYNC,
  trackOf,
} from '../../../support/disk/tracks';
import { failure, filled, range } from '../../../support/disk/views';

const BLANK = diskOf([]);
const sectors = (track: number, ...numbers: number[]) => numbers.flatMap((n) => sector(header(track, n), body(n)));
const ONE = trackOf(sectors(1, 0, 1));

describe('a surface', () => {
  it('has the ID of most sound headers on track 18', () => {
    const headers = [{ first: 1 }, {}, {}, ...Array(3).fill({ first: 2, flaw: 1 })];
    const track = trackOf(headers.flatMap((options, n) => sector(header(18, n, options), body(0))));
    assert.deepEqual([idInHeaders(surfaceWith({ 18: track })), idInHeaders(surfaceWith({ 1: ONE }))], [ID, undefined]);
  });

  it('has 35, 40 or 42 tracks, by the last with a sector of its own', () => {
    const tracks = (last: number, named = last, atLeast?: number) =>
      geometryOfSurface(surfaceWith({ [last]: trackOf(sectors(named, 0)) }), atLeast).tracks;
    assert.deepEqual(
      [tracks(35), tracks(36), tracks(40), tracks(41), tracks(42), tracks(42, 35), tracks(37, 37, 37)],
      [35, 40, 40, 42, 42, 35, 37],
    );
  });

  it('says what a D64 would not hold of each track', () => {
    const stray = (length: number) => [...sectors(1, 0), SYNC, gap(length - 1), filled(1, 0)];
    const long = (flaw: number, after: number) => [
      ...sectors(1, 0),
      ...sector(header(1, 1), body(1, { flaw }), after),
      filled(1, 0),
    ];
    const NONE = 'holds data that is in none of its sectors';
    const cases: [Uint8Array[], string?][] = [
      [[Uint8Array.of(1, 2, 3, 4, 5)]],
      [[Uint8Array.of(1, 2, 3, 4, 5, 5)], NONE],
      [stray(40)],
      [stray(41), NONE],
      [[...sectors(1, 0), SYNC, header(2, 0)], NONE],
      [long(1, 99)],
      [long(0, 100)],
      [long(1, 100), 'has data blocks of another length'],
      [sector(header(1, 0), body(1).subarray(0, 200)), 'has data blocks of another length'],
      [sectors(1, 2, 3, 0, 1)],
      [sectors(1, 0, 2, 1), 'has its sectors in another order'],
    ];
    for (const [pieces, reason] of cases)
      assert.deepEqual(beyondD64(surfaceWith({ 1: trackOf(pieces) })), reason ? [`Track 1 ${reason}.`] : []);
    const halves = surfaceWith({ 1.5: ONE, 2.5: trackOf([gap(99)]) });
    assert.deepEqual([beyondD64(halves), beyondD64(halves, halves)], [['Track 1.5 lies between two tracks.'], []]);
  });

  it('is laid in line if every standard track starts with sector 0 in its first hundredth', () => {
    const late = (bytes: number) => trackOf([gap(bytes), ...sectors(1, 0, 1), gap(76 - bytes)]);
    const tracks = [late(2), trackOf([gap(99)]), late(3), trackOf(sectors(1, 1, 0)), { ...ONE, zone: 0 }];
    assert.deepEqual(
      tracks.map((track) => isLaidInLine(surfaceWith({ 1: track }))),
      [true, true, false, false, false],
    );
  });
});

describe('a G64 file', () => {
  const FILE = writeG64(surfaceWith({ 1: ONE, 2: trackOf([gap(9)], 2) }));
  const SECOND = 684 + 7930;
  const patched = (change: (bytes: Buffer) => unknown, base = FILE) => {
    const bytes = Buffer.from(base);
    change(bytes);
    return bytes;
  };
  const read = (bytes: Uint8Array) => {
    const { recorded, warnings } = Disk.open(bytes);
    return [recorded![2] && `${recorded![2].bytes.length} in zone ${recorded![2].zone}`, ...warnings];
  };

  it('is read as far as it goes', () => {
    const cut = 'Track 2 is cut off by the end of the file.';
    assert.deepEqual(
      [11, 10, 2, 1].map((length) => read(FILE.subarray(0, SECOND + length))),
      [['9 in zone 2'], ['8 in zone 2', cut], [undefined, cut], [undefined, cut]],
    );
    const claiming = (length: number) =>
      read(patched((bytes) => bytes.writeUInt16LE(length, SECOND), Buffer.concat([FILE, gap(5000)])));
    assert.deepEqual(
      [claiming(12000), claiming(12001), claiming(0)],
      [['12000 in zone 2'], [undefined, 'Track 2 claims 12001 bytes, more than a 1541 can write.'], [undefined]],
    );
    assert.deepEqual(read(FILE.with(12 + 86 * 4, 4)), [
      '9 in zone 3',
      'Track 2 changes its bit rate. The drive reads it as if it did not.',
    ]);
    assert.deepEqual(
      [read(FILE.with(9, 2).fill(0, 20, 24)), read(FILE.with(9, 3).fill(0, 24, 36).with(32, 1))],
      [[undefined], ['9 in zone 1']],
    );
    const table = 'The G64 ends inside its table of tracks.';
    assert.deepEqual(
      [FILE.subarray(0, 9), FILE.subarray(0, 683), FILE.subarray(0, 684), FILE.with(8, 1)].map((bytes) =>
        failure(() => read(bytes)),
      ),
      [table, table, undefined, 'The G64 has version 1. Only version 0 is known.'],
    );
  });

  it('has no more tracks than its header counts', () => {
    const file = FILE.with(9, 1).fill(0, 16, 20).with(16, 3);
    const { recorded, warnings } = Disk.open(file);
    assert.deepEqual([recorded!.filter(Boolean), warnings], [[ONE], []]);
  });

  it('has slots as long as its longest track, and lengthens a sync mark to fill a byte', () => {
    assert.deepEqual(
      [FILE.length, writeG64(surfaceWith({ 1: trackOf([gap(8000)]) })).length],
      [SECOND + 7930, 684 + 8002],
    );
    const track = Disk.open(writeG64(surfaceWith({ 1: ringOf(`0${'1'.repeat(10)}0100100100`) }))).recorded![0]!;
    assert.deepEqual([track.length, scanTrack(track).map(({ syncLength }) => syncLength)], [24, [13]]);
    assert.ok(
      bitsOf(track)
        .repeat(2)
        .includes(`0${'1'.repeat(13)}0100100100`),
    );
  });

  it('makes up any number of missing bits, and warns in the order of its tracks', () => {
    for (const missing of range(0, 7)) {
      const ring = ringOf(`0${'1'.repeat(20 - missing)}010`);
      assert.deepEqual(scanTrack(Disk.open(writeG64(surfaceWith({ 1: ring }))).recorded![0]!)[0].syncLength, 20);
    }
    assert.deepEqual(
      Disk.open(FILE.subarray(0, 700)).warnings,
      [1, 2].map((track) => `Track ${track} is cut off by the end of the file.`),
    );
  });

  it('fills the last byte of a track that has no sync mark at its start', () => {
    assert.equal(bitsOf(Disk.open(writeG64(surfaceWith({ 1: ringOf('01001') }))).recorded![0]!), '11101001');
  });

  it('stays as it is where two unchanged half tracks share their data', () => {
    const shared = new Uint8Array(patched((bytes) => bytes.copy(bytes, 16, 12, 16)));
    assert.deepEqual(updateG64(shared, Disk.open(shared).recorded!), shared);
  });

  it('warns of each track that changes its bit rate, in order', () => {
    assert.deepEqual(
      Disk.open(FILE.with(12 + 84 * 4, 9).with(12 + 86 * 4, 9)).warnings.map((text) => text.slice(0, 7)),
      ['Track 1', 'Track 2'],
    );
  });

  it('is changed in place unless a track changes its length or zone', () => {
    const marked = FILE.with(-1, 0x99);
    const updated = (track: Track) => updateG64(marked, surfaceWith({ 1: ONE, 2: track }));
    assert.deepEqual(updated(trackOf([gap(8), filled(1, 7)], 2)), marked.with(SECOND + 10, 7));
    for (const track of [trackOf([gap(10)], 2), trackOf([filled(9, 7)], 1)])
      assert.deepEqual(updated(track), writeG64(surfaceWith({ 1: ONE, 2: track })));
  });

  it('takes bytes only for a sector with a place, and formats a track when an error is cleared', () => {
    const disk = Disk.open(writeG64(surfaceWith({ 1: trackOf([...sectors(1, 1), SYNC, header(1, 2), gap(9)]) })));
    const ending = 'so the track has no place for its bytes. Setting its error to none formats track 1 anew.';
    assert.deepEqual(
      [0, 2].map((n) => failure(() => writeBytes(disk, { block: at(1, n), offset: 0 }, [1]))),
      [`refused: Sector 1/0 has no header, ${ending}`, `refused: Sector 1/2 has no whole data block, ${ending}`],
    );
    const edit = setErrorByte(disk, at(1, 0), 1);
    assert.deepEqual(edit.warnings, ['This formats track 1 anew. Its sectors are kept, and all else on it is lost.']);
    const cleared = disk.apply(edit);
    const saved = Disk.open(cleared.bytes);
    assert.deepEqual(
      [...saved.errors.subarray(0, 4), saved.sector(at(1, 1))[0], saved.recorded![0]!.length],
      [1, 1, 4, 2, 1, 7692 * 8],
    );
    assert.deepEqual(
      [setErrorByte(cleared, at(1, 0), 2), setErrorByte(cleared, at(1, 0), 5)].map(({ warnings }) => warnings),
      [[], []],
    );
  });
});

describe('a disk in a drive', () => {
  const EDITED = poke(BLANK, at(1, 3), 5, 9);
  const written = ({ surface }: Recording) => surface.with(0, surfaceOf(EDITED)[0]);

  it('has its tracks turned against each other, unless its image records their angles', () => {
    const plain = new Recording(BLANK);
    const starts = range(0, 4).map(
      (i) => scanTrack(plain.surface[i * 2]!).find((block) => block.header?.sector === 0)!.start / 8 - 5,
    );
    assert.deepEqual(
      starts,
      [0, 0.2637, 0.5274, 0.7911, 0.0548].map((turn) => Math.floor(turn * 7692)),
    );
    const [inLine, turned] = [ONE, trackOf(sectors(1, 1, 0))].map(
      (track) => new Recording(writeG64(surfaceWith({ 1: track }))),
    );
    assert.deepEqual(
      [plain, inLine, turned].map((each) => [each.turnFor(), each.turnFor(0.5)]),
      [
        [0, 0.5 - 0.2637],
        [0.2637, 0.5],
        [0, 0.5],
      ],
    );
    assert.equal(
      failure(() => new Recording(diskOf([], { format: 'd71' }))),
      'A 1541 cannot read a D71. Convert it to a D64 first.',
    );
  });

  it('is saved with what was written, and keeps its wrapping and the errors that a track cannot show', () => {
    const odd = (disk: Disk) => disk.apply(setErrorByte(disk, at(1, 0), 7)).bytes;
    const recording = new Recording(gzipSync(odd(BLANK)));
    assert.deepEqual([recording.isChanged(recording.surface), recording.isChanged(written(recording))], [false, true]);
    assert.deepEqual(recording.image(recording.surface), recording.disk.bytes);
    assert.deepEqual(new Uint8Array(gunzipSync(recording.image(written(recording)))), odd(EDITED));
    assert.deepEqual(recording.image(written(recording), 'g64'), writeG64(written(recording)));
    const grown = Disk.open(recording.image(recording.surface.with(70, trackOf(sectors(36, 1), 0))));
    assert.deepEqual(
      [grown.gzipped, grown.geometry.tracks, ...grown.errors.subarray(682, 686), grown.errors.at(-1)],
      [true, 40, 1, 2, 1, 2, 3],
    );
    assert.deepEqual(recording.losses(recording.surface.with(1, ONE)), ['Track 1.5 lies between two tracks.']);
  });

  it('is saved with an error that is all that a write has changed', () => {
    const recording = new Recording(BLANK);
    const bad = BLANK.apply(setErrorByte(BLANK, at(1, 3), 5));
    assert.deepEqual(recording.image(recording.surface.with(0, surfaceOf(bad)[0])), bad.bytes);
  });

  it('that was not written to is the file that came in, packed as it was', () => {
    const file = new Uint8Array(gzipSync(writeG64(surfaceWith({ 1: ONE })), { level: 0 }));
    const recording = new Recording(file);
    assert.deepEqual(recording.image(recording.surface), file);
  });

  it('that is a G64 loses nothing', () => {
    const recording = new Recording(gzipSync(writeG64(surfaceWith({ 1: ONE }))));
    const now = recording.surface.with(1, ONE);
    assert.deepEqual(
      [recording.losses(now), new Uint8Array(gunzipSync(recording.image(now, 'g64')))],
      [[], writeG64(now)],
    );
  });
});
