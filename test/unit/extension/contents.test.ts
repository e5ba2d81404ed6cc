import { command, eventually, workspaceWith } from '../../support/editor/workspace';
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { zipSync } from 'fflate';
import { scratchFiles, setErrorByte, textToPetscii, tokenize } from '../../../core';
import { mountUri } from '../../../extension/disk/locations';
import { koala, lynx, zipcode } from '../../support/disk/containers';
import { at, dataOn, diskOf, file, namesOn, p00, pattern, poke } from '../../support/disk/samples';
import { events, seen, user, webviewPanel, workspace } from '../../support/editor/vscode';

const FILES = [file('hello', tokenize('10 end\n20 print "hi"')), file('pic', koala())];
const DISK = diskOf(FILES);
const said = () => seen.messages.join('\n');

describe('a container in the editor', () => {
  it('is shown, refuses edits, is never saved over, and converts', async () => {
    for (const name of ['a.lnx', '1!x']) {
      const files: Record<string, Uint8Array> = { ...zipcode(DISK, 'x'), 'a.lnx': lynx(FILES) };
      const { open, read, saved, uri } = workspaceWith(files);
      const editor = await open(name);
      assert.deepEqual([namesOn(editor.disk), editor.last('image').readOnly], [['hello', 'pic'], true]);
      await editor.select([0]).then(() => command('disk.scratch'));
      assert.match(said(), /cannot write one/);
      await events.fileChanged.fire(editor.uri);
      await editor.save();
      await assert.rejects(editor.provider.saveCustomDocumentAs(editor.document, uri('b.t64')), /cannot write/);
      assert.equal((await workspace.fs.stat(mountUri({ host: editor.uri, name: 'pic.prg' }))).permissions, 1);
      await command('convertDisk', [/D64/, uri('a.d64')]);
      assert.deepEqual([read(name), editor.steps, dataOn(saved(), 'pic')], [files[name], [], koala()]);
    }
  });

  it('is told by its contents from other programs’ files of that ending', async () => {
    const { uri } = workspaceWith({
      'one.zip': zipSync({ 'a.d64': DISK.bytes }),
      'two.zip': zipSync({ 'a.d64': DISK.bytes, 'b.d64': DISK.bytes }),
      'other.zip': zipSync({ 'a.class': pattern(9) }),
      'a.p00': p00('A', pattern(9)),
      'rar.r00': pattern(99),
      'pic.prg': koala(),
    });
    const opened = [];
    for (const name of ['one.zip', 'two.zip', 'other.zip', 'a.p00', 'rar.r00', 'pic.prg']) {
      const panel = webviewPanel();
      [seen.calls.length, user.answers] = [0, [/b\.d64/]];
      seen.providers.get('halftrack.program').resolveCustomEditor({ uri: uri(name) }, panel);
      await panel.send({ type: 'ready', focused: true });
      const [, target, editor] = await eventually(() => seen.calls[0]);
      opened.push(`${target.path.split('/').at(-1)} ${editor}`);
      if (name === 'two.zip') assert.deepEqual(await workspace.fs.readFile(target), DISK.bytes);
    }
    const disk = (name: string) => `${name} halftrack.disk`;
    assert.deepEqual(opened, [
      disk('one.zip'),
      disk('b.d64'),
      'other.zip default',
      disk('a.p00'),
      'rar.r00 default',
      disk('pic.prg'),
    ]);
  });
});

describe('directory art in the editor', () => {
  it('is drawn around the files, with a run of strokes as one step', async () => {
    const editor = await workspaceWith({ 'a.d64': DISK.bytes }).open();
    const stroke = (action: string, position: number, more = {}) =>
      editor.request({ type: 'art', action, position, ...more });
    await stroke('insert', 1);
    await stroke('draw', 1, { column: 2, value: 0x41 });
    await stroke('draw', 1, { column: 3, value: 0x42, continues: true });
    await stroke('draw', 3, { column: 0, value: 0x43 });
    await stroke('count', 1, { value: 64 });
    await stroke('move', 3, { value: 0 });
    assert.deepEqual(
      namesOn(editor.disk).map((name) => name.trimEnd()),
      ['c', 'hello', '  ab', 'pic'],
    );
    assert.deepEqual([editor.disk.entries[2].blocks, editor.steps.length], [64, 5]);
    await stroke('remove', 0);
    await editor.panel.send({ type: 'art', action: 'remove', position: 0 });
    await eventually(() => /"hello" is a file/.test(said()));
    assert.equal(editor.disk.entries.length, 3);
  });

  it('is imported above the selection, and counts are set', async () => {
    const { open, uri } = workspaceWith({ 'a.d64': DISK.bytes, 'logo.bin': new Uint8Array(16).fill(1) });
    const editor = await open();
    await editor.select([1]).then(() => command('disk.importArt', [uri('logo.bin')]));
    await command('disk.changeBlockCount', ['$ff']);
    assert.deepEqual([namesOn(editor.disk), editor.disk.entries[1].blocks], [['hello', 'a'.repeat(16), 'pic'], 255]);
  });
});

