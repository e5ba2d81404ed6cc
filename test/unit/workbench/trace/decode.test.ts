import assert from 'node:assert/strict';
import { ATN, CLK, DATA } from '../../../../core/machine/bus/lines';
import { decodeBus } from '../../../../core/workbench/debug/trace/decode';
import type { Edge } from '../../../../core/workbench/debug/trace/types';
import { times } from '../../../support/workbench';

interface Sending {
  attention?: boolean;
  /** When the listener acknowledges the talker's wait, if it does. */
  eoiAt?: number;
  valid?: number;
  byDrive?: boolean;
}

/** A byte as the protocol has it. The listener is ready at 100, and the eighth bit ends at 1000 plus `valid`. */
function sent(value: number, { attention, eoiAt, valid = 20, byDrive }: Sending = {}): Edge[] {
  const edge = (time: number, talker: number, listener = 0) => ({
    time,
    computer: (byDrive ? listener : talker) | (attention ? ATN : 0),
    drive: byDrive ? talker : listener,
  });
  return [
    edge(0, CLK, DATA),
    edge(50, 0, DATA),
    edge(100, 0),
    ...(eoiAt ? [edge(eoiAt, 0, DATA), edge(eoiAt + 60, 0)] : []),
    edge(500, CLK),
    ...times(8, (bit) => {
      const [time, data] = [580 + bit * 60, (value >> bit) & 1 ? 0 : DATA];
      return [edge(time - 10, CLK | data), edge(time, data), edge(time + valid, CLK | data)];
    }).flat(),
    edge(1100, CLK, DATA),
  ];
}
const texts = (edges: Edge[]) => decodeBus(edges).map(({ text }) => text);

describe("the analyser's bytes", () => {
  it('have the lowest bit first, whoever talks', () => {
    for (const byDrive of [false, true])
      assert.deepEqual(decodeBus(sent(0x43, { byDrive })), [
        { from: 100, to: 1020, value: 0x43, text: '$43 C', isCommand: false },
      ]);
  });

  it('are commands under ATN', () => {
    assert.deepEqual(decodeBus(sent(0xf2, { attention: true })), [
      { from: 100, to: 1020, value: 0xf2, text: 'OPEN 2', isCommand: true },
    ]);
    const commands = [0x28, 0x3e, 0x3f, 0x49, 0x5e, 0x5f, 0x60, 0x6f, 0xe2, 0xef, 0xf0, 0xff, 0x08, 0x70, 0xa8];
    assert.deepEqual(
      commands.flatMap((value) => texts(sent(value, { attention: true }))),
      [
        'LISTEN 8',
        'LISTEN 30',
        'UNLISTEN',
        'TALK 9',
        'TALK 30',
        'UNTALK',
        'CHANNEL 0',
        'CHANNEL 15',
        'CLOSE 2',
        'CLOSE 15',
        'OPEN 0',
        'OPEN 15',
        '$08',
        '$70',
        '$A8',
      ],
    );
  });

  it('are the last if the talker has waited 200 µs', () => {
    assert.deepEqual(
      [299, 300].flatMap((eoiAt) => texts(sent(0x41, { eoiAt }))),
      ['$41 A', '$41 A EOI'],
    );
    assert.deepEqual(texts(sent(0x41, { eoiAt: 280 })), ['$41 A']);
  });

  it('follow each other', () => {
    const later = sent(0x42).map((edge) => ({ ...edge, time: edge.time + 2000 }));
    assert.deepEqual(
      decodeBus([...sent(0x41), ...later]).map(({ from, text }) => [from, text]),
      [
        [100, '$41 A'],
        [2100, '$42 B'],
      ],
    );
  });

  it("are not a fast loader's, whose bits are shorter than 15 µs", () =>
    assert.deepEqual(
      [15, 14].map((valid) => texts(sent(0x41, { valid }))),
      [['$41 A'], []],
    ));

  it('are dropped if ATN changes, or DATA while a bit is valid', () => {
    const under = (from: number, to: number) =>
      sent(0x41).map((edge) =>
        edge.time >= from && edge.time < to ? { ...edge, computer: edge.computer | ATN } : edge,
      );
    assert.deepEqual([under(700, 2000), under(0, 700)].map(texts), [[], []]);
    assert.deepEqual(texts(sent(0xff).toSpliced(6, 0, { time: 590, computer: DATA, drive: 0 })), []);
  });

  it('begin only when DATA rises while CLK is high', () => {
    assert.deepEqual(texts(sent(0xff).with(1, { time: 50, computer: CLK, drive: 0 })), []);
  });
});
