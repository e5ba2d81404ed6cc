import type { DebugProtocol } from '@vscode/debugprotocol';
import { HalftrackError } from '../../core/errors';
import type { Breakpoint } from '../../core/workbench/debug/breakpoints/breakpoint';
import { DataBreakpoint } from '../../core/workbench/debug/breakpoints/data';
import { EventBreakpoint } from '../../core/workbench/debug/breakpoints/event';
import { InstructionBreakpoint } from '../../core/workbench/debug/breakpoints/instruction';
import { LabelBreakpoint } from '../../core/workbench/debug/breakpoints/label';
import { sourceBreakpoint } from '../../core/workbench/debug/breakpoints/source';
import type { Client } from '../client';
import type { Launch } from '../launch';
import { memoryReference, readReference } from '../references';

interface Entry {
  readonly id: number;
  /** The client's words. A breakpoint that is sent again unchanged keeps its id and its count of hits. */
  readonly key: string;
  readonly create: (launch: Launch) => Breakpoint;
  made?: Breakpoint;
}

/** The requests that set breakpoints. Those that come before the launch are bound when it arrives. */
export class BreakpointRequests {
  private readonly groups = new Map<string, Entry[]>();
  private launch?: Launch;
  private nextId = 1;

  constructor(private readonly client: Client) {}

  readonly handlers = {
    setBreakpoints: ({ source, breakpoints, lines = [] }: DebugProtocol.SetBreakpointsArguments) => {
      const path = this.client.pathOf(source);
      return this.set(
        `source ${path}`,
        breakpoints ?? lines.map((line): DebugProtocol.SourceBreakpoint => ({ line })),
        ({ session }, spec) => sourceBreakpoint(session, path, this.client.ourLine(spec.line), spec),
      );
    },
    setFunctionBreakpoints: ({ breakpoints }: DebugProtocol.SetFunctionBreakpointsArguments) =>
      this.set('label', breakpoints, ({ session }, spec) => new LabelBreakpoint(session, spec.name, spec)),
    setInstructionBreakpoints: ({ breakpoints }: DebugProtocol.SetInstructionBreakpointsArguments) =>
      this.set('instruction', breakpoints, ({ session }, spec) => {
        return new InstructionBreakpoint(session, readReference(session, spec.instructionReference, spec.offset), spec);
      }),
    setDataBreakpoints: ({ breakpoints }: DebugProtocol.SetDataBreakpointsArguments) =>
      this.set('data', breakpoints, ({ session }, spec) => {
        const [reference, size = 1] = spec.dataId.split('/');
        const range = { ...readReference(session, reference), size: Number(size) };
        return new DataBreakpoint(session, range, spec.accessType ?? 'write', spec);
      }),
    setExceptionBreakpoints: ({ filters = [], filterOptions = [] }: DebugProtocol.SetExceptionBreakpointsArguments) =>
      this.set(
        'event',
        [...filters.map((filterId) => ({ filterId, condition: undefined })), ...filterOptions],
        ({ session }, spec) => new EventBreakpoint(session, spec.filterId, spec),
      ),
  };

  attach(launch: Launch): void {
    this.launch = launch;
    for (const [group, entries] of this.groups) {
      for (const breakpoint of this.bind(launch, group, entries))
        this.client.afterResponse(() => this.client.send('breakpoint', { reason: 'changed', breakpoint }));
    }
  }

  private set<Spec>(
    group: string,
    specs: readonly Spec[],
    create: (launch: Launch, spec: Spec) => Breakpoint,
  ): { breakpoints: DebugProtocol.Breakpoint[] } {
    const unused = new Map(this.groups.get(group)?.map((entry) => [entry.key, entry]));
    const entries = specs.map((spec) => {
      const key = JSON.stringify(spec);
      const kept = unused.get(key);
      unused.delete(key);
      return kept ?? { id: this.nextId++, key, create: (launch: Launch) => create(launch, spec) };
    });
    this.groups.set(group, entries);
    if (this.launch) return { breakpoints: this.bind(this.launch, group, entries) };
    return { breakpoints: entries.map(({ id }) => ({ id, verified: false, reason: 'pending' })) };
  }

  private bind(launch: Launch, group: string, entries: Entry[]): DebugProtocol.Breakpoint[] {
    const answers = entries.map((entry) => this.describe(launch, entry));
    const made = entries.flatMap((entry) => entry.made ?? []);
    if (!launch.keys.noDebug) launch.session.setBreakpoints(group, made);
    return answers;
  }

  private describe(launch: Launch, entry: Entry): DebugProtocol.Breakpoint {
    try {
      const made = (entry.made ??= entry.create(launch));
      made.id = entry.id;
      return {
        id: entry.id,
        verified: true,
        message: made.warning,
        ...(made.place && this.client.place(made.place)),
        instructionReference: made.location && memoryReference(made.location.side, made.location.address),
      };
    } catch (error) {
      if (!(error instanceof HalftrackError)) throw error;
      return { id: entry.id, verified: false, reason: 'failed', message: error.message };
    }
  }
}
