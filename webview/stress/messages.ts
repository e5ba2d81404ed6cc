import type { StressCase, StressRun } from '../../core/workbench/lab/stress';
import { integer, messages, type Checked } from '../protocol';

/** `runs` has a place for each case, which is null until that has run. */
export type ToStressPage = {
  type: 'runs';
  cases: readonly StressCase[];
  runs: readonly (StressRun | null)[];
  running: boolean;
};

export const fromStressPage = messages({ ready: {}, cancel: {}, debug: { index: integer(0, 10_000) } });
export type FromStressPage = Checked<typeof fromStressPage>;
