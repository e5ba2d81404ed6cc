import * as vscode from 'vscode';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { registerCommands, reporting } from '../report';
import { annotate } from './annotate';
import {
  debugDiskFile,
  debugFile,
  deviceFor,
  goToLastWrite,
  openUploadedCode,
  startC64,
  swapDisk,
  typeKeys,
} from './commands';
import { configurationFor, configurationProvider, foundConfigurations } from './configuration';
import { allowBreakpointsInSources } from './foreign-sources';
import { Profiles } from './profile';
import { Reports } from './reports';
import { chooseRoms, offerRoms } from './roms';
import { ask, DEBUG_TYPE, onAdapterEvent } from './session';
import { startAdapter } from './start-adapter';
import { saveDiskAs, takeWritten } from './written';

/** A tracker sees every message, even those that come while the session ends. */
function track(): vscode.DebugAdapterTracker {
  let offered = false;
  return {
    onDidSendMessage({ event, body }: DebugProtocol.Event) {
      if (event === 'halftrack/written') void reporting(() => takeWritten(body));
      if (event !== 'stopped' || offered || !/needs the genuine/.test(body.text ?? '')) return;
      offered = true;
      void reporting(offerRoms);
    },
  };
}

export function activateDebug(context: vscode.ExtensionContext): void {
  const reports = new Reports();
  const profiles = new Profiles(reports);
  context.subscriptions.push(
    reports,
    profiles,
    allowBreakpointsInSources(),
    vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, configurationProvider),
    vscode.debug.registerDebugConfigurationProvider(
      DEBUG_TYPE,
      {
        provideDebugConfigurations: async (folder) => [
          ...(await configurationFor(undefined).then(
            (one) => [one],
            () => [],
          )),
          ...foundConfigurations(folder),
        ],
      },
      vscode.DebugConfigurationProviderTriggerKind.Dynamic,
    ),
    vscode.debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, {
      createDebugAdapterDescriptor: () => startAdapter(context),
    }),
    vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, { createDebugAdapterTracker: track }),
    onAdapterEvent('halftrack/launched', ({ threads }) =>
      vscode.commands.executeCommand('setContext', 'halftrack.hasC64', threads.includes('c64')),
    ),
    registerCommands({
      debugFile,
      debugDiskFile,
      swapDisk,
      ejectDisk: async (unit: unknown) => ask('halftrack/swapDisk', { device: await deviceFor(unit) }),
      saveDriveDisk: async (unit: unknown) =>
        saveDiskAs(await ask('halftrack/disk', { device: await deviceFor(unit) })),
      typeKeys,
      startC64,
      annotate,
      goToLastWrite,
      showProfile: () => profiles.show(),
      saveUploadedCode: openUploadedCode,
      chooseRoms,
    }),
  );
}
