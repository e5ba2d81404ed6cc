import assert from 'node:assert/strict';
import type { Activity } from '../../../../core/workbench/lab/activity';
import { loadsOf } from '../../../../core/workbench/lab/loads';
import { RunLog } from '../../../../core/workbench/lab/run-log';
import { stripOf } from '../../../../core/workbench/lab/strip';
import { WholeRun } from '../../../../core/workbench/lab/whole-run';
import { times } from '../../../support/workbench';

const NAMES: Record<string, Activity> = {
  step: 'stepping',
  seek: 'waitingForSector',
  read: 'reading',
  send: 'sending',
  wait: 'waitingForC64',
};
const access = (time: number, sector = 0, more = {}) => ({ time, track: 17, sector, written: false, disk: 0, ...more });

function driveLog(text: string, sectors: object[], { starts = [] as number[], device = 8, rpm = 300 } = {}) {
  const spans = `0 wait, ${text}`
    .split(', ')
    .map((span) => ({ from: parseInt(span), activity: NAMES[span.slice(-4)] }));
  return {
    activity: { until: () => spans },
    starts,
    sectors,
    unit: { device, drive: { mechanism: { platter: { rpm } } } },
  };
}
const loads = (end: number, ...drives: object[]) => loadsOf({ drives } as unknown as RunLog, end);
const extents = (end: number, ...drives: object[]) =>
  loads(end, ...drives).map(({ start, length, blocks }) => [start, start + length, blocks]);

describe('a load', () => {
  it('has its time in five parts, and counts each block of each disk once', () => {
    const sectors = [
      access(4100),
      access(4200),
      access(4300, 1),
      access(4400, 1, { written: true }),
      access(4500, 1, { track: 16 }),
      access(4600, 1, { disk: 1 }),
    ];
    const log = driveLog(
      '1000 step, 2000 seek, 4000 read, 7000 send, 9000 wait, 14000 send, 16000 wait',
      sectors.map((each) => ({ ...each, end: 0 })),
    );
    assert.deepEqual(loads(20_000, log), [
      {
        device: 8,
        start: 1000,
        length: 15_000,
        blocks: 4,
        bytesPerSecond: 68_267,
        times: { stepping: 1000, waitingForSector: 2000, reading: 3000, sending: 4000, waitingForC64: 5000 },
        lostRevolutions: 0,
        readTwice: 1,
        sectors,
      },
    ]);
  });

  it('ends where the drive has waited for a quarter of a second', () => {
    const waited = (time: number) =>
      extents(400_000, driveLog(`100 read, 200 wait, ${200 + time} read`, [access(100), access(200 + time, 1)]));
    assert.deepEqual(
      [waited(249_999), waited(250_000)],
      [
        [[100, 400_000, 2]],
        [
          [100, 200, 1],
          [250_200, 400_000, 1],
        ],
      ],
    );
  });

  it('ends where drive code is started', () => {
    const started = (...starts: number[]) =>
      extents(900, driveLog('100 read, 200 send, 300 read', [access(100), access(300, 1)], { starts }));
    assert.deepEqual(
      [started(50, 60, 299), started(300)],
      [
        [
          [100, 200, 1],
          [200, 900, 1],
        ],
        [
          [100, 300, 1],
          [300, 900, 1],
        ],
      ],
    );
  });

  it('needs a sector, and lies before the end', () => {
    const log = driveLog('100 send, 200 wait, 300000 read, 300100 send, 300200 step', [
      access(300_000),
      access(300_050, 1),
      access(300_051, 2),
    ]);
    assert.deepEqual(extents(300_050, log), [[300_000, 300_050, 2]]);
    assert.deepEqual(extents(250_000, log), []);
  });

  it('loses a revolution for each whole turn between two sectors', () => {
    const lost = (spans: string, rpm = 300) => loads(2e6, driveLog(spans, [access(100)], { rpm }))[0].lostRevolutions;
    assert.deepEqual(
      [
        lost('100 seek, 900000 read'),
        lost('100 read, 1000 seek, 200999 read'),
        lost('100 read, 1000 seek, 201000 read, 202000 seek, 602000 read'),
        lost('100 read, 1000 seek, 101000 step, 500000 seek, 600000 read, 700000 seek'),
        lost('100 read, 1000 seek, 151000 read', 400),
      ],
      [0, 0, 3, 1, 1],
    );
  });

  it('of any drive is listed by its start', () => {
    const drives = [8, 9, 10].map((device, at) => driveLog(`${[200, 100, 300][at]} read`, [access(400)], { device }));
    assert.deepEqual(
      loads(500, ...drives).map(({ device }) => device),
      [9, 8, 10],
    );
  });
});

describe('the strip of a run', () => {
  const timed = (...list: number[]) => list.map((time) => ({ time }));
  const drive = (device: number) => ({
    unit: { device },
    steps: timed(0, 1000, 1500, 2000, 2001),
    motor: timed(900),
    sectors: timed(500, 1001, 3000),
    swaps: [device],
  });
  const strip = (from: number, to: number, { traffic = [] as number[], pictures = 0, device = 8 } = {}) => {
    const run = {
      log: { drives: [drive(8), drive(9)], traffic },
      pictures: timed(...times(pictures, (at) => at)),
      end: 7,
      loads: [{ blocks: 1, sectors: [] }],
    };
    return stripOf(run as unknown as WholeRun, from, to, device);
  };

  it("has one drive's events in a stretch, with the state at its start", () => {
    assert.deepEqual(strip(1000, 2000, { device: 9 }), {
      from: 1000,
      to: 2000,
      known: 7,
      device: 9,
      steps: timed(1000, 1500, 2000),
      motor: timed(900),
      sectors: timed(500, 1001),
      swaps: [9],
      traffic: Array(600).fill(0),
      pictures: [],
      loads: [{ blocks: 1, sectors: undefined }],
    });
    assert.equal(strip(0, 1, { device: 11 }).device, 8);
  });

  it('gives the changes in a millisecond for each of 600 parts', () => {
    const traffic = [1, 2, 2, 9, 0, 0, 4];
    assert.deepEqual(strip(0, 1_800_000, { traffic }).traffic.slice(0, 4), [1.7, 3, 1.3, 0]);
    assert.deepEqual(strip(2000, 302_000, { traffic }).traffic.slice(0, 5), [2, 2, 9, 9, 0]);
    assert.deepEqual(strip(-2000, 598_000, { traffic }).traffic.slice(0, 4), [1, 1, 1, 2]);
  });

  it('has at most 24 pictures', () => {
    const shown = (pictures: number) => strip(0, 100, { pictures }).pictures.map(({ time }) => time);
    assert.deepEqual([shown(24), shown(25)], [times(24, (at) => at), times(13, (at) => at * 2)]);
  });
});
