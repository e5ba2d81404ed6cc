// The commands Stress and Tune, with the test in the place of the runs. test/unit/debug/lab.test.ts has the runs.
/* eslint-disable @typescript-eslint/no-explicit-any */
import { command, eventually, openText, replaceExports, workspaceWith } from '../../support/editor/workspace';
import assert from 'node:assert/strict';
import { keysUnder } from '../../../platform/lab';
import { diskOf } from '../../support/disk/samples';
import { seen, user, workspace } from '../../support/editor/vscode';

describe('the lab in the editor', () => {
  const jobs: any[] = [];
  const start = (pool: any, ...args: unknown[]) =>
    new Promise((resolve, reject) => jobs.push(Object.assign(pool, { args, resolve, reject })));
  class TrialPool {
    closed = false;
    reject(_error: Error) {}
    close = () => ((this.closed = true), this.reject(new Error('It was cancelled.')));
  }
  replaceExports('platform/trial-pool.ts', { TrialPool });
  replaceExports('platform/lab.ts', { keysUnder, stressLaunch: start, tuneManifest: start });

  async function started(name: string, target: unknown) {
    const done = command(name, [], target);
    return { done, job: await eventually(() => jobs.pop()), panel: seen.panels[0] };
  }
  const stressing = () => started('stress', workspaceWith({ 'a.d64': diskOf([]).bytes }).uri('a.d64'));

  it('shows each stress run as it ends, and debugs one under its conditions', async () => {
    const { done, job, panel } = await stressing();
    const [{ disk, contents }, , listener] = job.args;
    const cases = [{ title: 'nominal' }, { title: 'slow' }];
    const run = { title: 'slow', conditions: { rpm: 290 }, partsAt: 123 };
    listener.planned(cases);
    assert.deepEqual(panel.posted, [{ type: 'runs', cases, runs: [null, null], running: true }]);
    listener.ran(run, 1);
    await panel.send({ type: 'debug', index: 1 });
    await panel.send({ type: 'ready' });
    job.resolve();
    await done;
    assert.deepEqual(
      panel.posted.slice(1),
      [true, true, false].map((running) => ({ type: 'runs', cases, runs: [null, run], running })),
    );
    assert.deepEqual(
      [panel.made, job.closed, Object.keys(contents)],
      [['halftrack.stress', 'Stress: a.d64', -1, { retainContextWhenHidden: true }], true, [disk]],
    );
    const [[, folder, launch]] = seen.calls;
    assert.deepEqual(
      [folder, launch.name, launch.disk, launch.rpm, launch.stopAt],
      [workspace.workspaceFolders[0], 'a.d64, slow', disk, 290, 123],
    );
  });

  it('ends a stress run in silence when it is cancelled or closed, and names any other cause', async () => {
    for (const [end, messages, posted] of [
      [(panel: any) => panel.send({ type: 'cancel' }), [], true],
      [(panel: any) => panel.dispose(), [], false],
      [(_: any, job: any) => job.reject(new Error('No load.')), ['error: No load.'], true],
    ] as const) {
      const { done, job, panel } = await stressing();
      await end(panel, job);
      await done;
      assert.deepEqual([seen.messages, job.closed, panel.posted.length > 0], [messages, true, posted]);
    }
  });

  async function tuning() {
    const { uri, folder } = workspaceWith({});
    user.settings = { rom: 'a.bin', c64Roms: 'c64' };
    const document = openText(uri('disk.json'), '{\n}');
    return { document, folder, ...(await started('tune', document.uri)) };
  }
  const result = (after: number) => ({ before: 4e6, after, files: [], proposed: 'new' });

  it('proposes a quicker manifest as an edit', async () => {
    const { document, folder, job, done } = await tuning();
    const [path, keys, { onRun }] = job.args;
    assert.deepEqual(
      [path, keys, document.saves],
      [document.uri.fsPath, { rom: 'a.bin', c64Roms: 'c64', cwd: folder }, 1],
    );
    [1, 2].forEach(onRun);
    job.resolve(result(3e6));
    await done;
    const { title, cancellable, reports } = seen.providers.get('progress');
    assert.deepEqual(
      [title, cancellable, reports.at(-1), job.closed],
      ['Tuning disk.json', true, { message: '2 runs' }, true],
    );
    const summary = 'The loads take 3.00 s in place of 4.00 s, which is 25% less.';
    assert.deepEqual(seen.calls, [
      ['Halftrack Tuning', `   before      after\n\n${summary}\n`],
      ['showOutput', true],
      ['showText', document],
      ['applyEdit', [document.uri.path, [0, 0, 2, 0], 'new']],
    ]);
    assert.deepEqual(seen.messages, [`info: ${summary} Save the manifest to keep the change.`]);
  });

  it('leaves the manifest if nothing is quicker, it has changed, or the tuning has not ended', async () => {
    for (const [end, messages] of [
      [({ job }: any) => job.resolve(result(4e6)), []],
      [
        ({ job, document }: any) => (document.version++, job.resolve(result(1))),
        ['error: disk.json has changed meanwhile, and is left as it is.'],
      ],
      [() => user.cancel.fire(undefined), []],
      [({ job }: any) => job.reject(new Error('No load.')), ['error: No load.']],
    ] as const) {
      const run = await tuning();
      await end(run);
      await run.done;
      assert.deepEqual([seen.messages, seen.calls.filter(([name]) => name === 'applyEdit')], [messages, []]);
    }
  });

  it('tunes only a manifest on this computer', async () => {
    const { uri } = workspaceWith({});
    for (const target of [undefined, uri('a.d64'), uri('disk.json').with({ scheme: 'git' })])
      await command('tune', [], target);
    assert.deepEqual(seen.messages, Array(3).fill('error: Open a disk.json first.'));
  });
});
