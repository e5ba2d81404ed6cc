import { Event } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { CustomEvents } from '../core/workbench/debug/requests';
import type { Output, SourceLine, SourceFile } from '../core/workbench/debug/types';
import { canonicalPath, isUri } from '../platform/launch-files';
import { forTerminal } from '../platform/terminal';

const CATEGORIES = { screen: 'stdout', log: 'console', note: 'console', warning: 'stderr' } as const;

/** The editor at the other end: how it counts lines and names files, and the events it gets. */
export class Client {
  features: Partial<DebugProtocol.InitializeRequestArguments> = {};
  private readonly served: SourceFile[] = [];
  /** The client's own spelling of a path, where it differs by a symbolic link or by case. */
  private readonly spellings = new Map<string, string>();

  private readonly shownMemory = new Set<string>();
  private readonly deferred: (() => void)[] = [];

  constructor(private readonly sendEvent: (event: DebugProtocol.Event) => void) {}

  send(event: string, body?: object): void {
    this.sendEvent(new Event(event, body));
  }

  /** Holds back events that the protocol wants after the response to the request in hand. */
  afterResponse(action: () => void): void {
    this.deferred.push(action);
  }

  flush(): void {
    for (const action of this.deferred.splice(0)) action();
  }

  sendCustom<Name extends keyof CustomEvents>(event: Name, body: CustomEvents[Name]): void {
    this.send(event, body);
  }

  print({ kind, text, place }: Output): void {
    const output = forTerminal(kind === 'screen' ? text : `${text}\n`);
    this.send('output', { category: CATEGORIES[kind], output, ...(place && this.place(place)) });
  }

  /** Asks for everything on show to be fetched again, after a change that was not a step. */
  invalidate(): void {
    if (this.features.supportsInvalidatedEvent) this.send('invalidated', { areas: ['all'] });
    this.memoryChanged();
    this.sendCustom('halftrack/changed', {});
  }

  /** The client shows this memory, so it is told when that may have changed. */
  showsMemory(reference: string): void {
    if (this.features.supportsMemoryEvent) this.shownMemory.add(reference);
  }

  memoryChanged(): void {
    for (const memoryReference of this.shownMemory) this.send('memory', { memoryReference, offset: 0, count: 0x10000 });
  }

  get firstColumn(): number {
    return this.features.columnsStartAt1 === false ? 0 : 1;
  }

  line(ours: number): number {
    return this.features.linesStartAt1 === false ? ours - 1 : ours;
  }

  ourLine(theirs: number): number {
    return this.features.linesStartAt1 === false ? theirs + 1 : theirs;
  }

  place({ source, line }: SourceLine): { source: DebugProtocol.Source; line: number } {
    return { source: this.source(source), line: this.line(line) };
  }

  source(file: SourceFile): DebugProtocol.Source {
    const name = file.path.slice(file.path.search(/[^/\\]*$/));
    if (file.served) {
      if (!this.served.includes(file)) this.served.push(file);
      return { name, path: file.path, origin: file.served.origin, sourceReference: this.served.indexOf(file) + 1 };
    }
    if (isUri(file.path)) return { name: decodeURIComponent(name), path: file.path };
    const path = this.spellings.get(canonicalPath(file.path)) ?? file.path;
    return { name, path: this.features.pathFormat === 'uri' ? pathToFileURL(path).href : path };
  }

  servedSource(reference: number): SourceFile | undefined {
    return this.served[reference - 1];
  }

  /** The path of a source that the client names. A reference may be left from an earlier session, so a path wins. */
  pathOf({ path, sourceReference }: DebugProtocol.Source): string {
    if (!path) return this.servedSource(sourceReference ?? 0)?.path ?? '';
    const native = path.startsWith('file:') ? fileURLToPath(path) : path;
    this.spellings.set(canonicalPath(native), native);
    return native;
  }
}
