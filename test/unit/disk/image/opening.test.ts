import assert from 'node:assert/strict';
import { gunzipSync, gzipSync } from 'node:zlib';
import { Disk, setErrorByte } from '../../../../core';
import { concatBytes } from '../../../../core/bytes';
import { errorByteFor, errorText } from '../../../../core/disk/image/error-bytes';
import { writeG64 } from '../../../../core/disk/image/g64';
import { gunzip, gzip, isGzip } from '../../../../core/disk/image/gzip';
import * as medium from '../../../../core/disk/image/medium';
import { unwrap, wrappedFor } from '../../../../core/disk/image/open';
import { x64 } from '../../../support/disk/containers';
import { at, diskOf, p00, pattern, poke, t64 } from '../../../support/disk/samples';
import { failure, filled, hexOf, latin } from '../../../support/disk/views';

const BLANK = diskOf([]);
const sized = (bytes: Uint8Array, size: number, fill = 0) =>
  concatBytes([bytes.subarray(0, size), filled(Math.max(0, size - bytes.length), fill)]);
const tooLong = (count: number) => `The image is ${count} bytes too long. They are kept, but not used.`;

describe('an image of no known size', () => {
  const opened = (bytes: Uint8Array, name?: string) => {
    const { format, geometry, warnings } = Disk.open(bytes, name);
    return [`${format} ${geometry.tracks}`, ...warnings];
  };

  it('is told by its header, its size and its name', () => {
    const [double, large] = (['d71', 'd81'] as const).map((format) => diskOf([], { format }).bytes);
    const cut = (count: number, block: string) =>
      `The image is truncated: ${count} bytes are missing, from sector ${block} on.`;
    assert.deepEqual(opened(sized(BLANK.bytes, 174_591)), ['d64 35', cut(257, '35/15')]);
    assert.deepEqual(opened(sized(BLANK.bytes, 179_201)), ['d64 36', tooLong(1)]);
    assert.deepEqual(opened(sized(BLANK.bytes, 205_313)), ['d64 42', tooLong(1)]);
    assert.deepEqual(opened(sized(double, 205_311)), ['d64 41', tooLong(4351)]);
    assert.deepEqual(opened(sized(double, 205_313)), ['d71 70', cut(144_383, '41/14')]);
    assert.deepEqual(opened(sized(BLANK.bytes, 174_849), 'a.D71'), ['d71 70', cut(174_847, '36/0')]);
    assert.deepEqual(opened(sized(large, 819_199)), ['d81 80', cut(1, '80/39')]);
  });

  it('lacks a sector of which it has only a part', () => {
    const cut = Disk.open(poke(BLANK, at(35, 16), 0, 1, 2, 3).bytes.subarray(0, -9));
    assert.deepEqual(
      [15, 16].map((sector) => cut.isMissing(at(35, sector))),
      [false, true],
    );
  });

  it('has error bytes if what follows its sectors looks like them', () => {
    const tailed = (table: Uint8Array) => opened(concatBytes([BLANK.bytes, table]))[1];
    const table = filled(685, 1);
    assert.deepEqual(
      [table.with(0, 15), table.with(0, 16), filled(685, 0), filled(682, 1)].map(tailed),
      [2, 685, 685, 682].map(tooLong),
    );
    assert.equal(Disk.open(sized(BLANK.bytes, 175_531, 0x99)).errors[682], 0x99);
  });

  it('is saved with its surplus, and stays short until a byte is written past its end', () => {
    const long = Disk.open(sized(BLANK.bytes, 174_850, 7));
    assert.deepEqual(poke(long, at(1, 0), 0, 9).bytes, long.bytes.with(0, 9));
    assert.equal(hexOf(long.apply(setErrorByte(long, at(35, 16), 5)).bytes.subarray(175_529)), '01050707');
    const short = Disk.open(sized(BLANK.bytes, 174_591));
    const filledIn = poke(short, at(35, 16), 0, 9);
    assert.deepEqual([poke(short, at(1, 0), 0, 9).bytes.length, filledIn.bytes.length], [174_591, 174_848]);
    assert.deepEqual(
      [14, 15, 16].map((sector) => filledIn.isMissing(at(35, sector))),
      [false, true, false],
    );
    assert.equal(poke(Disk.open(sized(BLANK.bytes, 175_531, 1)), at(1, 0), 0, 9).bytes.length, 175_531);
  });
});

