// The command, the library and both servers under Node for Windows: on Windows itself, or elsewhere through Wine.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { ROOT, scratchFolder } from '../support/cli';
import { describeWith } from '../support/outside';

const IS_WINDOWS = process.platform === 'win32';
const OFFLINE = ['unshare', '-n', 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh'];

describeWith('on Windows', IS_WINDOWS ? [] : ['HALFTRACK_WINDOWS_NODE'], (node = process.execPath) => {
  it('passes every check', () => {
    const [cwd, prefix] = [scratchFolder(), scratchFolder()];
    buildSync({
      entryPoints: [join(__dirname, 'checks.ts')],
      outfile: join(cwd, 'checks.js'),
      bundle: true,
      platform: 'node',
    });
    // Node cannot write to a Unix pipe from inside Wine.
    const log = join(scratchFolder(), 'log.txt');
    const env = { ...process.env, WINEPREFIX: prefix, WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree,mshtml=' };
    const underWine = [
      ...(process.getuid?.() === 0 ? OFFLINE : []),
      ...['sh', '-c', 'wine winecfg -v win10 > /dev/null 2>&1; wine "$@"; wineserver -w', 'sh'],
    ];
    const [program, ...args] = [...(IS_WINDOWS ? [] : underWine), node, 'checks.js', join(ROOT, 'dist')];
    const output = openSync(log, 'w');
    spawnSync(program, args, { cwd, env, stdio: ['ignore', output, output], timeout: 280_000 });
    const text = readFileSync(log, 'utf8');
    const results = text
      .split('\n')
      .filter((line) => line.startsWith('{'))
      .map((line) => JSON.parse(line));
    assert.deepEqual(
      results.filter(({ failure }) => failure),
      [],
    );
    assert.equal(results.at(-1)?.name, 'has the debugger', text);
  });
});
