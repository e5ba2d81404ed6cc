import assert from 'node:assert/strict';
import { builtInDos } from '../../../../core/machine/firmware/built-in';
import { callStack } from '../../../../core/workbench/debug/state/call-stack';
import { compile, expressionItem, locate } from '../../../../core/workbench/debug/state/expressions';
import type { Thread } from '../../../../core/workbench/debug/types';
import type { Side } from '../../../../core/workbench/rig/side';
import { pattern } from '../../../support/disk/samples';
import { Bench, BOOTED, code, inDrive, once, refuses, times } from '../../../support/workbench';

const machine = once(() =>
  new Bench({
    c64: { commands: [] },
    drives: [{ device: 9 }],
    programs: [
      code('x = 5 / A = 9 / *=$0500 / inside rts / *=$c000 / outside rts'),
      { ...code('*=$0600 / ninth rts', 'b.asm'), owner: 'drive9' },
    ],
  })
    .write(0x1c0b, [0], 'c64')
    .write(0x22, [18])
    .write(0x300, pattern(16))
    .start(Uint8Array.of(0x34, 2)),
);

describe('a name in an expression', () => {
  it("is a register, a label, a note, one of the drive's own, or one of a disassembly", () => {
    const bench = machine();
    bench.session.code.annotate('drive', 0x300, { label: 'noted' });
    const names = ['PC', 'pc', 'A', 'x', 'inside', 'noted', 'head_track', 'report_error', 'code_04F0', 'cycles'];
    assert.deepEqual(
      names.map((name) => bench.value(name)),
      [0x234, 0x234, 0, 5, 0x500, 0x300, 0x22, builtInDos.addressOf('report_error'), 0x4f0, bench.session.cycles],
    );
    refuses(() => bench.value('head_track', 'c64'), '"head_track" is not a register or a known label.');
  });

  it('is never a property that every object has', () =>
    refuses(() => machine().value('constructor'), '"constructor" is not a register or a known label.'));

  it("is an event's fact before anything else", () => {
    const formula = compile(machine().session, 'asm', 'track + A');
    assert.deepEqual(
      [
        formula.text('drive', { track: 1, A: 2 }),
        formula.text('drive', {}),
        formula.holds('drive', { track: 0 }),
        formula.holds('drive', { track: 1 }),
      ],
      ['$03', '$80', false, true],
    );
  });
});

describe('an address', () => {
  for (const [text, side, wanted] of [
    ['$07ff', undefined, 'drive 7ff'],
    ['$0800', undefined, 'c64 800'],
    ['$7fff', undefined, 'c64 7fff'],
    ['$8000', undefined, 'drive 8000'],
    ['inside', undefined, 'drive 500'],
    [' outside ', undefined, 'c64 c000'],
    ['via1_port_a', undefined, 'drive 1801'],
    ['head_track', undefined, 'drive 22'],
    ['ninth', undefined, 'drive9 600'],
    ['$0800', 'drive', 'drive 800'],
    ['C64:1 + 1', 'drive', 'c64 2'],
    ['drive9:$1800', undefined, 'drive9 1800'],
    ['drive8:outside', 'c64', 'drive c000'],
  ] as const)
    it(`given as "${text}" from ${side ?? 'nowhere'} is ${wanted}`, () => {
      const found = locate(machine().session, side, text);
      assert.equal(`${found.side} ${found.address.toString(16)}`, wanted);
    });

  it("is the drive's if there is no C64", () =>
    assert.deepEqual(locate(new Bench({}).session, undefined, '$1800'), { side: 'drive', address: 0x1800 }));
});

describe('a watched expression', () => {
  const shown = (text: string, thread: Thread = 'drive') => {
    const { value, memory, set, children, description } = expressionItem(machine().session, thread, text);
    return [
      value,
      memory && `${memory.size} at ${memory.side} ${memory.address}`,
      set && 'set',
      children && `${children().length} fields`,
      description,
    ]
      .filter(Boolean)
      .join(' | ');
  };
  for (const [text, wanted, thread] of [
    ['[$22]', '$12 (18) | 1 at drive 34 | set'],
    ['word($22)', '$12 (18) | 1 at drive 18'],
    ['[$c002]', '$43 (67) | 1 at drive 49154'],
    ['[$180b]', '$00 (0) | 1 at drive 6155 | set | 3 fields'],
    ['pc', '$0234 (564) | 1 at drive 564 | set'],
    ['A', '$00 (0) | set'],
    ['x', '$05 (5), where memory holds $00 | 1 at drive 5 | set'],
    [
      'head_track',
      '$22 (34), where memory holds $12 | 1 at drive 34 | set | The track under the head, or 0 if it is unknown.',
    ],
    [
      '$1C0B',
      '$1C0B (7179), where memory holds $00 | 1 at drive 7179 | set | 3 fields | VIA 2 (the disk): Auxiliary control.',
    ],
    ['$1C0B', '$1C0B (7179), where memory holds $00 | 1 at c64 7179 | set', 'c64'],
    ['$00', '$00 (0) | 1 at drive 0'],
    ['65535', '$FFFF (65535) | 1 at drive 65535'],
    ['65536', '$10000 (65536)'],
    ['-1', '-$01 (-1)'],
    ['cycles', '$00 (0)'],
  ] as [string, string, Thread?][])
    it(`${text} shows ${wanted}`, () => assert.equal(shown(text, thread), wanted));

  it('needs a BASIC program to be BASIC', () =>
    refuses(() => expressionItem(machine().session, 'basic', 'a'), 'No BASIC program is running.'));
});

describe("a processor's memory", () => {
  it('can be written where it has RAM or a chip', () => {
    const { session } = machine();
    const writable = (side: Side, ...addresses: number[]) =>
      addresses.map((address) => session.processor(side).canWrite(address));
    assert.deepEqual(
      [writable('drive', 0, 0x7ff, 0x800, 0x1800, 0xc000), writable('c64', -1, 0xa000, 0xd020, 0x10000)],
      [
        [true, true, false, true, false],
        [false, false, true, false],
      ],
    );
    refuses(() => session.processor('drive').write(0x7ff, [0, 0]), "$0800 is neither RAM nor a chip's register.");
    assert.deepEqual([...machine().session.processor('drive').read(0xffff, 36)].at(-1), 18);
  });
});

describe('a call stack', () => {
  it('has a frame for each call, and one for each macro that it lies in', () => {
    const bench = inDrive('!macro call { / jsr sub / } / *=$0500 / main +call / sub brk', { after: BOOTED });
    times(2, () => bench.step('in', 'drive', 'instruction'));
    assert.deepEqual(
      callStack(bench.session, 'drive').map(({ name, address, place }) => [
        name,
        address,
        address! < 0x800 && place?.line,
      ]),
      [
        ['interrupt', 0xfe67, false],
        ['sub (interrupted by BRK)', 0x503, 6],
        ['macro in main', 0x500, 2],
        ['main', 0x500, 5],
      ],
    );
  });
});
