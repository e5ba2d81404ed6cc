// A conversation with the built debug adapter, written down as a transcript that is compared with a golden one.
// UPDATE_GOLDEN=1 rewrites the golden files.
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { DebugClient } from '@vscode/debugadapter-testsupport';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { ROOT, scratchFolder } from './cli';

export function project(files: Record<string, string | Uint8Array> = {}, copy?: string) {
  const folder = realpathSync(scratchFolder());
  if (copy) cpSync(join(ROOT, copy), folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** The number of the first line that holds a text. */
export function lineWith(path: string, text: string) {
  const index = readFileSync(path, 'utf8')
    .split('\n')
    .findIndex((line) => line.includes(text));
  assert.ok(index >= 0, `${path} has no "${text}"`);
  return index + 1;
}

export class Talk {
  readonly client = new DebugClient(process.execPath, join(ROOT, 'dist', 'debug-adapter.js'), 'halftrack');
  readonly lines: string[] = [];
  thread = 1;
  frame = 0;

  constructor(readonly folder: string) {
    this.client.defaultTimeout = 120_000;
    this.client.on('output', ({ body }) => this.note(`[${body.category}] ${JSON.stringify(body.output)}`));
  }

  static async launch(folder: string, keys: object, features = {}) {
    const talk = new Talk(folder);
    await talk.client.start();
    await talk.client.initializeRequest({
      adapterID: 'halftrack',
      linesStartAt1: true,
      columnsStartAt1: true,
      pathFormat: 'path',
      ...features,
    });
    await talk.request('launch', { cwd: folder, ...keys });
    return talk;
  }

  note(line: string) {
    this.lines.push(
      line
        .replaceAll(JSON.stringify(this.folder).slice(1, -1), '.')
        .replaceAll(this.folder, '.')
        .replace(/(^|[ "])\.\\+(?=\w+\.)/g, '$1./'),
    );
  }

  /** The response's body. A refusal goes in the transcript. */
  async request(command: string, args: object = {}) {
    try {
      return (await this.client.customRequest(command, args)).body;
    } catch (error) {
      return void this.note(`${command} refused: ${(error as Error).message}`);
    }
  }

  private noteBreakpoints(what: string, { breakpoints }: { breakpoints: DebugProtocol.Breakpoint[] }) {
    const shown = breakpoints.map(({ verified, line, message }) =>
      [verified ? (line ? `line ${line}` : 'set') : 'not set', message].filter(Boolean).join(': '),
    );
    this.note(`${what} -> ${shown.join('; ') || 'none'}`);
  }

  /** Each is a text of its line, with any rules. */
  async breakAt(file: string, ...specs: (string | ({ at: string } & Partial<DebugProtocol.SourceBreakpoint>))[]) {
    const path = join(this.folder, file);
    const breakpoints = specs
      .map((spec) => (typeof spec === 'string' ? { at: spec } : spec))
      .map(({ at, ...rules }) => ({ line: lineWith(path, at), ...rules }));
    this.noteBreakpoints(
      `break in ${file} ${JSON.stringify(specs)}`,
      await this.request('setBreakpoints', { source: { path }, breakpoints }),
    );
  }

  async set(kind: 'Function' | 'Instruction' | 'Data', ...breakpoints: object[]) {
    this.noteBreakpoints(
      `break on ${JSON.stringify(breakpoints)}`,
      await this.request(`set${kind}Breakpoints`, { breakpoints }),
    );
  }

  async breakOn(filterId?: string, condition?: string) {
    const filterOptions = filterId ? [{ filterId, condition }] : [];
    this.noteBreakpoints(
      `break on ${filterId ?? 'no event'} ${condition ?? ''}`,
      await this.request('setExceptionBreakpoints', { filters: [], filterOptions }),
    );
  }

  /** Sends a request that moves the machine, and waits until it stands. */
  async go(command: string, args: object = {}) {
    const { client } = this;
    let stand: (event: DebugProtocol.Event) => void = () => {};
    const stood = new Promise<DebugProtocol.Event>((resolve) => (stand = resolve));
    for (const name of ['stopped', 'exited']) client.on(name, stand);
    await client.customRequest(command, { threadId: this.thread, ...args });
    const { event, body } = await stood;
    for (const name of ['stopped', 'exited']) client.off(name, stand);
    if (event === 'exited') return void this.note(`${command} -> exit code ${body.exitCode}`);
    this.thread = body.threadId;
    const [top] = await this.frames();
    this.frame = top.id;
    this.note(`${command} -> ${body.reason} in thread ${this.thread}, ${await this.describe(top)}`);
    return top;
  }

  /** The same, for a stop whose place is not worth writing down. Returns the reason. */
  async goAnywhere(command: string): Promise<string> {
    const stopped = this.client.waitForEvent('stopped');
    await this.request(command, { threadId: 1 });
    return (await stopped).body.reason;
  }

  start() {
    return this.go('configurationDone');
  }

  async frames(threadId = this.thread): Promise<DebugProtocol.StackFrame[]> {
    return (await this.request('stackTrace', { threadId })).stackFrames;
  }

  /** A served source shows by its text, so that a change elsewhere in the firmware leaves the transcript as it is. */
  private async describe({ name, source, line }: DebugProtocol.StackFrame) {
    if (!source) return name;
    const text = source.sourceReference
      ? (await this.request('source', { source, sourceReference: source.sourceReference })).content
      : readFileSync(source.path!, 'utf8');
    const code = text.split('\n')[line - 1].split(' ;')[0].trim().replace(/\s+/g, ' ');
    return `${name} at ${basename(source.path!)}${source.sourceReference ? '' : `:${line}`} "${code}"`;
  }

  async stack(threadId = this.thread) {
    for (const frame of await this.frames(threadId)) this.note(`  thread ${threadId}: ${await this.describe(frame)}`);
  }

  async evaluate(expression: string, context = 'watch') {
    const body = await this.request('evaluate', { expression, context, frameId: this.frame });
    if (body) this.note(`${expression} = ${body.result}`);
    return body;
  }

  async quietly(expression: string): Promise<string> {
    return (await this.request('evaluate', { expression, context: 'watch', frameId: this.frame })).result;
  }

  /** Follows names down from the scopes, each by its start. */
  async variables(...path: string[]) {
    let items: DebugProtocol.Variable[] = (await this.request('scopes', { frameId: this.frame })).scopes;
    let variablesReference = 0;
    for (const name of path) {
      ({ variablesReference } = items.find((item) => item.name.startsWith(name))!);
      items = (await this.request('variables', { variablesReference })).variables;
    }
    return { items, variablesReference };
  }

  async show(path: string[], only = /./) {
    const { items } = await this.variables(...path);
    this.note(
      `${path.join(' > ')}: ${items
        .filter(({ name }) => only.test(name))
        .map(({ name, value }) => (value ? `${name} = ${value}` : name))
        .join('; ')}`,
    );
  }

  async change(path: string[], name: string, value: string) {
    const body = await this.request('setVariable', {
      variablesReference: (await this.variables(...path)).variablesReference,
      name,
      value,
    });
    if (body) this.note(`set ${name} to ${value} -> ${body.value}`);
  }

  async end(golden: string) {
    await this.client.stop();
    const path = join(ROOT, 'test', 'unit', 'debug', 'golden', `${golden}.txt`);
    const text = `${this.lines.join('\n')}\n`;
    if (process.env.UPDATE_GOLDEN) writeFileSync(path, text);
    assert.equal(text, existsSync(path) ? readFileSync(path, 'utf8') : '');
  }
}
