// Runs every module in scripts/generators. Each exports `generate()` and writes `*.generated.ts` files, which git ignores.
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { inRoot } from './paths';

export function generateAll(): void {
  const load = createRequire(__filename);
  const folder = inRoot('scripts', 'generators');
  for (const name of readdirSync(folder)
    .filter((file) => file.endsWith('.ts'))
    .sort()) {
    (load(`./generators/${name}`) as { generate(): void }).generate();
  }
}

if (require.main === module) generateAll();
