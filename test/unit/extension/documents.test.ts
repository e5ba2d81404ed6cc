import { command, eventually, workspaceWith } from '../../support/editor/workspace';
import assert from 'node:assert/strict';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { detokenize, Disk, tokenize } from '../../../core';
import { concatBytes } from '../../../core/bytes';
import { locate, mountUri, textUri } from '../../../extension/disk/locations';
import { plain, plainLabel } from '../../../extension/report';
import { at, dataOn, diskOf, file, namesOn, pattern } from '../../support/disk/samples';
import { events, seen, Uri, user, webviewPanel, workspace } from '../../support/editor/vscode';

const { fs } = workspace;
const CODE = Uint8Array.of(0x00, 0xc0, 0xee, 0x20, 0xd0, 0x60);
const DISK = diskOf([file('hello', tokenize('10 print "hi"')), file('code', CODE), file('kept', 5, { locked: true })]);
const OTHER = diskOf([file('theirs', 5)]);
const text = async (uri: never) => Buffer.from(await fs.readFile(uri)).toString();
const typed = (offset: number, continues: boolean) => ({
  type: 'write',
  block: at(1, 0),
  offset,
  bytes: Uint8Array.of(offset + 1),
  continues,
});

describe('an open image', () => {
  it('takes a typed run as one step, which a save or an undo ends, and backs all of it up', async () => {
    const { open, uri, saved, read } = workspaceWith({ 'a.d64': DISK.bytes });
    const editor = await open();
    await editor.request(typed(0, false));
    await editor.provider.backupCustomDocument(editor.document, { destination: uri('backup') });
    await editor.request(typed(1, true));
    assert.equal(editor.steps.length, 1);
    await eventually(() => read('backup')[4 + DISK.bytes.length + 1] === 2);
    await editor.save();
    await editor.request(typed(2, true));
    await editor.request(typed(3, false));
    assert.deepEqual([editor.steps.length, ...saved().bytes.subarray(0, 3)], [3, 1, 2, 0]);
    for (const step of editor.steps.toReversed()) step.undo();
    assert.deepEqual(editor.disk.bytes, DISK.bytes);
    await editor.request(typed(4, true));
    assert.equal(editor.steps.length, 4);
  });

  it('reloads when clean, asks when edited, and overwrites only when told to', async () => {
    const { open, uri, saved } = workspaceWith({ 'a.d64': OTHER.bytes });
    const editor = await open();
    const rewrite = (disk: Disk) => (
      writeFileSync(uri('a.d64').fsPath, disk.bytes),
      events.fileChanged.fire(editor.uri)
    );
    await rewrite(DISK);
    await eventually(() => editor.disk.entries.length === 3);
    await editor.request(typed(0, false));
    await rewrite(OTHER);
    await eventually(() => /you have unsaved edits/.test(seen.messages.join()));
    await assert.rejects(editor.save());
    assert.deepEqual([saved().bytes, editor.disk.bytes[0]], [OTHER.bytes, 1]);
    user.answers = ['Overwrite'];
    await editor.save();
    assert.deepEqual([saved().entries.length, saved().bytes[0]], [3, 1]);
    await editor.request(typed(1, false));
    await editor.provider.revertCustomDocument(editor.document);
    assert.deepEqual(editor.disk.bytes, saved().bytes);
  });

  it('drops its edits when the editor closes, and takes no message that is not of its protocol', async () => {
    const { open, uri } = workspaceWith({ 'a.d64': DISK.bytes });
    const editor = await open();
    assert.match(editor.panel.webview.html, /default-src 'none'; script-src 'nonce-\w{32}'/);
    await editor.panel.send({ ...typed(0, false), bytes: [9] });
    await editor.select([0]).then(() => command('disk.scratch'));
    assert.equal(editor.steps.length, 1);
    editor.close();
    assert.equal((await fs.readDirectory(mountUri({ host: uri('a.d64') }))).length, 3);
  });
});

