// What the disk commands ask and offer, what they say afterwards, and what they leave selected.
/* eslint-disable @typescript-eslint/no-explicit-any */
import { command, editing, eventually, workspaceWith } from '../../support/editor/workspace';
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { importFiles, scratchFiles, textToPetscii, tokenize } from '../../../core';
import { mountUri } from '../../../extension/disk/locations';
import {
  at,
  chainOn,
  cvt,
  dataOn,
  diskOf,
  file,
  link,
  namesOn,
  pattern,
  poke,
  pokeEntry,
} from '../../support/disk/samples';
import { seen, TabInputText, user, window } from '../../support/editor/vscode';

const DISK = diskOf([file('hello', tokenize('1 end')), file('log', 600, { type: 'SEQ' }), file('tiny', 1)]);
const selected = (editor: any) => editor.last('reveal').selection.slots;
const offered = () =>
  seen.asked
    .filter((each) => 'defaultUri' in each)
    .map(({ defaultUri }) => defaultUri.path.replace(/\/$/, '').split('/').at(-1));
const shownDisks = () =>
  seen.calls.filter(([name]) => name === 'vscode.openWith').map(([, { path }]) => path.split('/').at(-1));

describe('a command on entries', () => {
  it('starts from the values of the entry with the cursor, refuses what cannot be, and names its step', async () => {
    const { editor } = await editing(DISK);
    await editor.select([1, 0]);
    await command('disk.changeLoadAddress', ['$10000']);
    await command('disk.changeBlockCount', ['65536']);
    await editor.select([0, 1]);
    await command('disk.changeBlockCount', ['7']);
    await editor.name('rename', textToPetscii('x'));
    for (const type of ['DEL', 'SEQ', 'PRG']) await command('disk.changeType', [new RegExp(type)]);
    for (let i = 0; i < 2; i++) await command('disk.toggleLock');
    await editor.select([2]).then(() => command('disk.changeLoadAddress'));
    assert.deepEqual(
      seen.asked.slice(0, 3).map(({ value }) => value),
      ['$0801', '1', '3'],
    );
    assert.deepEqual(editor.last('prompt').prompt, {
      title: 'Rename',
      fields: [{ label: 'Name', value: textToPetscii('log'), maxLength: 16, geos: false }],
    });
    assert.match(seen.messages.join('\n'), /^invalid: .*\ninvalid: .*\nerror: "tiny" has no load address\.$/);
    assert.deepEqual(
      editor.steps.slice(2).map(({ label }) => label),
      [...Array(3).fill('Change the file type'), 'Lock', 'Unlock'],
    );
  });

  it('leaves selected what it has added or moved, and after a scratch the next or last entry', async () => {
    const { editor, uri } = await editing(DISK, {
      'x.prg': pattern(9),
      'y.prg': pattern(9),
      'b.d64': diskOf([file('far', 9)]).bytes,
    });
    await command('disk.addFiles', [[uri('x.prg'), mountUri({ host: uri('b.d64'), name: 'far.prg' })]]);
    assert.deepEqual(
      [selected(editor), namesOn(editor.disk).slice(3)],
      [
        [3, 4],
        ['x', 'far'],
      ],
    );
    await command('disk.moveDown');
    assert.deepEqual(selected(editor), [3, 4]);
    await editor.request({ type: 'drop', files: [], uris: [`vscode-remote://far${uri('y.prg').path}`], position: 1 });
    await eventually(() => selected(editor).join() === '1');
    for (let i = 0; i < 2; i++) await command('disk.moveUp');
    assert.deepEqual([selected(editor), namesOn(editor.disk)[0]], [[0], 'y']);
    await editor.select([5]).then(() => command('disk.scratch'));
    assert.deepEqual(selected(editor), [4]);
    await editor.select([0]).then(() => command('disk.insertSeparator'));
    assert.deepEqual([selected(editor), editor.disk.entries[0].name[15]], [[0], 0xc0]);
  });

  it('asks for names with the fields and lengths that the directory has', async () => {
    const prompts = [];
    for (const [disk, name] of [
      [DISK, 'editHeader'],
      [poke(DISK, at(18, 0), 0xa4, 0x2d), 'editHeader'],
      [DISK, 'insertArt'],
    ] as const) {
      const { editor } = await editing(disk);
      await editor.name(name, textToPetscii('a'), textToPetscii('b'));
      const { fields, ...rest } = editor.last('prompt').prompt;
      prompts.push([
        rest,
        ...fields.map(({ label, value, maxLength }: any) => `${label}: ${Buffer.from(value)} of ${maxLength}`),
      ]);
    }
    const header = { title: 'Disk Name and ID', isHeader: true };
    assert.deepEqual(prompts, [
      [header, 'Name: TEST DISK of 16', 'ID: 01 of 5'],
      [header, 'Name: TEST DISK of 16', 'ID: 01-2A of 5'],
      [{ title: 'Insert Directory Art', multiline: true }, 'One entry for each line:  of 16'],
    ]);
  });

  it('adds several files from beside the image, and names those that are there already', async () => {
    const { uri } = await editing(DISK, { 'hello.prg': pattern(9), 'tiny.prg': pattern(9) });
    await command('disk.addFiles', [[uri('hello.prg'), uri('tiny.prg')]]);
    const [{ canSelectMany, defaultUri }, { message, choices }] = seen.asked;
    assert.deepEqual([canSelectMany, `${defaultUri}`.replace(/\/$/, ''), choices[0].modal], [true, `${uri('')}`, true]);
    assert.match(message, /^a\.d64 already has "hello".* "tiny"\.$/);
  });

  it('opens text as text, and has the page show art and what has a structure of its own', async () => {
    const screen = Uint8Array.from({ length: 700 }, (_, i) => (i % 6 ? 1 + (i % 26) : 32));
    const files = [
      file('ascii', Buffer.from('Plain words.\n'), { type: 'SEQ' }),
      file('screen', screen, { type: 'SEQ' }),
      file('noise', 300, { type: 'USR' }),
      file('rel', 300, { type: 'REL', recordLength: 30 }),
      ...importFiles('a.cvt', cvt('Paint', 9)),
    ];
    const { editor } = await editing(diskOf(files));
    await command('disk.insertSeparator');
    const shown = [];
    for (const slot of [0, 1, 2, 3, 4, 5]) {
      await editor.select([slot]).then(() => command('disk.open'));
      shown.push(seen.calls.pop()?.[1].path.split('/').at(-1) ?? editor.last('reveal').view);
    }
    assert.deepEqual(shown, ['ascii.seq.txt', 'screen.seq.txt', 'noise.usr.txt', 'contents', 'contents', 'file']);
  });

  it("comes from the page's menu too, or has the page do it", async () => {
    const { editor } = await editing(DISK);
    const actions = ['drawArt', 'exportContents', 'exportDirectory', 'showAsGraphics', 'filter'];
    for (const action of actions) await editor.panel.send({ type: 'command', command: action });
    assert.deepEqual(
      editor.panel.posted.slice(1),
      actions.map((action) => ({ type: 'perform', action })),
    );
    editor.close();
    await command('disk.rename');
    assert.deepEqual(seen.messages, ['error: Open a disk image first.']);
  });

  it('extracts what it can of a damaged file, and says so', async () => {
    const [first, second] = chainOn(DISK, 'log');
    const { editor, uri, read } = await editing(link(DISK, second, first), { 'out/hello.prg/x': '' });
    await editor.select([2]).then(() => command('disk.extract', [uri('out')]));
    await editor.select([0, 1]).then(() => command('disk.extract', [uri('out'), 'Replace']));
    assert.deepEqual(
      [seen.asked[0].title, seen.asked[0].canSelectFolders, seen.asked[0].canSelectFiles],
      ['Extract 1 File', true, false],
    );
    assert.deepEqual(seen.messages.slice(0, 2), [
      'info: Extracted 1 file to out.',
      'warning: That folder already has hello.prg.',
    ]);
    assert.match(seen.messages[2], /^warning: Cannot .*hello\.prg.* "log" may be incomplete: \w.*\.$/);
    assert.equal(read('out/log.seq').length, 508);
  });

  it('lists deleted files by their chances, and shows the one under the cursor', async () => {
    const { editor } = await editing(DISK);
    await command('disk.undelete');
    await editor.select([0]).then(() => command('disk.scratch'));
    await command('disk.undelete');
    const [{ items, onDidSelectItem }] = seen.asked;
    assert.deepEqual(
      items.map(({ label, description, iconPath, picked }: any) => [label, description, iconPath.id, picked]),
      [['"hello"', 'PRG, 1 block', 'pass-filled', true]],
    );
    assert.match(items[0].detail, /^Certain: \w.*\.$/);
    onDidSelectItem(items[0]);
    assert.equal(editor.last('reveal').deleted, 0);
    await editor.panel.send({ type: 'undelete', revision: 1, index: 0 });
    await eventually(() => seen.messages[1]);
    assert.deepEqual(seen.messages, [
      'info: There is no file to undelete. ',
      'error: The disk has changed. Choose the file again.',
    ]);
    await editing(pokeEntry(diskOf([file('hello', 9), file('tiny', 0)]), 'tiny', 2, 0, 17, 0));
    await command('disk.undelete');
    assert.deepEqual(seen.messages, ['info: There is no file to undelete. Nothing is left of "tiny".']);
    await editing(DISK.apply(scratchFiles(DISK, [0, 2])));
    await command('disk.undelete');
    assert.deepEqual(
      seen.asked[0].items.map(({ picked }: any) => picked),
      [false, false],
    );
  });

  it('asks which screen of a Petmate file to import', async () => {
    const screen = (code: number) => ({
      width: 16,
      height: 1,
      charset: 'upper',
      framebuf: [Array(16).fill({ code, color: 1 })],
    });
    const petmate = (...codes: number[]) =>
      JSON.stringify({ version: 2, screens: codes.map((_, i) => i), framebufs: codes.map(screen) });
    const { editor, uri } = await editing(diskOf([]), { 'one.petmate': petmate(3), 'two.petmate': petmate(1, 2) });
    await command('disk.importArt', [uri('two.petmate'), /Screen 2/]);
    await command('disk.importArt', [uri('one.petmate')]);
    assert.deepEqual(
      [namesOn(editor.disk), seen.asked[1].items],
      [
        ['c'.repeat(16), 'b'.repeat(16)],
        ['Screen 1', 'Screen 2'],
      ],
    );
  });

  it('exports under the name of the file or the disk, in the form that the page prefers', async () => {
    const { editor, uri, read } = await editing(DISK);
    const [png, text] = [pattern(3), pattern(4)];
    user.answers = [undefined, undefined, uri('x.txt')];
    await editor.panel.send({ type: 'export', name: textToPetscii('pic'), png, text, prefersText: false });
    await editor.panel.send({ type: 'export', png, text, prefersText: true });
    await editor.panel.send({ type: 'export', png, prefersText: true });
    await eventually(() => seen.messages.length);
    assert.deepEqual(offered(), ['pic.png', 'a.txt', 'a.png']);
    assert.deepEqual(
      seen.asked.slice(1).map(({ title, filters }) => [title, filters]),
      [
        ['Export as .png or .txt', { Text: ['txt'], 'PNG picture': ['png'] }],
        ['Export', { 'PNG picture': ['png'] }],
      ],
    );
    assert.deepEqual([read('x.txt'), seen.messages], [png, ['info: Exported x.txt.']]);
  });
});

