// The commands that start a session, and those that act on one.
/* eslint-disable @typescript-eslint/no-explicit-any */
import { command, eventually, openText, workspaceWith } from '../../support/editor/workspace';
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { mountUri } from '../../../extension/disk/locations';
import { ROOT } from '../../support/cli';
import { diskOf, file, namesOn } from '../../support/disk/samples';
import { base64, startSession } from '../../support/editor/session';
import {
  debug,
  DebugStackFrame,
  events,
  extensions,
  seen,
  Uri,
  user,
  window,
  workspace,
} from '../../support/editor/vscode';

const [DISK, OTHER] = ['one', 'other'].map((name) => diskOf([file(name, 9)]));
const LAUNCH = { type: 'halftrack', request: 'launch' };

describe('starting a session', () => {
  it('debugs a file, a program on a disk, or the bare C64, in the folder of each', async () => {
    const { uri } = workspaceWith({ 'a.d64': DISK.bytes, 'b.bas': '1 end' });
    const disk = uri('a.d64').fsPath;
    await command('debugFile', [], uri('b.bas'));
    await command('debugDiskFile', [], uri('a.d64'), 0);
    await command('startC64', [], mountUri({ host: uri('a.d64'), name: 'one.prg' }));
    await command('startC64', [], uri('b.bas'));
    await command('startC64');
    const [folder] = workspace.workspaceFolders;
    assert.deepEqual(seen.calls, [
      ['startDebugging', folder, { ...LAUNCH, name: 'b.bas', host: uri('b.bas').fsPath }],
      ['startDebugging', folder, { ...LAUNCH, name: 'a.d64', disk, diskFile: 0, stopOnDriveCode: true }],
      ['startDebugging', folder, { ...LAUNCH, name: 'C64', disk, prompt: true }],
      ['startDebugging', folder, { ...LAUNCH, name: 'C64', disk: undefined, prompt: true }],
      ['startDebugging', undefined, { ...LAUNCH, name: 'C64', disk: undefined, prompt: true }],
    ]);
  });

  it('says what is missing', async () => {
    const { uri } = workspaceWith({});
    await command('debugFile');
    await command('debugDiskFile', [], uri('a.d64'));
    await command('debugDiskFile', [], 'a.d64', 0);
    await command('ejectDisk');
    startSession().type = 'node';
    await command('ejectDisk');
    assert.deepEqual(seen.messages, [
      'error: Open drive code, a BASIC program or a disk first.',
      ...Array(2).fill('error: Choose a program in the disk editor first.'),
      ...Array(2).fill('error: Start a Halftrack debug session first.'),
    ]);
  });

  it("runs the adapter with the editor's own Node", async () => {
    assert.deepEqual(
      { ...(await seen.providers.get('halftrack adapter').createDebugAdapterDescriptor()) },
      {
        command: process.execPath,
        args: [join(ROOT, 'dist/debug-adapter.js')],
        options: { env: { ELECTRON_RUN_AS_NODE: '1' } },
      },
    );
  });

  it('tells the menus whether there is a C64', async () => {
    workspaceWith({});
    for (const threads of [['drive', 'c64'], ['drive']])
      await startSession().emit('halftrack/launched', { threads, sources: [] });
    const foreign = Object.assign(startSession(), { type: 'node' });
    await foreign.emit('halftrack/launched', { threads: [], sources: [] });
    assert.deepEqual(
      seen.calls,
      [true, false].map((has) => ['setContext', 'halftrack.hasC64', has]),
    );
  });

  it('offers breakpoints everywhere, once, for a source in a language that allows none', async () => {
    const { uri } = workspaceWith({});
    extensions.all = [{ packageJSON: {} }, { packageJSON: { contributes: { breakpoints: [{ language: 'ca65' }] } } }];
    openText(uri('a.s'), '', 'ca65');
    openText(uri('Bb.s'), '', 'odd');
    const launch = (name: string) =>
      startSession().emit('halftrack/launched', { threads: [], sources: [uri(name).fsPath] });
    await launch('a.s');
    user.settings = { 'debug.allowBreakpointsEverywhere': true };
    await launch('bB.s');
    assert.deepEqual(seen.messages, []);
    Object.assign(user, { settings: {}, answers: ['Allow Them in This Workspace'] });
    await launch('bB.s');
    assert.deepEqual(user.settings, { 'debug.allowBreakpointsEverywhere': true });
    user.settings = {};
    await launch('bB.s');
    assert.deepEqual(seen.messages, [
      'info: VS Code allows no breakpoints in the language "odd", which a source of this program has.',
    ]);
  });
});

