// A list of blocks as `17/0,10,20 16/0`: each track with the sectors that follow one another on it.
import { HalftrackError } from '../../errors';
import type { Block, Geometry } from '../geometry';

export function chainText(blocks: readonly Block[]): string {
  return blocks
    .map(({ track, sector }, i) => (blocks[i - 1]?.track === track ? `,${sector}` : ` ${track}/${sector}`))
    .join('')
    .trim();
}

/** The blocks need not exist. */
export function parseBlocks(text: string): Block[] {
  return (text.replace(/\s*,\s*/g, ',').match(/\S+/g) ?? []).flatMap((word) => {
    const [track, ...sectors] = word.split(/[/,]/).map(Number);
    if (!/^\d+\/\d+(,\d+)*$/.test(word) || [track, ...sectors].some((number) => number > 255))
      throw new HalftrackError(`"${word.slice(0, 40)}" is not a track and sectors such as 17/0,10,20.`);
    return sectors.map((sector) => ({ track, sector }));
  });
}

/** Gives the geometry's own blocks, so that they can be told by identity. */
export function parseChain(text: string, geometry: Geometry): Block[] {
  return parseBlocks(text).map((block) => geometry.blocks[geometry.index(block)]);
}
