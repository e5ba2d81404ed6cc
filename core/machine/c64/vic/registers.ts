// The VIC-II's registers, and the places in a line that all its parts go by.
//
// A line is counted in columns, one for each cycle from 0, and in pixels, eight to a column. The left edge of the
// 40-column window, which is X = 24 to a sprite, is pixel 128.

export const VIC = {
  spriteXHigh: 0x10,
  control: 0x11,
  raster: 0x12,
  penX: 0x13,
  penY: 0x14,
  sprites: 0x15,
  control2: 0x16,
  tall: 0x17,
  memory: 0x18,
  flags: 0x19,
  mask: 0x1a,
  behind: 0x1b,
  multicolour: 0x1c,
  wide: 0x1d,
  spriteHits: 0x1e,
  graphicsHits: 0x1f,
  border: 0x20,
  background: 0x21,
  spriteMulticolour: 0x25,
  spriteColour: 0x27,
  end: 0x2f,
} as const;

/** Bits of $D011. */
export const CONTROL = { rows25: 0x08, displayOn: 0x10, bitmap: 0x20, extended: 0x40 } as const;
/** Bits of $D016. */
export const CONTROL_2 = { columns40: 0x08, multicolour: 0x10 } as const;
/** Bits of $D019 and $D01A. */
export const INTERRUPT = { raster: 1, graphicsHit: 2, spriteHit: 4, pen: 8 } as const;

/** The columns in which the 40 bytes of graphics are fetched. Each is shown in the column after. */
export const FIRST_CELL = 15;
export const LAST_CELL = 54;
export const LONGEST_LINE = 520;

/** Bits with no latch behind them read as 1. */
export function unusedBits(register: number): number {
  if (register >= VIC.end) return 0xff;
  if (register >= VIC.border || register === VIC.mask) return 0xf0;
  if (register === VIC.control2) return 0xc0;
  return register === VIC.memory ? 0x01 : 0;
}
