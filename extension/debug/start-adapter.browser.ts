import * as vscode from 'vscode';
import { startWorker } from '../worker';

export async function startAdapter(context: vscode.ExtensionContext): Promise<vscode.DebugAdapterDescriptor> {
  const worker = await startWorker(context, 'browser/prelude.js', 'firmware.js', 'debug-adapter.js');
  const sent = new vscode.EventEmitter<vscode.DebugProtocolMessage>();
  worker.onmessage = ({ data }) => sent.fire(data);
  return new vscode.DebugAdapterInlineImplementation({
    onDidSendMessage: sent.event,
    handleMessage: (message) => worker.postMessage(message),
    dispose: () => worker.terminate(),
  });
}
