import * as vscode from 'vscode';

/** The debugger opens sources in the group that has the focus, which would cover a view after each click in it. */
export async function keepGroupFor(panel: vscode.WebviewPanel): Promise<void> {
  const { all, activeTabGroup } = vscode.window.tabGroups;
  if (!panel.active || all.length < 2 || activeTabGroup.tabs.length > 1) return;
  await vscode.commands.executeCommand('workbench.action.lockEditorGroup');
  await vscode.commands.executeCommand('workbench.action.focusPreviousGroup');
}
