import assert from 'node:assert/strict';
import { masterDisk, nameText, parseManifest, type Disk, type DiskFile, type Sources } from '../../../../core';
import { editTo } from '../../../../core/disk/edit/edit';
import { blocksOf } from '../../../../core/disk/dos/parts';
import { at, file } from '../../../support/disk/samples';
import { changesOf, failure, filled, geosFile, hexOf, listOf, relative } from '../../../support/disk/views';

const FILES: Record<string, DiskFile[]> = {
  both: [file('x', 1), file('y', 1)],
  doc: [geosFile('Doc', 9)],
  rel: [relative('rel', 30)],
  torn: [file('torn', 1, { damage: 'it is torn', locked: true })],
  del: [file('-', 0, { type: 'DEL' })],
};
const BYTES: Record<string, Uint8Array> = {
  art: filled(48, 0x31).fill(0x32, 16).fill(0xb3, 32),
  none: filled(0, 0),
  tail: filled(683, 5),
};
function build(manifest: object, warnings: string[] = []) {
  return masterDisk(parseManifest(JSON.stringify(manifest)), {
    files: (name) => FILES[name] ?? [file(name, 300)],
    bytes: (name) => BYTES[name],
    warn: (message) => warnings.push(message),
  });
}
const BLANK = build({});
const changes = (manifest: object) => changesOf(BLANK, editTo(BLANK, build(manifest), ''));
const listing = (disk: Disk) =>
  disk.entries.map((entry) =>
    `${entry.slot} ${nameText(entry)} ${hexOf(entry.bytes.subarray(2, 3))} ${entry.blocks}: ${listOf(blocksOf(disk, entry))}`.trim(),
  );
const listed = (...files: unknown[]) => listing(build({ files }));

describe('the raw sectors of a manifest', () => {
  it('run on from their offset, and are allocated unless they are left over', () => {
    const cases: [object[], string][] = [
      [[{ offset: 255, hex: '01 02', error: 23 }], '1/1+255 01, 1/1 error 5, 1/2+0 02, 1/2 error 5, takes 1/1 1/2'],
      [[{ offset: 254, text: 'HI' }], '1/1+254 4849, takes 1/1'],
      [[{}], 'takes 1/1'],
      [[{ hex: '01', leftover: true }], '1/1+0 01'],
      [[{ hex: '01', leftover: true, allocate: true }], '1/1+0 01, takes 1/1'],
      [[{ offset: 1, hex: '02' }, { hex: '01' }, { offset: 2, hex: '03' }], '1/1+0 010203, takes 1/1'],
      [[{ track: 35, sector: 16, offset: 255, hex: '01' }], '35/16+255 01, takes 35/16'],
      [[{ track: 18, sector: 0, offset: 255, hex: '01 00', leftover: true }], '18/0+255 01'],
      [[{ track: 18, sector: 0, offset: 255, hex: '01' }], '18/0+255 01'],
    ];
    for (const [items, wanted] of cases)
      assert.equal(changes({ sectors: items.map((item) => ({ track: 1, sector: 1, ...item })) }), wanted);
    assert.equal(
      changes({
        patches: [
          { track: 1, sector: 0, hex: '01' },
          { track: 1, sector: 0, offset: 9, hex: '02' },
        ],
      }),
      '1/0+0 01, 1/0+9 02',
    );
  });

  it('keep files away, unless they are empty or left over', () => {
    const first = (item: object) =>
      listing(build({ sectors: [{ track: 17, sector: 0, allocate: false, ...item }], files: ['del', 'torn'] }))[1];
    assert.deepEqual(
      [{ hex: '00' }, {}, { hex: '00', leftover: true }].map(first),
      ['17/1', '17/0', '17/0'].map((block) => `1 torn c2 1: ${block}`),
    );
  });

  it('lie on a fill that spares the directory, before a tail, in an image that may be cut', () => {
    const disk = build({ fill: '4b 01 02' });
    assert.deepEqual(
      [disk.sector(at(35, 16)), disk.bytes.subarray(0x16500, 0x16700)],
      [filled(256, 2).with(0, 0x4b).with(1, 1), BLANK.bytes.subarray(0x16500, 0x16700)],
    );
    const tailed = build({ tail: 'tail' });
    assert.deepEqual([tailed.data, tailed.errors], [BLANK.data, BYTES.tail]);
    const facts = ({ format, bytes }: Disk) => `${format} ${bytes.length}`;
    assert.deepEqual(
      [{ format: 'd71', size: 174_849 }, { format: 'd71', tail: 'art' }, { fill: '01'.repeat(257) }].map((each) =>
        facts(build(each)),
      ),
      ['d71 174849', 'd71 349744', 'd64 174848'],
    );
    assert.deepEqual(build({ format: 'g64', fill: '01' }).sector(at(1, 0)), filled(256, 1));
  });
});