describe('a mount', () => {
  function mounted(disk = DISK, files = {}) {
    const window = workspaceWith({ 'a.d64': disk.bytes, ...files });
    return { ...window, inside: (name?: string, image = 'a.d64') => mountUri({ host: window.uri(image), name }) };
  }
  const namesIn = async (uri: never) => (await fs.readDirectory(uri)).map(([name]: string[]) => name);

  it('keeps the numbers of files of one name through deletes and moves', async () => {
    const saves = [10, 20, 30].map((length) => file('save', length, { type: 'SEQ' }));
    const { inside, saved, open } = mounted(diskOf(saves));
    assert.deepEqual(await namesIn(inside()), ['save.seq', 'save~2.seq', 'save~3.seq']);
    const editor = await open();
    await editor.select([0]).then(() => command('disk.moveDown'));
    await editor.save();
    for (const name of ['save.seq', 'save~2.seq']) await fs.delete(inside(name));
    assert.deepEqual([await namesIn(inside()), dataOn(saved(), 'save')], [['save~3.seq'], saves[2].data]);
  });

  it('does not take a name in another case for another file', async () => {
    const { inside, saved } = mounted();
    await assert.rejects(fs.stat(inside('Code.prg')), /FileNotFound/);
    await fs.rename(inside('code.prg'), inside('Code.prg'));
    await fs.rename(inside('hello.prg'), inside('HELLO.PRG'));
    await assert.rejects(fs.delete(inside('HELLO.PRG')), /FileNotFound/);
    await assert.rejects(fs.rename(inside('Code.prg'), inside('hello.prg')), /FileExists/);
    await fs.rename(inside('Code.prg'), inside('hello.prg'), { overwrite: true });
    assert.deepEqual([namesOn(saved()), dataOn(saved(), 'hello')], [['hello', 'kept'], CODE]);
  });

  it('shows sizes, locks and changes, and stores sources as programs', async () => {
    const { inside, saved } = mounted();
    const changes: string[] = [];
    const listener = seen.providers
      .get('halftrack')
      .onDidChangeFile((all: { type: number; uri: Uri }[]) => changes.push(...all.map(({ type }) => `${type}`)));
    const [before, locked] = await Promise.all(['code.prg', 'kept.prg'].map((name) => fs.stat(inside(name))));
    assert.deepEqual([before.size, before.permissions, locked.permissions], [6, undefined, 1]);
    await fs.writeFile(inside('new.bas'), Buffer.from('1 end'));
    listener.dispose();
    assert.deepEqual([changes.join(''), detokenize(dataOn(saved(), 'new'))], ['1112', '1 end\n']);
    assert.equal((await fs.stat(inside('code.prg'))).mtime, before.mtime);
    await fs.writeFile(inside('code.prg'), pattern(6));
    assert.ok((await fs.stat(inside('code.prg'))).mtime > before.mtime);
    await assert.rejects(fs.delete(inside('kept.prg')), /locked/);
    await assert.rejects(fs.writeFile(inside('x.prg'), CODE, { create: false }), /FileNotFound/);
    await assert.rejects(fs.writeFile(inside('code.prg'), CODE, { overwrite: false }), /FileExists/);
  });

  it('replaces a file of the same name in another image only when told to', async () => {
    const { inside, saved } = mounted(DISK, { 'b.d64': OTHER.bytes });
    const move = (overwrite: boolean) => fs.rename(inside('code.prg'), inside('theirs.prg', 'b.d64'), { overwrite });
    await assert.rejects(move(false));
    assert.deepEqual([saved().bytes, saved('b.d64').bytes], [DISK.bytes, OTHER.bytes]);
    await move(true);
    assert.deepEqual([namesOn(saved('b.d64')), dataOn(saved('b.d64'), 'theirs')], [['theirs'], CODE]);
  });

  it('saves a file that is moved into an edited image, or leaves it where it was', async () => {
    const { inside, saved, open } = mounted(DISK, { 'b.d64': OTHER.bytes });
    await (await open('b.d64')).request(typed(0, false));
    const move = () => fs.rename(inside('code.prg'), inside('code.prg', 'b.d64'));
    await assert.rejects(move(), /chose not to/);
    await events.willRename.fire({ files: [{ newUri: inside('loose.prg', 'b.d64') }] });
    await assert.rejects(fs.writeFile(inside('loose.prg', 'b.d64'), CODE), /chose not to/);
    await fs.writeFile(inside('copied.prg', 'b.d64'), CODE);
    assert.deepEqual([saved().bytes, saved('b.d64').bytes], [DISK.bytes, OTHER.bytes]);
    user.answers = ['Save and Move'];
    await move();
    assert.deepEqual([saved(), saved('b.d64')].map(namesOn), [
      ['hello', 'kept'],
      ['theirs', 'copied', 'code'],
    ]);
  });

  it('is made in a single folder only once the edits are saved, and can be taken away', async () => {
    const { inside, saved, open } = mounted();
    await (await open()).request(typed(0, false));
    await command('mount');
    assert.equal(workspace.workspaceFolders.length, 1);
    await command('mount', ['Save and Mount']);
    await command('mount');
    assert.deepEqual(
      [saved().bytes[0], ...workspace.workspaceFolders.slice(1).map(({ uri }) => `${uri}`)],
      [1, `${inside()}`],
    );
    await command('unmount');
    assert.deepEqual(
      workspace.workspaceFolders.map(({ uri }) => uri.scheme),
      ['file'],
    );
  });

  it('has addresses that hold an image of any scheme', () => {
    const host = Uri.parse('git://server/x/a b.d64?ref=1') as never;
    const { host: back, name } = locate(Uri.parse(`${textUri({ host, name: 'a%2Fb.prg' }, 'bas')}`) as never);
    assert.deepEqual([`${back}`, name], [`${host}`, 'a%2Fb.prg']);
  });
});

