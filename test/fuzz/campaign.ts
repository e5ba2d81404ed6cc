import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';

/** One input may take this long, and the run this much memory, before it counts as a fault. */
const HANG_SECONDS = 20;
const HEAP_MB = 512;
const GROWTH_BYTES = 2 ** 30;

/** Runs a target on `runs` mutated inputs. Each distinct fault is given once, with the first input that caused it. */
export async function campaign(file: string, name: string, runs: number, seed: number) {
  const progress = new Int32Array(new SharedArrayBuffer(4)).fill(-1);
  const faults = new Map<string, { index: number; fault: string }>();
  const note = (fault: string, index = progress[0]) => {
    const place = fault.split('\n').find((line) => line.startsWith('    at ')) ?? fault;
    if (!faults.has(place)) faults.set(place, { index, fault });
  };
  const memoryBefore = process.memoryUsage.rss();
  const worker = new Worker(join(__dirname, 'worker.ts'), {
    execArgv: ['--require', 'tsx/cjs'],
    // The stack is as small as the main thread's, so that deep recursion fails here as it would there.
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MB, stackSizeMb: 1 },
    workerData: { file, name, runs, seed, progress },
  });
  let refused = 0;
  worker.on('message', (message) => (message.fault ? note(message.fault, message.index) : (refused = message.refused)));
  let [seen, stuck] = [-1, 0];
  const watchdog = setInterval(() => {
    stuck = progress[0] === seen && seen >= 0 ? stuck + 1 : 0;
    seen = progress[0];
    const swollen = process.memoryUsage.rss() - memoryBefore > GROWTH_BYTES;
    if (stuck < HANG_SECONDS && !swollen) return;
    note(swollen ? 'used too much memory' : 'did not end');
    void worker.terminate();
  }, 1000);
  await once(worker, 'exit').catch((error) => note(String(error)));
  clearInterval(watchdog);
  return { ran: progress[0] + 1, refused, faults: [...faults.values()] };
}
