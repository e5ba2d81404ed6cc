// A profile as a report, and as marks on the lines of each source.
import * as vscode from 'vscode';
import type { LineProfile } from '../../core/workbench/debug/trace/profile';
import type { Reports } from './reports';
import { ask, uriOf } from './session';

const muted = new vscode.ThemeColor('editorCodeLens.foreground');

export class Profiles implements vscode.Disposable {
  private lines: readonly LineProfile[] = [];
  private readonly ran = vscode.window.createTextEditorDecorationType({ after: { color: muted, margin: '0 0 0 2em' } });
  private readonly missed = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor('diffEditor.removedLineBackground'),
    after: { color: muted, margin: '0 0 0 2em', contentText: 'not run' },
  });
  private readonly listeners = vscode.Disposable.from(
    vscode.window.onDidChangeVisibleTextEditors(() => this.mark()),
    vscode.debug.onDidStartDebugSession(() => this.clear()),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0 && this.linesOf(document).length > 0) this.clear();
    }),
  );

  constructor(private readonly reports: Reports) {}

  async show(): Promise<void> {
    const { lines, report } = await ask('halftrack/profile', {});
    this.lines = lines;
    this.mark();
    await this.reports.show('Profile', report);
  }

  dispose(): void {
    vscode.Disposable.from(this.ran, this.missed, this.listeners).dispose();
  }

  private clear(): void {
    this.lines = [];
    this.mark();
  }

  private linesOf({ uri, lineCount }: vscode.TextDocument): LineProfile[] {
    return this.lines.filter(({ path, line }) => line <= lineCount && uriOf(path).toString() === uri.toString());
  }

  private mark(): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const lines = this.linesOf(editor.document);
      const rangeOf = ({ line }: LineProfile): vscode.Range => editor.document.lineAt(line - 1).range;
      const tally = ({ count, cycles }: LineProfile): string =>
        `${count.toLocaleString()}×, ${cycles.toLocaleString()} cycles`;
      editor.setDecorations(this.missed, lines.filter(({ cycles }) => cycles === 0).map(rangeOf));
      editor.setDecorations(
        this.ran,
        lines
          .filter(({ cycles }) => cycles > 0)
          .map((line) => ({ range: rangeOf(line), renderOptions: { after: { contentText: tally(line) } } })),
      );
    }
  }
}
