import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import {
  asDisk,
  Disk,
  mergeDisks,
  openContainer,
  setErrorByte,
  Workbench,
  zipMembers,
  type Archive,
} from '../../../core';
import { concatBytes } from '../../../core/bytes';
import { wrappedFor } from '../../../core/disk/image/open';
import { ark, lynx, nib, p64, x64, zipcode } from '../../support/disk/containers';
import { at, dataOn, diskOf, file, namesOn, pattern, poke, t64 } from '../../support/disk/samples';

const FILES = [file('one', 600), file('db', 300, { type: 'REL', recordLength: 30 }), file('log', 254, { type: 'SEQ' })];
const DISK = diskOf(FILES);
const RAW = diskOf(FILES, { format: 'g64' });
const filesOf = (bytes: Uint8Array, name = '') => (openContainer(bytes, name) as Archive).files;

describe('an archive', () => {
  it('gives its files as Lynx and as ARK, and says when it is cut short', () => {
    for (const [bytes, name] of [
      [lynx(FILES), 'any'],
      [ark(FILES), 'a.ARK'],
    ] as const) {
      assert.deepEqual(filesOf(bytes, name), FILES);
      assert.deepEqual(
        filesOf(bytes.subarray(0, -9), name).map(({ damage }) => damage),
        [undefined, undefined, 'the archive ends after 245 of its 254 bytes'],
      );
    }
    assert.throws(() => openContainer(pattern(999, 9), 'a.ark'), /Not an ARK/);
    assert.throws(() => openContainer(pattern(999), 'a.lnx'), /Not a Lynx|not the Lynx archive/);
  });

  it('takes a Lynx’s last file to its end if its length is not given', () => {
    const bytes = Buffer.from(lynx([file('one', 600)]).subarray(0, 254 + 600));
    bytes.fill(0, bytes.indexOf('\rP\r') + 3, 254);
    assert.deepEqual(filesOf(bytes), [file('one', 600)]);
  });

  it('is shown on a disk that is large enough', () => {
    const small = asDisk(openContainer(t64({ A: pattern(9) })));
    const large = asDisk(openContainer(t64({ A: pattern(60000), B: pattern(60000), C: pattern(60000) })));
    assert.deepEqual(
      [small.format, small.container, large.format, namesOn(large)],
      ['d64', 't64', 'd81', ['a', 'b', 'c']],
    );
  });
});

describe('a Zipcode set', () => {
  const set = zipcode(DISK, 'x');
  const open = (parts: typeof set) => openContainer(parts['1!x'], '1!x', (name) => parts[name]) as Disk;

  it('is the disk, and names a part or a sector that it lacks', () => {
    assert.deepEqual([open(set).bytes, open(set).container], [DISK.bytes, 'zipcode']);
    assert.throws(() => open({ '1!x': set['1!x'] }), /2!x is not beside 1!x/);
    const cut = open({ ...set, '4!x': set['4!x'].subarray(0, -1) });
    assert.deepEqual(
      [cut.warnings, cut.errorByte(at(35, 16))],
      [['The Zipcode set is damaged, and lacks 1 block (35/16).'], 2],
    );
  });
});

describe('an X64', () => {
  it('is edited behind its header, which the name to save under adds or drops', () => {
    const edited = poke(Disk.open(x64(DISK)), at(1, 0), 0, 9);
    assert.deepEqual([edited.bytes, edited.container], [x64(DISK).with(64, 9), undefined]);
    assert.deepEqual([wrappedFor('a.x64', DISK.bytes), wrappedFor('a.d64', x64(DISK))], [x64(DISK), DISK.bytes]);
  });
});

describe('raw tracks', () => {
  it('of a NIB are cut to one revolution, even where little of it repeats', () => {
    for (const gap of [0, 200]) {
      const disk = Disk.open(nib(RAW, gap));
      assert.deepEqual([disk.format, disk.container, disk.data, disk.errors], ['g64', 'nib', RAW.data, RAW.errors]);
      assert.deepEqual(
        disk.recorded!.map((track) => track?.length),
        RAW.recorded!.map((track) => track && track.length + gap * 8),
      );
    }
    assert.match(Disk.open(nib(RAW).subarray(0, -1)).warnings[0], /cut off from track 35/);
  });

  it('of a P64 are the bits of their pulses, and go in the drive', () => {
    const bytes = p64(RAW, [17, 18, 31]);
    const disk = Disk.open(gzipSync(bytes));
    for (const half of [32, 34, 60]) assert.deepEqual(disk.recorded![half], RAW.recorded![half]);
    const drive = new Workbench({ image: bytes });
    drive.open(0, 'ONE');
    assert.deepEqual([drive.read(0).bytes, disk.warnings], [dataOn(DISK, 'one'), []]);
    assert.match(Disk.open(bytes.subarray(0, -20)).warnings.join(' '), /fails its checksum.*cut off/);
  });
});

