// The extension, activated on the stand-in for VS Code.
/* eslint-disable @typescript-eslint/no-explicit-any */
import * as vscode from './vscode';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Disk } from '../../../core';
import { activate } from '../../../extension/main';
import { ROOT } from '../cli';
import { project } from '../dap';

const { seen, user, Uri } = vscode;
const editors = new Map<string, Awaited<ReturnType<typeof openEditor>>>();

// The extension loads some of its modules with import(), which tsx/cjs alone does not serve.
before(async () => void (await import('tsx/esm/api')).register());
const stored = new Map<string, unknown>();
export const context: any = {
  subscriptions: [],
  extensionUri: Uri.file(ROOT),
  globalStorageUri: Uri.file(project()),
  globalState: {
    get: (key: string) => stored.get(key),
    update: (key: string, value: unknown) => stored.set(key, value),
  },
  asAbsolutePath: (path: string) => join(ROOT, path),
};
activate(context);
user.save = async (uri) => editors.get(uri.toString())?.save();

/** Waits for what a page's message or a timer has started. */
export async function eventually<T>(probe: () => T) {
  for (let tries = 0; tries < 2000; tries++) {
    const value = probe();
    if (value) return value;
    await sleep(5);
  }
  throw new Error(`Never happened: ${probe}. Messages: ${seen.messages.join(' ')}`);
}

/** Runs a command, with the user's answers to its questions. */
export async function command(name: string, answers: unknown[] = [], ...args: unknown[]) {
  user.answers = [...answers];
  await vscode.commands.executeCommand(`halftrack.${name}`, ...args);
}

/** A text that is open in the editor. */
export function openText(uri: unknown, text: string, languageId = 'plaintext', more = {}) {
  const lines = text.split('\n');
  const document = {
    uri: uri as any,
    languageId,
    version: 1,
    isDirty: false,
    saves: 0,
    lineCount: lines.length,
    getText: (range?: vscode.Range) =>
      range ? lines.slice(range.place[0] as number, range.place[2] as number).join('\n') : text,
    lineAt: (line: number) => ({ range: line }),
    save: async () => ((document.isDirty = false), ++document.saves > 0),
    ...more,
  };
  vscode.workspace.textDocuments.push(document);
  return document;
}

/** Puts a stand-in in the place of one of the project's modules, until the enclosing suite ends. */
export function replaceExports(path: string, standIns: object) {
  const id = join(ROOT, path);
  let real: any;
  before(() => {
    real = require.cache[id];
    require.cache[id] = { id, filename: id, loaded: true, exports: standIns } as any;
  });
  after(() => (require.cache[id] = real));
}

/** A disk editor tab, with the test in the place of its page and of VS Code's undo stack. */
async function openEditor(uri: InstanceType<any>, backupId?: string, loaded = true) {
  const provider = seen.providers.get('halftrack.disk');
  const document = await provider.openCustomDocument(uri, { backupId });
  const steps: any[] = [];
  const listener = provider.onDidChangeCustomDocument((step: any) => step.document === document && steps.push(step));
  const panel = vscode.webviewPanel();
  provider.resolveCustomEditor(document, panel);
  const last = (type: string) => panel.posted.findLast((message) => message.type === type);
  if (loaded) await panel.send({ type: 'ready' });
  vscode.window.tabGroups.activeTabGroup.activeTab = { input: new vscode.TabInputCustom(uri) };
  return {
    uri,
    panel,
    steps,
    last,
    provider,
    document,
    /** As the page was last sent it. */
    get disk() {
      return Disk.open(last('image').bytes);
    },
    select: (slots: number[], place = {}, revision = last('image').revision) =>
      panel.send({
        type: 'select',
        revision,
        selection: { slots, block: { track: 18, sector: 0 }, offset: 0, length: 1, ...place },
      }),
    /** Sends a request of the page's, and waits for the image that it leads to. */
    async request(message: object) {
      const before = last('image');
      await panel.send(message);
      await eventually(() => last('image') !== before);
    },
    /** Runs a command that asks for names in the page. */
    async name(name: string, ...names: Uint8Array[]) {
      const before = last('prompt');
      const done = command(`disk.${name}`);
      await eventually(() => last('prompt') !== before);
      await panel.send({ type: 'names', names });
      await done;
    },
    save: (): Promise<void> => provider.saveCustomDocument(document),
    close: () => (listener.dispose(), panel.dispose(), document.dispose()),
  };
}

/** A window with this disk open in its editor. */
export async function editing(disk: Disk, files = {}) {
  const window = workspaceWith({ 'a.d64': disk.bytes, ...files });
  return { ...window, editor: await window.open() };
}

/** A window on a new folder with these files, in which nothing has been opened or said yet. */
export function workspaceWith(files: Record<string, string | Uint8Array>) {
  for (const editor of editors.values()) editor.close();
  editors.clear();
  const folder = project(files);
  for (const list of [seen.messages, seen.calls, seen.picks, seen.asked, user.answers]) list.length = 0;
  for (const panel of seen.panels.splice(0)) panel.dispose();
  user.settings = {};
  Object.assign(vscode.debug, { activeDebugSession: undefined, activeStackItem: undefined });
  Object.assign(vscode.window, { activeTextEditor: undefined, visibleTextEditors: [] });
  Object.assign(vscode.window.tabGroups, { all: [], activeTabGroup: { activeTab: undefined, tabs: [] } });
  Object.assign(vscode.workspace, { workspaceFolders: [{ uri: Uri.file(folder), index: 0 }], textDocuments: [] });
  const uri = (name: string): any => Uri.file(join(folder, name));
  const read = (name: string) => new Uint8Array(readFileSync(join(folder, name)));
  return {
    folder,
    uri,
    read,
    saved: (name = 'a.d64') => Disk.open(read(name), name),
    async open(name = 'a.d64', backupId?: string, loaded = true) {
      for (const other of editors.values()) other.panel.active = false;
      const editor = await openEditor(uri(name), backupId, loaded);
      editors.set(uri(name).toString(), editor);
      return editor;
    },
  };
}
