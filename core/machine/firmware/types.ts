export const ROM_START = 0xc000;
export const ROM_SIZE = 0x4000;

/** A named place in a drive ROM. */
export interface RomLabel {
  readonly name: string;
  readonly address: number;
  readonly description: string;
}

/** Instructions of a DOS at which something happens that a debugger can stop on. */
export interface RomHooks {
  /** The jumps to user code, for `M-E`, `U3` to `U8`, `B-E` and `&`. The next instruction is the user's. */
  readonly userCommand: readonly number[];
  /** The jump into a buffer for the jobs `$D0` and `$E0`. */
  readonly jobCode: readonly number[];
  /** The DOS starts to report an error. A holds its number in BCD, and `$80`/`$81` its track and sector. */
  readonly error: readonly number[];
  /** The controller ends the job whose slot is in `$3F`. A holds the result. */
  readonly jobEnd: readonly number[];
  /** The loads with which the DOS reads memory for the status channel, and so for `M-R`. */
  readonly memoryRead: readonly number[];
}
