// Finding in one disk, and searching all those under a folder.
/* eslint-disable @typescript-eslint/no-explicit-any */
import { command, editing, workspaceWith } from '../../support/editor/workspace';
import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { zipSync } from 'fflate';
import { textToPetscii, tokenize } from '../../../core';
import { at, diskOf, file } from '../../support/disk/samples';
import { seen, user, workspace } from '../../support/editor/vscode';

const DISK = diskOf([
  file('needle', tokenize('5 rem\n10 print "hay"')),
  file('text', textToPetscii('a straw, a straw'), { type: 'SEQ' }),
]);
const view = () => seen.providers.get('halftrack.hits');
const contexts = () =>
  seen.calls
    .splice(0)
    .filter(([name]) => name === 'setContext')
    .map(([, key, on]) => `${key} ${on}`);
function rows() {
  const tree = view().treeDataProvider;
  return tree
    .getChildren()
    .flatMap((group: any) => [group, ...tree.getChildren(group)])
    .map((node: any) => {
      const { label, description, iconPath } = tree.getTreeItem(node);
      return [label, description, iconPath.id];
    });
}

describe('Find in Disk', () => {
  it('lists hits with their owners, and F3 goes round from the one that was taken', async () => {
    const { editor } = await editing(DISK);
    await command('disk.find');
    const [pick] = seen.picks;
    const labels = async (text: string) => (await pick.on.value.fire(text), pick.items.map(({ label }: any) => label));
    assert.deepEqual([await labels(''), await labels('nowhere')], [[], ['Not found']]);
    assert.deepEqual(
      (await labels('00')).filter((label: string) => !label.includes('/')).at(-1),
      'Bytes, the first 200',
    );
    assert.match((await labels('{odd}'))[0], /odd/);
    assert.deepEqual(await labels('straw'), ['Text', '17/1 $04', '17/1 $0D']);
    assert.match(pick.items[2].description, /a straw, a straw.* {2}in "text"$/);
    pick.activeItems = [pick.items[2]];
    await pick.on.active.fire(pick.activeItems);
    assert.equal(editor.last('reveal').view, 'sector');
    assert.ok(pick.items.slice(1).every(({ alwaysShow }: any) => alwaysShow));
    await pick.on.accept.fire();
    assert.deepEqual([seen.picks, contexts()], [[], ['halftrack.hasHits true', 'halftrack.showHits false']]);
    const offsets = [];
    for (const name of ['nextHit', 'nextHit', 'previousHit'])
      offsets.push(await command(name).then(() => editor.last('reveal').selection.offset));
    assert.deepEqual(
      [offsets, editor.last('reveal').view, seen.calls[0][3]],
      [[4, 13, 4], 'sector', { preserveFocus: false, viewColumn: undefined, preview: true }],
    );
    await command('disk.find');
    assert.deepEqual([seen.picks[0].value, seen.picks[0].items.length], ['straw', 3]);
    await command('clearHits');
    await command('nextHit');
    assert.deepEqual([contexts()[0], seen.messages], ['halftrack.hasHits false', ['error: Search first.']]);
  });
});

