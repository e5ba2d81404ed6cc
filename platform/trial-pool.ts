// Runs trials on all of this computer's cores.
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { HalftrackError } from '../core/errors';
import type { Setup } from '../core/workbench/debug/session';
import type { Trial, TrialOptions } from '../core/workbench/lab/trial';

export interface TrialOrder {
  readonly setup: Setup;
  readonly options: TrialOptions;
}

export type TrialAnswer = { trial: Trial } | { error: string; known: boolean };

interface Job {
  readonly order: TrialOrder;
  resolve(trial: Trial): void;
  reject(error: Error): void;
}

/** Each thread may hold a history of some 100 MB. */
const MOST_THREADS = 16;

export class TrialPool {
  private readonly waiting: Job[] = [];
  private readonly workers = new Map<Worker, Job | undefined>();
  private closed = false;

  run(setup: Setup, options: TrialOptions): Promise<Trial> {
    // A trial needs no sources, and a function cannot go to another thread.
    const order = { setup: { ...setup, programs: [], canonicalPath: undefined }, options };
    return new Promise((resolve, reject) => {
      this.waiting.push({ order, resolve, reject });
      if (this.closed) this.close();
      else this.dispatch();
    });
  }

  /** What is not over is refused as cancelled. */
  close(): void {
    this.closed = true;
    for (const job of [...this.waiting.splice(0), ...this.workers.values()])
      job?.reject(new HalftrackError('It was cancelled.', 'refused'));
    for (const worker of this.workers.keys()) void worker.terminate();
    this.workers.clear();
  }

  private dispatch(): void {
    const hasRoom = this.workers.size < Math.min(availableParallelism(), MOST_THREADS);
    const worker =
      [...this.workers].find(([, job]) => !job)?.[0] ?? (hasRoom && this.waiting.length > 0 ? this.start() : undefined);
    const job = worker && this.waiting.shift();
    if (!worker || !job) return;
    this.workers.set(worker, job);
    worker.postMessage(job.order);
  }

  private start(): Worker {
    const worker = new Worker(join(__dirname, 'debug-adapter.js'));
    worker.on('error', (error) => this.workers.get(worker)?.reject(error));
    return worker.on('message', (answer: TrialAnswer) => {
      const job = this.workers.get(worker);
      if (!job) return;
      this.workers.set(worker, undefined);
      if ('trial' in answer) job.resolve(answer.trial);
      else job.reject(answer.known ? new HalftrackError(answer.error) : new Error(answer.error));
      this.dispatch();
    });
  }
}
