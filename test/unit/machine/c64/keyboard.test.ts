import assert from 'node:assert/strict';
import { Controls } from '../../../../core/machine/c64/controls';
import { ALL_KEYS, type KeyName } from '../../../../core/machine/c64/keyboard';
import { Typist } from '../../../../core/machine/c64/typist';
import { range } from '../../../support/machine/watching';

/** The matrix as it is usually drawn: a line for each bit of port B, with port A's bit 7 first. */
const MATRIX = `
  1|£|+|9|7|5|3|DEL
  ←|*|P|I|Y|R|W|RETURN
  CTRL|;|L|J|G|D|A|RIGHT
  2|HOME|-|0|8|6|4|F7
  SPACE|RIGHT SHIFT|.|M|B|C|Z|F1
  COMMODORE|=|:|K|H|F|S|F3
  Q|↑|@|O|U|T|E|F5
  STOP|/|,|N|V|X|SHIFT|DOWN`
  .trim()
  .split('\n')
  .map((line) => line.trim().split('|').reverse() as KeyName[]);
const SWITCHES = ['UP', 'DOWN', 'LEFT', 'RIGHT', 'FIRE'] as const;
const low = (bit: number) => 0xff ^ (1 << bit);

function holding(...keys: KeyName[]) {
  const controls = new Controls(() => {});
  for (const key of keys) controls.set(key, true);
  return controls;
}

describe('the keyboard', () => {
  it('joins one line of each port for each key, in both directions', () => {
    MATRIX.forEach((keys, row) =>
      keys.forEach((key, column) => {
        const controls = holding(key);
        assert.deepEqual(
          range(8).map((bit) => [controls.rows(low(bit), 0xff), controls.columns(0xff, low(bit))]),
          range(8).map((bit) => [bit === column ? low(row) : 0xff, bit === row ? low(column) : 0xff]),
          key,
        );
      }),
    );
  });

  it('has joystick 1 on port B and joystick 2 on port A, and RESTORE on neither', () => {
    const ports = (controls: Controls) => [controls.columns(0xff, 0xff), controls.rows(0xff, 0xff)];
    SWITCHES.forEach((name, bit) =>
      assert.deepEqual([ports(holding(`JOY1 ${name}`)), ports(holding(`JOY2 ${name}`))].flat(), [
        0xff,
        low(bit),
        low(bit),
        0xff,
      ]),
    );
    assert.deepEqual([holding('RESTORE').rows(0, 0xff), holding('RESTORE').columns(0xff, 0)], [0xff, 0xff]);
    assert.deepEqual(
      [ports(holding('JOY2 DOWN', 'A')), ports(holding('JOY1 LEFT', 'A'))].flat(),
      [0xfd, 0xfb, 0xfd, 0xfb],
    );
  });

  it('lets one key go and keeps the others', () => {
    const controls = holding('W', 'A', 'S');
    controls.set('A', false);
    assert.equal(controls.rows(0, 0x7f), 0b01011101);
  });

  it('lists everything that can be pressed', () => {
    const joysticks = [1, 2].flatMap((port) => SWITCHES.map((name) => `JOY${port} ${name}`));
    assert.deepEqual([...ALL_KEYS].sort(), [...MATRIX.flat(), 'RESTORE', ...joysticks].sort());
  });
});

