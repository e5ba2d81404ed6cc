// Packs the last build as halftrack.vsix. .vscodeignore lists what goes in.
import { statSync, writeFileSync } from 'node:fs';
import { iconPng } from './icon';
import { inRoot, VSIX } from './paths';
import { run, script } from './process';

const SIZE_LIMIT = 2_000_000;

export function packageExtension(): void {
  writeFileSync(inRoot('dist', 'icon.png'), iconPng());
  const vsce = inRoot('node_modules', '@vscode', 'vsce', 'vsce');
  const flags = ['--no-dependencies', '--allow-missing-repository', '--readme-path', 'extension/README.md'];
  run(process.execPath, [vsce, 'package', ...flags, '--out', VSIX], { stdio: 'pipe' });
  const { size } = statSync(VSIX);
  if (size >= SIZE_LIMIT) throw new Error(`The package has ${size} bytes; the limit is ${SIZE_LIMIT}.`);
  console.log(`Packed halftrack.vsix, ${Math.round(size / 1000)} kB`);
}

if (require.main === module) script(packageExtension);
