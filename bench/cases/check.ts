// `halftrack check` and `find` on a folder of images, each a copy of the sample disk.
import { copyFileSync, linkSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { inRoot } from '../../scripts/paths';
import { millisecondsOf, runCommand, scratch } from '../product';
import type { Row } from '../row';
import { runVice, VICE } from '../vice';

const SEARCH_LIMIT_MS = 3000;
/** Two runs on the same folder differ by this much. */
const NOISE = 1.05;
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

const isFlat = ([few, many]: number[]): boolean => many <= few * NOISE;

function bomb(): string {
  const zip = Buffer.from(zipSync({ 'a.d64': new Uint8Array(128 << 20) }, { level: 1 }));
  zip.writeUInt32LE(174848, zip.lastIndexOf('PK\x01\x02') + 24);
  writeFileSync(join(scratch, 'bomb.zip'), zip);
  return join(scratch, 'bomb.zip');
}

export async function measure(): Promise<Row[]> {
  const [thousand, tenThousand] = [collection(1000), collection(10_000)];
  const ours = await millisecondsOf(() => runCommand(['check', thousand]));
  const peaks = [thousand, tenThousand].map((folder) => runCommand(['check', folder]));
  const search = (folder: string): number => runCommand(['find', folder, 'no such text'], [1]);
  const searching = await millisecondsOf(() => search(thousand));
  const searchPeaks = [thousand, tenThousand].map(search);
  const zip = bomb();
  const refusing = await millisecondsOf(() => runCommand(['dir', zip], [2]));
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
      target: 'no more',
      met: isFlat(peaks),
    },
    {
      work: '`find` of a text in 1,000 images',
      measured: seconds(searching),
      target: seconds(SEARCH_LIMIT_MS),
      met: searching < SEARCH_LIMIT_MS,
    },
    {
      work: 'its memory for 1,000 and 10,000',
      measured: searchPeaks.map((peak) => `${peak.toFixed(0)} MB`).join(' and '),
      target: 'no more',
      met: isFlat(searchPeaks),
    },
    {
      work: 'refusing a zip file that holds 128 MB and claims less',
      measured: seconds(refusing),
      target: '1.0 s',
      met: refusing < 1000,
    },
  ];
}
