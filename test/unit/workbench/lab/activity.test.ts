import assert from 'node:assert/strict';
import { ActivityLog } from '../../../../core/workbench/lab/activity';

const SHORT = { stepping: 'step', waitingForSector: 'seek', reading: 'read', sending: 'send', waitingForC64: 'wait' };

/** A letter and a time: `p` a poll, `e` its own edge, `o` another's, `s` a step, `d` a byte of data, `h` any other byte. */
function spans(events: string, until: number) {
  const log = new ActivityLog();
  for (const event of events.split(' ')) {
    const [kind, time] = [event[0], Number(event.slice(1))];
    if (kind === 'p') log.polled(time);
    else if (kind === 's') log.stepped(time);
    else if ('eo'.includes(kind)) log.edge(time, kind === 'e');
    else log.tookByte(time, kind === 'd');
  }
  return log
    .until(until)
    .map(({ from, activity }) => `${from} ${SHORT[activity]}`)
    .join(', ');
}

describe('what a drive is busy with', () => {
  const cases: [string, string, number, string][] = [
    ['is sending while edges are at most 700 µs apart', 'e1000 e1100 e1800', 2500, '1000 send'],
    ['is waiting from the last edge on, after that', 'e1000 e1700', 2401, '1000 send, 1700 wait'],
    ['is waiting in a longer gap', 'e1000 e1100 e1801', 1900, '1000 send, 1100 wait, 1801 send'],
    ['is not sending for one edge alone', 'e1000 e5000', 5100, '5000 send'],
    [
      'is sending again after a byte, however soon',
      'e1000 e1010 d1020 e1030',
      1100,
      '1000 send, 1010 seek, 1020 read, 1030 send',
    ],
    ["takes in another's edge within 100 µs of a poll", 'd100 p900 o1000', 1100, '100 read, 1000 send'],
    ['leaves a later one out', 'd100 p899 o1000', 1100, '100 read, 899 wait'],
    ['does not change for polls of 175 µs', 'd100 p1000 p1175 d2000', 3000, '100 read'],
    ['is waiting during longer ones', 'd100 p1000 p1176 d2000', 3000, '100 read, 1000 wait, 1176 seek, 2000 read'],
    ['is waiting up to the edge that ends them', 'd100 p1000 p1176 e2000', 2100, '100 read, 1000 wait, 2000 send'],
    ['is stepping for 80 ms', 's100 d80100', 90_000, '100 step, 80100 read'],
    ['is looking for a sector after that', 's100 d80101', 90_000, '100 step, 80100 seek, 80101 read'],
    ['counts those from the last step', 's100 s70000 d140000', 150_000, '100 step, 140000 read'],
    ['is waiting between a step and a much later edge', 's100 e90000', 90_100, '100 step, 80100 wait, 90000 send'],
    ['is reading however long the work on a block takes', 's50 d100 e90000', 90_100, '50 step, 100 read, 90000 send'],
    ['is looking for a sector between sending and a step', 'e100 e200 s5000', 6000, '100 send, 200 seek, 5000 step'],
    [
      'is waiting if it polls after sending',
      'e100 e200 p300 p376 d5000',
      6000,
      '100 send, 200 wait, 376 seek, 5000 read',
    ],
    ['forgets the polls within a transfer', 'e100 p150 p600 e200 d5000', 6000, '100 send, 200 seek, 5000 read'],
    ['is not waiting at the instant of a poll', 'd100 p200', 200, '100 read'],
    ['has no span of no length', 'h100 d100 h200 d200', 300, '100 read'],
    ['never goes back in time', 'd100 h200 s150', 300, '100 read, 200 step'],
    ['does not wait from before its last span', 'd500 p400', 1000, '500 read, 500 wait'],
    ['starts with a wait', 'd0', 100, '0 read'],
  ];
  for (const [title, events, until, wanted] of cases)
    it(title, () => assert.equal(spans(events, until), `0 wait, ${wanted}`));
});
