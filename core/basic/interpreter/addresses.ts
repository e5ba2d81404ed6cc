// The places in a C64's memory that programs rely on.

/** Two-byte pointers and counters. */
export const POINTER = {
  /** Where SYS leaves its address, and machine code finds a number it asked for. */
  argument: 0x14,
  program: 0x2b,
  variables: 0x2d,
  arrays: 0x2f,
  arraysEnd: 0x31,
  strings: 0x33,
  memoryEnd: 0x37,
  line: 0x39,
  contLine: 0x3b,
  contText: 0x3d,
  dataLine: 0x3f,
  data: 0x41,
  input: 0x43,
  lastVariable: 0x47,
  text: 0x7a,
} as const;

/** The file that PRINT and INPUT use, or 0 for screen and keyboard. */
export const CHANNEL = 0x13;
/** The floating-point accumulator, through which USR passes its argument and result. */
export const ACCUMULATOR = 0x61;
export const RANDOM_SEED = 0x8b;
export const IO_STATUS = 0x90;
export const STOP_KEY = 0x91;
export const JIFFIES = 0xa0;
export const CURSOR_COLUMN = 0xd3;
export const KEYS_WAITING = 0xc6;
export const INPUT_BUFFER = 0x0200;
export const INPUT_BUFFER_SIZE = 88;
export const MEMORY_BOTTOM = 0x0281;
export const MEMORY_TOP = 0x0283;
/** A, X, Y and the flags, before and after a SYS. */
export const SYS_REGISTERS = 0x030c;
export const USR_JUMP = 0x0310;

/** The vectors through which machine code can take over, and where they point at first. */
export const VECTORS = {
  error: { at: 0x0300, usual: 0xe38b },
  mainLoop: { at: 0x0302, usual: 0xa483 },
  tokenize: { at: 0x0304, usual: 0xa57c },
  list: { at: 0x0306, usual: 0xa71a },
  statement: { at: 0x0308, usual: 0xa7e4 },
  operand: { at: 0x030a, usual: 0xae86 },
} as const;

/** The KERNAL's jump table. */
export const KERNAL = {
  SETMSG: 0xff90,
  SECOND: 0xff93,
  TKSA: 0xff96,
  ACPTR: 0xffa5,
  CIOUT: 0xffa8,
  UNTLK: 0xffab,
  UNLSN: 0xffae,
  LISTEN: 0xffb1,
  TALK: 0xffb4,
  SETLFS: 0xffba,
  SETNAM: 0xffbd,
  OPEN: 0xffc0,
  CLOSE: 0xffc3,
  CHKIN: 0xffc6,
  CHKOUT: 0xffc9,
  CLRCHN: 0xffcc,
  CHRIN: 0xffcf,
  CHROUT: 0xffd2,
  LOAD: 0xffd5,
  SAVE: 0xffd8,
  GETIN: 0xffe4,
  CLALL: 0xffe7,
} as const;
