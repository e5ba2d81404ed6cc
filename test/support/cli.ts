import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const ROOT = join(__dirname, '..', '..');
export const CLI = join(ROOT, 'dist', 'cli.js');

/** Runs the built `halftrack` command to its end. */
export function halftrack(args: string[], options: { cwd?: string; input?: string } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8', ...options });
  return { status, stdout, stderr };
}

let parent: string | undefined;

/** A new empty folder, removed when the process ends. */
export function scratchFolder() {
  if (!parent) {
    const made = (parent = mkdtempSync(join(tmpdir(), 'halftrack-')));
    process.on('exit', () => rmSync(made, { recursive: true, force: true }));
  }
  return mkdtempSync(join(parent, 't'));
}
