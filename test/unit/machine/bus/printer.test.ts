// The printer as a listener of the standard protocol, and its paper by the MPS-801's control codes.
import assert from 'node:assert/strict';
import { Bus, DATA_IF_ATN } from '../../../../core/machine/bus/bus';
import { ATN, CLK, DATA } from '../../../../core/machine/bus/lines';
import { ScriptedHost } from '../../../../core/machine/bus/scripted-host';
import type { BusAction } from '../../../../core/machine/bus/transfers';
import { Paper } from '../../../../core/machine/printer/paper';
import { Printer } from '../../../../core/machine/printer/printer';
import { changesOf, Puller, range, type Change } from '../../../support/machine/watching';

const bytesOf = (text: string) => [...Buffer.from(text, 'latin1')];

describe("the printer's handshakes", () => {
  /** A byte takes 400 µs from the first fall of CLK to the last. */
  const bits = (start: number, byte: number, attention = 0): Change[] => [
    ...range(8).flatMap((bit): Change[] => {
      const pulls = attention | ((byte >> bit) & 1 ? 0 : DATA);
      return [
        [start + bit * 50, attention | CLK],
        [start + bit * 50 + 10, pulls | CLK],
        [start + bit * 50 + 25, pulls],
      ];
    }),
    [start + 400, attention | CLK],
  ];
  const command = (byte: number): Change[] => [[10, ATN | CLK], [100, ATN], ...bits(200, byte, ATN), [700, CLK]];
  const TAKES_COMMAND = [
    [0, DATA_IF_ATN],
    [11, DATA],
    [140, 0],
    [640, DATA],
  ];
  function answers(talker: Change[], other: Change[] = []) {
    const bus = new Bus();
    const changes = changesOf(bus, 4);
    const printer = new Printer(bus);
    new Puller(bus, 0, talker);
    new Puller(bus, 8, other);
    bus.settle(1e5);
    return [printer.paper.text(), ...changes];
  }

  for (const [title, talker, wanted, other] of [
    [
      'gets ready in 40 µs, and accepts a byte 40 µs after its last bit',
      [[800, 0], ...bits(900, 65)],
      [
        [840, 0],
        [1340, DATA],
      ],
    ],
    [
      'answers an EOI after 250 µs, for 80',
      [[800, 0], ...bits(1200, 65)],
      [
        [840, 0],
        [1090, DATA],
        [1170, 0],
        [1640, DATA],
      ],
    ],
    [
      'cuts that answer short if the bits begin',
      [[800, 0], ...bits(1100, 65)],
      [
        [840, 0],
        [1090, DATA],
        [1101, 0],
        [1540, DATA],
      ],
    ],
    [
      'stays busy if CLK is taken back',
      [[800, 0], [820, CLK], [900, 0], ...bits(1000, 65)],
      [
        [940, 0],
        [1440, DATA],
      ],
    ],
    [
      'counts towards EOI only once all listeners are ready',
      [[800, 0], ...bits(1300, 65)],
      [
        [840, 0],
        [1740, DATA],
      ],
      [
        [750, DATA],
        [1100, 0],
      ],
    ],
    [
      'gets ready again for a talker that is ready already',
      [[800, 0], ...bits(900, 65), [1320, 0], [1400, CLK]],
      [
        [840, 0],
        [1340, DATA],
        [1380, 0],
      ],
    ],
  ] as [string, Change[], Change[], Change[]?][])
    it(title, () =>
      assert.deepEqual(answers([...command(0x24), ...talker], other), ['A\n', ...TAKES_COMMAND, ...wanted]),
    );

  it('lets go 40 µs after a command for another device', () =>
    assert.deepEqual(answers([...command(0x28), [800, 0], ...bits(900, 65)]), [
      '',
      ...TAKES_COMMAND,
      [740, DATA_IF_ATN],
    ]));

  it('holds DATA again at once if ATN ends while it is ready', () =>
    assert.deepEqual(answers([...command(0x24).slice(0, -1), [700, ATN], [800, CLK]]), [
      '',
      ...TAKES_COMMAND,
      [740, 0],
      [801, DATA],
    ]));

  it('accepts a byte in time whatever happens on DATA meanwhile', () =>
    assert.deepEqual(
      answers(command(0x24), [
        [610, DATA],
        [620, 0],
      ]),
      ['', ...TAKES_COMMAND],
    ));

  it('waits after ATN for the computer to pull CLK', () =>
    assert.deepEqual(
      answers([
        [10, ATN],
        [200, ATN | DATA],
        [300, ATN | CLK],
        [400, ATN],
        [500, ATN | CLK],
      ]),
      ['', [0, DATA_IF_ATN], [11, DATA], [440, 0]],
    ));
});

