// The places in a C64's memory that programs rely on. firmware/basic/memory.asm has those that its code uses.

/** Two-byte pointers and counters. */
export const POINTER = {
  /** A line number or an address. */
  number: 0x14,
  lastTemporary: 0x17,
  /** Any routine's scratch pointer. */
  index: 0x22,
  program: 0x2b,
  variables: 0x2d,
  arrays: 0x2f,
  arraysEnd: 0x31,
  strings: 0x33,
  /** Where the next bytes of a new string go. */
  newString: 0x35,
  memoryEnd: 0x37,
  line: 0x39,
  dataLine: 0x3f,
  variable: 0x47,
  target: 0x49,
  definition: 0x4e,
  sourceDescriptor: 0x50,
  moveTo: 0x58,
  moveEnd: 0x5a,
  foundLine: 0x5f,
  descriptor: 0x64,
  leftDescriptor: 0x6c,
  copiedDescriptor: 0x6f,
  stringEnd: 0x71,
  text: 0x7a,
  fileName: 0xbb,
  bottom: 0x281,
  top: 0x283,
} as const;

/** Single bytes, and the first of several. */
export const AT = {
  conversions: 0x03,
  delimiters: 0x07,
  lineLength: 0x0b,
  dimensioning: 0x0c,
  isString: 0x0d,
  isInteger: 0x0e,
  inputMode: 0x11,
  relations: 0x12,
  /** The file that PRINT and INPUT use, or 0 for screen and keyboard. */
  channel: 0x13,
  nextTemporary: 0x16,
  temporaries: 0x19,
  name: 0x45,
  functionJump: 0x54,
  scale: 0x5d,
  exponent: 0x5e,
  afterPoint: 0x5f,
  exponentSign: 0x60,
  /** The two accumulators. Each has an exponent, four bytes of mantissa and a sign. */
  fac: 0x61,
  argument: 0x69,
  numberSign: 0x67,
  /** Bit 7 is set if the signs of the accumulators differ. */
  signs: 0x6f,
  /** FAC's eight extra bits. */
  rounding: 0x70,
  characterReader: 0x73,
  randomSeed: 0x8b,
  status: 0x90,
  jiffies: 0xa0,
  nameLength: 0xb7,
  secondary: 0xb9,
  device: 0xba,
  column: 0xd3,
  stack: 0x100,
  buffer: 0x200,
  rs232Status: 0x297,
  usrJump: 0x310,
} as const;

/** Places in BASIC's ROM, which are the same in Commodore's and in the built-in one. */
export const IN_ROM = {
  keywords: 0xa09e,
  /** Every error comes here, with its number in X. */
  fail: 0xa437,
  /** Before each line is asked for. */
  prompt: 0xa480,
  /** Before each statement. */
  execute: 0xa7ed,
  illegalQuantity: 0xb248,
  /** Three zeros. */
  unset: 0xbf13,
  characterReader: 0xe3a2,
} as const;
