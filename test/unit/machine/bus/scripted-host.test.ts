// The computer's side of the standard protocol, against a device that plays its part at fixed times.
import assert from 'node:assert/strict';
import { Bus } from '../../../../core/machine/bus/bus';
import { ATN, CLK, DATA } from '../../../../core/machine/bus/lines';
import { ScriptedHost } from '../../../../core/machine/bus/scripted-host';
import {
  closeActions,
  openActions,
  readActions,
  writeActions,
  type BusAction,
} from '../../../../core/machine/bus/transfers';
import { changesOf, eventsOf, Puller, range, type Change } from '../../../support/machine/watching';

function played(actions: BusAction[], device: Change[]) {
  const bus = new Bus();
  const host = new ScriptedHost(bus);
  const [changes, received, finished] = [
    changesOf(bus, 0),
    eventsOf(host.signals.received),
    eventsOf(host.signals.finished),
  ];
  new Puller(bus, 8, device);
  host.play(actions, 0);
  bus.settle(1e5);
  assert.deepEqual([finished.length, host.busy], [1, false]);
  return { changes, received, st: host.st, end: host.actedAt };
}

/** Lowest bit first, in 106 µs each: 40 to the bit, 40 to the clock's rise, and 26 in which it is valid. It takes 848. */
const sent = (start: number, byte: number, attention = 0): Change[] => [
  [start, attention | CLK],
  ...range(8).flatMap((bit): Change[] => {
    const [at, data] = [start + bit * 106, (byte >> bit) & 1 ? 0 : DATA];
    const change: Change[] = data ? [[at + 40, attention | CLK | DATA]] : [];
    return [...change, [at + 80, attention | data], [at + 106, attention | CLK]];
  }),
];
/** A device's byte, in 100 µs for each bit. */
const talked = (start: number, byte: number): Change[] => [
  ...range(8).flatMap((bit): Change[] => {
    const data = (byte >> bit) & 1 ? 0 : DATA;
    return [
      [start + bit * 100, CLK | data],
      [start + bit * 100 + 50, data],
    ];
  }),
  [start + 800, CLK],
];

