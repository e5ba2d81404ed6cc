import * as vscode from 'vscode';

export async function startAdapter(context: vscode.ExtensionContext): Promise<vscode.DebugAdapterDescriptor> {
  const adapter = context.asAbsolutePath('dist/debug-adapter.js');
  return new vscode.DebugAdapterExecutable(process.execPath, [adapter], { env: { ELECTRON_RUN_AS_NODE: '1' } });
}
