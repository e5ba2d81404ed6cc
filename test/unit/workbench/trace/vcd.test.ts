import assert from 'node:assert/strict';
import { ATN, CLK, DATA } from '../../../../core/machine/bus/lines';
import type { Edge, HeadEvent, Timeline } from '../../../../core/workbench/debug/trace/types';
import { toVcd } from '../../../../core/workbench/debug/trace/vcd';
import { waitsOf } from '../../../../core/workbench/debug/trace/waits';

const dump = (edges: Edge[], from = 0, to = 100) => toVcd({ edges, from, to } as unknown as Timeline);

/** The wires that are 0 at the end of a dump. */
function low(text: string) {
  const wires = [...text.matchAll(/^\$var wire 1 (\S) (\w+) \$end$/gm)];
  return wires
    .flatMap(([, id, name]) => (text.split('\n').findLast((row) => row.slice(1) === id) === `0${id}` ? [name] : []))
    .join(' ');
}

describe('a value change dump', () => {
  it('declares its wires, gives all their levels at the start, and then only the changes, in nanoseconds', () => {
    const edges = [
      { time: 3, computer: 0, drive: 0 },
      { time: 12.3456, computer: CLK, drive: 0 },
      { time: 13, computer: CLK, drive: 0 },
      { time: 14, computer: CLK, drive: CLK },
      { time: 15, computer: CLK | ATN, drive: CLK },
    ];
    assert.deepEqual(dump(edges, 10, 20).split('\n'), [
      '$version Halftrack $end',
      '$timescale 1 ns $end',
      '$scope module serial_bus $end',
      ...['a ATN', 'b CLK', 'c DATA', 'd computer_CLK', 'e computer_DATA', 'f drive_CLK', 'g drive_DATA'].map(
        (wire) => `$var wire 1 ${wire} $end`,
      ),
      '$upscope $end',
      '$enddefinitions $end',
      ...'#10000 1a 1b 1c 1d 1e 1f 1g #12346 0b 0d #14000 0f #15000 0a #20000 '.split(' '),
    ]);
  });

  for (const [computer, drive, wanted] of [
    [ATN, 0, 'ATN'],
    [CLK, 0, 'CLK computer_CLK'],
    [DATA, 0, 'DATA computer_DATA'],
    [0, CLK, 'CLK drive_CLK'],
    [0, DATA, 'DATA drive_DATA'],
    [CLK | DATA, CLK | DATA, 'CLK DATA computer_CLK computer_DATA drive_CLK drive_DATA'],
  ] as const)
    it(`has only ${wanted} low when they are pulled`, () =>
      assert.equal(low(dump([{ time: 0, computer, drive }])), wanted));

  it('has two wires for each of several devices', () => {
    const edges: Edge[] = [{ time: 0, computer: 0, drive: CLK | DATA, devices: { 4: 0, 8: CLK, 9: DATA } }];
    assert.equal(low(dump(edges)), 'CLK DATA drive_CLK drive_DATA unit8_CLK unit9_DATA');
    assert.equal(low(dump([...edges, { time: 1, computer: 0, drive: 0 }])), '');
  });
});

describe('a wait for the disk', () => {
  const block = (from: number, taken?: number, kind: HeadEvent['kind'] = 'data'): HeadEvent => ({
    kind,
    from,
    to: from + 1000,
    text: '',
    taken,
  });

  it('lies between two sectors that were read or written, and is given in turns', () => {
    const events = [
      block(0, 16),
      block(20_000, 15),
      block(30_000),
      block(40_000, 20, 'header'),
      block(51_000, 0, 'write'),
      block(352_000, 300),
    ];
    assert.deepEqual(waitsOf(events, 300), [
      { kind: 'wait', from: 1000, to: 51_000, text: 'waited 0.25 turns' },
      { kind: 'wait', from: 52_000, to: 352_000, text: 'waited 1.50 turns' },
    ]);
  });

  it('is longer than a 25th of a turn', () =>
    assert.deepEqual(
      [11_000, 11_001].map((from) => waitsOf([block(0, 16), block(from, 16)], 240).length),
      [0, 1],
    ));
});
