// `npm test`: everything that needs no outside data.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { requirePrograms } from './host/debian';
import { hasDisplay } from './host/desktop';
import { ensureWindowHost } from './host/setup';
import { ROOT } from './paths';
import { npm, npmScript, script } from './process';

/** Assemblers whose real output the tests read and compare with. On a desktop, tests that lack one say so and skip. */
const PEERS = { acme: 'acme', ca65: 'cc65', '64tass': '64tass', git: 'git' };

const MACHINE_TESTS = 'test/unit/machine/**/*.test.ts';
/** Each is a list of npm commands. They run side by side, and are of about the same length. */
const LANES = [
  [['run', 'test:vscode']],
  [
    ['run', 'lint'],
    ['run', 'typecheck'],
    ['exec', '--', 'mocha', MACHINE_TESTS],
  ],
  [['run', 'test:unit', '--', '--ignore', MACHINE_TESTS]],
];

/** Returns the command that failed, if one did. */
async function runLane(commands: string[][]): Promise<string[]> {
  for (const args of commands) {
    const child = spawn(process.execPath, [npmScript(), ...args], { cwd: ROOT, stdio: 'inherit' });
    const [status] = (await once(child, 'exit')) as [number | null];
    if (status !== 0) return [`npm ${args.join(' ')} failed.`];
  }
  return [];
}

script(async () => {
  if (!hasDisplay()) requirePrograms(PEERS);
  ensureWindowHost();
  // Packing builds again, so nothing can run beside it.
  for (const step of ['build', 'test:package']) npm(['run', step]);
  const failures = (await Promise.all(LANES.map(runLane))).flat();
  if (failures.length > 0) throw new Error(failures.join('\n'));
});
