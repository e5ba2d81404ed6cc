import assert from 'node:assert/strict';
import type { Setup } from '../../../../core/workbench/debug/session';
import { needsC64, setupFor, type MachineOptions } from '../../../../core/workbench/debug/setup';
import { diskOf, file } from '../../../support/disk/samples';
import { basic, BLANK, code, refuses } from '../../../support/workbench';

const bytes = Uint8Array.of(0xea, 0x60);
const uploadOf = (options: MachineOptions) => {
  const { segments, entry } = setupFor(options).upload!;
  return [entry, ...segments.map((segment) => [segment.address, ...segment.bytes])];
};
const listed = (...addresses: number[]) => ({
  info: {
    spans: addresses.map((address) => ({ file: 'a.s', line: 1, address, size: 1 })),
    symbols: [{ name: 'go', value: 0x401, isLabel: true }],
  },
});

describe('the drive code that a setup sends', () => {
  const cases: [string, MachineOptions, unknown[]][] = [
    ['goes to $0300 as plain bytes', { program: { bytes } }, [0x300, [0x300, 0xea, 0x60]]],
    [
      'goes where it is told to',
      { program: { bytes }, loadAddress: '$0400 + 2', entry: 0x403 },
      [0x403, [0x402, 0xea, 0x60]],
    ],
    [
      'goes where its debug info starts in RAM',
      { program: { bytes }, symbols: [listed(0x800, 0x500, 0x400)], entry: 'go' },
      [0x401, [0x400, 0xea, 0x60]],
    ],
    [
      'goes where one line of debug info says',
      { program: { bytes }, symbols: [listed(0x7ff)] },
      [0x7ff, [0x7ff, 0xea, 0x60]],
    ],
    [
      'takes no notice of debug info beyond the RAM',
      { program: { bytes }, symbols: [listed(0x800)] },
      [0x300, [0x300, 0xea, 0x60]],
    ],
    [
      'goes to the load address of a program file',
      { program: { prg: Uint8Array.of(0x21, 5, 0x60) }, loadAddress: 0x400 },
      [0x521, [0x521, 0x60]],
    ],
    [
      'leaves the gaps of a source alone',
      { program: code('*=$0500 / nop / go inx / *=$0400 / rts') },
      [0x400, [0x500, 0xea, 0xe8], [0x400, 0x60]],
    ],
    [
      'starts at a label of its source',
      { program: code('*=$0500 / nop / go rts'), entry: 'go + [0]' },
      [0x501, [0x500, 0xea, 0x60]],
    ],
    [
      'stays where it is loaded, if that is in the drive',
      { program: code('*=$0500 / nop / !pseudopc $0300 { / rts / }') },
      [0x500, [0x500, 0xea, 0x60]],
    ],
    [
      'goes where it runs, if it is loaded beyond the RAM',
      { program: code('*=$0800 / !pseudopc $0300 { / rts / }') },
      [0x300, [0x300, 0x60]],
    ],
  ];
  for (const [title, options, wanted] of cases) it(title, () => assert.deepEqual(uploadOf(options), wanted));
});

describe('a setup', () => {
  const hostOf = (options: MachineOptions) => {
    const setup = setupFor(options);
    return [setup.hostEntry, setup.basic, setup.c64?.commands.map(({ line }) => line).join(' ')];
  };
  const prgOf = (text: string) => ({ prg: basic(text).prg });
  const machineCode = Uint8Array.of(0x01, 0xc0, 0x60);
  const image = diskOf([
    file('notes', 9, { type: 'SEQ' }),
    file('menu', prgOf('1 end').prg),
    file('game', machineCode),
  ]).bytes;
  const noText = { text: undefined };
  const cases: [string, MachineOptions, unknown[]][] = [
    ['starts machine code at its first byte', { host: { prg: machineCode } }, [0xc001, undefined, 'SYS49153']],
    ['takes two lines with a SYS for a stub', { host: prgOf('1 sys2080 / 2 rem') }, [2080, undefined, 'RUN']],
    ['takes three lines for BASIC', { host: prgOf('1 sys2080 / 2 rem / 3 rem') }, [undefined, noText, 'RUN']],
    ['takes a line with no SYS for BASIC', { host: prgOf('1 end') }, [undefined, noText, 'RUN']],
    [
      'takes whatever has a text for BASIC',
      { host: basic('1 sys2080') },
      [undefined, { text: { path: 'a.bas', text: '1 sys2080' } }, 'RUN'],
    ],
    [
      'gives a text a name',
      { host: { prg: machineCode, text: '' } },
      [undefined, { text: { path: 'host.bas', text: '' } }, 'SYS49153'],
    ],
    [
      'has BASIC at the prompt after machine code',
      { host: { prg: machineCode }, prompt: true },
      [0xc001, {}, 'SYS49153'],
    ],
    ['starts nothing at the prompt', { image, prompt: true }, [undefined, {}, '']],
    ["runs a disk's first program", { image }, [undefined, noText, 'LOAD"*",8,1 RUN']],
    [
      'runs the file that is named',
      { image, diskFile: 2, prompt: true, device: 9 },
      [0xc001, undefined, 'LOAD"GAME",9,1 SYS49153'],
    ],
  ];
  for (const [title, options, wanted] of cases) it(title, () => assert.deepEqual(hostOf(options), wanted));

  it('has a C64 unless there is only drive code', () => {
    const program = { bytes };
    const options = [
      {},
      { program },
      { drives: [{}, { program }] },
      { drives: [{}] },
      { program, host: {} },
      { program, prompt: true },
      { program, diskFile: 0 },
    ];
    assert.deepEqual(options.map(needsC64), [true, false, false, true, true, true, true]);
  });

  it("gives each drive its own code, but a host's to any", () => {
    const [program, other, host] = [code('*=$0500 / rts'), code('*=$0600 / rts'), code('*=$c000 / rts')];
    const options = {
      program,
      symbols: [listed(0x400)],
      drives: [{ device: 9, program: other, symbols: [listed(0x300)], rpm: 290 }],
    };
    const owners = (setup: Setup) => [
      setup.drives![0].upload?.entry,
      ...setup.programs!.map(({ owner, info }) => [info.spans[0].address, owner]),
    ];
    assert.deepEqual(owners(setupFor(options)), [
      0x600,
      [0x500, 'drive'],
      [0x400, 'drive'],
      [0x600, 'drive9'],
      [0x300, 'drive9'],
    ]);
    assert.deepEqual(owners(setupFor({ ...options, host })), [
      undefined,
      [0x500, undefined],
      [0xc000, undefined],
      [0x400, undefined],
      [0x600, 'drive9'],
      [0x300, 'drive9'],
    ]);
    assert.deepEqual(setupFor({ program: { prg: machineCode, info: undefined } }).programs, []);
    assert.equal(setupFor(options).drives![0].rpm, 290);
  });

  for (const [options, message] of [
    [{}, 'There is nothing to run. Give a program, a host or a disk.'],
    [{ image: BLANK }, 'The disk has no program to run. Name drive code or a host.'],
    [{ host: { bytes } }, 'The host needs a load address. Give it as a .prg.'],
    [{ program: { prg: Uint8Array.of(0, 3) } }, 'The program has no code.'],
    [{ program: { bytes }, entry: 'go' }, 'The entry is wrong: "go" is not a register or a known label.'],
    [
      { program: { bytes }, loadAddress: -1 },
      'The load address is wrong: -1 is not an address: it must lie between $0000 and $FFFF.',
    ],
  ] as [MachineOptions, string][])
    it(`says: ${message}`, () => refuses(() => setupFor(options), message));
});
