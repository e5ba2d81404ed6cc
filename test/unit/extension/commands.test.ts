import { command, editing as editingDisk, eventually, workspaceWith } from '../../support/editor/workspace';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { importFiles, insertArt, scratchFiles, textToPetscii, tokenize } from '../../../core';
import { at, chainOn, cvt, dataOn, diskOf, file, link, namesOn, pattern, poke } from '../../support/disk/samples';
import { pokeEntry } from '../../support/disk/samples';
import { seen, user, workspace } from '../../support/editor/vscode';
import { itWith } from '../../support/peers';

const CODE = Uint8Array.of(0x00, 0xc0, 0xee, 0x20, 0xd0, 0x60);
const DISK = diskOf([file('hello', tokenize('10 print "hi"')), file('code', CODE), file('log', 600, { type: 'SEQ' })]);

const editing = (files = {}, disk = DISK) => editingDisk(disk, files);
const said = () => seen.messages.join('\n');

describe('the commands on entries', () => {
  it('rename, retype, lock and set the load address, each as a step to undo', async () => {
    const { editor, saved } = await editing();
    await editor.select([1]);
    await editor.name('rename', textToPetscii('new'));
    await command('disk.changeLoadAddress', ['$1234']);
    await editor.select([0, 2]);
    await command('disk.changeType', [/USR/]);
    await command('disk.toggleLock');
    const { disk } = editor;
    assert.deepEqual(
      disk.entries.map(({ bytes }) => bytes[2]),
      [0xc3, 0x82, 0xc3],
    );
    assert.deepEqual([...dataOn(disk, 'new').subarray(0, 3)], [0x34, 0x12, 0xee]);
    await command('disk.toggleLock');
    assert.equal(editor.disk.entries[0].locked, false);
    assert.deepEqual([editor.steps.length, saved().bytes], [5, DISK.bytes]);
    for (const step of editor.steps.toReversed()) step.undo();
    assert.deepEqual(editor.disk.bytes, DISK.bytes);
    editor.steps[0].redo();
    assert.deepEqual(namesOn(editor.disk), ['hello', 'new', 'log']);
  });

  it('move and scratch the selection, which stays with its entry through an undo', async () => {
    const { editor } = await editing();
    await editor.select([0]);
    const { revision } = editor.last('image');
    await command('disk.moveDown');
    assert.deepEqual(namesOn(editor.disk), ['code', 'hello', 'log']);
    // The page's word of the selection may be about the image before.
    await editor.select([0], {}, revision);
    await editor.request({ type: 'move', position: 2 });
    await command('disk.moveUp');
    assert.deepEqual(namesOn(editor.disk), ['code', 'hello', 'log']);
    editor.steps[2].undo();
    await command('disk.scratch');
    assert.deepEqual(namesOn(editor.disk), ['code', 'log']);
    assert.deepEqual(editor.last('reveal').selection.slots, [1]);
  });

  it('insert art above the selection, and change the header', async () => {
    const { editor } = await editing();
    await command('disk.insertSeparator');
    await editor.select([1]);
    await editor.name('insertArt', textToPetscii('++'), textToPetscii('**'));
    await editor.name('editHeader', textToPetscii('mine'), textToPetscii('42'));
    assert.deepEqual(namesOn(editor.disk), ['hello', '++', '**', 'code', 'log', '{SHIFT-*}'.repeat(16)]);
    assert.equal(
      Buffer.from(editor.disk.sector(at(18, 0))).toString('latin1', 0x90, 0xa7),
      `MINE${'\xa0'.repeat(14)}42\xa02A`,
    );
  });

  it('say what is missing, and refuse when the directory changes during a question', async () => {
    const { editor } = await editing();
    await command('disk.scratch');
    assert.match(said(), /error: Choose a file/);
    await editor.select([0]);
    const renaming = command('disk.rename');
    await command('disk.moveDown');
    await editor.panel.send({ type: 'names', names: [textToPetscii('late')] });
    await renaming;
    assert.match(said(), /changed in the meantime/);
    assert.deepEqual(namesOn(editor.disk), ['code', 'hello', 'log']);
  });

  it('undelete the files that can be, and name the others', async () => {
    const three = diskOf([file('one', 100), file('twin', 100), file('other', 100)]);
    const tangled = pokeEntry(three, 'twin', 3, 17, 0);
    const { editor } = await editing({}, tangled.apply(scratchFiles(tangled, [0, 1, 2])));
    await command('disk.undelete', [/one|twin|other/]);
    assert.deepEqual(namesOn(editor.disk), ['one', 'other']);
    assert.match(said(), /warning: "twin" cannot be undeleted/);
    assert.deepEqual(editor.last('reveal').selection.slots, [0, 2]);
  });

  it('open each kind of file as what it is', async () => {
    const { editor } = await editing();
    for (const slot of [0, 1, 2]) await editor.select([slot]).then(() => command('disk.open'));
    await editor.select([0]).then(() => command('disk.disassemble'));
    assert.deepEqual(
      seen.calls.filter(([name]) => name === 'showText').map(([, uri]) => uri.path.split('/').at(-1)),
      ['hello.prg.bas', 'code.prg.asm', 'log.seq.txt', 'hello.prg.asm'],
    );
    await command('disk.debug');
    const [, , { disk, diskFile }] = seen.calls.at(-1)!;
    assert.deepEqual([disk, diskFile], [editor.uri.fsPath, 0]);
  });
});

