// The extension in the web worker host, as on vscode.dev.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { detokenize, Disk, readFile } from '../../../core';
import { askConsole, breakAt, standsAt, stopDebugging } from '../../../scripts/host/debugging';
import { hasDisplay } from '../../../scripts/host/desktop';
import { ROOT } from '../../support/cli';
import { entryOn } from '../../support/disk/samples';
import { useWindow } from '../support/window';

(hasDisplay() ? describe.skip : describe)('the extension in a browser', () => {
  const current = useWindow(() => ({
    inBrowser: true,
    files: {
      'sample.d64': readFileSync(join(ROOT, 'examples', 'sample.d64')),
      'drive.asm': '* = $0300\n!source "parts/led.asm"\nstart lda #LED\n sta $1c00\ndone rts\n',
      'parts/led.asm': 'LED = 8\n',
    },
  }));

  it('opens a disk, and edits and saves a listing on it', async () => {
    const window = current();
    const { page } = window;
    await window.openFile('sample.d64');
    await window.webview().getByRole('option', { name: /hello/ }).first().dblclick();
    await page.locator('.view-line', { hasText: /hello.from.halftrack/ }).click();
    await page.keyboard.press('Control+End');
    await page.keyboard.insertText('900 goto 901');
    await page.locator('.squiggly-error, .squiggly-warning').first().waitFor();
    await page.keyboard.insertText('\n901 end\n');
    await window.command('File: Save All Files');
    const listing = () => {
      const disk = Disk.open(readFileSync(join(window.folder, 'sample.d64')));
      return detokenize(readFile(disk, entryOn(disk, 'hello').slot).data);
    };
    for (let tries = 0; tries < 100 && !listing().includes('901 end'); tries++) await page.waitForTimeout(200);
    assert.match(listing(), /900 goto 901\n901 end/);
    await page.locator('.tab.dirty').first().waitFor({ state: 'detached' });
    await window.command('View: Close All Editors');
  });

  it('counts cycles in drive code with an include, and stops at a breakpoint there', async () => {
    const window = current();
    await breakAt(window, 'drive.asm', 5);
    await window.page.locator('.view-line', { hasText: /sta.\$1c00.*4.cy/ }).waitFor();
    await window.page.keyboard.press('F5');
    await standsAt(window, /done rts/);
    await askConsole(window, 'A', /\$08/);
    assert.equal(await window.page.locator('.squiggly-error').count(), 0);
    await window.command('Show Drive View');
    await window
      .webview()
      .getByText(/Track \d+/)
      .first()
      .waitFor();
    await stopDebugging(window);
  });
});
