import assert from 'node:assert/strict';
import { addFile, addFiles, changeEntry, combineEdits, readFiles, scratchFiles, setAllocated } from '../../../../core';
import { setErrorByte, setHeader, textToPetscii, writeBytes } from '../../../../core';
import type { AddOptions, Disk, DiskFile, EntryChanges, FileType } from '../../../../core';
import { loadAddressOf } from '../../../../core/disk/edit/entries';
import { at, diskOf, file, link, poke, pokeEntry } from '../../../support/disk/samples';
import { blocksAt, diskWith, failure, filled, geosFile, latin, listOf, outcome } from '../../../support/disk/views';
import { placed, relative } from '../../../support/disk/views';

const BLANK = diskOf([]);
const DISK = diskWith({ one: '5/0,1,2', two: '6/0,1,2' });
const ART = file('-', 0, { type: 'DEL' });
const KINDS = diskOf([
  file('prg', Uint8Array.of(1, 8)),
  file('short', 1),
  ART,
  relative('rel', 30),
  geosFile('Doc', 9),
]);

describe('a change to an entry', () => {
  const changed = (changes: EntryChanges, disk = DISK, slot = 0) => outcome(disk, changeEntry(disk, slot, changes));

  it('writes only its own bytes', () => {
    const splat = pokeEntry(DISK, 'one', 2, 0x72);
    const cases: [EntryChanges, string, Disk?][] = [
      [{ type: 'SEQ' }, '18/1+2 71', splat],
      [{ type: 'DEL', locked: true }, '18/1+2 c0'],
      [{ locked: false }, '18/1+2 32', splat],
      [{ closed: true }, '18/1+2 f2', splat],
      [{ closed: false }, '18/1+2 02'],
      [{ blocks: 65535 }, '18/1+30 ffff'],
      [{ blocks: 0 }, '18/1+30 00'],
      [{ loadAddress: 0xc001 }, '5/0+2 01c0'],
      [{ type: 'REL' }, '18/1+2 84', pokeEntry(DISK, 'one', 21, 35, 99)],
      [{ type: 'REL' }, '18/1+2 84', pokeEntry(DISK, 'one', 3, 0)],
      [{ type: 'REL' }, '', pokeEntry(DISK, 'one', 2, 0x84)],
    ];
    for (const [changes, bytes, disk] of cases) assert.deepEqual(changed(changes, disk), ['Change "one"', bytes]);
  });

  it('may repeat a name on request, for art, or if it did before', () => {
    const name = textToPetscii('two');
    const renamed = ['Rename "one"', '18/1+5 54574f'];
    assert.deepEqual(
      [changed({ name, duplicate: true }), changed({ name }, pokeEntry(DISK, 'one', 3, 0))],
      [renamed, renamed],
    );
    assert.equal(changed({ name: textToPetscii('two{$a0}x') }, pokeEntry(DISK, 'one', 5, ...name))[1], '18/1+9 58');
  });

  it('warns that a load address is shared', () => {
    const warning = (disk: Disk) => changed({ loadAddress: 0 }, disk)[2];
    assert.equal(warning(pokeEntry(DISK, 'two', 3, 5)), 'This also changes "two", which shares the block.');
  });

  it('is refused with its reason', () => {
    const cases: [number, EntryChanges, string][] = [
      [0, { name: textToPetscii('rel{$a0}x') }, 'refused: A file named "rel{$a0}x" already exists on this disk.'],
      [4, { name: latin('REL') }, 'refused: A file named "REL" already exists on this disk.'],
      [0, { name: filled(17, 0x41) }, `The name "${'a'.repeat(17)}" has 17 characters; the most is 16.`],
      [0, { type: 'BIN' as FileType }, 'BIN is not a file type.'],
      [2, { type: 'CBM' }, 'refused: "-" cannot become CBM, which is laid out differently.'],
      [4, { type: 'REL' }, 'refused: "Doc" cannot become REL, which is laid out differently.'],
      [2, { closed: false }, 'refused: A DEL entry that is neither closed nor locked is a scratched one.'],
      [0, { blocks: -1 }, 'A block count is 0 to 65535, not -1.'],
      [0, { loadAddress: 65536 }, 'A load address is 0 to 65535, not 65536.'],
      [1, { loadAddress: 0 }, 'refused: "short" has no load address.'],
    ];
    for (const [slot, changes, message] of cases)
      assert.equal(
        failure(() => changeEntry(KINDS, slot, changes)),
        message,
      );
  });

  it('finds a load address only in a plain file of two bytes or more', () => {
    const addresses = (disk: Disk) => disk.entries.map((entry) => loadAddressOf(disk, entry) ?? '-').join(' ');
    assert.equal(addresses(pokeEntry(KINDS, '-', 3, 18, 1)), '2049 - - - -');
    assert.equal(addresses(pokeEntry(diskOf([file('a', 9)], { format: 'd81' }), 'a', 2, 0x85)), '-');
  });
});

