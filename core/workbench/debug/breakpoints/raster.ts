import type { C64 } from '../../../machine/c64/c64';
import type { EventKind } from './event-kinds';

/** Stops at the first instruction that starts after a line has begun. */
export const RASTER_EVENT: EventKind<C64> = {
  id: 'raster',
  label: 'A raster line begins',
  description: "The beam of the C64's VIC comes to a line.",
  example: '251, or line >= $30 && line % 8 == 0',
  main: 'line',
  watch({ cpu, timing: { cyclesPerLine, lines } }, probes, report) {
    let reached = Math.floor((cpu.clock - 1) / cyclesPerLine);
    probes.onStep('c64', () => {
      while ((reached + 1) * cyclesPerLine < cpu.clock) {
        const line = ++reached % lines;
        const stop = report(`Raster line ${line} has begun.`, { line });
        if (stop) return stop;
      }
      return undefined;
    });
  },
};
