// The threads of a stress run or a tuning start here too, so that the packages hold the emulator once.
import { parentPort } from 'node:worker_threads';
import { serveTrials } from '../platform/trial-worker';
import { Adapter } from './adapter';

if (parentPort) serveTrials(parentPort);
else new Adapter().start(process.stdin, process.stdout);
