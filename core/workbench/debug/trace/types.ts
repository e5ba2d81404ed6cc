// Times are microseconds since power-on, which are the drive's cycles.
import type { Side } from '../types';

export const LONGEST_WINDOW = 2_000_000;

/** A device on the bus in a sentence. The computer is unit 0. */
export function deviceName(unit: number, drives: number): string {
  if (unit < 8) return unit === 0 ? 'the computer' : 'the printer';
  return drives > 1 ? `drive ${unit}` : 'the drive';
}

/** The instruction that did something: its processor, the cycle in which it started, and its address. */
export interface Origin {
  readonly side: Side;
  readonly cycle: number;
  readonly address: number;
}

/** Who pulls which lines from this time on. A script's edges have no origin. */
export interface Edge {
  readonly time: number;
  readonly computer: number;
  /** All other devices together. */
  readonly drive: number;
  /** Each of those by its unit, if there are several. */
  readonly devices?: Readonly<Record<number, number>>;
  readonly origin?: Origin;
  /** By how much it came after the read that it was meant for. */
  late?: number;
}

/** A read of the bus. Its time is the last at which the other side's write still reaches it. */
export interface Sample extends Origin {
  readonly time: number;
  /** Only for a loop that waits: the time of its last read. */
  until?: number;
  /** The time since the other side last changed a line, and until it next does. Missing if there is none near. */
  setup?: number;
  hold?: number;
  /** It got the value before the one that it was meant to get. */
  missed?: boolean;
}

/** A byte of the standard protocol. */
export interface BusByte {
  readonly from: number;
  readonly to: number;
  readonly value: number;
  readonly text: string;
  readonly isCommand: boolean;
}

export interface HeadEvent {
  readonly kind: 'sync' | 'header' | 'data' | 'write' | 'missed' | 'step' | 'wait';
  readonly from: number;
  to: number;
  readonly text: string;
  /** Of a header or a data block: how many of its bytes the processor took. */
  taken?: number;
}

export interface Timeline {
  readonly from: number;
  readonly to: number;
  /** Where the machine stands, and the latest time that it has reached. */
  readonly now: number;
  readonly horizon: number;
  /** The units on the bus besides the computer, and the drive whose reads and head are listed. */
  readonly devices: readonly number[];
  readonly device: number;
  /** The first is the state at the start. */
  readonly edges: readonly Edge[];
  readonly samples: readonly Sample[];
  readonly bytes: readonly BusByte[];
  readonly head: readonly HeadEvent[];
}
