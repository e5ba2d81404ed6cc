import assert from 'node:assert/strict';
import { DataBreakpoint } from '../../../../core/workbench/debug/breakpoints/data';
import { InstructionBreakpoint } from '../../../../core/workbench/debug/breakpoints/instruction';
import { LabelBreakpoint } from '../../../../core/workbench/debug/breakpoints/label';
import { pressKey } from '../../../../core/workbench/debug/keys';
import { stepBack } from '../../../../core/workbench/debug/motion/back';
import type { StepKind } from '../../../../core/workbench/debug/motion/step';
import { callStack } from '../../../../core/workbench/debug/state/call-stack';
import type { Thread } from '../../../../core/workbench/debug/types';
import { assertNear, atEntry, basic, Bench, BLANK, BOOTED, code, inDrive, times } from '../../../support/workbench';

const CALLS = '*=$0500 / ldx #2 / - jsr sub / dex / bne - / jmp * / sub nop / jsr leaf / rts / leaf nop / rts';
const MACROS =
  '!macro inner { / inx / iny / } / !macro outer { / +inner / nop / } / *=$0500 / clc / +outer / +outer / sec / jmp *';
/** The DOS's timer has run out by row 4, so its interrupt is due after row 5. */
const INTERRUPTED = '*=$0500 / - bit $1c0d / bvc - / open cli / lda $07ff / inx / iny / jmp *';

/** The call stack's rows after each move. */
function walk(bench: Bench, moves: string, thread: Thread = 'drive', granularity?: string) {
  return moves.split(' ').map((move) => {
    const stop =
      move === 'back'
        ? bench.move(stepBack(bench.session, thread, granularity))
        : bench.step(move as StepKind, thread, granularity);
    assert.deepEqual([stop.reason, stop.thread], ['step', thread]);
    return bench.rows(thread);
  });
}

describe('a step through machine code', () => {
  it('goes into calls', () =>
    assert.deepEqual(walk(inDrive(CALLS), 'in in in in in in in in in'), [
      '3',
      '7 3',
      '8 3',
      '10 8 3',
      '11 8 3',
      '9 3',
      '4',
      '5',
      '3',
    ]));

  it('goes over calls, and round a jump to itself once', () =>
    assert.deepEqual(walk(inDrive(CALLS), 'over over over over over over over over'), [
      '3',
      '4',
      '5',
      '3',
      '4',
      '5',
      '6',
      '6',
    ]));

  it('goes out of one call at a time, and over where there is none', () =>
    assert.deepEqual(walk(inDrive(CALLS), 'in in in in out out out out out').slice(3), [
      '10 8 3',
      '9 3',
      '4',
      '5',
      '3',
      '4',
    ]));

  it('is one instruction where there is no source', () => {
    const bench = inDrive(CALLS, { programs: [] });
    assert.deepEqual(
      times(3, () => (bench.step('over'), bench.value('PC'))),
      [0x502, 0x505, 0x506],
    );
  });

  it('takes all instructions of a row, until they loop', () => {
    const text = '*=$0500 / ldx #2 : - iny : dex : bne - / nop : nop / jmp *';
    const places = (granularity?: string, bench = inDrive(text)) =>
      times(3, () => (bench.step('over', 'drive', granularity), bench.value('PC')));
    assert.deepEqual(
      [places(), places('instruction')],
      [
        [0x506, 0x508, 0x508],
        [0x502, 0x503, 0x504],
      ],
    );
    const bench = inDrive(text);
    times(2, () => bench.step('in', 'drive', 'instruction'));
    bench.step('over');
    assert.equal(bench.value('PC'), 0x502);
  });

  it('sees out a branch to itself, unless it is a step in', () => {
    const bench = inDrive('*=$0500 / clv / bvc * / jmp *', { after: BOOTED, image: BLANK });
    bench.write(0x1c0c, [0xee]).write(0x1c00, [0x64]);
    assert.deepEqual(walk(bench, 'in in over'), ['3', '3', '4']);
  });

  it('enters a macro one call at a time, before anything runs', () => {
    const bench = inDrive(MACROS);
    assert.deepEqual([...walk(bench, 'in in in'), bench.value('PC')], ['11', '6 11', '2 6 11', 0x501]);
    assert.deepEqual(walk(bench, 'in in in over'), ['3 6 11', '7 11', '12', '13']);
  });

  it('goes over a macro within a macro, and by instruction takes no notice of them', () => {
    assert.deepEqual(walk(inDrive(MACROS), 'in in over'), ['11', '6 11', '7 11']);
    assert.deepEqual(walk(inDrive(MACROS), 'in in', 'drive', 'instruction'), ['11', '3 6 11']);
  });

  const beforeInterrupt = () => {
    const bench = inDrive(INTERRUPTED, { after: BOOTED });
    bench.set(new LabelBreakpoint(bench.session, 'open', {})).run();
    return bench.set();
  };

  it('passes over an interrupt, forwards and backwards', () => {
    const bench = beforeInterrupt();
    const start = bench.session.cycles;
    assert.deepEqual(walk(bench, 'in in'), ['5', '6']);
    assert.ok(bench.session.cycles - start > 50);
    bench.session.trail = [];
    assert.deepEqual(walk(bench, 'back back'), ['5', '4']);
  });

  it('goes into an interrupt only by instruction', () => {
    const bench = beforeInterrupt();
    walk(bench, 'in in', 'drive', 'instruction');
    assert.deepEqual(
      [bench.value('PC'), callStack(bench.session, 'drive').map(({ name }) => name)],
      [0xfe67, ['interrupt', 'open (interrupted by IRQ)']],
    );
    assert.deepEqual(walk(bench, 'out'), ['6']);
    bench.session.trail = [];
    walk(bench, 'back', 'drive', 'instruction');
    assert.equal(bench.value('[PC]'), 0x40);
    assert.deepEqual(walk(beforeInterrupt(), 'over over', 'drive', 'instruction'), ['5', '6']);
  });

  for (const [kind, granularity, pc] of [
    ['over', 'instruction', 0x50a],
    ['in', undefined, 0x50a],
    ['in', 'instruction', 0xfe67],
  ] as const)
    it(`comes to ${pc.toString(16)} if an interrupt is due at a step ${kind} by ${granularity ?? 'line'}`, () => {
      const bench = beforeInterrupt();
      bench.set(new DataBreakpoint(bench.session, { side: 'drive', address: 0x7ff, size: 1 }, 'read', {})).run();
      bench.set().step(kind, 'drive', granularity);
      assert.equal(bench.value('PC'), pc);
    });
});

