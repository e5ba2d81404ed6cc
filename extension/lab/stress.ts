// The command that stresses a disk or a host, and the page with its results.
import * as vscode from 'vscode';
import type { StressCase, StressRun } from '../../core/workbench/lab/stress';
import type { LaunchKeys } from '../../platform/launch';
import { fromStressPage, type FromStressPage, type ToStressPage } from '../../webview/stress/messages';
import { completed, configurationFor } from '../debug/configuration';
import { locate, targetOf } from '../disk/locations';
import { reporting } from '../report';
import { openPage } from '../webview-page';

export async function stress(extensionUri: vscode.Uri, argument: unknown): Promise<void> {
  const target = targetOf(argument);
  const folder = target && vscode.workspace.getWorkspaceFolder(locate(target).host);
  const configuration = await configurationFor(argument);
  const keys = (await completed(folder, configuration)) as LaunchKeys;
  const { keysUnder, stressLaunch, TrialPool } = await import('./lab.js');
  const pool = new TrialPool();
  const state = { cases: [] as readonly StressCase[], runs: [] as (StressRun | null)[], running: true };
  const panel = vscode.window.createWebviewPanel(
    'halftrack.stress',
    `Stress: ${configuration.name}`,
    vscode.ViewColumn.Active,
    { retainContextWhenHidden: true },
  );
  let isOpen = true;
  const show = (): void => void (isOpen && page.post({ type: 'runs', ...state }));
  const cancel = (): void => {
    state.running = false;
    pool.close();
    show();
  };
  const debug = ({ conditions, partsAt, title }: StressRun): Thenable<boolean> =>
    vscode.debug.startDebugging(folder, {
      ...configuration,
      ...keysUnder(keys, conditions),
      name: `${configuration.name}, ${title}`,
      stopAt: partsAt,
    });
  const page = openPage<ToStressPage, FromStressPage>(panel.webview, {
    extensionUri,
    name: 'stress',
    accepts: fromStressPage,
    onMessage(message) {
      const run = message.type === 'debug' && state.runs[message.index];
      if (run) void reporting(() => debug(run));
      else if (message.type === 'cancel') cancel();
      else show();
    },
  });
  panel.onDidDispose(() => {
    isOpen = false;
    page.dispose();
    cancel();
  });
  try {
    await stressLaunch(
      pool,
      keys,
      {},
      {
        planned(cases) {
          Object.assign(state, { cases, runs: cases.map(() => null) });
          show();
        },
        ran(run, index) {
          state.runs[index] = run;
          show();
        },
      },
    );
  } catch (error) {
    if (state.running) throw error;
  } finally {
    cancel();
  }
}