describe('scratching', () => {
  const scratched = (disk: Disk, ...slots: number[]) => outcome(disk, scratchFiles(disk, slots));

  it('clears the type, and frees what nothing else uses', () => {
    assert.deepEqual(scratched(DISK, 1, 1), ['Scratch "two"', '18/1+34 00, frees 6/0 6/1 6/2']);
    const crossed = link(DISK, at(5, 0), at(6, 2));
    assert.deepEqual(scratched(crossed, 0, 1), ['Scratch 2 files', '18/1+2 00, 18/1+34 00, frees 5/0 6/0 6/1 6/2']);
    assert.deepEqual(scratched(crossed, 0).slice(1), [
      '18/1+2 00, frees 5/0',
      'Left allocated: 1 block of "one" that "two" also uses.',
    ]);
  });

  it('frees nothing for art, or for a DEL of no blocks', () => {
    const [del, empty] = [pokeEntry(DISK, 'one', 2, 0x80), pokeEntry(DISK, 'one', 30, 0)];
    assert.deepEqual(
      [del, empty, pokeEntry(del, 'one', 30, 0), link(del, at(5, 2), at(99, 0))].map((disk) => scratched(disk, 0)[1]),
      ['18/1+2 00, frees 5/0 5/1 5/2', '18/1+2 00, frees 5/0 5/1 5/2', '18/1+2 00', '18/1+2 00'],
    );
    assert.equal(
      failure(() => scratched(pokeEntry(DISK, 'one', 2, 0xc2), 0)),
      'refused: "one" is locked.',
    );
  });
});

describe('adding', () => {
  const partsOf = (disk: Disk) => disk.parts(disk.entry(0)).map(({ blocks }) => listOf(blocks));

  it('is named for its files, gives the start to the first, and writes one block for an empty file', () => {
    const files = [file('a', 0), file('b', 1)];
    const edits = [addFile(BLANK, files[0]), addFiles(BLANK, [files[1]]), addFiles(BLANK, files, { start: at(3, 3) })];
    assert.deepEqual(
      edits.map(({ label }) => label),
      ['Add "a"', 'Add "b"', 'Add 2 files'],
    );
    const disk = BLANK.apply(edits[2]);
    assert.deepEqual(
      [listOf(disk.entries.map(({ start }) => start)), ...disk.sector(at(3, 3)).subarray(0, 2)],
      ['3/3 17/0', 0, 1],
    );
  });

  it('is refused with its reason', () => {
    const length = 'The REL file "a" needs a record length of 1 to 254.';
    const cases: [DiskFile[], string | undefined][] = [
      [[file('one', 1)], 'refused: A file named "one" already exists on this disk.'],
      [[file('a', 1), file('a{$a0}', 1)], 'refused: The name "a{$a0}" is in use by two of the new files.'],
      [[ART, ART, relative('a', 1, 1), relative('b', 1, 254)], undefined],
      [[file('a', 1, { type: 'BIN' as FileType })], 'BIN is not a file type.'],
      [[file('a', 1, { type: 'CBM' })], 'refused: "a" is a 1581 partition, not a file.'],
      ...[0, -1, 1.5, 255].map((size): [DiskFile[], string] => [[relative('a', 1, size)], length]),
      [[relative('a', 254 * 721, 254)], 'refused: "a" has 721 blocks; a 1541\'s REL file holds 720.'],
      [[relative('a', 254 * 720, 254)], 'refused: The disk is full: "a" needs 726 blocks, with 658 free.'],
    ];
    for (const [files, message] of cases)
      assert.equal(
        failure(() => addFiles(DISK, files)),
        message,
      );
  });

  it('lays a GEOS file’s info first and its index last', () => {
    assert.deepEqual(partsOf(diskOf([geosFile('Doc', [300, 0, 9])])), ['17/18', '17/0', '17/10 17/20', '17/8']);
  });

  it('takes a further side sector after the second block that it lists', () => {
    const sides = (count: number) => {
      const blocks = BLANK.geometry.blocks.slice(0, 130);
      return partsOf(BLANK.apply(addFile(BLANK, relative('a', 254 * count, 254), { blocks })))[1];
    };
    assert.deepEqual([120, 121, 122, 123].map(sides), ['1/1', '1/1 6/17', '1/1 6/18', '1/1 6/18']);
    const dirty = poke(BLANK, at(8, 1), 17, 9, 9);
    assert.deepEqual([...placed(dirty, relative('a', 30), '8/0,1').sector(at(8, 1)).subarray(16, 20)], [8, 0, 9, 0]);
  });

  it('points entries that share a file at it wherever they land', () => {
    const source = pokeEntry(diskWith({ top: '1/0', real: '5/0,1', low: '2/0' }), 'top', 3, 5, 1);
    const files = readFiles(pokeEntry(source, 'low', 2, 0xc1, 5, 0), [0, 1, 2]);
    const listed = (disk: Disk, options: AddOptions) =>
      disk
        .apply(addFiles(disk, files, options))
        .entries.map(({ bytes, start }) => `${bytes[2].toString(16)} ${listOf([start])}`)
        .join(', ');
    const [top, real, low] = ['82 17/10', '82 17/0', 'c1 17/0'];
    assert.equal(listed(DISK, {}), `82 5/0, 82 6/0, ${top}, ${real}, ${low}`);
    assert.equal(listed(DISK, { position: 1 }), `82 5/0, ${top}, ${real}, ${low}, 82 6/0`);
    assert.equal(listed(DISK, { position: 9 }), `82 5/0, 82 6/0, ${top}, ${real}, ${low}`);
    assert.equal(listed(DISK.apply(scratchFiles(DISK, [0])), {}), `${top}, 82 6/0, ${real}, ${low}`);
    const old = diskWith({ gone: '1/0', real: '9/0,1', top: '3/0' });
    assert.equal(listed(old.apply(scratchFiles(old, [0])), { ifExists: 'replace' }), '82 9/1, 82 9/0, 82 3/0, c1 9/0');
  });
});

