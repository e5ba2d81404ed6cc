// What VS Code asks of the file systems for mounts, texts and zip files, apart from reading and writing a file.
/* eslint-disable @typescript-eslint/no-explicit-any */
import { command, editing, eventually, openText, workspaceWith } from '../../support/editor/workspace';
import assert from 'node:assert/strict';
import { zipSync } from 'fflate';
import { textToPetscii, tokenize } from '../../../core';
import { concatBytes } from '../../../core/bytes';
import { beside, mountUri, stemOf, textUri, zipUri } from '../../../extension/disk/locations';
import { koala } from '../../support/disk/containers';
import { dataOn, diskOf, file, namesOn, pattern } from '../../support/disk/samples';
import {
  events,
  seen,
  TabInputCustom,
  TabInputText,
  Uri,
  user,
  webviewPanel,
  window,
  workspace,
} from '../../support/editor/vscode';

const { fs } = workspace;
const STUB = concatBytes([tokenize('10 sys 2062'), [0xee, 0x20, 0xd0, 0x60]]);
const DISK = diskOf([
  file('stub', STUB),
  file('note', textToPetscii('hi{$0d}'), { type: 'SEQ', locked: true }),
  file('pic', koala()),
]);
const text = async (uri: any) => `${Buffer.from(await fs.readFile(uri))}`;

describe('the file systems', () => {
  it('tell names apart by letter case, and a zip file takes no writes', async () => {
    assert.deepEqual(
      ['halftrack', 'halftrack-text', 'halftrack-zip', 'halftrack.disk'].map((name) => seen.options.get(name)),
      [
        { isCaseSensitive: true },
        { isCaseSensitive: true },
        { isCaseSensitive: true, isReadonly: true },
        { supportsMultipleEditorsPerDocument: true, webviewOptions: { retainContextWhenHidden: true } },
      ],
    );
    const { uri } = workspaceWith({ 'a.zip': zipSync({ 'in/x.d64': DISK.bytes }) });
    const [there, gone] = ['in/x.d64', 'y.d64'].map((name): any => zipUri({ host: uri('a.zip'), name }));
    assert.deepEqual(
      [await fs.stat(there), await fs.readDirectory(there)],
      [{ type: 1, ctime: 0, mtime: 0, size: 174848 }, []],
    );
    await assert.rejects(fs.readFile(gone), /FileNotFound/);
    await assert.rejects(fs.writeFile(there, STUB), /NoPermissions/);
    await assert.rejects(fs.delete(mountUri({ host: there, name: 'pic.prg' }) as any), /cannot write one|read-only/);
    assert.deepEqual(
      [beside(there, 'b').path, ['1!game', 'a.b.d64.gz'].map((name) => stemOf(uri(name)))],
      [uri('b').path, ['game', 'a.b']],
    );
  });

  it('read an image from version control, and refuse to edit it or to read a huge one', async () => {
    const stat = async ({ path }: any) => ({ type: 1, size: 2 ** 24 + Number(path === '/huge.d64') });
    seen.providers.set('git', { stat, readFile: async () => DISK.bytes });
    const inside = (image: string) => ({ host: Uri.parse(`git:/${image}`) as any, name: 'stub.prg' });
    for (const uri of [textUri(inside('a.d64'), 'bas'), mountUri(inside('a.d64'))])
      assert.equal((await fs.stat(uri as any)).permissions, 1);
    await assert.rejects(fs.delete(mountUri(inside('a.d64')) as any), { message: 'This copy of a.d64 is read-only.' });
    await assert.rejects(fs.stat(mountUri(inside('huge.d64')) as any), {
      message: 'Cannot read huge.d64: it is larger than the limit of 16 MB.',
    });
  });
});

