// "New Drive Code Project".
import { command, context, eventually, workspaceWith } from '../../support/editor/workspace';
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { activateProject } from '../../../extension/project/activate';
import { ROOT } from '../../support/cli';
import { seen, workspace } from '../../support/editor/vscode';

const TEMPLATE = join(ROOT, 'templates', 'drive-code');
const filesIn = (folder: string) => readdirSync(folder, { recursive: true }).sort();

describe('a new project', () => {
  it('is the template, in a folder of the workspace, with its drive code open', async () => {
    const { folder, uri, read } = workspaceWith({});
    workspace.workspaceFolders[0].name = 'mine';
    workspace.workspaceFolders.push({ name: 'mount', uri: uri('a.d64').with({ scheme: 'halftrack' }) });
    await command('newProject', [/mine/]);
    assert.deepEqual(
      seen.asked[0].items.map(({ label }: never) => label),
      ['mine', 'Another folder...'],
    );
    assert.deepEqual(filesIn(folder), filesIn(TEMPLATE));
    assert.ok(readFileSync(join(TEMPLATE, '.vscode/launch.json')).equals(read('.vscode/launch.json')));
    assert.deepEqual(
      seen.calls.map(([name, { path }, how]) => [name, path, how]),
      [['showText', uri('drive.asm').path, { preview: false }]],
    );
  });

  it('writes nothing where one of its files is', async () => {
    const { folder, uri } = workspaceWith({ 'host.bas': '1 end' });
    await command('newProject', [/Another/, uri('')]);
    assert.deepEqual(
      [filesIn(folder), seen.messages],
      [['host.bas'], ['error: That folder already has host.bas, so nothing was written. Choose another.']],
    );
    assert.deepEqual([seen.asked[1].canSelectFolders, seen.asked[1].canSelectFiles], [true, false]);
  });

  for (const isEmpty of [true, false])
    it(`opens in ${isEmpty ? 'an empty window' : 'a new window'}, which then shows the drive code once`, async () => {
      const target = workspaceWith({}).uri('new');
      if (isEmpty) Object.assign(workspace, { workspaceFolders: undefined });
      await command('newProject', isEmpty ? [target] : [/Another/, target]);
      assert.deepEqual(seen.calls.splice(0), [['vscode.openFolder', target, { forceNewWindow: !isEmpty }]]);
      for (const folders of [[], [{ uri: target }], [{ uri: target }]]) {
        workspace.workspaceFolders = folders;
        activateProject(context);
        await eventually(() => seen.calls.length === folders.length);
      }
      assert.deepEqual(
        seen.calls.map(([name, { path }, how]) => [name, path, how]),
        [['showText', `${target.path}/drive.asm`, { preview: false }]],
      );
    });
});
