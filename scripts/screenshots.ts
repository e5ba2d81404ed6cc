// `npm run screenshots`: makes the manual's pictures in a real VS Code window, from the last build. Words after it
// choose among the scenes.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { breakAt, closeScreen, standsAt, stopDebugging } from './host/debugging';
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

/** The example loader, with each byte shown in the border. */
async function loading(window: VSCodeWindow): Promise<void> {
  const path = (name: string): string => join(window.folder, 'fastloader', name);
  const host = readFileSync(path('host.asm'), 'utf8');
  writeFileSync(path('host.asm'), host.replace('sta (pointer),y\n', '$&        sta $d020\n'));
  const line = readFileSync(path('drive.asm'), 'utf8').split('\n').indexOf('        jsr send_block') + 2;
  await breakAt(window, 'fastloader/drive.asm', line);
  await window.openFile('fastloader/host.asm');
  await window.page.keyboard.press('F5');
  await standsAt(window, /ldy BUFFER/);
  await window.webviewWith('.monitor');
  await shoot(window, 'screen');
  await window.command('Remove All Breakpoints');
  await closeScreen(window);
  await breakAt(window, 'fastloader/host.asm', host.split('\n').indexOf('        jsr verify') + 1);
  await window.command('Debug: Continue');
  await standsAt(window, /jsr verify/);
  await window.command('Show Drive View');
  await (await window.webviewWith('.strip')).getByRole('cell', { name: '34', exact: true }).waitFor();
  await shoot(window, 'run-strip');
  await stopDebugging(window);
  writeFileSync(path('host.asm'), host);
}

/** The example loader, with a last read that is too early for NTSC. */
async function stress(window: VSCodeWindow): Promise<void> {
  const path = join(window.folder, 'fastloader', 'host.asm');
  const host = readFileSync(path, 'utf8');
  writeFileSync(path, host.replace(/nop +; 52\n +nop +; 54/, 'bit pointer'));
  await window.openFile('fastloader/host.asm');
  await window.command('Stress Test');
  const grid = await window.webviewWith('.cell');
  await grid.getByText('Cancel').waitFor({ state: 'hidden', timeout: 600_000 });
  await shoot(window, 'stress-grid');
  await window.command('View: Close All Editors');
  writeFileSync(path, host);
}

async function lateEdge(window: VSCodeWindow): Promise<void> {
  const { keyboard } = window.page;
  const path = (name: string): string => join(window.folder, 'fastloader', name);
  writeFileSync(path('drive.asm'), withLateEdge(readFileSync(path('drive.asm'), 'utf8')));
  const line = readFileSync(path('host.asm'), 'utf8').split('\n').indexOf('got_byte') + 2;
  await breakAt(window, 'fastloader/host.asm', line);
  await keyboard.press('F5');
  await standsAt(window, /rts/);
  await closeScreen(window);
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
    const wanted = process.argv.slice(2);
    for (const scene of [disk, contents, loading, stress, lateEdge])
      if (wanted.length === 0 || wanted.includes(scene.name)) await scene(window);
  } finally {
    await window.close();
  }
});