describe('the files of a manifest', () => {
  it('lie on their chains, grow past them, and keep clear of those to come', () => {
    assert.deepEqual(
      listed('a', { source: 'b', chain: '17/0 , 10' }, { source: 'a', chain: '3/3' }, { art: '-', start: '17/1' }),
      ['0 a 82 2: 17/2 17/12', '1 b 82 2: 17/0 17/10', '2 a 82 2: 3/3 3/13', '3 - 80 0: 17/1'],
    );
    assert.deepEqual(listed({ source: 'a', track: 3, sector: 3 }, { art: '-', start: '3/3' })[0], '0 a 82 2: 3/3 3/13');
    assert.deepEqual(listed({ source: 'both', track: 3 }), ['0 x 82 1: 3/0', '1 y 82 1: 17/0']);
    const { bam } = build({
      files: [
        { source: 'a', chain: '3/0,1' },
        { source: 'b', chain: '3/2,3', unallocated: '3/0,3' },
      ],
    });
    assert.deepEqual([0, 1, 2, 3].map((sector) => bam.isFree(at(3, sector))).concat(bam.statedFree(3) === 18), [
      false,
      false,
      false,
      true,
      true,
    ]);
    const closed = build({
      sectors: [{ track: 18, sector: 0, offset: 12, hex: '00' }],
      files: [{ source: 'a', chain: '3/0,1', unallocated: '3/0' }],
    });
    assert.equal(closed.bam.statedFree(3), 0);
  });

  it('take their name, type, lock, count and slot from it', () => {
    assert.deepEqual(
      listed(
        { source: 'doc', name: 'New', slot: 2 },
        { source: 'a', recordLength: 30, slot: 2 },
        { source: 'torn', locked: false, blocks: 0, slot: 99 },
        { source: 'b', typeByte: 0x21 },
        'del',
        'del',
      ).map((line) => line.split(':')[0]),
      ['2 New 83 2', '3 a 84 3', '4 torn 82 0', '5 b 21 2', '6 - 80 0', '7 - 80 0'],
    );
  });

  it('have their extra bytes, but for the link and record length of their own', () => {
    const extra = '01 02 03 04 05 06 07 08 09';
    const disk = build({
      files: [
        ...['a', 'rel', 'doc'].map((source) => ({ source, extra })),
        { art: '-', extra },
        { source: 'del', type: 'del', recordLength: 1, extra },
      ],
    });
    assert.deepEqual(
      disk.entries.map(({ bytes }) => hexOf(bytes.subarray(21, 30))),
      ['010203', '110b1e', '110200', '010203', '010203'].map((start) => `${start}040506070809`),
    );
  });

  it('may be art with counts, from the manifest or from a file, and pass on their warnings', () => {
    assert.deepEqual(listed({ art: ['a', 'b'], blocks: 7, slot: 1, type: 'usr' }, { art: ['c', 'd'], blocks: [5] }), [
      '1 a 83 7:',
      '2 b 83 7:',
      '3 c 80 5:',
      '4 d 80 0:',
    ]);
    const warnings: string[] = [];
    const disk = build(
      {
        files: [
          { art: 'a', artFrom: 'art' },
          { artFrom: 'art', lines: [2, 2] },
          { artFrom: 'art', lines: [3, 9] },
          'torn',
        ],
      },
      warnings,
    );
    assert.equal(disk.entries.map((entry) => nameText(entry)[0]).join(''), 'a12323t');
    assert.deepEqual(warnings, [
      ...Array(3).fill('art: A directory cannot list 16 characters of the art in reverse.'),
      'torn: "torn" may be incomplete: it is torn.',
    ]);
  });
});

