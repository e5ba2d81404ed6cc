import assert from 'node:assert/strict';
import { ATN, CLK, DATA } from '../../../../core/machine/bus/lines';
import { LabelBreakpoint } from '../../../../core/workbench/debug/breakpoints/label';
import { driveState } from '../../../../core/workbench/debug/trace/drive-state';
import { timeline } from '../../../../core/workbench/debug/trace/timeline';
import type { HeadEvent } from '../../../../core/workbench/debug/trace/types';
import { diskOf, file } from '../../../support/disk/samples';
import {
  assertNear,
  atEntry,
  basic,
  Bench,
  BLANK,
  BOOTED,
  code,
  inDrive,
  job,
  once,
  refuses,
} from '../../../support/workbench';

describe("the time line of a drive's bus", () => {
  /** A write takes effect at the end of its instruction's four cycles, and a read sees the lines 0.46 µs before that. */
  const traced = once(() => {
    const bench = inDrive(
      '*=$0500 / lda #8 / sta $1800 / lda $1800 / lda #2 / sta $1800 / ldx #20 / - lda $1800 / dex / bne - / stx $1800 / jmp *',
      { after: BOOTED, drives: [{ device: 9 }] },
    );
    const start = bench.session.cycles;
    bench.run(1);
    return { bench, start };
  });
  const between = (from: number, to: number, device?: number) =>
    timeline(traced().bench.session, traced().start + from, traced().start + to, device);

  it('has each edge and each read, with the instruction that made it', () => {
    const { bench, start } = traced();
    const origin = (cycle: number, address: number) => ({ side: 'drive', cycle: start + cycle, address });
    const edge = (time: number, drive: number, address: number) => ({
      time: start + time,
      computer: 0,
      drive,
      devices: { 8: drive, 9: 0 },
      origin: origin(time - 4, address),
    });
    const { edges, samples, ...rest } = between(6, 1000);
    assert.deepEqual(edges, [edge(6, CLK, 0x502), edge(16, DATA, 0x50a), edge(201, 0, 0x515)]);
    assert.deepEqual(
      samples.map(({ time, until, ...own }) => [own, (time - start).toFixed(2), until && (until - start).toFixed(2)]),
      [
        [origin(6, 0x505), '9.54', undefined],
        [origin(18, 0x50f), '21.54', '192.54'],
      ],
    );
    const { cycles } = bench.session;
    assert.deepEqual(rest, {
      from: start + 6,
      to: start + 1000,
      now: cycles,
      horizon: cycles,
      devices: [8, 9],
      device: 8,
      bytes: [],
      head: [],
    });
  });

  it('keeps to its stretch, with the state at its start first', () => {
    const counts = (from: number, to: number, device?: number) => {
      const { edges, samples } = between(from, to, device);
      return [edges.map(({ drive }) => drive), samples.filter(({ side }) => side === 'drive').length];
    };
    assert.deepEqual(
      [counts(5, 6), counts(20, 20), counts(100, 200), counts(193, 201), counts(6, 1000, 9)],
      [
        [[0, CLK], 0],
        [[DATA], 0],
        [[DATA], 1],
        [[DATA, 0], 0],
        [[CLK, DATA, 0], 0],
      ],
    );
  });

  it('covers two seconds at most, and only what has happened', () => {
    const bench = new Bench({});
    bench.run(1);
    const { from, to, edges } = timeline(bench.session, -1, 1_999_999);
    assert.deepEqual([from, to, 'devices' in edges[0]], [0, bench.session.cycles, false]);
    for (const end of [2_000_001, -1, NaN])
      refuses(() => timeline(bench.session, 0, end), 'A time line covers 2 s at most.');
  });
});

describe('the time line of code that reads too slowly', () => {
  it('says how many bytes it missed', () => {
    const spin = 'lda #$ee / sta $1c0c / lda #$64 / sta $1c00 / ldy #200 / - inx / bne - / dey / bne -';
    const read = '- bit $1c00 / bmi - / lda $1c01 / clv / bvc * / lda $1c01 / ldx #16 / - dex / bne - / lda $1c01';
    const bench = inDrive(`*=$0500 / ${spin} / ${read} / jmp *`, { after: BOOTED, image: BLANK });
    bench.run(300_000);
    const { head } = timeline(bench.session, BOOTED + 200_000, BOOTED + 300_000);
    assert.deepEqual(
      head.filter(({ kind }) => kind === 'missed').map(({ text }) => text),
      ['2 missed'],
    );
  });
});

