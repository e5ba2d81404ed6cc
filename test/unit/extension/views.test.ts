// The extension's end of the drive view, the screen and the printer's paper.
/* eslint-disable @typescript-eslint/no-explicit-any */
import { command, eventually, workspaceWith } from '../../support/editor/workspace';
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { setImmediate as turn } from 'node:timers/promises';
import { diskOf } from '../../support/disk/samples';
import { base64, startSession } from '../../support/editor/session';
import { seen, user, window, workspace } from '../../support/editor/vscode';

const IMAGE = diskOf([]).bytes;
const groups = (...sizes: number[]) => (window.tabGroups.all = sizes.map((size) => ({ tabs: Array(size).fill({}) })));
const refuse = () => Promise.reject(new Error('It has ended.'));

/** Sends messages from the newest page, and returns what it has been sent since the last call. */
async function exchange(...messages: object[]) {
  const panel = seen.panels.at(-1)!;
  for (const message of messages) await panel.send(message).then(() => turn());
  await turn();
  return panel.posted.splice(0);
}

/** Takes the name that the dialog offers. Returns that name, its filter and the text of the file. */
async function saving(act: () => unknown) {
  const folder = workspace.workspaceFolders[0].uri;
  const target = folder.with({ path: `${folder.path}/${seen.asked.length}` });
  user.answers = [target];
  await act();
  await eventually(() => existsSync(target.fsPath));
  await turn();
  const { defaultUri, filters } = seen.asked.at(-1);
  return [defaultUri.path.slice(folder.path.length), filters, `${await workspace.fs.readFile(target)}`];
}

describe('a page', () => {
  it('can run its own script and style, and reach nothing else', async () => {
    workspaceWith({});
    await command('showDrive');
    const { html, options } = seen.panels[0].webview as any;
    const [, nonce] = /csp-nonce" content="(\w{32})"/.exec(html)!;
    const [folder] = options.localResourceRoots;
    assert.deepEqual([options.enableScripts, folder.path.split('/').slice(-2)], [true, ['dist', 'webview']]);
    assert.deepEqual(/Policy" content="(.*)"/.exec(html)![1].split('; '), [
      "default-src 'none'",
      `script-src 'nonce-${nonce}'`,
      `style-src own: 'nonce-${nonce}'`,
      'font-src own:',
      "base-uri 'none'",
      "form-action 'none'",
    ]);
    assert.ok(
      html.includes(`href="${folder}/drive.css"`) && html.includes(`nonce="${nonce}" src="${folder}/drive.js"`),
      html,
    );
  });
});

