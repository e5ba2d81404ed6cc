import assert from 'node:assert/strict';
import { join } from 'node:path';
import { askConsole, breakAt, standsAt, stopDebugging } from '../../../scripts/host/debugging';
import type { VSCodeWindow } from '../../../scripts/host/window';
import { inRoot } from '../../../scripts/paths';
import { assembleOrThrow } from '../../../platform/assemble';
import { project } from '../../support/dap';
import { diskOf, file } from '../../support/disk/samples';
import { until } from '../support/until';
import { useWindow } from '../support/window';

const driveCode = (mark: number) => `*=$0500\n  lda #${mark}\n  ld${mark === 8 ? 'x' : 'y'} #0\n  sta $0600\n  rts\n`;
const FLASH = [
  '*=$c000',
  'wait  ldx #3',
  '-     bit $d011',
  '      bpl -',
  '-     bit $d011',
  '      bmi -',
  '      dex',
  '      bne wait+2',
  '      inc $d020 ; next',
  '      jmp wait',
].join('\n');
const configurations = [
  { name: 'Two drives', program: 'eight.asm', drives: [{ device: 9, program: 'nine.asm' }] },
  { name: 'Flash', host: 'flash.asm' },
  { name: 'Print', host: 'print.bas', printer: true },
].map((keys) => ({ type: 'halftrack', request: 'launch', ...keys }));

const settings = { 'debug.internalConsoleOptions': 'neverOpen' };

const shoot = async (window: VSCodeWindow, name: string) =>
  process.env.HALFTRACK_SHOTS && window.page.screenshot({ path: inRoot('out', `${name}.png`) });
const borderIn = async (window: VSCodeWindow) =>
  (await window.webviewWith('.monitor')).locator('canvas').evaluate((canvas: HTMLCanvasElement) =>
    canvas
      .getContext('2d')!
      .getImageData(4, canvas.height - 4, 1, 1)
      .data.slice(0, 3)
      .join(),
  );

describe('the machine in a folder of disks', () => {
  const red = () => assembleOrThrow(join(project({ 'a.asm': '*=$c000\nlda #2\nsta $d020\nrts' }), 'a.asm')).prg;
  const current = useWindow(() => ({
    files: { 'a.d64': diskOf([file('lesson', red())]).bytes, 'b.d64': diskOf([file('other side', 5)]).bytes },
    settings,
  }));
  const view = (selector: string) => current().webviewWith(selector);
  const border = () => borderIn(current());
  async function screenText() {
    await (await view('.monitor')).getByRole('button', { name: /^Copy/ }).click();
    await current().page.waitForTimeout(300);
    return current().page.evaluate<string>('navigator.clipboard.readText()');
  }

  it('starts a disk on F5 without asking, and stays at READY. when its program ends', async () => {
    const window = current();
    await window.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await window.openFile('a.d64');
    await window.webview().getByRole('option', { name: 'lesson' }).waitFor();
    await window.page.keyboard.press('F5');
    await until('a red border', async () => (await border()) === '129,51,56');
    await window.page.waitForTimeout(1500);
    await (await view('.monitor')).locator('canvas').click();
    await window.page.keyboard.type('print 6*7\n');
    await until('the answer', async () => / 42\n\nREADY\./.test(await screenText()));
    await stopDebugging(window);
  });

  it('takes the directory lesson at READY., and another disk from the list', async () => {
    const window = current();
    await window.openFile('a.d64');
    await window.command('Start the C64');
    const screen = await view('.monitor');
    await screen.getByText('Running at').waitFor();
    const lesson = async (wanted: RegExp) => {
      await screen.locator('canvas').click();
      await window.page.keyboard.type('load"$",8\n');
      await until('the load', async () => /LOADING\nREADY\.\s*$/.test((await screenText()).replace(/\u00a0/g, ' ')));
      await window.page.keyboard.type('list\n');
      await until('the directory', async () => wanted.test(await screenText()));
    };
    await lesson(/1 {4}"LESSON" +PRG\n663 BLOCKS FREE/);
    await shoot(current(), 'lesson');
    await screen.getByRole('combobox', { name: 'Disk' }).selectOption({ label: 'b.d64' });
    await screen.getByRole('button', { name: 'Reset' }).click();
    await until('the reset', async () => /^[^"]*READY/.test(await screenText()));
    await lesson(/"OTHER SIDE"/);
    await stopDebugging(window);
  });
});

describe('the machine of a launch configuration', () => {
  // VS Code's watcher can miss a launch.json that appears together with its folder, so it is there from the start.
  const current = useWindow(() => ({
    files: {
      '.vscode/launch.json': JSON.stringify({ configurations }),
      'eight.asm': driveCode(8),
      'nine.asm': driveCode(9),
      'flash.asm': FLASH,
      'print.bas': '10 open 4,4:print#4,"hello paper"',
    },
    settings,
  }));
  const view = (selector: string) => current().webviewWith(selector);
  const border = () => borderIn(current());
  const launch = (name: string) => current().choose('Debug: Select and Start Debugging', name);

  it('shows the picture of an earlier moment after going back', async () => {
    const window = current();
    await breakAt(window, 'flash.asm', 9);
    await launch('Flash');
    const seen: string[] = [];
    for (const command of ['', 'Debug: Continue', 'Debug: Continue', 'Debug: Reverse']) {
      if (command === 'Debug: Reverse')
        await window.page.locator('.debug-toolbar .codicon-debug-reverse-continue').click();
      else if (command) await window.command(command);
      await (await view('.monitor')).getByText('Stopped in raster line 0').waitFor();
      seen.push(await until('another colour', async () => (await border()) !== seen.at(-1) && border()));
    }
    // Light blue, light grey and black, in the colours of the Colodore palette.
    assert.deepEqual(seen, ['112,109,235', '178,178,178', '0,0,0', '178,178,178']);
    await stopDebugging(window);
  });

  it('stops in the code of unit 9 while unit 8 holds other code at that address', async () => {
    const window = current();
    await breakAt(window, 'nine.asm', 4);
    await launch('Two drives');
    await standsAt(window, /sta \$0600/);
    await window.page.locator('.tab.active', { hasText: 'nine.asm' }).waitFor();
    await window.page.locator('.debug-call-stack .monaco-list-row', { hasText: /1541 drive 9.*breakpoint/i }).waitFor();
    await askConsole(window, '[$0501] * 100 + A', /909/);
    await window.command('Show Drive View');
    const drives = await view('.drives');
    await drives.getByRole('heading', { name: 'Drive 9' }).waitFor();
    await drives.getByText(/^Now /).waitFor();
    await shoot(current(), 'two-drives');
    await window.page.locator('.debug-call-stack .monaco-list-row', { hasText: '1541 drive 8' }).waitFor();
    await stopDebugging(window);
  });

  it("shows the printer's paper after the session", async () => {
    await launch('Print');
    await (await view('.paper')).getByRole('listitem', { name: 'HELLO PAPER' }).waitFor();
    await shoot(current(), 'paper');
  });
});
