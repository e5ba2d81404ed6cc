// Runs the modules in bench/cases, or those whose names hold the given words, and prints a Markdown table.
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import { hasDisplay } from '../scripts/host/desktop';
import { reranOffline } from '../scripts/host/offline';
import { ensureWindowHost } from '../scripts/host/setup';
import { packageExtension } from '../scripts/package';
import { script } from '../scripts/process';
import type { Row } from './row';

interface Case {
  /** True for a case that opens a VS Code window. */
  needsWindow?: boolean;
  measure(): Promise<Row[]>;
}

function verdict(row: Row): string {
  if (row.met === undefined) return 'not judged';
  return row.met ? 'met' : '**missed**';
}

script(async () => {
  // With this set, each Node process would spend some 60 ms on certificates before it starts.
  delete process.env.NODE_EXTRA_CA_CERTS;
  const words = process.argv.slice(2);
  const load = createRequire(__filename);
  const cases = readdirSync(join(__dirname, 'cases'))
    .filter((name) => name.endsWith('.ts') && (words.length === 0 || words.some((word) => name.includes(word))))
    .map((name) => load(`./cases/${name}`) as Case);
  if (cases.some((each) => each.needsWindow)) {
    ensureWindowHost();
    if (!hasDisplay() && reranOffline()) return;
    packageExtension();
  }
  const memory = Math.round(totalmem() / 2 ** 30);
  console.log(`${cpus().length} cores of ${cpus()[0].model}, ${memory} GiB, Node ${process.versions.node}\n`);
  console.log('| work | measured | target | |\n|---|---|---|---|');
  for (const each of cases) {
    for (const row of await each.measure())
      console.log(`| ${row.work} | ${row.measured} | ${row.target} | ${verdict(row)} |`);
  }
});
