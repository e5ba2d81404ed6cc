// The files that a run leaves behind, besides its disks.
import { messageOf } from '../core/errors';
import { frameAsPng, type Frame } from '../core/machine/c64/vic/painter';
import { PAPER_LIMIT } from '../core/machine/printer/paper';
import type { Rig } from '../core/workbench/rig/rig';
import { saveFile } from './files';
import type { LaunchKeys } from './launch';
import type { LaunchFiles } from './launch-files';

/** Writes each that the keys ask for, even if another fails. Returns what went wrong. */
export function saveOutputs(
  rig: Rig,
  { printer, screenshot }: LaunchKeys,
  files: LaunchFiles,
  frame: () => Frame,
): string[] {
  const problems: string[] = [];
  const save = (name: unknown, make: () => Uint8Array | string): void => {
    try {
      if (typeof name === 'string') saveFile(files.locate(name), make());
    } catch (error) {
      problems.push(messageOf(error));
    }
  };
  save(screenshot, () => frameAsPng(frame()));
  save(printer, () => rig.printer?.paper.text() ?? '');
  if (rig.printer?.paper.isFull) problems.push(`The paper ran out after ${PAPER_LIMIT} characters.`);
  return problems;
}
