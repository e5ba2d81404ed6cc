import * as vscode from 'vscode';
import { IN_BROWSER } from '../../platform/browser/worker';
import { registerCommands } from '../report';
import { registerBuildTask } from './build-task';
import { compareDisks, compareWithCommit, registerDiskTexts } from './commands/compare';
import { runInEmulator } from './commands/emulator';
import { convertImage, imageOf, newDisk } from './commands/images';
import { selectionCommands } from './commands/requests';
import { mergeImages, unpackImage } from './commands/rescue';
import { openSampleDisk } from './commands/sample';
import { DISK_EDITOR, DiskPanel } from './editor/panel';
import { Problems } from './editor/problems';
import { DiskEditorProvider } from './editor/provider';
import { MOUNT_SCHEME, TEXT_SCHEME, ZIP_SCHEME } from './locations';
import { MountFileSystem } from './mount/file-system';
import { mount, trackMounts, unmount } from './mount/folders';
import { zipFileSystem } from './mount/zip';
import { searchDisks } from './search/collection';
import { hits, type Hit } from './search/hits';
import { TextFileSystem } from './text/file-system';
import { openDisassembly, registerProgramOpener } from './text/open';
import { previewListing } from './text/preview';
import { registerSysLinks } from './text/sys-link';

export function activateDisk(context: vscode.ExtensionContext): void {
  const { subscriptions, extensionUri } = context;
  const [problems, mounted, texts] = [new Problems(), new MountFileSystem(), new TextFileSystem()];
  subscriptions.push(
    problems,
    mounted,
    vscode.workspace.registerFileSystemProvider(MOUNT_SCHEME, mounted, { isCaseSensitive: true }),
    vscode.workspace.registerFileSystemProvider(TEXT_SCHEME, texts, { isCaseSensitive: true }),
    vscode.window.registerCustomEditorProvider(DISK_EDITOR, new DiskEditorProvider(extensionUri, problems), {
      supportsMultipleEditorsPerDocument: true,
      webviewOptions: { retainContextWhenHidden: true },
    }),
    vscode.workspace.registerFileSystemProvider(ZIP_SCHEME, zipFileSystem, { isCaseSensitive: true, isReadonly: true }),
    hits.register(),
    trackMounts(),
    registerProgramOpener(extensionUri),
    registerSysLinks(),
    registerDiskTexts(),
    ...(IN_BROWSER ? [] : [registerBuildTask()]),
    registerCommands({
      ...selectionCommands(),
      newDisk,
      mount: async (uri) => mount(await imageOf(uri)),
      unmount,
      openMountedImage: async (uri) => DiskPanel.show(await imageOf(uri)),
      compareDisks,
      compareWithCommit,
      convertDisk: convertImage,
      runInEmulator,
      previewListing: (uri) => previewListing(extensionUri, uri),
      openDisassembly,
      unpackDisk: unpackImage,
      mergeDisks: mergeImages,
      searchDisks,
      openHit: (hit) => hits.show(hit as Hit),
      nextHit: () => hits.step(1),
      previousHit: () => hits.step(-1),
      clearHits: () => hits.set([]),
      openSampleDisk: () => openSampleDisk(context),
    }),
  );
}
