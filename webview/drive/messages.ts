import type { DriveState } from '../../core/workbench/debug/trace/drive-state';
import type { Timeline } from '../../core/workbench/debug/trace/types';
import { finite, messages, oneOf, type Checked } from '../protocol';

export type LiveState = DriveState & { running: boolean };

export type ToDrivePage =
  { type: 'state'; state: LiveState } | { type: 'timeline'; timeline: Timeline } | { type: 'none' };

export const fromDrivePage = messages({
  ready: {},
  /** Asks for a time line. */
  window: { from: finite, to: finite },
  export: { from: finite, to: finite },
  goTo: { side: oneOf('drive', 'c64'), cycle: finite },
  command: { name: oneOf('swapDisk', 'ejectDisk', 'saveDriveDisk') },
});
export type FromDrivePage = Checked<typeof fromDrivePage>;
