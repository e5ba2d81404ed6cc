// The files that a run leaves behind, besides its disks.
import { messageOf } from '../core/errors';
import { frameAsPng } from '../core/machine/c64/vic/painter';
import { PAPER_LIMIT } from '../core/machine/printer/paper';
import type { Session } from '../core/workbench/debug/session';
import { uploadedCode } from '../core/workbench/debug/source/listings';
import { pictureOf } from '../core/workbench/debug/trace/picture';
import { profile, profileReport } from '../core/workbench/debug/trace/profile';
import { finish } from '../core/workbench/debug/types';
import { filledAsPrg, filledBy } from '../core/workbench/lab/filled-memory';
import { WholeRun } from '../core/workbench/lab/whole-run';
import { makeFolder, saveFile } from './files';
import type { LaunchFiles } from './launch-files';

/** Each is a path. `loads` is a folder for what each load has put in the C64. */
export interface Outputs extends Partial<Record<'screenshot' | 'report' | 'loads' | 'profile' | 'listing', string>> {
  readonly printer?: string | boolean;
}

/** These are found by running the past again. */
export const needsHistory = ({ screenshot, report, loads, profile, listing }: Outputs): boolean =>
  Boolean(screenshot || report || loads || profile || listing);

/** Writes each that is asked for, even if another fails. Returns what went wrong. */
export function saveOutputs(session: Session, outputs: Outputs, files: LaunchFiles): string[] {
  const problems: string[] = [];
  const { printer } = session.rig;
  const run = new WholeRun(session);
  const attempt = (name: unknown, action: (path: string) => unknown): void => {
    try {
      if (typeof name === 'string') action(files.locate(name));
    } catch (error) {
      problems.push(messageOf(error));
    }
  };
  attempt(outputs.screenshot, (path) => saveFile(path, frameAsPng(pictureOf(session).whole)));
  attempt(outputs.printer, (path) => saveFile(path, printer?.paper.text() ?? ''));
  attempt(outputs.report, (path) => saveFile(path, `${JSON.stringify(finish(run.report()), undefined, 1)}\n`));
  attempt(outputs.loads, (path) => {
    finish(run.catchUp());
    makeFolder(path);
    run.loads.forEach((load, index) => {
      const filled = finish(filledBy(session, load));
      for (const { start } of filled.ranges)
        saveFile(`${path}/load-${index + 1}-${start.toString(16).padStart(4, '0')}.prg`, filledAsPrg(filled, start));
    });
  });
  attempt(outputs.profile, (path) => saveFile(path, profileReport(finish(profile(session)))));
  attempt(outputs.listing, (path) => {
    if (!outputs.profile) finish(profile(session));
    saveFile(path, uploadedCode(session.processor('drive'), session.code));
  });
  if (printer?.paper.isFull) problems.push(`The paper ran out after ${PAPER_LIMIT} characters.`);
  return problems;
}
