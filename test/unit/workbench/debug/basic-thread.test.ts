import assert from 'node:assert/strict';
import { Listings } from '../../../../core/workbench/debug/basic-thread';
import { typeText } from '../../../../core/workbench/debug/keys';
import { callStack } from '../../../../core/workbench/debug/state/call-stack';
import { atEntry, basic, Bench, poweredOn } from '../../../support/workbench';

describe('the listings of a BASIC thread', () => {
  it('are found by any spelling of their path', () => {
    const listings = new Listings((path) => path.toLowerCase());
    listings.add({ path: 'other.bas' }, '5 end');
    listings.add({ path: 'A.bas' }, '10 end\n\n20 end\n20 stop');
    assert.deepEqual(
      [
        listings.source('a.BAS'),
        listings.source('b.bas'),
        listings.rowsWithCode('a.bas').slice(0, 1),
        listings.rowsWithCode('b.bas'),
        [1, 2, 5].map((row) => listings.lineFrom('a.bas', row)?.line.number),
      ],
      [{ path: 'A.bas' }, undefined, [1], [], [10, 20, undefined]],
    );
    assert.deepEqual(
      [listings.find(({ number }) => number > 5), listings.find(() => false)],
      [{ source: { path: 'A.bas' }, line: 1 }, undefined],
    );
  });

  it('are made from memory for a program with no text, and anew when it changes', () => {
    const bench = atEntry({ host: { prg: basic('10 a=1 / 300 a=2 / 63999 end').prg } });
    const thread = bench.session.basic!;
    const served = (text: string) => ({ text, origin: 'listed from memory', language: 'basic' });
    const first = { path: 'program.bas', served: served('10 a=1\n300 a=2\n63999 end\n') };
    assert.deepEqual(
      [15, 300, 63999].map((number) => thread.placeOf(number)),
      [undefined, { source: first, line: 2 }, { source: first, line: 3 }],
    );
    assert.deepEqual(callStack(bench.session, 'basic'), [{ name: 'line 10', place: { source: first, line: 1 } }]);
    bench.write(0x807, [0x39], 'c64');
    assert.deepEqual(
      [thread.placeOf(300)?.source, thread.placeOf(10)?.source],
      [first, { path: 'program 2.bas', served: served('10 a=9\n300 a=2\n63999 end\n') }],
    );
    assert.deepEqual([thread.placeOf(15), thread.listings.count], [undefined, 2]);
  });
});

describe('a BASIC thread', () => {
  it('knows a line by its number and its text', () => {
    const thread = poweredOn({ prompt: true }).session.basic!;
    thread.memory.ram.set([1, 8], 0x2b);
    thread.memory.ram.set(basic('10 end / 20 stop').prg.subarray(2), 0x801);
    const holds = (number: number, token: number) => thread.holds({ number, bytes: Uint8Array.of(token) } as never);
    assert.deepEqual([holds(10, 0x80), holds(20, 0x90), holds(15, 0x90), holds(20, 0x80)], [true, true, false, false]);
  });

  it('is at READY. after a direct command', () => {
    const bench = new Bench({ basic: {}, c64: { commands: [{ line: 'A=1' }] } });
    bench.run();
    assert.deepEqual(callStack(bench.session, 'basic'), [{ name: 'READY.' }]);
  });

  it('wants a line in an INPUT, and not for a GET', () => {
    const bench = atEntry({ host: basic('10 input a / 20 get a$:goto 20') });
    const wants = () => (bench.run(300_000), bench.session.basic!.wantsLine);
    assert.deepEqual([wants(), (typeText(bench.session, '1\n'), wants())], [true, false]);
  });
});
