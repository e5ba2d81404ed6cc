import * as vscode from 'vscode';

const SCHEME = 'halftrack-report';

/** Read-only text documents beside the code, which change in place. */
export class Reports implements vscode.TextDocumentContentProvider, vscode.Disposable {
  private readonly texts = new Map<string, string>();
  private readonly changes = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changes.event;
  private readonly registration = vscode.workspace.registerTextDocumentContentProvider(SCHEME, this);

  provideTextDocumentContent(uri: vscode.Uri): string {
    return this.texts.get(uri.path) ?? '';
  }

  private update(title: string, text: string): void {
    if (this.texts.get(title) === text) return;
    this.texts.set(title, text);
    this.changes.fire(vscode.Uri.from({ scheme: SCHEME, path: title }));
  }

  async show(title: string, text: string): Promise<void> {
    this.update(title, text);
    await vscode.window.showTextDocument(vscode.Uri.from({ scheme: SCHEME, path: title }), {
      viewColumn: vscode.ViewColumn.Beside,
      preserveFocus: true,
      preview: false,
    });
  }

  dispose(): void {
    this.registration.dispose();
    this.changes.dispose();
  }
}