describe('a file that is no image', () => {
  const refusal = (bytes: Uint8Array, name?: string) => failure(() => Disk.open(bytes, name));
  const NOT =
    'Not a disk image: it has 9 bytes (a D64 has 174848, a D71 349696 and a D81 819200), and no directory where a disk has one.';

  it('is refused with its size, or as an archive', () => {
    assert.deepEqual(
      [refusal(filled(0, 0)), refusal(pattern(9), 'a!b.d64'), refusal(t64({})), refusal(p00('TAPE', pattern(9)))],
      [
        'Not a disk image: the file is empty.',
        NOT,
        ...['T64', 'P00'].map((kind) => `This is a ${kind} archive, not a disk image. Add it to a disk.`),
      ],
    );
  });

  it('is named by its signature, size or ending', () => {
    const kind = (bytes: Uint8Array, name?: string) =>
      /^This is (.*?)(,.*)?, which Halftrack does not read\.$/.exec(refusal(bytes, name)!)?.[1];
    const signed = [
      'P64-1571',
      'C64-TAPE-RAW',
      'C16-TAPE-RAW',
      'C64 CARTRIDGE',
      'VICE Snapshot File',
      '7z\xbc\xaf\x27\x1c',
      'Rar!\x1a\x07',
    ];
    assert.equal(
      signed.map((text) => kind(latin(text))).join(),
      'a P71,a TAP,a TAP,a CRT cartridge,a snapshot of VICE,a 7-Zip archive,a RAR archive',
    );
    assert.equal(
      [535_331, 1_066_496, 829_440, 1_658_880, 3_330_720].map((size) => kind(filled(size, 0))).join(),
      'a D80,a D82,a D1M,a D2M,a D4M',
    );
    assert.equal(
      ['a.NBZ', 'a.nb2', 'a.dnp', 'a.scp', 'a.lzh', 'a.sda', 'x!a'].map((name) => kind(pattern(9), name)).join(),
      'an NBZ,an NB2,a DNP,a SuperCard Pro flux image,an LHA archive,an ARC archive,a part of a file-packed Zipcode set',
    );
  });

  it('is an image after all if it has an image’s size', () => {
    for (const start of ['\x1f\x8b\x08', 'PK\x03\x04', 'C\x15Ad', 'C64 CARTRIDGE']) {
      const { bytes } = poke(BLANK, at(1, 0), 0, ...latin(start));
      assert.deepEqual([Disk.open(bytes).data, wrappedFor('a.d64', bytes)], [bytes, bytes]);
    }
  });
});

describe('gzip', () => {
  const PACKED = new Uint8Array(gzipSync(BLANK.bytes, { level: 0 }));
  const WARNING = 'The gzip data ends early or fails its checksum.';

  it('is written without a time, and read in several members', () => {
    const packed = gzip(pattern(9));
    assert.deepEqual(
      [hexOf(packed.subarray(0, 8)), new Uint8Array(gunzipSync(packed))],
      ['1f8b080000000000', pattern(9)],
    );
    assert.deepEqual(
      [0, 1, 2, 3].map((offset) => isGzip(packed.with(offset, 1))),
      [false, false, false, true],
    );
    assert.deepEqual(gunzip(concatBytes([packed, packed])), {
      bytes: concatBytes([pattern(9), pattern(9)]),
      damaged: false,
    });
    assert.deepEqual(Disk.open(PACKED).bytes, PACKED);
  });

  it('that is damaged gives what it can', () => {
    assert.deepEqual([Disk.open(PACKED).warnings, Disk.open(PACKED.with(99, 1)).warnings], [[], [WARNING]]);
    assert.equal(Disk.open(PACKED.subarray(0, 150_000)).warnings[0], WARNING);
    assert.equal(
      failure(() => gunzip(PACKED.with(10, 7))),
      'The gzip data is damaged: invalid block type.',
    );
  });

  it('and a plain file hold at most 16 MB', () => {
    assert.deepEqual(
      [0, 1].map((more) => failure(() => unwrap(new Uint8Array(2 ** 24 + more)))),
      [undefined, 'The file is larger than the limit of 16 MB.'],
    );
  });
});

