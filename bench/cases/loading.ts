// Loading a file of 200 blocks over the standard serial bus, in multiples of real time.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadC64Roms } from '../../platform/roms';
import {
  launchAdapter,
  library,
  millisecondsOf,
  requestUntil,
  runCommand,
  runNode,
  scratch,
  timesOf,
} from '../product';
import { median, type Row } from '../row';
import { inRoot } from '../../scripts/paths';
import { viceSpeed } from '../vice';

const RUNS = 3;
const FILE_SIZE = 200 * 254;
const { HALFTRACK_DRIVE_ROM: romPath, HALFTRACK_C64_ROMS: c64Folder } = process.env;
const rom = romPath ? readFileSync(romPath) : undefined;
const ROMS = rom ? 'genuine ROM' : 'built-in ROM';

/** The file is a program that ends the run. */
function writeImage(format: 'd64' | 'g64'): string {
  const data = Uint8Array.from({ length: FILE_SIZE }, (_, index) => index * 7);
  data.set(library.tokenize('1 poke 55295,0'));
  const name = library.textToPetscii('big');
  const disk = library.blankDisk({ name, id: library.textToPetscii('01'), format });
  const path = join(scratch, `big.${format}`);
  writeFileSync(path, disk.apply(library.addFile(disk, { name, type: 'PRG', data })).bytes);
  return path;
}

function speedRow(work: string, speed: number, peer: string, theirs: number | undefined, factor: number): Row {
  const measured = `${speed.toFixed(0)}×${theirs ? `; ${peer} ${theirs.toFixed(1)}×` : ''}`;
  return { work, measured, target: `${factor} × ${peer}`, met: theirs ? speed >= factor * theirs : undefined };
}

async function workbenchSpeed(path: string): Promise<number> {
  let cycles = 0;
  const times = await timesOf(RUNS, () => {
    const bench = new library.Workbench({ image: readFileSync(path), rom });
    bench.open(0, 'BIG');
    if (bench.read(0).bytes.length !== FILE_SIZE) throw new Error('The file did not arrive whole.');
    cycles = bench.cycles;
  });
  return cycles / 1000 / median(times);
}

/** Ten breakpoints on each processor, none of which stops it: in code that never runs, or with a false condition. */
async function debuggerTime(disk: string): Promise<number> {
  const client = await launchAdapter({ disk, rom: romPath, c64Roms: c64Folder });
  const unreached = Array.from({ length: 9 }, (_, index) => [`$${0x60 + index}0`, `c64:$cf${index}0`]).flat();
  const passed = ['$f556', 'c64:$ea31'].map((name) => ({ name, condition: 'A > 255' }));
  const breakpoints = [...unreached.map((name) => ({ name })), ...passed];
  const { body } = await client.setFunctionBreakpointsRequest({ breakpoints });
  if (!body.breakpoints.every(({ verified }) => verified)) throw new Error('A breakpoint was not set.');
  const ms = await millisecondsOf(() => requestUntil(client, 'configurationDone', 'exited'));
  await client.stop();
  return ms;
}

function historyRow(disk: string): Row {
  const script = `const { Debugger } = require(process.argv[1]);
    const machine = new Debugger({ image: require('node:fs').readFileSync(process.argv[2]) });
    machine.run(120000);
    machine.runBack();`;
  const peak = runNode(['-e', script, inRoot('dist', 'index.js'), disk]);
  const work = 'the whole process, after 120 s of that LOAD and back to power-on';
  return { work, measured: `${peak.toFixed(0)} MB`, target: '256 MB for 60 s', met: peak <= 256 };
}

export async function measure(): Promise<Row[]> {
  const [d64, g64] = [writeImage('d64'), writeImage('g64')];
  const c64Roms = c64Folder ? loadC64Roms(c64Folder) : undefined;
  const machine = new library.Debugger({ image: readFileSync(d64), rom, c64Roms });
  if (machine.run(600_000).reason !== 'exit') throw new Error('The LOAD did not end.');
  const run = [
    'run',
    '--disk',
    d64,
    ...(romPath ? ['--rom', romPath] : []),
    ...(c64Folder ? ['--c64-roms', c64Folder] : []),
  ];
  const [start, plain, debugged]: number[][] = [[], [], []];
  while (plain.length < RUNS) {
    start.push(await millisecondsOf(() => runCommand(['--version'])));
    plain.push(await millisecondsOf(() => runCommand(run)));
    debugged.push(await debuggerTime(d64));
  }
  const plainMs = median(plain) - median(start);
  const share = plainMs / median(debugged);
  return [
    speedRow(
      `\`Workbench\` reads 200 blocks, ${ROMS}, D64`,
      await workbenchSpeed(d64),
      'x64',
      await viceSpeed('x64', d64),
      2,
    ),
    speedRow('the same from a G64', await workbenchSpeed(g64), 'x64', await viceSpeed('x64', g64), 1.5),
    speedRow(
      'C64 and drive, the same LOAD',
      machine.cycles / 1000 / plainMs,
      'x64sc',
      await viceSpeed('x64sc', d64),
      2,
    ),
    {
      work: 'that LOAD in the debug adapter, with history and 20 breakpoints',
      measured: `${(share * 100).toFixed(0)}% of the plain speed`,
      target: '70%',
      met: share >= 0.7,
    },
    historyRow(d64),
  ];
}
