// The command that tunes a manifest. Its proposal is an edit in the editor, which the user saves or undoes.
import * as vscode from 'vscode';
import { HalftrackError } from '../../core/errors';
import { tuningTable } from '../../core/workbench/lab/tables';
import { baseName, targetOf } from '../disk/locations';
import { inform } from '../report';

export async function tune(output: vscode.OutputChannel, argument: unknown): Promise<void> {
  const uri = targetOf(argument);
  if (uri?.scheme !== 'file' || !/\.json$/i.test(uri.path))
    throw new HalftrackError('Open a disk.json first.', 'refused');
  const document = await vscode.workspace.openTextDocument(uri);
  await document.save();
  const { version } = document;
  const settings = vscode.workspace.getConfiguration('halftrack', uri);
  const keys = {
    rom: settings.get<string>('rom'),
    c64Roms: settings.get<string>('c64Roms'),
    cwd: vscode.workspace.getWorkspaceFolder(uri)?.uri.fsPath,
  };
  const { tuneManifest, TrialPool } = await import('./lab.js');
  const pool = new TrialPool();
  const options = {
    location: vscode.ProgressLocation.Notification,
    title: `Tuning ${baseName(uri)}`,
    cancellable: true,
  };
  const tuning = await vscode.window.withProgress(options, async (progress, token) => {
    let runs = 0;
    token.onCancellationRequested(() => pool.close());
    try {
      return await tuneManifest(pool, uri.fsPath, keys, {
        onRun: () => progress.report({ message: `${++runs} runs` }),
      });
    } catch (error) {
      throw token.isCancellationRequested ? new vscode.CancellationError() : error;
    } finally {
      pool.close();
    }
  });
  const table = tuningTable(tuning);
  output.replace(`${table.join('\n')}\n`);
  output.show(true);
  if (tuning.after >= tuning.before) return;
  if (document.version !== version)
    throw new HalftrackError(`${baseName(uri)} has changed meanwhile, and is left as it is.`, 'refused');
  const edit = new vscode.WorkspaceEdit();
  edit.replace(uri, new vscode.Range(0, 0, document.lineCount, 0), tuning.proposed);
  await vscode.window.showTextDocument(document);
  await vscode.workspace.applyEdit(edit);
  inform(`${table.at(-1)} Save the manifest to keep the change.`);
}
