// A thread that runs one trial after another.
import type { MessagePort } from 'node:worker_threads';
import { HalftrackError, messageOf } from '../core/errors';
import { runTrial } from '../core/workbench/lab/trial';
import type { TrialAnswer, TrialOrder } from './trial-pool';

function answerTo({ setup, options }: TrialOrder): TrialAnswer {
  try {
    return { trial: runTrial(setup, options) };
  } catch (error) {
    return { error: messageOf(error), known: error instanceof HalftrackError };
  }
}

export function serveTrials(port: MessagePort): void {
  port.on('message', (order: TrialOrder) => port.postMessage(answerTo(order)));
}
