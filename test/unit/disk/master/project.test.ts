import assert from 'node:assert/strict';
import { Disk, scratchFiles, setErrorByte, setHeader } from '../../../../core';
import { unpackWith } from '../../../../core/disk/master/unpack';
import { at, diskOf, file, link, pattern, poke, pokeEntry } from '../../../support/disk/samples';
import { diskWith, filled, free, geosFile, placed, range, relative } from '../../../support/disk/views';

const BLANK = diskOf([]);
const DISK = diskWith({ a: '5/0,1 6/0', b: '7/0' });
const [A, B] = [
  { source: 'a.prg', name: 'a', chain: '5/0,1 6/0' },
  { source: 'b.prg', name: 'b', chain: '7/0' },
];
const unpacked = (disk: Disk) => unpackWith(disk, () => undefined);
function keysOf(disk: Disk) {
  const { name, id, ...rest } = unpacked(disk).manifest;
  return rest;
}
const filesOf = (disk: Disk) => keysOf(disk).files;
const art = (name: string) => file(name, 0, { type: 'DEL' });

describe('the manifest of an unpacked disk', () => {
  it('has one item to a line, and lines of art that are alike together', () => {
    const disk = pokeEntry(
      diskOf([art('-'), art('='), art('+'), file('a', 9), file('s', 9, { type: 'SEQ' })]),
      '+',
      2,
      0x83,
    );
    const { files } = unpackWith(disk, () => '10 end\n');
    assert.deepEqual([...files.keys(), files.get('a.bas')], ['a.bas', 's.seq', 'disk.json', '10 end\n']);
    assert.deepEqual((files.get('disk.json') as string).split('\n'), [
      '{',
      '  "name": "test disk",',
      '  "id": "01",',
      '  "files": [',
      '    { "art": [',
      '      "-",',
      '      "="',
      '    ] },',
      '    { "art": [',
      '      "+"',
      '    ], "type": "usr" },',
      '    { "source": "a.bas", "name": "a", "chain": "17/0" },',
      '    { "source": "s.seq", "name": "s", "chain": "17/1" }',
      '  ]',
      '}',
      '',
    ]);
  });

  it('describes the image only where it is not a plain D64', () => {
    const bad = BLANK.apply(setErrorByte(BLANK, at(1, 0), 5));
    const formatted = Disk.open(
      BLANK.bytes.map((byte, i) =>
        i >> 8 < 400 && i >> 8 > 1 && !BLANK.owners(BLANK.geometry.blocks[i >> 8]).length ? (i & 255 ? 1 : 0x4b) : byte,
      ),
    );
    const disks = [
      BLANK,
      diskOf([], { format: 'g64' }),
      diskOf([], { format: 'd81' }),
      diskOf([], { tracks: 39 }),
      diskOf([], { tracks: 40 }),
      diskOf([], { tracks: 40, bam: 'standard' }),
      bad,
      Disk.open(BLANK.bytes.subarray(0, -1)),
    ];
    assert.deepEqual(disks.map(keysOf), [
      {},
      {},
      { format: 'd81' },
      { tracks: 39 },
      { tracks: 40, bam: 'speeddos' },
      { tracks: 40, bam: 'standard' },
      { tail: 'sectors/tail.bin' },
      { size: 174_847 },
    ]);
    assert.deepEqual([keysOf(formatted).fill, unpacked(bad).files.get('sectors/tail.bin')], ['4b 01', bad.errors]);
    assert.equal(unpacked(BLANK.apply(setHeader(BLANK, { id: '01 2a' }))).manifest.id, '01 2a');
  });

  it('gives what is unusual about a file', () => {
    const odd = free(
      pokeEntry(pokeEntry(pokeEntry(DISK, 'a', 2, 0xc2), 'b', 2, 0xa2), 'b', 21, 0xab, 0, 0, 0, 0, 0, 0, 0, 0, 9),
      '5/1',
    );
    assert.deepEqual(keysOf(odd), {
      files: [
        { ...A, locked: true, unallocated: '5/1' },
        { ...B, blocks: 9, typeByte: 0xa2, extra: 'ab 00 00 00 00 00 00 00 00' },
      ],
    });
    const kinds = placed(
      placed(BLANK, relative('r', 300), '8/0,1,2'),
      { ...geosFile('Doc', [9, 9]), type: 'PRG' },
      '7/0,1,2,3',
    );
    const items = [
      { source: 'r.30.rel', name: 'r', chain: '8/0,1,2' },
      { source: 'Doc.cvt', name: 'Doc', type: 'PRG', chain: '7/0,1,2,3' },
    ];
    assert.deepEqual(
      [keysOf(kinds), [...unpackWith(kinds, () => 'text').files.keys()][1]],
      [{ files: items }, 'Doc.cvt'],
    );
    assert.deepEqual(filesOf(pokeEntry(kinds, 'r', 24, 1))![0], { ...items[0], extra: '08 01 1e 01 00 00 00 00 00' });
    for (const offset of [1, 19])
      assert.deepEqual(filesOf(poke(kinds, at(8, 1), offset, 21))![0], {
        art: ['r'],
        type: 'REL',
        blocks: 3,
        start: '8/0',
        extra: '08 01 1e 00 00 00 00 00 00',
      });
  });

  it('has art for what is broken, has an odd type, or lies in another file or the directory', () => {
    const line = { art: ['a'], type: 'PRG', blocks: 3, start: '5/0' };
    for (const block of [at(99, 0), at(18, 0), at(18, 1)])
      assert.deepEqual(filesOf(link(DISK, at(5, 1), block)), [line, B]);
    assert.deepEqual(filesOf(pokeEntry(DISK, 'a', 2, 0x87, 0, 5))![0], {
      art: ['a'],
      blocks: 3,
      start: '0/5',
      typeByte: 0x87,
    });
    assert.deepEqual(filesOf(pokeEntry(diskOf([file('a', 9)], { format: 'd81' }), 'a', 2, 0x85)), [
      { art: ['a'], blocks: 1, start: '39/0', typeByte: 0x85 },
    ]);
    const inside = pokeEntry(DISK, 'b', 3, 6, 0);
    assert.deepEqual(filesOf(inside), [A, { art: ['b'], type: 'PRG', blocks: 1, start: '6/0' }]);
    assert.deepEqual(filesOf(pokeEntry(inside, 'a', 30, 9)), [
      { ...line, blocks: 9 },
      { ...B, chain: '6/0' },
    ]);
    const lines = diskOf([...'-=+*#'].map(art));
    assert.deepEqual(filesOf(lines.apply(scratchFiles(lines, [0, 3]))), [
      { art: ['=', '+'], slot: 1 },
      { art: ['#'], slot: 4 },
    ]);
  });

  it('has other data in files by runs on a track, and what follows a file’s end inline', () => {
    const disk = poke(
      [at(1, 19), at(1, 20), at(2, 0), at(2, 2)].reduce((now, block) => poke(now, block, 9, 1), DISK),
      at(6, 0),
      202,
      0xab,
      0,
      1,
    );
    const { manifest, files } = unpacked(disk);
    assert.deepEqual(manifest.sectors, [
      { track: 1, sector: 19, leftover: true, source: 'sectors/01-19.bin' },
      { track: 2, sector: 0, leftover: true, source: 'sectors/02-00.bin' },
      { track: 2, sector: 2, leftover: true, source: 'sectors/02-02.bin' },
      { track: 6, sector: 0, offset: 202, leftover: true, hex: 'ab 00 01' },
    ]);
    assert.deepEqual(
      [files.get('sectors/01-19.bin'), manifest.patches],
      [filled(512, 0).with(9, 1).with(265, 1), undefined],
    );
    const noise = unpacked(Disk.open(pattern(174_848))).manifest;
    assert.deepEqual(
      [noise.files, noise.fill, range(1, 35).every((track) => noise.sectors!.some((item) => item.track === track))],
      [undefined, undefined, true],
    );
  });

  it('is that of a D71 even if the image is cut short', () => {
    const cut = Disk.open(diskOf([], { format: 'd71' }).bytes.subarray(0, 174_849), 'a.d71');
    assert.deepEqual([keysOf(cut).format, keysOf(cut).size], ['d71', 174_849]);
  });

  it('patches in a count that allocating cannot reach', () => {
    assert.deepEqual(keysOf(poke(DISK, at(18, 0), 28, 255)).patches, [{ track: 18, sector: 0, offset: 28, hex: 'ff' }]);
  });
});