describe('a command on a sector', () => {
  it('names the sector and its state, and selects what is pasted', async () => {
    const { editor } = await editing(DISK);
    const block = at(2, 3);
    await editor.select([], { block }).then(() => command('disk.fill', [' ']));
    await editor.select([], { block, offset: 4, length: 2 }).then(() => command('disk.fill'));
    await command('disk.goToSector');
    await command('disk.setError', [/^20/]);
    await command('disk.setError');
    assert.deepEqual(seen.messages, ['invalid: Give one byte or more, such as 00 or DE AD.']);
    assert.deepEqual(
      seen.asked.slice(0, 4).map(({ title, value }) => [title, value]),
      [
        ['Fill Sector 2/3', '00'],
        ['Fill 2 Bytes of 2/3', '00'],
        ['Go to Sector', '2/3'],
        ['Error of Sector 2/3', undefined],
      ],
    );
    assert.deepEqual(
      seen.asked[4].items.slice(0, 2).map(({ label, description }: any) => [label.slice(0, 4), description]),
      [
        ['00, ', 'error byte $01'],
        ['20, ', 'error byte $02, as now'],
      ],
    );
    user.clipboard = 'x\r\ny';
    await command('disk.pasteBytes');
    assert.deepEqual(
      [editor.last('reveal').selection, [...editor.disk.sector(block).subarray(4, 7)]],
      [{ block, offset: 4, length: 3 }, [0x58, 0x0d, 0x59]],
    );
  });
});

