// The tests in real VS Code, on the last build. Arguments narrow them to the files whose names hold those words.
import { runApiTests, testFiles } from './host/api-tests';
import { ensureWindowHost } from './host/setup';
import { reranOffline } from './host/offline';
import { hasDisplay } from './host/desktop';
import { packageExtension } from './package';
import { inRoot } from './paths';
import { run, script } from './process';

/** More files than this that fail are no accident. */
const MOST_SECOND_TRIES = 2;

/**
 * On a busy machine VS Code now and then loses a key or a click. The tests of a file share a window, so the first failure
 * ends the file, which gets one more try in a new window. The failure stays in the output.
 */
function runInWindows(files: readonly string[]): void {
  const mocha = [inRoot('node_modules', 'mocha', 'bin', 'mocha.js'), '--reporter=spec', '--exit', '--bail'];
  let secondTries = 0;
  for (const file of files) {
    try {
      run(process.execPath, [...mocha, file]);
    } catch (error) {
      if (++secondTries > MOST_SECOND_TRIES) throw error;
      console.warn(`${file} failed, and runs once more in a new window.`);
      run(process.execPath, [...mocha, file]);
    }
  }
}

script(async () => {
  ensureWindowHost();
  if (!hasDisplay() && reranOffline()) return;
  const [api, ui] = ['api', 'ui'].map((kind) => testFiles(inRoot('test', 'vscode', kind), process.argv.slice(2)));
  if (api.length + ui.length === 0) throw new Error('No test file has such a name.');
  if (api.length > 0) await runApiTests(api);
  if (ui.length === 0) return;
  packageExtension();
  runInWindows(ui);
});
