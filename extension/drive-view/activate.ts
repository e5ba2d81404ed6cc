import type * as vscode from 'vscode';

export function activateDriveView(_context: vscode.ExtensionContext): void {}
