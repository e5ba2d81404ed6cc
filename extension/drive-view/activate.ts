// The drive view: a page beside the code, which follows the debug session in focus.
import * as vscode from 'vscode';
import { fromDrivePage, type FromDrivePage, type LiveState, type ToDrivePage } from '../../webview/drive/messages';
import { ask, DEBUG_TYPE, onAdapterEvent } from '../debug/session';
import { registerCommands, reporting } from '../report';
import { saveAs } from '../save-as';
import { keepGroupFor } from '../side-panel';
import { openPage } from '../webview-page';
import { saveReport, showMemory, showRunOnDisk } from './loads';

async function driveStates(): Promise<LiveState[]> {
  const first = await ask('halftrack/driveState', {});
  const further = first.devices.slice(1).map((device) => ask('halftrack/driveState', { device }));
  return [first, ...(await Promise.all(further))];
}

async function exportVcd(from: number, to: number): Promise<void> {
  await saveAs('bus.vcd', 'Value Change Dump', (await ask('halftrack/vcd', { from, to })).text);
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
    else if (panel.visible) send(async () => ({ type: 'state', drives: await driveStates() }));
  };
  const onMessage = (message: FromDrivePage): void => {
    if (message.type === 'ready') {
      refresh();
      void keepGroupFor(panel);
    } else if (message.type === 'window')
      send(async () => ({ type: 'timeline', timeline: await ask('halftrack/timeline', message) }));
    else if (message.type === 'strip')
      send(async () => ({ type: 'strip', strip: await ask('halftrack/strip', message) }));
    else if (message.type === 'memory') void reporting(async () => page.post(await showMemory(message)));
    else if (message.type === 'export') void reporting(() => exportVcd(message.from, message.to));
    else if (message.type === 'goTo') void reporting(() => ask('halftrack/goToCycle', message));
    else void vscode.commands.executeCommand(`halftrack.${message.name}`, message.device);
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
  subscriptions.push(registerCommands({ showDrive, showRunOnDisk, saveReport }));
}
