import type { DriveState } from '../../core/workbench/debug/trace/drive-state';
import type { Timeline } from '../../core/workbench/debug/trace/types';
import type { Side } from '../../core/workbench/rig/side';
import { finite, messages, oneOf, optional, type Checked } from '../protocol';

export type LiveState = DriveState & { running: boolean };

export type ToDrivePage =
  { type: 'state'; drives: LiveState[] } | { type: 'timeline'; timeline: Timeline } | { type: 'none' };

export const fromDrivePage = messages({
  ready: {},
  /** Asks for a time line. */
  window: { from: finite, to: finite, device: optional(finite) },
  export: { from: finite, to: finite },
  goTo: { side: oneOf<Side[]>('drive', 'c64', 'drive8', 'drive9', 'drive10', 'drive11'), cycle: finite },
  command: { name: oneOf('swapDisk', 'ejectDisk', 'saveDriveDisk'), device: finite },
});
export type FromDrivePage = Checked<typeof fromDrivePage>;
