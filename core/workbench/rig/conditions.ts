// What differs between one real machine and the next, and the range that each may be set in.
import { HalftrackError } from '../../errors';
import { LINE_DELAY } from '../../machine/bus/bus';
import { NOMINAL_MECHANICS, type Mechanics } from '../../machine/drive/mechanics';

export interface DriveConditions extends Partial<Mechanics> {
  /** How far each track starts after the one before, in turns. By default a disk keeps its own. */
  readonly skew?: number;
}

export interface BusConditions {
  /** The microseconds that a level takes from one device's write to another's read. */
  readonly lineDelay?: number;
  /** The microseconds by which the C64 is switched on after the drives' self-test. */
  readonly clockPhase?: number;
}

export type Conditions = DriveConditions & BusConditions;

/** Any phase is as true as another, and `stress` tries others. */
export const NOMINAL = { ...NOMINAL_MECHANICS, lineDelay: LINE_DELAY, clockPhase: 500 };

export const CONDITION_RANGES: Record<keyof Conditions, { name: string; least: number; most: number; unit: string }> = {
  rpm: { name: 'speed', least: 200, most: 400, unit: ' rpm' },
  wobble: { name: 'wobble', least: 0, most: 30, unit: ' rpm' },
  spinUpTime: { name: 'spin-up time', least: 1, most: 2000, unit: ' ms' },
  stepTime: { name: 'step time', least: 0, most: 20, unit: ' ms' },
  settleTime: { name: 'settle time', least: 0, most: 50, unit: ' ms' },
  skew: { name: 'skew', least: 0, most: 1, unit: ' turns' },
  lineDelay: { name: 'line delay', least: 0.05, most: 0.95, unit: ' µs' },
  clockPhase: { name: 'clock phase', least: 0, most: 1e6, unit: ' µs' },
  seed: { name: 'seed', least: 0, most: 2 ** 31 - 1, unit: '' },
};

export const CONDITION_KEYS = Object.keys(CONDITION_RANGES) as (keyof Conditions)[];

export function checkCondition(key: keyof Conditions, value: number): number {
  const { name, least, most, unit } = CONDITION_RANGES[key];
  if (value >= least && value <= most) return value;
  throw new HalftrackError(`The ${name} must be from ${least} to ${most}${unit}, not ${value}.`);
}

/** Those of an object's properties that are conditions and are set, each checked. */
export function conditionsOf(options: Conditions): Conditions {
  return Object.fromEntries(
    CONDITION_KEYS.flatMap((key) =>
      options[key] === undefined || options[key] === null ? [] : [[key, checkCondition(key, options[key])]],
    ),
  );
}
