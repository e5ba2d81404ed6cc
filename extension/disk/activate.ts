import type * as vscode from 'vscode';

export function activateDisk(_context: vscode.ExtensionContext): void {}
