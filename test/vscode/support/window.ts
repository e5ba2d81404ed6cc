import { mkdirSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { stopDebugging } from '../../../scripts/host/debugging';
import { VSCodeWindow, type WindowOptions } from '../../../scripts/host/window';
import { inRoot } from '../../../scripts/paths';
import { until } from './until';

/** Gives the enclosing suite one VS Code window. A failed test leaves a screenshot in out/failures. */
export function useWindow(options: () => WindowOptions) {
  let window: VSCodeWindow;
  before(async () => {
    window = await VSCodeWindow.open(options());
  });
  afterEach(async function () {
    if (this.currentTest?.state !== 'failed') return;
    mkdirSync(inRoot('out', 'failures'), { recursive: true });
    const name = this.currentTest.title.replace(/\W+/g, '-');
    await window.page.screenshot({ path: inRoot('out', 'failures', `${name}.png`) });
    // A session that is left running would fail the next tests too.
    if (await window.page.locator('.debug-toolbar').isVisible()) await stopDebugging(window);
  });
  after(() => window?.close());
  return () => window;
}

/** A row of the Variables view, which has the focus. The view draws only the rows in sight, and fills them in late. */
export async function variableRow({ page }: VSCodeWindow, name: string) {
  const row = page.locator('.debug-variables .monaco-list-row', { hasText: name }).first();
  let pages = 0;
  await until(`the variable ${name}`, async () => {
    if (await row.isVisible()) return true;
    await page.keyboard.press(++pages % 25 === 0 ? 'Home' : 'PageDown');
  });
  return row;
}

/** Answers the open file dialog with a path in the workspace. The dialog sets its own text while it reads a folder. */
export async function giveFile({ page, folder }: VSCodeWindow, name: string) {
  const input = page.locator('.quick-input-widget:visible input[type=text]');
  await until(
    'the dialog',
    async () => (await input.inputValue()).startsWith(sep) || /^\w:/.test(await input.inputValue()),
  );
  await until('the path', async () => {
    await input.fill(join(folder, name));
    await page.waitForTimeout(600);
    return resolve(await input.inputValue()) === resolve(folder, name);
  });
  await page.keyboard.press('Enter');
}
