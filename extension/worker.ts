import * as vscode from 'vscode';
import type { WorkerPort } from '../platform/browser/worker';

declare const Worker: new (url: string) => WorkerPort;

/** Runs bundles of dist/, one after another. A worker may not come from another origin, so they are read first. */
export async function startWorker(
  { extensionUri }: vscode.ExtensionContext,
  ...bundles: string[]
): Promise<WorkerPort> {
  const scripts = await Promise.all(
    bundles.map((name) => vscode.workspace.fs.readFile(vscode.Uri.joinPath(extensionUri, 'dist', name))),
  );
  const parts = scripts.flatMap((script) => ['(() => {', script, '\n})();']);
  return new Worker(URL.createObjectURL(new Blob(parts, { type: 'text/javascript' })));
}