describe("a session's disks", () => {
  it('are swapped with their unsaved edits, in the drive that is named, picked, or the only one', async () => {
    const { uri, open } = workspaceWith({ 'a.d64': DISK.bytes, 'sub/b.d64': OTHER.bytes });
    const editor = await open();
    await editor.select([0]).then(() => command('disk.scratch'));
    const { requests } = startSession({ driveState: { devices: [8, 10] } }, { disk: uri('sub/b.d64').fsPath });
    await command('swapDisk', [/Drive 10/, uri('a.d64')]);
    await command('ejectDisk', [], 9);
    assert.deepEqual(requests.slice(1), [
      ['swapDisk', { device: 10, disk: uri('a.d64').fsPath, contents: base64(editor.disk.bytes) }],
      ['swapDisk', { device: 9 }],
    ]);
    assert.match(seen.asked[1].defaultUri.path, /\/sub(\/|$)/);
    const single = startSession({ driveState: { devices: [11] } });
    await command('ejectDisk');
    assert.deepEqual(single.requests.at(-1), ['swapDisk', { device: 11 }]);
  });

  it('are saved beside their file, and never half done over it', async () => {
    const { uri, saved, folder } = workspaceWith({ 'a.d64.gz': DISK.bytes, 'a.d64': DISK.bytes });
    const save = (disk: object, name: string) => {
      startSession({ disk: { image: base64(OTHER.bytes), ...disk } });
      return command('saveDriveDisk', [uri(name)], 8);
    };
    await save({ source: uri('sub/a.d64.gz').fsPath }, 'b.d64');
    await save({}, 'b.txt');
    const half = { source: uri('a.d64').fsPath, unfinished: 'A file is open.' };
    await save(half, 'a.d64');
    await save(half, 'c.g64');
    assert.deepEqual(
      seen.asked.slice(0, 2).map(({ defaultUri, filters }) => [defaultUri.path, filters]),
      ['sub/a-written.d64', 'disk-written.d64'].map((name) => [uri(name).path, { 'Disk image': ['d64', 'g64'] }]),
    );
    assert.deepEqual(seen.messages, [
      'error: End the name in .d64 or .g64.',
      'error: A file is open. Save it under another name, so that the original is kept.',
      'warning: A file is open. c.g64 has the disk as it stood.',
    ]);
    assert.deepEqual(readdirSync(folder), ['a.d64', 'a.d64.gz', 'b.d64', 'c.g64']);
    assert.deepEqual([saved(), saved('b.d64'), saved('c.g64')].flatMap(namesOn), ['one', 'other', 'other']);
    assert.deepEqual(
      seen.calls.map(([, shown]) => shown.path),
      [uri('b.d64').path, uri('c.g64').path],
    );
  });

  const written = { image: base64(OTHER.bytes), original: base64(DISK.bytes), losses: [] };
  for (const [title, state, message, ...choices] of [
    ['a file', {}, 'The drive wrote to its disk. a.d64 is unchanged.', 'Keep the Writes', 'Save As...'],
    ['no file', { source: undefined, keep: true }, 'The drive wrote to its blank disk.', 'Save As...'],
    ['a half-done write', { unfinished: 'Busy.' }, 'Busy. a.d64 is unchanged.', 'Save As...', 'Discard'],
    ['a half-done write and no file', { unfinished: 'Busy.', source: undefined }, 'Busy.', 'Save As...', 'Discard'],
    [
      'raw tracks',
      { losses: ['A.', 'B.', 'C.', 'D.'], g64: written.image },
      'A D64 cannot hold what the drive wrote. A. B. C.',
      'Save as G64...',
      'Discard',
    ],
    [
      'a newer file',
      { keep: true, original: written.image },
      "The drive's writes are not saved. a.d64 has changed since the drive got it.",
      'Save As...',
      'Discard',
    ],
  ] as const)
    it(`can be saved elsewhere when the session ends with ${title}`, async () => {
      const { uri, saved } = workspaceWith({ 'a.d64': DISK.bytes });
      user.answers = [choices.find((choice) => choice.startsWith('Save')), uri('new.d64')];
      await startSession().emit('halftrack/written', { ...written, source: uri('a.d64').fsPath, ...state });
      await eventually(() => seen.calls.length);
      assert.deepEqual(
        [seen.asked[0], saved().bytes, saved('new.d64').bytes],
        [{ message, choices }, DISK.bytes, OTHER.bytes],
      );
    });

  it('are asked about again after a cancelled or failed save', async () => {
    const { uri } = workspaceWith({});
    user.answers = ['Save As...', undefined, 'Save As...', uri('x.txt'), 'Discard'];
    await startSession().emit('halftrack/written', { ...written, unfinished: 'Busy.' });
    await eventually(() => user.answers.length === 0);
    assert.deepEqual(seen.messages, ['warning: Busy.', 'warning: Busy.', 'warning: End the name in .d64 or .g64.']);
  });

  it('join the unsaved edits that the drive was given, as a step to undo', async () => {
    const { uri, open, read } = workspaceWith({ 'a.d64': DISK.bytes });
    const editor = await open();
    await editor.select([0]).then(() => command('disk.scratch'));
    await startSession().emit('halftrack/written', {
      ...written,
      source: uri('a.d64').fsPath,
      keep: true,
      original: base64(editor.disk.bytes),
    });
    const { label } = await eventually(() => editor.steps[1]);
    assert.deepEqual([label, namesOn(editor.disk), read('a.d64')], ["Keep the drive's writes", ['other'], DISK.bytes]);
  });

  it('replace a G64 whole, unless it has unsaved edits', async () => {
    const [before, after] = [[], [file('new', 9)]].map((files) => diskOf(files, { format: 'g64' }).bytes);
    const { uri, read, open } = workspaceWith({ 'a.g64': before });
    const editor = await open('a.g64');
    const end = (original: Uint8Array, image: Uint8Array) =>
      startSession().emit('halftrack/written', {
        source: uri('a.g64').fsPath,
        keep: true,
        losses: [],
        original: base64(original),
        image: base64(image),
      });
    await end(before, after);
    await eventually(() => editor.disk.entries.length === 1);
    await end(before, before);
    await eventually(() => /has changed since/.test(seen.messages[0]));
    await editor.select([0]).then(() => command('disk.scratch'));
    await end(editor.disk.bytes, before);
    await eventually(() => /a\.g64 has unsaved edits/.test(seen.messages[1]));
    assert.deepEqual(read('a.g64'), after);
  });
});