describe('a zip file', () => {
  it('is its one image, lists several, and holds Zipcode sets and loose programs', () => {
    const one = Disk.open(zipSync({ 'a/b.d64': DISK.bytes, '__MACOSX/a/._b.d64': pattern(9), 'read.txt': pattern(9) }));
    assert.deepEqual([one.bytes, one.container], [DISK.bytes, 'zip']);
    const several = zipSync({ '../../up.d64': [DISK.bytes, { level: 0 }], set: zipcode(DISK, 'x') });
    assert.deepEqual(
      zipMembers(several).map(({ path, open }) => [path, (open() as Disk).bytes]),
      [
        ['up.d64', DISK.bytes],
        ['set/1!x', DISK.bytes],
      ],
    );
    assert.throws(() => openContainer(several, 'z.zip'), /Name one, as in z.zip\/up.d64/);
    assert.deepEqual(filesOf(zipSync({ 'x/one.prg': FILES[0].data })), [FILES[0]]);
  });

  it('is refused if it unpacks past a limit or its own word, or is damaged', () => {
    const bomb = Buffer.from(zipSync({ 'a.d64': new Uint8Array(17 << 20) }, { level: 1 }));
    assert.throws(() => Disk.open(bomb), /more than the limit of 16 MB/);
    const sizeAt = bomb.lastIndexOf('PK\x01\x02') + 24;
    bomb.writeUInt32LE(174848, sizeAt);
    assert.throws(() => Disk.open(bomb), /more than its stated size/);
    bomb.writeUInt32LE(300 << 20, sizeAt);
    assert.throws(() => zipMembers(bomb), /limit of 256 MB/);
    const stored = zipSync({ 'a.d64': [DISK.bytes, { level: 0 }] });
    assert.throws(() => Disk.open(stored.with(999, 1)), /fails its checksum/);
    assert.throws(() => Disk.open(stored.subarray(0, 9999)), /cut off/);
  });
});

describe('a format that is not read', () => {
  it('is named', () => {
    for (const [bytes, name, what] of [
      [concatBytes([Buffer.from('GCR-1571'), pattern(999)]), 'a.g64', 'G71'],
      [new Uint8Array(533248), 'a', 'D80'],
      [new Uint8Array(1066496), 'a.d82', 'D82'],
      [pattern(999), '1!!a', 'six-file Zipcode'],
    ] as const)
      assert.throws(() => openContainer(bytes, name), new RegExp(`${what}.*does not read`));
  });
});

describe('a merge', () => {
  const bad = (disk: Disk, sector: number, error: number, offset = 9) => {
    const changed = poke(disk, at(17, sector), offset, 0xbd);
    return changed.apply(setErrorByte(changed, at(17, sector), error));
  };

  it('takes each sector from a dump that reads it, or from beyond a short one’s end', () => {
    const { disk, mended, bad: left, disagreements } = mergeDisks([bad(DISK, 0, 5), bad(RAW, 10, 5)]);
    assert.deepEqual([disk.bytes, mended, left, disagreements], [DISK.bytes, [{ block: at(17, 0), from: 1 }], [], []]);
    const long = poke(DISK, at(35, 16), 0, 1, 2, 3);
    assert.deepEqual(mergeDisks([Disk.open(long.bytes.subarray(0, -256)), long]).disk.bytes, long.bytes);
  });

  it('goes by the majority, or by what is not blank, and reports good copies that disagree', () => {
    const odd = poke(DISK, at(17, 0), 9, 0xbd);
    const { disk, disagreements } = mergeDisks([odd, DISK, DISK]);
    assert.deepEqual([disk.bytes, disagreements], [DISK.bytes, [{ block: at(17, 0), versions: [[1, 2], [0]] }]]);
    assert.deepEqual(mergeDisks([poke(DISK, at(17, 0), 0, ...new Uint8Array(256)), DISK]).disk.bytes, DISK.bytes);
  });

  it('votes on the bytes of a sector that none reads, and keeps its error', () => {
    const merged = mergeDisks([bad(DISK, 0, 2), ...[5, 6, 7].map((offset) => bad(DISK, 0, 5, offset))]);
    assert.deepEqual([merged.disk.data, merged.bad, merged.disk.errorByte(at(17, 0))], [DISK.data, [at(17, 0)], 5]);
    assert.throws(() => mergeDisks([DISK, diskOf([], { format: 'd81' })]), /cannot be merged/);
  });
});