describe('the drive view', () => {
  const driveState = ({ device = 8 }) => ({ device, devices: [8, 9] });
  const STATE = { type: 'state', drives: [driveState({}), driveState({ device: 9 })] };

  it('opens once, in a group of its own that it locks, and follows the session while it is in sight', async () => {
    workspaceWith({});
    groups(1, 1);
    await command('showDrive');
    await command('showDrive');
    const [panel, second] = seen.panels;
    assert.deepEqual(
      [panel.made, panel.reveals, second],
      [['halftrack.drive', '1541 Drive', 3, { retainContextWhenHidden: true }], [[undefined, true]], undefined],
    );
    window.tabGroups.activeTabGroup.tabs = [{}];
    assert.deepEqual(await exchange({ type: 'ready' }), [{ type: 'none' }]);
    assert.deepEqual(seen.calls, [['workbench.action.lockEditorGroup'], ['workbench.action.focusPreviousGroup']]);
    const session = startSession({ driveState });
    await session.emit('halftrack/changed');
    assert.deepEqual(await exchange(), [STATE, STATE]);
    panel.visible = false;
    await session.emit('halftrack/changed');
    panel.visible = true;
    await panel.viewed.fire(undefined);
    assert.deepEqual(await exchange(), [STATE]);
    startSession({ driveState: refuse });
    assert.deepEqual(await exchange(), [{ type: 'none' }]);
    await panel.dispose();
    await startSession({ driveState }).emit('halftrack/changed');
    await command('showDrive');
    assert.deepEqual([panel.posted, seen.panels.length], [[], 2]);
  });

  it('locks no group that is shared, alone or out of focus', async () => {
    for (const [active, count, tabs] of [
      [false, 2, 1],
      [true, 1, 1],
      [true, 2, 2],
    ] as const) {
      workspaceWith({});
      groups(...Array(count).fill(1));
      await command('showDrive');
      [seen.panels[0].active, window.tabGroups.activeTabGroup.tabs] = [active, Array(tabs).fill({})];
      await exchange({ type: 'ready' });
      assert.deepEqual(seen.calls, []);
    }
  });

  it("passes its page's requests on, and saves what is asked for", async () => {
    workspaceWith({});
    const ranges = [
      { start: 0x801, end: 0x900, prg: base64('low') },
      { start: 0xc000, end: 0xc100, prg: base64('high') },
    ];
    const { requests } = startSession({
      timeline: 'edges',
      strip: 'steps',
      loaded: { ranges },
      vcd: { text: 'dump' },
      report: { loads: [] },
    });
    await command('showDrive');
    const span = { from: 5, to: 9 };
    const asks = [
      { type: 'window', ...span },
      { type: 'strip', ...span },
      { type: 'memory', ...span },
      { type: 'goTo', side: 'c64', cycle: 7 },
    ];
    assert.deepEqual(await exchange(...asks, { type: 'command', name: 'ejectDisk', device: 9 }), [
      { type: 'timeline', timeline: 'edges' },
      { type: 'strip', strip: 'steps' },
      {
        type: 'memory',
        start: 5,
        ranges: [
          { start: 0x801, end: 0x900 },
          { start: 0xc000, end: 0xc100 },
        ],
      },
    ]);
    assert.deepEqual(await saving(() => exchange({ type: 'export', ...span })), [
      '/bus.vcd',
      { 'Value Change Dump': ['vcd'] },
      'dump',
    ]);
    assert.deepEqual(await saving(() => exchange({ type: 'command', name: 'saveReport', device: 8 })), [
      '/report.json',
      { JSON: ['json'] },
      '{\n "loads": []\n}\n',
    ]);
    assert.deepEqual(requests, [
      ['timeline', asks[0]],
      ['strip', asks[1]],
      ['loaded', span],
      ['goToCycle', asks[3]],
      ['swapDisk', { device: 9 }],
      ['vcd', span],
      ['report', { memory: true }],
    ]);
    for (const [address, name, text] of [
      [0x801, '0801', 'low'],
      [0xc000, 'c000', 'high'],
    ])
      assert.deepEqual(await saving(() => exchange({ type: 'memory', ...span, address })), [
        `/load-${name}.prg`,
        { Program: ['prg'] },
        text,
      ]);
  });

  it('colours the BAM by what was read of the disk that is now in that drive', async () => {
    const { uri, open } = workspaceWith({ 'a.d64': IMAGE });
    const editor = await open();
    const sectors = [
      { track: 1, sector: 0, disk: 0 },
      { track: 2, sector: 3, disk: 1 },
      { track: 3, sector: 0, disk: 1, written: true },
    ];
    const answers = {
      driveState: { cycles: 50 },
      strip: { swaps: [50, 51] },
      report: { loads: [8, 9].map((device) => ({ device, sectors })) },
    };
    startSession({ ...answers, disk: { source: uri('a.d64').fsPath } });
    await command('showRunOnDisk', [], 9);
    assert.deepEqual(editor.last('reveal'), { type: 'reveal', view: 'bam', reads: [{ track: 2, sector: 3, load: 2 }] });
    startSession({ ...answers, disk: {} });
    await command('showRunOnDisk', [], 9);
    assert.deepEqual(seen.messages, ['error: The disk in the drive has no file.']);
  });
});

