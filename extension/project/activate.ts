// "New Drive Code Project": copies templates/drive-code into a folder of the user's choice.
import * as vscode from 'vscode';
import { HalftrackError } from '../../core/errors';
import { answer, reporting } from '../report';

const FIRST_FILE = 'drive.asm';
/** Opening a folder restarts the extension, so the file to show then is left under this key. */
const FILE_TO_SHOW = 'project.fileToShow';
const { fs } = vscode.workspace;

async function filesUnder(folder: vscode.Uri): Promise<string[]> {
  const lists = (await fs.readDirectory(folder)).map(async ([name, type]) =>
    type & vscode.FileType.Directory
      ? (await filesUnder(vscode.Uri.joinPath(folder, name))).map((path) => `${name}/${path}`)
      : [name],
  );
  return (await Promise.all(lists)).flat();
}

async function exists(uri: vscode.Uri): Promise<boolean> {
  return fs.stat(uri).then(
    () => true,
    () => false,
  );
}

async function copyTemplate(template: vscode.Uri, folder: vscode.Uri): Promise<void> {
  const paths = await filesUnder(template);
  for (const path of paths)
    if (await exists(vscode.Uri.joinPath(folder, path)))
      throw new HalftrackError(`That folder already has ${path}, so nothing was written. Choose another.`, 'refused');
  for (const path of paths)
    await fs.writeFile(vscode.Uri.joinPath(folder, path), await fs.readFile(vscode.Uri.joinPath(template, path)));
}

async function chooseFolder(): Promise<vscode.Uri> {
  const open = (vscode.workspace.workspaceFolders ?? []).filter(({ uri }) => uri.scheme === 'file');
  const title = 'New Drive Code Project';
  if (open.length > 0) {
    const choices = [
      ...open.map(({ name, uri }) => ({ label: name, description: uri.fsPath, uri })),
      { label: 'Another folder...', uri: undefined },
    ];
    const { uri } = await answer(vscode.window.showQuickPick(choices, { title, placeHolder: 'Where should it go?' }));
    if (uri) return uri;
  }
  const options = { title, openLabel: 'Create Project Here', canSelectFolders: true, canSelectFiles: false };
  return (await answer(vscode.window.showOpenDialog(options)))[0];
}

async function newProject(context: vscode.ExtensionContext): Promise<void> {
  const folder = await chooseFolder();
  await copyTemplate(vscode.Uri.joinPath(context.extensionUri, 'templates', 'drive-code'), folder);
  const file = vscode.Uri.joinPath(folder, FIRST_FILE);
  if (vscode.workspace.getWorkspaceFolder(file)?.uri.toString() === folder.toString()) {
    await vscode.window.showTextDocument(file, { preview: false });
    return;
  }
  await context.globalState.update(FILE_TO_SHOW, file.toString());
  const forceNewWindow = vscode.workspace.workspaceFolders !== undefined;
  await vscode.commands.executeCommand('vscode.openFolder', folder, { forceNewWindow });
}

async function showNewProject({ globalState }: vscode.ExtensionContext): Promise<void> {
  const file = globalState.get<string>(FILE_TO_SHOW);
  if (!file || !vscode.workspace.getWorkspaceFolder(vscode.Uri.parse(file))) return;
  await globalState.update(FILE_TO_SHOW, undefined);
  await vscode.window.showTextDocument(vscode.Uri.parse(file), { preview: false });
}

export function activateProject(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    vscode.commands.registerCommand('halftrack.newProject', () => reporting(() => newProject(context))),
  );
  void reporting(() => showNewProject(context));
}
