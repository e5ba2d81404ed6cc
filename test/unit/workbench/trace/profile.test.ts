import assert from 'node:assert/strict';
import { InstructionBreakpoint } from '../../../../core/workbench/debug/breakpoints/instruction';
import { Debugger } from '../../../../core/workbench/debug/debugger';
import type { Setup } from '../../../../core/workbench/debug/session';
import {
  profile,
  profileReport,
  type AddressProfile,
  type Dependency,
  type LineProfile,
  type Profile,
} from '../../../../core/workbench/debug/trace/profile';
import { finish } from '../../../../core/workbench/debug/types';
import { BOOTED, code, inDrive, times } from '../../../support/workbench';

const profiled = (text: string, setup: Setup = {}) => {
  const bench = inDrive(text, { after: BOOTED, ...setup });
  bench
    .set(
      new InstructionBreakpoint(
        bench.session,
        { side: 'drive', address: code(text).info.symbols.find(({ name }) => name === 'done')!.value },
        {},
      ),
    )
    .run();
  return { ...finish(profile(bench.session)), now: bench.session.cycles };
};
const tallies = (list: readonly AddressProfile[]) =>
  list.map(({ address, name, count, cycles }) => `${address.toString(16)} ${name}: ${count} in ${cycles}`);

describe('a profile', () => {
  it('counts the runs and cycles of each line, instruction and routine', () => {
    const result = profiled(
      '!macro twice { / nop / nop / } / *=$0500 / main ldx #3 / - jsr sub / dex / bne - / jmp tail / sub +twice / rts / !byte 0 / tail inc $0700 / done rts',
    );
    assert.deepEqual(
      result.lines.map(({ path, line, count, cycles }) => `${path}:${line} ${count} in ${cycles}`),
      [
        '6 1 in 2',
        '7 3 in 18',
        '8 3 in 6',
        '9 3 in 8',
        '10 1 in 3',
        '2 3 in 6',
        '11 3 in 12',
        '3 3 in 6',
        '12 3 in 18',
        '14 1 in 6',
        '15 0 in 0',
      ].map((row) => `a.asm:${row}`),
    );
    assert.deepEqual([result.cycles, result.ramCycles, result.dependencies], [result.now, 73, []]);
    assert.deepEqual(tallies(result.addresses).slice(0, 3), [
      '502 jsr $050B: 3 in 18',
      '50d rts: 3 in 18',
      '506 bne $0502: 3 in 8',
    ]);
    assert.deepEqual(
      tallies(result.routines).map((row) => row.replace(/^50. main: 1 in 3.$/, 'main')),
      ['main', '50b sub: 3 in 30', '50f tail: 1 in 6'],
    );
  });

  it('keeps apart what has run at one address, and begins a routine at any jump', () => {
    const result = profiled(
      '*=$0500 / jsr slot / lda #$c8 / sta slot / jsr slot / jmp (vector) / slot inx / rts / vector !word pushed / pushed lda #>(last - 1) / pha / lda #<(last - 1) / pha / rts / last nop / done rts',
    );
    assert.deepEqual(
      tallies(result.addresses).filter((row) => row.startsWith('50e')),
      ['50e inx: 1 in 2', '50e iny: 1 in 2'],
    );
    assert.ok(tallies(result.routines).includes('512 pushed: 1 in 16'), tallies(result.routines).join());
  });

  it('leaves out the cycles of an interrupt', () => {
    const result = profiled('*=$0500 / main cli : ldx #0 / ldy #20 / - dex / bne - / dey / bne - / done rts');
    const cycles = 6 + 20 * (256 * 5 - 1 + 5) - 1;
    assert.deepEqual(
      [
        result.ramCycles,
        result.addresses.reduce((sum, each) => sum + each.cycles, 0),
        result.routines.length,
        result.dependencies,
      ],
      [cycles, cycles, 1, []],
    );
  });

  it("lists what the code uses of the ROM and of the DOS's variables", () => {
    const uses =
      'lda $22 / lda $22 / sta $80 / lda $80 / sta $05 / lda $05 / lda $0150 / lda $02ff / lda $0300 / lda $1800 / lda $fed1 / bit $8000 / sta $fed1 / jsr $f24b / sta $6f / sta $026c / jsr $c123 / lda $026c';
    assert.deepEqual(
      profiled(`*=$0500 / ${uses} / done rts`).dependencies.map(({ address, use, name, promised, count }) => [
        use,
        address,
        name,
        promised,
        count,
      ]),
      [
        ['reads', 0x22, 'head_track', undefined, 2],
        ['writes', 0x80, 'track', undefined, 1],
        ['writes', 0x26c, 'error_pending', undefined, 1],
        ['reads', 0x26c, 'error_pending', undefined, 1],
        ['reads', 0x2ff, undefined, undefined, 1],
        ['reads', 0x8000, undefined, false, 1],
        ['calls', 0xc123, 'clear_error', true, 1],
        ['calls', 0xf24b, 'sectors_on_track', true, 1],
        ['reads', 0xfed1, 'zone_sectors', true, 1],
        ['writes', 0xfed1, 'zone_sectors', true, 1],
      ],
    );
  });

  it("counts the C64's lines too, up to the present", () => {
    const machine = new Debugger({ host: code('*=$c000 / sei / again nop / jmp again') });
    machine.breakAt('again', { hitCondition: '3' });
    machine.run();
    machine.run(200);
    machine.runBack();
    const { lines, ramCycles } = machine.profile();
    assert.deepEqual([lines.map(({ count }) => count), ramCycles], [[1, 2, 2], 0]);
  });

  it('does not take a return to the DOS for a call', () => {
    const returned = new Debugger({ program: { bytes: Uint8Array.of(0xea, 0x60) } });
    returned.run();
    const { dependencies, routines } = returned.profile();
    assert.deepEqual([dependencies, tallies(routines)], [[], ['300 $0300: 1 in 8']]);
  });
});

