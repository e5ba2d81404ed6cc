// A stand-in for the `vscode` module, so that unit tests can load extension/. Import it before anything from there.
// It has real files, and a user who gives the answers that a test has queued. test/vscode has the real thing.
/* eslint-disable @typescript-eslint/no-explicit-any */
import * as disk from 'node:fs/promises';
import Module from 'node:module';
import { dirname } from 'node:path';
import { URI, Utils } from 'vscode-uri';

export const Uri = Object.assign(URI, { joinPath: Utils.joinPath });

export class Disposable {
  constructor(readonly dispose: () => unknown) {}
  static from = (...parts: Disposable[]) => new Disposable(() => parts.forEach((part) => part.dispose()));
}

export class EventEmitter<T = any> {
  private readonly listeners = new Set<(value: T) => unknown>();
  event = (listener: (value: T) => unknown) => {
    this.listeners.add(listener);
    return new Disposable(() => this.listeners.delete(listener));
  };
  fire = (value: T) => Promise.all([...this.listeners].map((listener) => listener(value)));
  dispose = () => this.listeners.clear();
}

export class CancellationError extends Error {}

const failure = (code: string) => (what: unknown) => Object.assign(new Error(`${code}: ${what}`), { code });
export const FileSystemError = Object.fromEntries(
  ['FileNotFound', 'FileExists', 'FileNotADirectory', 'FileIsADirectory', 'NoPermissions'].map((code) => [
    code,
    failure(code),
  ]),
);

export class Range {
  constructor(...place: unknown[]) {
    this.place = place;
  }
  readonly place: unknown[];
}

export class WorkspaceEdit {
  readonly changes: unknown[][] = [];
  replace = (uri: URI, { place }: Range, text: string) => this.changes.push([uri.path, place, text]);
}

const recordOf = (...keys: string[]): any =>
  function (this: any, ...values: unknown[]) {
    keys.forEach((key, i) => (this[key] = values[i]));
  };
export const Diagnostic = recordOf('range', 'message', 'severity');
export const CodeLens = recordOf('range', 'command');
export const ThemeIcon = recordOf('id');
export const ThemeColor = recordOf('id');
export const DebugStackFrame = recordOf('frameId');
export const DebugAdapterExecutable = recordOf('command', 'args', 'options');
export const DebugConfigurationProviderTriggerKind = { Dynamic: 2 };
export const RelativePattern = recordOf('base', 'pattern');
export const TabInputText = recordOf('uri');
export const TabInputCustom = recordOf('uri', 'viewType');
export const CustomExecution = recordOf('start');
export const Task = recordOf('definition', 'scope', 'name', 'source', 'execution');
export const TaskGroup = { Build: 'build' };
export const FileType = { File: 1, Directory: 2, SymbolicLink: 64 };
export const FileChangeType = { Changed: 1, Created: 2, Deleted: 3 };
export const FilePermission = { Readonly: 1 };
export const DiagnosticSeverity = { Error: 0, Warning: 1, Information: 2 };
export const QuickPickItemKind = { Separator: -1 };
export const TreeItemCollapsibleState = { Expanded: 2 };
export const ViewColumn = { Active: -1, Beside: -2 };
export const ProgressLocation = { Notification: 15 };
export const ConfigurationTarget = { Global: 1 };

/** What the extension has registered, shown and asked for. */
export const seen = {
  providers: new Map<string, any>(),
  commands: new Map<string, (...args: unknown[]) => unknown>(),
  /** As `warning: text`. */
  messages: [] as string[],
  /** The commands of VS Code's own that were run, and the texts that were shown. */
  calls: [] as any[][],
  diagnostics: new Map<string, any[]>(),
  panels: [] as ReturnType<typeof webviewPanel>[],
  picks: [] as any[],
  /** Each dialog, list and input box, with its options and any `items`. */
  asked: [] as any[],
  /** The options that came with a provider, by its name. */
  options: new Map<string, unknown>(),
  trackers: [] as any[],
  statusBar: '',
};

export const user = {
  /** For each question in turn: a button, a text, a URI, or a pattern for the labels to pick. */
  answers: [] as any[],
  settings: {} as Record<string, unknown>,
  clipboard: '',
  /** Of work that shows its progress. */
  cancel: new EventEmitter(),
  /** Saves what is open in a custom editor. */
  save: async (_uri: URI): Promise<unknown> => undefined,
};

export const events = {
  willRename: new EventEmitter(),
  fileChanged: new EventEmitter(),
  typed: new EventEmitter(),
  opened: new EventEmitter(),
  editorsChanged: new EventEmitter(),
  selected: new EventEmitter(),
  tabsChanged: new EventEmitter(),
  foldersChanged: new EventEmitter(),
  sessionStarted: new EventEmitter(),
  sessionFocused: new EventEmitter(),
  sessionEnded: new EventEmitter(),
  adapter: new EventEmitter(),
};

