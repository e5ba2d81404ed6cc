import { mkdirSync } from 'node:fs';
import { VSCodeWindow, type WindowOptions } from '../../../scripts/host/window';
import { inRoot } from '../../../scripts/paths';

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
