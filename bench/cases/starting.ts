// How soon a new process has done its first piece of work.
import { spawnSync } from 'node:child_process';
import { inRoot } from '../../scripts/paths';
import { launchAdapter, millisecondsOf, requestUntil } from '../product';
import { latencyRow, type Row } from '../row';

const RUNS = 15;

const node = (...args: string[]): Promise<number> => millisecondsOf(() => spawnSync(process.execPath, args));

async function toFirstBreakpoint(): Promise<number> {
  const start = performance.now();
  const client = await launchAdapter({
    cwd: inRoot('examples'),
    program: 'read-sector/read-sector.asm',
    disk: 'sample.d64',
  });
  await client.setFunctionBreakpointsRequest({ breakpoints: [{ name: 'done' }] });
  await requestUntil(client, 'configurationDone');
  const ms = performance.now() - start;
  await client.stop();
  return ms;
}

export async function measure(): Promise<Row[]> {
  const [listing, debugging]: number[][] = [[], []];
  while (listing.length < RUNS) {
    listing.push(
      (await node(inRoot('dist', 'cli.js'), 'dir', inRoot('examples', 'sample.d64'))) - (await node('-e', '0')),
    );
    debugging.push(await toFirstBreakpoint());
  }
  return [
    latencyRow('`halftrack dir`, beyond `node -e 0`', listing, 50),
    latencyRow('from starting the adapter to its first breakpoint', debugging, 200),
  ];
}
