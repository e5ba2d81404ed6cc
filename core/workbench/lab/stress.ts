// Runs one program under many conditions, and holds each run against the nominal one.
import { HalftrackError } from '../../errors';
import type { C64Roms } from '../../machine/c64/roms';
import type { VideoStandard } from '../../machine/c64/standards';
import type { Setup } from '../debug/session';
import { conditionsOf, NOMINAL, type Conditions } from '../rig/conditions';
import { runTrial, type Script, type Trial, type TrialOptions } from './trial';

export interface StressConditions extends Conditions {
  readonly rpm: number;
  readonly video: VideoStandard;
  /** `given`, or the name of one of the other sets. */
  readonly roms: string;
  readonly secondDrive: boolean;
}

export interface StressCase {
  /** What sets it apart from the nominal run, besides the video standard. */
  readonly title: string;
  readonly conditions: StressConditions;
}

export interface StressRun extends StressCase {
  readonly passed: boolean;
  readonly reason: string;
  /** It could not be judged, because the program needs more than the built-in ROMs have. It counts as passed. */
  readonly skipped?: boolean;
  /** The microseconds of all its loads together. */
  readonly loadTime: number;
  readonly margin?: number;
  /** Of a run that failed: the cycle at which it first parts from the nominal one. */
  readonly partsAt?: number;
}

export interface RomSet {
  readonly rom?: Uint8Array;
  readonly c64Roms?: C64Roms;
}

export interface StressOptions {
  /** How long the nominal run may take. The default is a minute. */
  readonly cycles?: number;
  readonly script?: Script;
  /** The speeds to try. */
  readonly rpms?: readonly number[];
  /** How many phases between the two clocks to try. */
  readonly phases?: number;
  /** The default is both. */
  readonly videos?: readonly VideoStandard[];
  /** Further ROMs to try, by name. One with neither is the built-in ones. */
  readonly otherRoms?: Readonly<Record<string, RomSet>>;
}

const DEFAULT_CYCLES = 60_000_000;
const RPMS = [290, 295, 297, 303, 305, 310];
const PHASES = 16;
/** A frame, and a fraction of a cycle, so that the phases fall on different places of both. */
const PHASE_SPREAD = 19_656.93;
/** A run gets half as long again as the nominal one, and this much more. */
const GRACE = 10_000_000;
/** A run has gone on past a sector if it has read more than a track's worth of later ones. */
const BY_THE_WAY = 21;
const VARIATIONS: [string, Conditions][] = [
  ['a wobble of 3 rpm', { wobble: 3, seed: 1 }],
  ...[0, 0.5, 0.75].map((skew): [string, Conditions] => [`tracks ${skew} turns apart`, { skew }]),
  ['a slow head', { stepTime: 3.8, settleTime: 2 }],
  ['quick lines', { lineDelay: 0.35 }],
  ['slow lines', { lineDelay: 0.57 }],
];

/** The nominal case comes first. */
export function stressCases(
  setup: Setup,
  { rpms = RPMS, phases = PHASES, videos, otherRoms = {} }: StressOptions,
): StressCase[] {
  if (!Number.isInteger(phases) || phases < 0 || phases > 1000)
    throw new HalftrackError(`The number of phases must be from 0 to 1000, not ${phases}.`);
  const video = setup.c64?.video ?? 'pal';
  const nominal: StressConditions = { ...NOMINAL, ...conditionsOf(setup), video, roms: 'given', secondDrive: false };
  const hasRoom = (setup.drives?.length ?? 0) === 0;
  const changes: [string, Partial<StressConditions>][] = [
    ['nominal', {}],
    ...rpms
      .filter((rpm) => rpm !== nominal.rpm)
      .map((rpm): [string, Conditions] => [`${rpm} rpm`, conditionsOf({ rpm })]),
    ...VARIATIONS,
    ...Object.keys(otherRoms).map((roms): [string, { roms: string }] => [`${roms} ROMs`, { roms }]),
    ...(hasRoom ? [['a second drive', { secondDrive: true }] as [string, { secondDrive: boolean }]] : []),
  ];
  const standards = setup.c64
    ? [video, ...(videos ?? (['pal', 'ntsc'] as const)).filter((each) => each !== video)]
    : [video];
  const shifted = Array.from(
    { length: setup.c64 ? phases : 0 },
    (_, at) => Math.round((at * PHASE_SPREAD * 100) / phases) / 100,
  );
  return [
    ...changes.flatMap(([title, change]) =>
      standards.map((each) => ({ title, conditions: { ...nominal, ...change, video: each } })),
    ),
    ...shifted.map((clockPhase) => ({
      title: `the C64 on ${clockPhase} µs later`,
      conditions: { ...nominal, clockPhase },
    })),
  ];
}

export const secondDevice = ({ device = 8 }: { device?: number }): number => (device === 9 ? 8 : 9);

