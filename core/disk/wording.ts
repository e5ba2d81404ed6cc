// Phrases that messages share.
import { HalftrackError } from '../errors';
import { blockText, type Block } from './geometry';

const MAX_NAMED = 4;

/** As `1 block` or `3 blocks`. */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

/** As `a, b, c, d and 7 more`. */
export function someOf(items: readonly string[]): string {
  const more = items.length - MAX_NAMED;
  return items.slice(0, MAX_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** As `2 blocks (17/0, 17/10)`. */
export function blocksText(blocks: readonly Block[]): string {
  return `${counted(blocks.length, 'block')} (${someOf(blocks.map(blockText))})`;
}

/** Puts the name of a file, or of a part of one, before the message of a failure. */
export function within<T>(where: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (error instanceof HalftrackError) error.message = `${where}: ${error.message}`;
    throw error;
  }
}
