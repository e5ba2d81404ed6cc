import assert from 'node:assert/strict';
import { addFile, checkDisk, Disk, insertArt, repairDisk, setErrorByte, textToPetscii } from '../../../../core';
import type { FindingCode } from '../../../../core';
import { hasDirectory } from '../../../../core/disk/check/directory';
import { at, diskOf, file, link, poke, pokeEntry } from '../../../support/disk/samples';
import { allocate, changesOf, diskWith, fileFindingsOn as found, filled } from '../../../support/disk/views';
import { findingsOn, free, onlyFree, range } from '../../../support/disk/views';

const DISK = diskWith({ one: '5/0,1,2', two: '6/0,1,2' });
const [HEADER, FIRST] = [at(18, 0), at(18, 1)];
/** Entries of these types, which start at a sector that does not exist. */
const holding = (disk: Disk, sector: number, types: number[]) =>
  types.reduce((now, type, i) => poke(now, at(18, sector), i * 32 + 2, type, 99), disk);

describe('the header', () => {
  it('with another DOS version is noted', () => {
    assert.deepEqual(found(poke(DISK, HEADER, 2, 0x42)), [
      'note dos-version 18/0+2: The DOS version byte is $42, so a drive will not write to this disk.',
      'offer: Set it to $41 => 18/0+2 41',
    ]);
  });

  it('of zeros with no entries is that of no DOS', () => {
    assert.deepEqual(findingsOn(Disk.open(new Uint8Array(819200))), [
      'warning not-dos 40/0+0: Track 40 holds no BAM or directory: the disk is unformatted, or has a layout of its own.',
    ]);
    assert.ok(hasDirectory(poke(DISK, HEADER, 0, ...filled(256, 0))));
  });

  it('is that of no DOS if most counts are false and the entries are nonsense too', () => {
    const miscounted = (disk: Disk, tracks: number) =>
      range(1, tracks).reduce((now, track) => poke(now, HEADER, track * 4, 99), disk);
    const [nonsense, longer] = [{}, { tracks: 40 }].map((options) => holding(diskOf([], options), 1, [0x33]));
    assert.deepEqual(
      [nonsense, nonsense, DISK, longer, longer].map((disk, i) =>
        hasDirectory(miscounted(disk, [17, 18, 35, 20, 21][i])),
      ),
      [true, false, true, true, false],
    );
  });
});

