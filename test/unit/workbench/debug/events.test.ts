import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ALL_EVENTS, EventBreakpoint } from '../../../../core/workbench/debug/breakpoints/event';
import {
  atEntry,
  Bench,
  BLANK,
  BOOTED,
  code,
  inDrive,
  job,
  once,
  poweredOn,
  refuses,
  times,
} from '../../../support/workbench';

/** The texts of the first stops at an event. Its log message shows these facts. */
function itStops(
  event: string,
  machine: () => Bench,
  condition: string,
  facts: string,
  wanted: string[][],
  thread = 'drive',
) {
  it(`stops for ${event} if "${condition}"`, () => {
    const bench = machine();
    const logMessage = facts.replace(/\w+/g, '{$&}');
    bench.set(
      new EventBreakpoint(bench.session, event, { condition }),
      new EventBreakpoint(bench.session, event, { condition, logMessage }),
    );
    assert.deepEqual(
      wanted.map(() => [bench.run(), bench.outputs.pop()?.text]),
      wanted.map(([text, values]) => [{ reason: 'exception', thread, event, text, breakpointIds: [1] }, values]),
    );
  });
}

/** One machine, which goes back to where it started for each test. */
function rewound(make: () => Bench) {
  const made = once(() => [make()].map((bench) => ({ bench, start: bench.session.position }))[0]);
  return () => (made().bench.session.goTo(made().start), made().bench);
}

