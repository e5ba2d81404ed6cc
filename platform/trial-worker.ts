// A thread that runs one trial after another.
import { parentPort } from 'node:worker_threads';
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

parentPort?.on('message', (order: TrialOrder) => parentPort?.postMessage(answerTo(order)));
