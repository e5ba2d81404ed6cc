// `npm test`: everything that needs no outside data, quickest first.
import { requirePrograms } from './host/debian';
import { hasDisplay } from './host/desktop';
import { ensureWindowHost } from './host/setup';
import { npm, script } from './process';

/** Assemblers whose real output the tests read and compare with. On a desktop, tests that lack one say so and skip. */
const PEERS = { acme: 'acme', ca65: 'cc65', '64tass': '64tass', git: 'git' };

script(() => {
  if (!hasDisplay()) requirePrograms(PEERS);
  ensureWindowHost();
  for (const step of ['build', 'lint', 'typecheck', 'test:unit', 'test:package', 'test:vscode']) npm(['run', step]);
});
