// Going through every image under a folder, in memory that does not grow with their number.
import { opendirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** Each image leaves some hundreds of kilobytes, most of it outside V8's heap. */
const IMAGES_PER_SWEEP = 8;
/** A little reaches the old generation all the same, where V8 would leave it until there are megabytes. */
const IMAGES_PER_FULL_SWEEP = 400;

/** Neither generation grows ahead of need, nothing is put in the old one on a guess, and buffers are freed at once. */
const STEADY_FLAGS = [
  '--semi-space-growth-factor=1',
  '--heap-growing-percent=10',
  '--no-allocation-site-pretenuring',
  '--no-concurrent-array-buffer-sweeping',
  '--expose-gc',
];

/** Folders end in a slash. Only the names are kept, since a folder may have very many. */
function namesIn(folder: string, isWanted: (name: string) => boolean): string[] {
  const names: string[] = [];
  const dir = opendirSync(folder);
  for (let child = dir.readSync(); child; child = dir.readSync())
    if (child.isDirectory()) names.push(`${child.name}/`);
    else if (isWanted(child.name)) names.push(child.name);
  dir.closeSync();
  return names.sort();
}

/** A folder stands for the wanted files in it and below it, in the order of their names. */
export function* filesAt(path: string, isWanted: (name: string) => boolean): Generator<string> {
  let names;
  try {
    names = statSync(path).isDirectory() ? namesIn(path, isWanted) : undefined;
  } catch {
    // Reading it as an image gives the cause.
  }
  if (!names) return yield path;
  for (const name of names)
    if (name.endsWith('/')) yield* filesAt(join(path, name.slice(0, -1)), isWanted);
    else yield join(path, name);
}

/**
 * Gives a function to call after each image. V8 takes a long run for a reason to let its heap grow, so this holds the
 * young generation at its size, and sweeps it between images, when nothing in it is alive to be moved to the old one.
 * It is for a process of the command's own.
 */
export function steadyMemory(): () => void {
  let count = 0;
  let collect: ((options?: { type: 'minor' }) => void) | undefined;
  return () => {
    if (++count % IMAGES_PER_SWEEP !== 0) return;
    if (!collect) {
      for (const flag of STEADY_FLAGS) setFlagsFromString(flag);
      collect = runInNewContext('gc') as () => void;
    }
    if (count % IMAGES_PER_FULL_SWEEP === 0) collect();
    else collect({ type: 'minor' });
  };
}