describe('the commands in a session', () => {
  it('press a key or type a line', async () => {
    workspaceWith({});
    const { requests } = startSession();
    await command('typeKeys', [/^STOP$/]);
    await command('typeKeys', [/line/, 'run']);
    assert.deepEqual(requests, [
      ['keys', { press: 'STOP' }],
      ['keys', { text: 'run\n' }],
    ]);
    const labels = seen.asked[0].items.map(({ label }: any) => label);
    assert.deepEqual([labels.slice(1, 4), new Set(labels).size], [['SPACE', 'RETURN', 'STOP'], labels.length]);
  });

  it('go to the last write of a variable, or of an address in the frame in focus', async () => {
    workspaceWith({});
    const { requests } = startSession();
    await command('goToLastWrite', [], { variable: { memoryReference: '0x0300' } });
    await command('goToLastWrite', ['$06']);
    debug.activeStackItem = new DebugStackFrame(7);
    await command('goToLastWrite', ['track']);
    assert.deepEqual(
      requests,
      [
        { memoryReference: '0x0300' },
        { frameId: undefined, expression: '$06' },
        { frameId: 7, expression: 'track' },
      ].map((args) => ['goToLastWrite', args]),
    );
  });

  it('open the uploaded code as a source', async () => {
    workspaceWith({});
    startSession({ uploadedCode: { text: ' rts' } });
    await command('saveUploadedCode');
    assert.deepEqual(seen.calls, [['showText', { language: 'halftrack-asm', content: ' rts' }]]);
  });

  const LISTING = ['code_0500', '  sei ; 0500', 'wait', '; For ATN.', '  bit $1800 ; 0501', '  rts ; 0504'].join('\n');
  for (const [title, scheme, line, typed, offered] of [
    ['the instruction below the cursor', 'debug', 2, '$0501', ['$0501', 'wait', 'For ATN.']],
    ['an instruction after one that has a comment', 'debug', 5, '$0504', ['$0504', undefined, undefined]],
    ['an instruction with a made-up label', 'debug', 1, '$0500', ['$0500', undefined, undefined]],
    ['another address than the one offered', 'debug', 4, '$80', ['$0501', undefined, undefined]],
    ['an address, outside a disassembly', 'file', 4, '$80', ['', undefined, undefined]],
  ] as const)
    it(`label ${title}`, async () => {
      const { uri, read } = workspaceWith({});
      window.activeTextEditor = {
        document: openText(Uri.parse(`${scheme}:/ram.asm`), LISTING),
        selection: { active: { line } },
      };
      const { requests } = startSession({ annotate: { path: uri('a.json').fsPath, text: '{}' } });
      await command('annotate', [typed, 'name', 'Note.']);
      const path = scheme === 'debug' ? '/ram.asm' : undefined;
      assert.deepEqual(requests, [['annotate', { path, expression: typed, label: 'name', comment: 'Note.' }]]);
      assert.deepEqual([seen.asked.map(({ value }) => value), `${Buffer.from(read('a.json'))}`], [offered, '{}']);
    });

  it('show a profile, and mark its lines until the source or the session changes', async () => {
    const { uri } = workspaceWith({});
    const [document, other] = ['a.asm', 'b.asm'].map((name) => openText(uri(name), 'a\nb\nc'));
    const marks: Record<string, unknown> = {};
    const setDecorations = ({ after }: any, ranges: unknown) => (marks[after.contentText ?? 'ran'] = ranges);
    const path = uri('a.asm').fsPath;
    const lines = [
      [1, 1],
      [3, 0],
      [4, 9],
    ].map(([line, cycles]) => ({ path, line, count: 3, cycles }));
    const profile = { lines: [...lines, { ...lines[0], path: uri('b.asm').fsPath }], report: 'First.' };
    const shown = { ran: [{ range: 0, renderOptions: { after: { contentText: '3×, 1 cycles' } } }], 'not run': [2] };
    const reports = seen.providers.get('halftrack-report');
    const changed: string[] = [];
    reports.onDidChange((uri: unknown) => changed.push(reports.provideTextDocumentContent(uri)));
    startSession({ profile });
    await command('showProfile');
    await events.editorsChanged.fire(
      (window.visibleTextEditors = [{ document, setDecorations }].map((each) => ({
        ...each,
        selection: { start: {} },
      }))),
    );
    await events.typed.fire({ document, contentChanges: [] });
    await events.typed.fire({ document: { ...other, uri: uri('c.asm') }, contentChanges: [1] });
    assert.deepEqual(marks, shown);
    await events.typed.fire({ document, contentChanges: [1] });
    assert.deepEqual(marks, { ran: [], 'not run': [] });
    await command('showProfile');
    assert.deepEqual(marks, shown);
    startSession({ profile: { ...profile, report: 'Second.' } });
    assert.deepEqual(marks, { ran: [], 'not run': [] });
    await command('showProfile');
    const [, address, where] = seen.calls[0];
    assert.deepEqual(
      [changed, `${address}`, where],
      [['First.', 'Second.'], 'halftrack-report:Profile', { viewColumn: -2, preserveFocus: true, preview: false }],
    );
  });
});

