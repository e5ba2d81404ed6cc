// How soon the debug adapter answers, from the request to the stop.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { inRoot } from '../../scripts/paths';
import { launchAdapter, millisecondsOf, requestUntil, scratch, timesOf } from '../product';
import { latencyRow, type Row } from '../row';

const RUNS = 20;

async function pauses(): Promise<number[]> {
  writeFileSync(join(scratch, 'spin.asm'), '* = $0500\n sei\nspin inx\n jmp spin\n');
  const client = await launchAdapter({ program: 'spin.asm', stopOnEntry: true });
  await requestUntil(client, 'configurationDone');
  const times: number[] = [];
  while (times.length < RUNS) {
    await client.continueRequest({ threadId: 1 });
    await sleep(100 + times.length);
    times.push(await millisecondsOf(() => requestUntil(client, 'pause')));
  }
  await client.stop();
  return times;
}

export async function measure(): Promise<Row[]> {
  const client = await launchAdapter({ cwd: inRoot('examples', 'fastloader'), host: 'host.asm', disk: 'disk.d64' });
  await client.setFunctionBreakpointsRequest({ breakpoints: [{ name: 'send_byte', hitCondition: '1000' }] });
  await requestUntil(client, 'configurationDone');
  const forwards = await timesOf(RUNS, () => requestUntil(client, 'stepIn'));
  const back = await timesOf(RUNS * 2, () => requestUntil(client, 'stepBack'));
  await client.stop();
  return [
    latencyRow('pause, while code spins for ever', await pauses(), 100),
    latencyRow('a step, in the example fastloader', forwards, 50),
    latencyRow('a step back', back, 50),
  ];
}
