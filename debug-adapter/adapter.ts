import { DebugSession, Response } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { AssemblyError, formatDiagnostic } from '../core/asm/diagnostic';
import { HalftrackError, messageOf } from '../core/errors';
import type { LaunchKeys } from '../platform/launch';
import { CAPABILITIES } from './capabilities';
import { Client } from './client';
import { type Handlers, Launch } from './launch';
import { BreakpointRequests } from './requests/breakpoints';
import { CONSOLE_REQUESTS } from './requests/console';
import { CUSTOM_REQUESTS } from './requests/custom';
import { EXECUTION_REQUESTS } from './requests/execution';
import { MEMORY_REQUESTS } from './requests/memory';
import { SOURCE_REQUESTS } from './requests/sources';
import { STATE_REQUESTS } from './requests/state';

const MACHINE_REQUESTS: Handlers = {
  ...EXECUTION_REQUESTS,
  ...STATE_REQUESTS,
  ...SOURCE_REQUESTS,
  ...MEMORY_REQUESTS,
  ...CONSOLE_REQUESTS,
  ...CUSTOM_REQUESTS,
};

/** `initialized` follows the launch, so that breakpoints can be verified, unless the client waits for it first. */
const LAUNCH_WAIT_MS = 200;
const ERROR_IDS = { failed: 1000, internal: 1001 };

/** The Debug Adapter Protocol's life cycle. Requests about a launched machine are in requests/. */
export class Adapter extends DebugSession {
  private readonly client = new Client((event) => this.sendEvent(event));
  private readonly breakpoints = new BreakpointRequests(this.client);
  private launch?: Launch;
  private announced = false;
  private configured = false;

  private readonly lifeCycle: Record<string, (args: never) => unknown> = {
    initialize: (args: DebugProtocol.InitializeRequestArguments) => {
      this.client.features = args;
      setTimeout(() => this.announce(), LAUNCH_WAIT_MS);
      return CAPABILITIES;
    },
    launch: (keys: LaunchKeys) => this.begin(keys),
    configurationDone: () => {
      this.configured = true;
      this.launch?.start();
    },
    threads: () => ({ threads: this.launch?.threads() ?? [] }),
    cancel: ({ progressId }: DebugProtocol.CancelArguments) => {
      if (progressId) this.launch?.cancelWork();
    },
    terminate: () => {
      this.launch?.end();
      this.client.afterResponse(() => this.client.send('terminated'));
    },
    disconnect: () => this.shutdown(),
    ...this.breakpoints.handlers,
  };

  constructor() {
    super();
    for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.once(signal, () => this.shutdown());
  }

  /** Also called when the client goes away without a word. */
  override shutdown(): void {
    this.launch?.end();
    super.shutdown();
  }

  protected override dispatchRequest(request: DebugProtocol.Request): void {
    const response: DebugProtocol.Response = new Response(request);
    const succeed = (body: unknown): void => {
      response.body = body;
      this.sendResponse(response);
    };
    try {
      const result = this.answer(request.command, (request.arguments ?? {}) as never);
      if (result instanceof Promise) result.then(succeed, (error: unknown) => this.fail(response, error));
      else succeed(result);
    } catch (error) {
      this.fail(response, error);
    }
    this.client.flush();
  }

  private answer(command: string, args: never): unknown {
    if (Object.hasOwn(this.lifeCycle, command)) return this.lifeCycle[command](args);
    if (!Object.hasOwn(MACHINE_REQUESTS, command))
      throw new HalftrackError(`The request "${command}" is not supported.`);
    if (!this.launch) throw new HalftrackError('Nothing has been launched.');
    return MACHINE_REQUESTS[command](this.launch, args);
  }

  private fail(response: DebugProtocol.Response, error: unknown): void {
    const known = error instanceof HalftrackError;
    const message = known ? error.message : `The request "${response.command}" failed: ${messageOf(error)}`;
    // A format's braces name variables, and PETSCII escapes have braces too.
    const text = message.includes('{') ? { format: '{_text}', variables: { _text: message } } : { format: message };
    const id = known ? ERROR_IDS.failed : ERROR_IDS.internal;
    response.success = false;
    response.message = message;
    response.body = { error: { id, ...text, showUser: response.command === 'launch' } };
    this.sendResponse(response);
  }

  private begin(keys: LaunchKeys): void {
    if (this.launch) throw new HalftrackError('This session has been launched already.');
    try {
      this.launch = new Launch(this.client, keys);
    } catch (error) {
      for (const each of error instanceof AssemblyError ? error.errors : []) {
        const place = { source: { path: each.file }, line: each.line };
        this.client.print({ kind: 'warning', text: formatDiagnostic(each), place });
      }
      throw error;
    }
    this.breakpoints.attach(this.launch);
    this.client.afterResponse(() => this.announce());
    if (this.configured) this.launch.start();
  }

  private announce(): void {
    if (!this.announced) this.client.send('initialized');
    this.announced = true;
  }
}
