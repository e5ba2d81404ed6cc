import { concatBytes } from '../../bytes';
import { HalftrackError } from '../../errors';
import { textToPetscii } from '../../petscii/text';
import type { Disk } from '../disk';
import { LAST_BLOCK, linkBytes } from '../dos/chain';
import { CLOSED, dosName, ENTRY_SIZE, FIELD, FILE_TYPES, wordBytes, type FileType } from '../dos/directory';
import { NAME_LENGTH } from '../dos/layout';
import { quotedName } from '../dos/names';
import { Allocator } from '../edit/allocator';
import { combineEdits, drafted, type Edit } from '../edit/edit';
import { refuseNameInUse } from '../edit/files';
import { nameField } from '../edit/sectors';
import { makeSlot, writeEntry } from '../edit/slots';
import { entryNamed } from '../files/match';
import { isUnused, type DeletedFile, type Grade } from './deleted';

/** A name that no listed file has: this one, or it with a number. */
function unusedName(disk: Disk, name: Uint8Array): Uint8Array {
  for (let number = 1; ; number++) {
    const suffix = textToPetscii(number > 1 ? `-${number}` : '');
    const stem = number > 1 ? dosName(name) : name;
    const candidate = concatBytes([stem.subarray(0, NAME_LENGTH - suffix.length), suffix]);
    if (!entryNamed(disk, candidate)) return candidate;
  }
}

/**
 * Lists a file again and allocates its blocks. A chain that is broken or overwritten ends at its last block that is
 * left. If the old name is in use and none is given, a number is added.
 */
export function undelete(disk: Disk, file: DeletedFile, options: { name?: Uint8Array; type?: FileType } = {}): Edit {
  if (file.grade === 'lost')
    throw new HalftrackError(`${quotedName(file)} cannot be undeleted: ${file.reason}.`, 'refused');
  const old = file.slot === undefined ? undefined : disk.slots.at(file.slot);
  if (old?.listed || !file.blocks.every((block) => isUnused(disk, block)))
    throw new HalftrackError(`${quotedName(file)} cannot be undeleted: another file has taken its place.`, 'refused');
  const { name = unusedName(disk, file.name), type = file.type } = options;
  refuseNameInUse(disk, name);
  return drafted(disk, `Undelete ${quotedName({ ...file, name })}`, (draft) => {
    for (const block of file.blocks) draft.bam.setFree(block, false);
    const { blocks, fault } = disk.chain(file.start);
    const kept = blocks.filter((block) => file.blocks.includes(block));
    if (fault || kept.length < blocks.length) draft.sector(kept[kept.length - 1]).set(LAST_BLOCK);
    const entry = old?.bytes.slice() ?? new Uint8Array(ENTRY_SIZE);
    entry.set([CLOSED | FILE_TYPES.indexOf(type), ...linkBytes(file.start), ...nameField(name)], FIELD.type);
    entry.set(wordBytes(file.blocks.length), FIELD.blocks);
    writeEntry(draft, old?.place ?? makeSlot(draft, new Allocator(draft), disk.entries.length), entry);
    if (file.grade === 'doubtful')
      draft.warnings.push(`${quotedName({ ...file, name })} may be wrong or incomplete: ${file.reason}.`);
  });
}

const BEST_FIRST: readonly Grade[] = ['certain', 'likely', 'doubtful', 'lost'];

export interface Undeletion extends Edit {
  /** The files that are back, each with the name that it has now. */
  readonly restored: readonly DeletedFile[];
  /** Why each of the others is not. */
  readonly refusals: readonly string[];
}

/** The surest files go first, since two can want the same blocks. One that is refused does not stop the rest. */
export function undeleteFiles(
  disk: Disk,
  files: readonly DeletedFile[],
  options: { name?: Uint8Array; type?: FileType } = {},
): Undeletion {
  const restored: DeletedFile[] = [];
  const refusals: string[] = [];
  // A chain with no entry takes a slot, which must not be one that a scratched file is about to have back.
  const rank = (file: DeletedFile): number => BEST_FIRST.indexOf(file.grade) + (file.slot === undefined ? 4 : 0);
  const steps = files
    .toSorted((a, b) => rank(a) - rank(b))
    .map((file) => (current: Disk): Edit => {
      try {
        const { name = unusedName(current, file.name), type = file.type } = options;
        const edit = undelete(current, file, { name, type });
        restored.push({ ...file, name, type });
        return edit;
      } catch (error) {
        if (!(error instanceof HalftrackError && error.kind === 'refused')) throw error;
        refusals.push(error.message);
        return { label: '', patches: [], warnings: [] };
      }
    });
  return { ...combineEdits(disk, 'Undelete', steps), restored, refusals };
}
