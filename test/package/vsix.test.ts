import assert from 'node:assert/strict';
import { readFileSync, statSync } from 'node:fs';
import { posix } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { packageExtension } from '../../scripts/package';
import { VSIX } from '../../scripts/paths';

/** Every string in a manifest that names a file of the extension. */
function pathsIn(value: unknown): string[] {
  if (typeof value === 'string') return /^(\.\/)?(dist|media|schemas|syntaxes)\//.test(value) ? [value] : [];
  return typeof value === 'object' && value ? Object.values(value).flatMap(pathsIn) : [];
}

describe('the .vsix', () => {
  const files = new Map<string, Uint8Array>();
  const text = (path: string) => strFromU8(files.get(path)!);

  before(() => {
    packageExtension();
    for (const [path, bytes] of Object.entries(unzipSync(readFileSync(VSIX))))
      if (path.startsWith('extension/')) files.set(path.slice('extension/'.length), bytes);
  });

  it('is under 2 MB', () => assert.ok(statSync(VSIX).size < 2_000_000));

  it('holds no sources, tests, maps, ROMs or packages', () => {
    const unwanted = /\.(ts|map|bin|rom|d64)$|^(test|bench|scripts|docs|firmware|node_modules)\//;
    assert.deepEqual(
      [...files.keys()].filter((path) => unwanted.test(path)),
      [],
    );
  });

  it('holds every file that its manifest names, and the project template', () => {
    const { main, browser, icon, contributes } = JSON.parse(text('package.json'));
    const named = [...pathsIn([main, browser, icon, contributes]), 'templates/drive-code/.vscode/launch.json'];
    assert.deepEqual(
      named.filter((path) => !files.has(posix.normalize(path))),
      [],
    );
  });

  it('has a README that points at nothing outside it', () => {
    assert.match(text('readme.md'), /^# Halftrack/);
    assert.doesNotMatch(text('readme.md'), /\]\((?!https:|#)/);
  });

  it('has its own licence and those of what it bundles', () => {
    assert.match(text('LICENSE.txt'), /^MIT License/);
    for (const name of ['@vscode/codicons', '@vscode/debugadapter', 'commander', 'fflate', 'lit-html'])
      assert.match(text('dist/THIRD-PARTY-NOTICES.txt'), new RegExp(`^${name} \\d.*\\n\\n.*\\w`, 'm'));
  });
});
