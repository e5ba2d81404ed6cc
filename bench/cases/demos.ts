// The first 100 emulated seconds of real demos, as whole processes beside VICE's.
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadC64Roms } from '../../platform/roms';
import { inRoot } from '../../scripts/paths';
import { launchAdapter, millisecondsOf, processSeconds, requestUntil, runNode, scratch, timesOf } from '../product';
import { latencyRow, median, type Row } from '../row';
import { VICE, viceSeconds } from '../vice';

const SECONDS = 100;
const ROUNDS = { short: 4, long: 2 };
/** The exit code of `run` at `--cycles`. */
const OUT_OF_CYCLES = 1;
const LONG = { demo: 'troughton__NoBounds-GP-Side1', seconds: 900 };
/** By their names in public-images.tsv. The loaders of the first two leave a second drive idle. */
const DEMOS = [
  'cadaver__examples',
  'MJoergen__reflex_mathematica-A',
  'bboxy__side1',
  'LuminousMonkey__loadertest-c64',
  'troughton__NoBounds-GP-Side1',
  'troughton__MementoMori-Disk1',
  'troughton__TheSantas-A',
  'troughton__XMARKS-1',
];
const { HALFTRACK_IMAGES: images, HALFTRACK_DRIVE_ROM: rom = '', HALFTRACK_C64_ROMS: c64Folder = '' } = process.env;

/** Ten breakpoints on each processor, none of which stops it. Two are passed often, with a false condition. */
const BREAKPOINTS = `
  for (let at = 0; at < 9; at++) [0xc100 + at, 'c64:' + (0xa000 + at)].forEach((place) => machine.breakAt(place, NEVER));
  machine.breakAt('$f556', NEVER);
  machine.breakAt('c64:$ea31', NEVER);`;

/** The arguments for a Node process that runs a demo in the library's debugger. */
function debugging(disk: string, work: string): string[] {
  const c64Roms = loadC64Roms(c64Folder);
  const [kernal, basic, characters] = (['kernal', 'basic', 'characters'] as const).map((name) => {
    writeFileSync(join(scratch, name), c64Roms[name]);
    return name;
  });
  const script = `const [library, ...paths] = process.argv.slice(1);
    const [image, rom, kernal, basic, characters] = paths.map((path) => require('node:fs').readFileSync(path));
    const machine = new (require(library).Debugger)({ image, rom, c64Roms: { kernal, basic, characters } });
    const NEVER = { condition: 'A > 255' };
    ${work}`;
  return ['-e', script, inRoot('dist', 'index.js'), disk, rom, kernal, basic, characters];
}

/** The least time of each. They take turns, since a shared machine's speed drifts. */
function quickest<Kind extends string>(rounds: number, runs: Record<Kind, () => number>): Record<Kind, number> {
  const kinds = Object.keys(runs) as Kind[];
  const times = Array.from({ length: rounds }, () => kinds.map((kind) => runs[kind]()));
  const least = kinds.map((kind, at) => [kind, Math.min(...times.map((round) => round[at]))]);
  return Object.fromEntries(least) as Record<Kind, number>;
}

function timesFor(name: string): Record<'plain' | 'second' | 'drawn' | 'debugged' | 'x64' | 'x64sc', number> {
  const disk = join(scratch, 'demo.d64');
  copyFileSync(join(images ?? '', `${name}.d64`), disk);
  const run = [inRoot('dist', 'cli.js'), 'run', '--disk', disk, '--rom', rom, '--c64-roms', c64Folder];
  const node = (args: string[]): number => processSeconds(process.execPath, args, [0, OUT_OF_CYCLES]);
  const limit = ['--cycles', `${SECONDS * 1e6}`];
  return {
    ...quickest(ROUNDS.short, {
      plain: () => node([...run, ...limit]),
      x64: () => viceSeconds('x64', disk, SECONDS),
      second: () => (DEMOS.indexOf(name) < 2 ? node([...run, ...limit, '--drive', '9=']) : NaN),
      debugged: () => node(debugging(disk, `${BREAKPOINTS} machine.run(${SECONDS * 1000});`)),
    }),
    ...quickest(ROUNDS.long, {
      drawn: () => node(debugging(disk, `machine.watch(() => {}, ${SECONDS * 1000});`)),
      x64sc: () => viceSeconds('x64sc', disk, SECONDS),
    }),
  };
}

async function longRun(): Promise<Row[]> {
  const disk = join(images ?? '', `${LONG.demo}.d64`);
  const peak = runNode(debugging(disk, `machine.run(${LONG.seconds * 1000});`));
  const client = await launchAdapter({ disk, rom, c64Roms: c64Folder, screen: false, stopAt: LONG.seconds * 1e6 });
  await requestUntil(client, 'configurationDone');
  const [travels, steps]: number[][] = [[], []];
  for (let part = 0.97; part > 0; part -= 0.09) {
    const moment = { side: 'drive', cycle: Math.round(part * LONG.seconds * 1e6) };
    const travel = (): Promise<unknown> =>
      Promise.all([client.waitForEvent('stopped'), client.customRequest('halftrack/goToCycle', moment)]);
    travels.push(await millisecondsOf(travel));
    steps.push(...(await timesOf(3, () => requestUntil(client, 'stepBack'))));
  }
  await client.stop();
  return [
    { work: 'a 15-minute demo in the debugger', measured: `${peak.toFixed(0)} MB`, target: '500 MB', met: peak < 500 },
    latencyRow('going to a moment of it', travels, 1000),
    latencyRow('a step back there', steps, 50),
  ];
}

export async function measure(): Promise<Row[]> {
  if (!images || !rom || !c64Folder || !VICE) {
    const measured = 'skipped: set HALFTRACK_IMAGES, HALFTRACK_DRIVE_ROM, HALFTRACK_C64_ROMS and HALFTRACK_VICE';
    return [{ work: 'real demos', measured, target: '' }];
  }
  const all = DEMOS.map((name) => ({ name, ...timesFor(name) }));
  const ratios = (of: (times: (typeof all)[number]) => number): number[] => all.map(of).filter(Number.isFinite);
  const row = (work: string, values: number[], target: string, met: boolean): Row => ({
    work,
    measured: `${median(values).toFixed(2)} (${Math.min(...values).toFixed(2)} to ${Math.max(...values).toFixed(2)})`,
    target,
    met,
  });
  const plain = ratios((times) => times.x64 / times.plain);
  const drawn = ratios((times) => times.x64sc / times.drawn);
  const debugged = ratios((times) => times.plain / times.debugged);
  const second = ratios((times) => times.second / times.plain);
  return [
    ...all.map(({ name, ...times }) => ({
      work: name,
      measured: Object.entries(times)
        .filter(([, seconds]) => Number.isFinite(seconds))
        .map(([kind, seconds]) => `${kind} ${seconds.toFixed(1)} s`)
        .join(', '),
      target: '',
    })),
    row('speed with no picture, to x64', plain, '1.5, none below 1', median(plain) >= 1.5 && Math.min(...plain) >= 1),
    row('speed when drawing every frame, to x64sc', drawn, '1', median(drawn) >= 1),
    row('speed with history and 20 breakpoints, to the plain speed', debugged, '0.8', median(debugged) >= 0.8),
    row('time with a second, idle drive, to the time with one', second, '1.1', median(second) < 1.1),
    ...(await longRun()),
  ];
}
