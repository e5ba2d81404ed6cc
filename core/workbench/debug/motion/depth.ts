import type { Cpu } from '../../../machine/cpu/cpu';
import { isInterrupt, openFrames } from '../../../machine/cpu/frames';

export interface Depth {
  /** Open calls and interrupts together. */
  readonly all: number;
  readonly interrupts: number;
}

/** Gives how deep a processor is after each of its instructions. It counts again only when the stack has moved. */
export function depthGauge(cpu: Cpu): () => Depth {
  let s = -1;
  let depth = { all: 0, interrupts: 0 };
  return () => {
    if (cpu.s === s) return depth;
    const frames = openFrames(cpu);
    s = cpu.s;
    return (depth = { all: frames.length, interrupts: frames.filter(isInterrupt).length });
  };
}