describe('a manifest that cannot be built', () => {
  it('is refused with the place and the reason', () => {
    const inFile = (item: object) => ({ files: ['z', { source: 'a', ...item }] });
    const raw = (...items: object[]) => ({ sectors: items.map((item) => ({ track: 1, sector: 1, ...item })) });
    const hex = '"x" is not hexadecimal bytes.';
    const cases: [object, string][] = [
      [{ name: '{' }, 'name: This { has no closing }.'],
      [{ id: '{' }, 'id: This { has no closing }.'],
      [{ fill: 'x' }, `fill: ${hex}`],
      [{ patches: [{ track: 1, sector: 0, hex: 'x' }] }, `patches[0]: ${hex}`],
      [raw({ hex: '01', text: 'a' }), 'sectors[0]: Give only one of source, hex and text.'],
      [
        raw({ track: 35, sector: 16, offset: 255, hex: '0102' }),
        'refused: sectors[0]: The data runs past the end of the disk.',
      ],
      [
        raw({ sector: 2, hex: '01' }, { offset: 255, hex: '0102' }),
        'refused: sectors[1]: The data runs into 1/2, which is in use.',
      ],
      [
        raw({ track: 18, sector: 0, offset: 255, hex: '0102' }),
        'refused: sectors[0]: The data runs into 18/1, which is in use.',
      ],
      [
        { ...raw({ hex: '01' }), ...inFile({ chain: '1/1' }) },
        'refused: files[1]: Its chain has 1/1, which is in use.',
      ],
      [inFile({ chain: '1/1,1' }), 'refused: files[1]: Its chain has 1/1, which is in use.'],
      [inFile({ chain: '1/1', track: 1 }), 'files[1]: Give a chain or a start, not both.'],
      [inFile({ chain: '1/255' }), 'files[1]: This disk has no sector 1/255.'],
      [inFile({ chain: '1/256' }), 'files[1]: "1/256" is not a track and sectors such as 17/0,10,20.'],
      [
        inFile({ chain: '1'.repeat(41) }),
        `files[1]: "${'1'.repeat(40)}" is not a track and sectors such as 17/0,10,20.`,
      ],
      [inFile({ chain: '17' }), 'files[1]: "17" is not a track and sectors such as 17/0,10,20.'],
      [inFile({ name: 'z' }), 'refused: files[1]: A file named "z" already exists on this disk.'],
      [inFile({ extra: '00' }), 'files[1]: extra must be 9 bytes.'],
      [inFile({ source: 'both', name: 'a' }), 'files[1]: both holds several files, so it cannot be given a name.'],
      [inFile({ source: 'both', chain: '1/0' }), 'files[1]: both holds several files, so it cannot be given a chain.'],
      [{ files: [{ artFrom: 'none' }] }, 'files[0]: none: There is no art in it.'],
      [
        { files: [{ artFrom: 'art', lines: [4, 5] }] },
        'files[0]: art has lines 1 to 3, so there are none from 4 to 5.',
      ],
      [
        { files: [{ artFrom: 'art', lines: [2, 1] }] },
        'files[0]: art has lines 1 to 3, so there are none from 2 to 1.',
      ],
    ];
    for (const [manifest, message] of cases)
      assert.equal(
        failure(() => build(manifest)),
        message,
      );
    const missing: Sources = { files: () => [], bytes: () => masterDisk({ tracks: 1 }, missing).bytes };
    assert.equal(
      failure(() => masterDisk({ tail: 'a' }, missing)),
      'tail: A D64 has 35 to 42 tracks, not 1.',
    );
  });
});