describe('a command on an image', () => {
  it('makes each kind of disk with the blocks that its list promises', async () => {
    const { uri, saved } = workspaceWith({});
    await command('newDisk');
    for (const [place, { label, description, format }] of seen.asked[0].items.entries()) {
      let row = 0;
      await command('newDisk', [{ test: () => row++ === place }, 'my disk,01', uri(`x.${format}`)], uri('sub'));
      const disk = saved(`x.${format}`);
      assert.deepEqual(
        [disk.format, disk.bam.blocksFree],
        [label.slice(0, 3).toLowerCase(), Number(/(\d+) blocks/.exec(description)![1])],
      );
      assert.deepEqual(
        [seen.asked.at(-1).defaultUri.path, seen.asked.at(-1).filters, shownDisks().at(-1)],
        [uri(`sub/my disk.${format}`).path, { 'Disk image': [format, 'gz'] }, `x.${format}`],
      );
    }
  });

  it('takes the active image, and asks for one if the active tab is something else', async () => {
    const { uri } = workspaceWith({ 'a.d64': DISK.bytes });
    for (const name of ['b.txt', 'c.d64']) {
      window.tabGroups.activeTabGroup.activeTab = { input: new TabInputText(uri(name)) };
      await command('openMountedImage', [uri('a.d64')]);
    }
    await command('openMountedImage', [], mountUri({ host: uri('odd.name') }));
    assert.deepEqual(shownDisks(), ['a.d64', 'c.d64', 'odd.name']);
    assert.deepEqual(seen.calls[0].slice(2), [
      'halftrack.disk',
      { preserveFocus: false, viewColumn: undefined, preview: false },
    ]);
    const endings = seen.asked[0].filters['Disk images'];
    for (const ending of 'd64 D64 g64 d71 d81 gz x64 nib p64 zip t64 lnx ark'.split(' '))
      assert.ok(endings.includes(ending), ending);
  });

  it('converts to the other formats, unless the files do not fit', async () => {
    const big = diskOf(
      Array.from({ length: 13 }, (_, i) => file(`f${i}`, 60_000)),
      { format: 'd81' },
    );
    const { editor, uri, saved } = await editing(DISK, { 'big.d81': big.bytes });
    user.answers = [/G64/, uri('b.g64')];
    await editor.panel.send({ type: 'convert' });
    await eventually(() => shownDisks().length);
    assert.deepEqual(
      [seen.asked[0].items.toSorted(), offered(), shownDisks(), seen.messages],
      [['D71', 'D81', 'G64'], ['a.g64'], ['b.g64'], []],
    );
    await command('convertDisk', [/D64/, uri('b.x64')], uri('b.g64'));
    assert.deepEqual(dataOn(saved('b.x64'), 'log'), dataOn(DISK, 'log'));
    await command('convertDisk', [/D64/, uri('c.d64')], uri('big.d81'));
    assert.deepEqual(
      [seen.messages, existsSync(uri('c.d64').fsPath)],
      [['error: The disk is full: "f2" needs 237 blocks, with 190 free.'], false],
    );
  });

  it('unpacks over files and merges onto a dump only as the user allows', async () => {
    const { uri, read } = workspaceWith({
      'a.d64': DISK.bytes,
      'b.d64': poke(DISK, at(1, 0), 9, 1).bytes,
      'p/hello.bas': 'mine',
    });
    await command('unpackDisk', [uri('p')], uri('a.d64'));
    assert.equal(read('p/hello.bas').length, 4);
    await command('unpackDisk', [uri('p'), 'Replace'], uri('a.d64'));
    assert.deepEqual(
      [`${Buffer.from(read('p/hello.bas'))}`, seen.calls[0][1].path],
      ['1 end\n', uri('p/disk.json').path],
    );
    await command('mergeDisks', [uri('b.d64')], uri('a.d64'), [uri('a.d64'), uri('b.d64')]);
    await command('mergeDisks', [[uri('a.d64'), uri('b.d64')], uri('m.d64')], uri('a.d64'), [uri('a.d64')]);
    assert.deepEqual(seen.messages, [
      ...Array(2).fill('warning: That folder already has hello.bas.'),
      'error: Merge into another file, so that every dump is kept.',
    ]);
    assert.deepEqual(
      [offered()[0], offered().at(-1), seen.asked.at(-2).title, shownDisks()],
      ['a', 'a-merged.d64', 'Other Dumps of a.d64', ['m.d64']],
    );
  });

  it('keeps a comparison up to date, and reads no commit of an image that is not local', async () => {
    const { editor, uri } = await editing(DISK, { 'b.d64': DISK.bytes });
    const changed: string[] = [];
    const listener = seen.providers.get('halftrack-diff').onDidChange((text: unknown) => changed.push(`${text}`));
    await command('compareDisks', [uri('b.d64')]);
    const [[, left, right, title]] = seen.calls;
    await editor.select([0]).then(() => command('disk.scratch'));
    listener.dispose();
    assert.deepEqual(
      [title, seen.asked[0].title, changed],
      ['a.d64 ↔ b.d64', 'Compare a.d64 With', [`${left}`, `${right}`]],
    );
    await command('compareWithCommit', [], uri('a.d64').with({ scheme: 'git' }));
    assert.deepEqual(seen.messages, ['error: Comparing with a commit needs a local file in a trusted workspace.']);
  });
});
