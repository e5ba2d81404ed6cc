// The printer's paper: a page that opens when something is first printed, and outlasts the session.
import * as vscode from 'vscode';
import type { Paper } from '../../core/workbench/debug/requests';
import { fromPaperPage, type FromPaperPage, type ToPaperPage } from '../../webview/paper/messages';
import { ask, DEBUG_TYPE, onAdapterEvent } from '../debug/session';
import { registerCommands, reporting } from '../report';
import { saveAs } from '../save-as';
import { openPage, type Page } from '../webview-page';

class PaperView {
  private paper: Paper = { text: '', rows: [] };
  private open?: { panel: vscode.WebviewPanel; page: Page<ToPaperPage> };
  /** The session for which it has opened by itself, which it does only once. */
  private shownFor?: string;

  constructor(private readonly extensionUri: vscode.Uri) {}

  take(paper: Paper, session: vscode.DebugSession): void {
    this.paper = paper;
    if (this.shownFor !== session.id && paper.rows.length > 0) this.show();
    if (paper.rows.length > 0) this.shownFor = session.id;
    this.open?.page.post({ type: 'paper', paper });
  }

  show(): void {
    if (this.open) return this.open.panel.reveal(undefined, true);
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const panel = vscode.window.createWebviewPanel('halftrack.paper', 'Printer', place);
    const page = openPage<ToPaperPage, FromPaperPage>(panel.webview, {
      extensionUri: this.extensionUri,
      name: 'paper',
      accepts: fromPaperPage,
      onMessage: ({ type }) => {
        if (type === 'ready') page.post({ type: 'paper', paper: this.paper });
        else if (type === 'copy') void vscode.env.clipboard.writeText(this.paper.text);
        else void reporting(() => saveAs('printout.txt', 'Text', this.paper.text));
      },
    });
    this.open = { panel, page };
    panel.onDidDispose(() => {
      page.dispose();
      this.open = undefined;
    });
  }
}

export function activatePaperView({ subscriptions, extensionUri }: vscode.ExtensionContext): void {
  const view = new PaperView(extensionUri);
  subscriptions.push(
    registerCommands({ showPaper: () => view.show() }),
    // The request fails if the session is ending, and then the last of the paper comes by itself.
    onAdapterEvent('halftrack/printed', (_, session) =>
      ask('halftrack/paper', {}, session).then(
        (paper) => view.take(paper, session),
        () => {},
      ),
    ),
    vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
      createDebugAdapterTracker: (session) => ({
        onDidSendMessage: ({ event, body }) => event === 'halftrack/paperOut' && view.take(body, session),
      }),
    }),
  );
}