describe('the commands on files', () => {
  it('add sources as programs and text as SEQ, and refuse a source with a mistake', async () => {
    const files = { 'b.bas': '10 end', 'm.asm': '* = $c000\n rts', 'n.txt': 'Hi\r\n', 'bad.asm': '* = 1\n lda (' };
    const { editor, uri } = await editing(files);
    await command('disk.addFiles', [['b.bas', 'm.asm', 'n.txt'].map(uri)]);
    assert.deepEqual(
      ['b', 'm', 'n'].map((name) => Buffer.from(dataOn(editor.disk, name)).toString('hex')),
      ['010807080a0080000000', '00c060', 'c8490d'],
    );
    assert.equal(editor.disk.entries[5].type, 'SEQ');
    await command('disk.addFiles', [uri('bad.asm')]);
    assert.match(said(), /error: .*bad\.asm:2/);
    assert.equal(editor.disk.entries.length, 6);
  });

  it('ask about a name that is in use, and put a drop where it fell', async () => {
    const { editor, uri } = await editing({ 'code.prg': pattern(9) });
    await command('disk.addFiles', [uri('code.prg')]);
    assert.deepEqual(editor.disk.bytes, DISK.bytes);
    await command('disk.addFiles', [uri('code.prg'), 'Replace']);
    assert.deepEqual([editor.disk.entries.length, dataOn(editor.disk, 'code')], [3, pattern(9)]);
    user.answers = ['Keep Both'];
    const files = [{ name: 'x.bas', bytes: Buffer.from('1 end') }];
    await editor.request({ type: 'drop', files, uris: [uri('code.prg').toString()], position: 1 });
    assert.deepEqual(namesOn(editor.disk), ['hello', 'x', 'code', 'code', 'log']);
  });

  it('paste lines that share a file as they were', async () => {
    const one = diskOf([file('demo', 900)]);
    const art = pokeEntry(one.apply(insertArt(one, [textToPetscii('line')])), 'line', 2, 0x82, 17, 0);
    const { editor, open } = await editing({ 'b.d64': DISK.bytes }, art);
    await editor.select([0, 1]).then(() => command('disk.copyFiles'));
    const target = await open('b.d64');
    await command('disk.pasteFiles');
    const [demo, line] = target.disk.entries.slice(3);
    assert.deepEqual([line.start, line.blocks, demo.blocks], [demo.start, 0, 4]);
    assert.equal(target.disk.bam.blocksFree, DISK.bam.blocksFree - 4);
  });

  it('extract everything or the selection, and ask before replacing', async () => {
    const { editor, uri, read, folder } = await editing({ 'out/code.prg': 'old' });
    await command('disk.extract', [uri('out')]);
    assert.deepEqual([readdirSync(`${folder}/out`), read('out/code.prg').length], [['code.prg'], 3]);
    await command('disk.extract', [uri('out'), 'Replace']);
    assert.deepEqual(
      [readdirSync(`${folder}/out`), read('out/code.prg')],
      [['code.prg', 'hello.prg', 'log.seq'], CODE],
    );
    await editor.select([2]).then(() => command('disk.extract', [uri('')]));
    assert.deepEqual(readdirSync(folder), ['a.d64', 'log.seq', 'out']);
  });

  it('give the page a GEOS name as ASCII', async () => {
    const { editor } = await editing({}, diskOf(importFiles('a.cvt', cvt('Paint', 9))));
    await editor.select([0]);
    await editor.name('rename', Buffer.from('Draw'));
    assert.equal(editor.last('prompt').prompt.fields[0].geos, true);
  });
});