describe('the directory’s chain', () => {
  /** Its sectors are 18/1, 18/4 and 18/7. */
  const LONG = diskOf(range(1, 17).map((n) => file(`f${n}`, 1)));
  const fixOf = (disk: Disk) => found(disk)[1];

  it('ends before a sector in which at most half of the entries are plausible', () => {
    const overruns = (...types: number[]) =>
      checkDisk(link(holding(DISK, 4, types), FIRST, at(18, 4)))[0].code === 'directory-overrun';
    assert.deepEqual(
      [0x7f, 0x80, 0x85, 0x86, 0xc0, 0xc5, 0xc6, 0x02].map((type) => overruns(type)),
      [true, false, false, true, false, false, true, true],
    );
    assert.deepEqual([overruns(), overruns(0x82, 0x33), overruns(0x82, 0x82, 0x33)], [false, true, false]);
    assert.deepEqual(findingsOn(holding(LONG, 7, [0x33])), [
      'error directory-overrun 18/4+0: The directory: 18/4 links to 18/7, which holds other data.',
      'repair: End the directory at 18/4 => 18/4+0 00ff',
    ]);
    assert.equal(checkDisk(poke(LONG, at(18, 7), 2, 0x02))[0].code, 'splat');
  });

  it('is ended at a loop or a bad link', () => {
    assert.deepEqual(found(link(LONG, at(18, 7), FIRST)), [
      'error loop 18/7+0: The directory: 18/7 links to 18/1, making a loop.',
      'repair: End the directory at 18/7 => 18/7+0 00ff',
    ]);
  });

  it('is continued at the one run of its sectors that was cut off', () => {
    const broken = link(LONG, FIRST, at(18, 99));
    assert.deepEqual(found(broken), [
      'error illegal-link 18/1+0: The directory: 18/1 links to 18/99, which does not exist.',
      'repair: Continue the directory at 18/4 => 18/1+1 04',
    ]);
    const [go, end] = [fixOf(broken), 'repair: End the directory at 18/1 => 18/1+0 00ff'];
    const stray = (disk: Disk, track: number, ...entry: number[]) => poke(disk, at(track, 9), 2, ...entry);
    const disks = [
      [go, stray(broken, 18, 0x82, 1, 0)],
      [go, allocate(stray(broken, 19, 0x82, 1, 0), '19/9')],
      [go, allocate(stray(broken, 18, 0x82, 0, 0), '18/9')],
      [go, allocate(stray(broken, 18, 0, 1, 0), '18/9')],
      [go, allocate(holding(broken, 9, [0x82, 0x33]), '18/9')],
      [end, allocate(stray(broken, 18, 0x82, 1, 0), '18/9')],
      [end, link(broken, at(18, 7), at(99, 0))],
      [end, link(broken, at(18, 4), at(18, 9))],
      [end, free(broken, '18/7')],
    ] as const;
    assert.deepEqual(
      disks.map(([, disk]) => fixOf(disk)),
      disks.map(([fix]) => fix),
    );
  });

  it('has no fix where the image ends', () => {
    const cutAt = (sector: number) => found(Disk.open(LONG.bytes.subarray(0, 0x16500 + sector * 256)));
    assert.deepEqual(cutAt(4), ['error cut-off 18/1+0: The directory: 18/1 links to 18/4, past the end of the image.']);
    assert.deepEqual(cutAt(1), ['error cut-off 18/0+0: The directory: it starts at 18/1, past the end of the image.']);
  });
});

describe('an entry', () => {
  it('that is art is counted', () => {
    const art = (...lines: string[]) => found(DISK.apply(insertArt(DISK, lines.map(textToPetscii), 1)));
    assert.deepEqual(art('-'), ['note art 18/1+34 #1: Directory art: 1 entry has no file behind it.']);
    assert.deepEqual(art('-', '-'), ['note art 18/1+34 #1: Directory art: 2 entries have no file behind them.']);
  });

  it('with a false count is wrong, unless that is 0, it is a DEL, or 20 blocks hold unlisted data', () => {
    const finding = (count: string) => `block-count 18/1+62 #1: "two" is listed with ${count} but has 3.`;
    const fix = 'Set the count to 3 => 18/1+62 03';
    const wrong = pokeEntry(DISK, 'two', 30, 1);
    const loader = (count: number) =>
      range(0, count - 1).reduce((now, n) => poke(now, at(1, n), 9, 1), allocate(wrong, `1/${range(0, 20)}`));
    for (const disk of [wrong, loader(19)])
      assert.deepEqual(found(disk), [`warning ${finding('1 block')}`, `repair: ${fix}`]);
    for (const disk of [pokeEntry(wrong, 'two', 2, 0x80), loader(20)])
      assert.deepEqual(found(disk), [`note ${finding('1 block')}`, `offer: ${fix}`]);
    assert.deepEqual(found(pokeEntry(DISK, 'two', 30, 0)), [`note ${finding('0 blocks')}`, `offer: ${fix}`]);
  });

  it('that shares its first block stands for the others if its count is true', () => {
    const shared = pokeEntry(pokeEntry(DISK, 'one', 3, 6, 0), 'one', 30, 9);
    assert.deepEqual(found(shared), [
      'note shared-start 18/1+35 #1: "two" shares its first block, 6/0, with 1 other entry.',
    ]);
    const three = pokeEntry(pokeEntry(diskWith({ three: '7/0' }, shared), 'three', 3, 6, 0), 'two', 30, 8);
    assert.deepEqual(found(three), [
      'note shared-start 18/1+35 #1: "one" shares its first block, 6/0, with 2 other entries.',
      'note block-count 18/1+30 #0: "one" is listed with 9 blocks but has 3.',
      'offer: Set the count to 3 => 18/1+30 03',
    ]);
  });

  it('of an unknown type, or with another’s name up to a shifted space, is noted', () => {
    assert.deepEqual(found(pokeEntry(DISK, 'two', 2, 0x85)), [
      'note file-type 18/1+34 #1: "two" has a file type that the DOS does not know.',
    ]);
    const twin = (type: number) => pokeEntry(DISK, 'two', 2, type, 6, 0, ...textToPetscii('one{$a0}x'));
    assert.deepEqual(
      [found(twin(0x81)), found(twin(0x80))],
      [['note duplicate-name 18/1+37 #1: 2 files are named "one"; a drive finds only the first.'], []],
    );
  });
});

