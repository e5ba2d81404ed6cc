import type { Side } from './side';

/** Something that a program has done, after which the machine should not simply run on. */
export interface Fault {
  readonly side: Side;
  /**
   * `rom`: code has reached for a part of a ROM that the built-in one does not have. `M-R`: the host has.
   * `notice`: the user is to be told, and the run goes on.
   */
  readonly kind: 'jam' | 'rom' | 'M-R' | 'notice';
  readonly text: string;
  /** Running on would only meet the same fault, or run into the wrong code. */
  readonly fatal: boolean;
}

/** How a run has ended. */
export interface Ending {
  readonly exitCode: number;
  /** The drive's status, if it was read. */
  readonly status?: string;
}
