import type { HeadEvent } from './types';

/** So many bytes of a block are more than a look at what it is. */
const BYTES_OF_A_READ = 16;

/** The stretches in which whole sectors went by between two that were read or written, in turns of the disk. */
export function waitsOf(events: readonly HeadEvent[], rpm: number): HeadEvent[] {
  const used = events.filter(
    ({ kind, taken = 0 }) => kind === 'write' || (kind === 'data' && taken >= BYTES_OF_A_READ),
  );
  const turn = 60e6 / rpm;
  return used.slice(1).flatMap((event, index): HeadEvent[] => {
    const [from, to] = [used[index].to, event.from];
    return to - from > turn / 25
      ? [{ kind: 'wait', from, to, text: `waited ${((to - from) / turn).toFixed(2)} turns` }]
      : [];
  });
}
