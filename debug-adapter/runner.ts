import { performance } from 'node:perf_hooks';
import type { Session } from '../core/workbench/debug/session';
import type { Stop, Work } from '../core/workbench/debug/types';
import type { Screen } from './screen';

/** The longest that a request waits for the emulator. */
export const BURST_MS = 12;
const REFRESH_MS = 100;
const CYCLES_PER_MS = 1000;
/** A machine that has fallen further behind real time than this does not try to make it up. */
const MOST_BEHIND_MS = 250;

export interface RunnerListener {
  stopped(stop: Stop): void;
  /** The machine has run for a while. */
  moved(): void;
  failed(error: unknown): void;
}

/** Moves the machine in short bursts, between which the adapter answers requests. */
export class Runner {
  private motion?: Work<Stop>;
  private cancelWakeUp = (): void => {};
  private lastRefresh = 0;
  /** When real time will have caught up with the machine. */
  private dueAt = 0;

  constructor(
    private readonly session: Session,
    private readonly screen: Screen,
    private readonly realTime: boolean,
    private readonly listener: RunnerListener,
  ) {}

  get running(): boolean {
    return this.motion !== undefined;
  }

  /** Starts after the current request is answered. Whatever was under way is dropped. */
  start(motion: Work<Stop>): void {
    this.halt();
    this.motion = motion;
    this.dueAt = this.lastRefresh = performance.now();
    this.screen.started();
    this.wakeUpIn(0);
  }

  halt(): void {
    this.cancelWakeUp();
    this.motion?.return({ reason: 'pause', thread: 'drive' });
    this.motion = undefined;
  }

  private wakeUpIn(ms: number): void {
    if (ms >= 1) {
      const timer = setTimeout(() => this.burst(), ms);
      this.cancelWakeUp = () => clearTimeout(timer);
    } else {
      const immediate = setImmediate(() => this.burst());
      this.cancelWakeUp = () => clearImmediate(immediate);
    }
  }

  private burst(): void {
    try {
      const rest = this.work();
      if (typeof rest === 'number') return this.wakeUpIn(rest);
      this.motion = undefined;
      this.listener.stopped(rest);
    } catch (error) {
      this.motion = undefined;
      this.listener.failed(error);
    }
  }

  /** Returns the stop, or how long to rest. An idle machine keeps to real time, which spares a core and the history. */
  private work(): Stop | number {
    const started = performance.now();
    if (started - this.lastRefresh >= REFRESH_MS) {
      this.lastRefresh = started;
      this.listener.moved();
    }
    while (this.motion) {
      const { session, screen } = this;
      const [cycles, idle] = [session.cycles, session.idle];
      screen.prepare();
      const step = this.motion.next();
      if (step.done) return step.value;
      screen.ran();
      const now = performance.now();
      const isPaced = this.realTime || screen.keepsRealTime || (idle && session.idle);
      this.dueAt = isPaced
        ? Math.max(this.dueAt + (session.cycles - cycles) / CYCLES_PER_MS, now - MOST_BEHIND_MS)
        : now;
      if (this.dueAt > now) return Math.min(this.dueAt - now, REFRESH_MS);
      if (now - started >= BURST_MS) break;
    }
    return 0;
  }
}
