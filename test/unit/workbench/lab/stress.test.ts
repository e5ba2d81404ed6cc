import assert from 'node:assert/strict';
import type { C64Roms } from '../../../../core/machine/c64/roms';
import type { Setup } from '../../../../core/workbench/debug/session';
import type { Load } from '../../../../core/workbench/lab/loads';
import { judge, setupUnder, stressCases, trialOptions, type StressCase } from '../../../../core/workbench/lab/stress';
import type { Trial } from '../../../../core/workbench/lab/trial';
import { refuses, times } from '../../../support/workbench';

const withC64: Setup = { c64: { commands: [] } };
/** The defaults in docs/loader-lab.md. */
const USUAL = {
  rpm: 300,
  wobble: 0,
  spinUpTime: 120,
  stepTime: 1,
  settleTime: 0,
  lineDelay: 0.46,
  clockPhase: 500,
  seed: 0,
  video: 'pal',
  roms: 'given',
  secondDrive: false,
} as const;
const differences = ({ title, conditions }: StressCase) => [
  title,
  Object.fromEntries(Object.entries(conditions).filter(([key, value]) => value !== USUAL[key as keyof typeof USUAL])),
];

describe("a stress test's cases", () => {
  it('are those of the manual', () => {
    const cases = stressCases({}, { otherRoms: { 'built-in': {} } });
    assert.deepEqual(cases[0].conditions, USUAL);
    assert.deepEqual(cases.map(differences), [
      ['nominal', {}],
      ...[290, 295, 297, 303, 305, 310].map((rpm) => [`${rpm} rpm`, { rpm }]),
      ['a wobble of 3 rpm', { wobble: 3, seed: 1 }],
      ...[0, 0.5, 0.75].map((skew) => [`tracks ${skew} turns apart`, { skew }]),
      ['a slow head', { stepTime: 3.8, settleTime: 2 }],
      ['quick lines', { lineDelay: 0.35 }],
      ['slow lines', { lineDelay: 0.57 }],
      ['built-in ROMs', { roms: 'built-in' }],
      ['a second drive', { secondDrive: true }],
    ]);
  });

  it('are on both standards with a C64, its own first, and then at 16 phases', () => {
    const videos = (setup: Setup, options = {}) =>
      stressCases(setup, options)
        .map(({ conditions }) => conditions.video[0])
        .join('');
    assert.equal(videos(withC64), 'pn'.repeat(15) + 'p'.repeat(16));
    assert.equal(videos({ c64: { commands: [], video: 'ntsc' } }, { phases: 1 }), `${'np'.repeat(15)}n`);
    assert.equal(videos(withC64, { phases: 0, videos: ['pal'] }), 'p'.repeat(15));
  });

  it('spread the phases over a frame of 19656 cycles and most of a further one', () => {
    assert.deepEqual(
      stressCases(withC64, { phases: 4 }).slice(-4).map(differences),
      [0, 4914.23, 9828.47, 14742.7].map((clockPhase) => [`the C64 on ${clockPhase} µs later`, { clockPhase }]),
    );
  });

  it("start from the machine's own conditions, and add no drive to two", () => {
    const cases = stressCases({ rpm: 290, drives: [{ device: 9 }] }, { rpms: [290, 300] }).map(differences);
    assert.deepEqual(
      [cases[0], cases[1], cases.at(-1)],
      [
        ['nominal', { rpm: 290 }],
        ['300 rpm', {}],
        ['slow lines', { rpm: 290, lineDelay: 0.57 }],
      ],
    );
  });

  it('have up to 1000 phases, and only speeds that a drive can have', () => {
    assert.equal(stressCases(withC64, { phases: 1000 }).length, 1030);
    for (const phases of [-1, 1.5, 1001])
      refuses(() => stressCases({}, { phases }), `The number of phases must be from 0 to 1000, not ${phases}.`);
    refuses(() => stressCases({}, { rpms: [1] }), 'The speed must be from 200 to 400 rpm, not 1.');
  });

  it('change the ROMs, the standard and the drives of a setup', () => {
    const [rom, other, roms] = [Uint8Array.of(1), Uint8Array.of(2), {} as C64Roms];
    const under = (setup: Setup, change: object) => {
      const made = setupUnder(setup, { ...USUAL, ...change }, { otherRoms: { other: { rom: other } } });
      return [made.rpm, made.rom, made.c64, made.drives];
    };
    const setup = { rom, c64: { commands: [], roms } };
    assert.deepEqual(under(setup, { rpm: 290, video: 'ntsc' }), [
      290,
      rom,
      { commands: [], roms, video: 'ntsc' },
      undefined,
    ]);
    assert.deepEqual(under(setup, { roms: 'other', secondDrive: true }), [
      300,
      other,
      { commands: [], roms: undefined, video: 'pal' },
      [{ device: 9, rom: other }],
    ]);
    assert.deepEqual(under({ device: 9 }, { secondDrive: true }), [
      300,
      undefined,
      undefined,
      [{ device: 8, rom: undefined }],
    ]);
  });
});

const trial = (ending: Trial['ending'], more: Partial<Trial> = {}): Trial => ({
  ending,
  length: 9_000_000,
  lastEdge: 8_000_000,
  loads: [],
  readings: [],
  ...more,
});
/** Blocks a millisecond apart. One with `!` has stayed in the C64, and one with `+` has only arrived. */
const having = (...blocks: string[]) =>
  trial('time', {
    readings: blocks.map((text, at) => ({
      block: text.replace(/[!+]/, ''),
      time: (at + 1) * 1000,
      arrived: /[!+]/.test(text),
      stayed: text.endsWith('!'),
    })),
  });

