// Runs test/vscode/api inside the extension host: through @vscode/test-electron on a desktop, code-server otherwise.
import { runTests } from '@vscode/test-electron';
import { buildSync } from 'esbuild';
import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inRoot, ROOT } from '../paths';
import { launchBrowser } from './browser';
import { startCodeServer } from './code-server';
import { desktopArguments, desktopExecutable, hasDisplay } from './desktop';
import { writeSettings } from './profile';

const BUILT = inRoot('out', 'api-tests');
const RUNNER = join(BUILT, 'runner.js');
const LIMIT_MS = 20 * 60_000;

/** The names of the test files whose names hold one of these words; all of them if there is no word. */
export function testFiles(folder: string, words: string[]): string[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith('.test.ts') && (words.length === 0 || words.some((word) => name.includes(word))))
    .map((name) => join(folder, name));
}

async function runInBrowser(profile: string, workspace: string): Promise<void> {
  const args = ['--disable-workspace-trust', '--vscode-option', 'enable-smoke-test-driver'];
  const [server, browser] = await Promise.all([startCodeServer({ profile, args }), launchBrowser()]);
  let timer: NodeJS.Timeout | undefined;
  try {
    const page = await browser.newPage();
    let passed = false;
    await page.exposeFunction('codeAutomationLog', (_type: string, parts: unknown[]) => {
      // The workbench logs here too; the runner marks its own lines.
      if (parts[0] !== '[test]') return;
      const line = parts.slice(1).join(' ');
      passed ||= /^[1-9]\d* passed, 0 failed$/m.test(line);
      console.log(line);
    });
    const exitCode = await new Promise<number>((resolve, reject) => {
      timer = setTimeout(() => reject(new Error('The tests in the extension host did not end.')), LIMIT_MS);
      const remote = (path: string): string => server.url.replace('http', 'vscode-remote') + encodeURI(path);
      const payload = JSON.stringify([
        ['extensionDevelopmentPath', remote(ROOT)],
        ['extensionTestsPath', remote(RUNNER)],
      ]);
      const url = `${server.url}/?workspace=${encodeURIComponent(workspace)}&payload=${encodeURIComponent(payload)}`;
      page
        .exposeFunction('codeAutomationExit', resolve)
        .then(() => page.goto(url, { timeout: 0 }))
        .catch(reject);
    });
    // An extension host that was killed also reports 0, so the suite's closing line is required as well.
    if (exitCode !== 0 || !passed) throw new Error('The tests in the extension host failed.');
  } finally {
    clearTimeout(timer);
    await browser.close().finally(server.stop);
  }
}

export async function runApiTests(files: string[]): Promise<void> {
  rmSync(BUILT, { recursive: true, force: true });
  buildSync({
    entryPoints: [inRoot('test', 'vscode', 'support', 'runner.ts'), ...files],
    entryNames: '[name]',
    outdir: BUILT,
    bundle: true,
    platform: 'node',
    external: ['vscode', 'mocha'],
  });
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'halftrack-')));
  try {
    const [profile, workspace] = [join(root, 'profile'), join(root, 'tests.code-workspace')];
    mkdirSync(join(root, 'project'));
    writeFileSync(workspace, JSON.stringify({ folders: [{ path: 'project' }] }));
    writeSettings(profile);
    if (!hasDisplay()) return await runInBrowser(profile, workspace);
    await runTests({
      vscodeExecutablePath: await desktopExecutable(),
      extensionDevelopmentPath: ROOT,
      extensionTestsPath: RUNNER,
      launchArgs: [workspace, ...desktopArguments(profile)],
    });
  } finally {
    rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  }
}
