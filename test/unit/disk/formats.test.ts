// Offsets and sizes are those of Peter Schepers' descriptions of the formats, and of VICE's manual for G64.
import assert from 'node:assert/strict';
import { addFile, blankDisk, convertDisk, Disk, geosInfo, importFiles, readFile, readRecords } from '../../../core';
import { segmentBytes, setErrorByte, setHeader, trackSegments, writeBytes } from '../../../core';
import { concatBytes } from '../../../core/bytes';
import { entryLine, footerLine, headerLine } from '../../../core/disk/dos/listing';
import { parseHostName } from '../../../core/disk/files/host-files';
import { decodeGcr, encodeGcr } from '../../../core/disk/gcr/code';
import { at, chainOn, cvt, diskOf, file, p00, pattern, poke, pokeEntry, t64 } from '../../support/disk/samples';

const hexAt = (bytes: Uint8Array, offset: number, length: number) =>
  Buffer.from(bytes.subarray(offset, offset + length)).toString('hex');
const latin = (bytes: Uint8Array) => Buffer.from(bytes).toString('latin1');
const placesOf = (disk: Disk, name: string) => chainOn(disk, name).map(({ track, sector }) => `${track}/${sector}`);

describe('a D64', () => {
  const disk = diskOf([file('one', 600), file('rel', 300, { type: 'REL', recordLength: 30, locked: true })]);

  it('has its header, BAM and entries at $16500', () => {
    const { bytes } = disk;
    assert.equal(hexAt(bytes, 0x16500, 8), '1201410015ffff1f');
    assert.deepEqual(
      [18, 19, 24, 25, 30, 31, 35].map((track) => hexAt(bytes, 0x16500 + track * 4, 4)),
      ['11fcff07', '13ffff07', '13ffff07', '12ffff03', '12ffff03', '11ffff01', '11ffff01'],
    );
    assert.equal(latin(bytes.subarray(0x16590, 0x165ac)), `TEST DISK${'\xa0'.repeat(9)}01\xa02A\xa0\xa0\xa0\xa0\0`);
    assert.equal(hexAt(bytes, 0x16600, 32), `00ff8211004f4e45${'a0'.repeat(13)}${'00'.repeat(9)}0300`);
    assert.deepEqual(placesOf(disk, 'one'), ['17/0', '17/10', '17/20']);
    assert.equal(hexAt(bytes, 0x15000 + 20 * 256, 2), '005d');
  });

  it('lists a REL file’s blocks in its side sector', () => {
    assert.equal(hexAt(disk.bytes, 0x16622, 3) + hexAt(disk.bytes, 0x16635, 3), 'c41101110b1e');
    assert.equal(hexAt(disk.sector(at(17, 11)), 0, 20), `0013001e110b${'00'.repeat(10)}1101110c`);
    const records = readRecords(disk, 1);
    assert.deepEqual([records.length, records[9].number, records[1].bytes], [10, 10, pattern(300, 303).slice(30, 60)]);
  });

  it('is told by its size, with error bytes or without', () => {
    const tracksOf = (size: number) => {
      const { geometry, format, warnings } = Disk.open(new Uint8Array(size));
      return `${format} ${geometry.tracks} ${warnings.length}`;
    };
    const sizes = [174848, 175531, 196608, 197376, 205312, 206114, 349696, 351062, 819200, 822400];
    const kinds = ['d64 35 0', 'd64 40 0', 'd64 42 0', 'd71 70 0', 'd81 80 0'];
    assert.deepEqual(
      sizes.map(tracksOf),
      kinds.flatMap((kind) => [kind, kind]),
    );
    const marked = disk.apply(setErrorByte(disk, at(35, 16), 5)).bytes;
    assert.deepEqual([marked.length, ...marked.subarray(-2)], [175531, 1, 5]);
  });

  it('keeps the BAM of tracks 36 to 40 where its speeder does', () => {
    const [speed, dolphin] = (['speeddos', 'dolphindos'] as const).map((bam) => blankDisk({ tracks: 40, bam }));
    assert.equal(hexAt(speed.bytes, 0x165ac, 41), `${'00'.repeat(20)}${'11ffff01'.repeat(5)}00`);
    assert.equal(hexAt(dolphin.bytes, 0x165ac, 41), `${'11ffff01'.repeat(5)}${'00'.repeat(21)}`);
    assert.deepEqual([speed.bam.blocksFree, dolphin.bam.extension], [749, 'dolphindos']);
  });

  it('lists as a C64 does', () => {
    const odd = pokeEntry(pokeEntry(disk, 'rel', 2, 0x41), 'one', 8, 0xa0, 0x2c, 0x38);
    assert.deepEqual([headerLine(odd), ...odd.entries.map(entryLine), footerLine(odd)].map(latin), [
      '"TEST DISK       " 01 2A',
      '3    "ONE",8            PRG',
      '3    "REL"             *SEQ<',
      '658 BLOCKS FREE.',
    ]);
  });
});

