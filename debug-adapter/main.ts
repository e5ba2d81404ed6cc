// The threads of a stress run or a tuning start here too, so that the packages hold the emulator once.
import { parentPort } from 'node:worker_threads';
import { IN_BROWSER, ownPort } from '../platform/browser/worker';
import { serveTrials } from '../platform/trial-worker';
import { Adapter } from './adapter';

if (IN_BROWSER) {
  const adapter = new Adapter();
  adapter.onDidSendMessage((message) => ownPort.postMessage(message));
  ownPort.onmessage = ({ data }) => adapter.handleMessage(data);
} else if (parentPort) serveTrials(parentPort);
else new Adapter().start(process.stdin, process.stdout);
