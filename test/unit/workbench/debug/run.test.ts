import assert from 'node:assert/strict';
import type { Rules } from '../../../../core/workbench/debug/breakpoints/breakpoint';
import { InstructionBreakpoint } from '../../../../core/workbench/debug/breakpoints/instruction';
import { LabelBreakpoint } from '../../../../core/workbench/debug/breakpoints/label';
import { sourceBreakpoint } from '../../../../core/workbench/debug/breakpoints/source';
import { typeText } from '../../../../core/workbench/debug/keys';
import { goToCycle } from '../../../../core/workbench/debug/motion/back';
import { runToCycle, runToDriveCode, runToEntry } from '../../../../core/workbench/debug/motion/run';
import type { Side } from '../../../../core/workbench/rig/side';
import {
  assertNear,
  atEntry,
  basic,
  Bench,
  BLANK,
  code,
  inDrive,
  poweredOn,
  refuses,
  times,
} from '../../../support/workbench';

const COUNTER = '*=$0500 / - inx / jmp -';
const ANSWER = code('*=$0500 / rts');

describe('a run', () => {
  it('pauses at the first checkpoint from its limit on, or sooner in shorter pieces', () => {
    const bench = new Bench({});
    assert.deepEqual(bench.run(150_000), { reason: 'pause', thread: 'drive' });
    const { session } = bench;
    const start = session.cycles;
    assertNear(start, 200_000, 20);
    assert.deepEqual([bench.run(0).reason, session.cycles], ['pause', start]);
    session.pieceCycles = 31_000;
    const pieces = times(
      3,
      () => (bench.run(1), [Math.round((session.history.horizon.drive - start) / 1000), session.history.index]),
    );
    assert.deepEqual(pieces, [
      [31, 2],
      [62, 2],
      [100, 3],
    ]);
  });

  it('goes to the instruction that starts in a cycle or just after it, and back to the one that holds it', () => {
    const bench = inDrive(COUNTER);
    const { session } = bench;
    const start = session.cycles;
    const after = (cycle: number) => {
      assert.deepEqual(bench.move(runToCycle(session, start + cycle)), {
        reason: 'goto',
        thread: 'drive',
        text: `This is cycle ${start + cycle}.`,
      });
      return session.cycles - start;
    };
    assert.deepEqual([10, 13, 450_001].map(after), [10, 15, 450_002]);
    const at = (cycle: number) => {
      assert.deepEqual(goToCycle(session, 'drive', start + cycle), {
        reason: 'goto',
        thread: 'drive',
        text: undefined,
      });
      return [session.cycles - start, bench.value('X') - (Math.ceil((session.cycles - start) / 5) % 256)];
    };
    const [, offset] = at(5);
    assert.deepEqual(
      [14, 256_000, 256_001, 7].map(at),
      [12, 256_000, 256_000, 7].map((cycle) => [cycle, offset]),
    );
  });

  it('does not go on after a JAM until something is changed', () => {
    const bench = inDrive('*=$0500 / nop / !byte 2 / jmp *');
    const stop = {
      reason: 'exception',
      thread: 'drive',
      event: 'jam',
      text: "The drive's processor has met a JAM at $0501. Only a reset would start it again.",
      fatal: true,
    };
    assert.deepEqual(bench.run(), stop);
    const { cycles } = bench.session;
    assert.deepEqual([bench.run(), bench.session.cycles], [stop, cycles]);
    bench.session.edit(() => bench.session.processor('drive').setRegister('PC', 0x502));
    assert.deepEqual([bench.run(1).reason, bench.value('PC')], ['pause', 0x502]);
  });

  it('comes to the entry of drive code, and ends with its status', () => {
    const bench = poweredOn({ drives: [{ device: 9, program: code('*=$0500 / lda #$31 / jmp $c1c8') }] });
    assert.deepEqual(
      [bench.session.entry, bench.move(runToEntry(bench.session))],
      [
        { side: 'drive9', address: 0x500 },
        { reason: 'entry', thread: 'drive9' },
      ],
    );
    assert.deepEqual(bench.run(), { reason: 'exit', thread: 'drive', exitCode: 0, text: '31,SYNTAX ERROR,00,00' });
  });

  it('comes to where a DOS starts code', () => {
    const bench = poweredOn({ program: ANSWER });
    assert.deepEqual(
      [bench.move(runToDriveCode(bench.session)), bench.value('PC')],
      [{ reason: 'entry', thread: 'drive' }, 0x500],
    );
  });

  it("comes to the host's entry, and ends at a write to $D7FF", () => {
    const bench = poweredOn({ host: code('*=$c000 / lda #7 / sta $d7ff / out jmp out') });
    assert.deepEqual(
      [bench.move(runToEntry(bench.session)), bench.value('PC', 'c64')],
      [{ reason: 'entry', thread: 'c64' }, 0xc000],
    );
    bench.set(new LabelBreakpoint(bench.session, 'out', {}));
    assert.deepEqual(bench.run(), { reason: 'exit', thread: 'c64', exitCode: 7, text: undefined, breakpointIds: [1] });
  });

  it('passes on what the C64 prints in one piece, in order with its other messages', () => {
    const bench = poweredOn({ host: basic('10 print "ab" / 20 print "{home}c";peek(58000)*0 / 30 x=1/0') });
    assert.deepEqual(bench.move(runToEntry(bench.session)), { reason: 'entry', thread: 'basic' });
    bench.set(sourceBreakpoint(bench.session, 'a.bas', 3, {})).run();
    assert.deepEqual(
      bench.outputs.map(({ kind, text }) => [kind, text.slice(0, 24)]),
      [
        ['screen', 'AB\nC'],
        ['warning', 'This program reads $E290'],
        ['screen', ' 0 \n'],
      ],
    );
    assert.deepEqual(bench.run(), { reason: 'exit', thread: 'drive', exitCode: 1, text: undefined });
  });
});

