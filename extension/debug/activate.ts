import type * as vscode from 'vscode';

export function activateDebug(_context: vscode.ExtensionContext): void {}
