import assert from 'node:assert/strict';
import * as vscode from 'vscode';

describe('the extension', () => {
  it('registers every command its manifest declares', async () => {
    const extension = vscode.extensions.getExtension('halftrack.halftrack')!;
    await extension.activate();
    const registered = new Set(await vscode.commands.getCommands());
    const declared: { command: string }[] = extension.packageJSON.contributes.commands ?? [];
    assert.deepEqual(
      declared.map(({ command }) => command).filter((id) => !registered.has(id)),
      [],
    );
  });
});
