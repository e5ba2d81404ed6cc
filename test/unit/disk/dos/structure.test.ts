import assert from 'node:assert/strict';
import { blankDisk, Disk, nameText, parseName, setHeader } from '../../../../core';
import { faultText, followChain } from '../../../../core/disk/dos/chain';
import { dosName } from '../../../../core/disk/dos/directory';
import { hasDosHeader } from '../../../../core/disk/dos/layout';
import * as listing from '../../../../core/disk/dos/listing';
import { asciiAsPetscii, petsciiAsAscii } from '../../../../core/disk/dos/names';
import { isArt, isBlank, ownerText } from '../../../../core/disk/dos/ownership';
import { Draft } from '../../../../core/disk/edit/edit';
import { at, diskOf, link, poke, pokeEntry } from '../../../support/disk/samples';
import { diskWith, failure, filled, geosFile, hexOf, latin, listOf, placed } from '../../../support/disk/views';
import { placeText, range, relative, textOf } from '../../../support/disk/views';

const BLANK = diskOf([]);
const DISK = diskWith({ one: '5/0,1,2' });
const HEADER = at(18, 0);
const VLIR = placed(BLANK, geosFile('Doc', [300, 0, 20]), '7/0,1,2,3,4');
const asGeos = (disk: Disk, track = 19) => poke(disk, HEADER, 0xab, track, 8, ...latin('GEOS format V1.0'));
const ownersOf = (disk: Disk, track: number, sector: number) => disk.owners(at(track, sector)).map(ownerText).join();

describe('the BAM', () => {
  it('of tracks 36 to 40 is found if four of its counts are true and one is not 0, or if it is full', () => {
    const bare = blankDisk({ tracks: 40, bam: 'standard' });
    const extension = (offset: number, ...bytes: number[]) => poke(bare, HEADER, offset, ...bytes).bam.extension;
    assert.deepEqual(
      [
        extension(0),
        extension(0xd0, 1, 1),
        extension(0xac, 1, 1, 0, 0, 9),
        extension(0xc0, 1, 1, 0, 0, 9, 0, 0, 0, 9),
        extension(0xc0, 9),
      ],
      [undefined, 'speeddos', 'dolphindos', undefined, undefined],
    );
    const far = diskWith({ a: '1/0 40/0', b: '2/0' }, bare);
    const disks = [far, ...[0xab, 0xd4, 0xac, 0xd3].map((offset) => poke(far, HEADER, offset, 0x80))];
    disks.push(link(far, at(40, 0), at(99, 0)), diskWith({ a: '39/0' }, bare), poke(BLANK, HEADER, 0xc0, 1, 1));
    assert.deepEqual(
      disks.map(({ bam }) => Number(bam.extension === 'speeddos')),
      [1, 1, 1, 0, 0, 0, 0, 0],
    );
  });

  it('covers one side of a D71 without its flag, and counts nothing beyond its tracks', () => {
    const double = blankDisk({ format: 'd71' });
    const single = poke(double, HEADER, 3, 0x7f);
    assert.deepEqual(
      [single.bam.tracks, single.bam.statedFree(36), single.bam.isFree(at(36, 0))],
      [range(1, 35), 0, false],
    );
    assert.deepEqual([ownersOf(double, 53, 0), ownersOf(single, 53, 0)], ['the BAM', '']);
    assert.equal(poke(double, HEADER, 0xee, 9).bam.blocksFree, 1328);
  });

  it('keeps a false count within a byte', () => {
    const { bam } = new Draft(poke(poke(DISK, HEADER, 4, 0), HEADER, 20, 255));
    bam.setFree(at(1, 0), false);
    bam.setFree(at(5, 0), true);
    assert.deepEqual([bam.statedFree(1), bam.statedFree(5)], [0, 255]);
  });
});

