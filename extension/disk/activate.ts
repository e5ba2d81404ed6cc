import * as vscode from 'vscode';
import { registerCommands } from '../report';
import { registerBuildTask } from './build-task';
import { compareDisks, compareWithCommit, registerDiskTexts } from './commands/compare';
import { runInEmulator } from './commands/emulator';
import { convertImage, imageOf, newDisk } from './commands/images';
import { selectionCommands } from './commands/requests';
import { DISK_EDITOR, DiskPanel } from './editor/panel';
import { Problems } from './editor/problems';
import { DiskEditorProvider } from './editor/provider';
import { MOUNT_SCHEME, TEXT_SCHEME } from './locations';
import { MountFileSystem } from './mount/file-system';
import { mount, trackMounts, unmount } from './mount/folders';
import { TextFileSystem } from './text/file-system';
import { openDisassembly, registerProgramOpener } from './text/open';
import { previewListing } from './text/preview';
import { registerSysLinks } from './text/sys-link';

export function activateDisk({ subscriptions, extensionUri }: vscode.ExtensionContext): void {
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
    trackMounts(),
    registerProgramOpener(extensionUri),
    registerSysLinks(),
    registerDiskTexts(),
    registerBuildTask(),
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
    }),
  );
}
