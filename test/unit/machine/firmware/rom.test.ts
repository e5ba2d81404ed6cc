import assert from 'node:assert/strict';
import { deflateRawSync, gzipSync } from 'node:zlib';
import { builtInDos, builtInKernal, Firmware, sourceOf } from '../../../../core/machine/firmware/built-in';
import { unpackBytes } from '../../../../core/machine/firmware/packed';
import { describeRom, joinRom, romAddress } from '../../../../core/machine/firmware/rom';
import { STOCK_LABELS } from '../../../../core/machine/firmware/stock';
import { range } from '../../../support/machine/watching';

const pack = (data: Uint8Array | string) => deflateRawSync(data).toString('base64');

/** Filler, with the last four bytes chosen so that the whole has this CRC. */
function romWithCrc(crc: number, rom = Uint8Array.from(range(0x4000), (at) => at >> 7)) {
  const zipped = gzipSync(rom.subarray(0, -4));
  let wanted = ~crc;
  for (let bit = 0; bit < 32; bit++) wanted = wanted < 0 ? ((wanted ^ 0xedb88320) << 1) | 1 : wanted << 1;
  new DataView(rom.buffer).setInt32(0x3ffc, wanted ^ ~zipped.readInt32LE(zipped.length - 8), true);
  return rom;
}

describe('a drive ROM', () => {
  it('is the built-in DOS if none is given, and has no labels if it is unknown', () => {
    const bytes = new Uint8Array(0x4000);
    assert.deepEqual(describeRom(), {
      kind: 'built-in',
      name: 'built-in DOS',
      bytes: builtInDos.bytes,
      labels: builtInDos.labels,
    });
    assert.deepEqual(describeRom(bytes), { kind: 'other', name: 'unrecognised drive ROM', bytes, labels: [] });
    assert.throws(() => romAddress(describeRom(bytes), 'idle'), { message: 'The ROM has no label idle.' });
  });

  for (const [crc, name] of [
    [0x57224cde, '1541 (325302-01 and 901229-05)'],
    [0x899fa3c5, '1541-II (251968-03)'],
  ] as const)
    it(`is known by its CRC as the ${name}`, () => {
      const rom = describeRom(romWithCrc(crc));
      assert.deepEqual(
        [rom.kind, rom.name, romAddress(rom, 'idle'), romAddress(rom, 'reset')],
        ['stock', name, 0xebe7, 0xeaa0],
      );
      assert.deepEqual(new Set(rom.labels), new Set(STOCK_LABELS));
      assert.ok(rom.labels.every(({ address }, at) => at === 0 || rom.labels[at - 1].address <= address));
    });

  it('is joined with the half last whose reset vector is the more likely', () => {
    /** Each half has SEI at its second byte. */
    const half = (reset: number, mark: number) => {
      const bytes = new Uint8Array(0x2000);
      bytes.set([mark, 0x78]);
      bytes.set([reset, reset >> 8], 0x1ffc);
      return bytes;
    };
    const swaps = ([first, second]: number[]) => joinRom([half(first, 0), half(second, 1)])[0];
    const worse = [
      [0xbfff, 0xc000],
      [0xc000, 0xe001],
      [0xe002, 0xc001],
      [0x00c0, 0xffff],
    ];
    assert.deepEqual(
      [worse.map(swaps), worse.map(([a, b]) => swaps([b, a])), swaps([0xe001, 0xc001])],
      [[0, 0, 0, 0], [1, 1, 1, 1], 0],
    );
    const stock = romWithCrc(0x899fa3c5, Uint8Array.from([...half(0xe001, 0), ...half(0, 1)]));
    assert.deepEqual(joinRom([stock.subarray(0x2000), stock.subarray(0, 0x2000)]), stock);
  });

  for (const [sizes, names, message] of [
    [[], [], 'A 1541 ROM is one file or two halves, not 0 files.'],
    [[1, 1, 1], [], 'A 1541 ROM is one file or two halves, not 3 files.'],
    [[16385], [], 'The ROM has 16385 bytes, but a 1541 ROM has 16384.'],
    [[8192], ['a.bin'], 'a.bin has 8192 bytes, but a 1541 ROM has 16384. If it is one of two halves, give both.'],
    [[8192, 16384], ['a.bin', 'b.bin'], 'b.bin has 16384 bytes, but half of a 1541 ROM has 8192.'],
  ] as const)
    it(`is refused: ${message}`, () =>
      assert.throws(
        () =>
          joinRom(
            sizes.map((size) => new Uint8Array(size)),
            names,
          ),
        { name: 'HalftrackError', message },
      ));
});

describe('packed firmware', () => {
  it('unpacks whatever the padding of its Base64', () => {
    for (const bytes of range(12).map((length) => Uint8Array.from(range(length * 7), (at) => at * at * 37)))
      assert.deepEqual(unpackBytes(pack(bytes)), bytes);
  });

  it('has its bytes, labels and tables', () => {
    const labels = JSON.stringify([
      { name: 'a', address: 5 },
      { name: 'b', address: 7 },
    ]);
    const firmware = new Firmware({
      code: pack('AB'),
      labels: pack(labels),
      entries: [1],
      indirectJumps: [2],
      tables: [
        [3, 2],
        [8, 1],
      ],
    });
    assert.deepEqual(
      [
        [...firmware.bytes],
        firmware.addressOf('b'),
        firmware.entries,
        firmware.indirectJumps,
        range(12).filter((at) => firmware.mayRead(at)),
      ],
      [[65, 66], 7, [1], [2], [3, 4, 8]],
    );
    assert.throws(() => firmware.addressOf('c'), { message: 'The firmware has no label c.' });
  });

  it('has the sources of the DOS and the KERNAL', () => {
    const mainFile = (firmware: Firmware) =>
      Object.keys(sourceOf(firmware).texts).filter((path) => /^(\w+)\/\1\.asm$/.test(path));
    assert.deepEqual([builtInDos, builtInKernal].map(mainFile), [['dos/dos.asm'], ['kernal/kernal.asm']]);
  });
});