describe("a profile's report", () => {
  const empty: Profile = {
    cycles: 1_234_567,
    ramCycles: 1000,
    lines: [],
    addresses: [],
    routines: [],
    dependencies: [],
  };
  const TITLE = 'The drive has run 1,234,567 cycles, 1,000 of them in RAM.';

  it('goes by lines if there is source', () => {
    const lines = [
      ['/x/a.asm', 9, 0],
      ['/x/a.asm', 2, 1],
      ['/x/a.asm', 3, 0],
      ['c:\\b.asm', 1, 4000],
      ['c.asm', 5, 0],
    ].map(([path, line, cycles]) => ({ path, line, cycles, count: 7 })) as LineProfile[];
    const dependencies: Dependency[] = [
      { address: 0x22, use: 'writes', name: 'head_track', count: 2 },
      { address: 0x8000, use: 'reads', promised: false, count: 1 },
      { address: 0xf969, use: 'calls', name: 'end_job', promised: true, count: 3 },
    ];
    assert.deepEqual(profileReport({ ...empty, lines, dependencies }).split('\n'), [
      TITLE,
      '',
      'Coverage',
      '  a.asm: 1 of 3 lines ran. Not run: 3, 9.',
      '  b.asm: 1 of 1 lines ran.',
      '  c.asm: 0 of 1 lines ran. Not run: 5.',
      '',
      'Lines by cycles, and how often each ran',
      '       4,000           7  b.asm:1',
      '           1           7  a.asm:2',
      '',
      'ROM addresses that the drive code depends on',
      `  reads  $8000 ${' '.repeat(31)}1  needs the genuine ROM`,
      `  calls  $F969 end_job${' '.repeat(24)}3`,
      '',
      'DOS variables that it reads or sets',
      `  writes $0022 head_track${' '.repeat(21)}2`,
      '',
    ]);
  });

  it('goes by routines and instructions if there is none', () => {
    const routines: AddressProfile[] = [{ side: 'drive', address: 0x500, name: '$0500', count: 1, cycles: 20 }];
    assert.deepEqual(
      profileReport({ ...empty, routines, addresses: [{ ...routines[0], side: 'drive9', name: 'nop' }] }).split('\n'),
      [
        TITLE,
        '',
        'Routines by their own cycles, and how often each was entered',
        '          20           1  $0500',
        '',
        'Instructions by cycles, and how often each ran',
        '          20           1  drive9:$0500  nop',
        '',
        'ROM addresses that the drive code depends on',
        '  None.',
        '',
        'DOS variables that it reads or sets',
        '  None.',
        '',
      ],
    );
  });

  it('has the twenty hottest of each', () => {
    const many = times(30, (at) => ({
      side: 'drive' as const,
      address: at,
      name: 'hot',
      path: 'hot',
      line: at,
      count: 1,
      cycles: 1,
    }));
    assert.deepEqual(
      [{ lines: many }, { routines: many, addresses: many }].map(
        (more) => profileReport({ ...empty, ...more }).match(/1 {2}(\S+ {2})?hot/g)!.length,
      ),
      [20, 40],
    );
  });
});