describe('the screen', () => {
  async function launched(answers = {}, configuration = {}, screen = true) {
    const session = startSession(answers, configuration);
    await session.emit('halftrack/launched', { threads: ['drive', 'c64'], sources: [], screen });
    return session;
  }
  const watched = ({ requests }: ReturnType<typeof startSession>) =>
    requests.splice(0).map(([, { watching }]) => watching);
  const disksListed = async () => {
    const { posted } = seen.panels.at(-1)!;
    return eventually(() => posted.findLast(({ type }) => type === 'disks')).finally(() => (posted.length = 0));
  };

  it('opens when the launch says so or on request, and only for a session with a C64', async () => {
    workspaceWith({});
    await command('showScreen');
    await startSession().emit('halftrack/launched', { threads: ['drive'], sources: [], screen: true });
    await command('showScreen');
    const first = await launched({}, {}, false);
    assert.deepEqual(
      [seen.messages, seen.panels],
      [Array(2).fill('error: Start a Halftrack session with a C64 first.'), []],
    );
    groups(0, 1);
    await command('showScreen');
    await command('showScreen');
    const [panel] = seen.panels;
    assert.deepEqual(panel.made, ['halftrack.screen', 'C64 Screen', 3, { retainContextWhenHidden: true }]);
    assert.deepEqual(watched(first), [true, true]);
    const unwatched = await launched({}, { screen: false }, false);
    await unwatched.end();
    const second = await launched({}, {}, false);
    assert.deepEqual([first, unwatched, second].map(watched), [[false], [], [true]]);
    const prompt = await launched({}, { prompt: true });
    assert.deepEqual(panel.reveals, [
      [undefined, true],
      [undefined, false],
    ]);
    await panel.dispose();
    groups(0);
    await command('showScreen');
    assert.deepEqual([watched(prompt), seen.panels[1].made[2]], [[true, false, true], 1]);
  });

  it('keeps the keyboard only at the prompt', async () => {
    for (const prompt of [true, false]) {
      workspaceWith({});
      groups(1, 1);
      await launched({}, { prompt });
      await exchange({ type: 'ready' });
      assert.equal(
        seen.calls.some(([name]) => /focusPrevious/.test(name)),
        !prompt,
      );
    }
  });

  it('gets one frame at a time, the newest, with any picture that a skipped one had', async () => {
    workspaceWith({});
    const session = await launched();
    const frames = async (...messages: object[]) =>
      (await exchange(...messages)).flatMap(({ type, frame }) => (type === 'frame' ? frame : []));
    const send = async (...all: object[]) => {
      for (const frame of all) await session.emit('halftrack/frame', frame);
    };
    await send({ n: 0, png: 'x' });
    assert.deepEqual(await frames({ type: 'ready' }), []);
    await send({ n: 1, png: 'a' }, { n: 2, png: base64('b') }, { n: 3 });
    assert.deepEqual(await frames(), [{ n: 1, png: 'a' }]);
    assert.deepEqual(await frames({ type: 'drawn' }, { type: 'drawn' }), [{ n: 3, png: base64('b') }]);
    await startSession().emit('halftrack/frame', { n: 9 });
    await send({ n: 4 });
    assert.deepEqual(await frames(), [{ n: 4, png: undefined }]);
    await session.end();
    assert.ok((await exchange()).some(({ type }) => type === 'ended'));
    assert.deepEqual(await saving(() => exchange({ type: 'savePicture' })), ['/screen.png', { PNG: ['png'] }, 'b']);
    await exchange({ type: 'copyText' });
    assert.equal(user.clipboard, '');
  });

  it('passes keys, warp and reset on, and copies the text', async () => {
    workspaceWith({});
    const { requests } = await launched({ screen: { rows: [' A', 'B', '', ''] }, screenshot: { png: base64('now') } });
    user.clipboard = 'run';
    await exchange(
      { type: 'held', keys: ['A'] },
      { type: 'press', key: 'STOP' },
      { type: 'paste' },
      { type: 'warp', on: true },
      { type: 'reset' },
      { type: 'copyText' },
    );
    assert.deepEqual(requests, [
      ['watchScreen', { watching: true, warp: false }],
      ['keys', { held: ['A'] }],
      ['keys', { press: 'STOP' }],
      ['keys', { text: 'run' }],
      ['watchScreen', { watching: true, warp: true }],
      ['reset', {}],
      ['screen', {}],
    ]);
    assert.deepEqual([user.clipboard, (await saving(() => exchange({ type: 'savePicture' })))[2]], [' A\nB', 'now']);
  });

  it('lists the disks beside its own in the order of their numbers, and swaps one in', async () => {
    const files = ['top.g64', 'sub/side10.D64', 'sub/side2.d64', 'sub/side1.d64.gz', 'sub/big.d81', 'sub/a.d64.txt'];
    const names = ['side1.d64.gz', 'side2.d64', 'side10.D64'];
    const { uri, folder } = workspaceWith(Object.fromEntries(files.map((name) => [name, IMAGE])));
    for (const keys of [
      { disk: 'sub/side2.d64' },
      { disk: 'side2.d64', cwd: `${folder}/sub` },
      { disk: uri('sub/side2.d64').fsPath },
    ]) {
      await launched({}, keys);
      assert.deepEqual(await disksListed(), { type: 'disks', names, inside: 1 });
    }
    const { requests } = await launched({}, { disk: '' });
    assert.deepEqual(await disksListed(), { type: 'disks', names: ['top.g64'], inside: -1 });
    await seen.panels[0].send({ type: 'swap', index: 0 });
    assert.equal((await disksListed()).inside, 0);
    assert.deepEqual(requests[1], [
      'swapDisk',
      { device: undefined, disk: uri('top.g64').fsPath, contents: base64(IMAGE) },
    ]);
  });
});

describe("the printer's paper", () => {
  const [BLANK, PAPER] = [
    { text: '', rows: [] },
    { text: 'HI\n', rows: ['HI'] },
  ];

  it('opens by itself once in a session, at the first line', async () => {
    workspaceWith({});
    let paper: object = BLANK;
    const session = startSession({ paper: () => paper });
    await session.emit('halftrack/printed');
    await startSession({ paper: refuse }).emit('halftrack/printed');
    assert.deepEqual([seen.panels, seen.messages], [[], []]);
    paper = PAPER;
    await session.emit('halftrack/printed');
    assert.deepEqual(seen.panels[0].made, ['halftrack.paper', 'Printer', { viewColumn: -2, preserveFocus: true }]);
    assert.deepEqual(await exchange(), [{ type: 'paper', paper }]);
    await seen.panels[0].dispose();
    await session.emit('halftrack/printed');
    assert.equal(seen.panels.length, 1);
  });

  it('outlasts the session, to be copied and saved', async () => {
    workspaceWith({});
    await startSession().emit('halftrack/paperOut', PAPER);
    await command('showPaper');
    assert.deepEqual(
      await exchange({ type: 'ready' }, { type: 'copy' }),
      Array(2).fill({ type: 'paper', paper: PAPER }),
    );
    assert.deepEqual([user.clipboard, seen.panels[0].reveals], ['HI\n', [[undefined, true]]]);
    assert.deepEqual(await saving(() => exchange({ type: 'save' })), ['/printout.txt', { Text: ['txt'] }, 'HI\n']);
  });
});
