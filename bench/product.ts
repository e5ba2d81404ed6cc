// The built product, as its users run it.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DebugClient } from '@vscode/debugadapter-testsupport';
import type * as Library from '../core';
import { inRoot } from '../scripts/paths';

export const library = createRequire(__filename)(inRoot('dist', 'index.js')) as typeof Library;

/** A folder that is removed at the end. */
export const scratch = mkdtempSync(join(tmpdir(), 'halftrack-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export async function millisecondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The times of so many runs, one after the other. */
export async function timesOf(count: number, work: () => unknown): Promise<number[]> {
  const times: number[] = [];
  while (times.length < count) times.push(await millisecondsOf(work));
  return times;
}

const REPORT_PEAK = "data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))";

/** Runs Node, which must end with one of these exit codes, and returns its peak memory in MB. */
export function runNode(args: string[], exitCodes = [0]): number {
  const options = { cwd: scratch, encoding: 'utf8', maxBuffer: 2 ** 28 } as const;
  const { status, stderr } = spawnSync(process.execPath, ['--import', REPORT_PEAK, ...args], options);
  if (!exitCodes.includes(status ?? -1)) throw new Error(`${args.join(' ')} failed:\n${stderr}`);
  return Number(/^peak (\d+)/m.exec(stderr)?.[1]) / 1024;
}

/** How long a whole process takes, by the clock. It must end with one of these exit codes. */
export function processSeconds(program: string, args: string[], exitCodes: number[]): number {
  const options = { cwd: scratch, env: { ...process.env, HOME: scratch }, stdio: 'ignore' } as const;
  const start = performance.now();
  const { status } = spawnSync(program, args, options);
  if (!exitCodes.includes(status ?? -1)) throw new Error(`${program} ${args.join(' ')} ended with ${status}.`);
  return (performance.now() - start) / 1000;
}

export const runCommand = (args: string[], exitCodes?: number[]): number =>
  runNode([inRoot('dist', 'cli.js'), ...args], exitCodes);

/** A debug adapter that has been launched, and waits for its breakpoints. */
export async function launchAdapter(keys: object): Promise<DebugClient> {
  const client = new DebugClient(process.execPath, inRoot('dist', 'debug-adapter.js'), 'halftrack');
  client.defaultTimeout = 600_000;
  await client.start();
  await client.initializeRequest();
  await client.customRequest('launch', { cwd: scratch, ...keys });
  return client;
}

/** Sends a request for the drive's thread, and waits for an event. */
export async function requestUntil(client: DebugClient, command: string, event = 'stopped'): Promise<void> {
  await Promise.all([client.waitForEvent(event), client.customRequest(command, { threadId: 1 })]);
}
