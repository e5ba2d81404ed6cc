// Masters the disks of examples/ with the command that was just built.
import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { inRoot } from './paths';
import { run } from './process';

export function masterExamples(): void {
  const files = readdirSync(inRoot('examples'), { recursive: true, encoding: 'utf8' });
  for (const manifest of files.filter((path) => basename(path) === 'disk.json'))
    run(process.execPath, [inRoot('dist', 'cli.js'), 'build', inRoot('examples', manifest)], { stdio: 'pipe' });
}
