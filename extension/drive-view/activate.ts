// The drive view: a page beside the code, which follows the debug session in focus.
import * as vscode from 'vscode';
import { fromDrivePage, type FromDrivePage, type ToDrivePage } from '../../webview/drive/messages';
import { ask, DEBUG_TYPE, onAdapterEvent } from '../debug/session';
import { writeHostFile } from '../disk/document/host-file';
import { answer, registerCommands, reporting } from '../report';
import { openPage } from '../webview-page';

async function exportVcd(from: number, to: number): Promise<void> {
  const { text } = await ask('halftrack/vcd', { from, to });
  const folder = vscode.workspace.workspaceFolders?.[0].uri;
  const options = {
    defaultUri: folder && vscode.Uri.joinPath(folder, 'bus.vcd'),
    filters: { 'Value Change Dump': ['vcd'] },
  };
  await writeHostFile(await answer(vscode.window.showSaveDialog(options)), Buffer.from(text));
}

/** The debugger opens sources in the group that has the focus, which would cover the view after each click in it. */
async function keepGroupFor(panel: vscode.WebviewPanel): Promise<void> {
  const { all, activeTabGroup } = vscode.window.tabGroups;
  if (!panel.active || all.length < 2 || activeTabGroup.tabs.length > 1) return;
  await vscode.commands.executeCommand('workbench.action.lockEditorGroup');
  await vscode.commands.executeCommand('workbench.action.focusPreviousGroup');
}

function openView(extensionUri: vscode.Uri): vscode.WebviewPanel {
  const column = vscode.window.tabGroups.all.length + 1;
  const panel = vscode.window.createWebviewPanel('halftrack.drive', '1541 Drive', column, {
    retainContextWhenHidden: true,
  });
  const hasSession = (): boolean => vscode.debug.activeDebugSession?.type === DEBUG_TYPE;
  // A request fails if the session ends before it is answered.
  const send = (make: () => Promise<ToDrivePage>): void =>
    void make().then(
      (message) => page.post(message),
      () => page.post({ type: 'none' }),
    );
  const refresh = (): void => {
    if (!hasSession()) page.post({ type: 'none' });
    else if (panel.visible) send(async () => ({ type: 'state', state: await ask('halftrack/driveState', {}) }));
  };
  const onMessage = (message: FromDrivePage): void => {
    if (message.type === 'ready') {
      refresh();
      void keepGroupFor(panel);
    } else if (message.type === 'window')
      send(async () => ({ type: 'timeline', timeline: await ask('halftrack/timeline', message) }));
    else if (message.type === 'export') void reporting(() => exportVcd(message.from, message.to));
    else if (message.type === 'goTo') void reporting(() => ask('halftrack/goToCycle', message));
    else void vscode.commands.executeCommand(`halftrack.${message.name}`);
  };
  const page = openPage<ToDrivePage, FromDrivePage>(panel.webview, {
    extensionUri,
    name: 'drive',
    accepts: fromDrivePage,
    onMessage,
  });
  const listeners = [
    page,
    onAdapterEvent('halftrack/changed', refresh),
    vscode.debug.onDidChangeActiveDebugSession(refresh),
    panel.onDidChangeViewState(refresh),
  ];
  panel.onDidDispose(() => vscode.Disposable.from(...listeners).dispose());
  return panel;
}

export function activateDriveView({ subscriptions, extensionUri }: vscode.ExtensionContext): void {
  let panel: vscode.WebviewPanel | undefined;
  const showDrive = (): void => {
    if (panel) return panel.reveal(undefined, true);
    panel = openView(extensionUri);
    panel.onDidDispose(() => (panel = undefined));
  };
  subscriptions.push(registerCommands({ showDrive }));
}
