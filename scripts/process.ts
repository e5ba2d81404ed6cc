// Running other programs from the scripts, with no shell.
import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { messageOf } from '../core/errors';
import { ROOT } from './paths';

/** Runs a program to its end, and throws if it fails. */
export function run(program: string, args: string[], options: SpawnSyncOptions = {}): void {
  const { status, error, stdout, stderr } = spawnSync(program, args, { cwd: ROOT, stdio: 'inherit', ...options });
  if (status === 0) return;
  const cause = error?.message ?? `exit code ${status}`;
  throw new Error(`${[program, ...args].join(' ')} failed: ${cause}\n${stdout ?? ''}${stderr ?? ''}`.trim());
}

/** The script that is npm: the one that started this process, or the one beside Node. */
export function npmScript(): string {
  const beside = dirname(process.execPath);
  const found = [
    process.env.npm_execpath?.replace(/npx-cli\.js$/, 'npm-cli.js'),
    join(beside, 'node_modules', 'npm', 'bin', 'npm-cli.js'),
    join(beside, '..', 'lib', 'node_modules', 'npm', 'bin', 'npm-cli.js'),
  ].find((path) => path && existsSync(path));
  if (!found) throw new Error('npm was not found: start this script with "npm run".');
  return found;
}

export function npm(args: string[], options: SpawnSyncOptions = {}): void {
  run(process.execPath, [npmScript(), ...args], options);
}

/** Where a program is on PATH. */
export function findProgram(name: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders
    .flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)])
    .find((path) => existsSync(path));
}

export function isRoot(): boolean {
  return process.getuid?.() === 0;
}

/** Runs a script's body, and turns a failure into one message and exit code 1. */
export function script(body: () => void | Promise<void>): void {
  Promise.resolve()
    .then(body)
    .catch((error: unknown) => {
      console.error(messageOf(error));
      process.exitCode = 1;
    });
}