describe('a header', () => {
  it('is known by two of its link, version and the gap after its name', () => {
    const spoiled = (...offsets: number[]) =>
      hasDosHeader(
        offsets.reduce((data, offset) => data.with(0x16500 + offset, 9), BLANK.data),
        BLANK.geometry,
      );
    assert.deepEqual(
      [spoiled(0, 1), spoiled(2), spoiled(0xa0, 0xa1), spoiled(2, 0x9f, 0xa2)],
      [true, true, true, true],
    );
    assert.deepEqual([spoiled(0, 2), spoiled(1, 2), spoiled(2, 0xa0), spoiled(2, 0xa1)], [false, false, false, false]);
  });
});

describe('a file’s parts', () => {
  const partsOf = (disk: Disk) =>
    disk
      .parts(disk.entry(0))
      .map(({ role, record, from, blocks, fault }) =>
        [role, record, placeText(from), listOf(blocks), fault?.kind]
          .filter((each) => each !== undefined && each !== '')
          .join(' '),
      );

  it('each have a role and the link that starts them', () => {
    assert.deepEqual(partsOf(placed(BLANK, relative('a', 300), '8/0,1,2')), [
      'data 18/1+3 8/0 8/2',
      'side 18/1+21 8/1',
    ]);
    assert.deepEqual(partsOf(link(link(poke(VLIR, at(7, 4), 254, 9, 9), at(7, 0), at(1, 1)), at(7, 4), at(1, 1))), [
      'index 18/1+3 7/4',
      'info 18/1+21 7/0',
      'record 0 7/4+2 7/1 7/2',
      'record 2 7/4+6 7/3',
      'record 126 7/4+254 9/9',
    ]);
    assert.deepEqual(partsOf(poke(VLIR, at(18, 1), 3, 99)), ['data 18/1+3 illegal-link', 'info 18/1+21 7/0']);
    const large = pokeEntry(diskWith({ a: '1/39 9/0' }, diskOf([], { format: 'd81' })), 'a', 2, 0x85);
    assert.deepEqual([partsOf(large), partsOf(pokeEntry(large, 'a', 3, 81))].flat(), [
      'partition 40/3+3 1/39 2/0',
      'partition 40/3+3 illegal-link',
    ]);
  });

  it('end where its records would be more than the disk', () => {
    const long = placed(BLANK, geosFile('Doc', [254 * 11]), `7/${range(0, 12)}`);
    const tangled = (last: number) =>
      partsOf(poke(long, at(7, 12), 2, ...range(1, 62).flatMap(() => [7, 1]), 7, last)).at(-1);
    assert.deepEqual([tangled(11), tangled(10)], ['record 62 7/12+126 7/11', 'record 62 7/12+126 too-long']);
  });

  it('are those of GEOS only with a GEOS type, a known structure and an icon of 3 by 21', () => {
    const entry = (offset: number, byte: number) => poke(VLIR, at(18, 1), offset, byte);
    const disks = [
      entry(24, 1),
      entry(2, 0x84),
      entry(24, 0),
      entry(23, 2),
      entry(21, 99),
      poke(VLIR, at(7, 0), 2, 4),
      poke(VLIR, at(7, 0), 3, 22),
    ];
    assert.deepEqual(
      disks.map((disk) => Number(disk.entry(0).geos)),
      [1, 0, 0, 0, 0, 0, 0],
    );
  });

  it('stop at a limit, as a directory does after 2,048 entries', () => {
    const chain = followChain(DISK, at(5, 0), 2);
    assert.equal(faultText(chain, chain.fault!), '5/1 links to 5/2, after more blocks than it can have');
    const endless = Disk.open(
      BLANK.data.map((_, i) => Object.values(BLANK.geometry.blocks[((i >> 8) + 1) % 683])[i & 255] ?? 0),
    );
    assert.deepEqual([endless.slots.length, endless.directory.fault?.kind], [2048, 'too-long']);
  });
});