describe('a D71', () => {
  it('counts its second side in 18/0 and maps it in 53/0', () => {
    const { bytes, bam } = blankDisk({ format: 'd71' });
    assert.deepEqual([bytes.length, bytes[0x16503], bam.blocksFree], [349696, 0x80, 1328]);
    assert.equal(hexAt(bytes, 0x165dd, 35), `${'15'.repeat(17)}00${'13'.repeat(6)}${'12'.repeat(6)}${'11'.repeat(5)}`);
    assert.equal(hexAt(bytes, 0x41000, 3) + hexAt(bytes, 0x41000 + 17 * 3, 6), 'ffff1f000000ffff07');
  });

  it('steps by 6, and goes on to its second side', () => {
    const disk = diskOf([file('big', 254 * 666)], { format: 'd71' });
    const places = placesOf(disk, 'big');
    assert.deepEqual([...places.slice(0, 3), places[664].split('/')[0]], ['17/0', '17/6', '17/12', '52']);
    assert.equal(disk.bytes[0x165dd + 16], 19);
  });
});

describe('a D81', () => {
  const disk = diskOf([file('one', 600), file('rel', 30, { type: 'REL', recordLength: 30 })], { format: 'd81' });

  it('has its header at $61800, and six bytes for each track in two BAM sectors', () => {
    const { bytes } = disk;
    assert.equal(latin(bytes.subarray(0x61800, 0x6181e)), `(\x03D\0TEST DISK${'\xa0'.repeat(9)}01\xa03D\xa0\xa0\0`);
    assert.equal(hexAt(bytes, 0x61900, 22), `280244bb3031c0${'00'.repeat(9)}28ffffffffff`);
    assert.equal(hexAt(bytes, 0x61a00, 22), `00ff44bb3031c0${'00'.repeat(9)}28ffffffffff`);
    assert.equal(hexAt(bytes, 0x619f4, 12) + hexAt(bytes, 0x61afa, 6), '22c0ffffffff24f0ffffffff28ffffffffff');
    assert.deepEqual([hexAt(bytes, 0x61b00, 5), placesOf(disk, 'one')], ['00ff822700', ['39/0', '39/1', '39/2']]);
    assert.equal(hexAt(disk.apply(setHeader(disk, { id: 'xy' })).bytes, 0x61a04, 2), '5859');
  });

  it('starts a REL file’s side sectors with a super side sector, and reads a partition as a run', () => {
    assert.equal(hexAt(disk.sector(at(39, 4)), 0, 6), '2705fe270500');
    const partition = pokeEntry(disk, 'one', 2, 0x85);
    assert.deepEqual([partition.entries[0].type, readFile(partition, 0).data.length], ['CBM', 768]);
  });
});