describe('the scripted host', () => {
  it('sends commands under ATN with no EOI, and lets go of ATN before CLK', () => {
    const device: Change[] = [
      [50, DATA],
      [1100, 0],
      [2000, DATA],
      [2200, 0],
      [3100, DATA],
    ];
    assert.deepEqual(played([{ kind: 'attention', bytes: [0x29, 0xf2] }, { kind: 'release' }], device), {
      changes: [
        [1, ATN | CLK],
        [1001, ATN],
        ...sent(1124, 0x29, ATN),
        [2122, ATN],
        ...sent(2224, 0xf2, ATN),
        [3222, CLK],
        [3292, 0],
      ],
      received: [],
      st: 0,
      end: 3402,
    });
  });

  it("sends data, and waits before the last byte for the listener's answer to EOI", () => {
    const device: Change[] = [
      [0, DATA],
      [300, 0],
      [1200, DATA],
      [1500, 0],
      [1750, DATA],
      [1830, 0],
      [2700, DATA],
    ];
    assert.deepEqual(played([{ kind: 'send', bytes: [0x81, 0x7e] }], device), {
      changes: [[1, CLK], [241, 0], ...sent(324, 0x81), [1452, 0], ...sent(1842, 0x7e)],
      received: [],
      st: 0,
      end: 2952,
    });
  });

  it('finds a device absent if DATA is high, and then receives nothing', () => {
    const { changes, st, end } = played(
      [
        { kind: 'attention', bytes: [0x48, 0x60] },
        { kind: 'receive', max: 9 },
      ],
      [],
    );
    assert.deepEqual([changes.flat(), st, end], [[1, ATN | CLK, 1001, 0], 0x80, 1112]);
  });

  it('gives up a byte that is not accepted in 1,040 µs, and tries just one more', () => {
    const { changes, st, end } = played(
      [{ kind: 'send', bytes: [1, 2, 3, 4] }],
      [
        [0, DATA],
        [300, 0],
      ],
    );
    assert.deepEqual([changes.at(-1), st, end], [[324 + 848 + 1040, 0], 0x83, 2432]);
    const again = played(
      [{ kind: 'send', bytes: [1, 2, 3, 4] }],
      [
        [0, DATA],
        [300, 0],
        [2300, DATA],
        [2400, 0],
        [2650, DATA],
        [2700, 0],
        [3600, DATA],
      ],
    );
    assert.deepEqual([again.changes.slice(-24), again.st, again.end], [sent(2712, 2), 3, 3852]);
  });

  it('gives up if DATA is low before a bit, and tries no more after the last byte or under ATN', () => {
    const last = played(
      [{ kind: 'send', bytes: [1] }],
      [
        [0, DATA],
        [300, 0],
        [500, DATA],
        [600, 0],
        [640, DATA],
      ],
    );
    const command = played(
      [{ kind: 'attention', bytes: [1, 2] }],
      [
        [0, DATA],
        [1100, 0],
        [1150, DATA],
      ],
    );
    assert.deepEqual(
      [last, command].map(({ changes, st, end }) => [changes.at(-1), st, end]),
      [
        [[652, 0], 3, 762],
        [[1164, 0], 3, 1274],
      ],
    );
  });

  const FIRST: Change[] = [[100, CLK], [300, 0], ...talked(400, 0xb1)];
  const TAKES_FIRST = [
    [1, DATA],
    [312, 0],
    [1212, DATA],
  ];

  it('receives bytes, and answers an EOI after 260 µs for 70', () => {
    assert.deepEqual(played([{ kind: 'receive', max: 9 }], [...FIRST, [1300, 0], ...talked(1900, 0x4e)]), {
      changes: [...TAKES_FIRST, [1424, 0], [1684, DATA], [1754, 0], [2712, DATA], [2912, 0]],
      received: [0xb1, 0x4e],
      st: 0x40,
      end: 3022,
    });
  });

  it('receives no more than it was asked for', () =>
    assert.deepEqual(played([{ kind: 'receive', max: 1 }], FIRST), {
      changes: TAKES_FIRST,
      received: [0xb1],
      st: 0,
      end: 1412,
    }));

  it('times out when nothing follows an EOI', () => {
    const { changes, st, end } = played(
      [{ kind: 'receive', max: 9 }],
      [
        [100, CLK],
        [150, 0],
      ],
    );
    assert.deepEqual([changes.flat(), st, end], [[1, DATA, 234, 0, 494, DATA, 564, 0], 0x42, 894]);
  });

  it('is busy until its last wait is over, tells the bus when ATN may change, and drops all for a new list', () => {
    for (const drives of [1, 2]) {
      const bus = new Bus();
      const host = new ScriptedHost(bus);
      const idle = { quietUntil: Infinity, heeded: 0, clock: 0, notice() {}, runTo() {}, pause() {}, catchUpTo() {} };
      const [port] = range(drives, 8).map((unit) => bus.connect(unit, { follower: idle }));
      const at = (time: number) => (bus.settle(time), [host.busy, bus.attentionDueAt, host.st]);
      assert.deepEqual([at(0), host.actedAt], [[false, Infinity, 0], 0]);
      host.play([{ kind: 'receive', max: 1 }], 10);
      assert.deepEqual(
        [at(10), at(11)],
        [
          [true, 11, 0],
          [true, drives > 1 ? 0 : Infinity, 0],
        ],
      );
      bus.pull(port, CLK, 50);
      assert.deepEqual([at(50), at(200)[0]], [[true, 62, 0], true]);
      host.st = 0x40;
      host.play([{ kind: 'wait', cycles: 30 }], 300);
      bus.pull(port, 0, 300);
      assert.deepEqual(
        [at(301), at(331)],
        [
          [true, 331, 0],
          [false, Infinity, 0],
        ],
      );
    }
  });
});

describe('a transfer', () => {
  const around = (commands: number[], middle: BusAction, end: number) => [
    { kind: 'wait', cycles: 2000 },
    { kind: 'attention', bytes: commands },
    middle,
    { kind: 'attention', bytes: [end] },
    { kind: 'release' },
  ];

  it('is LISTEN or TALK with a secondary address, its bytes, and UNLISTEN or UNTALK', () =>
    assert.deepEqual(
      [openActions(9, 2, [65]), writeActions(8, 14, [66]), closeActions(4, 6), readActions(11, 3, 99)],
      [
        around([0x29, 0xf2], { kind: 'send', bytes: [65] }, 0x3f),
        around([0x28, 0x6e], { kind: 'send', bytes: [66] }, 0x3f),
        around([0x24, 0xe6], { kind: 'send', bytes: [] }, 0x3f),
        around([0x4b, 0x63], { kind: 'receive', max: 99 }, 0x5f),
      ],
    ));
});
