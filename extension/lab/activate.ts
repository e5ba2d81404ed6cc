// The commands that need threads of this computer.
import * as vscode from 'vscode';
import { registerCommands } from '../report';
import { stress } from './stress';
import { tune } from './tune';

export function activateLab({ subscriptions, extensionUri }: vscode.ExtensionContext): void {
  let output: vscode.OutputChannel | undefined;
  subscriptions.push(
    registerCommands({
      stress: (argument) => stress(extensionUri, argument),
      tune: (argument) => tune((output ??= vscode.window.createOutputChannel('Halftrack Tuning')), argument),
    }),
    { dispose: () => output?.dispose() },
  );
}
