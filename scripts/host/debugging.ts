// Debugging in a window, as a user does it.
import type { VSCodeWindow } from './window';

/** Sets a breakpoint in a file of the workspace, which is then the active editor. */
export async function breakAt(window: VSCodeWindow, file: string, line: number): Promise<void> {
  await window.openFile(file);
  await window.page.locator('.statusbar-item', { hasText: 'Halftrack' }).waitFor();
  await window.goToLine(line);
  await window.page.keyboard.press('F9');
  await window.page.locator('.codicon-debug-breakpoint').first().waitFor();
}

/** Waits until the line on which the debugger stands has this text. */
export async function standsAt({ page }: VSCodeWindow, text: RegExp): Promise<void> {
  const { source } = text;
  await page.waitForFunction(`{
    const marks = [...document.querySelectorAll('.debug-top-stack-frame-line')].map((mark) => mark.getBoundingClientRect());
    [...document.querySelectorAll('.view-line')].some((line) => {
      const { top, left } = line.getBoundingClientRect();
      const isMarked = marks.some((mark) => Math.abs(mark.top - top) < 2 && Math.abs(mark.left - left) < 40);
      return isMarked && new RegExp(${JSON.stringify(source)}).test(line.textContent.replace(/\\s+/g, ' '));
    });
  }`);
}

/** Types into the Debug Console, and waits for an answer. */
export async function askConsole(window: VSCodeWindow, text: string, answer: RegExp): Promise<void> {
  await window.command('Focus on Debug Console View');
  await window.page.locator('.repl-input-wrapper .monaco-editor.focused').waitFor();
  await window.page.keyboard.insertText(text);
  await window.page.keyboard.press('Enter');
  await window.page.locator('.repl .monaco-list-row', { hasText: answer }).last().waitFor();
}

export async function closeScreen({ page }: VSCodeWindow): Promise<void> {
  const tab = page.getByRole('tab', { name: 'C64 Screen' });
  await tab.hover();
  await tab.getByRole('button', { name: /^Close/ }).click();
}

export async function stopDebugging(window: VSCodeWindow): Promise<void> {
  await window.page.locator('.debug-toolbar .codicon-debug-stop').click();
  await window.page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
  await window.command('Remove All Breakpoints');
  await window.command('View: Close All Editors');
}