describe('the commands on sectors', () => {
  const block = at(1, 0);

  it('fill, copy and paste bytes', async () => {
    const { editor } = await editing();
    await editor.select([], { block }).then(() => command('disk.fill', ['ea']));
    await editor.select([], { block, offset: 1, length: 3 }).then(() => command('disk.fill', ['01 02']));
    await command('disk.copyBytes');
    assert.equal(user.clipboard, '01 02 01');
    await editor.select([], { block, offset: 253 }).then(() => command('disk.pasteBytes'));
    user.clipboard = 'hi';
    await editor.select([], { block, offset: 5 }).then(() => command('disk.pasteBytes'));
    assert.equal(Buffer.from(editor.disk.sector(block)).toString('hex'), `ea010201ea4849${'ea'.repeat(246)}010201`);
  });

  it('fill what is selected, or with only a cursor the whole sector', async () => {
    for (const length of [1, 2, 3, 255]) {
      const { editor } = await editing();
      await editor.select([], { block, offset: 1, length }).then(() => command('disk.fill', ['ea']));
      assert.equal(editor.disk.sector(block).filter((byte) => byte === 0xea).length, length === 1 ? 256 : length);
    }
  });

  it('allocate, set an error, go to a sector and find', async () => {
    const { editor } = await editing();
    await editor.select([], { block }).then(() => command('disk.toggleAllocation'));
    await command('disk.setError', [/^23/]);
    assert.deepEqual([...editor.disk.sector(at(18, 0)).subarray(4, 6), editor.disk.bytes[174848]], [20, 0xfe, 5]);
    await command('disk.goToSector', ['18/19']);
    assert.match(said(), /invalid: .*no sector 18\/19/);
    await command('disk.goToSector', ['18/18']);
    assert.deepEqual(editor.last('reveal').selection.block, at(18, 18));
    await command('disk.find');
    const [pick] = seen.picks;
    await pick.on.value.fire('ee 20 d0');
    await pick.on.active.fire([pick.items.at(-1)]);
    assert.deepEqual(editor.last('reveal').selection, { block: at(17, 1), offset: 4, length: 3 });
  });

  it('apply a fix only to the image that it was previewed on, and list findings as problems', async () => {
    const [first, second] = chainOn(DISK, 'log');
    const { editor } = await editing({}, link(DISK, second, first));
    const [problem] = await eventually(() => seen.diagnostics.get(`${editor.uri.path} (check)`));
    assert.deepEqual([problem.code, problem.severity, problem.range.place[0]], ['loop', 0, 1]);
    await editor.panel.send({ type: 'fix', revision: 0, finding: 0 });
    await eventually(() => /has changed since this fix/.test(said()));
    await editor.request({ type: 'fix', revision: editor.last('image').revision, finding: 0 });
    assert.deepEqual([...editor.disk.sector(second).subarray(0, 2)], [0, 0xff]);
  });
});