describe('a mount', () => {
  it('is one flat folder, whose new files answer for a moment to the names they came with', async () => {
    const { uri, saved } = workspaceWith({ 'a.d64': DISK.bytes, 'bad.d64': 'x' });
    const inside = (name?: string, image = 'a.d64'): any => mountUri({ host: uri(image), name });
    assert.deepEqual(await fs.stat(inside()), { type: 2, ctime: 0, mtime: 0, size: 0 });
    await fs.createDirectory(inside());
    await assert.rejects(fs.createDirectory(inside('sub')), /has no folders/);
    await assert.rejects(fs.readDirectory(inside('pic.prg')), /FileNotADirectory/);
    await assert.rejects(fs.readFile(inside()), /FileIsADirectory/);
    await assert.rejects(fs.writeFile(inside('.vscode/settings.json'), STUB), /FileNotFound/);
    await assert.rejects(fs.stat(inside(undefined, 'gone.d64')), /FileNotFound/);
    await assert.rejects(fs.stat(inside(undefined, 'bad.d64')), /: bad\.d64: Not a disk image/);
    await fs.writeFile(inside('new.bas'), Buffer.from('1 end'));
    await fs.writeFile(inside('new.bas'), Buffer.from('2 end'));
    await fs.rename(inside('new.bas'), inside('other'));
    assert.deepEqual(await fs.readFile(inside('other')), tokenize('2 end'));
    await assert.rejects(fs.stat(inside('new.bas')), /FileNotFound/);
    await fs.delete(inside('other'));
    await fs.writeFile(inside('next.prg'), STUB);
    await assert.rejects(fs.stat(inside('other')), /FileNotFound/);
    assert.deepEqual(namesOn(saved()), ['stub', 'note', 'pic', 'next']);
  });

  it('is named for its image, and its texts are saved before a restart', async () => {
    const { uri } = workspaceWith({ 'a.d64': DISK.bytes, 'b.d64': DISK.bytes });
    const listing = textUri({ host: uri('a.d64'), name: 'stub.prg' }, 'bas');
    const [own, other] = [listing, uri('x.txt')].map((each) => openText(each, '', 'plaintext', { isDirty: true }));
    await command('unmount');
    await command('mount', ['Save and Mount'], uri('a.d64'));
    await command('mount', [], uri('b.d64'));
    await events.foldersChanged.fire(undefined);
    assert.deepEqual(
      [own.saves, other.saves, seen.calls.slice(1)],
      [1, 0, [['workbench.view.explorer'], ['setContext', 'halftrack.hasMounts', true]]],
    );
    Object.assign(own, { isDirty: true, save: () => false });
    await command('unmount', [/b\.d64/]);
    workspace.updateWorkspaceFolders(0, 1);
    await command('unmount', ['Save and Unmount'], mountUri({ host: uri('a.d64') }));
    assert.deepEqual(
      workspace.workspaceFolders.map(({ name }) => name),
      ['a.d64'],
    );
    assert.deepEqual(seen.messages, [
      'error: No such disk image is mounted.',
      ...Array(2).fill('warning: Save the edits to stub.prg.bas first?'),
      'error: stub.prg.bas is not saved, so the folders stay as they are.',
    ]);
  });
});

