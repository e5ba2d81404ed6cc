// The tests in real VS Code, on the last build. Arguments narrow them to the files whose names hold those words.
import { runApiTests, testFiles } from './host/api-tests';
import { ensureWindowHost } from './host/setup';
import { reranOffline } from './host/offline';
import { hasDisplay } from './host/desktop';
import { packageExtension } from './package';
import { inRoot } from './paths';
import { run, script } from './process';

script(async () => {
  ensureWindowHost();
  if (!hasDisplay() && reranOffline()) return;
  const [api, ui] = ['api', 'ui'].map((kind) => testFiles(inRoot('test', 'vscode', kind), process.argv.slice(2)));
  if (api.length + ui.length === 0) throw new Error('No test file has such a name.');
  if (api.length > 0) await runApiTests(api);
  if (ui.length === 0) return;
  packageExtension();
  run(process.execPath, [inRoot('node_modules', 'mocha', 'bin', 'mocha.js'), '--reporter=spec', '--exit', ...ui]);
});
