// Unpacking a disk into a project, and merging dumps.
import * as vscode from 'vscode';
import { unpackDisk } from '../../../core/contents/project';
import { mergeDisks, mergeReport } from '../../../core/disk/merge';
import { someOf } from '../../../core/disk/wording';
import { HalftrackError } from '../../../core/errors';
import { answer, choose, warn } from '../../report';
import { hostFileExists, writeHostFile } from '../document/host-file';
import { currentDisk } from '../document/store';
import { DiskPanel } from '../editor/panel';
import { baseName, beside, sameUri, stemOf } from '../locations';
import { imageOf, saveCopy } from './images';

export async function unpackImage(argument: unknown): Promise<void> {
  const image = await imageOf(argument);
  const { files, losses } = unpackDisk(await currentDisk(image));
  const options = { title: 'Unpack into a New Folder', saveLabel: 'Unpack', defaultUri: beside(image, stemOf(image)) };
  const folder = await answer(vscode.window.showSaveDialog(options));
  const targets = [...files].map(([path, data]) => ({ path, data, uri: vscode.Uri.joinPath(folder, path) }));
  const present = await Promise.all(targets.map(({ uri }) => hostFileExists(uri)));
  const taken = targets.filter((_, i) => present[i]).map(({ path }) => path);
  if (taken.length > 0)
    await choose(`That folder already has ${someOf(taken)}.`, 'Replacing cannot be undone.', 'Replace');
  for (const { uri, data } of targets) {
    await vscode.workspace.fs.createDirectory(vscode.Uri.joinPath(uri, '..'));
    await writeHostFile(uri, typeof data === 'string' ? new TextEncoder().encode(data) : data, { replaceLink: true });
  }
  if (losses.length > 0) warn(`The project builds a D64, in which this is lost: ${losses.join(' ')}`);
  await vscode.window.showTextDocument(vscode.Uri.joinPath(folder, 'disk.json'));
}

/** The Explorer passes its whole selection second. */
export async function mergeImages(argument: unknown, selection?: unknown): Promise<void> {
  const title = 'Merge Dumps of One Disk';
  const dumps =
    Array.isArray(selection) && selection.length > 1 ? (selection as vscode.Uri[]) : [await imageOf(argument)];
  if (dumps.length === 1) {
    const options = {
      title: `Other Dumps of ${baseName(dumps[0])}`,
      canSelectMany: true,
      defaultUri: beside(dumps[0], ''),
    };
    dumps.push(...(await answer(vscode.window.showOpenDialog(options))).filter((uri) => !sameUri(uri, dumps[0])));
  }
  const merged = mergeDisks(await Promise.all(dumps.map(currentDisk)));
  const defaultUri = beside(dumps[0], `${stemOf(dumps[0])}-merged.${merged.disk.format}`);
  const uri = await answer(vscode.window.showSaveDialog({ title, defaultUri }));
  if (dumps.some((dump) => sameUri(dump, uri)))
    throw new HalftrackError('Merge into another file, so that every dump is kept.', 'refused');
  await saveCopy(merged.disk, uri);
  await DiskPanel.show(uri);
  const content = [...merged.warnings, ...mergeReport(merged, dumps.map(baseName))].join('\n');
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ content }), vscode.ViewColumn.Beside);
}
