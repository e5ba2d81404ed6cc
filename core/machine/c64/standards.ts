export type VideoStandard = 'pal' | 'ntsc';

/** What a television standard fixes in a C64. Cycles within a line count from 0. */
export interface Timing {
  clockHz: number;
  /** The mains frequency, which drives the time-of-day clocks. */
  mainsHz: number;
  lines: number;
  cyclesPerLine: number;
  /** The first of the two cycles in which the VIC decides whether a sprite starts. */
  spriteCheck: number;
  /** A sprite's X at a line's first pixel, the highest that any pixel has, and the first of eight that come twice. */
  firstX: number;
  lastX: number;
  repeatedX: number;
  /** The lines of a frame, which on NTSC go on past line 0. */
  firstVisibleLine: number;
  visibleLines: number;
}

/** PAL is the 6569 and NTSC the 6567R8. */
export const TIMINGS: Readonly<Record<VideoStandard, Timing>> = {
  pal: {
    clockHz: 985_248,
    mainsHz: 50,
    lines: 312,
    cyclesPerLine: 63,
    spriteCheck: 54,
    firstX: 0x190,
    lastX: 0x1f7,
    repeatedX: 0x200,
    firstVisibleLine: 16,
    visibleLines: 272,
  },
  ntsc: {
    clockHz: 1_022_727,
    mainsHz: 60,
    lines: 263,
    cyclesPerLine: 65,
    spriteCheck: 55,
    firstX: 0x198,
    lastX: 0x1ff,
    repeatedX: 0x180,
    firstVisibleLine: 28,
    visibleLines: 247,
  },
};