describe('an edit of sectors', () => {
  it('has a label, and is undone with its error byte', () => {
    const edit = setErrorByte(DISK, at(2, 1), 255);
    assert.deepEqual(outcome(DISK, edit), ['Set the error byte of 2/1', '2/1 error 255']);
    assert.deepEqual(DISK.apply(edit).undo(edit).errors, DISK.errors);
    assert.deepEqual(outcome(DISK, writeBytes(DISK, { block: at(2, 1), offset: 254 }, [1, 2])), [
      'Edit sector 2/1',
      '2/1+254 0102',
    ]);
    assert.deepEqual(outcome(DISK, setAllocated(DISK, blocksAt('5/0 9/9'), true)), ['Allocate 2 blocks', 'takes 9/9']);
    const freeing = (disk: Disk) => setAllocated(disk, [at(5, 1)], false);
    assert.deepEqual(outcome(DISK, freeing(DISK)), ['Free 5/1', 'frees 5/1', '5/1 is in use by "one".']);
    assert.deepEqual(outcome(DISK, combineEdits(DISK, 'Twice', [freeing, freeing])), [
      'Twice',
      'frees 5/1',
      '5/1 is in use by "one".',
    ]);
  });

  it('sets the name, the ID, or the ID with the DOS type', () => {
    assert.deepEqual(outcome(DISK, setHeader(DISK, { name: 'TEST' })), [
      'Change the disk’s name and ID',
      '18/0+148 a0a0a0a0a0',
    ]);
    assert.deepEqual(
      ['x', 'xy', 'xyz', 'vwxyz'].map((id) => outcome(DISK, setHeader(DISK, { id }))[1]),
      ['18/0+162 58a0', '18/0+162 5859', '18/0+162 58595aa0a0', '18/0+162 565758595a'],
    );
    const large = diskOf([], { format: 'd81' });
    assert.equal(outcome(large, setHeader(large, { id: 'vwxyz' }))[1], '40/0+22 565758595a, 40/1+4 5657, 40/2+4 5657');
  });

  it('is refused with its reason', () => {
    const write = (offset: number) => () => writeBytes(DISK, { block: at(1, 0), offset }, [1, 2]);
    assert.deepEqual(
      [
        ...[-1, 0.5, 255].map(write),
        () => setErrorByte(DISK, at(1, 0), 256),
        () => setAllocated(DISK, [at(36, 0)], true),
        () => setAllocated(diskOf([], { tracks: 42 }), [at(41, 0)], true),
        () => setHeader(DISK, { id: 'abcdef' }),
        () => DISK.undo(write(0)()),
      ].map(failure),
      [
        ...[-1, 0.5, 255].map((offset) => `2 bytes at offset ${offset} do not fit in a sector.`),
        'An error byte is 0 to 255, not 256.',
        'This disk has no sector 36/0.',
        "refused: This disk's BAM does not cover track 41.",
        'The ID "abcdef" has 6 characters; the most is 5.',
        'refused: Sector 1/0 has changed since this edit was made.',
      ],
    );
  });
});
