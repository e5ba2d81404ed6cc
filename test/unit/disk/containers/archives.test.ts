import assert from 'node:assert/strict';
import { Disk, nameText, type DiskFile } from '../../../../core';
import { concatBytes } from '../../../../core/bytes';
import { isLynx, readArk, readLynx } from '../../../../core/disk/containers/linked';
import { isZipcode, readZipcode } from '../../../../core/disk/containers/zipcode';
import { at } from '../../../support/disk/samples';
import { failure, filled, hexOf, latin, listOf, range } from '../../../support/disk/views';

/** Blocks of 254 bytes after a directory, each filled with its number. */
const archive = (directory: Uint8Array, blocks: number, first = 1) =>
  concatBytes([
    directory,
    filled(first * 254 - directory.length, 0),
    ...range(first, blocks).map((n) => filled(254, n)),
  ]);
const summary = (each: DiskFile) =>
  [
    nameText(each),
    each.type,
    each.recordLength,
    each.locked && 'locked',
    `${each.data.length} from ${each.data[0]}`,
    each.damage,
  ]
    .filter(Boolean)
    .join(' ');

describe('a Lynx archive', () => {
  const lynx = (count: number, entries: string, blocks: number, size = 1) =>
    archive(latin(` ${size}  BY LYNX\r ${count} \r${entries}`), blocks, size);

  it('has every type, and a REL file’s side sectors before its data', () => {
    const entries = 'A\r 0\rD\r 0\rB\r 1\rU\r 2\rC\r 121\rR\r 9\r 255\rD\r 123\rR\r 254\r 3\rE\r 2\rS\r';
    assert.deepEqual(readLynx(lynx(5, entries, 248, 2)).map(summary), [
      'a DEL 0 from undefined',
      'b USR 1 from 2',
      'c REL 9 30480 from 4',
      'd REL 254 30482 from 126',
      'e SEQ 508 from 247',
    ]);
  });

  it('takes a side sector for every 121 blocks of a REL file', () => {
    const firstOf = (total: number) => readLynx(lynx(1, `A\r ${total}\rR\r 9\r 255\r`, total))[0].data[0];
    assert.deepEqual([121, 122, 242, 243].map(firstOf), [2, 3, 3, 4]);
  });

  it('with no length for its last block is cut only if that block is missing', () => {
    const bytes = lynx(1, 'A\r 2\rP\r', 2);
    assert.deepEqual(
      [509, 508].map((size) => summary(readLynx(bytes.subarray(0, size))[0])),
      ['a PRG 255 from 1', 'a PRG 254 from 1 the archive ends after 254 of its 508 bytes'],
    );
  });

  it('is known by its signature, or by its name and any signature, in its first kilobyte', () => {
    const clone = latin(' 1  CLONE\r 1 \r');
    const late = (size: number) => isLynx(concatBytes([filled(size - 11, 0), latin(' 1 LYNX\r 1\r')]));
    assert.deepEqual(
      [isLynx(clone), isLynx(clone, true), isLynx(filled(9, 0), true), late(1024), late(1025)],
      [false, true, false, true, false],
    );
    assert.deepEqual(
      [filled(9, 0), lynx(2049, '', 1), lynx(2048, 'A\r 1\rP\r 2\r', 1)].map((bytes) => failure(() => readLynx(bytes))),
      [
        'Not a Lynx archive: it has no directory.',
        'The Lynx archive has more than 2048 files.',
        'Entry 2 of the Lynx archive’s 2048 is damaged.',
      ],
    );
  });
});

describe('an ARK archive', () => {
  const entry = (type: number, name: string, blocks: number, sides = 0) =>
    concatBytes([
      [type, 11],
      latin(name.padEnd(16, '\xa0')),
      [30, 0, 0, 0, 0, 0, 0, sides, 0, blocks & 255, blocks >> 8],
    ]);
  const ark = (entries: Uint8Array[], blocks: number, first?: number) =>
    archive(concatBytes([[entries.length], ...entries]), blocks, first);

  it('stores one side sector of a REL file that has two', () => {
    assert.deepEqual(
      readArk(ark([entry(0x84, 'DB', 123, 2), entry(0xc2, 'SIXTEEN LETTERS.', 257, 9), entry(0x01, 'C', 0)], 379)).map(
        summary,
      ),
      ['db REL 30 30490 from 1', 'sixteen letters. PRG locked 65034 from 123', 'c SEQ 0 from undefined'],
    );
    assert.equal(summary(readArk(ark(Array(9).fill(entry(0x83, 'A', 1)), 10, 2))[8]), 'a USR 10 from 10');
  });

  it('is refused without a whole directory or with an unknown type', () => {
    const one = (type: number) => ark([entry(type, 'A', 0)], 1);
    const [none, untyped] = [
      'Not an ARK archive: it has no directory.',
      'Not an ARK archive, or a compressed one: entry 1 has no file type.',
    ];
    assert.deepEqual(
      [ark([], 1), one(0x82).subarray(0, 29), one(0x82).subarray(0, 30), one(0x85), one(0x86), one(0x8a)].map((bytes) =>
        failure(() => readArk(bytes)),
      ),
      [none, none, undefined, untyped, untyped, untyped],
    );
  });
});

describe('a Zipcode set', () => {
  function read(...records: ArrayLike<number>[]) {
    const part = (name: string) => concatBytes(name === '5!a' ? [[0, 4], ...records] : [[0, 4]]);
    const disk = Disk.open(readZipcode('1!a', part).bytes);
    return { disk, found: listOf(disk.geometry.blocks.filter((block) => disk.errorByte(block) === 1)) };
  }
  const FIRST = [0x40 + 40, 16, 7];

  it('has 40 tracks with a fifth part, and sectors that are filled or in runs', () => {
    const { disk, found } = read(FIRST, [0x80 + 36, 0, 8, 0xee, 1, 0xee, 250, 2, 0xee, 4, 0xee, 3]);
    assert.deepEqual(
      [found, disk.sector(at(40, 16)), hexOf(disk.sector(at(36, 0)))],
      ['36/0 40/16', filled(256, 7), `01${'02'.repeat(250)}eeeeeeee03`],
    );
  });

  it('is read up to the first record that is not sound', () => {
    const next = [0x41, 0, 0];
    for (const record of [
      FIRST,
      [0x40 + 41, 0, 0],
      [0xc1, 1, 4, 9, 9, 255, 0, 0],
      [0x81, 1, 3, 9, 9, 255, 0],
      [0x81, 1, 5, 9, 9, 255, 0, 0, 0],
    ])
      assert.equal(read(FIRST, record, next).found, '40/16');
    assert.equal(read(FIRST, next.slice(0, 2)).found, '40/16');
  });

  it('asks for five parts', () => {
    const asked: string[] = [];
    readZipcode('3!a', (name) => (asked.push(name), Uint8Array.of(0, 4)));
    assert.deepEqual(asked, ['1!a', '2!a', '3!a', '4!a', '5!a']);
  });

  it('is known by its name and load address, and needs four parts', () => {
    assert.deepEqual(
      [
        isZipcode('5!a', Uint8Array.of(0, 4)),
        isZipcode('1!!a', Uint8Array.of(0, 4)),
        isZipcode('1!a', Uint8Array.of(1, 4)),
      ],
      [true, false, false],
    );
    assert.equal(
      failure(() => readZipcode('2!a', (name) => (name < '4' ? filled(2, 0) : undefined))),
      'The Zipcode set is not whole: 4!a is not beside 2!a.',
    );
  });
});
