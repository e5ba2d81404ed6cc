// The editor's disk side with unusual files, windows and orders of events.
/* eslint-disable @typescript-eslint/no-explicit-any */
import { command, editing, eventually, openText, workspaceWith } from '../../support/editor/workspace';
import assert from 'node:assert/strict';
import { existsSync, lstatSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setErrorByte, tokenize } from '../../../core';
import { decode, locate, mountUri, textUri } from '../../../extension/disk/locations';
import { plain, plainLabel } from '../../../extension/report';
import { ROOT } from '../../support/cli';
import { koala, lynx } from '../../support/disk/containers';
import { at, chainOn, dataOn, diskOf, file, link, namesOn, pattern } from '../../support/disk/samples';
import { events, seen, Uri, user, webviewPanel, workspace } from '../../support/editor/vscode';

const { fs } = workspace;
const [DISK, OTHER] = [diskOf([file('one', tokenize('1 end')), file('two', 600)]), diskOf([file('theirs', 5)])];
const write = (bytes: number[]) => ({ type: 'write', block: at(1, 0), offset: 9, bytes: Uint8Array.from(bytes) });

describe('an edited image', () => {
  it('is clean again when its bytes are as they were', async () => {
    const { editor } = await editing(DISK);
    const states = [];
    for (const byte of [0x55, DISK.sector(at(1, 0))[9]])
      states.push(await editor.request(write([byte])).then(() => editor.document.shared.dirty));
    assert.deepEqual(states, [true, false]);
  });

  it('is asked about again when a declined version comes back after a save', async () => {
    const { editor, uri } = await editing(DISK);
    for (const byte of [0x55, 0x56]) {
      await editor.request(write([byte]));
      writeFileSync(uri('a.d64').fsPath, OTHER.bytes);
      await editor.panel.viewed.fire(undefined);
      await eventually(() => /unsaved edits/.test(seen.messages.at(-1)!));
      user.answers = ['Overwrite'];
      await editor.save();
      assert.equal(seen.messages.at(-1), 'warning: Another program has changed a.d64 since it was opened.');
    }
  });

  it('comes back from a backup as unsaved, on the image that it was edited from', async () => {
    const { editor, uri } = await editing(DISK, { 'b.d64': OTHER.bytes });
    await editor.request(write([0x55]));
    const { id } = await editor.provider.backupCustomDocument(editor.document, { destination: uri('backup') });
    const restored = await workspaceWith({ 'b.d64': DISK.bytes }).open('b.d64', id);
    assert.deepEqual([restored.disk.bytes, restored.document.shared.dirty], [editor.disk.bytes, true]);
    await restored.provider.revertCustomDocument(restored.document);
    assert.deepEqual(restored.disk.bytes, DISK.bytes);
  });

  it('warns of a damaged file that is pasted or extracted', async () => {
    const [first, second] = chainOn(DISK, 'two');
    const { editor, open, uri } = await editing(link(DISK, second, first), { 'b.d64': OTHER.bytes });
    await editor.select([1]).then(() => command('disk.extract', [uri('')]));
    await command('disk.copyFiles');
    await open('b.d64');
    await command('disk.pasteFiles');
    assert.deepEqual(
      seen.messages.map((text) => /^warning: "two" /.test(text)),
      [true, true],
      seen.messages.join(),
    );
    assert.deepEqual(
      [seen.asked[0].openLabel, seen.statusBar],
      ['Extract Here', 'Copied 1 file. Paste into any disk.'],
    );
  });

  it('takes the files of an archive, and a source with the includes beside it', async () => {
    const files = {
      'x.lnx': lynx([file('in', 9), file('side', 9)]),
      'sub/m.asm': '*=$c000\n!source "i.inc"',
      'sub/i.inc': ' rts',
    };
    const { editor, uri } = await editing(OTHER, files);
    await command('disk.addFiles', [[uri('x.lnx'), uri('sub/m.asm')]]);
    assert.deepEqual(
      [namesOn(editor.disk), [...dataOn(editor.disk, 'm')]],
      [
        ['theirs', 'in', 'side', 'm'],
        [0, 0xc0, 0x60],
      ],
    );
  });

  it('asks before a conversion that loses one thing, and says what', async () => {
    const { uri } = await editing(DISK.apply(setErrorByte(DISK, at(1, 0), 5)));
    await command('convertDisk', [/D81/, uri('b.d81')]);
    assert.deepEqual(
      [seen.messages, existsSync(uri('b.d81').fsPath)],
      [['warning: A D81 cannot hold all of this disk.'], false],
    );
    assert.match(seen.asked.at(-1).choices[0].detail, /error/i);
  });

  it('is unpacked over a link, and not through it', async () => {
    const { uri, read } = await editing(DISK, { precious: 'mine' });
    mkdirSync(uri('p').fsPath);
    symlinkSync(uri('precious').fsPath, uri('p/one.bas').fsPath);
    await command('unpackDisk', [uri('p'), 'Replace']);
    assert.deepEqual([read('precious').length, lstatSync(uri('p/one.bas').fsPath).isFile()], [4, true]);
  });
});

