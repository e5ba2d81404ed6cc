// What a disk editor can be asked to do, by its page or by a command.
import * as vscode from 'vscode';
import { checkDisk, repairDisk } from '../../../core/disk/check/check';
import { writeBytes } from '../../../core/disk/edit/sectors';
import { HalftrackError } from '../../../core/errors';
import { DISK_COMMANDS, type DiskCommand } from '../../../webview/disk/messages';
import { DiskPanel, type PageRequest } from '../editor/panel';
import { findCopies } from '../search/collection';
import { openEntry } from '../text/open';
import { drawArt, importArt } from './art';
import { runEntry } from './emulator';
import * as entries from './entries';
import { exportContents } from './export';
import * as files from './files';
import { convertImage } from './images';
import * as sectors from './sectors';
import { undeleteFiles, undeleteShown } from './undelete';

const COMMANDS: Record<DiskCommand, (panel: DiskPanel) => unknown> = {
  open: (panel) => openEntry(panel),
  disassemble: (panel) => openEntry(panel, 'asm'),
  debug: ({ document, entry }) => vscode.commands.executeCommand('halftrack.debugDiskFile', document.uri, entry.slot),
  run: runEntry,
  addFiles: files.pickAndAdd,
  extract: files.extract,
  copyFiles: files.copy,
  pasteFiles: files.paste,
  rename: entries.rename,
  changeType: entries.changeType,
  changeLoadAddress: entries.changeLoadAddress,
  toggleLock: entries.toggleLock,
  scratch: entries.scratch,
  moveUp: (panel) => entries.moveBy(panel, -1),
  moveDown: (panel) => entries.moveBy(panel, 1),
  insertSeparator: entries.insertSeparator,
  insertArt: entries.askForArt,
  editHeader: entries.editHeader,
  undelete: undeleteFiles,
  copyBytes: sectors.copy,
  pasteBytes: sectors.paste,
  fill: sectors.fill,
  toggleAllocation: sectors.toggleAllocation,
  setError: sectors.setError,
  goToSector: sectors.goTo,
  find: sectors.find,
  changeBlockCount: entries.changeBlockCount,
  importArt,
  findCopies,
  drawArt: (panel) => panel.perform('drawArt'),
  exportContents: (panel) => panel.perform('exportContents'),
  exportDirectory: (panel) => panel.perform('exportDirectory'),
  showAsGraphics: (panel) => panel.perform('showAsGraphics'),
  filter: (panel) => panel.perform('filter'),
};

/** The commands that act on the active disk editor's selection. */
export function selectionCommands(): Record<string, () => unknown> {
  const onActive = (command: DiskCommand) => (): unknown => {
    const panel = DiskPanel.active;
    if (!panel) throw new HalftrackError('Open a disk image first.', 'refused');
    return COMMANDS[command](panel);
  };
  return Object.fromEntries(DISK_COMMANDS.map((command) => [`disk.${command}`, onActive(command)]));
}

function applyFix(panel: DiskPanel, revision: number, finding?: number): Promise<void> {
  return panel.document.edit((disk) => {
    const edit = finding === undefined ? repairDisk(disk) : checkDisk(disk).at(finding)?.fix?.edit();
    if (edit && revision === panel.revision) return edit;
    throw new HalftrackError('The disk has changed since this fix was previewed.', 'refused');
  });
}

export function handleRequest(panel: DiskPanel, request: PageRequest): unknown {
  switch (request.type) {
    case 'command':
      return COMMANDS[request.command](panel);
    case 'write':
      return panel.document.type((disk) => writeBytes(disk, request, request.bytes), request.continues ?? false);
    case 'move':
      return entries.moveTo(panel, request.position);
    case 'drop':
      return files.drop(panel, request);
    case 'art':
      return drawArt(panel, request);
    case 'export':
      return exportContents(panel, request);
    case 'undelete':
      return undeleteShown(panel, request.revision, request.index);
    case 'convert':
      return convertImage(panel.document.uri);
    case 'fix':
      return applyFix(panel, request.revision, request.finding);
  }
}
