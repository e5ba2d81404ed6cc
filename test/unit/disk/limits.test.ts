// Both sides of each limit, and disks that are not as tidy as a new one.
import assert from 'node:assert/strict';
import { addFiles, checkDisk, convertDisk, Disk, geosInfo, importFiles, readFile, searchDisk } from '../../../core';
import { writeBytes } from '../../../core';
import { scanTrack } from '../../../core/disk/gcr/scan';
import { setBit, trackFromBytes } from '../../../core/disk/gcr/track';
import { parseManifest } from '../../../core/disk/master/manifest';
import { fromHostStem, toHostStem } from '../../../core/petscii/host-names';
import { at, chainOn, cvt, diskOf, file, poke } from '../../support/disk/samples';

const range = (from: number, to: number) => Array.from({ length: to - from + 1 }, (_, i) => from + i);

describe('a disk whose free sectors are not empty', () => {
  for (const format of ['d64', 'd71', 'd81'] as const)
    it(`takes files as an empty ${format} does`, () => {
      const empty = diskOf([], { format });
      const used = Disk.open(
        empty.bytes.map((byte, i) => (empty.bam.isFree(empty.geometry.blocks[i >> 8]) ? 0x82 : byte)),
      );
      const files = [
        ...range(1, 20).map((n) => file(`f${n}`, n * 30)),
        file('rel', 900, { type: 'REL', recordLength: 30 }),
        ...importFiles('a.cvt', cvt('Paint', [300, 0, 9])),
      ];
      const [wanted, found] = [empty, used].map((disk) => disk.apply(addFiles(disk, files)));
      const held = (disk: Disk) => disk.entries.map(({ slot, bytes }) => [bytes, readFile(disk, slot).data]);
      assert.deepEqual(held(found), held(wanted));
      assert.deepEqual(checkDisk(found), []);
    });
});

describe('the limits of', () => {
  it('a sync mark: ten ones, wherever they lie on the track', () => {
    for (const ones of [9, 10, 11, 40])
      for (const start of [...range(16, 23), ...range(780, 799)]) {
        const bytes = new Uint8Array(100);
        for (let i = 0; i < ones; i++) setBit(bytes, (start + i) % 800, 1);
        assert.deepEqual(
          scanTrack(trackFromBytes(bytes, 0)).map((block) => [block.start, block.syncLength]),
          ones < 10 ? [] : [[(start + ones) % 800, ones]],
        );
      }
  });

  it('a search: a hit is found however it is split between two blocks', () => {
    for (const start of range(249, 255)) {
      const data = new Uint8Array(600);
      data.set([0xc1, 0xc2, 0xc3, 0xc4], start);
      const disk = diskOf([file('a', data)]);
      const [block, offset] = [chainOn(disk, 'a')[Math.floor(start / 254)], (start % 254) + 2];
      assert.deepEqual(searchDisk(disk, { hex: 'c1 c2 c3 c4' }), [{ block, offset, length: 4 }]);
    }
  });

  it("a manifest's numbers", () => {
    const inFile = (key: string) => (value: number) => ({ files: [{ source: 'a', [key]: value }] });
    const inSector = (key: string) => (value: number) => ({ sectors: [{ track: 1, sector: 0, [key]: value }] });
    for (const [manifest, least, most] of [
      [inFile('recordLength'), 1, 254],
      [inFile('blocks'), 0, 0xffff],
      [inFile('loadAddress'), 0, 0xffff],
      [inFile('interleave'), 1, 39],
      [inFile('typeByte'), 1, 255],
      [inSector('track'), 1, 80],
      [inSector('sector'), 0, 39],
      [inSector('offset'), 0, 255],
      [inSector('error'), 0, 255],
      [(tracks: number) => ({ tracks }), 35, 80],
    ] as const) {
      const parse = (value: number) => () => parseManifest(JSON.stringify(manifest(value)));
      for (const value of [least, most]) assert.doesNotThrow(parse(value));
      for (const value of [least - 1, least + 0.5, most + 1]) assert.throws(parse(value));
    }
  });

  it("a GEOS file's year", () => {
    const years = [0, 8, 79, 80, 99, 105].map((year) => {
      const disk = diskOf(importFiles('a.cvt', cvt('Paint', 9)));
      const { block, offset } = disk.entries[0].place;
      const dated = poke(disk, block, offset + 0x19, year);
      return geosInfo(dated, 0)?.date.slice(0, 4);
    });
    assert.deepEqual(years, ['2000', '2008', '2079', '1980', '1999', '2005']);
  });

  it('the DOS version: a drive writes to a disk with its own letter or none', () => {
    const noted = (version: number) =>
      checkDisk(poke(diskOf([]), at(18, 0), 2, version)).some(({ code }) => code === 'dos-version');
    assert.deepEqual([0, 1, 0x41, 0x42].map(noted), [false, true, false, true]);
  });

  it('a host name: any byte at any place is safe on Windows, and comes back', () => {
    for (const byte of range(0, 255).filter((each) => each !== 0xa0))
      for (const name of [[byte], [byte, 0x41], [0x41, byte, 0x41], [0x41, byte]]) {
        const stem = toHostStem(Uint8Array.from(name));
        assert.doesNotMatch(stem, /[^ -~]|[<>:"/\\|?*]|^[ .-]|[ .]$/);
        assert.deepEqual([...fromHostStem(stem)], name);
      }
  });
});

describe('a G64 in which half tracks share their data', () => {
  for (const sharers of [[1], [1, 3]])
    it(`changes only the edited one of ${sharers.length + 1}`, () => {
      const bytes = Buffer.from(convertDisk(diskOf([]), 'g64').bytes);
      const trackIn = (image: Buffer, halfTrack: number) => {
        const offset = image.readUInt32LE(12 + halfTrack * 4);
        return image.subarray(offset + 2, offset + 2 + image.readUInt16LE(offset));
      };
      for (const halfTrack of sharers) bytes.copy(bytes, 12 + halfTrack * 4, 12, 16);
      const disk = Disk.open(new Uint8Array(bytes));
      const edited = Buffer.from(disk.apply(writeBytes(disk, { block: at(1, 0), offset: 9 }, [0x55])).bytes);
      assert.notDeepEqual(trackIn(edited, 0), trackIn(bytes, 0));
      for (const halfTrack of sharers) assert.deepEqual(trackIn(edited, halfTrack), trackIn(bytes, 0));
    });
});
