import type { RunStrip } from '../../core/workbench/debug/requests';
import type { DriveState } from '../../core/workbench/debug/trace/drive-state';
import type { Timeline } from '../../core/workbench/debug/trace/types';
import type { Filled } from '../../core/workbench/lab/loads';
import type { Side } from '../../core/workbench/rig/side';
import { finite, messages, oneOf, optional, type Checked } from '../protocol';

export type LiveState = DriveState & { running: boolean };

export type ToDrivePage =
  | { type: 'state'; drives: LiveState[] }
  | { type: 'timeline'; timeline: Timeline }
  | { type: 'strip'; strip: RunStrip }
  | { type: 'memory'; start: number; ranges: readonly Filled[] }
  | { type: 'none' };

export const fromDrivePage = messages({
  ready: {},
  /** Asks for a time line. */
  window: { from: finite, to: finite, device: optional(finite) },
  strip: { from: finite, to: finite, device: optional(finite) },
  /** Asks what a load has filled, or with `address` to save that stretch. */
  memory: { from: finite, to: finite, address: optional(finite) },
  export: { from: finite, to: finite },
  goTo: { side: oneOf<Side[]>('drive', 'c64', 'drive8', 'drive9', 'drive10', 'drive11'), cycle: finite },
  command: { name: oneOf('swapDisk', 'ejectDisk', 'saveDriveDisk', 'showRunOnDisk', 'saveReport'), device: finite },
});
export type FromDrivePage = Checked<typeof fromDrivePage>;