describe('choosing ROMs', () => {
  const half = (start: number) => new Uint8Array(0x2000).fill(start);
  const FILES = {
    'whole.bin': new Uint8Array(0x4000).fill(0xea),
    'low.bin': half(0),
    'high.bin': half(0xea),
    'c64/kernal': half(0xea),
    'c64/basic': half(0xea),
    'c64/chargen': new Uint8Array(0x1000),
  };

  it('keeps what loads as a setting, and nothing else', async () => {
    const { uri } = workspaceWith(FILES);
    await command('chooseRoms', [/drive ROM/, uri('c64/chargen')]);
    await command('chooseRoms', [/C64 ROMs/, uri('')]);
    assert.deepEqual([user.settings, seen.messages.map((text) => text.split(':')[0])], [{}, ['error', 'error']]);
    await command('chooseRoms', [/drive ROM/, uri('whole.bin')]);
    await command('chooseRoms', [/C64 ROMs/, uri('c64')]);
    assert.deepEqual(user.settings, { rom: uri('whole.bin').fsPath, c64Roms: uri('c64').fsPath });
    assert.match(seen.messages[2], /^info: The next session uses this ROM: \w.*\.$/);
    await command('chooseRoms', [/drive ROM/, [uri('low.bin'), uri('high.bin')]]);
    assert.deepEqual(user.settings.rom, [uri('low.bin').fsPath, uri('high.bin').fsPath]);
    await command('chooseRoms', [/built-in/]);
    assert.deepEqual(user.settings, { rom: undefined, c64Roms: undefined });
    assert.deepEqual(
      [seen.asked[1].canSelectMany, seen.asked[3].canSelectFolders, seen.asked[3].canSelectFiles],
      [true, true, false],
    );
  });

  it('is offered once in a session that stops for want of them', async () => {
    workspaceWith({});
    const session = startSession();
    await session.emit('stopped', { reason: 'breakpoint' });
    await session.emit('output', { text: 'It needs the genuine ROM.' });
    assert.deepEqual(seen.messages, []);
    user.answers = ['Choose ROMs...'];
    for (let i = 0; i < 2; i++) await session.emit('stopped', { text: 'It needs the genuine ROM.' });
    assert.match(seen.messages.join('|'), /^warning: This program needs Commodore's own ROMs\.[^|]*$/);
    assert.equal(seen.asked[1].title, 'Which ROMs should the debugger use?');
  });
});
