import { statSync } from 'node:fs';
import type { Command } from 'commander';
import { hex } from '../../../core/bytes';
import { collectionSearch, type CollectionHit, type CollectionQuery } from '../../../core/contents/search';
import { Disk } from '../../../core/disk/disk';
import { ownerText } from '../../../core/disk/dos/ownership';
import { blockText } from '../../../core/disk/geometry';
import { isDiskName } from '../../../core/disk/image/medium';
import { counted } from '../../../core/disk/wording';
import { HalftrackError, messageOf } from '../../../core/errors';
import { filesAt, steadyMemory } from '../../../platform/collection';
import { sourcesAt } from '../../../platform/images';
import { EXIT, print, warn } from '../../output';
import { fileAt } from './contents';
import { withWarnings } from './dir';
import { outputTaken } from './editing';

const PROGRESS_EVERY = 50;

interface FindOptions {
  hex?: boolean;
  name?: boolean;
  basic?: boolean;
  same?: boolean;
  json?: boolean;
  filesWithMatches?: boolean;
}

function queryOf(text: string, options: FindOptions): CollectionQuery {
  const asked = (['hex', 'name', 'basic'] as const).filter((key) => options[key]);
  if (options.same) return { same: fileAt(text).file };
  return asked.length > 0 ? Object.fromEntries(asked.map((key) => [key, text])) : { text };
}

function hitText({ place, owner, line, excerpt }: CollectionHit, disk?: Disk): string {
  if (!place || !disk) return line === undefined ? owner : `${owner}  ${excerpt}`;
  const owners = disk.owners(place.block).map(ownerText).join(', ') || owner;
  return `${blockText(place.block).padEnd(6)} $${hex(place.offset)}  ${owners}`;
}

async function find(path: string, text: string, options: FindOptions): Promise<void> {
  const query = queryOf(text, options);
  const isFolder = statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
  // In a collection, plain text is looked for in listings too, where keywords are tokens.
  const search = collectionSearch(isFolder && query.text?.trim() ? { ...query, basic: text } : query);
  const counts = { images: 0, found: 0, unread: 0 };
  const tidy = steadyMemory();
  /** In a folder, a file that cannot be read does not stop the search. */
  const tolerantly = (step: () => void): void => {
    try {
      step();
    } catch (error) {
      if (!isFolder || !(error instanceof HalftrackError)) throw error;
      if (/holds no disk image/.test(error.message)) return;
      counts.unread++;
      warn(messageOf(error));
    }
  };
  const progress = (line: string): unknown =>
    isFolder && process.stderr.isTTY && process.stderr.write(`\r\x1b[K${line}`);
  for (const file of filesAt(path, isDiskName)) {
    tolerantly(() =>
      sourcesAt(file).forEach((member, _, all) =>
        tolerantly(() => {
          const source = isFolder ? member.open() : withWarnings(member);
          const hits = search(source, options.filesWithMatches ? 1 : Infinity);
          const prefix = isFolder || all.length > 1 ? `${member.path}: ` : '';
          const lines = hits.map(({ place, ...hit }, i) =>
            options.json
              ? JSON.stringify({ image: member.path, ...hit, ...place?.block, offset: place?.offset })
              : options.filesWithMatches
                ? member.path
                : prefix + hitText(hits[i], source instanceof Disk ? source : undefined),
          );
          if (hits.length > 0) progress('');
          if (hits.length > 0) print(lines.join('\n'));
          counts.found += Number(hits.length > 0);
          if (++counts.images % PROGRESS_EVERY === 0) progress(`${counts.images} images searched`);
        }),
      ),
    );
    tidy();
    await outputTaken();
  }
  progress('');
  const unread = counts.unread > 0 ? ` ${counts.unread} could not be read.` : '';
  if (isFolder) warn(`Found in ${counts.found} of ${counted(counts.images, 'image')}.${unread}`);
  process.exitCode = counts.found > 0 ? EXIT.ok : EXIT.findings;
}

export function registerFind(program: Command): void {
  program
    .command('find')
    .description('search a disk, or every image under a folder, for text in any case and as screen codes too')
    .argument('<image>', 'an image or a folder')
    .argument('<text>')
    .option('-x, --hex', 'the text is bytes, such as "20 ?? ff"')
    .option('--name', 'the text is part of a file’s name, or a pattern')
    .option('--basic', 'the text is part of a BASIC line')
    .option('--same', 'the text names a file, loose or as IMAGE/NAME, whose copies are wanted')
    .option('-l, --files-with-matches', 'print only the images’ paths')
    .option('--json', 'print a line of JSON for each hit')
    .action(find);
}
