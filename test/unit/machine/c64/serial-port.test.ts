import assert from 'node:assert/strict';
import { Bus } from '../../../../core/machine/bus/bus';
import { ATN, CLK, DATA } from '../../../../core/machine/bus/lines';
import { C64SerialPort } from '../../../../core/machine/c64/serial-port';
import { callsOf, changesOf, eventsOf, Puller } from '../../../support/machine/watching';
import { bench } from '../../../support/machine/c64-bench';

describe("the C64's serial port", () => {
  it('has ATN, CLK and DATA out on bits 3 to 5, and CLK and DATA in on 6 and 7', () => {
    const { bus, set, get, peek } = bench(0xdd02, 0x3f);
    const after = (value: number) => (set(0xdd00, value), [bus.lines, get(0xdd00), peek(0xddf0), get(0xdd01)]);
    assert.deepEqual([0x07, 0x08, 0x10, 0x20].map(after), [
      [0, 0xc7, 0xc7, 0xff],
      [ATN, 0xc8, 0xc8, 0xff],
      [CLK, 0x90, 0x90, 0xff],
      [DATA, 0x60, 0x60, 0xff],
    ]);
  });

  it("turns cycles into the bus's time and back", () => {
    const port = new C64SerialPort(new Bus(), 500_000, 100);
    assert.deepEqual([port.timeOf(7), ...[0, 114, 114.5].map((time) => port.cycleAt(time))], [114, 0, 7, 8]);
  });

  it('pulls at the end of its cycle, and reads what was there a delay before that', () => {
    const bus = new Bus(0.5);
    const port = new C64SerialPort(bus, 500_000, 100);
    new Puller(bus, 8, [
      [113, CLK],
      [116, 0],
    ]);
    const [changes, sampled, caught] = [changesOf(bus, 0), eventsOf(bus.signals.sampled), callsOf(bus, 'catchUp')];
    assert.deepEqual(
      [5, 6, 7, 8].map((cycle) => port.sample(cycle)),
      [0, CLK, CLK, 0],
    );
    for (const cycle of [10, 11]) port.pull(ATN, cycle);
    port.release(12);
    assert.deepEqual(
      [changes, sampled[0], caught.slice(4)],
      [
        [
          [122, ATN],
          [124, 0],
        ],
        { port: port.port, time: 111.5 },
        [[121, ATN | DATA]],
      ],
    );
  });

  it('says how long the lines stay, unless a change is on its way or each read is wanted', () => {
    const bus = new Bus(0.5);
    const port = new C64SerialPort(bus, 500_000, 100);
    const other = new Puller(bus, 8, [[200, 0]]);
    bus.pull(other.port, CLK, 111.5);
    assert.deepEqual([port.steadyUntil(4, 90), port.steadyUntil(5, 90), port.steadyUntil(5, 30)], [0, 48, 28]);
    eventsOf(bus.signals.sampled);
    assert.equal(port.steadyUntil(5, 90), 0);
  });
});
