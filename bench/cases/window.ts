// What a user waits for in a real VS Code window. Each run has a new window, so nothing is warm.
import { readFileSync } from 'node:fs';
import { breakAt } from '../../scripts/host/debugging';
import { VSCodeWindow } from '../../scripts/host/window';
import { inRoot } from '../../scripts/paths';
import { millisecondsOf } from '../product';
import { latencyRow, type Row } from '../row';

export const needsWindow = true;

const RUNS = 3;
/** For the workbench to finish its own start, and then each action. */
const START_MS = 15_000;
const SETTLE_MS = 5000;
const SOURCE = 'read-sector/read-sector.asm';

/** The page is empty until it has the disk. Its clock is read afterwards, since watching it would slow it down. */
async function paintTime(window: VSCodeWindow, name: string): Promise<number> {
  const { page } = window;
  await page.locator('.explorer-folders-view').getByText(name, { exact: true }).hover();
  const clickedAt = Date.now();
  await page.mouse.down();
  await page.mouse.up();
  await page.waitForTimeout(SETTLE_MS);
  const paintedAt = await window
    .webview()
    .getByRole('listbox', { name: 'Files' })
    .evaluate(() => performance.timeOrigin + performance.getEntriesByName('first-contentful-paint')[0].startTime);
  await window.command('View: Close All Editors');
  await page.waitForTimeout(SETTLE_MS / 2);
  return paintedAt - clickedAt;
}

async function activationTime(window: VSCodeWindow): Promise<number> {
  await window.command('Developer: Show Running Extensions');
  const row = window.page.locator('.runtime-extensions-editor .monaco-list-row', { hasText: 'Halftrack' });
  await window.page.locator('.runtime-extensions-editor .monaco-list-row').first().click();
  while (!(await row.isVisible())) await window.page.keyboard.press('PageDown');
  return Number(/Activation: (\d+)ms/i.exec((await row.textContent()) ?? '')?.[1]);
}

async function setBreakpoint(window: VSCodeWindow): Promise<void> {
  const lines = readFileSync(inRoot('examples', SOURCE), 'utf8').split('\n');
  await breakAt(window, SOURCE, lines.findIndex((line) => line.startsWith('done')) + 1);
}

async function breakpointTime({ page }: VSCodeWindow): Promise<number> {
  await page.waitForTimeout(SETTLE_MS);
  const ms = await millisecondsOf(async () => {
    await page.keyboard.press('F5');
    await page.waitForFunction('document.querySelector(".debug-top-stack-frame-line")', undefined, { polling: 25 });
  });
  await page.keyboard.press('Shift+F5');
  return ms;
}

export async function measure(): Promise<Row[]> {
  const [activation, first, later, firstStop, laterStop]: number[][] = [[], [], [], [], []];
  while (first.length < RUNS) {
    const files = { 'second.d64': readFileSync(inRoot('examples', 'sample.d64')) };
    const window = await VSCodeWindow.open({ copy: inRoot('examples'), files });
    await window.page.waitForTimeout(START_MS);
    first.push(await paintTime(window, 'sample.d64'));
    later.push(await paintTime(window, 'second.d64'));
    await setBreakpoint(window);
    firstStop.push(await breakpointTime(window));
    laterStop.push(await breakpointTime(window));
    activation.push(await activationTime(window));
    await window.close();
  }
  return [
    latencyRow('extension activation, as VS Code reports it', activation, 100),
    latencyRow("click to painted directory, a window's first disk", first, 300),
    latencyRow('the same for a later disk', later, 300),
    latencyRow("F5 to a breakpoint, a window's first session", firstStop, 1000),
    latencyRow('the same for a later session', laterStop, 1000),
  ];
}
