import { mkdirSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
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
  });
  after(() => window?.close());
  return () => window;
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
