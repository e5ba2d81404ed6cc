import { HalftrackError } from '../../errors';
import type { Disk } from '../disk';
import { isBlank, ownerText } from '../dos/ownership';
import { editTo, type Edit } from '../edit/edit';
import { groupBy } from '../group';
import { errorText, isError, NO_ERROR } from '../image/error-bytes';
import { blocksText } from '../wording';
import { checkBam, unlistedBlocks } from './bam';
import { checkDirectory, checkIsDirectory } from './directory';
import { checkEntries } from './entries';
import { fixBy, type Finding, type FindingCode } from './finding';

/** With this many blocks of unlisted data, a disk is taken to load by track and sector. */
const TRACKLOADER_BLOCKS = 20;
/** More than a full directory of damaged files needs. */
const MAX_FIXES = 500;

function checkSectorErrors(disk: Disk): Finding[] {
  const bad = disk.geometry.blocks.filter((_, index) => isError(disk.errors[index]));
  return groupBy(bad, (block) => {
    const owner = disk.owners(block).at(0);
    return `${disk.errorByte(block)} ${owner ? ownerText(owner) : ''}`;
  }).map((blocks): Finding => {
    const owner = disk.owners(blocks[0]).at(0);
    const where = owner ? `of ${ownerText(owner)}` : 'in no file (perhaps copy protection)';
    // The data may still be wrong, and a protection may look for the error.
    const fix = fixBy(disk, 'Mark as readable', false, (draft) =>
      blocks.forEach((block) => (draft.errors[disk.geometry.index(block)] = NO_ERROR)),
    );
    return {
      code: 'sector-error',
      severity: owner ? 'error' : 'warning',
      message: `Sector ${errorText(disk.errorByte(blocks[0]))} on ${blocksText(blocks)} ${where}.`,
      place: { block: blocks[0], offset: 0 },
      ...(disk.format !== 'g64' && { fix }),
    };
  });
}

function checkStructure(disk: Disk): Finding[] {
  const fatal = checkIsDirectory(disk);
  if (fatal) return [fatal];
  const unlisted = unlistedBlocks(disk);
  const trackloaded = unlisted.filter((block) => !isBlank(disk, block)).length >= TRACKLOADER_BLOCKS;
  return [...checkDirectory(disk), ...checkEntries(disk, trackloaded), ...checkBam(disk, unlisted)];
}

/** Everything wrong or unusual about a disk, in the order in which it is best fixed. */
export function checkDisk(disk: Disk): Finding[] {
  const ofFile = disk.warnings.map((message): Finding => ({ code: 'image-file', severity: 'warning', message }));
  return [...ofFile, ...checkStructure(disk), ...checkSectorErrors(disk)];
}

export interface Repair extends Edit {
  /** What was fixed, in order. */
  readonly fixed: readonly Finding[];
}

/**
 * Every automatic fix as one edit, and the other fixes of findings with the codes in `also`. The disk is checked again
 * after each, since one fault can cause or hide another.
 */
export function repairDisk(disk: Disk, also: readonly FindingCode[] = []): Repair {
  const keyOf = ({ message, slot }: Finding): string => `${slot} ${message}`;
  const isWanted = ({ fix, code }: Finding): boolean => fix !== undefined && (fix.automatic || also.includes(code));
  const fixed: Finding[] = [];
  const warnings: string[] = [];
  const tried = new Set<string>();
  let current = disk;
  while (tried.size < MAX_FIXES) {
    const finding = checkDisk(current).find((each) => isWanted(each) && !tried.has(keyOf(each)));
    if (!finding?.fix) break;
    tried.add(keyOf(finding));
    try {
      const edit = finding.fix.edit();
      current = current.apply(edit);
      warnings.push(...edit.warnings);
      fixed.push(finding);
    } catch (error) {
      if (!(error instanceof HalftrackError)) throw error;
      warnings.push(`Not fixed: ${finding.message} ${error.message}`);
    }
  }
  return { ...editTo(disk, current, 'Repair the disk', warnings), fixed };
}
