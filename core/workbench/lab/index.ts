import { setupFor, type MachineOptions } from '../debug/setup';
import { stressSetup, type StressOptions, type StressRun } from './stress';

export type { Conditions } from '../rig/conditions';
export type { Load } from './loads';
export type { StressOptions, StressRun } from './stress';
export type { Script } from './trial';
export { tune, type TuneOptions, type Tuning } from './tune';
export type { RunReport } from './whole-run';

/** Runs a machine under many conditions, one after the other. `onRun` hears of each as it ends, and may throw to cancel. */
export function stress(
  options: MachineOptions & StressOptions,
  onRun?: (run: StressRun) => void,
): { runs: StressRun[] } {
  return { runs: stressSetup(setupFor(options), options, onRun) };
}