describe('who uses a sector', () => {
  it('is nobody for art: what starts nowhere or in the directory, or is no chain and a DEL or of no blocks', () => {
    const broken = link(poke(DISK, at(9, 0), 0, 99, 1, 2), at(5, 2), at(99, 0));
    const cases = [
      [true, 0x82, 3, 0, 5],
      [true, 0x82, 3, 18, 0],
      [true, 0x82, 3, 18, 1],
      [false, 0x82, 3, 1, 0],
      [true, 0x80, 3, 1, 0],
      [true, 0x80, 3, 5, 0],
      [true, 0x82, 0, 9, 0],
      [true, 0x82, 0, 99, 0],
      [false, 0x02, 0, 9, 0],
      [false, 0x82, 1, 9, 0],
      [false, 0x82, 0, 5, 1],
      [false, 0x82, 0, 1, 0],
    ] as const;
    for (const [art, type, count, ...start] of cases) {
      const disk = pokeEntry(pokeEntry(broken, 'one', 2, type, ...start), 'one', 30, count);
      assert.equal(isArt(disk, disk.entry(0)), art, `${[type, count, start]}`);
    }
  });

  it('is the border for a GEOS disk’s extra sector and its files', () => {
    const border = poke(poke(BLANK, at(19, 8), 2, 0x82, 3, 3), at(19, 8), 34, 0, 4, 4);
    const geos = asGeos(border);
    assert.deepEqual(
      [
        ownersOf(geos, 19, 8),
        ownersOf(geos, 3, 3),
        ownersOf(geos, 4, 4),
        ownersOf(asGeos(border, 99), 3, 3),
        ownersOf(poke(geos, HEADER, 0xb7, 0), 19, 8),
      ],
      ['the GEOS border', 'the GEOS border', '', '', ''],
    );
  });

  it('plays no part in whether it is blank, and neither does its first byte', () => {
    assert.deepEqual(
      [0, 1, 2, 255].map((offset) => isBlank(poke(BLANK, at(1, 0), offset, 9), at(1, 0))),
      [true, false, false, false],
    );
  });
});

describe('a name', () => {
  it('of GEOS is ASCII with escapes, and every byte comes back', () => {
    assert.equal(nameText({ name: latin('\x1f Az{~\x7f'), geos: true }), '{$1f} Az{$7b}~{$7f}');
    const name = Uint8Array.from(range(0, 255));
    assert.deepEqual(parseName(nameText({ name, geos: true }), true), name);
    assert.deepEqual(
      [hexOf(parseName('aB')), failure(() => parseName('é', true))],
      ['41c2', 'A GEOS name is ASCII, which has no "é".'],
    );
  });

  it('counts for the DOS up to its first shifted space', () => {
    assert.deepEqual(
      ['\xa0A', 'A\xa0B\xa0', 'AB'].map((name) => textOf(dosName(latin(name)))),
      ['', 'A', 'AB'],
    );
  });

  it('changes only its letters between ASCII and PETSCII', () => {
    assert.equal(hexOf(asciiAsPetscii(latin('@AZ[`az{'))), '40c1da5b60415a7b');
    assert.equal(textOf(petsciiAsAscii(latin('@AZ[\xc0\xc1\xda\xdb'))), '@az[\xc0AZ\xdb');
  });

  it('is listed up to a quote or a zero, and a GEOS name so that it can be read', () => {
    assert.equal(textOf(listing.listedName(latin('\xc1"\xc1'))), `\xc1"A${' '.repeat(14)}`);
    assert.equal(textOf(listing.listedName(filled(20, 0x41))), `${'A'.repeat(16)}"`);
    assert.deepEqual(
      ['A\0B\0', 'AB'].map((line) => textOf(listing.untilZero(latin(line)))),
      ['A', 'AB'],
    );
    assert.equal(textOf(listing.readableEntryLine(VLIR.entry(0))), '5    "\xc4OC"              USR');
    const geos = asGeos(BLANK);
    assert.deepEqual(
      [BLANK, geos.apply(setHeader(geos, { name: 'Abcdefghijklmnop' }))].map((disk) =>
        textOf(listing.readableHeaderLine(disk)),
      ),
      ['"TEST DISK       " 01 2A', '"\xc1BCDEFGHIJKLMNOP" 01 2A'],
    );
  });
});