describe('the name of an image', () => {
  it('gives its format or container', () => {
    assert.deepEqual(['a.D81', 'a.g64.GZ', 'd64.gz'].map(medium.formatOfName), [
      { format: 'd81', gzipped: false },
      { format: 'g64', gzipped: true },
      { format: undefined, gzipped: true },
    ]);
    const names = [
      'a.NIB.gz',
      'a.p64',
      'a.zip',
      'b/1!a',
      'a.t64',
      'a.s01',
      'a.lnx',
      'a.ark',
      '1!a.d64',
      '1!!a',
      'a.x64',
    ];
    assert.equal(names.map(medium.containerOfName).join(), 'nib,p64,zip,zipcode,t64,p00,lynx,ark,,,');
    assert.equal(names.map((name) => Number(medium.isArchive(medium.containerOfName(name)))).join(''), '00001111000');
    assert.equal(names.map((name) => Number(medium.isDiskName(name))).join(''), '11111111101');
    const refusals = [
      ...names.slice(0, 9).map((name) => () => medium.refuseContainerName(name)),
      ...(['zipped-files', 'file'] as const).map((kind) => () => medium.refuseContainer(kind)),
    ];
    assert.deepEqual(
      refusals.map(failure),
      'NIB,P64,zip file,Zipcode set,T64 archive,P00 file,Lynx archive,ARK archive,,zip file,loose file'
        .split(',')
        .map((what) =>
          what ? `refused: Halftrack reads this ${what}, but cannot write one. Convert it to a D64 or G64.` : undefined,
        ),
    );
  });

  it('goes by its ending before its start', () => {
    assert.equal(medium.containerOfName('1!a.zip'), 'zip');
  });

  it('to save under adds or takes off gzip and the header of an X64', () => {
    const packed = new Uint8Array(gzipSync(x64(BLANK)));
    assert.deepEqual([wrappedFor('a.x64.gz', packed), wrappedFor('a', packed)], [packed, x64(BLANK)]);
    assert.deepEqual(new Uint8Array(gunzipSync(wrappedFor('a.d64.gz', packed))), BLANK.bytes);
    assert.equal(
      failure(() => wrappedFor('a.x64', writeG64([]))),
      'refused: An X64 cannot hold a G64.',
    );
  });
});

describe('the header of an X64', () => {
  const bad = (disk: Disk) => disk.apply(setErrorByte(disk, at(1, 0), 5));
  const fields = (bytes: Uint8Array) => hexOf(bytes.subarray(4, 11));

  it('has the drive, the tracks of a side, the second side and the error flag', () => {
    const disks = [bad(BLANK), diskOf([], { format: 'd71' }), diskOf([], { format: 'd81' })];
    assert.deepEqual(
      disks.map(({ bytes }) => fields(wrappedFor('a.x64', bytes))),
      ['01020123000100', '01020523010000', '01020850000000'],
    );
  });

  it('gains the error flag only with error bytes', () => {
    const disks = [
      bad(Disk.open(x64(BLANK))),
      ...[174_000, 175_000].map((size) => poke(Disk.open(sized(x64(BLANK), size)), at(35, 16), 0, 9)),
    ];
    assert.deepEqual(
      disks.map(({ bytes }) => fields(bytes)),
      ['01020123000100', '01020123000000', '01020123000000'],
    );
  });
});

describe('an error byte', () => {
  it('is 18 less than the drive’s status from 20 to 29, and 15 for 74', () => {
    const meanings =
      'header not found,no sync,data block not found,bad data checksum,bad GCR code,verify failed,write protected,bad header checksum,data block too long,wrong disk ID';
    meanings
      .split(',')
      .forEach((meaning, i) =>
        assert.deepEqual([errorByteFor(20 + i), errorText(2 + i)], [2 + i, `error ${20 + i} (${meaning})`]),
      );
    assert.deepEqual([errorByteFor(74), errorByteFor(30)], [15, 30]);
    assert.deepEqual([0, 1, 12, 15].map(errorText), [
      'no error',
      'no error',
      'unknown error byte $0C',
      'error 74 (drive not ready)',
    ]);
  });
});
