import type * as vscode from 'vscode';

export function activateLanguages(_context: vscode.ExtensionContext): void {}
