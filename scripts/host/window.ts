// A real VS Code window under Playwright, with the built .vsix installed. Tests, benchmarks and screenshots use it.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { _electron, type FrameLocator, type Locator, type Page } from 'playwright-core';
import { VSIX } from '../paths';
import { launchBrowser } from './browser';
import { installInCodeServer, startCodeServer } from './code-server';
import { desktopArguments, desktopExecutable, hasDisplay, installOnDesktop } from './desktop';
import { writeSettings } from './profile';

export interface WindowOptions {
  /** A folder whose content is copied into the workspace. */
  copy?: string;
  /** Files to create in the workspace, by relative path. */
  files?: Record<string, string | Uint8Array>;
  settings?: Record<string, unknown>;
  /** Open a plain folder rather than a .code-workspace. The first mount then restarts the extension host. */
  singleFolder?: boolean;
  /** Leave workspace trust on, so the folder starts untrusted. */
  untrusted?: boolean;
  /** Run the extension in the web worker host, as on vscode.dev. */
  inBrowser?: boolean;
  size?: { width: number; height: number };
}

interface Host {
  page: Page;
  stop(): Promise<void>;
}

const TIMEOUT_MS = Number(process.env.HALFTRACK_UI_TIMEOUT_MS ?? 90_000);

async function openOnDesktop(profile: string, target: string, args: string[]): Promise<Host> {
  const executablePath = await desktopExecutable();
  installOnDesktop(executablePath, profile, VSIX);
  const app = await _electron.launch({ executablePath, args: [...desktopArguments(profile), ...args, target] });
  return { page: await app.firstWindow(), stop: () => app.close() };
}

async function openInBrowser(profile: string, target: string, args: string[], vsix = VSIX): Promise<Host> {
  installInCodeServer(profile, vsix);
  const [server, browser] = await Promise.all([startCodeServer({ profile, args }), launchBrowser()]);
  const page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'] });
  // VS Code starts some services, such as custom editors and a debugger's sources, when the page is idle.
  // On a busy machine it never is.
  await page.addInitScript(`
    requestIdleCallback = (work) => setTimeout(() => {
      const end = performance.now() + 30;
      work({ didTimeout: false, timeRemaining: () => Math.max(0, end - performance.now()) });
    });
    cancelIdleCallback = (id) => clearTimeout(id);`);
  const kind = target.endsWith('.code-workspace') ? 'workspace' : 'folder';
  await page.goto(`${server.url}/?${kind}=${encodeURIComponent(target)}`, { timeout: TIMEOUT_MS });
  return { page, stop: () => browser.close().finally(server.stop) };
}

/** A copy of the package that has only its `browser` entry, which leaves VS Code no choice of host. */
function withoutNodeEntry(path: string): string {
  const files = unzipSync(readFileSync(VSIX));
  const manifest = JSON.parse(strFromU8(files['extension/package.json'])) as object;
  files['extension/package.json'] = strToU8(JSON.stringify({ ...manifest, main: undefined, extensionKind: undefined }));
  writeFileSync(path, zipSync(files, { level: 0 }));
  return path;
}

export class VSCodeWindow {
  private constructor(
    readonly page: Page,
    /** The workspace folder on disk. */
    readonly folder: string,
    readonly close: () => Promise<void>,
  ) {}

