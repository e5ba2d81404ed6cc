import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { FuzzTarget } from './target';

/** Every target in test/fuzz/targets, with the file it is in. */
export function allTargets() {
  const load = createRequire(__filename);
  return readdirSync(join(__dirname, 'targets')).flatMap((file) =>
    (load(`./targets/${file}`).targets as FuzzTarget[]).map((target) => ({ file, target })),
  );
}
