import { Handles } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { performance } from 'node:perf_hooks';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { HalftrackError, messageOf } from '../core/errors';
import { runOn, runToCycle, runToDriveCode, runToEntry } from '../core/workbench/debug/motion/run';
import type { CustomRequests } from '../core/workbench/debug/requests';
import { Session } from '../core/workbench/debug/session';
import type { Item } from '../core/workbench/debug/state/item';
import type { Stop, Work } from '../core/workbench/debug/types';
import { WholeRun } from '../core/workbench/lab/whole-run';
import { checkKeys, type LaunchKeys, loadLaunch } from '../platform/launch';
import { LaunchFiles } from '../platform/launch-files';
import { saveOutputs } from '../platform/run-outputs';
import type { Client } from './client';
import { DiskKeeper } from './disk-keeper';
import { threadId, threadName } from './references';
import { BURST_MS, Runner } from './runner';
import { Screen } from './screen';

/** Request handlers by command. Each returns its response's body, or throws. */
export type Handlers = Record<string, (launch: Launch, args: never) => unknown>;

export type CustomHandlers<Names extends keyof CustomRequests = keyof CustomRequests> = {
  [Name in Names]: (
    launch: Launch,
    args: CustomRequests[Name]['arguments'],
  ) => CustomRequests[Name]['response'] | Promise<CustomRequests[Name]['response']>;
};

/** A launched machine, and the conversation about it. */
export class Launch {
  readonly session: Session;
  readonly files: LaunchFiles;
  readonly runner: Runner;
  readonly screen: Screen;
  readonly run: WholeRun;
  readonly disks: DiskKeeper;
  /** The variables that the client may ask about until the machine moves. */
  readonly items = new Handles<Item>();
  private started = false;
  private ended = false;
  private cancellations = 0;
  /** The length of the paper when the client last heard of it. */
  private printed = 0;

  constructor(
    readonly client: Client,
    readonly keys: LaunchKeys,
  ) {
    checkKeys(keys);
    this.files = new LaunchFiles(keys);
    const { setup, warnings } = loadLaunch(keys, this.files);
    this.session = new Session(setup, (output) => client.print(output));
    this.disks = new DiskKeeper(this.session, client, keys, this.files);
    this.run = new WholeRun(this.session, true);
    this.screen = new Screen(this.session, client, keys.stopAt);
    this.runner = new Runner(this.session, this.screen, keys.realTime ?? false, {
      stopped: (stop) => this.stopped(stop),
      moved: () => this.changed(),
      failed: (error) =>
        this.stopped({ reason: 'exception', thread: this.session.lastStop?.thread ?? 'drive', text: messageOf(error) }),
    });
    for (const text of warnings) client.print({ kind: 'warning', text });
    const sources = this.session.code.own.flatMap((program) => [...program.sources.keys()]);
    const { threads, rig } = this.session;
    const bus = { devices: rig.units.map(({ device }) => device), printer: rig.printer !== undefined };
    const screen = rig.c64 !== undefined && (keys.screen ?? Boolean(keys.prompt || !keys.host || !setup.basic));
    client.afterResponse(() => client.sendCustom('halftrack/launched', { threads, sources, screen, ...bus }));
  }

  threads(): DebugProtocol.Thread[] {
    return this.session.threads.map((thread) => ({
      id: threadId(this.session, thread),
      name: threadName(this.session, thread),
    }));
  }

  start(): void {
    if (this.started) return;
    this.started = true;
    const { stopOnEntry, stopOnDriveCode, stopAt, noDebug } = this.keys;
    if (stopAt !== undefined && !noDebug) return this.move(runToCycle(this.session, stopAt));
    const run = noDebug ? runOn : stopOnEntry ? runToEntry : stopOnDriveCode ? runToDriveCode : runOn;
    this.move(run(this.session));
  }

  move(motion: Work<Stop>): void {
    if (this.ended) throw new HalftrackError('The session is over.');
    this.items.reset();
    this.runner.start(motion);
  }

  /** Moves for a request that the client does not know as a step. */
  moveUnasked(motion: Work<Stop>): void {
    this.move(motion);
    this.client.afterResponse(() => this.client.send('continued', { threadId: 1, allThreadsContinued: true }));
  }

  stopped(stop: Stop): void {
    const { reason, text } = stop;
    const { autostart } = this.session.rig;
    if (reason === 'exit' && stop.thread !== 'c64' && autostart && this.screen.watching) {
      this.session.edit(() => autostart.openPrompt());
      this.client.print({ kind: 'note', text: 'The program has ended. The C64 is at READY.' });
      return this.move(runOn(this.session));
    }
    this.session.stoppedAt(stop);
    if (text && (reason === 'exception' || reason === 'exit' || reason === 'goto'))
      this.client.print({
        kind: stop.fatal ? 'warning' : 'note',
        text: reason === 'exit' ? `The drive's status is ${text}.` : text,
      });
    if (this.keys.noDebug && stop.event === 'M-R') return this.move(runOn(this.session));
    if (reason === 'exit' || (this.keys.noDebug && reason === 'exception')) {
      this.end();
      this.client.send('exited', { exitCode: stop.exitCode ?? 1 });
      this.client.send('terminated');
      return;
    }
    this.client.send('stopped', {
      reason,
      threadId: threadId(this.session, stop.thread),
      allThreadsStopped: true,
      description: text,
      text,
      hitBreakpointIds: stop.breakpointIds,
    });
    this.client.memoryChanged();
    this.changed();
    this.screen.stopped();
  }

  private changed(): void {
    this.client.sendCustom('halftrack/changed', {});
    const printed = this.session.rig.printer?.paper.length ?? 0;
    if (printed !== this.printed) this.client.sendCustom('halftrack/printed', {});
    this.printed = printed;
  }

  /** Does long work that leaves the machine alone, with progress that the user can cancel. */
  async perform<Result>(title: string, work: Work<Result>): Promise<Result> {
    const progressId = this.client.features.supportsProgressReporting ? `${performance.now()}` : undefined;
    const cancellations = this.cancellations;
    if (progressId) this.client.send('progressStart', { progressId, title, cancellable: true });
    try {
      while (cancellations === this.cancellations) {
        for (const until = performance.now() + BURST_MS; performance.now() < until;) {
          const step = work.next();
          if (step.done) return step.value;
        }
        await nextTurn();
      }
      throw new HalftrackError('cancelled', 'refused');
    } finally {
      if (progressId) this.client.send('progressEnd', { progressId });
    }
  }

  cancelWork(): void {
    this.cancellations++;
  }

  end(): void {
    if (this.ended) return;
    this.ended = true;
    this.runner.halt();
    this.cancelWork();
    this.disks.releaseAll();
    const { rig } = this.session;
    const { printer, screenshot, report } = this.keys;
    if (rig.printer?.paper.length)
      this.client.sendCustom('halftrack/paperOut', { text: rig.printer.paper.text(), rows: rig.printer.paper.rows() });
    for (const text of saveOutputs(this.session, { printer, screenshot, report }, this.files))
      this.client.print({ kind: 'warning', text });
  }
}
