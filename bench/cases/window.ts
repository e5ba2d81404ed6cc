// What a user waits for in a real VS Code window. Each run has a new window, so nothing is warm.
import { readFileSync } from 'node:fs';
import { VSCodeWindow } from '../../scripts/host/window';
import { inRoot } from '../../scripts/paths';
import { millisecondsOf } from '../product';
import { latencyRow, type Row } from '../row';

export const needsWindow = true;

const RUNS = 3;
/** For the workbench to finish its own start. */
const SETTLE_MS = 5000;
const SOURCE = 'read-sector/read-sector.asm';

async function paintTime(window: VSCodeWindow, name: string): Promise<number> {
  const { page } = window;
  const row = page.locator('.explorer-folders-view').getByText(name, { exact: true });
  await row.hover();
  const ms = await millisecondsOf(async () => {
    await page.mouse.down();
    await page.mouse.up();
    const isPainted = async (): Promise<boolean> => {
      const frames = page
        .frames()
        .map((frame) => frame.evaluate('document.querySelector("[role=option]") && innerWidth').catch(() => 0));
      return (await Promise.all(frames.slice(1))).some(Boolean);
    };
    while (!(await isPainted())) await page.waitForTimeout(15);
  });
  await window.command('View: Close All Editors');
  await page.waitForTimeout(SETTLE_MS / 2);
  return ms;
}

async function activationTime(window: VSCodeWindow): Promise<number> {
  await window.command('Developer: Show Running Extensions');
  const row = window.page.locator('.runtime-extensions-editor .monaco-list-row', { hasText: 'Halftrack' });
  await window.page.locator('.runtime-extensions-editor .monaco-list-row').first().click();
  while (!(await row.isVisible())) await window.page.keyboard.press('PageDown');
  return Number(/Activation: (\d+)ms/i.exec((await row.textContent()) ?? '')?.[1]);
}

async function breakpointTime(window: VSCodeWindow): Promise<number> {
  const { page } = window;
  const lines = readFileSync(inRoot('examples', SOURCE), 'utf8').split('\n');
  await window.openFile(SOURCE);
  await page.waitForTimeout(SETTLE_MS);
  await window.goToLine(lines.findIndex((line) => line.startsWith('done')) + 1);
  await page.keyboard.press('F9');
  await page.waitForTimeout(1000);
  return millisecondsOf(async () => {
    await page.keyboard.press('F5');
    await page.waitForFunction('document.querySelector(".debug-top-stack-frame-line")');
  });
}

export async function measure(): Promise<Row[]> {
  const [activation, first, later, breakpoint]: number[][] = [[], [], [], []];
  while (first.length < RUNS) {
    const files = { 'second.d64': readFileSync(inRoot('examples', 'sample.d64')) };
    const window = await VSCodeWindow.open({ copy: inRoot('examples'), files });
    await window.page.waitForTimeout(SETTLE_MS);
    first.push(await paintTime(window, 'sample.d64'));
    later.push(await paintTime(window, 'second.d64'));
    breakpoint.push(await breakpointTime(window));
    activation.push(await activationTime(window));
    await window.close();
  }
  return [
    latencyRow('extension activation, as VS Code reports it', activation, 100),
    latencyRow("click to painted directory, a window's first disk", first, 300),
    latencyRow('the same for a later disk', later, 300),
    latencyRow('F5 to the first breakpoint', breakpoint, 1000),
  ];
}
