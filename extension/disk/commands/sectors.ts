// Commands on the selected sector and its bytes.
import * as vscode from 'vscode';
import { hex, hexByte } from '../../../core/bytes';
import type { Disk } from '../../../core/disk/disk';
import { ownerText } from '../../../core/disk/dos/ownership';
import { setAllocated, setErrorByte, writeBytes } from '../../../core/disk/edit/sectors';
import { blockText, SECTOR_SIZE } from '../../../core/disk/geometry';
import { parseHexBytes } from '../../../core/disk/hex-text';
import { NO_ERROR, SECTOR_ERRORS } from '../../../core/disk/image/error-bytes';
import { searchDisk, type SearchHit } from '../../../core/disk/inspect/search';
import { parseBlock } from '../../../core/disk/typed';
import { HalftrackError, messageOf } from '../../../core/errors';
import { typedToPetscii } from '../../../core/petscii/text';
import { petsciiToUnicode } from '../../../core/petscii/unicode';
import { answer, askFor, plainLabel } from '../../report';
import type { DiskPanel } from '../editor/panel';
import { hits, type Hit } from '../search/hits';

const MAX_HITS = 200;
const CONTEXT = 12;

export async function copy({ disk, selection: { block, offset, length } }: DiskPanel): Promise<void> {
  const bytes = disk.sector(block).subarray(offset, offset + length);
  await vscode.env.clipboard.writeText(Array.from(bytes, (byte) => hex(byte)).join(' '));
}

/** Text that reads as hexadecimal bytes is those bytes, and any other is PETSCII. */
function bytesOf(text: string): Uint8Array {
  try {
    return parseHexBytes(text);
  } catch {
    return typedToPetscii(text.replace(/\r?\n/g, '{$0d}'));
  }
}

export async function paste(panel: DiskPanel): Promise<void> {
  const { block, offset } = panel.selection;
  const bytes = bytesOf(await vscode.env.clipboard.readText());
  await panel.document.edit((disk) => writeBytes(disk, { block, offset }, bytes));
  panel.reveal({ selection: { block, offset, length: Math.max(1, bytes.length) } });
}

/** The selected bytes, or with only a cursor, the whole sector. */
export async function fill({ document, selection }: DiskPanel): Promise<void> {
  const { block } = selection;
  const { offset, length } = selection.length > 1 ? selection : { offset: 0, length: SECTOR_SIZE };
  const title = `Fill ${length === SECTOR_SIZE ? 'Sector' : `${length} Bytes of`} ${blockText(block)}`;
  const pattern = await askFor({ title, value: '00', prompt: 'Hexadecimal bytes to repeat.' }, (text) => {
    if (text.trim() === '') throw new HalftrackError('Give one byte or more, such as 00 or DE AD.');
    return parseHexBytes(text);
  });
  const bytes = Uint8Array.from({ length }, (_, i) => pattern[i % pattern.length]);
  await document.edit((disk) => writeBytes(disk, { block, offset }, bytes));
}

export function toggleAllocation({ document, selection: { block } }: DiskPanel): Promise<void> {
  return document.edit((disk) => setAllocated(disk, [block], disk.bam.isFree(block)));
}

export async function setError({ document, disk, selection: { block } }: DiskPanel): Promise<void> {
  const items = [{ byte: NO_ERROR, status: 0, meaning: 'no error' }, ...SECTOR_ERRORS].map(
    ({ byte, status, meaning }) => ({
      byte,
      label: `${String(status).padStart(2, '0')}, ${meaning}`,
      description: `error byte ${hexByte(byte)}${byte === disk.errorByte(block) ? ', as now' : ''}`,
    }),
  );
  const { byte } = await answer(vscode.window.showQuickPick(items, { title: `Error of Sector ${blockText(block)}` }));
  await document.edit((now) => setErrorByte(now, block, byte));
}

export async function goTo(panel: DiskPanel): Promise<void> {
  const { geometry } = panel.disk;
  const options = { title: 'Go to Sector', value: blockText(panel.selection.block), prompt: 'Track and sector.' };
  const block = await askFor(options, (text) => geometry.blocks[geometry.index(parseBlock(text))]);
  panel.reveal({ view: 'sector', selection: { block } });
}

type HitItem = vscode.QuickPickItem & { hit?: SearchHit };

function hitItem(disk: Disk, hit: SearchHit): HitItem {
  const { block, offset, length } = hit;
  const around = disk.sector(block).subarray(Math.max(0, offset - CONTEXT), offset + length + CONTEXT);
  const owner = disk.owners(block).at(0);
  const description = plainLabel(
    `${petsciiToUnicode(around, 'lower')}  ${owner ? `in ${ownerText(owner)}` : 'in no file'}`,
  );
  return { hit, label: `${blockText(block)} ${hexByte(offset)}`, description, alwaysShow: true };
}

/** What was typed is looked for both as text and as bytes, wherever it can be read so. */
function search(disk: Disk, text: string): HitItem[] {
  const faults: string[] = [];
  const items = Object.entries({ Text: { text }, Bytes: { hex: text } }).flatMap(([label, query]) => {
    try {
      const hits = searchDisk(disk, query, MAX_HITS).map((hit) => hitItem(disk, hit));
      const heading = hits.length < MAX_HITS ? label : `${label}, the first ${MAX_HITS}`;
      return hits.length > 0 ? [{ label: heading, kind: vscode.QuickPickItemKind.Separator }, ...hits] : [];
    } catch (error) {
      faults.push(messageOf(error));
      return [];
    }
  });
  return items.length > 0
    ? items
    : [{ label: plainLabel(faults.length > 1 ? faults[0] : 'Not found'), alwaysShow: true }];
}

let lastSearch = '';

/** Shows each hit as the cursor reaches it. */
export function find(panel: DiskPanel): void {
  const pick = vscode.window.createQuickPick<HitItem>();
  const update = (text: string): void => {
    lastSearch = text;
    pick.items = text ? search(panel.disk, text) : [];
  };
  pick.title = 'Find in Disk';
  pick.placeholder = 'Text, or hexadecimal bytes with ?? for any';
  pick.value = lastSearch;
  pick.onDidChangeValue(update);
  pick.onDidChangeActive(([item]) => item?.hit && panel.reveal({ view: 'sector', selection: item.hit }));
  pick.onDidAccept(() => {
    // F3 goes on from the hit that was taken.
    const items = pick.items.filter(({ hit }) => hit);
    const found = items.map(({ hit }): Hit => ({ kind: 'text', owner: '', place: hit, image: panel.document.uri }));
    hits.set(found.length > 0 ? [found] : [], undefined, found[items.indexOf(pick.activeItems[0])]);
    pick.hide();
  });
  pick.onDidHide(() => pick.dispose());
  update(lastSearch);
  pick.show();
}
