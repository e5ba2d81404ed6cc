// How one drive's mechanism differs from another's. docs/loader-lab.md says where the figures come from.

export interface Mechanics {
  readonly rpm: number;
  /** By how many rpm the speed swings to either side. */
  readonly wobble: number;
  /** The milliseconds that the motor takes to reach its speed. */
  readonly spinUpTime: number;
  /** The milliseconds that the head takes to move half a track, and those for which it then reads nothing. */
  readonly stepTime: number;
  readonly settleTime: number;
  /** Chooses what is left to chance: the disk's first angle, the wobble's phase, each step's time. 0 leaves nothing to it. */
  readonly seed: number;
}

export const NOMINAL_MECHANICS: Mechanics = {
  rpm: 300,
  wobble: 0,
  spinUpTime: 120,
  stepTime: 1,
  settleTime: 0,
  seed: 0,
};

/** A number from -1 to 1 that depends on nothing but the two given. It is 0 for the seed 0. */
export function chance(seed: number, about: number): number {
  if (seed === 0) return 0;
  let mixed = Math.imul(seed, 0x9e3779b1) ^ Math.imul(about + 1, 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d);
  return (mixed ^ (mixed >>> 13)) / 2 ** 31;
}