describe('a sector error', () => {
  const bad = (disk: Disk, track: number, sector: number, error: number) =>
    disk.apply(setErrorByte(disk, at(track, sector), error));

  it('is reported by its kind and owner, and cleared only on request', () => {
    const disk = bad(bad(bad(bad(bad(bad(DISK, 1, 0, 0), 5, 0, 5), 5, 1, 2), 5, 2, 5), 6, 0, 5), 9, 0, 5);
    assert.deepEqual(found(disk), [
      'error sector-error 5/0+0: Sector error 23 (bad data checksum) on 2 blocks (5/0, 5/2) of "one".',
      'offer: Mark as readable => 5/0 error 1, 5/2 error 1',
      'error sector-error 5/1+0: Sector error 20 (header not found) on 1 block (5/1) of "one".',
      'offer: Mark as readable => 5/1 error 1',
      'error sector-error 6/0+0: Sector error 23 (bad data checksum) on 1 block (6/0) of "two".',
      'offer: Mark as readable => 6/0 error 1',
      'warning sector-error 9/0+0: Sector error 23 (bad data checksum) on 1 block (9/0) in no file (perhaps copy protection).',
      'offer: Mark as readable => 9/0 error 1',
    ]);
  });

  it('of a G64 has no fix', () => {
    assert.equal(found(bad(diskOf([], { format: 'g64' }), 9, 0, 5)).length, 1);
  });
});

describe('a repair', () => {
  const summary = (disk: Disk, ...also: FindingCode[]) => {
    const repair = repairDisk(disk, also);
    return [repair.label, repair.fixed.map(({ code }) => code).join(' '), changesOf(disk, repair), ...repair.warnings];
  };

  it('goes on to what each fix uncovers, and makes other fixes when they are named', () => {
    const disk = poke(link(DISK, at(5, 1), at(99, 0)), HEADER, 2, 0x42);
    assert.deepEqual(summary(disk), ['Repair the disk', 'illegal-link block-count', '5/1+0 00ff, 18/1+30 02']);
    assert.deepEqual(summary(disk, 'unlisted-data', 'dos-version').slice(1), [
      'dos-version illegal-link block-count unlisted-data',
      '5/1+0 00ff, 18/0+2 41, 18/1+30 02, frees 5/2',
    ]);
  });

  it('mends two files that have the same name and fault', () => {
    const twins = pokeEntry(pokeEntry(DISK, 'two', 30, 9), 'one', 30, 9);
    const disk = pokeEntry(twins, 'two', 5, ...textToPetscii('one'));
    assert.deepEqual(summary(disk).slice(1), ['block-count block-count', '18/1+30 03, 18/1+62 03']);
  });

  it('says what it could not do, and passes on the warnings of a fix', () => {
    const crossed = link(DISK, at(5, 0), at(6, 1));
    assert.deepEqual(summary(onlyFree(crossed)).slice(1), [
      '',
      '',
      'Not fixed: "two" runs into "one" at 6/1. The disk is full.',
    ]);
    const near = free(crossed.apply(addFile(crossed, file('x', 1), { start: at(6, 10) })), '6/10');
    assert.deepEqual(summary(near).slice(3), [
      'Kept clear of 1 block of "x" that the BAM marks as free; a drive would overwrite there.',
    ]);
  });
});