describe('the printer', () => {
  /** Each list of commands is followed by the letter A. */
  function printed(...commands: number[][]) {
    const bus = new Bus();
    const [host, printer] = [new ScriptedHost(bus), new Printer(bus)];
    host.play(
      commands.flatMap((bytes): BusAction[] => [
        { kind: 'attention', bytes },
        { kind: 'send', bytes: [65] },
      ]),
      0,
    );
    bus.settle(1e6);
    return printer.paper.text().trim();
  }

  it('prints on the secondary addresses 0 and 7, and not for OPEN or CLOSE', () => {
    assert.equal(
      range(16)
        .map((channel) => printed([0x24, 0x60 | channel]) || '.')
        .join(''),
      'A......a........',
    );
    assert.deepEqual([printed([0x24, 0xf0]), printed([0x24, 0xe0]), printed([0x24, 0xf7], [0x24])], ['', '', 'A']);
  });

  it("listens until UNLISTEN, and takes no other device's secondary address", () =>
    assert.deepEqual(
      [printed([0x67]), printed([0x44]), printed([0x24, 0x67], [0x28, 0x60], [0x5f], [0x3f])],
      ['', '', 'aaa'],
    ));
});

describe("the printer's paper", () => {
  function paperWith(text: string, lowerCase = false) {
    const paper = new Paper();
    for (const byte of bytesOf(text)) paper.print(byte, lowerCase);
    return paper;
  }
  const spaces = (count: number) => Array(count).fill(32);

  for (const [title, text, rows, lowerCase] of [
    ['is empty at first', '', []],
    ['has three codes for a new line', 'A\rB\x8d\nC', [[1], [2], [], [3]]],
    ['changes case to the end of the line', 'A\x11A\x91A\x11\rA', [[1, 0x101, 1], [1]]],
    ['does so on the lower-case channel too', 'A\x91A\rA', [[0x101, 1], [0x101]], true],
    ['reverses to the end of the line', '\x12A\x92A\x12\rA', [[0x81, 1], [1]]],
    ['stays wide over the end of a line', '\x0eA\rA\x0fA', [[0x201], [0x201, 1]]],
    ['leaves out dots until either width is chosen', '\x08\x80\xffA\x0e\xc1\x08\x8d\x0f\xc1', [[1, 0x241, 0x41]]],
    [
      'shows control codes between quotes, to the end of the line',
      '"\x12\n"\x12A"\r\x12A',
      [[0x22, 0x92, 0x8a, 0x22, 0x81, 0xa2], [0x81]],
    ],
    ['goes to a column', 'A\x1012B', [[1, ...spaces(11), 2]]],
    [
      'goes to the last column, but not beyond and not back',
      '\x1080A\x1079B\r\x1002\x1001C',
      [
        [1, ...spaces(78), 2],
        [32, 32, 3],
      ],
    ],
    ['swallows the operands of a repeat and of a dot address', '\x1a05A\x1b\x1005B', [[1, 2]]],
    ['ignores other control codes', '\x05\x13\x93A', [[1]]],
    ['wraps after 40 wide characters', `\x0e${'A'.repeat(41)}`, [Array(40).fill(0x201), [0x201]]],
    [
      'wraps a wide character that does not fit, and keeps its style',
      '\x1079\x12\x0eA\x0f\x1079AA',
      [spaces(79), [0x281, ...spaces(77), 0x81], [0x81]],
    ],
  ] as [string, string, number[][], boolean?][])
    it(title, () => assert.deepEqual(paperWith(text, lowerCase).rows(), rows));

  it('reads as text with plain spaces', () =>
    assert.equal(paperWith('A\xa0\xd3\x11A\xd3\r\rB').text(), 'A ♥aS\n\nB\n'));

  it('ends after a million characters', () => {
    const paper = Object.assign(new Paper(), { cells: 'A'.repeat(999_998) }) as object as Paper;
    const after = (byte: number) => (paper.print(byte, false), [paper.length, paper.isFull]);
    assert.deepEqual([65, 13, 65, 13].flatMap(after), [999_999, false, 1e6, true, 1e6, true, 1e6, true]);
  });
});
