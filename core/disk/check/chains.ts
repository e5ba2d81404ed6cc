// Files whose chains are broken, unfinished or tangled with something else.
import type { Disk } from '../disk';
import { faultText, LAST_BLOCK, linkBytes } from '../dos/chain';
import { CLOSED, FIELD, fieldPlace, wordBytes, type DirectoryEntry } from '../dos/directory';
import type { Place } from '../dos/layout';
import { quotedName } from '../dos/names';
import { isBlank, ownerText, type Owner } from '../dos/ownership';
import { countBlocks, type FilePart } from '../dos/parts';
import { Allocator } from '../edit/allocator';
import { scratchFiles } from '../edit/files';
import { blockText, sameBlock } from '../geometry';
import { counted } from '../wording';
import { fixBy, type Finding, type Fix } from './finding';
import { looksLikeSideSector } from './side-sectors';

/** The link that leads to a part's block at `index`. */
function linkInto(part: FilePart, index: number): Place {
  return index > 0 ? { block: part.blocks[index - 1], offset: 0 } : part.from;
}

/** Keeps a part's first `count` blocks. With none to keep, all that can be done for a file is to remove its entry. */
function keepOnly(disk: Disk, entry: DirectoryEntry, part: FilePart, count: number): Fix {
  const link = linkInto(part, count);
  if (count === 0 && part.role !== 'record')
    return {
      title: 'Scratch the entry',
      automatic: false,
      edit: () => scratchFiles(disk, [entry.slot], { evenLocked: true }),
    };
  const title =
    count > 0
      ? `End the ${part.role === 'record' ? 'record' : 'file'} at ${blockText(link.block)}`
      : 'Empty the record';
  return fixBy(disk, title, true, (draft) => draft.write(link, LAST_BLOCK));
}

function ownCopy(disk: Disk, entry: DirectoryEntry, part: FilePart, index: number): Fix {
  const shared = part.blocks.slice(index);
  return fixBy(disk, `Give ${quotedName(entry)} its own copy of ${counted(shared.length, 'block')}`, true, (draft) => {
    const copies = new Allocator(draft).chain(shared.length, index > 0 ? part.blocks[index - 1] : undefined);
    copies.forEach((copy, i) => {
      draft.sector(copy).set(disk.sector(shared[i]));
      draft.write(i > 0 ? { block: copies[i - 1], offset: 0 } : linkInto(part, index), linkBytes(copy));
    });
  });
}

/** Whether `part` is the one that strayed into a block that `other` uses too. A true block count is the better claim. */
function isIntruder(disk: Disk, entry: DirectoryEntry, part: FilePart, other: Owner, index: number): boolean {
  if (other.kind !== 'file') return true;
  if (other.part === part || !other.entry.closed) return false;
  if (other.part.role === 'side') return looksLikeSideSector(disk, other.entry, part.blocks[index]);
  if (other.entry === entry) return disk.parts(entry).indexOf(other.part) < disk.parts(entry).indexOf(part);
  if (sameBlock(other.entry.start, entry.start)) return false;
  const [mine, theirs] = [entry, other.entry].map((each) => each.blocks === countBlocks(disk, each));
  return mine === theirs ? entry.slot > other.entry.slot : theirs;
}

function crossLink(disk: Disk, entry: DirectoryEntry, part: FilePart): Finding | undefined {
  for (const [index, block] of part.blocks.entries()) {
    const owners = disk.owners(block);
    const other = owners.length > 1 && owners.find((owner) => isIntruder(disk, entry, part, owner, index));
    if (!other) continue;
    const isFileData = other.kind === 'file' && other.part.role !== 'side';
    const canFix = part.role === 'data' || part.role === 'record';
    // An entry that claims no blocks and starts inside another file is art that points at whatever was there.
    const meant = index === 0 && isFileData && (entry.blocks === 0 || entry.type === 'DEL');
    return {
      code: 'cross-link',
      severity: meant ? 'note' : 'error',
      message: `${quotedName(entry)} ${index > 0 ? 'runs into' : 'starts inside'} ${ownerText(other)} at ${blockText(block)}.`,
      place: linkInto(part, index),
      slot: entry.slot,
      ...(canFix && !meant && { fix: (isFileData ? ownCopy : keepOnly)(disk, entry, part, index) }),
    };
  }
  return undefined;
}

/** An unclosed file's last link leads to a block that was never written, or to whatever was there before. */
function splat(disk: Disk, entry: DirectoryEntry): Finding {
  const [part] = disk.parts(entry);
  const foreign = part.blocks.findIndex((block) =>
    disk.owners(block).some((owner) => owner.kind !== 'file' || (owner.entry !== entry && owner.entry.closed)),
  );
  let count = foreign < 0 ? part.blocks.length : foreign;
  const last = part.blocks.at(count - 1);
  const endsProperly = count === part.blocks.length && !part.fault && last && disk.sector(last)[1] !== 0;
  if (count > 0 && last && isBlank(disk, last) && !(endsProperly && disk.sector(last)[1] > 1)) count--;
  const type = fieldPlace(entry, FIELD.type);
  const close = fixBy(disk, `Close it, keeping ${counted(count, 'block')}`, true, (draft) => {
    if (count < part.blocks.length || part.fault) draft.write(linkInto(part, count), LAST_BLOCK);
    draft.write(type, [entry.bytes[FIELD.type] | CLOSED]);
    draft.write(fieldPlace(entry, FIELD.blocks), wordBytes(countBlocks(disk, entry) - part.blocks.length + count));
  });
  return {
    code: 'splat',
    severity: 'error',
    message: `${quotedName(entry)} was never closed (a splat file).`,
    place: type,
    slot: entry.slot,
    fix: count > 0 ? close : { ...keepOnly(disk, entry, part, 0), automatic: !entry.locked },
  };
}

function brokenLink(disk: Disk, entry: DirectoryEntry, part: FilePart): Finding | undefined {
  const { fault, blocks, record } = part;
  return (
    fault && {
      code: fault.kind,
      severity: 'error',
      message: `${quotedName(entry)}${record === undefined ? '' : `, record ${record}`}: ${faultText(part, fault)}.`,
      place: linkInto(part, blocks.length),
      slot: entry.slot,
      ...(fault.kind !== 'cut-off' && { fix: keepOnly(disk, entry, part, blocks.length) }),
    }
  );
}

/** The first thing wrong with a file's chains. What follows from it is not worth a finding of its own. */
export function checkChains(disk: Disk, entry: DirectoryEntry): Finding | undefined {
  if (!entry.closed) return splat(disk, entry);
  for (const part of disk.parts(entry).filter(({ role }) => role !== 'side')) {
    const finding = crossLink(disk, entry, part) ?? brokenLink(disk, entry, part);
    if (finding) return finding;
  }
  return undefined;
}