  static async open(options: WindowOptions = {}): Promise<VSCodeWindow> {
    const root = realpathSync(mkdtempSync(join(tmpdir(), 'halftrack-')));
    const [folder, profile, workspace] = ['project', 'profile', 'project.code-workspace'].map((name) =>
      join(root, name),
    );
    mkdirSync(folder);
    if (options.copy) cpSync(options.copy, folder, { recursive: true });
    for (const [name, content] of Object.entries(options.files ?? {})) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
    }
    writeFileSync(workspace, JSON.stringify({ folders: [{ path: 'project' }] }));
    writeSettings(profile, {
      'workbench.colorTheme': 'Default Dark Modern',
      'workbench.welcomePage.walkthroughs.openOnInstall': false,
      'window.dialogStyle': 'custom',
      'window.menuStyle': 'custom',
      'files.simpleDialog.enable': true,
      ...options.settings,
    });
    const args = options.untrusted ? [] : ['--disable-workspace-trust'];
    const host = await (hasDisplay() ? openOnDesktop : openInBrowser)(
      profile,
      options.singleFolder ? folder : workspace,
      args,
      options.inBrowser ? withoutNodeEntry(join(root, 'browser.vsix')) : VSIX,
    );
    const window = new VSCodeWindow(host.page, folder, async () => {
      await host.stop();
      rmSync(root, { recursive: true, force: true, maxRetries: 5 });
    });
    host.page.setDefaultTimeout(TIMEOUT_MS);
    await host.page.setViewportSize(options.size ?? { width: 1440, height: 900 });
    await window.ready();
    return window;
  }

  /** The open quick pick's first row that holds this text. */
  pickRow(text: string | RegExp): Locator {
    return this.page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first();
  }

  /** Runs a command from the palette, by its title. */
  async command(title: string): Promise<void> {
    const exact = this.page
      .locator('.quick-input-list .monaco-list-row')
      .filter({ has: this.page.getByText(title, { exact: true }) });
    // An editor that is still opening takes the focus, and so closes the palette.
    for (const deadline = Date.now() + TIMEOUT_MS; ;) {
      await this.quickOpen(`>${title}`);
      try {
        await this.pickRow(title).waitFor({ timeout: 15_000 });
        const row = (await exact.count()) > 0 ? exact.first() : this.pickRow(title);
        return await row.click({ timeout: 15_000, noWaitAfter: true });
      } catch (error) {
        if (Date.now() > deadline) throw error;
      }
    }
  }

  /** Runs a command that offers a list, and picks a row. A list that loses the focus closes, and is asked for again. */
  async choose(title: string, row: string): Promise<void> {
    for (const deadline = Date.now() + TIMEOUT_MS; ;) {
      await this.command(title);
      try {
        return await this.pickRow(row).click({ timeout: 20_000, noWaitAfter: true });
      } catch (error) {
        if (Date.now() > deadline) throw error;
        await this.page.keyboard.press('Escape');
      }
    }
  }

  /** Opens a workspace file in its default editor, as a double-click in the Explorer does. */
  async openFile(path: string): Promise<void> {
    const name = path.split('/').at(-1) ?? path;
    await this.quickOpen(join(this.folder, path));
    await this.pickRow(name).click();
    await this.page.locator('.tab.active', { hasText: name }).first().waitFor();
    if (!/\.[dg]\d\d$/i.test(name)) return;
    // On a busy machine, a new window can know the extension's commands and not yet its editor.
    const group = this.page.locator('.editor-group-container.active');
    await group
      .locator('[id^=webview-editor-element], .monaco-editor-pane-placeholder')
      .first()
      .waitFor({ state: 'attached' });
    if (!(await group.getByText('either binary or').isVisible())) return;
    await this.command('View: Close Editor');
    await this.openFile(path);
  }

  /** Puts the cursor on a line of the active text editor, counted from 1. */
  async goToLine(line: number): Promise<void> {
    await this.quickOpen(`:${line}`);
    await this.pickRow(new RegExp(`line ${line}`, 'i')).waitFor();
    await this.page.keyboard.press('Enter');
  }

  /** Reloads the window, when it has had the time to back up what is unsaved. */
  async reload(): Promise<void> {
    await this.page.waitForTimeout(3000);
    await Promise.all([this.page.waitForEvent('load'), this.command('Developer: Reload Window')]);
    await this.ready();
  }

  /** The page inside a webview: the visible one, or the one at this place among the visible. */
  webview(index = 0): FrameLocator {
    return this.page.locator('iframe.webview.ready:visible').nth(index).contentFrame().frameLocator('#active-frame');
  }

  /** The visible webview whose page has such an element. */
  async webviewWith(selector: string): Promise<FrameLocator> {
    for (const deadline = Date.now() + TIMEOUT_MS; Date.now() < deadline; await this.page.waitForTimeout(100))
      for (let index = await this.page.locator('iframe.webview.ready:visible').count(); index-- > 0;)
        if (
          (await this.webview(index)
            .locator(selector)
            .count()
            .catch(() => 0)) > 0
        )
          return this.webview(index);
    throw new Error(`No webview shows ${selector}.`);
  }

  /** The workbench shows before it knows of the extension, and until then it would open a disk as text. */
  private async ready(): Promise<void> {
    await this.page.locator('.explorer-folders-view').waitFor();
    const deadline = Date.now() + TIMEOUT_MS;
    for (let known = false; !known;) {
      if (Date.now() > deadline) throw new Error('VS Code has not found the extension.');
      await this.quickOpen('>New Disk Image');
      await this.page.waitForTimeout(500);
      known = await this.pickRow('Halftrack').isVisible();
      await this.page.keyboard.press('Escape');
    }
  }

  private async quickOpen(text: string): Promise<void> {
    const input = this.page.locator('.quick-input-widget:visible input[type=text]');
    // A key pressed while a webview is taking the focus is lost, so ask until the palette shows.
    for (let tries = 1; ; tries++) {
      try {
        await this.page.keyboard.press('F1');
        return await input.fill(text, { timeout: 3000 });
      } catch (error) {
        if (tries === 20) throw error;
      }
    }
  }
}