describe('a stress run', () => {
  it('gets a minute if it is the nominal one, or else half as long again as that and ten seconds', () => {
    const [script, nominal] = [{}, having('1/0')];
    assert.deepEqual([trialOptions({ script }), trialOptions({ cycles: 5 }).cycles], [{ cycles: 60e6, script }, 5]);
    assert.deepEqual(trialOptions({ script }, { ...nominal, length: 1001 }), {
      cycles: 10_001_502,
      script,
      goal: nominal.readings,
    });
    assert.deepEqual(
      [trial('time'), { ...nominal, ending: 'end' as const }].map((each) => trialOptions({}, each).goal),
      [undefined, undefined],
    );
  });

  it('has the time of all its loads, and its margin', () => {
    const nominal = trial('time', { loads: [{ length: 5 }, { length: 7 }] as Load[], margin: 1.5 });
    assert.deepEqual(judge({ title: 'nominal', conditions: USUAL }, nominal, nominal), {
      title: 'nominal',
      conditions: USUAL,
      passed: true,
      reason: 'The others are held against this run.',
      loadTime: 12,
      margin: 1.5,
    });
  });

  const SAME = 'It made the same loads.';
  const [exited, ended, needy] = [
    trial('exit', { exitCode: 0 }),
    trial('end', { exitCode: 0, text: '00' }),
    trial('needs a ROM', { text: 'No ROM.' }),
  ];
  const later = (count: number) => times(count, (at) => `2/${at}`);
  const silent = (each: Trial, lastEdge: number) => ({ ...each, lastEdge });
  /** A number is the cycle at which a run that fails parts from the nominal one. */
  const cases: [string, Trial, Trial, string, (number | 'skipped')?][] = [
    ['passes by its exit code', exited, having('1/0'), 'It wrote 0 to $D7FF.'],
    ['fails by its exit code', trial('exit', { exitCode: 3, lastEdge: 0 }), exited, 'It wrote 3 to $D7FF.', 9e6],
    ['fails by a fault', trial('fault', { text: 'A JAM.' }), having('1/0'), 'A JAM. It never read sector 1/0.', 9e6],
    ['is skipped if only it needs a ROM', needy, exited, 'No ROM.', 'skipped'],
    ['fails if it is the nominal one and needs a ROM', needy, needy, 'No ROM.', 9e6],
    ['fails if both need one', { ...needy }, needy, 'No ROM.', 9e6],
    ['fails by an error of BASIC', trial('end', { exitCode: 1 }), ended, 'BASIC ended with an error.', 9e6],
    ['fails if it writes no exit code', ended, exited, 'It ended with no write to $D7FF.', 9e6],
    ['fails if it does not get to its exit', trial('time'), exited, 'It had not ended after 9.00 s.', 9e6],
    ['fails if it does not end', silent(trial('time'), 4e6), ended, 'It had not ended after 9.00 s.', 9e6],
    [
      'parts where the bus fell silent for over five seconds',
      silent(having('1/0'), 3_999_999.5),
      having('1/0', '1/1'),
      'It never read sector 1/1. The bus is silent from 4.00 s on.',
      3_999_999,
    ],
    ['fails by another status', { ...ended, text: '23' }, ended, "The drive's status is 23.", 9e6],
    ['passes with the same status', { ...ended }, ended, SAME],
    ['passes with no status', trial('end', { exitCode: 0 }), trial('end', { exitCode: 0 }), SAME],
    ['may end though the nominal one does not', ended, trial('time'), SAME],
    ['passes with its sectors in another order', having('1/1', '1/0+'), having('1/0!', '1/1+'), SAME],
    [
      'parts after the latest sector that it shares',
      having('1/1', '1/0'),
      having('1/0', '1/1', '1/2'),
      'It never read sector 1/2.',
      2000,
    ],
    [
      'parts at a sector that did not arrive',
      silent(having('1/0+', '1/1'), 0),
      having('1/0!', '1/1!'),
      'Sector 1/1 did not arrive whole in the C64.',
      2000,
    ],
    [
      'may leave out a sector if it goes on for more than a track',
      having(...later(22)),
      having('1/0', ...later(22)),
      SAME,
    ],
    [
      'may not if it goes on for less',
      having(...later(21)),
      having('1/0', ...later(21)),
      'It never read sector 1/0.',
      9e6,
    ],
    [
      'may not if that sector stayed in the C64',
      having(...later(22)),
      having('1/0!', ...later(22)),
      'It never read sector 1/0.',
      9e6,
    ],
    ['may read another sector of the same track instead', having('1/0', '1/2'), having('1/0', '1/1'), SAME],
    [
      'may not read one of another track instead',
      having('1/0', '3/1'),
      having('1/0', '2/1'),
      'It never read sector 2/1.',
      1000,
    ],
  ];
  for (const [title, own, nominal, reason, outcome] of cases)
    it(title, () => {
      const run = judge({ title, conditions: USUAL }, own, nominal);
      assert.deepEqual(
        [run.reason, run.passed, run.skipped ? 'skipped' : run.partsAt],
        [reason, typeof outcome !== 'number', outcome],
      );
    });
});