describe('a step back', () => {
  it('undoes the steps that were made, and then goes by lines', () => {
    const bench = inDrive(CALLS);
    walk(bench, 'over over');
    bench.session.trail = [];
    assert.deepEqual(walk(bench, 'over over over back back back back back'), [
      '5',
      '3',
      '4',
      '3',
      '5',
      '4',
      '9 3',
      '11 8 3',
    ]);
  });

  it('goes by lines after a run or a change', () => {
    const bench = inDrive(CALLS);
    walk(bench, 'over');
    bench.set(new InstructionBreakpoint(bench.session, { side: 'drive', address: 0x506 }, {})).run();
    assert.deepEqual(walk(bench.set(), 'back over over over'), ['4', '5', '3', '4']);
    assert.deepEqual(walk(bench.write(0x7ff, [1]), 'back'), ['9 3']);
  });

  it('passes over an interrupt that takes long, and names an NMI', () => {
    const handler = 'handler ldy #4 / - dex / bne - / dey / bne - / rti';
    const bench = atEntry({
      host: code(
        `*=$c000 / sei / lda #<handler / sta $0318 / lda #>handler / sta $0319 / - bit $02 / bpl - / after jmp * / ${handler}`,
      ),
    });
    const { session } = bench;
    bench.write(2, [0], 'c64').run(10_000);
    bench.set(new LabelBreakpoint(session, 'handler', {}));
    pressKey(session, 'restore');
    bench.run();
    assert.match(callStack(session, 'c64')[1].name, / \(interrupted by NMI\)$/);
    bench.set().step('out', 'c64');
    const clock = session.cycleOf('c64');
    session.trail = [];
    assert.match(walk(bench, 'back', 'c64')[0], /^[78]\b/);
    assertNear(clock - session.cycleOf('c64'), 4 * 256 * 5, 1400);
  });

  it("passes over BASIC's interpreter", () => {
    const bench = atEntry({ host: code('*=$c000 / jmp *') });
    walk(bench, 'back', 'c64');
    assert.notEqual(callStack(bench.session, 'c64')[0].name, 'BASIC interpreter');
  });

  it('ends at power-on', () => {
    const bench = new Bench({});
    assert.deepEqual(bench.move(stepBack(bench.session, 'drive')), {
      reason: 'entry',
      thread: 'drive',
      text: 'This is the moment of power-on.',
    });
  });
});

describe('a step through BASIC', () => {
  const started = (text: string) => atEntry({ host: basic(text) });
  const GOSUB = '10 a=1:b=2 / 20 gosub 100:c=3 / 30 d=4 / 40 goto 40 / 100 e=5:f=6 / 110 return';

  it('is a line, or the rest of one after a RETURN', () =>
    assert.deepEqual(walk(started(GOSUB), 'in in in in in in in', 'basic'), ['2', '5 2', '6 2', '2', '3', '4', '4']));

  it('goes over a GOSUB, or out of it', () => {
    assert.deepEqual(walk(started(GOSUB), 'over over', 'basic'), ['2', '3']);
    assert.deepEqual(walk(started(GOSUB), 'out in out out', 'basic'), ['2', '5 2', '2', '3']);
  });

  it('goes back to the start of each line', () => {
    const bench = started(GOSUB);
    walk(bench, 'over over', 'basic');
    bench.session.trail = [];
    assert.deepEqual(walk(bench, 'back back back back', 'basic'), ['6 2', '5 2', '2', '1']);
  });

  for (const address of [0x200, 0xc000])
    it(`goes into the machine code of a SYS ${address}, and out again`, () => {
      const bench = started(
        `10 poke ${address},96:sys ${address} / 20 sys ${address} / 30 sys ${address} / 40 goto 40`,
      );
      assert.deepEqual(
        [bench.step('in', 'basic'), bench.value('PC', 'c64')],
        [{ reason: 'step', thread: 'c64' }, address],
      );
      assert.deepEqual(
        callStack(bench.session, 'c64')
          .map(({ name }) => name)
          .slice(1),
        ['BASIC interpreter'],
      );
      assert.deepEqual([bench.step('out', 'c64'), bench.rows('basic')], [{ reason: 'step', thread: 'basic' }, '2']);
      assert.deepEqual(walk(bench, 'over', 'basic'), ['3']);
    });

  it('goes into the drive code of an M-E', () => {
    const bench = started(
      '10 open1,8,15:print#1,"m-w"chr$(0)chr$(5)chr$(1)chr$(96) / 20 print#1,"m-e"chr$(0)chr$(5); / 30 goto 30',
    );
    assert.deepEqual(walk(bench, 'in over back', 'basic'), ['2', '3', '2']);
    assert.deepEqual([bench.step('in', 'basic'), bench.value('PC')], [{ reason: 'step', thread: 'drive' }, 0x500]);
  });
});
