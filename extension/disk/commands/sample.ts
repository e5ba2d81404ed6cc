import * as vscode from 'vscode';
import { DiskPanel } from '../editor/panel';

/** The walkthrough's disk is made anew each time, in a folder of the extension's own, so it is safe to play with. */
export async function openSampleDisk({ extensionUri, globalStorageUri }: vscode.ExtensionContext): Promise<void> {
  const { buildManifest } = await import('../../../platform/master');
  const image = vscode.Uri.file(vscode.Uri.joinPath(globalStorageUri, 'sample.d64').fsPath);
  buildManifest(vscode.Uri.joinPath(extensionUri, 'media', 'walkthrough', 'sample', 'disk.json').fsPath, image.fsPath);
  await DiskPanel.show(image);
}
