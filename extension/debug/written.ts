// What the drive has written to its disk, on its way into a file. No change that anyone else has made is overwritten.
import * as vscode from 'vscode';
import { sameBytes } from '../../core/bytes';
import { Disk } from '../../core/disk/disk';
import { editTo } from '../../core/disk/edit/edit';
import { formatOfName } from '../../core/disk/image/medium';
import { HalftrackError, messageOf } from '../../core/errors';
import type { CustomEvents, DiskContents } from '../../core/workbench/debug/requests';
import { saveCopy } from '../disk/commands/images';
import { writeHostFile } from '../disk/document/host-file';
import { withDocument } from '../disk/document/store';
import { DiskPanel } from '../disk/editor/panel';
import { baseName, sibling } from '../disk/locations';
import { answer, plain } from '../report';
import { uriOf } from './session';

const bytesOf = (base64: string): Uint8Array => new Uint8Array(Buffer.from(base64, 'base64'));

export async function saveDiskAs({ source, image, g64, unfinished }: DiskContents): Promise<void> {
  const disk = Disk.open(bytesOf(g64 ?? image));
  const from = source ? uriOf(source) : undefined;
  const name = `${from ? baseName(from).replace(/\.\w+(\.gz)?$/i, '') : 'disk'}-written.${disk.format}`;
  const folder = vscode.workspace.workspaceFolders?.[0].uri;
  const defaultUri = from ? sibling(from, name) : folder && vscode.Uri.joinPath(folder, name);
  const uri = await answer(
    vscode.window.showSaveDialog({
      title: "Save the Drive's Disk",
      defaultUri,
      filters: { 'Disk image': ['d64', 'g64'] },
    }),
  );
  if (!formatOfName(baseName(uri)).format) throw new HalftrackError('End the name in .d64 or .g64.', 'refused');
  if (unfinished && from && uri.toString() === from.toString())
    throw new HalftrackError(`${unfinished} Save it under another name, so that the original is kept.`, 'refused');
  await saveCopy(disk, uri);
  if (unfinished)
    void vscode.window.showWarningMessage(plain(`${unfinished} ${baseName(uri)} has the disk as it stood.`));
  await DiskPanel.show(uri);
}

/** Sectors become an edit, which joins unsaved ones and can be undone. Raw tracks replace the file. */
function keep(uri: vscode.Uri, { image, original }: DiskContents): Promise<void> {
  return withDocument(uri, async (document) => {
    const written = Disk.open(bytesOf(image));
    const check = (disk: Disk): void => {
      if (!sameBytes(disk.bytes, bytesOf(original)))
        throw new HalftrackError(`${document.name} has changed since the drive got it.`, 'refused');
    };
    if (written.format === 'd64' && written.geometry === document.disk.geometry)
      return document.commit((disk) => (check(disk), editTo(disk, written, "Keep the drive's writes")));
    check(document.disk);
    if (document.dirty) throw new HalftrackError(`${document.name} has unsaved edits.`, 'refused');
    await writeHostFile(uri, written.bytes, { expected: document.disk.bytes });
    await document.refresh();
  });
}

/** Goes on asking until the disk is saved or the user lets it go. */
async function offerSaveAs(reason: string, disk: DiskContents): Promise<void> {
  const choice = disk.g64 ? 'Save as G64...' : 'Save As...';
  while ((await vscode.window.showWarningMessage(plain(reason), choice, 'Discard')) === choice) {
    try {
      return await saveDiskAs(disk);
    } catch (error) {
      if (!(error instanceof vscode.CancellationError)) reason = messageOf(error);
    }
  }
}

export async function takeWritten(disk: CustomEvents['halftrack/written']): Promise<void> {
  if (disk.unfinished)
    return offerSaveAs(
      `${disk.unfinished}${disk.source ? ` ${baseName(uriOf(disk.source))} is unchanged.` : ''}`,
      disk,
    );
  if (disk.losses.length > 0)
    return offerSaveAs(`A D64 cannot hold what the drive wrote. ${disk.losses.slice(0, 3).join(' ')}`, disk);
  const uri = disk.source ? uriOf(disk.source) : undefined;
  if (!disk.keep || !uri) {
    const message = uri
      ? `The drive wrote to its disk. ${baseName(uri)} is unchanged.`
      : 'The drive wrote to its blank disk.';
    const choice = await vscode.window.showInformationMessage(
      plain(message),
      ...(uri ? ['Keep the Writes'] : []),
      'Save As...',
    );
    if (choice === 'Save As...') return saveDiskAs(disk);
    if (!choice || !uri) return;
  }
  await keep(uri, disk).catch((error: unknown) =>
    offerSaveAs(`The drive's writes are not saved. ${messageOf(error)}`, disk),
  );
}