describe('a stop in one processor', () => {
  const together = () => {
    const bench = atEntry({ host: code('*=$c000 / sei / - inc $02 / jmp -'), drives: [{ device: 9 }] });
    for (const side of ['drive', 'drive9'] as const)
      bench.start(code(COUNTER).prg, side).session.edit(() => bench.session.processor(side).setRegister('X', 0));
    return bench;
  };
  const at = ({ session }: Bench, side: Side, address: number, rules: Rules) =>
    new InstructionBreakpoint(session, { side, address }, rules);

  it('is the earliest of all, with the others at that instant and nothing printed from beyond it', () => {
    const bench = together();
    bench.set(
      at(bench, 'c64', 0xc001, { hitCondition: '100' }),
      at(bench, 'drive', 0x501, { condition: 'X == 50', hitCondition: '1' }),
      at(bench, 'drive9', 0x501, { condition: 'X == 20', hitCondition: '1' }),
      at(bench, 'c64', 0xc001, { hitCondition: '60', logMessage: 'sixty' }),
    );
    for (const [thread, printed] of [
      ['drive9', []],
      ['drive', []],
      ['c64', ['sixty']],
    ]) {
      assert.deepEqual([bench.run().thread, bench.printed], [thread, printed]);
      for (const { time } of bench.session.processors.all) assertNear(time, bench.session.cycles, 50);
    }
  });

  it('is not lost if another has one at the same instant', () => {
    const bench = together();
    bench.set(
      ...(['drive', 'drive9'] as const).flatMap((side) =>
        [0x500, 0x501].map((address) => at(bench, side, address, {})),
      ),
    );
    const stops = times(20, () => bench.run().breakpointIds![0]);
    for (const own of [stops.filter((id) => id < 3), stops.filter((id) => id > 2)]) {
      assertNear(own.length, 10, 2);
      assert.ok(
        own.every((id, index) => id !== own[index - 1]),
        String(stops),
      );
    }
  });
});

describe('a session', () => {
  it('has a thread for each processor, and one for BASIC', () => {
    const names = ({ session }: Bench) => [
      session.threads.join(' '),
      session.entry,
      ...session.processors.all.map(({ name, title }) => `${name}: ${title}`),
    ];
    assert.deepEqual(names(poweredOn({ program: ANSWER })), [
      'drive',
      { side: 'drive', address: 0x500 },
      '1541 drive: the drive',
    ]);
    assert.deepEqual(names(poweredOn({ host: code('*=$c000 / rts') })), [
      'drive c64',
      { side: 'c64', address: 0xc000 },
      '1541 drive: the drive',
      'C64: the C64',
    ]);
    assert.deepEqual(names(poweredOn({ prompt: true, device: 10, drives: [{ device: 8 }] })), [
      'drive basic c64 drive8',
      undefined,
      '1541 drive 10: drive 10',
      'C64: the C64',
      '1541 drive 8: drive 8',
    ]);
  });

  it('knows the first drive by its number too, and says what it does not have', () => {
    const { session } = new Bench({ device: 9, drives: [{ device: 10 }] });
    assert.equal(session.processor('drive9').side, 'drive');
    refuses(() => session.processor('drive8'), 'There is no drive 8 in this session.');
    refuses(() => session.processor('basic'), 'There is no C64 in this session. It needs a host or a disk to run.');
  });

  it('makes a change wholly or not at all', () => {
    const bench = inDrive(COUNTER);
    const { length } = bench.session.history.checkpoints;
    refuses(() => bench.write(0x500, [1, 256]), 'A byte holds 0 to 255, not 256.');
    assert.deepEqual([bench.value('[$0500]'), bench.session.history.checkpoints.length], [0xe8, length]);
  });

  it('is idle while the host waits for a key and the drives are at rest', () => {
    const bench = poweredOn({ prompt: true, image: BLANK, drives: [{ device: 9 }] });
    const { session } = bench;
    const idleAfter = (text: string, cycles: number) => (
      typeText(session, text),
      cycles && bench.run(cycles),
      session.idle
    );
    assert.deepEqual(
      [
        session.idle,
        idleAfter('', 2e6),
        idleAfter('1 input a\n2 open1,8,15,"i":input a:goto 3', 0),
        idleAfter('\n3 goto 3\nrun\n', 2e6),
        idleAfter('1\n', 2e6),
        idleAfter('', 6e6),
        idleAfter('1\n', 3e5),
      ],
      [false, true, false, true, false, true, false],
    );
    assert.equal(new Bench({}).session.idle, false);
  });
});