describe('a G64', () => {
  const disk = diskOf([file('one', 600)], { format: 'g64' });
  const view = Buffer.from(disk.bytes);

  it('codes nibbles as the 1541 does', () => {
    const codes = '01010 01011 10010 10011 01110 01111 10110 10111 01001 11001 11010 11011 01101 11101 11110 10101';
    const bits = Array.from(encodeGcr([0x01, 0x23, 0x45, 0x67, 0x89, 0xab, 0xcd, 0xef]), (byte) =>
      byte.toString(2).padStart(8, '0'),
    );
    assert.equal(bits.join(''), codes.replaceAll(' ', ''));
    assert.deepEqual([decodeGcr(0b1010101011), decodeGcr(0b0000001010) > 255], [0xf1, true]);
  });

  it('has a table of tracks with the length and speed of each zone', () => {
    assert.equal(view.toString('latin1', 0, 12), 'GCR-1541\0\x54\xf8\x1e');
    const facts = [1, 17, 18, 24, 25, 30, 31, 35].map((track) => {
      const entry = 12 + (track - 1) * 8;
      return `${view.readUInt16LE(view.readUInt32LE(entry))} ${view.readUInt32LE(entry + 84 * 4)}`;
    });
    assert.deepEqual(
      facts,
      ['7692 3', '7142 2', '6666 1', '6250 0'].flatMap((each) => [each, each]),
    );
  });

  it('starts a sector with a sync mark, a header, a gap, a sync mark and the data', () => {
    const track = disk.recorded![0]!;
    const segments = trackSegments(track).slice(0, 5);
    assert.deepEqual(
      segments.map(({ kind, length }) => `${kind} ${length >> 3}`),
      ['sync 5', 'header 10', 'gap 8', 'sync 5', 'data 325'].map((each, i) =>
        i === 2 ? `gap ${segments[2].length >> 3}` : each,
      ),
    );
    assert.deepEqual(segmentBytes(track, segments[1]), encodeGcr([8, 1 ^ 0x31 ^ 0x30, 0, 1, 0x31, 0x30, 15, 15]));
    assert.equal(hexAt(segmentBytes(track, segments[4]), 0, 5), '55d4a5294a');
  });

  it('holds each error that a disk can have', () => {
    const plain = diskOf([]);
    for (const error of [2, 4, 5, 6, 9, 11]) {
      const bad = plain.apply(setErrorByte(plain, at(3, 4), error));
      assert.equal(Disk.open(convertDisk(bad, 'g64').bytes).errorByte(at(3, 4)), error);
      assert.equal(Disk.open(disk.apply(setErrorByte(disk, at(3, 4), error)).bytes).errorByte(at(3, 4)), error);
    }
  });

  it('changes only the codes of a typed byte and of its checksum', () => {
    const typed = poke(disk, at(17, 0), 100, 0x42);
    assert.ok(typed.bytes.filter((byte, i) => byte !== view[i]).length <= 4);
    assert.deepEqual([Disk.open(typed.bytes).data, Disk.open(typed.bytes).errors], [typed.data, disk.errors]);
  });

  it('refuses a byte for a sector that has no header, and warns before it formats the track', () => {
    const wiped = Buffer.from(view);
    const start = view.readUInt32LE(12) + 2;
    const bare = Disk.open(wiped.fill(0x55, start, start + 360));
    assert.throws(() => writeBytes(bare, { block: at(1, 0), offset: 0 }, [1]), /1\/0 has no header/);
    assert.match(setErrorByte(bare, at(1, 0), 1).warnings.join(), /formats track 1 anew/);
    assert.deepEqual(writeBytes(bare, { block: at(1, 5), offset: 0 }, [1]).warnings, []);
  });

  it('says what a D64 would lose', () => {
    const slow = Buffer.from(view);
    slow.writeUInt32LE(0, 12 + 84 * 4);
    slow.writeUInt32LE(slow.readUInt32LE(12), 12 + 4);
    assert.deepEqual(convertDisk(Disk.open(slow), 'd64').losses, [
      'Track 1 is written at the bit rate of zone 0.',
      'Track 1.5 lies between two tracks.',
    ]);
  });
});

describe('a container', () => {
  it('that is a snapshot is refused, and one that is cut short says so', () => {
    const tape = t64({ GAME: pattern(4098) });
    assert.throws(() => importFiles('a.t64', tape.with(64, 3)), /holds no tape files/);
    assert.match(importFiles('a.t64', tape.subarray(0, 128))[0].damage!, /ends after 32 of its 4096 bytes/);
    assert.deepEqual(importFiles('a.t64', concatBytes([tape, [1, 2, 3]])), [file('game', pattern(4098))]);
  });

  it('gives a REL file its record length by cbmconvert’s name or a R00’s header', () => {
    const described = ['db.l1E', 'db.30.rel', 'db.lab']
      .map(parseHostName)
      .map((each) => [each.type, each.recordLength]);
    assert.deepEqual(described, [
      ['REL', 30],
      ['REL', 30],
      [undefined, undefined],
    ]);
    const [{ type, recordLength, data }] = importFiles('db.r00', p00('DB', pattern(9), 30));
    assert.deepEqual([type, recordLength, data], ['REL', 30, pattern(9)]);
  });

  it('in CVT form has the fields of GEOS', () => {
    const blank = blankDisk();
    const disk = blank.apply(addFile(blank, importFiles('a.cvt', cvt('App', [300, 0, 20]))[0]));
    const { icon, ...info } = geosInfo(disk, 0)!;
    assert.deepEqual(icon, pattern(63));
    assert.deepEqual(info, {
      kind: 'Application',
      structure: 'VLIR',
      className: 'Sample V1.0',
      author: 'A. Author',
      description: 'For tests.',
      date: '1988-08-19 13:35',
      loadAddress: 0x400,
      startAddress: 0x400,
    });
    assert.deepEqual([hexAt(disk.sector(disk.entries[0].start), 4, 2), disk.entries[0].blocks], ['00ff', 5]);
  });
});
