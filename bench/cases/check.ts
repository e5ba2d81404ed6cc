// `halftrack check` on a folder of images, each a copy of the sample disk.
import { copyFileSync, linkSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { inRoot } from '../../scripts/paths';
import { millisecondsOf, runCommand, scratch } from '../product';
import type { Row } from '../row';
import { runVice, VICE } from '../vice';

const MEMORY_LIMIT = 200;
/** Fewer than any file system's limit on hard links. */
const LINKS_PER_COPY = 500;

function collection(count: number): string {
  const folder = join(scratch, `images-${count}`);
  mkdirSync(folder);
  const path = (index: number): string => join(folder, `${index}.d64`);
  for (let index = 0; index < count; index++) {
    if (index % LINKS_PER_COPY === 0) copyFileSync(inRoot('examples', 'sample.d64'), path(index));
    else linkSync(path(index - 1), path(index));
  }
  return folder;
}

export async function measure(): Promise<Row[]> {
  const [thousand, tenThousand] = [collection(1000), collection(10_000)];
  const ours = await millisecondsOf(() => runCommand(['check', thousand]));
  const peaks = [thousand, tenThousand].map((folder) => runCommand(['check', folder]));
  const listEach = (): void =>
    readdirSync(thousand).forEach((name) => runVice('c1541', [join(thousand, name), '-dir']));
  const theirs = VICE ? await millisecondsOf(listEach) : undefined;
  const seconds = (ms: number): string => `${(ms / 1000).toFixed(1)} s`;
  return [
    {
      work: '`check` on 1,000 images',
      measured: seconds(ours) + (theirs ? `; c1541 -dir on each ${seconds(theirs)}` : ''),
      target: 'faster than c1541',
      met: theirs ? ours < theirs : undefined,
    },
    {
      work: 'its memory for 1,000 and 10,000',
      measured: peaks.map((peak) => `${peak.toFixed(0)} MB`).join(' and '),
      target: `${MEMORY_LIMIT} MB`,
      met: Math.max(...peaks) < MEMORY_LIMIT,
    },
  ];
}
