import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { askConsole, breakAt, closeScreen, standsAt, stopDebugging } from '../../../scripts/host/debugging';
import { lineWith } from '../../support/dap';
import { exampleWith, FAULTS } from '../../support/planted';
import { until } from '../support/until';
import { useWindow } from '../support/window';

describe('the loader lab', () => {
  const current = useWindow(() => ({
    copy: exampleWith(FAULTS.video),
    settings: { 'debug.internalConsoleOptions': 'neverOpen' },
  }));

  it('goes from a load in the strip to its first instruction, saves what it filled, and colours the disk', async () => {
    const window = current();
    await breakAt(window, 'host.asm', lineWith(join(window.folder, 'host.asm'), 'jsr verify'));
    await window.page.keyboard.press('F5');
    await standsAt(window, /jsr verify/);
    await closeScreen(window);
    await window.command('Show Drive View');
    const view = await window.webviewWith('.strip');
    const load = view.getByRole('row').filter({ has: view.getByRole('cell', { name: '34', exact: true }) });
    await load.getByRole('button', { name: /^Show the memory/ }).click();
    await load.getByRole('button', { name: '$2000-$3FFF' }).click();
    await window.page.locator('.quick-input-widget:visible').getByText('OK').click();
    await until('the program', () => existsSync(join(window.folder, 'load-2000.prg')));
    assert.equal(readFileSync(join(window.folder, 'load-2000.prg')).length, 0x2002);
    await load.getByRole('button', { name: /^Go to load/ }).click();
    await standsAt(window, /lda #CLOCK_OUT|sta DRIVE_BUS/);
    await window.command('Colour the Disk by This Run');
    const bam = (await window.webviewWith('.grid')).locator('.grid');
    await bam.locator('[data-load="2"]').first().waitFor();
    assert.equal(await bam.locator('[data-load="2"]').count(), 34);
    await stopDebugging(window);
  });

  it('goes from a failing cell of the stress grid to its stop', async () => {
    const window = current();
    await window.openFile('host.asm');
    await window.command('Stress Test');
    const grid = await window.webviewWith('.cell');
    await grid.getByRole('button', { name: 'nominal, PAL: passed' }).waitFor();
    const failing = grid.getByRole('button', { name: 'nominal, NTSC: failed' });
    await failing.waitFor();
    await grid.getByText('Cancel').click();
    await grid.getByText(/were cancelled/).waitFor();
    const [, track, sector] = /Sector (\d+)\/(\d+) did not arrive/.exec((await failing.getAttribute('title'))!)!;
    await failing.click();
    await window.page
      .locator('.debug-call-stack .monaco-list-row', { hasText: /1541 drive.*This is cycle/i })
      .waitFor();
    // The drive's job is for the sector that did not arrive.
    await askConsole(window, '[6] * 1000 + [7]', new RegExp(`\\(${track}${sector.padStart(3, '0')}\\)`));
    await stopDebugging(window);
  });
});
