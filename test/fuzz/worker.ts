// Feeds one target its inputs, on a thread that campaign.ts can end.
import { createRequire } from 'node:module';
import { parentPort, workerData } from 'node:worker_threads';
import { HalftrackError } from '../../core/errors';
import { mutator } from './mutate';
import type { FuzzTarget } from './target';

const { file, name, runs, seed, progress } = workerData;
const targets: FuzzTarget[] = createRequire(__filename)(`./targets/${file}`).targets;
const target = targets.find((each) => each.name === name)!;
const input = mutator(target.seeds(), target.words ?? [], seed);
let refused = 0;
for (let index = 0; index < runs; index++) {
  Atomics.store(progress, 0, index);
  try {
    target.run(input(index));
  } catch (error) {
    if (error instanceof HalftrackError) refused++;
    else parentPort!.postMessage({ index, fault: error instanceof Error ? error.stack : String(error) });
  }
}
parentPort!.postMessage({ refused });