describe('a text of a file', () => {
  it('is told of changes to its image or its own file', async () => {
    const { editor, uri } = await editing(DISK, { 'b.prg': STUB, 'c.d64': DISK.bytes });
    const provider = seen.providers.get('halftrack-text');
    const changed: string[] = [];
    const texts = [
      { host: uri('a.d64'), name: 'stub.prg' },
      { host: uri('c.d64'), name: 'pic.prg' },
      { host: uri('b.prg') },
    ];
    const watches = texts.map((each) => provider.watch(textUri(each, 'bas')));
    watches.push(
      provider.onDidChangeFile(([{ type, uri }]: any) => changed.push(`${type} ${uri.path.split('/').at(-1)}`)),
    );
    await editor.select([2]).then(() => command('disk.scratch'));
    for (const name of ['B.prg', 'other.prg']) await events.fileChanged.fire(uri(name));
    for (const watch of watches) watch.dispose();
    assert.deepEqual(changed, ['1 stub.prg.bas', '1 b.prg.bas']);
  });

  it('has the size and lock of its file, and stands among real files and folders for Save As', async () => {
    const { uri, read } = workspaceWith({
      'a.d64': DISK.bytes,
      'plain.bas': '1 end',
      'b.seq': textToPetscii('a{$0d}'),
    });
    const note: any = textUri({ host: uri('a.d64'), name: 'note.seq' }, 'txt');
    const near = (name: string) => note.with({ path: uri(name).path });
    const { type, size, permissions } = await fs.stat(note);
    assert.deepEqual([type, size, permissions, await text(note)], [1, 3, 1, 'hi\n']);
    assert.deepEqual(
      [(await fs.stat(near('a.d64'))).type, (await fs.stat(near('plain.bas'))).type, await text(near('plain.bas'))],
      [2, 1, '1 end'],
    );
    assert.deepEqual([(await fs.readDirectory(near(''))).length, await fs.readDirectory(near('a.d64'))], [3, []]);
    await assert.rejects(fs.stat(near('gone.bas')), /FileNotFound/);
    await assert.rejects(fs.delete(note), /NoPermissions/);
    await assert.rejects(fs.rename(note, near('x')), /NoPermissions/);
    await fs.writeFile(textUri({ host: uri('b.seq') }, 'txt') as any, Buffer.from('Bc\n'));
    assert.deepEqual([...read('b.seq')], [0xc2, 0x43, 0x0d]);
  });

  it('makes a new program under a name of its kind, and says by how much machine code would move', async () => {
    const { uri, saved } = workspaceWith({ 'a.d64': DISK.bytes });
    const listing: any = textUri({ host: uri('a.d64'), name: 'stub.prg' }, 'bas');
    await fs.writeFile(listing.with({ path: uri('a.d64/new.prg.bas').path }), Buffer.from('1 end'));
    assert.deepEqual(dataOn(saved(), 'new'), tokenize('1 end'));
    const old = await text(listing);
    await assert.rejects(fs.writeFile(listing, Buffer.from(old.replace('sys ', 'sys'))));
    user.answers = ['Save Anyway'];
    await fs.writeFile(listing, Buffer.from(old.replace('sys', 'sys  ')));
    assert.deepEqual(
      seen.asked.map(({ choices }) => /lines (.*)\./.exec(choices[0].detail)![1]),
      ['1 byte longer', '2 bytes shorter'],
    );
    assert.equal(dataOn(saved(), 'stub').length, STUB.length + 2);
  });

  it('gives way to the file that Save As has written', async () => {
    const { uri } = workspaceWith({ 'a.d64': DISK.bytes });
    const copy: any = textUri({ host: uri('a.d64'), name: 'stub.prg' }, 'bas').with({
      path: uri('a.d64/copy.bas').path,
    });
    await fs.writeFile(copy, Buffer.from('1 end'));
    const tabs = [uri('x'), copy].map((each, i) => ({ input: new TabInputText(each), group: { viewColumn: i + 1 } }));
    window.tabGroups.all = [{ tabs }];
    for (const opened of [[tabs[0]], tabs, tabs]) await events.tabsChanged.fire({ opened });
    assert.deepEqual(
      [seen.messages, seen.calls.map(([name, first, how]) => [name, first.path ?? first, how])],
      [
        [`info: The text is saved as ${uri('copy.bas').fsPath}.`],
        [
          ['showText', uri('copy.bas').path, { viewColumn: 2, preview: false }],
          ['closeTabs', [tabs[1]], undefined],
        ],
      ],
    );
  });

  it('links its SYS to the line of the disassembly, if the address is in the file', async () => {
    const { uri } = workspaceWith({ 'b.prg': STUB });
    const listing: any = textUri({ host: uri('b.prg') }, 'bas');
    const lenses = (text: string) =>
      seen.providers.get('lenses').provideCodeLenses({ uri: listing, getText: () => text, positionAt: Number });
    const source = await text(listing);
    assert.deepEqual(seen.options.get('lenses'), { scheme: listing.scheme, pattern: '**/*.bas' });
    assert.deepEqual(
      [2048, 2049, 2065, 2066].map((address) => lenses(source.replace('2062', `${address}`)).length),
      [0, 1, 1, 0],
    );
    assert.deepEqual([lenses('10 end'), lenses('10 {odd}')], [[], []]);
    const [{ range, command: link }] = lenses(source);
    await command(link.command.replace('halftrack.', ''), [], ...link.arguments);
    const [[, shown, { selection, preview }]] = seen.calls;
    assert.match((await text(shown)).split('\n')[selection.place[0]], /inc .*(d020|border)/i);
    await command('openDisassembly');
    assert.deepEqual(
      [range.place[0], preview, seen.messages],
      [source.indexOf('sys'), false, ['error: Choose a program first.']],
    );
  });

  it('opens from a mount as text or in the disk editor, and the tab that passed it on closes', async () => {
    const { editor, uri } = await editing(DISK, { 'short.prg': pattern(1) });
    const inside = (name: string) => mountUri({ host: uri('a.d64'), name });
    for (const target of [inside('NOTE.seq'), inside('pic.prg'), inside('gone.prg'), uri('short.prg')]) {
      const tabs = ['halftrack.program', 'other'].map((kind) => ({ input: new TabInputCustom(target, kind) }));
      window.tabGroups.all = [{ tabs }];
      const [panel, provider] = [webviewPanel(), seen.providers.get('halftrack.program')];
      provider.resolveCustomEditor(provider.openCustomDocument(target), panel);
      await panel.send({ type: 'ready', focused: false });
      await eventually(() => seen.calls.at(-1)?.[1][0] === tabs[0]);
      assert.deepEqual(seen.calls.pop(), ['closeTabs', [tabs[0]], true]);
    }
    assert.deepEqual(
      seen.calls.map(([, { path }, ...how]) => [path.split('/').at(-1), how.at(-1).preview, how.at(-1).preserveFocus]),
      [
        ['NOTE.seq.txt', true, true],
        ['a.d64', false, true],
        ['short.prg.bas', true, true],
      ],
    );
    assert.deepEqual(
      [editor.last('reveal'), seen.messages],
      [{ type: 'reveal', view: 'contents', selection: { slots: [2] } }, ['error: a.d64 has no file gone.prg.']],
    );
  });
});
