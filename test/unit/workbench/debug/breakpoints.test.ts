import assert from 'node:assert/strict';
import type { Rules } from '../../../../core/workbench/debug/breakpoints/breakpoint';
import { DataBreakpoint } from '../../../../core/workbench/debug/breakpoints/data';
import { InstructionBreakpoint } from '../../../../core/workbench/debug/breakpoints/instruction';
import { LabelBreakpoint } from '../../../../core/workbench/debug/breakpoints/label';
import { sourceBreakpoint } from '../../../../core/workbench/debug/breakpoints/source';
import { goToLastWrite, runBack } from '../../../../core/workbench/debug/motion/back';
import type { Access } from '../../../../core/workbench/debug/probe-set';
import { expressionItem } from '../../../../core/workbench/debug/state/expressions';
import { finish, type MemoryRange } from '../../../../core/workbench/debug/types';
import { atEntry, basic, Bench, BOOTED, code, inDrive, once, refuses, times } from '../../../support/workbench';

const LOOP = '*=$0500 / ldx #0 / / again inx / stx $0700 / lda $0701 / cpx #4 / bne again / done jmp done / !byte 1';
const drive = (address: number, size = 1): MemoryRange => ({ side: 'drive', address, size });

/** X at each stop, until the loop is over. */
function stops(bench: Bench) {
  const found: number[] = [];
  while (found.length < 9 && bench.run(1000).reason !== 'pause') found.push(bench.value('X'));
  return found;
}
function withRules(rules: Rules) {
  const bench = inDrive(LOOP);
  return bench.set(sourceBreakpoint(bench.session, 'a.asm', 5, rules));
}

describe('a breakpoint', () => {
  it('on a row moves down to the next with code', () => {
    const bench = inDrive(LOOP);
    const place = { source: { path: 'a.asm' }, line: 4 };
    const breakpoint = sourceBreakpoint(bench.session, 'a.asm', 3, {});
    assert.deepEqual(
      [bench.set(breakpoint).run(), breakpoint.place, bench.value('PC')],
      [{ reason: 'breakpoint', thread: 'drive', place, breakpointIds: [1] }, place, 0x502],
    );
    refuses(() => sourceBreakpoint(bench.session, 'a.asm', 10, {}), 'There is no code at or after this line.');
    refuses(
      () => sourceBreakpoint(bench.session, 'b.asm', 1, {}),
      'This file is not part of the program or its debug info.',
    );
  });

  it("has its source's warning", () => {
    const { session } = new Bench({
      programs: [{ info: code(LOOP).info, sources: [{ path: 'a.asm', warning: 'It is newer.' }] }],
    });
    assert.equal(sourceBreakpoint(session, 'a.asm', 1, {}).warning, 'It is newer.');
  });

  it('on an instruction, a label or an address stops before it', () => {
    const bench = inDrive(LOOP);
    const { session } = bench;
    const label = new LabelBreakpoint(session, ' done ', {});
    bench.set(
      new InstructionBreakpoint(session, drive(0x502), { hitCondition: '1' }),
      new LabelBreakpoint(session, 'again + 1', { hitCondition: '1' }),
      label,
    );
    assert.deepEqual(
      times(3, () => [bench.run(), bench.value('PC')]),
      [
        [{ reason: 'instruction breakpoint', thread: 'drive', breakpointIds: [1] }, 0x502],
        [{ reason: 'function breakpoint', thread: 'drive', breakpointIds: [2] }, 0x503],
        [{ reason: 'function breakpoint', thread: 'drive', breakpointIds: [3] }, 0x50d],
      ],
    );
    assert.deepEqual([label.place?.line, label.location], [9, { side: 'drive', address: 0x50d }]);
  });

  it('needs an address in memory', () => {
    const { session } = new Bench({});
    const wrong = (address: number) => `${address} is not an address: it must lie between $0000 and $FFFF.`;
    refuses(() => new InstructionBreakpoint(session, drive(0x10000), {}), wrong(65536));
    refuses(() => new DataBreakpoint(session, drive(-1, 2), 'read', {}), wrong(-1));
    refuses(() => new DataBreakpoint(session, drive(0xffff, 2), 'read', {}), wrong(65536));
  });

  for (const [rules, wanted] of [
    [{ condition: ' ', hitCondition: ' ' }, [1, 2, 3, 4]],
    [{ condition: 'X & 1' }, [1, 3]],
    [{ hitCondition: '%2' }, [2, 4]],
    [{ condition: 'X > 1', hitCondition: '2' }, [3]],
  ] as [Rules, number[]][])
    it(`with ${JSON.stringify(rules)} stops in turns ${wanted}, also on the way back`, () => {
      const bench = withRules(rules);
      assert.deepEqual(stops(bench), wanted);
      assert.deepEqual(
        wanted.map(() => (bench.move(runBack(bench.session)), bench.value('X'))),
        wanted.toReversed(),
      );
      assert.deepEqual(bench.move(runBack(bench.session)), {
        reason: 'entry',
        thread: 'drive',
        text: 'This is the moment of power-on.',
      });
    });

  it('has no number for a hit from before it was set', () => {
    const bench = inDrive(LOOP);
    bench.run(1);
    bench.set(sourceBreakpoint(bench.session, 'a.asm', 5, { hitCondition: '2' }));
    assert.equal(bench.move(runBack(bench.session)).reason, 'entry');
  });

  it('with a message prints it and runs on, but not while the past is searched', () => {
    const bench = withRules({ logMessage: 'X is {X}, {{PC}}', condition: 'X < 3' });
    assert.deepEqual(stops(bench), []);
    bench.move(runBack(bench.session));
    assert.deepEqual(
      bench.outputs.map(({ kind, text, place }) => [kind, text, place?.line]),
      [
        ['log', 'X is $01, {$0503}', 5],
        ['log', 'X is $02, {$0503}', 5],
      ],
    );
  });

  it('stops and warns if its expression fails', () => {
    const bench = withRules({ condition: '1 / 0' });
    const [text, place] = [
      "The breakpoint's expression failed: Division by zero.",
      { source: { path: 'a.asm' }, line: 5 },
    ];
    assert.deepEqual(
      [bench.run(), bench.outputs],
      [{ reason: 'breakpoint', thread: 'drive', place, text, breakpointIds: [1] }, [{ kind: 'warning', text, place }]],
    );
  });

  it('says more than the end of a step, and shares a stop with others', () => {
    const bench = inDrive(LOOP);
    bench.set(...[0x502, 0x503, 0x502].map((address) => new InstructionBreakpoint(bench.session, drive(address), {})));
    assert.deepEqual(bench.step(), { reason: 'instruction breakpoint', thread: 'drive', breakpointIds: [1, 3] });
  });
});

