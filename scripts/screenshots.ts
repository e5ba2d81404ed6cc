// `npm run screenshots`: makes the manual's pictures in a real VS Code window, from the last build.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { breakAt, standsAt, stopDebugging } from './host/debugging';
import { hasDisplay } from './host/desktop';
import { reranOffline } from './host/offline';
import { ensureWindowHost } from './host/setup';
import { VSCodeWindow } from './host/window';
import { withLateEdge } from './late-edge';
import { packageExtension } from './package';
import { inRoot } from './paths';
import { script } from './process';

const SETTINGS = {
  'editor.minimap.enabled': false,
  'breadcrumbs.enabled': false,
  'debug.internalConsoleOptions': 'neverOpen',
};

async function shoot({ page }: VSCodeWindow, name: string): Promise<void> {
  await page.waitForTimeout(1500);
  await page.screenshot({ path: inRoot('docs', 'images', `${name}.png`) });
}

async function disk(window: VSCodeWindow): Promise<void> {
  await window.openFile('sample.d64');
  await window
    .webview()
    .getByRole('option', { name: /interleave 4/ })
    .click();
  for (let blocks = 0; blocks < 20; blocks++)
    await window.webview().getByRole('button', { name: /^Next/ }).first().click();
  await shoot(window, 'disk');
  await window
    .webview()
    .getByRole('option', { name: /memory execute/ })
    .dblclick();
  await window.page.locator('.view-line', { hasText: 'm-w' }).first().waitFor();
  await window.command('Preview Listing as on a C64');
  await shoot(window, 'listing');
  await shootForWalkthrough(window, 'listing', 1480, 520);
  await window.command('View: Close All Editors');
}

/** The walkthrough's pictures are of a smaller window, without its side bar. */
async function shootForWalkthrough(window: VSCodeWindow, name: string, width = 1100, height = 720): Promise<void> {
  const { page } = window;
  const size = page.viewportSize() ?? { width: 1440, height: 900 };
  await window.command('View: Toggle Primary Side Bar Visibility');
  await page.setViewportSize({ width, height });
  await page.mouse.move(0, height - 1);
  await page.waitForTimeout(1500);
  await page.locator('.part.editor').screenshot({ path: inRoot('media', 'walkthrough', `${name}.png`) });
  await page.setViewportSize(size);
  await window.command('View: Toggle Primary Side Bar Visibility');
}

async function contents(window: VSCodeWindow): Promise<void> {
  await window.command('Open a Sample Disk');
  await window.webview().getByRole('option', { name: 'sunset' }).click();
  await shootForWalkthrough(window, 'disk');
  await window.webview().getByRole('button', { name: 'Draw Directory Art' }).click();
  await window.page.keyboard.press('ArrowUp');
  await window.page.keyboard.press('ArrowDown');
  await shoot(window, 'contents');
  await window.command('View: Close All Editors');
}

async function lateEdge(window: VSCodeWindow): Promise<void> {
  const { keyboard } = window.page;
  const path = (name: string): string => join(window.folder, 'fastloader', name);
  writeFileSync(path('drive.asm'), withLateEdge(readFileSync(path('drive.asm'), 'utf8')));
  const line = readFileSync(path('host.asm'), 'utf8').split('\n').indexOf('got_byte') + 2;
  await breakAt(window, 'fastloader/host.asm', line);
  await keyboard.press('F5');
  await standsAt(window, /rts/);
  await window.command('Show Drive View');
  const late = (await window.webviewWith('text=Track 17')).locator('button.late').first();
  while (!(await late.isVisible())) {
    await window.command('Debug: Continue');
    await window.page.waitForTimeout(700);
  }
  await late.click();
  await standsAt(window, /sta DRIVE_BUS.*; 48/);
  await shoot(window, 'late-edge');
  await shootForWalkthrough(window, 'loader');
  await stopDebugging(window);
}

script(async () => {
  ensureWindowHost();
  if (!hasDisplay() && reranOffline()) return;
  packageExtension();
  const window = await VSCodeWindow.open({ copy: inRoot('examples'), settings: SETTINGS });
  try {
    await disk(window);
    await contents(window);
    await lateEdge(window);
  } finally {
    await window.close();
  }
});
