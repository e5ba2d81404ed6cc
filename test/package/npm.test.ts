import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inRoot, ROOT } from '../../scripts/paths';
import { npmScript } from '../../scripts/process';
import { scratchFolder } from '../support/cli';

const output = (program: string, args: string[], cwd: string) =>
  execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
const node = (args: string[], cwd: string) => output(process.execPath, args, cwd);
const npm = (args: string[], cwd: string) => node([npmScript(), ...args], cwd);

function tarball() {
  const folder = scratchFolder();
  npm(['pack', '--pack-destination', folder], ROOT);
  return join(folder, readdirSync(folder)[0]);
}

/** A repository with the sources as they are now, committed or not, and nothing built. */
function gitUrl() {
  const folder = scratchFolder();
  const listed = output('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], ROOT).split('\0');
  for (const path of listed) if (path && existsSync(inRoot(path))) cpSync(inRoot(path), join(folder, path));
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'Sources']]) output('git', args, folder);
  return `git+${pathToFileURL(folder).href}`;
}

const EXIT_WITH_7 = '* = $c000\nlda #7\nsta $d7ff\nrts\n';
const USE = `
  const drive = new Workbench();
  console.log(drive.status(), detokenize(tokenize('10 print 1')).trim());`;

for (const [origin, spec] of Object.entries({ 'npm pack': tarball, 'a git URL': gitUrl })) {
  describe(`the npm package from ${origin}`, function () {
    this.timeout(900_000);
    let project: string;
    const halftrack = (...args: string[]) => npm(['exec', '--no', '--', 'halftrack', ...args], project);

    before(() => {
      project = scratchFolder();
      writeFileSync(join(project, 'package.json'), '{ "private": true }');
      npm(['install', '--no-audit', '--no-fund', '--prefer-offline', spec()], project);
    });

    it('holds the library and the command, and needs no other package', () => {
      const installed = join(project, 'node_modules');
      const packages = readdirSync(installed).filter((name) => !name.startsWith('.'));
      assert.deepEqual(packages, ['halftrack']);
      const files = readdirSync(join(installed, 'halftrack', 'dist')).sort();
      const bundles = ['cli-all.js', 'cli-dir.js', 'cli.js', 'debug-adapter.js', 'firmware.js', 'index.browser.mjs'];
      assert.deepEqual(files, ['THIRD-PARTY-NOTICES.txt', ...bundles, 'index.d.ts', 'index.js', 'types']);
    });

    it('lists a disk', () => {
      const listing = JSON.parse(halftrack('dir', inRoot('examples', 'sample.d64'), '--json'));
      assert.match(listing.name, /^halftrack sample$/i);
      assert.equal(listing.entries[0].type.toUpperCase(), 'PRG');
    });

    it('runs a program', () => {
      writeFileSync(join(project, 'exit.asm'), EXIT_WITH_7);
      halftrack('asm', 'exit.asm', '-o', 'exit.prg');
      assert.throws(() => halftrack('run', '--host', 'exit.prg', '--cycles', '9000000'), { status: 7 });
    });

    it('loads through require and import', () => {
      writeFileSync(join(project, 'a.cjs'), `const { Workbench, tokenize, detokenize } = require('halftrack');${USE}`);
      writeFileSync(join(project, 'a.mjs'), `import { Workbench, tokenize, detokenize } from 'halftrack';${USE}`);
      for (const file of ['a.cjs', 'a.mjs']) assert.match(node([file], project), /^73,.*,00,00 10 print 1$/m);
    });

    it('has types that stand alone', () => {
      const source = `import { Workbench } from 'halftrack';
        export const status: string = new Workbench({ rpm: 300 }).status();
        // @ts-expect-error
        new Workbench({ rpm: 'fast' });`;
      for (const file of ['a.mts', 'b.cts']) writeFileSync(join(project, file), source);
      const flags = ['--strict', '--noEmit', '--module', 'nodenext', '--target', 'es2022'];
      const tsc = inRoot('node_modules', 'typescript', 'bin', 'tsc');
      assert.equal(node([tsc, ...flags, 'a.mts', 'b.cts'], project), '');
    });
  });
}
