// A debug session as the extension meets it, with the test in the place of the adapter.
/* eslint-disable @typescript-eslint/no-explicit-any */
import { setImmediate as turn } from 'node:timers/promises';
import { debug, events, seen, workspace } from './vscode';

let count = 0;

/** `answers` are by a request's name after `halftrack/`: each is its response, or a function of its arguments. */
export function startSession(answers: Record<string, any> = {}, configuration = {}) {
  const requests: [string, any][] = [];
  const session = {
    id: `session ${++count}`,
    type: 'halftrack',
    configuration,
    workspaceFolder: workspace.workspaceFolders[0],
    requests,
    async customRequest(command: string, args: unknown) {
      const name = command.replace(/^halftrack\//, '');
      requests.push([name, args]);
      return typeof answers[name] === 'function' ? answers[name](args) : answers[name];
    },
    /** Trackers see every event, and listeners only the adapter's own. */
    async emit(event: string, body: object = {}) {
      for (const tracker of trackers) tracker.onDidSendMessage({ event, body });
      if (event.includes('/')) await events.adapter.fire({ event, body, session });
      await turn();
    },
    async end() {
      debug.activeDebugSession = undefined;
      await events.sessionEnded.fire(session);
      await events.sessionFocused.fire(undefined);
    },
  };
  const trackers = seen.trackers.map((factory) => factory.createDebugAdapterTracker(session));
  debug.activeDebugSession = session;
  void events.sessionStarted.fire(session);
  void events.sessionFocused.fire(session);
  return session;
}

export const base64 = (bytes: Uint8Array | string) => Buffer.from(bytes).toString('base64');
