// Opens the screen view, and gives it the frames of the session that it follows.
import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import { HalftrackError } from '../../core/errors';
import { DEBUG_TYPE } from '../debug/session';
import { registerCommands } from '../report';
import { ScreenView } from './screen-view';

export function activateScreenView({ subscriptions, extensionUri }: vscode.ExtensionContext): void {
  let view: ScreenView | undefined;
  const withC64 = new Set<string>();
  const show = (session: vscode.DebugSession): void => {
    view?.panel.reveal(undefined, !session.configuration.prompt);
    if (!view) (view = new ScreenView(extensionUri)).panel.onDidDispose(() => (view = undefined));
    view.follow(session);
  };
  // A tracker gets each frame straight from the adapter, and not by way of the window.
  const track = (session: vscode.DebugSession): vscode.DebugAdapterTracker => ({
    onDidSendMessage({ event, body }: DebugProtocol.Event) {
      if (event === 'halftrack/frame' && view?.session?.id === session.id) view.show(body);
      if (event !== 'halftrack/launched' || !body.threads.includes('c64')) return;
      withC64.add(session.id);
      if (body.screen) show(session);
      else if (session.configuration.screen !== false) view?.follow(session);
    },
  });
  subscriptions.push(
    vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, { createDebugAdapterTracker: track }),
    vscode.debug.onDidTerminateDebugSession(({ id }) => {
      withC64.delete(id);
      if (view?.session?.id === id) view.follow(undefined);
    }),
    registerCommands({
      showScreen() {
        const session = vscode.debug.activeDebugSession;
        if (!session || !withC64.has(session.id))
          throw new HalftrackError('Start a Halftrack session with a C64 first.', 'refused');
        show(session);
      },
    }),
  );
}