describe('a window', () => {
  it("offers a new disk in its first folder, with each 40-track BAM in its DOS's place", async () => {
    const { uri, read } = workspaceWith({});
    for (const [row, offset] of [
      [1, 0xc0],
      [2, 0xac],
    ]) {
      let place = 0;
      await command('newDisk', [{ test: () => place++ === row }, 'x,01', uri('x.d64')]);
      assert.equal(read('x.d64')[0x16500 + offset], 17);
    }
    assert.deepEqual([seen.asked[1].value, seen.asked[2].defaultUri.path], ['new disk,01', uri('x.d64').path]);
  });

  it('that is a workspace already mounts with no question, and one with no folder searches where it is told', async () => {
    const { editor, uri } = await editing(DISK);
    await editor.request(write([0x55]));
    workspace.workspaceFile = uri('a.code-workspace');
    await command('mount').finally(() => (workspace.workspaceFile = undefined));
    assert.deepEqual([workspace.workspaceFolders.length, seen.messages], [2, []]);
    Object.assign(workspace, { workspaceFolders: undefined });
    await events.foldersChanged.fire(undefined);
    assert.deepEqual(seen.calls.at(-1), ['setContext', 'halftrack.hasMounts', false]);
    await command('searchDisks', [uri(''), /File Name/, '*']);
    const slots = [];
    for (const name of ['previousHit', 'previousHit', 'nextHit'])
      slots.push(await command(name).then(() => editor.last('reveal').selection.slots[0]));
    assert.deepEqual([slots, editor.last('reveal').view], [[1, 0, 1], 'directory']);
  });

  it("builds a task in the task's own folder", async () => {
    const { uri } = workspaceWith({ 'second/disk.json': '{"files":[]}' });
    const { execution } = seen.providers.get('tasks').resolveTask({ definition: {}, scope: { uri: uri('second') } });
    const terminal = await execution.start({ manifest: 'disk.json' });
    await new Promise((resolve) => (terminal.onDidClose(resolve), terminal.open()));
    assert.ok(existsSync(uri('second/disk.d64').fsPath));
  });

  it('gives each page the script that the build makes for it', async () => {
    const { editor, uri } = await editing(DISK, { 'a.bas': '1 end' });
    for (const name of ['previewListing', 'showDrive', 'showPaper']) await command(name, [], uri('a.bas'));
    const names = [editor.panel, ...seen.panels].map(({ webview }) => /(\w+)\.js"/.exec(webview.html)![1]);
    assert.deepEqual(names, ['disk', 'listing', 'drive', 'paper']);
    for (const name of names) assert.ok(readFileSync(join(ROOT, 'webview', name, 'main.ts')).length > 0);
  });
});

describe('an address', () => {
  it('counts the segments of its image, and one that is not whole names no file', () => {
    assert.equal(`${mountUri({ host: Uri.file('/a/b.d64') as any, name: 'c.prg' })}`, 'halftrack://2/a/b.d64/c.prg');
    for (const text of ['halftrack://x/a/b.d64', 'halftrack://3/a/b.d64'])
      assert.throws(() => decode(Uri.parse(text) as any), /FileNotFound/);
    assert.throws(() => locate(Uri.parse('halftrack-text://2/a/b.prg.doc') as any), /FileNotFound/);
  });

  it('keeps what a name spells, with a space of no width in it', () => {
    assert.deepEqual([plain('[a](b)'), plainLabel('$(zap)')], ['[a]\u200b(b)', '$\u200b(zap)']);
  });
});

describe('a loose file', () => {
  it('goes to the editor that suits its contents, and nowhere if its tab has closed', async () => {
    const files = {
      'dos.prg': 'SET TALK OFF\r\n\t\f\x1a',
      'line.prg': 'ab\n\x01',
      'big.prg': new Uint8Array(2 ** 24 + 1),
      'two.prg': Uint8Array.of(0, 0xc0),
      'pic.koa': koala(),
      'other.sid': pattern(99),
    };
    const { uri } = workspaceWith(files);
    const open = (name: string) => {
      const panel = webviewPanel();
      seen.providers.get('halftrack.program').resolveCustomEditor({ uri: uri(name) }, panel);
      return panel;
    };
    await open('two.prg').dispose();
    for (const [count, name] of Object.keys(files).entries()) {
      await open(name).send({ type: 'ready', focused: true });
      await eventually(() => seen.calls[count]);
    }
    assert.deepEqual(
      seen.calls.map(([, { path }, editor]) => (typeof editor === 'string' ? editor : path.split('/').at(-1))),
      ['default', 'line.prg.asm', 'default', 'two.prg.asm', 'halftrack.disk', 'default'],
    );
  });

  it('is still seen to have changed after its edited text is read again', async () => {
    const { uri, read } = workspaceWith({ 'b.prg': tokenize('1 end') });
    const listing: any = textUri({ host: uri('b.prg') }, 'bas');
    const changeAndRead = (text: string) => (writeFileSync(uri('b.prg').fsPath, tokenize(text)), fs.readFile(listing));
    await fs.readFile(listing);
    openText(uri('other'), '', 'plaintext', { isDirty: true });
    await changeAndRead('2 end');
    await fs.writeFile(listing, Buffer.from('3 end'));
    openText(listing, '', 'plaintext', { isDirty: true });
    await changeAndRead('4 end');
    user.answers = ['Overwrite'];
    await fs.writeFile(listing, Buffer.from('5 end'));
    assert.deepEqual(
      [seen.messages, read('b.prg')],
      [['warning: b.prg has changed since this text was opened.'], tokenize('5 end')],
    );
  });

  it('has its disassembly saved over a text of that name only if the user agrees', async () => {
    const { uri, read } = workspaceWith({ 'b.prg': pattern(9), 'b.prg.asm': 'mine' });
    const save = () => fs.writeFile(textUri({ host: uri('b.prg') }, 'asm') as any, Buffer.from('x'));
    await assert.rejects(save(), /chose not to/);
    user.answers = ['Replace'];
    await save();
    assert.deepEqual([seen.messages[0], read('b.prg.asm').length], ['warning: b.prg.asm already exists.', 1]);
  });
});
