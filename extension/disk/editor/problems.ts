// Findings in the Problems view. VS Code tells a custom editor nothing about the problem that was clicked, so they are
// attached to a text with one line each. Opening that text at a line closes it and shows the byte in the disk editor.
import * as vscode from 'vscode';
import { hexByte } from '../../../core/bytes';
import { checkDisk } from '../../../core/disk/check/check';
import type { Finding } from '../../../core/disk/check/finding';
import { blockText } from '../../../core/disk/geometry';
import { isArchive } from '../../../core/disk/image/medium';
import type { DiskDocument } from '../document/disk-document';
import { onDidChangeDisk } from '../document/store';
import { DiskPanel } from './panel';

const SCHEME = 'halftrack-check';
const DELAY_MS = 200;
const { Error, Warning, Information } = vscode.DiagnosticSeverity;
const SEVERITIES = { error: Error, warning: Warning, note: Information };

interface Report {
  readonly document: DiskDocument;
  findings: readonly Finding[];
  timer?: NodeJS.Timeout;
}

/** It must not end as an image does, or VS Code would open it in the disk editor. */
function reportUri({ uri }: DiskDocument): vscode.Uri {
  return uri.with({ scheme: SCHEME, path: `${uri.path} (check)` });
}

/** Line 0 is a heading, so a cursor anywhere else has been put there on purpose. */
function toDiagnostic({ message, severity, place, code }: Finding, index: number): vscode.Diagnostic {
  const diagnostic = new vscode.Diagnostic(new vscode.Range(index + 1, 0, index + 1, 1), message, SEVERITIES[severity]);
  diagnostic.source = place ? `sector ${blockText(place.block)}, byte ${hexByte(place.offset)}` : 'disk';
  diagnostic.code = code;
  return diagnostic;
}

export class Problems implements vscode.TextDocumentContentProvider, vscode.Disposable {
  private readonly diagnostics = vscode.languages.createDiagnosticCollection('halftrack-disk');
  private readonly reports = new Map<string, Report>();
  private readonly changes = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changes.event;
  private readonly redirected = new WeakSet<vscode.TextEditor>();
  private readonly parts = vscode.Disposable.from(
    this.diagnostics,
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, this),
    vscode.window.onDidChangeVisibleTextEditors((editors) => editors.forEach((editor) => void this.redirect(editor))),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => void this.redirect(textEditor)),
    onDidChangeDisk(({ document }) => this.schedule(document)),
  );

  dispose(): void {
    this.parts.dispose();
  }

  /** Lists an image's findings until the result is disposed. */
  track(document: DiskDocument): vscode.Disposable {
    const uri = reportUri(document);
    const report: Report = { document, findings: [] };
    this.reports.set(uri.toString(), report);
    this.schedule(document);
    return new vscode.Disposable(() => {
      clearTimeout(report.timer);
      this.reports.delete(uri.toString());
      this.diagnostics.delete(uri);
    });
  }

  provideTextDocumentContent(uri: vscode.Uri): string {
    const findings = this.reports.get(uri.toString())?.findings ?? [];
    return ['Findings', ...findings.map(({ message }) => message)].join('\n');
  }

  private schedule(document: DiskDocument): void {
    const uri = reportUri(document);
    const report = this.reports.get(uri.toString());
    if (!report) return;
    clearTimeout(report.timer);
    report.timer = setTimeout(() => {
      report.findings = isArchive(document.disk.container) ? [] : checkDisk(document.disk);
      this.diagnostics.set(uri, report.findings.map(toDiagnostic));
      this.changes.fire(uri);
    }, DELAY_MS);
  }

  private async redirect(editor: vscode.TextEditor): Promise<void> {
    const key = editor.document.uri.toString();
    const report = this.reports.get(key);
    const finding = editor.selection.start.line - 1;
    if (!report || finding < 0 || this.redirected.has(editor)) return;
    this.redirected.add(editor);
    (await DiskPanel.show(report.document.uri, true))?.reveal({ finding });
    const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
    await vscode.window.tabGroups.close(
      tabs.filter(({ input }) => input instanceof vscode.TabInputText && input.uri.toString() === key),
      true,
    );
  }
}
