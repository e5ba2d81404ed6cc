// `stress` and `tune`.
import type { Command } from 'commander';
import { stressTable, tuningTable } from '../../core/workbench/lab/tables';
import type { Script } from '../../core/workbench/lab/trial';
import { readFileCapped, saveFile } from '../../platform/files';
import { stressLaunch, tuneManifest } from '../../platform/lab';
import { loadDisk } from '../../platform/launch';
import { LaunchFiles } from '../../platform/launch-files';
import { TrialPool } from '../../platform/trial-pool';
import { EXIT, print } from '../output';
import { addMachineOptions, keysOfFlags, scriptOf, type MachineFlags } from '../run-options';
import { parseNumber } from './disk/arguments';

interface LabFlags extends MachineFlags {
  json?: boolean;
}

/** On a terminal, a line that is written over. */
function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}`);
}

async function withPool<Result>(
  flags: LabFlags,
  work: (pool: TrialPool, script: Script) => Promise<Result>,
): Promise<Result> {
  const pool = new TrialPool();
  try {
    return await work(
      pool,
      scriptOf(flags, (path) => loadDisk(path, new LaunchFiles({})).bytes),
    );
  } finally {
    pool.close();
    showProgress('');
  }
}

async function stress(flags: LabFlags & { rpms?: number[]; phases?: number }): Promise<void> {
  const { cycles, rpms, phases, video } = flags;
  let [done, total] = [0, 0];
  const runs = await withPool(flags, (pool, script) =>
    stressLaunch(
      pool,
      keysOfFlags(flags),
      { cycles, script, rpms, phases, videos: video && [video] },
      {
        planned: ({ length }) => showProgress(`0 of ${(total = length)} runs`),
        ran: () => showProgress(`${++done} of ${total} runs`),
      },
    ),
  );
  if (flags.json) print(JSON.stringify({ runs }, undefined, 2));
  else stressTable(runs).forEach((line) => print(line));
  if (runs.some(({ passed }) => !passed)) process.exitCode = EXIT.findings;
}

async function tune(path: string, flags: LabFlags & { write?: boolean }): Promise<void> {
  const expected = readFileCapped(path);
  let done = 0;
  const { proposed, before, after, files, manifest } = await withPool(flags, (pool, script) =>
    tuneManifest(pool, path, keysOfFlags(flags), {
      cycles: flags.cycles,
      script,
      onRun: () => showProgress(`${++done} runs`),
    }),
  );
  if (flags.write && after < before) saveFile(path, proposed, { expected });
  if (flags.json) return print(JSON.stringify({ before, after, files, manifest: JSON.parse(proposed) }, undefined, 2));
  tuningTable({ before, after, files, manifest }).forEach((line) => print(line));
  if (after < before)
    print(
      flags.write ? `${path} is changed.` : `This manifest does it, and --write saves it:\n\n${proposed.trimEnd()}`,
    );
}

export function registerLab(program: Command): void {
  addMachineOptions(
    program.command('stress').description('run a disk or a host on many different machines; exit 1 if any run fails'),
  )
    .option('--rpms <list>', 'the speeds to try, as in 280,290,310', (list) => list.split(',').map(Number))
    .option('--phases <count>', 'how many phases between the two clocks to try; default: 16', parseNumber)
    .option('--json', 'print the runs as JSON')
    .action(stress);
  addMachineOptions(
    program
      .command('tune')
      .argument('<manifest>')
      .description('find the interleave and places at which a disk’s own loader is quickest'),
    false,
  )
    .option('--write', 'change the manifest')
    .option('--json', 'print the times and the proposed manifest as JSON')
    .action(tune);
}