describe('the time line of a command from the C64', () => {
  it('has its bytes, also one that is under way at the start, and the reads of both sides', () => {
    const bench = atEntry({ host: basic('10 open 1,8,15,"ui" / 20 goto 20') });
    const { session } = bench;
    const start = session.cycles;
    bench.run(200_000);
    const { bytes, edges, samples } = timeline(session, start, start + 150_000);
    assert.deepEqual(
      bytes.map(({ text }) => text),
      ['LISTEN 8', 'OPEN 15', '$55 U', '$49 I EOI', 'UNLISTEN'],
    );
    assert.deepEqual(timeline(session, bytes[1].to, bytes[2].to).bytes, bytes.slice(1, 3));
    const attention = edges.find(({ computer }) => computer & ATN)!;
    assert.deepEqual(
      [attention.origin?.side, attention.drive, new Set(samples.map(({ side }) => side))],
      ['c64', DATA, new Set(['c64', 'drive'])],
    );
  });
});

describe('a drive that reads a sector and writes another', () => {
  const done = once(() => {
    const program = code(`*=$0500 / ${job(0x80, 17, 3)} / ${job(0x90, 17, 13)} / done jmp done`);
    const bench = atEntry({ image: diskOf([file('game', 10)]).bytes, program });
    const start = bench.session.cycles;
    bench
      .write(0x300, [1, 2, 3])
      .set(new LabelBreakpoint(bench.session, 'done', {}))
      .run();
    return { bench, start };
  });
  let head: readonly HeadEvent[];
  beforeEach(() => (head = timeline(done().bench.session, done().start, done().bench.session.cycles).head));
  const of = (kind: string) => head.filter((event) => event.kind === kind);

  it('has the steps, the marks and the blocks that passed in its time line', () => {
    assert.deepEqual(
      of('step').map(({ text, from, to }) => [text, to - from]),
      [
        ['track 17.5', 0],
        ['track 17', 0],
      ],
    );
    const index = head.findIndex(({ kind, taken }) => kind === 'data' && taken! > 300);
    const [sync, header, , data] = head.slice(index - 3);
    assert.deepEqual(
      [sync, header, data].map(({ kind, text }) => `${kind} ${text}`),
      ['sync sync', 'header 17/3', 'data 17/3'],
    );
    // A byte takes 26 µs there. A sync mark has five, and a data block 325 and its gap.
    assertNear(sync.to - sync.from, 5 * 26, 8);
    assertNear(data.to - data.from, 335 * 26, 10 * 26);
    assertNear(data.taken!, 323, 3);
    assert.deepEqual([header.from, of('data').some(({ taken }) => taken === 0)], [sync.to, true]);
  });

  it('has the write as one stretch, after a wait of nine sectors in 21', () => {
    const [write, ...others] = of('write');
    assert.deepEqual([write.text, others], ['writing', []]);
    assertNear(write.to - write.from, 330 * 26, 100);
    const wait = of('wait').find(({ to }) => to === write.from)!;
    assertNear(((wait.to - wait.from) / 200_000) % 1, 9 / 21, 0.02);
  });

  it('shows its head, its sectors and its directory at a glance', () => {
    const { session } = done().bench;
    const { sectors, sectorAngle, disk, lastEdge, ...rest } = driveState(session);
    assert.deepEqual(rest, {
      device: 8,
      devices: [8],
      cycles: session.cycles,
      horizon: session.cycles,
      track: 17,
      rpm: 300,
      zone: 3,
      motor: true,
      led: false,
      writing: false,
      covered: false,
    });
    const header = of('header').find(({ text }) => text === '17/3')!;
    const turns = (session.cycles - header.from) / 200_000;
    assertNear(sectorAngle, (3 / 21 + turns) % 1, 0.01);
    assertNear(lastEdge, 2_745_000, 100_000);
    assert.deepEqual(
      [sectors.length, sectors.flatMap((touched, at) => (touched ? [`${at >> 5}/${at & 31} ${touched}`] : []))],
      [43 * 32, ['17/3 1', '17/13 3', '18/0 1']],
    );
    assert.deepEqual(
      [
        disk!.tracks,
        disk!.changed,
        disk!.directory.map((line) =>
          String.fromCharCode(...line)
            .replace(/\W+/g, ' ')
            .trim(),
        ),
      ],
      [35, true, ['TEST DISK 01 2A', '1 GAME PRG', '663 BLOCKS FREE']],
    );
    const { session: other } = new Bench({ image: BLANK, drives: [{ device: 9 }] });
    assert.deepEqual(
      [driveState(other).disk!.changed, driveState(other, 9).disk, driveState(other, 9).sectorAngle],
      [false, undefined, 0],
    );
  });
});