describe('an event breakpoint', () => {
  const inSlot2 = (kind: number, track: number, sector: number) =>
    job(kind, track, sector)
      .replace('sta 6', 'sta 10')
      .replace('sta 7', 'sta 11')
      .replace(/(sta|lda) 0/g, '$1 2');
  const program = code(
    [
      '*=$0300 / lda #1 / jmp $f969 / *=$0600 / go lda #5 / sta 1',
      inSlot2(0x80, 17, 3),
      job(0xe0, 17, 0),
      inSlot2(0x90, 17, 4),
      inSlot2(0x80, 17, 30),
      'lda #17 / sta $80 / lda #9 / sta $81 / lda #$66 / jmp $e645',
    ].join(' / '),
  );
  const jobs = rewound(() => {
    const bench = poweredOn({ image: BLANK, program, entry: 'go' });
    bench.run(2_700_000);
    return bench;
  });

  itStops('execute', jobs, '$0600', 'address device', [['Drive code starts at $0600.', '$0600 $08']]);
  itStops('jobCode', jobs, '', 'address', [['Job code starts at $0300.', '$0300']]);
  itStops('jobPosted', jobs, 'track == 17', 'job slot track sector', [
    ['The job for 17/3 in slot 2 is posted: $80, read.', '$80 $02 $11 $03'],
    ['The job for 17/0 in slot 0 is posted: $E0, execute.', '$E0 $00 $11 $00'],
  ]);
  itStops('jobPosted', jobs, '0x90', 'sector', [['The job for 17/4 in slot 2 is posted: $90, write.', '$04']]);
  itStops('jobPosted', jobs, '$11,30', 'sector', [['The job for 17/30 in slot 2 is posted: $80, read.', '$1E']]);
  for (const condition of ['', '2'])
    itStops('jobFailed', jobs, condition, 'result job', [
      ['The job for 17/30 in slot 2 has failed: $02, header not found.', '$02 $80'],
    ]);
  itStops('sectorRead', jobs, '17', 'track sector', [['Sector 17/3 is being read.', '$11 $03']]);
  for (const condition of ['17', ' 17 / 4 '])
    itStops('sectorWritten', jobs, condition, 'sector', [['Sector 17/4 is being written.', '$04']]);
  itStops('step', jobs, '17', 'track device', [['The head has stepped from track 17.5 to 17.', '$11 $08']]);
  itStops('step', jobs, 'from == 18', 'from', [['The head has stepped from track 18 to 17.5.', '$12']]);
  itStops('dosError', jobs, '66', 'error track sector', [['The DOS reports error 66 at 17/9.', '$42 $11 $09']]);

  /** After a sync mark it takes a byte, lets some of 26 µs each go by, and takes another. */
  const late = (turns: number) => () =>
    inDrive(
      `*=$0500 / lda #$ee / sta $1c0c / lda #$64 / sta $1c00 / -- ldy #200 / - inx / bne - / dey / bne - / - bit $1c00 / bmi - / lda $1c01 / clv / bvc * / lda $1c01 / ldx #${turns} / - dex / bne - / lda $1c01 / jmp *`,
      { after: BOOTED, image: BLANK },
    );
  itStops('missedByte', late(11), '1', 'count', [['A byte passed under the head before this read.', '$01']]);
  itStops('missedByte', late(16), '', 'count', [['2 bytes passed under the head before this read.', '$02']]);

  const host = code(
    '*=$c000 / sei / lda #$0b / sta $dd00 / ldx #9 / - dex / bne - / lda #3 / sta $dd00 / ldx #9 / - dex / bne - / lda #$0b / sta $dd00 / jmp *',
  );
  const withC64 = rewound(() => atEntry({ host, drives: [{ device: 9 }] }));
  itStops(
    'atn',
    withC64,
    'device == 9',
    'device',
    times(2, () => ['The computer has pulled ATN.', '$09']),
    'drive9',
  );
  itStops(
    'raster',
    withC64,
    '311',
    'line',
    times(2, () => ['Raster line 311 has begun.', '$0137']),
    'c64',
  );

  it('takes only a result after a job for a failure', () => {
    const writes = [5, 0x80, 0x90, 1, 0x80, 0, 0x80, 0x80, 0x7f, 3].map((value) => `lda #${value} / sta 4`);
    const bench = inDrive(`*=$0500 / ${writes.join(' / ')} / sta 5 / jmp *`, { after: BOOTED });
    bench
      .set(
        ...['jobFailed', 'jobPosted'].map(
          (event) => new EventBreakpoint(bench.session, event, { logMessage: `${event} {result}` }),
        ),
      )
      .run(1);
    assert.deepEqual(bench.printed, [
      ...['$80', '$90', '$80', '$80', '$80'].map((value) => `jobPosted ${value}`),
      'jobFailed $7F',
    ]);
  });

  it('stops once for each pull of ATN', () => {
    const bench = withC64();
    bench.set(new EventBreakpoint(bench.session, 'atn', { logMessage: 'pulled', condition: 'device == 8' })).run(1);
    assert.deepEqual(
      bench.outputs.splice(0).map(({ text }) => text),
      ['pulled', 'pulled'],
    );
  });

  it('stops within an instruction of the start of each raster line', () => {
    const bench = withC64();
    const { vic, cpu } = bench.rig.c64!;
    bench.set(new EventBreakpoint(bench.session, 'raster', { condition: 'line > 260' })).run();
    const first = vic.raster;
    const found = times(6, () => [
      bench.run().text,
      cpu.startedAt % 63 === 0 || cpu.startedAt % 63 > 55,
      cpu.clock % 63 > 0 && cpu.clock % 63 < 8,
    ]);
    assert.deepEqual(
      found,
      times(6, (at) => [`Raster line ${first + at + 1} has begun.`, true, true]),
    );
  });

  it('has the events of the manual, whose examples are conditions', () => {
    const { session } = new Bench({});
    const manual = readFileSync(join(__dirname, '../../../../docs/debugging.md'), 'utf8')
      .split('| id | event | facts |')[1]
      .split('\n\n')[0];
    const rows = manual
      .split('\n')
      .slice(2)
      .map((row) => row.split('|').map((cell) => [...cell.matchAll(/`(\w+)`/g)].map(([, name]) => name)));
    assert.deepEqual(
      Object.fromEntries(ALL_EVENTS.map(({ id, main }) => [id, main])),
      Object.fromEntries(rows.flatMap(([, ids, , facts]) => ids.map((id) => [id, facts[0]]))),
    );
    for (const { id, example } of ALL_EVENTS)
      for (const condition of example.split(', or '))
        assert.doesNotThrow(() => new EventBreakpoint(session, id, { condition }));
    refuses(() => new EventBreakpoint(session, 'lunch', {}), 'There is no event "lunch".');
  });
});