const never = () => Disposable.from();
function register(name: string, provider: unknown, options?: unknown) {
  seen.providers.set(name, provider);
  seen.options.set(name, options);
  return never();
}
const noted =
  (name: string) =>
  async (...args: unknown[]) =>
    void seen.calls.push([name, ...args]);
const answerTo = (question: object) => (seen.asked.push(question), user.answers.shift());
const show =
  (level: string) =>
  async (message: string, ...choices: unknown[]) => {
    seen.messages.push(`${level}: ${message}`);
    if (choices.length > 0) seen.asked.push({ message, choices });
    return choices.includes(user.answers[0]) ? user.answers.shift() : undefined;
  };

/** A page's frame. `posted` has what the extension has sent to it, and `send` answers. */
export function webviewPanel(...made: any[]) {
  const [received, closed, viewed] = [new EventEmitter(), new EventEmitter(), new EventEmitter()];
  const reveals: unknown[][] = [];
  const posted: any[] = [];
  const webview = {
    html: '',
    cspSource: 'own:',
    asWebviewUri: (uri: URI) => uri,
    onDidReceiveMessage: received.event,
    postMessage: (message: unknown) => posted.push(message),
  };
  const parts = {
    onDidDispose: closed.event,
    onDidChangeViewState: viewed.event,
    reveal: (...how: unknown[]) => void reveals.push(how),
  };
  const forTests = { made, posted, reveals, viewed, send: received.fire };
  return { ...parts, ...forTests, webview, active: true, visible: true, dispose: () => closed.fire(undefined) };
}

function quickPick() {
  const on = { value: new EventEmitter(), active: new EventEmitter(), accept: new EventEmitter() };
  const hidden = new EventEmitter();
  const pick = {
    on,
    items: [] as any[],
    activeItems: [] as any[],
    onDidChangeValue: on.value.event,
    onDidChangeActive: on.active.event,
    onDidAccept: on.accept.event,
    onDidHide: hidden.event,
    show: () => seen.picks.push(pick),
    hide: () => hidden.fire(undefined),
    dispose: () => seen.picks.splice(seen.picks.indexOf(pick), 1),
  };
  return pick;
}

export const window = {
  showInformationMessage: show('info'),
  showWarningMessage: show('warning'),
  showErrorMessage: show('error'),
  setStatusBarMessage: (text: string) => (seen.statusBar = text),
  async showOpenDialog(options: object) {
    const picked = answerTo(options);
    return picked && [picked].flat();
  },
  showSaveDialog: async (options: object) => answerTo(options),
  async showInputBox({ validateInput, ...options }: any) {
    const text = answerTo(options);
    const fault = text === undefined ? undefined : validateInput?.(text);
    return fault ? void seen.messages.push(`invalid: ${fault}`) : text;
  },
  async showQuickPick(items: any[], options: any = {}) {
    const wanted: RegExp | undefined = answerTo({ ...options, items });
    const picked = items.filter((item) => wanted?.test(item.label ?? item));
    return wanted && options.canPickMany ? picked : picked[0];
  },
  createQuickPick: quickPick,
  createTreeView(id: string, { treeDataProvider }: any) {
    const view = { treeDataProvider, dispose: never };
    return (register(id, view), view);
  },
  withProgress(options: object, work: any) {
    const token = { isCancellationRequested: false, onCancellationRequested: user.cancel.event };
    user.cancel.event(() => (token.isCancellationRequested = true));
    const reports: unknown[] = [];
    register('progress', { ...options, reports });
    return work({ report: (step: unknown) => reports.push(step) }, token);
  },
  showTextDocument: noted('showText'),
  createWebviewPanel: (...made: unknown[]) => seen.panels[seen.panels.push(webviewPanel(...made)) - 1],
  createOutputChannel: (name: string) => ({ replace: noted(name), show: noted('showOutput'), dispose: never }),
  createTextEditorDecorationType: (options: object) => ({ ...options, dispose: never }),
  activeTextEditor: undefined as any,
  visibleTextEditors: [] as any[],
  registerCustomEditorProvider: register,
  onDidChangeVisibleTextEditors: events.editorsChanged.event,
  onDidChangeTextEditorSelection: events.selected.event,
  tabGroups: {
    all: [] as any[],
    activeTabGroup: { activeTab: undefined as any, tabs: [] as any[] },
    close: async (tabs: unknown[], ...how: unknown[]) =>
      tabs.length > 0 && seen.calls.push(['closeTabs', tabs, ...how]),
    onDidChangeTabs: events.tabsChanged.event,
  },
};

const local = {
  async stat({ fsPath }: URI) {
    const found = await disk.stat(fsPath);
    return { type: found.isFile() ? FileType.File : FileType.Directory, size: found.size, mtime: found.mtimeMs };
  },
  readFile: ({ fsPath }: URI) => disk.readFile(fsPath),
  async writeFile({ fsPath }: URI, bytes: Uint8Array) {
    await disk.mkdir(dirname(fsPath), { recursive: true });
    await disk.writeFile(fsPath, bytes);
  },
  readDirectory: async ({ fsPath }: URI) =>
    (await disk.readdir(fsPath, { withFileTypes: true })).map((each) => [each.name, each.isFile() ? 1 : 2]),
  createDirectory: ({ fsPath }: URI) => disk.mkdir(fsPath, { recursive: true }),
  delete: ({ fsPath }: URI) => disk.rm(fsPath),
};
const provided =
  (operation: string, ...defaults: unknown[]) =>
  async (uri: URI, ...args: unknown[]) =>
    (uri.scheme === 'file' ? local : seen.providers.get(uri.scheme))[operation](uri, ...args, ...defaults);

