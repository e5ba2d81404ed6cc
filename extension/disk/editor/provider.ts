import * as vscode from 'vscode';
import { handleRequest } from '../commands/requests';
import { saveCopy } from '../commands/images';
import { DiskDocument } from '../document/disk-document';
import { holdDocument } from '../document/store';
import { plainly, reporting } from '../../report';
import { DiskPanel } from './panel';
import type { Problems } from './problems';

interface EditorDocument extends vscode.CustomDocument {
  readonly shared: DiskDocument;
  /** Where VS Code has its backup, and the writing of it that is under way. */
  backup?: vscode.Uri;
  backingUp?: Promise<unknown>;
}

function writeBackup(document: EditorDocument): Promise<void> {
  const written = Promise.resolve(document.backingUp).then(
    () => document.backup && vscode.workspace.fs.writeFile(document.backup, document.shared.backup()),
  );
  document.backingUp = written.catch(() => undefined);
  return written;
}

/** Ties VS Code's undo, save, revert and hot exit to the shared documents. */
export class DiskEditorProvider implements vscode.CustomEditorProvider<EditorDocument> {
  private readonly edits = new vscode.EventEmitter<vscode.CustomDocumentEditEvent<EditorDocument>>();
  readonly onDidChangeCustomDocument = this.edits.event;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly problems: Problems,
  ) {}

  openCustomDocument(uri: vscode.Uri, { backupId }: vscode.CustomDocumentOpenContext): Promise<EditorDocument> {
    const opened = plainly(async () => {
      const backup = backupId ? await vscode.workspace.fs.readFile(vscode.Uri.parse(backupId)) : undefined;
      const hold = await holdDocument(uri, backup && DiskDocument.baseOf(backup));
      const shared = hold.document;
      if (backup) shared.restore(backup);
      else await shared.refresh();
      const parts = vscode.Disposable.from(
        shared.attach({
          record: (step) => this.edits.fire({ document, ...step }),
          // VS Code asks for a backup only after a new step.
          amended: () => void writeBackup(document).catch(() => undefined),
        }),
        this.problems.track(shared),
        hold,
      );
      const document: EditorDocument = { uri, shared, dispose: () => parts.dispose() };
      return document;
    });
    // VS Code's own page says only that the editor could not be opened.
    void reporting(() => opened);
    return opened;
  }

  resolveCustomEditor({ shared }: EditorDocument, panel: vscode.WebviewPanel): void {
    new DiskPanel(
      shared,
      panel,
      this.extensionUri,
      (from, request) => void reporting(() => handleRequest(from, request)),
    );
    // Watchers miss changes on some file systems, and those made while VS Code was closed.
    panel.onDidChangeViewState(() => panel.active && void shared.refresh());
    void shared.refresh();
  }

  saveCustomDocument({ shared }: EditorDocument): Promise<void> {
    return plainly(() => shared.save());
  }

  saveCustomDocumentAs({ shared }: EditorDocument, destination: vscode.Uri): Promise<void> {
    const same = destination.toString() === shared.uri.toString();
    return plainly(() => (same ? shared.save() : saveCopy(shared.disk, destination)));
  }

  revertCustomDocument({ shared }: EditorDocument): Promise<void> {
    return shared.revert();
  }

  async backupCustomDocument(
    document: EditorDocument,
    { destination }: vscode.CustomDocumentBackupContext,
  ): Promise<vscode.CustomDocumentBackup> {
    document.backup = destination;
    await writeBackup(document);
    return {
      id: destination.toString(),
      delete: () => {
        if (document.backup === destination) document.backup = undefined;
        vscode.workspace.fs.delete(destination).then(undefined, () => {});
      },
    };
  }
}