describe('a file as text', () => {
  it('saves as tokens, and asks when the file has changed or its machine code would move', async () => {
    const stub = concatBytes([tokenize('10 sys 2062'), [0xee, 0x20, 0xd0, 0x60]]);
    const { uri, saved, read } = workspaceWith({ 'a.d64': DISK.bytes, 'stub.prg': stub });
    const listing = textUri({ host: uri('a.d64'), name: 'hello.prg' }, 'bas');
    assert.equal(await text(listing), '10 print "hi"\n');
    await fs.writeFile(listing, Buffer.from('20 end'));
    await fs.writeFile(mountUri({ host: uri('a.d64'), name: 'hello.prg' }), tokenize('30 stop'));
    await assert.rejects(fs.writeFile(listing, Buffer.from('40 end')), /chose not to/);
    assert.equal(detokenize(dataOn(saved(), 'hello')), '30 stop\n');
    const loose = textUri({ host: uri('stub.prg') }, 'bas');
    const [lens] = seen.providers.get('lenses').provideCodeLenses(await workspace.openTextDocument(loose));
    assert.equal(lens.command.title, 'Disassemble from $080E');
    await assert.rejects(fs.writeFile(loose, Buffer.from((await text(loose)).replace('sys', 'print:sys'))));
    assert.match(seen.messages.at(-1)!, /from \$080E to \$0810/);
    assert.deepEqual(read('stub.prg'), stub);
    const readOnly = [listing, textUri({ host: uri('a.d64'), name: 'code.prg' }, 'asm')].map((each) => fs.stat(each));
    assert.deepEqual(
      (await Promise.all(readOnly)).map(({ permissions }) => permissions),
      [undefined, 1],
    );
  });

  it('is written as text under any other name, beside the image if not in a folder', async () => {
    const { uri, read, folder } = workspaceWith({ 'a.d64': DISK.bytes, 'b.prg': CODE, copy: 'mine', 'sub/x': '' });
    const inImage = textUri({ host: uri('a.d64'), name: 'hello.prg' }, 'bas');
    const loose = textUri({ host: uri('b.prg') }, 'asm');
    for (const [from, typedName, made] of [
      [inImage, 'a.d64/one.bas', 'one.bas'],
      [inImage, 'two.bas', 'two.bas'],
      [inImage, 'sub/three.prg.bas', 'sub/three.prg.bas'],
      [loose, 'copy.bas', 'copy.bas'],
      [loose, 'sub/four.s', 'sub/four.s'],
      [loose, 'b.prg.asm', 'b.prg.asm'],
    ] as const) {
      await fs.writeFile(from.with({ path: uri(typedName).path }), Buffer.from('10 end\n'));
      assert.equal(Buffer.from(read(made)).toString(), '10 end\n');
    }
    assert.deepEqual([read('a.d64'), read('b.prg'), read('copy').length], [DISK.bytes, CODE, 4]);
    assert.ok(!existsSync(`${folder}/two`) && readdirSync(`${folder}/sub`).length === 3);
  });

  it('is previewed whole, with no typed array for each line', async () => {
    const { uri } = workspaceWith({ 'a.bas': Array.from({ length: 300 }, (_, i) => `${i} end\n`).join('') });
    await command('previewListing', [], uri('a.bas'));
    const panel = seen.panels.at(-1)!;
    await panel.send({ type: 'ready' });
    const [{ lines }] = panel.posted;
    assert.deepEqual([lines.length, lines[299]], [300, [...Buffer.from('299 END')]]);
  });

  it('takes the keyboard only if its click did', async () => {
    const { uri } = workspaceWith({ 'b.prg': CODE, 'fox.prg': 'SET TALK OFF\n' });
    for (const [name, focused] of [
      ['b.prg', false],
      ['b.prg', true],
      ['fox.prg', true],
    ] as const) {
      const [panel, count] = [webviewPanel(), seen.calls.length];
      seen.providers.get('halftrack.program').resolveCustomEditor({ uri: uri(name) }, panel);
      await panel.send({ type: 'ready', focused });
      await eventually(() => seen.calls.length > count);
    }
    assert.deepEqual(
      seen.calls.map((call) => [call[0], call.at(-1).preserveFocus]),
      [
        ['showText', true],
        ['showText', false],
        ['vscode.openWith', false],
      ],
    );
  });
});

describe('a name from a disk', () => {
  it('spells no link and no icon', () => {
    assert.doesNotMatch(plain('[a](command:x) [b](command:y)'), /\]\(/);
    assert.doesNotMatch(plainLabel('$(zap) $(bug)'), /\$\(/);
  });
});
