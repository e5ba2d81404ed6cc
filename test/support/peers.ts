// Other people's assemblers, which `npm test` installs where it can.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';

/** A test that is skipped, and says so, if a program is not installed. */
export function itWith(program: string, title: string, body: () => unknown) {
  if (spawnSync(program, ['--version']).error) return void it.skip(`${title} (needs ${program})`);
  it(title, async () => void (await body()));
}

export function runPeer(cwd: string, program: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd, encoding: 'utf8' });
  assert.equal(status, 0, `${program}: ${stdout}${stderr}`);
  return stdout;
}
