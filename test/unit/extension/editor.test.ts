// The disk editor's tab with its problems, the listing's preview, and the build task.
/* eslint-disable @typescript-eslint/no-explicit-any */
import { command, editing, eventually, openText, workspaceWith } from '../../support/editor/workspace';
import assert from 'node:assert/strict';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { mock } from 'node:test';
import { currentDisk, openDocuments } from '../../../extension/disk/document/store';
import { mountUri } from '../../../extension/disk/locations';
import { koala } from '../../support/disk/containers';
import { at, chainOn, diskOf, file, link, namesOn } from '../../support/disk/samples';
import { events, seen, TabInputText, user, window, workspace } from '../../support/editor/vscode';

const [DISK, OTHER] = [diskOf([file('mine', 600), file('more', 9)]), diskOf([file('theirs', 5)])];

describe("a disk's tab", () => {
  afterEach(() => mock.reset());

  it('keeps messages until its page has loaded, and starts at the header', async () => {
    const editor = await workspaceWith({ 'a.d64': DISK.bytes }).open('a.d64', undefined, false);
    await command('disk.filter');
    await command('disk.copyBytes');
    assert.deepEqual([editor.panel.posted, user.clipboard], [[], '12']);
    await editor.panel.send({ type: 'ready' });
    assert.deepEqual(
      editor.panel.posted.map(({ type, revision, name }) => [type, revision, name]),
      [
        ['image', 1, 'a.d64'],
        ['perform', undefined, undefined],
      ],
    );
  });

  it('shows a loose picture as its kind', async () => {
    const { container, kind } = (await workspaceWith({ 'a.koa': koala() }).open('a.koa')).last('image');
    assert.deepEqual([container, kind], ['file', 'koala']);
  });

  it('ends a question when another is asked or the tab closes', async () => {
    const { editor } = await editing(DISK);
    const asking = [command('disk.editHeader'), command('disk.editHeader')];
    await editor.panel.dispose();
    await Promise.all(asking);
    assert.deepEqual([editor.steps, seen.messages, editor.panel.reveals.length], [[], [], 2]);
  });

  it('looks at its file when it comes to the front, asks once about each version, and a reload can be undone', async () => {
    const { editor, uri } = await editing(DISK);
    await editor.select([1]).then(() => command('disk.scratch'));
    const look = async (bytes: Uint8Array | string) => {
      writeFileSync(uri('a.d64').fsPath, bytes);
      await editor.panel.viewed.fire(undefined);
      await editor.document.shared.refresh();
    };
    for (const bytes of ['half written', OTHER.bytes, OTHER.bytes]) await look(bytes);
    assert.deepEqual([seen.messages.length, namesOn(editor.disk)], [1, ['mine']]);
    user.answers = ['Reload'];
    await look(diskOf([file('newer', 5)]).bytes);
    await eventually(() => namesOn(editor.disk)[0] === 'newer');
    const { label, undo, redo } = editor.steps.at(-1);
    assert.deepEqual(
      [label, (undo(), namesOn(editor.disk)), (redo(), namesOn(editor.disk))],
      ['Reload', ['mine'], ['newer']],
    );
  });

  it("reverts to another program's version, and brings back a file that has gone", async () => {
    const { editor, uri, read } = await editing(DISK);
    await editor.select([1]).then(() => command('disk.scratch'));
    writeFileSync(uri('a.d64').fsPath, OTHER.bytes);
    await editor.provider.revertCustomDocument(editor.document);
    rmSync(uri('a.d64').fsPath);
    await editor.provider.saveCustomDocumentAs(editor.document, uri('a.d64'));
    assert.deepEqual([read('a.d64'), seen.messages], [OTHER.bytes, []]);
  });

  it("takes another program's version before a mount reads or writes, and is then saved and clean", async () => {
    const { editor, uri, saved } = await editing(DISK);
    const inside = (name?: string): any => mountUri({ host: uri('a.d64'), name });
    const saves = mock.method(workspace, 'save');
    writeFileSync(uri('a.d64').fsPath, OTHER.bytes);
    assert.deepEqual(await workspace.fs.readDirectory(inside()), [['theirs.prg', 1]]);
    await workspace.fs.writeFile(inside('new.prg'), koala());
    assert.deepEqual([namesOn(saved()), saves.mock.callCount(), editor.steps.length], [['theirs', 'new'], 2, 2]);
    await editor.select([0]).then(() => command('disk.scratch'));
    await workspace.fs.delete(inside('new.prg'));
    assert.deepEqual([namesOn(saved()), saves.mock.callCount(), editor.disk.entries], [['theirs', 'new'], 2, []]);
  });

  it('is let go five seconds after its last use', async () => {
    const { uri } = workspaceWith({ 'a.d64': DISK.bytes });
    const isOpen = () => openDocuments().some((each) => `${each.uri}` === `${uri('a.d64')}`);
    const timers: [() => void, number][] = [];
    mock.method(globalThis, 'setTimeout', (...timer: [() => void, number]) => timers.push(timer));
    for (let use = 0; use < 2; use++) await currentDisk(uri('a.d64'));
    mock.reset();
    const releases = timers.filter(([, ms]) => ms === 5000);
    assert.deepEqual(
      releases.map(([release]) => (release(), isOpen())),
      [true, false],
    );
  });

  it('removes a backup for good, and says why a file does not open', async () => {
    const { editor, uri, open } = await editing(DISK, { 'bad.d64': 'x' });
    const write = (offset: number) =>
      editor.request({ type: 'write', block: at(1, 0), offset, bytes: Uint8Array.of(7), continues: true });
    await write(5);
    const backup = await editor.provider.backupCustomDocument(editor.document, { destination: uri('backup') });
    backup.delete();
    await eventually(() => !existsSync(uri('backup').fsPath));
    await write(6);
    await editor.document.backingUp;
    assert.deepEqual([backup.id, existsSync(uri('backup').fsPath)], [`${uri('backup')}`, false]);
    await assert.rejects(open('bad.d64'));
    assert.match(seen.messages[0], /^error: bad\.d64: Not a disk image/);
    writeFileSync(uri('bad.d64').fsPath, OTHER.bytes);
    assert.deepEqual(namesOn((await open('bad.d64')).disk), ['theirs']);
  });

  it('goes from a problem to its place, and drops the problems that are repaired or closed', async () => {
    const [first, second] = chainOn(DISK, 'mine');
    const { editor } = await editing(link(DISK, second, first));
    const uri = editor.uri.with({ scheme: 'halftrack-check', path: `${editor.uri.path} (check)` });
    const problems = await eventually(() => seen.diagnostics.get(uri.path));
    assert.deepEqual([problems[0].source, problems[0].range.place], ['sector 17/10, byte $00', [1, 0, 1, 1]]);
    assert.deepEqual(seen.providers.get('halftrack-check').provideTextDocumentContent(uri).split('\n'), [
      'Findings',
      ...problems.map(({ message }) => message),
    ]);
    const tabs = [uri, editor.uri].map((each) => ({ input: new TabInputText(each) }));
    window.tabGroups.all = [{ tabs }];
    const textEditor = { document: { uri }, selection: { start: { line: 0 } } };
    await events.editorsChanged.fire([textEditor]);
    assert.deepEqual(seen.calls, []);
    textEditor.selection.start.line = 1;
    for (let i = 0; i < 2; i++) await events.selected.fire({ textEditor });
    await eventually(() => seen.calls[1]);
    assert.deepEqual(
      [editor.last('reveal').finding, seen.calls[0][3].preserveFocus, seen.calls.slice(1)],
      [0, true, [['closeTabs', [tabs[0]], true]]],
    );
    await editor.request({ type: 'fix', revision: editor.last('image').revision });
    await eventually(() => !seen.diagnostics.get(uri.path)!.some(({ code }) => code === 'loop'));
    editor.close();
    assert.equal(seen.diagnostics.has(uri.path), false);
  });
});