describe('the typist', () => {
  const [COUNT, BUFFER] = [198, 631];
  function bench() {
    const ram = new Uint8Array(0x400);
    const changes: string[] = [];
    let now = 0;
    const typist = new Typist(ram, new Controls((key, down) => changes.push(`${now}${down ? '+' : '-'}${key}`)));
    const wait = (ticks: number) => range(ticks).map(() => (now++, typist.tick(true)));
    const taken = (count: number) => range(count).map(() => ((ram[COUNT] = 0), typist.tick(true)));
    const stuff = (...keys: number[]) => (ram.set(keys, BUFFER), (ram[COUNT] = keys.length));
    return { ram, typist, changes, wait, taken, stuff };
  }

  it('puts one character at a time into an empty buffer, while someone listens', () => {
    const { ram, typist, wait, taken } = bench();
    assert.deepEqual([typist.busy, typist.unread, typist.typedByUser], [false, 0, 0]);
    typist.type([65, 66]);
    typist.type([67]);
    assert.deepEqual([typist.tick(false), ram[COUNT], typist.unread, typist.busy], [undefined, 0, 3, true]);
    assert.deepEqual([wait(2), ram[COUNT], ram[BUFFER], typist.unread], [[65, undefined], 1, 65, 3]);
    ram[COUNT] = 0;
    assert.deepEqual([typist.unread, taken(3), ram[COUNT]], [2, [66, 67, undefined], 0]);
    assert.deepEqual([typist.busy, typist.typedByUser], [false, 3]);
  });

  it("puts text first, even before its own character in the buffer but not before a program's", () => {
    for (const [prepare, left, wanted] of [
      [({ wait }) => wait(1), 0, [9, 1, 2]],
      [({ stuff }) => stuff(7), 1, [9, 1, 2]],
      [({ wait, stuff }) => (wait(1), stuff(1, 7)), 2, [9, 2, undefined]],
      [({ wait, stuff }) => (wait(1), stuff()), 0, [9, 2, undefined]],
    ] as [(made: ReturnType<typeof bench>) => unknown, number, unknown[]][]) {
      const made = bench();
      made.typist.type([1, 2]);
      prepare(made);
      made.typist.type([9], true);
      assert.deepEqual([made.ram[COUNT], made.taken(3), made.typist.typedByUser], [left, wanted, 2]);
    }
    const { ram, typist, wait } = bench();
    typist.type([1]);
    wait(1);
    typist.type([2]);
    assert.deepEqual([ram[COUNT], typist.unread], [1, 2]);
  });

  it('knows a line that a program has left, and a RETURN that is next', () => {
    const after = (own: boolean, ...keys: number[]) => {
      const { ram, typist, wait, stuff } = bench();
      typist.type(own ? [13] : []);
      if (own) wait(1);
      ram.fill(13, BUFFER, BUFFER + 10);
      stuff(...keys);
      return [typist.stuffed, typist.returnWaits, typist.unread].map(Number).join('');
    };
    assert.deepEqual(
      [
        after(false),
        after(false, 13),
        after(false, 65),
        after(false, 65, 13),
        after(false, 131),
        after(true, 13),
        after(true, 65, 13),
      ],
      ['000', '110', '000', '100', '100', '011', '101'],
    );
  });

  it('forgets its text', () => {
    const { typist, wait, taken } = bench();
    typist.type([1, 2]);
    wait(1);
    typist.clear();
    assert.deepEqual([typist.unread, typist.busy, taken(1)], [0, false, [undefined]]);
  });

  it('holds a pressed key for ten ticks, and rests for three', () => {
    const { typist, changes, wait } = bench();
    wait(1);
    for (const key of ['A', 'B'] as const) typist.press(key);
    assert.deepEqual([(wait(25), typist.busy), (wait(1), typist.busy)], [true, false]);
    assert.equal(changes.join(' '), '2+A 12-A 15+B 25-B');
  });

  it("keeps each state of a user's keys for two ticks, but lets a joystick go at once", () => {
    const { typist, changes, wait } = bench();
    const states: KeyName[][] = [['A'], ['A', 'B'], ['A', 'B'], ['B', 'JOY2 UP'], [], ['JOY1 UP'], [], ['C']];
    for (const keys of states) typist.hold(keys);
    assert.deepEqual([(wait(9), typist.busy), (wait(1), typist.busy)], [true, false]);
    wait(5);
    typist.hold([]);
    assert.equal(changes.join(' '), '0+A 2+B 4-A 4+JOY2 UP 6-B 6-JOY2 UP 8+JOY1 UP 10-JOY1 UP 10+C 15-C');
  });
});
