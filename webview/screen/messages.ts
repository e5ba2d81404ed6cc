import type { ScreenFrame } from '../../core/workbench/debug/requests';
import { boolean, integer, listOf, messages, text, type Checked } from '../protocol';

export type ToScreenPage =
  | { type: 'frame'; frame: ScreenFrame }
  /** The images in the folder, and which of them is in the first drive, or -1. */
  | { type: 'disks'; names: string[]; inside: number }
  | { type: 'ended' };

export const fromScreenPage = messages({
  ready: {},
  /** The last frame has been drawn, so another may come. */
  drawn: {},
  held: { keys: listOf(text(20), 80) },
  press: { key: text(20) },
  warp: { on: boolean },
  swap: { index: integer(0, 10_000) },
  paste: {},
  reset: {},
  copyText: {},
  savePicture: {},
});
export type FromScreenPage = Checked<typeof fromScreenPage>;