export const workspace = {
  fs: {
    stat: provided('stat'),
    readFile: provided('readFile'),
    writeFile: provided('writeFile', { create: true, overwrite: true }),
    readDirectory: provided('readDirectory'),
    createDirectory: provided('createDirectory'),
    delete: provided('delete'),
    rename: provided('rename', { overwrite: false }),
    isWritableFileSystem: (scheme: string) => !['git', 'halftrack-zip'].includes(scheme),
  },
  isTrusted: true,
  workspaceFile: undefined as URI | undefined,
  workspaceFolders: [] as any[],
  textDocuments: [] as any[],
  updateWorkspaceFolders(start: number, count: number, ...added: object[]) {
    workspace.workspaceFolders.splice(start, count, ...added);
    workspace.workspaceFolders.forEach((folder, index) => (folder.index = index));
    return true;
  },
  async openTextDocument(uri: any) {
    if ('content' in uri) return uri;
    const open = workspace.textDocuments.find((each) => `${each.uri}` === `${uri}`);
    if (open) return open;
    const text = Buffer.from(await workspace.fs.readFile(uri)).toString();
    return { uri, getText: () => text, positionAt: (offset: number) => offset };
  },
  save: (uri: URI) => user.save(uri),
  applyEdit: ({ changes }: WorkspaceEdit) => noted('applyEdit')(...changes),
  findFiles: async (): Promise<URI[]> => [],
  getConfiguration: () => ({
    get: (key: string, otherwise?: unknown) => user.settings[key] ?? otherwise,
    update: (key: string, value: unknown) => (user.settings[key] = value),
  }),
  getWorkspaceFolder: ({ path }: URI) =>
    workspace.workspaceFolders?.find(({ uri }) => `${path}/`.startsWith(`${uri.path}/`)),
  asRelativePath: (uri: any) => (uri.path ?? uri).replace(`${workspace.workspaceFolders[0].uri.path}/`, ''),
  createFileSystemWatcher: () => ({ onDidChange: events.fileChanged.event, onDidCreate: never, dispose: never }),
  registerFileSystemProvider: register,
  registerTextDocumentContentProvider: register,
  onDidChangeWorkspaceFolders: events.foldersChanged.event,
  onDidOpenTextDocument: events.opened.event,
  onDidChangeTextDocument: events.typed.event,
  onWillRenameFiles: events.willRename.event,
  onDidRenameFiles: never,
};

export const commands = {
  registerCommand: (name: string, run: () => unknown) => (seen.commands.set(name, run), never()),
  executeCommand: async (name: string, ...args: unknown[]) =>
    seen.commands.has(name) ? seen.commands.get(name)!(...args) : void seen.calls.push([name, ...args]),
};

export const languages = {
  setTextDocumentLanguage: (document: any, id: string) => (document.languageId = id),
  createDiagnosticCollection: () => ({
    set: (uri: URI, found: unknown[]) => seen.diagnostics.set(uri.path, found),
    delete: (uri: URI) => seen.diagnostics.delete(uri.path),
    dispose: never,
  }),
  registerCodeLensProvider: (selector: unknown, provider: unknown) => register('lenses', provider, selector),
};

export const debug = {
  activeDebugSession: undefined as any,
  activeStackItem: undefined as any,
  startDebugging: noted('startDebugging'),
  onDidStartDebugSession: events.sessionStarted.event,
  onDidChangeActiveDebugSession: events.sessionFocused.event,
  onDidTerminateDebugSession: events.sessionEnded.event,
  onDidReceiveDebugSessionCustomEvent: events.adapter.event,
  registerDebugConfigurationProvider: (type: string, provider: unknown, kind = 1) =>
    register(`${type} configurations ${kind}`, provider),
  registerDebugAdapterDescriptorFactory: (type: string, factory: unknown) => register(`${type} adapter`, factory),
  registerDebugAdapterTrackerFactory: (_type: string, factory: unknown) => (seen.trackers.push(factory), never()),
};

export const extensions = { all: [] as object[] };

export const tasks = { registerTaskProvider: (_type: string, provider: unknown) => register('tasks', provider) };

export const env = {
  clipboard: { readText: async () => user.clipboard, writeText: async (text: string) => (user.clipboard = text) },
};

const resolver = Module as any;
const resolve = resolver._resolveFilename;
resolver._resolveFilename = (name: string, ...rest: unknown[]) =>
  name === 'vscode' ? __filename : resolve.call(resolver, name, ...rest);
