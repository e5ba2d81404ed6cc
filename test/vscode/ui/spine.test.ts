import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../support/cli';
import { lineWith } from '../../support/dap';
import { askConsole, breakAt, closeScreen, standsAt, stopDebugging } from '../../../scripts/host/debugging';
import { until } from '../support/until';
import { useWindow, variableRow } from '../support/window';

const EXAMPLES = join(ROOT, 'examples');

describe('the installed extension', () => {
  const sample = () => readFileSync(join(EXAMPLES, 'sample.d64'));
  const current = useWindow(() => ({
    copy: EXAMPLES,
    files: { 'LOUD.D64': sample(), 'read-sector/disk.d64': sample(), 'text.d64': 'no disk' },
  }));
  const lineOf = (file: string, text: string) => lineWith(join(EXAMPLES, file), text);

  it('opens a disk, and links its three views', async () => {
    const window = current();
    await window.openFile('LOUD.D64');
    const page = window.webview();
    await page.getByRole('option', { name: /direct access/ }).click();
    await page.getByRole('tab', { name: 'Sector' }).click();
    await page.locator('.sector-name', { hasText: '17/4' }).waitFor();
    await page.locator('.grid .lit').first().waitFor();
    await page.getByRole('button', { name: /^Next/ }).first().click();
    await page.locator('.sector-name', { hasText: '17/14' }).waitFor();
    await page.getByRole('button', { name: /^Back/ }).click();
    await page.locator('.sector-name', { hasText: '17/4' }).waitFor();
    await page.locator('.round-disk .sector[data-track="18"][data-sector="0"]').dispatchEvent('click');
    await page.getByRole('table', { name: 'Fields' }).getByText('Disk name').waitFor();
  });

  it('mounts it, and opens a listing and a disassembly', async () => {
    const window = current();
    await window.command('Mount Disk Image');
    const explorer = window.page.locator('.explorer-folders-view');
    await explorer.getByText('hello.prg').dblclick();
    await window.page.locator('.view-line', { hasText: /hello.from.halftrack/ }).waitFor();
    await window.page.locator('.statusbar-item', { hasText: 'Commodore BASIC' }).waitFor();
    await explorer.getByText('blink.prg').dblclick();
    await window.page.locator('.view-line', { hasText: /lda.via2_drive_control/ }).waitFor();
  });

  it('says why a file is no disk', async () => {
    await current().openFile('text.d64');
    await current().page.getByText('Not a disk image').first().waitFor();
    await current().command('View: Close All Editors');
  });

  it("stops in drive code on F5, with the disk's name in the drive's memory", async () => {
    const window = current();
    await breakAt(window, 'read-sector/read-sector.asm', lineOf('read-sector/read-sector.asm', 'done    rts'));
    await window.page.keyboard.press('F5');
    await standsAt(window, /done rts/);
    await window.command('Focus on Variables View');
    for (const name of ['Buffers', 'Buffer 0']) await (await variableRow(window, name)).click();
    assert.match((await (await variableRow(window, '$0390')).textContent())!, /HALFTRACK.SAMPLE/);
    await askConsole(window, '@$', /519 BLOCKS FREE/);
    await window.page.keyboard.press('F11');
    await standsAt(window, /jmp idle/);
    await stopDebugging(window);
  });

  it('steps from a line of BASIC into the drive code that it starts', async () => {
    const window = current();
    await breakAt(window, 'basic/memory-execute.bas', lineOf('basic/memory-execute.bas', '"m-e"'));
    await window.page.keyboard.press('F5');
    await standsAt(window, /"m-e"/);
    await window.page.keyboard.press('F11');
    await standsAt(window, /; 0500/);
    await stopDebugging(window);
  });

  it("steps the fastloader's two halves through a byte, and goes from an edge to its instruction", async () => {
    const window = current();
    const { keyboard } = window.page;
    await breakAt(window, 'fastloader/drive.asm', lineOf('fastloader/drive.asm', 'sta DRIVE_BUS           ; 34'));
    await breakAt(window, 'fastloader/host.asm', lineOf('fastloader/host.asm', 'eor C64_BUS             ; 58'));
    await keyboard.press('F5');
    await standsAt(window, /; 34/);
    await keyboard.press('F10');
    await standsAt(window, /; 36/);
    await keyboard.press('F5');
    await standsAt(window, /; 58/);
    for (const line of [/stx C64_BUS/, /eor #\$ff/, /rts/])
      await keyboard.press('F10').then(() => standsAt(window, line));
    await askConsole(window, 'A', /\$FE \(254\)/);
    await closeScreen(window);
    await window.command('Show Drive View');
    const view = await window.webviewWith('.strip');
    await view.getByText('Track 17').waitFor();
    const canvas = view.locator('canvas').last();
    await until('an edge of the drive', async () => {
      await canvas.press('ArrowLeft');
      return view.getByText('changed by the drive').isVisible();
    });
    await canvas.press('Enter');
    await standsAt(window, /sta DRIVE_BUS.*; 62/);
    assert.ok(await canvas.isVisible());
    await stopDebugging(window);
  });
});
