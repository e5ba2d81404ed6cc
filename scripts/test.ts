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

script(async () => {
  if (!hasDisplay()) requirePrograms(PEERS);
  ensureWindowHost();
  // Packing builds again, so nothing can run beside it.
  for (const step of ['build', 'test:package']) npm(['run', step]);
  // The tests in VS Code spend much of their time waiting, so the rest runs meanwhile.
  const inWindow = once(
    spawn(process.execPath, [npmScript(), 'run', 'test:vscode'], { cwd: ROOT, stdio: 'inherit' }),
    'exit',
  );
  try {
    for (const step of ['lint', 'typecheck', 'test:unit']) npm(['run', step]);
  } finally {
    await inWindow;
  }
  const [status] = (await inWindow) as [number | null];
  if (status !== 0) throw new Error('The tests in VS Code failed.');
});