describe('a data breakpoint', () => {
  const [WROTE, READ] = [
    'The instruction at $0503 wrote $01 to $0700.',
    'The instruction at $0506 read $2A from $0701.',
  ];
  const booted = once(() => {
    const bench = inDrive(LOOP, { after: BOOTED }).write(0x701, [42]);
    return { bench, start: bench.session.position };
  });

  for (const [range, access, wanted] of [
    [drive(0x700, 2), 'readWrite', [WROTE, READ]],
    [drive(0x700, 2), 'read', [READ]],
    [drive(0x700, 2), 'write', [WROTE]],
    [drive(0x700), 'readWrite', [WROTE]],
    [drive(0x701), 'readWrite', [READ]],
    [drive(0x2701), 'readWrite', [READ]],
  ] as [MemoryRange, Access, string[]][])
    it(`for ${access} of ${range.size} bytes at ${range.address.toString(16)} says what happened`, () => {
      const { bench, start } = booted();
      bench.session.goTo(start);
      bench.set(new DataBreakpoint(bench.session, range, access, { condition: 'X == 1 && [address] == value' }));
      assert.deepEqual(
        wanted.map(() => bench.run()),
        wanted.map((text) => ({ reason: 'data breakpoint', thread: 'drive', text, breakpointIds: [1] })),
      );
      assert.deepEqual([bench.value('PC'), bench.run(1).reason], [wanted.at(-1) === READ ? 0x509 : 0x506, 'pause']);
    });

  it('has a counterpart that goes back to the last write since the self-test', () => {
    const bench = inDrive(LOOP, { after: BOOTED });
    bench.run(250_000);
    assert.deepEqual(bench.move(goToLastWrite(bench.session, drive(0x700))), {
      reason: 'goto',
      thread: 'drive',
      text: 'This instruction writes $04 to $0700.',
    });
    assert.deepEqual([bench.value('PC'), bench.value('[$0700]')], [0x503, 3]);
    refuses(
      () => finish(goToLastWrite(bench.session, drive(0x701))),
      'No instruction has written to $0701 since the self-test.',
      'refused',
    );
  });
});

describe('a breakpoint in BASIC', () => {
  it('stops at the start of its line, by rules in BASIC', () => {
    const bench = atEntry({ host: basic('10 for i=1 to 3 / / 20  a=i:b=i / 30 next') });
    const { session } = bench;
    const breakpoint = sourceBreakpoint(session, 'a.bas', 2, { condition: 'i<>2' });
    bench.set(breakpoint, sourceBreakpoint(session, 'a.bas', 4, { logMessage: 'b={b*2}' }));
    const stop = { reason: 'breakpoint', thread: 'basic', breakpointIds: [1] };
    assert.deepEqual(
      times(2, () => [bench.run(), expressionItem(session, 'basic', 'i*10+a').value]),
      [
        [stop, '10'],
        [stop, '32'],
      ],
    );
    assert.deepEqual([breakpoint.place, bench.printed], [{ source: { path: 'a.bas' }, line: 3 }, ['b=2', 'b=4']]);
    refuses(() => sourceBreakpoint(session, 'a.bas', 5, {}), 'There is no code at or after this line.');
  });

  it('does not stop in another program with that line number', () => {
    const bench = atEntry({ host: { ...basic('10 a=1 / 20 a=2'), prg: basic('10 a=1 / 20 a=3').prg } });
    assert.equal(bench.set(sourceBreakpoint(bench.session, 'a.bas', 2, {})).run().reason, 'exit');
  });
});