export function setupUnder(
  setup: Setup,
  { video, roms, secondDrive, ...conditions }: StressConditions,
  { otherRoms = {} }: StressOptions,
): Setup {
  const { rom, c64Roms } = roms === 'given' ? { rom: setup.rom, c64Roms: setup.c64?.roms } : otherRoms[roms];
  const drives = secondDrive ? [{ device: secondDevice(setup), rom }] : setup.drives;
  return { ...setup, ...conditions, rom, drives, c64: setup.c64 && { ...setup.c64, video, roms: c64Roms } };
}

/** How to run the nominal case, or once that has been run, any other. */
export function trialOptions({ cycles = DEFAULT_CYCLES, script }: StressOptions, nominal?: Trial): TrialOptions {
  if (!nominal) return { cycles, script };
  return {
    cycles: Math.round(nominal.length * 1.5) + GRACE,
    script,
    goal: nominal.ending === 'time' && nominal.readings.length > 0 ? nominal.readings : undefined,
  };
}

const seconds = (time: number): string => `${(time / 1e6).toFixed(2)} s`;

/** The first of the nominal run's sectors that this run did not read, or read and did not deliver. */
function firstDifference(trial: Trial, nominal: Trial): { text: string; time: number } | undefined {
  const own = new Map(trial.readings.map((reading) => [reading.block, reading]));
  let lastGood = 0;
  const trackOf = (block: string): string => block.replace(/\/\d+/, '');
  const tracks = new Set([...own.keys()].map(trackOf));
  const reached = nominal.readings.findLastIndex(({ block }) => own.has(block));
  for (const [at, { block, stayed }] of nominal.readings.entries()) {
    const reading = own.get(block);
    // A loader that takes sectors as they come also looks into some that it does not need.
    const wentOn = at + BY_THE_WAY < reached || (own.size >= nominal.readings.length && tracks.has(trackOf(block)));
    if (!reading && !stayed && wentOn) continue;
    if (!reading) return { text: `It never read sector ${block}.`, time: lastGood };
    if (stayed && !reading.arrived)
      return { text: `Sector ${block} did not arrive whole in the C64.`, time: reading.time };
    lastGood = Math.max(lastGood, reading.time);
  }
  return undefined;
}

function verdict(trial: Trial, nominal: Trial): Pick<StressRun, 'passed' | 'reason' | 'partsAt' | 'skipped'> {
  const { ending, exitCode, text = '', length } = trial;
  const difference = firstDifference(trial, nominal);
  const failed = (...reasons: string[]): ReturnType<typeof verdict> => {
    // A transfer that hangs parts from the nominal run where the bus falls silent.
    const hangs = ending === 'time' && length - trial.lastEdge > GRACE / 2 && !difference?.text.startsWith('Sector');
    const reason = [...reasons, difference?.text, hangs && `The bus is silent from ${seconds(trial.lastEdge)} on.`]
      .filter(Boolean)
      .join(' ');
    return { passed: false, reason, partsAt: Math.floor(hangs ? trial.lastEdge : difference?.time || length) };
  };
  if (ending === 'needs a ROM' && trial !== nominal && nominal.ending !== ending)
    return { passed: true, skipped: true, reason: text };
  if (ending === 'fault' || ending === 'needs a ROM') return failed(text);
  if (ending === 'exit')
    return exitCode === 0 ? { passed: true, reason: 'It wrote 0 to $D7FF.' } : failed(`It wrote ${exitCode} to $D7FF.`);
  if (ending === 'end' && exitCode !== 0) return failed('BASIC ended with an error.');
  if (nominal.ending === 'exit' || (nominal.ending === 'end' && ending !== 'end'))
    return failed(ending === 'end' ? 'It ended with no write to $D7FF.' : `It had not ended after ${seconds(length)}.`);
  if (nominal.ending === 'end' && text !== (nominal.text ?? '')) return failed(`The drive's status is ${text}.`);
  return difference
    ? failed()
    : { passed: true, reason: trial === nominal ? 'The others are held against this run.' : 'It made the same loads.' };
}

export function judge(stressCase: StressCase, trial: Trial, nominal: Trial): StressRun {
  return {
    ...stressCase,
    ...verdict(trial, nominal),
    loadTime: trial.loads.reduce((sum, { length }) => sum + length, 0),
    margin: trial.margin,
  };
}

/** One run after the other. */
export function stressSetup(setup: Setup, options: StressOptions, onRun?: (run: StressRun) => void): StressRun[] {
  let nominal: Trial | undefined;
  return stressCases(setup, options).map((each) => {
    const trial = runTrial(setupUnder(setup, each.conditions, options), trialOptions(options, nominal));
    const run = judge(each, trial, (nominal ??= trial));
    onRun?.(run);
    return run;
  });
}
