import assert from 'node:assert/strict';
import { commandsForDisk, commandsForProgram, firstProgram } from '../../../../core/workbench/rig/start-commands';
import { diskOf, file } from '../../../support/disk/samples';
import { refuses } from '../../../support/workbench';

const loadingAt = (address: number, size = 1) => Uint8Array.of(address & 0xff, address >> 8, ...Array(size).fill(0x60));
/** `1 END` and `2 END`, linked for an address. */
const twoLines = (address: number) =>
  Uint8Array.from(
    [address, address + 6, 1, 0x80, address + 12, 2, 0x80, 0].flatMap((word) => [word & 0xff, word >> 8]),
  );

describe('what is typed to start a program', () => {
  it('is RUN if it reaches into the start of BASIC, and else SYS', () => {
    const programs = [
      loadingAt(0x0801),
      loadingAt(0x07ff, 3),
      loadingAt(0x07ff, 2),
      loadingAt(0x0802),
      loadingAt(0xc000),
    ];
    assert.deepEqual(
      programs.map(commandsForProgram),
      ['RUN', 'RUN', 'SYS2047', 'SYS2050', 'SYS49152'].map((line, index) => [{ prg: programs[index], line }]),
    );
  });

  it("moves another machine's BASIC to $0801, with its links", () => {
    for (const address of [0x0401, 0x0801, 0x1c01])
      assert.deepEqual(commandsForProgram(twoLines(address)), [{ prg: twoLines(0x0801), line: 'RUN' }]);
  });

  it('leaves BASIC that was saved from $0800 where it is', () => {
    const prg = Uint8Array.of(0, 8, 0, ...twoLines(0x0801).subarray(2));
    assert.deepEqual(commandsForProgram(prg), [{ prg, line: 'RUN' }]);
  });

  it('is refused for a file with no code', () =>
    refuses(() => commandsForProgram(loadingAt(0x801, 0)), 'The host program is empty.'));
});

describe('what is typed to start a file on a disk', () => {
  const typed = (files: Parameters<typeof diskOf>[0], slot = files.length - 1) =>
    commandsForDisk(diskOf(files), 9, slot)
      .map(({ line, prg }) => (prg ? `put, ${line}` : line))
      .join(' ');
  const named = (name: string, type: 'PRG' | 'SEQ' = 'PRG') => file(name, loadingAt(0xc000), { type });

  it('loads the first program by a star, and starts it as its address asks', () => {
    const programs = [
      loadingAt(0x0333),
      loadingAt(0x0801),
      loadingAt(0x0802),
      loadingAt(0xc000, 0),
      loadingAt(0xc000),
      twoLines(0x0801),
      twoLines(0x0803),
      twoLines(0x0401),
    ];
    assert.deepEqual(
      programs.map((prg) => typed([named('text', 'SEQ'), file('a', prg)])),
      [
        ...['RUN', 'RUN', 'SYS2050', 'RUN', 'SYS49152', 'RUN'].map((start) => `LOAD"*",9,1 ${start}`),
        'LOAD"*",9 RUN',
        'LOAD"*",9 RUN',
      ],
    );
    assert.equal(firstProgram(diskOf([named('text', 'SEQ'), named('a'), named('b')])), 1);
  });

  it('loads any other by its name, with wildcards for what cannot be typed', () => {
    assert.deepEqual(
      ['part (2).+', 'a:B,c'].map((name) => typed([named('first'), named(name)])),
      ['LOAD"PART (2).+",9,1 SYS49152', 'LOAD"A???C",9,1 SYS49152'],
    );
    assert.equal(typed([named('axb'), named('a.b'), named('a.b')], 1), 'LOAD"A.B",9,1 SYS49152');
  });

  it('puts a file into memory if LOAD would not get it', () => {
    for (const files of [
      [named('a'), named('a')],
      [named('axb'), named('aXb')],
      [named('a'), named('b', 'SEQ')],
      [named('b', 'SEQ')],
    ])
      assert.equal(typed(files), 'put, SYS49152');
  });
});
