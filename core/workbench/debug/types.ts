import type { Side } from '../rig/side';

export type { Side };

/** Something that can be stepped. BASIC runs on the C64. */
export type Thread = Side | 'basic';

export const sideOf = (thread: Thread): Side => (thread === 'basic' ? 'c64' : thread);

export type StopReason =
  | 'entry'
  | 'step'
  | 'pause'
  | 'goto'
  | 'breakpoint'
  | 'instruction breakpoint'
  | 'function breakpoint'
  | 'data breakpoint'
  /** An event in the drive that was asked for, or a fault. */
  | 'exception'
  /** The host's program is over. */
  | 'exit';

/** Why the machine stopped. All its threads stop together. */
export interface Stop {
  readonly reason: StopReason;
  readonly thread: Thread;
  /** What happened, in a sentence. */
  readonly text?: string;
  /** The kind of an exception. */
  readonly event?: string;
  /** Running on would only meet the same fault, or run into the wrong code. */
  readonly fatal?: boolean;
  readonly breakpointIds?: readonly number[];
  readonly exitCode?: number;
  /** Which line to show, where a macro's call and its first instruction are one place. */
  readonly place?: SourceLine;
}

/** Work that may take long. It yields every few milliseconds, so that its caller can answer requests or give up. */
export type Work<Result> = Generator<void, Result, void>;

/** Does all of a piece of work at once. */
export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** A text that code was made from. */
export interface SourceFile {
  /** A path or URI. For a text that exists only here, a name. */
  readonly path: string;
  /** Why its lines may not be those that the code was made from. */
  readonly warning?: string;
  /** Only for a text that no file holds: a built-in ROM's source, a disassembly, a listing of BASIC in memory. */
  readonly served?: { readonly text: string; readonly origin: string; readonly language: 'asm' | 'basic' };
}

export interface SourceLine {
  readonly source: SourceFile;
  /** Counted from 1. */
  readonly line: number;
}

export interface Output {
  /** `screen` is what the C64 printed; the rest are whole lines from the debugger. */
  readonly kind: 'screen' | 'log' | 'note' | 'warning';
  readonly text: string;
  readonly place?: SourceLine;
}

export interface Location {
  readonly side: Side;
  readonly address: number;
}

export interface MemoryRange extends Location {
  readonly size: number;
}
