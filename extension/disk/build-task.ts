// `halftrack build` as a task, offered for each manifest in the workspace.
import { resolve } from 'node:path';
import * as vscode from 'vscode';
import { messageOf } from '../../core/errors';
import { forTerminal } from '../../platform/terminal';

const TYPE = 'halftrack';
const MAX_MANIFESTS = 200;

/** The build needs no shell and no other program. */
function buildTerminal(path: string): vscode.Pseudoterminal {
  const [output, exit] = [new vscode.EventEmitter<string>(), new vscode.EventEmitter<number>()];
  const end = (text: string, code: number): void => {
    output.fire(`${forTerminal(text)}\n`.replaceAll('\n', '\r\n'));
    exit.fire(code);
  };
  const build = async (): Promise<string> => {
    const { buildManifest, buildSummary } = await import('../../platform/master');
    const built = buildManifest(path);
    return buildSummary(built) + (built.warning ? `\nwarning: ${built.warning}` : '');
  };
  return {
    onDidWrite: output.event,
    onDidClose: exit.event,
    open: () =>
      void build().then(
        (summary) => end(summary, 0),
        (error: unknown) => end(messageOf(error), 1),
      ),
    close: () => undefined,
  };
}

function taskFor(definition: vscode.TaskDefinition, folder: vscode.WorkspaceFolder): vscode.Task {
  const execution = new vscode.CustomExecution(async ({ manifest }) =>
    buildTerminal(resolve(folder.uri.fsPath, String(manifest))),
  );
  const task = new vscode.Task(definition, folder, `build ${definition.manifest}`, TYPE, execution, []);
  task.group = vscode.TaskGroup.Build;
  return task;
}

async function provideTasks(): Promise<vscode.Task[]> {
  const found = await vscode.workspace.findFiles('**/{disk,*.disk}.json', '**/node_modules/**', MAX_MANIFESTS);
  return found.flatMap((uri) => {
    const folder = vscode.workspace.getWorkspaceFolder(uri);
    const manifest = vscode.workspace.asRelativePath(uri, false);
    // VS Code would take `${...}` in a file's name for a variable, and `${command:...}` runs one.
    return folder && uri.scheme === 'file' && !manifest.includes('${')
      ? [taskFor({ type: TYPE, manifest }, folder)]
      : [];
  });
}

export function registerBuildTask(): vscode.Disposable {
  return vscode.tasks.registerTaskProvider(TYPE, {
    provideTasks,
    resolveTask: ({ definition, scope }) => {
      const folder = typeof scope === 'object' ? scope : vscode.workspace.workspaceFolders?.[0];
      return folder && taskFor(definition, folder);
    },
  });
}
