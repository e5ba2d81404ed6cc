// The entry point of the tests inside the extension host. It is bundled beside them.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'node:util';
import Mocha from 'mocha';

const report = (...parts: unknown[]) => console.log('[test]', format(...parts));

export async function run() {
  Mocha.reporters.Base.consoleLog = report;
  const mocha = new Mocha({ timeout: 120_000, reporter: 'spec', color: false });
  for (const name of readdirSync(__dirname).filter((file) => file.endsWith('.test.js'))) {
    mocha.addFile(join(__dirname, name));
  }
  const stats = await new Promise<Mocha.Stats>((resolve) => {
    const runner = mocha.run(() => resolve(runner.stats!));
  });
  report(`${stats.passes} passed, ${stats.failures} failed`);
  if (stats.failures > 0) throw new Error(`${stats.failures} tests failed`);
}