describe('the commands on images', () => {
  it('make a new disk', async () => {
    const { uri, read, saved } = workspaceWith({});
    await command('newDisk', [/D81/, 'work,7x', uri('w.d81')]);
    assert.deepEqual([read('w.d81').length, saved('w.d81').bam.blocksFree], [819200, 3160]);
    assert.equal(Buffer.from(saved('w.d81').id).toString('latin1'), '7X\xa03D');
  });

  it('save as the name asks, convert after naming the losses, and never onto the original', async () => {
    const { editor, uri, read, saved } = await editing({}, poke(DISK, at(1, 0), 9, 1, 2, 3));
    await editor.provider.saveCustomDocumentAs(editor.document, uri('b.d64.gz'));
    assert.ok(gunzipSync(read('b.d64.gz')).equals(read('a.d64')));
    await command('convertDisk', [/D81/, uri('b.d81')]);
    assert.ok(!existsSync(uri('b.d81').fsPath));
    await command('convertDisk', [/D81/, uri('b.d81'), 'Convert']);
    assert.deepEqual([saved('b.d81').format, dataOn(saved('b.d81'), 'code')], ['d81', CODE]);
    await command('convertDisk', [/G64/, uri('a.d64')]);
    assert.match(said(), /original is kept/);
  });

  itWith('git', 'compare with another image and with the last commit', async () => {
    const { editor, uri, folder } = await editing({ 'b.d64': diskOf([file('other', 5)]).bytes });
    const texts = async () => {
      const [, ...sides] = seen.calls.findLast(([name]) => name === 'vscode.diff')!;
      const provider = seen.providers.get('halftrack-diff');
      return Promise.all<string>(sides.slice(0, 2).map((side) => provider.provideTextDocumentContent(side)));
    };
    await command('compareDisks', [uri('b.d64')]);
    const [left, right] = await texts();
    assert.deepEqual([left.includes('10 print "hi"'), right.includes('File "other"')], [true, true]);
    for (const line of ['init -q', 'add .', '-c user.name=a -c user.email=a@example.org commit -qm a'])
      execFileSync('git', line.split(' '), { cwd: folder });
    await editor.select([0]).then(() => command('disk.scratch'));
    await command('compareWithCommit');
    assert.deepEqual(
      (await texts()).map((text) => text.includes('File "hello"')),
      [true, false],
    );
  });

  it('run the image itself, or a copy whose changes can be kept, and only in a trusted workspace', async () => {
    const script = `const fs = require('fs'), [, image, out] = process.argv;
      fs.copyFileSync(image, out); if (!image.endsWith('a.d64')) fs.appendFileSync(image, 'x');`;
    const { editor, uri, read, saved } = await editing();
    const settings = (out: string) => ({
      emulator: process.execPath,
      emulatorArguments: ['-e', script, '${file}', uri(out).fsPath],
    });
    user.settings = settings('whole.d64');
    await command('runInEmulator');
    await eventually(() => existsSync(uri('whole.d64').fsPath) && read('whole.d64').length === DISK.bytes.length);
    user.settings = settings('one.d64');
    await editor.select([1]).then(() => command('disk.run', ['Save As...', uri('kept.d64')]));
    await eventually(() => existsSync(uri('kept.d64').fsPath));
    assert.deepEqual([namesOn(saved('one.d64'))[0], read('kept.d64').length], ['code', DISK.bytes.length + 1]);
    workspace.isTrusted = false;
    await command('runInEmulator').finally(() => (workspace.isTrusted = true));
    assert.match(said(), /needs a trusted workspace/);
  });

  it('build a manifest as a task, and end with 1 on a mistake', async () => {
    const { saved } = workspaceWith({ 'disk.json': '{"files":["a.bas"]}', 'a.bas': '1 end', 'bad.json': '{"x":1}' });
    const exitCode = async (manifest: string) => {
      const { execution } = seen.providers.get('tasks').resolveTask({ definition: { manifest } });
      const terminal = await execution.start({ manifest });
      return new Promise((resolve) => (terminal.onDidClose(resolve), terminal.open()));
    };
    assert.deepEqual([await exitCode('disk.json'), await exitCode('bad.json')], [0, 1]);
    assert.deepEqual(namesOn(saved('disk.d64')), ['a']);
  });
});
