import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { standsAt, stopDebugging } from '../../../scripts/host/debugging';
import { ROOT } from '../../support/cli';
import { useWindow } from '../support/window';

describe('a new user', () => {
  const current = useWindow(() => ({
    singleFolder: true,
    files: { 'demo.d64': readFileSync(join(ROOT, 'examples', 'fastloader', 'disk.d64')) },
  }));

  it('makes a project, and steps from its code into the DOS', async () => {
    const window = current();
    await window.choose('New Drive Code Project...', window.folder);
    await window.page.locator('.statusbar-item', { hasText: '(Halftrack)' }).waitFor();
    await window.page.keyboard.press('F5');
    await standsAt(window, /start lda #18/);
    for (const line of [
      /JOB_TRACKS/,
      /lda #0/,
      /JOB_SECTORS/,
      /JOB_READ/,
      /ldx/,
      /POST_JOB/,
      /post_job/,
      /sta last_job/,
    ]) {
      await window.page.keyboard.press('F11');
      await standsAt(window, line);
    }
    await stopDebugging(window);
  });

  it("runs a disk with no source, and stops in its loader's drive code", async () => {
    const window = current();
    await window.openFile('demo.d64');
    await window
      .webview()
      .getByRole('option', { name: /loader/ })
      .click();
    await window
      .webview()
      .getByRole('button', { name: /^Debug/ })
      .click();
    await standsAt(window, /; 0500/);
    await stopDebugging(window);
  });
});
