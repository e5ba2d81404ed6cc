// The calls and interrupts that are open, from what the processor noted as it pushed their return addresses.
// A note counts only while the stack still holds that address, so a program may drop or replace any of them.
import type { Cpu } from './cpu';
import { Frame } from './types';

export interface OpenFrame {
  readonly kind: Frame;
  /** Where the routine starts. */
  readonly target: number;
  /** The JSR, or the instruction that was interrupted. */
  readonly from: number;
}

/** Whether the two bytes above this stack position are still what was noted for it. */
export function holdsFrame({ frameKinds, frames, map: { memory } }: Cpu, slot: number): boolean {
  const pushed = memory[0x100 | ((slot + 1) & 0xff)] | (memory[0x100 | ((slot + 2) & 0xff)] << 8);
  return frameKinds[slot & 0xff] !== Frame.None && (frames[slot & 0xff] & 0xffff) === pushed;
}

/** Innermost first. */
export function openFrames(cpu: Cpu): OpenFrame[] {
  const open: OpenFrame[] = [];
  for (let slot = cpu.s; slot < 0xfe; slot++) {
    if (!holdsFrame(cpu, slot)) continue;
    const kind: Frame = cpu.frameKinds[slot];
    const back = kind === Frame.Call || kind === Frame.Break ? 2 : 0;
    open.push({ kind, target: cpu.frames[slot] >>> 16, from: (cpu.frames[slot] - back) & 0xffff });
    slot++;
  }
  return open;
}

export const isInterrupt = ({ kind }: OpenFrame): boolean => kind !== Frame.Call;
