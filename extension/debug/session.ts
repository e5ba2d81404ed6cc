import * as vscode from 'vscode';
import { HalftrackError } from '../../core/errors';
import type { CustomEvents, CustomRequests } from '../../core/workbench/debug/requests';
import { isUri } from '../../platform/launch-files';
import { reporting } from '../report';

export const DEBUG_TYPE = 'halftrack';

/** Sends one of the adapter's own requests, by default to the session in focus. */
export async function ask<Name extends keyof CustomRequests>(
  name: Name,
  args: CustomRequests[Name]['arguments'],
  session = vscode.debug.activeDebugSession,
): Promise<CustomRequests[Name]['response']> {
  if (session?.type !== DEBUG_TYPE) throw new HalftrackError('Start a Halftrack debug session first.');
  return session.customRequest(name, args);
}

export function onAdapterEvent<Name extends keyof CustomEvents>(
  name: Name,
  listener: (body: CustomEvents[Name], session: vscode.DebugSession) => unknown,
): vscode.Disposable {
  return vscode.debug.onDidReceiveDebugSessionCustomEvent(({ event, body, session }) => {
    if (session.type === DEBUG_TYPE && event === name) void reporting(() => listener(body, session));
  });
}

/** How launch keys and the adapter name a document: a path for a file, a URI for anything else. */
export function nameOf(uri: vscode.Uri): string {
  return uri.scheme === 'file' ? uri.fsPath : uri.toString();
}

export function uriOf(name: string): vscode.Uri {
  return isUri(name) ? vscode.Uri.parse(name) : vscode.Uri.file(name);
}
