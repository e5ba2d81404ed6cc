import assert from 'node:assert/strict';
import { insertArtLines, nameText, readArt, scratchFiles } from '../../../core';
import { concatBytes } from '../../../core/bytes';
import { diskOf, file, namesOn, pokeEntry } from '../../support/disk/samples';
import { diskWith, failure, filled, hexOf, latin, range } from '../../support/disk/views';

const petmate = (value: unknown) => latin(JSON.stringify(value));

describe('art from screen codes', () => {
  it('has rows of 40, or of 16 if only that fits, and a screen has 25', () => {
    const rowsIn = (length: number, name = 'a.bin') => readArt(name, filled(length, 0x31)).lines.length;
    const sizes = [16, 48, 80, 44, 992, 1000, 1008, 1024, 1040, 1056, 2000, 42, 1026, 90_000];
    assert.deepEqual(
      sizes.map((size) => rowsIn(size)),
      [1, 3, 2, 2, 62, 25, 25, 25, 26, 27, 50, 1, 25, 2048],
    );
    assert.deepEqual([rowsIn(41, 'a.PRG'), rowsIn(41)], [1, 2]);
  });

  it('leaves out the colours that follow a screen', () => {
    const rowsIn = (bytes: Uint8Array) => readArt('a.bin', bytes).lines.length;
    const screen = (size: number) => filled(size, 15);
    assert.deepEqual(
      [1999, 2000, 2048, 2049].map((size) => rowsIn(screen(size))),
      [50, 25, 25, 52],
    );
    assert.deepEqual(
      [1499, 1500, 1951, 1952].map((offset) => rowsIn(screen(2000).with(offset, 16))),
      [25, 50, 50, 25],
    );
  });

  it('is in reverse only where a harmless control code stands for it, and says what cannot be listed', () => {
    const row = [0x81, 0x9f, 0xc1, 0x80, 0x8d, 0x94, 0xcd, 0xb1, 0xe1, 0xe0, 0x60, 0x22];
    const { lines, warnings } = readArt('a.bin', Uint8Array.from(row));
    assert.deepEqual(
      [lines.map(({ name }) => hexOf(name)), warnings],
      [
        ['011f81404d54cd31a120202220202020'],
        [
          'A directory cannot list 7 characters of the art in reverse.',
          'A quotation mark ends the name in 1 line; what follows lists as text.',
        ],
      ],
    );
    assert.deepEqual(readArt('a.prg', Uint8Array.of(1, 9, 1)), {
      lines: [{ name: latin('A'.padEnd(16)) }],
      warnings: [],
    });
    assert.equal(readArt('a.bin', Uint8Array.of(1, 8, 1)).lines.length, 1);
  });

  it('is refused with its reason', () => {
    const cases: [string, Uint8Array, string][] = [
      ['a.prg', Uint8Array.of(1, 8, 1), 'This is a program to run. Art is read from plain screen codes, 40 to a row.'],
      ['a.prg', concatBytes([[0, 8], filled(16, 0x20), filled(24, 1)]), 'There is no art in it.'],
      ['a.json', latin('{'), 'Not a Petmate file: it is not JSON.'],
      ['a.json', petmate(null), 'Not a Petmate file: it has no "framebufs".'],
      ['a.json', petmate({ framebufs: [{ framebuf: [[], 1] }] }), 'The Petmate file has 1 screen, and no screen 1.'],
    ];
    for (const [name, bytes, message] of cases)
      assert.equal(
        failure(() => readArt(name, bytes)),
        message,
      );
  });

  it('in a Petmate file has a space for a cell with no code, and at most 2,048 lines', () => {
    const framebuf = range(0, 2048).map(() => [{}, { code: 0x101 }]);
    const { lines } = readArt('a.petmate', petmate({ framebufs: [{ framebuf }] }));
    assert.deepEqual([lines.length, lines[0].name], [2048, latin(' A'.padEnd(16))]);
  });
});

describe('art on a disk', () => {
  const DISK = diskWith({ a: '1/0', b: '2/0', c: '3/0', d: '4/0' });

  it('is its DELs and what has no blocks or no file, or else every entry', () => {
    const shown = pokeEntry(pokeEntry(pokeEntry(DISK, 'a', 2, 0x80), 'b', 30, 0), 'd', 3, 0);
    const one = diskOf([file('a', 1), file('-', 0, { type: 'DEL' })]);
    assert.deepEqual(
      [shown, DISK, one].map(({ bytes }) => readArt('a.d64', bytes).lines.map(nameText).join('')),
      ['abd', 'abcd', '-'],
    );
  });

  it('is inserted last or at a position, with its counts', () => {
    const gapped = DISK.apply(scratchFiles(DISK, [0]));
    const lines = [{ name: latin('X'), blocks: 65535 }, { name: latin('Y') }];
    const edit = insertArtLines(gapped, lines);
    assert.deepEqual(
      [
        edit.label,
        gapped
          .apply(edit)
          .entries.map((entry) => `${nameText(entry)} ${entry.blocks}`)
          .slice(2),
      ],
      ['Insert directory art', ['d 1', 'x 65535', 'y 0']],
    );
    assert.deepEqual(namesOn(DISK.apply(insertArtLines(DISK, lines, 1))), [...'axybcd']);
    assert.equal(
      failure(() => insertArtLines(DISK, [{ name: latin('X'), blocks: 65536 }])),
      'A block count is 0 to 65535, not 65536.',
    );
  });
});
