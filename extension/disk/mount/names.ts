import type * as vscode from 'vscode';
import type { Disk } from '../../../core/disk/disk';
import { followEntries } from '../../../core/disk/dos/follow';
import { hostNames, keptHostNames } from '../../../core/disk/files/host-files';
import { HalftrackError } from '../../../core/errors';
import { baseName } from '../locations';

const known = new WeakMap<Disk, Map<number, string>>();

/** The name of each listed entry in a mount, by slot. */
export function namesOf(disk: Disk): ReadonlyMap<number, string> {
  const names = known.get(disk) ?? hostNames(disk);
  known.set(disk, names);
  return names;
}

/** Files of one name keep their numbers through a change, so that a name goes on meaning the same file. */
export function carryNames(before: Disk, after: Disk): void {
  const names = known.get(before);
  if (!names) return;
  const former = [...followEntries(before, after)].map(([old, slot]) => [slot, names.get(old) ?? ''] as const);
  known.set(after, keptHostNames(after, new Map(former)));
}

/** Names in a mount are unique whatever their letter case. */
export function slotNamed(disk: Disk, name: string): number | undefined {
  const wanted = name.toLowerCase();
  return [...namesOf(disk)].find(([, each]) => each.toLowerCase() === wanted)?.[0];
}

/** As `slotNamed`, for a file that must be there. */
export function slotIn(disk: Disk, image: vscode.Uri, name: string): number {
  const slot = slotNamed(disk, name);
  if (slot === undefined) throw new HalftrackError(`${baseName(image)} has no file ${name}.`);
  return slot;
}