describe('Search Disk Images', () => {
  it('looks for each kind of thing, and for no other', async () => {
    const editor = await workspaceWith({ 'sub/a.d64': DISK.bytes }).open('sub/a.d64');
    const found = async (kind: RegExp, text: string) => (await command('searchDisks', [kind, text]), rows());
    const image = (count: number) => ['a.d64', `sub ${count}`, 'save'];
    assert.deepEqual(await found(/File Name/, 'nee*'), [image(1), ['"needle"', undefined, 'file']]);
    assert.deepEqual([await found(/File Name/, 'straw'), await found(/BASIC/, 'straw')], [[], []]);
    assert.deepEqual(await found(/BASIC/, 'print"h'), [image(1), ['10 print "hay"', '"needle"', 'code']]);
    await command('nextHit');
    assert.deepEqual(seen.calls.at(-1)![2].selection.place, [1, 0, 1, 14]);
    assert.deepEqual((await found(/Bytes/, '57 2c'))[1].slice(1), ['17/1 $08 in "text"', 'file-binary']);
    assert.deepEqual(
      (await found(/^Text/, 'straw')).map((row: string[]) => row[2]),
      ['save', 'symbol-text', 'symbol-text'],
    );
    const tree = view().treeDataProvider;
    const [group] = tree.getChildren();
    assert.deepEqual(
      [tree.getParent(group[1]), tree.getParent(group), tree.getChildren(group[1])],
      [group, undefined, []],
    );
    const revealed: unknown[] = [];
    Object.assign(view(), { visible: true, reveal: (...args: unknown[]) => revealed.push(args) });
    await command('previousHit').finally(() => (view().visible = false));
    assert.deepEqual(revealed, [[group[1], { focus: false }]]);
    const { command: name, arguments: args } = tree.getTreeItem(group[0]).command;
    await command(name.replace('halftrack.', ''), [], ...args);
    assert.deepEqual(editor.last('reveal').selection, { block: at(17, 1), offset: 4, length: 5, slots: [1] });
    await command('searchDisks', [/Bytes/, 'xyz']);
    assert.deepEqual([seen.messages.length, seen.asked.at(-1).value, rows().length], [1, 'straw', 3]);
  });

  it('reads images in order, with unsaved edits and inside zip files, and leaves other files and folders out', async () => {
    const { bytes } = DISK;
    const files = {
      'z.d64': bytes,
      'one.zip': zipSync({ 'x.d64': bytes }),
      'two.zip': zipSync({ 'x.d64': bytes, 'y.d64': bytes }),
    };
    const { editor } = await editing(DISK, {
      ...files,
      'a.bin': bytes,
      '.git/a.d64': bytes,
      'node_modules/a.d64': bytes,
    });
    await editor.select([0]).then(() => command('disk.scratch'));
    await command('searchDisks', [/File Name/, 'needle']);
    assert.deepEqual(
      rows()
        .filter((row: string[]) => row[2] === 'save')
        .map(([label]: string[]) => label),
      ['one.zip', 'x.d64', 'y.d64', 'z.d64'],
    );
    assert.deepEqual(seen.calls.at(-1), ['halftrack.hits.focus']);
    assert.deepEqual(
      [view().message, contexts().at(-1)],
      ['4 hits for “needle”, in 4 of 4 images.', 'halftrack.showHits true'],
    );
  });

  it('reports its progress when it takes time, and stops where it is cancelled', async () => {
    workspaceWith(Object.fromEntries([...'abcd'].map((name) => [`${name}.d64`, DISK.bytes])));
    let now = 0;
    const clock = mock.method(Date, 'now', () => {
      if (seen.providers.get('progress')?.reports.length === 3) void user.cancel.fire(undefined);
      return (now += 60);
    });
    seen.providers.delete('progress');
    await command('searchDisks', [/File Name/, 'needle']).finally(() => clock.mock.restore());
    const { title, reports } = seen.providers.get('progress');
    assert.deepEqual(
      [title, seen.asked[1].title, reports.at(-1)],
      ['Searching for “needle”', 'Search Disk Images: File Name', { message: '2 of 4, 3 hits', increment: 25 }],
    );
    assert.equal(view().message, '3 hits for “needle”, in 3 of 3 images. The search stopped with 1 to go.');
  });

  it('asks for a folder in an empty window, limits its list, and can be cancelled', async () => {
    const { uri } = workspaceWith({ 'a.d64': DISK.bytes, 'b.d64': DISK.bytes });
    workspace.workspaceFolders = [{ uri: uri('b.d64').with({ scheme: 'halftrack' }) }];
    await command('searchDisks', [uri(''), /Bytes/, '00']);
    assert.equal(view().message, '400 hits for “00”, in 2 of 2 images. At most 200 are listed for an image.');
    const { readDirectory } = workspace.fs;
    workspace.fs.readDirectory = async (folder) => (await user.cancel.fire(undefined), readDirectory(folder));
    await command('searchDisks', [/Bytes/, '00'], uri('')).finally(() =>
      Object.assign(workspace.fs, { readDirectory }),
    );
    assert.deepEqual([rows(), seen.providers.get('progress').cancellable], [[], true]);
  });
});
