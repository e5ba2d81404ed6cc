// The bus alone, with devices that only note what is asked of them.
import assert from 'node:assert/strict';
import { affectedLines, Bus, DATA_IF_ATN, DATA_UNLESS_ATN } from '../../../../core/machine/bus/bus';
import { ATN, CLK, DATA } from '../../../../core/machine/bus/lines';
import { changesOf, eventsOf, Puller } from '../../../support/machine/watching';

function follower(bus: Bus, log: string[], name: string, quietUntil = 0, onRun = (_time: number) => {}) {
  const device = {
    quietUntil,
    heeded: ATN,
    clock: 10,
    notice: (changed: number, time: number) => log.push(`${name} sees ${changed} at ${time}`),
    runTo: (time: number) => log.push(`${name} runs to ${time}`),
    pause: () => log.push(`${name} pauses`),
    catchUpTo: (time: number) => (log.push(`${name} to ${time}`), (device.clock = time), onRun(time)),
  };
  return Object.assign(device, { port: bus.connect(8, { follower: device }) });
}

describe('the bus', () => {
  it('has a line low while anyone pulls it, and gates that follow ATN', () => {
    const bus = new Bus();
    const [host, drive] = [bus.connect(0), bus.connect(8)];
    const after = ([first, second]: number[]) => {
      bus.pull(host, first, 0);
      bus.pull(drive, second, 0);
      return [bus.lines, bus.heldBy(drive)];
    };
    assert.deepEqual(
      [
        [CLK, CLK | DATA],
        [CLK, 0],
        [0, DATA_IF_ATN],
        [ATN, DATA_IF_ATN],
        [0, DATA_UNLESS_ATN],
        [ATN, DATA_UNLESS_ATN],
      ].map(after),
      [
        [CLK | DATA, CLK | DATA],
        [CLK, 0],
        [0, 0],
        [ATN | DATA, DATA],
        [DATA, DATA],
        [ATN, 0],
      ],
    );
    assert.deepEqual([ATN, CLK, DATA, DATA_IF_ATN, DATA_UNLESS_ATN].map(affectedLines), [
      ATN | DATA,
      CLK,
      DATA,
      DATA,
      DATA,
    ]);
  });

  it("shows a reader its own change at once, and another's from its time on", () => {
    const bus = new Bus();
    const [one, other] = [bus.connect(0), bus.connect(8)];
    const changes = eventsOf(bus.signals.changed);
    assert.deepEqual(
      [bus.lastChangeAt, bus.delay, [9.5, 9.6].map((time) => bus.cycleSeeing(time))],
      [0, 0.46, [9, 10]],
    );
    for (const [pulls, time] of [
      [ATN, 5],
      [DATA, 20],
      [CLK, 20],
      [CLK, 30],
    ])
      bus.pull(one, pulls, time);
    bus.pull(other, DATA, 15);
    assert.deepEqual(
      [bus.linesAt(19, other), bus.linesAt(20, other), bus.linesAt(14, one), bus.linesAt(15, one), bus.lastChangeAt],
      [ATN | DATA, CLK | DATA, CLK, CLK | DATA, 20],
    );
    assert.deepEqual([changes.length, changes[3]], [4, { port: other, pulls: DATA, time: 15 }]);
  });

  it('has followers catch up before each act of a timed device, but quiet ones only for a line that they heed', () => {
    const [bus, log] = [new Bus(), [] as string[]];
    follower(bus, log, 'busy');
    assert.equal(bus.hasSeveralFollowers, false);
    bus.catchUpOthers(5);
    follower(bus, log, 'quiet', 100);
    new Puller(bus, 0, [[50, CLK]]);
    bus.catchUp(50, CLK);
    bus.catchUp(99, ATN);
    bus.catchUpOthers(100);
    assert.deepEqual(
      [bus.hasSeveralFollowers, log.join(', ')],
      [
        true,
        'busy to 50, busy sees 2 at 50, quiet sees 2 at 50, busy to 50, busy to 99, quiet to 99, busy to 100, quiet to 100',
      ],
    );
  });

  it('lets timed devices act in the order of their times, also one that a follower has just woken', () => {
    const bus = new Bus();
    const changes = changesOf(bus, 4);
    new Puller(bus, 4, [
      [10, CLK],
      [30, 0],
      [41, CLK],
    ]);
    new Puller(bus, 4, [
      [20, DATA],
      [40, 0],
    ]);
    bus.settle(20);
    bus.catchUpOthers(30);
    assert.deepEqual([changes.flat(), bus.dueAt], [[10, CLK, 20, DATA, 30, 0], 40]);
    const [woken, log] = [new Bus(), [] as string[]];
    follower(woken, log, 'drive', 0, () => log.length === 1 && new Puller(woken, 0, [[60, CLK]]));
    woken.catchUp(60);
    assert.equal(woken.lines, CLK);
  });

  it('lets its one busy follower run ahead until that changes a line', () => {
    const ahead = (quiet: number[], dueAt = Infinity, changesAt = 0) => {
      const [bus, log] = [new Bus(), [] as string[]];
      const devices = quiet.map((until, at) =>
        follower(
          bus,
          log,
          `${at}`,
          until,
          () => bus.runsAhead && changesAt && bus.pull(devices[at].port, CLK, changesAt),
        ),
      );
      new Puller(bus, 0, [[dueAt, ATN]]);
      return [bus.runAhead(90.5), bus.runsAhead, ...log.slice(0, 2)].join();
    };
    assert.deepEqual(
      [
        ahead([]),
        ahead([500]),
        ahead([70, 80]),
        ahead([10]),
        ahead([0, 0]),
        ahead([60, 0]),
        ahead([0], 40),
        ahead([0], 99, 33),
      ],
      [
        '90.5,false',
        '90.5,false',
        '70,false',
        '90,false,0 to 90',
        '0,false',
        '60,false,1 to 60',
        '40,false,0 to 40',
        '33,false,0 to 90,0 pauses',
      ],
    );
  });

  it('knows how long the other followers keep quiet, and runs those that do not', () => {
    const [bus, log] = [new Bus(), [] as string[]];
    const [one, two] = [0, 50, 80].map((until, at) => follower(bus, log, `${at}`, until));
    bus.runOthers(one, 80);
    assert.deepEqual([bus.othersQuietUntil(one), bus.othersQuietUntil(two), log], [50, 10, ['1 runs to 80']]);
  });
});
