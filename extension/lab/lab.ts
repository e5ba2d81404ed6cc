// What the stress and tune commands load when they are first used.
export { keysUnder, stressLaunch, tuneManifest } from '../../platform/lab';
export { TrialPool } from '../../platform/trial-pool';