describe('the commands on contents', () => {
  it('export by the ending that is given, and undelete the file that is shown', async () => {
    const { open, uri, read } = workspaceWith({ 'a.d64': DISK.apply(scratchFiles(DISK, [0, 1])).bytes });
    const editor = await open();
    const forms = { png: pattern(3), text: pattern(4) };
    for (const [name, wanted] of [
      ['x.png', forms.png],
      ['x.txt', forms.text],
    ] as const) {
      user.answers = [uri(name)];
      await editor.panel.send({ type: 'export', name: textToPetscii('../x'), ...forms, prefersText: false });
      await eventually(() => existsSync(uri(name).fsPath));
      assert.deepEqual(read(name), wanted);
    }
    await editor.request({ type: 'undelete', revision: editor.last('image').revision, index: 1 });
    assert.deepEqual(namesOn(editor.disk), ['pic']);
  });

  it('unpack, merge, and sum a comparison up', async () => {
    const bad = poke(DISK, at(17, 0), 8, 0);
    const files = { 'a.d64': DISK.bytes, 'bad.d64': bad.apply(setErrorByte(bad, at(17, 0), 5)).bytes };
    const { uri, read } = workspaceWith(files);
    await command('unpackDisk', [uri('p')], uri('a.d64'));
    assert.equal(Buffer.from(read('p/hello.bas')).toString(), '10 end\n20 print "hi"\n');
    await command('mergeDisks', [uri('a.d64'), uri('m.d64')], uri('bad.d64'));
    assert.deepEqual(read('m.d64'), DISK.bytes);
    assert.match(seen.calls.at(-1)![1].content, /^1 sector mended/);
    await command('compareDisks', [], uri('a.d64'), [uri('a.d64'), uri('bad.d64')]);
    const text = await seen.providers.get('halftrack-diff').provideTextDocumentContent(seen.calls.at(-1)![2]);
    assert.match(text, /^Summary of bad.d64:\n +1 the same: "pic"\n +1 changed: "hello"\n/);
  });

  it('search a folder, go from hit to hit, and find a file’s copies', async () => {
    const other = diskOf([file('x', 9), file('same', koala()), file('print it', 9)]);
    const { open, uri } = workspaceWith({ 'a.d64': DISK.bytes, 'sub/b.d64': other.bytes, 'sub/junk.d64': 'x' });
    const [there, here] = [await open('sub/b.d64'), await open()];
    const view = seen.providers.get('halftrack.hits');
    await command('searchDisks', [/Anything/, 'PRINT'], uri(''));
    assert.equal(view.message, '2 hits for “PRINT”, in 2 of 3 images. 1 could not be read.');
    await command('nextHit');
    const [, listing, { selection }] = seen.calls.at(-1)!;
    assert.deepEqual([listing.path.endsWith('a.d64/hello.prg.bas'), selection.place[0]], [true, 1]);
    await command('nextHit');
    assert.deepEqual(there.last('reveal').selection, { slots: [2] });
    await here.select([1]).then(() => command('disk.findCopies'));
    const { treeDataProvider: tree } = view;
    assert.deepEqual(
      tree
        .getChildren()
        .flatMap((group: never) => [group, ...tree.getChildren(group)])
        .map((node: never) => tree.getTreeItem(node).label),
      ['b.d64', '"same"'],
    );
  });

  it('open the walkthrough’s disk', async () => {
    workspaceWith({});
    await command('openSampleDisk');
    const [, image] = seen.calls.at(-1)!;
    assert.deepEqual([said(), (await workspace.fs.readDirectory(mountUri({ host: image })))[0][0]], ['', 'hello.prg']);
  });
});