describe("a listing's preview", () => {
  it('opens once beside its text, follows the typing, and shows a mistake', async () => {
    const { uri } = workspaceWith({});
    const document = openText(uri('a.bas'), '1 end');
    for (const target of [undefined, uri('a.bas'), uri('a.bas')]) await command('previewListing', [], target);
    const [panel, second] = seen.panels;
    assert.deepEqual(
      [seen.messages, panel.made, panel.reveals, second],
      [
        ['error: Open a BASIC listing first.'],
        ['halftrack.listing', 'Preview a.bas', { viewColumn: -2, preserveFocus: true }],
        [[undefined, true]],
        undefined,
      ],
    );
    document.getText = () => '1 print "{odd}"';
    for (let i = 0; i < 2; i++) await events.typed.fire({ document, contentChanges: [] });
    const { type, message } = await eventually(() => panel.posted[0]);
    assert.deepEqual([type, /odd/.test(message), panel.posted.length], ['error', true, 1]);
    await panel.dispose();
    await command('previewListing', [], uri('a.bas'));
    assert.equal(seen.panels.length, 2);
  });
});

describe('the build task', () => {
  it('is offered for each manifest whose name spells no variable, and writes its result to the terminal', async () => {
    const { uri } = workspaceWith({ 'sub/disk.json': '{"files":["a.bas"]}', 'sub/a.bas': '1 end' });
    const found = [
      uri('sub/disk.json'),
      uri('${command:x}.disk.json'),
      uri('disk.json').with({ scheme: 'git' }),
      uri('../disk.json'),
    ];
    Object.assign(workspace, { findFiles: async () => found });
    const [{ definition, name, source, group, execution }, ...others] = await seen.providers
      .get('tasks')
      .provideTasks();
    assert.deepEqual(
      [definition, name, source, group, others],
      [{ type: 'halftrack', manifest: 'sub/disk.json' }, 'build sub/disk.json', 'halftrack', 'build', []],
    );
    const terminal = await execution.start(definition);
    const output = await new Promise<any>((resolve) => (terminal.onDidWrite(resolve), terminal.open()));
    assert.match(output, /^[^\r\n]*663 blocks free[^\r\n]*\r\n$/);
  });
});
