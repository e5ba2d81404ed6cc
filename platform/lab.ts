// Stress runs and tuning from files, on all cores.
import { within } from '../core/disk/wording';
import { decodeText } from '../core/text';
import { setupFor } from '../core/workbench/debug/setup';
import {
  judge,
  secondDevice,
  setupUnder,
  stressCases,
  trialOptions,
  type RomSet,
  type StressCase,
  type StressConditions,
  type StressOptions,
  type StressRun,
} from '../core/workbench/lab/stress';
import type { Script } from '../core/workbench/lab/trial';
import { tuneSearch, type Tuning } from '../core/workbench/lab/tune';
import { readFileCapped } from './files';
import { loadLaunch, loadOptions, type LaunchKeys } from './launch';
import { LaunchFiles } from './launch-files';
import { openManifest } from './master';
import { findViceRoms, loadC64Roms, loadDriveRom } from './roms';
import type { TrialPool } from './trial-pool';

export interface StressListener {
  planned(cases: readonly StressCase[]): void;
  ran(run: StressRun, index: number): void;
}

type RomKeys = Pick<LaunchKeys, 'rom' | 'c64Roms'>;

/** Besides those that the keys name: the built-in ones, or else those of an installed VICE. */
function romsAtHand({ rom, c64Roms }: LaunchKeys): Record<string, RomKeys> {
  if (rom?.length || c64Roms) return { 'built-in': { rom: '', c64Roms: '' } };
  const vice = findViceRoms();
  return vice ? { "VICE's": { rom: vice.rom, c64Roms: vice.c64Roms } } : {};
}

const loadRoms = ({ rom, c64Roms }: RomKeys): RomSet => ({
  rom: rom?.length ? loadDriveRom([rom].flat()) : undefined,
  c64Roms: c64Roms ? loadC64Roms(c64Roms) : undefined,
});

/** The launch keys with which the debugger makes the very same run. */
export function keysUnder(keys: LaunchKeys, { roms, secondDrive, ...conditions }: StressConditions): LaunchKeys {
  return {
    ...keys,
    ...conditions,
    ...romsAtHand(keys)[roms],
    ...(secondDrive && { drives: [{ device: secondDevice(keys) }] }),
  };
}

export async function stressLaunch(
  pool: TrialPool,
  keys: LaunchKeys,
  given: StressOptions,
  listener: StressListener,
): Promise<StressRun[]> {
  const { setup } = loadLaunch(keys);
  const otherRoms = Object.fromEntries(Object.entries(romsAtHand(keys)).map(([name, roms]) => [name, loadRoms(roms)]));
  const options = { ...given, otherRoms };
  const cases = stressCases(setup, options);
  listener.planned(cases);
  const nominal = await pool.run(setupUnder(setup, cases[0].conditions, options), trialOptions(options));
  return Promise.all(
    cases.map(async (each, index) => {
      const trial =
        index === 0
          ? nominal
          : await pool.run(setupUnder(setup, each.conditions, options), trialOptions(options, nominal));
      const run = judge(each, trial, nominal);
      listener.ran(run, index);
      return run;
    }),
  );
}

/** `proposed` is the manifest's text with the changes. */
export async function tuneManifest(
  pool: TrialPool,
  path: string,
  keys: LaunchKeys,
  { cycles, script, onRun }: { cycles?: number; script?: Script; onRun(): void },
): Promise<Tuning & { proposed: string }> {
  const { manifest, sources } = openManifest(path);
  const files = new LaunchFiles(keys);
  const search = tuneSearch(manifest, sources, cycles);
  let step = within(path, () => search.next([]));
  while (!step.done) {
    const { images, goal, ...batch } = step.value;
    const trials = images.map((image, at) => {
      const setup = setupFor(loadOptions(keys, files, image).options);
      return pool.run(setup, { ...batch, goal: goal?.[at], script, timesOnly: true }).finally(onRun);
    });
    step = search.next(await Promise.all(trials));
  }
  return { ...step.value, proposed: withLayouts(decodeText(readFileCapped(path)), step.value) };
}

/** A manifest with a line for each file, as people write them. Its text stays as it is if nothing changes. */
function withLayouts(text: string, { files: tuned, manifest }: Tuning): string {
  const json = JSON.parse(text) as Record<string, unknown> & { files: (string | object)[] };
  const before = JSON.stringify(json);
  for (const { index } of tuned) {
    const item = json.files[index];
    const { interleave, track, sector } = manifest.files?.[index] as Record<string, unknown> & { source: string };
    if (typeof item !== 'string' || (interleave ?? track) !== undefined)
      json.files[index] = { ...(typeof item === 'string' ? { source: item } : item), interleave, track, sector };
  }
  if (JSON.stringify(json) === before) return text;
  const inLine = (value: unknown): string => JSON.stringify(value, undefined, 1).replace(/\n\s*/g, ' ');
  const shown = (value: unknown): string =>
    Array.isArray(value) && value.length > 0
      ? `[\n${value.map((item) => `    ${inLine(item)}`).join(',\n')}\n  ]`
      : inLine(value);
  const lines = `{\n${Object.entries(json)
    .map(([key, value]) => `  ${JSON.stringify(key)}: ${shown(value)}`)
    .join(',\n')}\n}\n`;
  return text.includes('\r\n') ? lines.replaceAll('\n', '\r\n') : lines;
}
