// One page that shows a session's C64, and passes on what the user does there.
import * as vscode from 'vscode';
import type { CustomRequests, ScreenFrame } from '../../core/workbench/debug/requests';
import { fromScreenPage, type FromScreenPage, type ToScreenPage } from '../../webview/screen/messages';
import { insertDisk } from '../debug/commands';
import { ask } from '../debug/session';
import { baseName, sameUri } from '../disk/locations';
import { reporting } from '../report';
import { fromBase64, saveAs } from '../save-as';
import { keepGroupFor } from '../side-panel';
import { openPage, type Page } from '../webview-page';
import { disksBeside, firstDisk } from './disk-list';

export class ScreenView {
  readonly panel: vscode.WebviewPanel;
  session?: vscode.DebugSession;
  private readonly page: Page<ToScreenPage>;
  private warp = false;
  private png?: string;
  /** The page is busy with a frame. Only the latest of those that come meanwhile is kept. */
  private drawing = true;
  private waiting?: ScreenFrame;
  private disks: vscode.Uri[] = [];

  constructor(extensionUri: vscode.Uri) {
    const { all } = vscode.window.tabGroups;
    const column = all.length + (all.some(({ tabs }) => tabs.length > 0) ? 1 : 0);
    this.panel = vscode.window.createWebviewPanel('halftrack.screen', 'C64 Screen', column, {
      retainContextWhenHidden: true,
    });
    this.page = openPage<ToScreenPage, FromScreenPage>(this.panel.webview, {
      extensionUri,
      name: 'screen',
      accepts: fromScreenPage,
      onMessage: (message) => void reporting(() => this.obey(message)),
    });
    this.panel.onDidDispose(() => {
      this.page.dispose();
      this.watch(false);
    });
  }

  /** With no session, the last picture stays. */
  follow(session: vscode.DebugSession | undefined): void {
    if (session !== this.session) this.watch(false);
    this.session = session;
    this.waiting = undefined;
    if (!session) return this.page.post({ type: 'ended' });
    this.watch(true);
    void reporting(() => this.listDisks());
  }

  show(frame: ScreenFrame): void {
    this.png = frame.png ?? this.png;
    this.waiting = { ...frame, png: frame.png ?? this.waiting?.png };
    if (this.drawing) return;
    this.page.post({ type: 'frame', frame: this.waiting });
    this.drawing = true;
    this.waiting = undefined;
  }

  /** The session may be ending, and then there is nothing to watch. */
  private watch(watching: boolean): void {
    if (this.session) ask('halftrack/watchScreen', { watching, warp: this.warp }, this.session).catch(() => {});
  }

  private async request<Name extends keyof CustomRequests>(
    name: Name,
    args: CustomRequests[Name]['arguments'],
  ): Promise<CustomRequests[Name]['response'] | undefined> {
    return this.session && ask(name, args, this.session);
  }

  private async listDisks(inside = this.session && firstDisk(this.session)): Promise<void> {
    this.disks = this.session ? await disksBeside(this.session) : [];
    this.page.post({
      type: 'disks',
      names: this.disks.map(baseName),
      inside: this.disks.findIndex((uri) => inside && sameUri(uri, inside)),
    });
  }

  private async savePicture(): Promise<void> {
    const png = (await this.request('halftrack/screenshot', {}))?.png ?? this.png;
    if (png) await saveAs('screen.png', 'PNG', fromBase64(png));
  }

  private async obey(message: FromScreenPage): Promise<unknown> {
    switch (message.type) {
      case 'ready':
        this.drawing = false;
        this.follow(this.session);
        return this.session?.configuration.prompt ? undefined : keepGroupFor(this.panel);
      case 'drawn':
        this.drawing = false;
        return this.waiting && this.show(this.waiting);
      case 'held':
        return this.request('halftrack/keys', { held: message.keys });
      case 'press':
        return this.request('halftrack/keys', { press: message.key });
      case 'paste':
        return this.request('halftrack/keys', { text: await vscode.env.clipboard.readText() });
      case 'warp':
        this.warp = message.on;
        return this.watch(true);
      case 'reset':
        return this.request('halftrack/reset', {});
      case 'swap':
        await insertDisk(this.disks[message.index], undefined, this.session);
        return this.listDisks(this.disks[message.index]);
      case 'copyText':
        return vscode.env.clipboard.writeText(
          (await this.request('halftrack/screen', {}))?.rows.join('\n').trimEnd() ?? '',
        );
      default:
        return this.savePicture();
    }
  }
}
