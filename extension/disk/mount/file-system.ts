import * as vscode from 'vscode';
import type { Disk } from '../../../core/disk/disk';
import { combineEdits } from '../../../core/disk/edit/edit';
import { changeEntry } from '../../../core/disk/edit/entries';
import { addFile, addFiles, replaceFile, scratchFiles } from '../../../core/disk/edit/files';
import { parseHostName } from '../../../core/disk/files/host-files';
import { readFile } from '../../../core/disk/files/read';
import type { DiskDocument } from '../document/disk-document';
import { hostFileExists } from '../document/host-file';
import { holdDocument, onDidChangeDisk, withDocument } from '../document/store';
import { diskFilesFor } from '../import';
import { locate, mountUri, sameUri } from '../locations';
import { choose, plainly, refusingCancel } from '../../report';
import { namesOf } from './names';
import { timeOf } from './times';

const { FileChangeType, FileSystemError, FileType } = vscode;

/** How long a file also answers to the name it was created with. VS Code looks for it there straight afterwards. */
const ALIAS_MS = 2000;

/** An image as a flat folder of its files. */
export class MountFileSystem implements vscode.FileSystemProvider, vscode.Disposable {
  private readonly changes = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  readonly onDidChangeFile = this.changes.event;
  /** Where files are being moved to. VS Code moves one from outside by writing it here and deleting it there. */
  private arriving: vscode.Uri[] = [];
  private readonly listener = vscode.Disposable.from(
    onDidChangeDisk(({ document, before }) => this.announce(document, before)),
    vscode.workspace.onWillRenameFiles(({ files }) => (this.arriving = files.map(({ newUri }) => newUri))),
    vscode.workspace.onDidRenameFiles(() => (this.arriving = [])),
  );
  /** Slots by URI, for names that a disk stores another way: `NOTES.TXT` becomes `notes.txt.prg`. */
  private readonly aliases = new Map<string, number>();

  dispose(): void {
    this.listener.dispose();
  }

  watch(uri: vscode.Uri): vscode.Disposable {
    const held = holdDocument(locate(uri).host).catch(() => undefined);
    return new vscode.Disposable(async () => (await held)?.dispose());
  }

  stat(uri: vscode.Uri): Promise<vscode.FileStat> {
    return this.using(uri, ({ disk, readOnly }, name) => {
      if (name === undefined) return { type: FileType.Directory, ctime: 0, mtime: 0, size: 0 };
      const { data, locked } = readFile(disk, this.slotOf(disk, uri));
      const permissions = locked || readOnly ? vscode.FilePermission.Readonly : undefined;
      return { type: FileType.File, ctime: 0, mtime: timeOf(uri, data), size: data.length, permissions };
    });
  }

  readDirectory(uri: vscode.Uri): Promise<[string, vscode.FileType][]> {
    return this.using(uri, ({ disk }, name) => {
      if (name !== undefined) throw FileSystemError.FileNotADirectory(uri);
      return [...namesOf(disk).values()].map((each) => [each, FileType.File]);
    });
  }

  readFile(uri: vscode.Uri): Promise<Uint8Array> {
    return this.using(uri, ({ disk }) => readFile(disk, this.slotOf(disk, uri)).data);
  }

  writeFile(uri: vscode.Uri, content: Uint8Array, options: { create: boolean; overwrite: boolean }): Promise<void> {
    const data = new Uint8Array(content);
    return this.using(uri, async (document, name) => {
      const isMove = this.arriving.some((each) => sameUri(each, uri));
      const saveEdits = isMove && (await mustSaveEdits(document));
      const isStored = this.named(document.disk, uri) !== undefined;
      const files = isStored ? [] : await diskFilesFor(fileName(uri, name), data);
      await document.commit((disk) => {
        const slot = this.find(disk, uri);
        if (slot !== undefined && !options.overwrite) throw FileSystemError.FileExists(uri);
        if (slot !== undefined) return replaceFile(disk, slot, files.at(0)?.data ?? data);
        if (!options.create || isStored) throw FileSystemError.FileNotFound(uri);
        const edit = addFiles(disk, files);
        const added = disk.apply(edit).entries.find((entry) => !disk.slots[entry.slot]?.listed);
        if (added) this.alias(uri, added.slot);
        return edit;
      }, saveEdits);
    });
  }

  delete(uri: vscode.Uri): Promise<void> {
    return this.using(uri, async (document, name) => {
      await document.commit((disk) => {
        const slot = this.slotOf(disk, uri);
        // To rename a file to a name that it also answers to, VS Code would first delete "the other one".
        const own = namesOf(disk).get(slot);
        if (own !== name && own?.toLowerCase() === name?.toLowerCase()) throw FileSystemError.FileNotFound(uri);
        return scratchFiles(disk, [slot]);
      });
      this.aliases.delete(uri.toString());
    });
  }

  rename(from: vscode.Uri, to: vscode.Uri, options: { overwrite: boolean }): Promise<void> {
    if (!sameUri(locate(from).host, locate(to).host)) return this.move(from, to, options.overwrite);
    return this.using(to, (document, newName) =>
      document.commit((disk) => {
        const [slot, other] = [this.slotOf(disk, from), this.find(disk, to)];
        const replaced = other === undefined || other === slot ? [] : [other];
        if (replaced.length > 0 && !options.overwrite) throw FileSystemError.FileExists(to);
        const { name, type } = parseHostName(fileName(to, newName));
        const edit = combineEdits(disk, 'Rename', [
          (step) => scratchFiles(step, replaced),
          (step) => changeEntry(step, slot, { name, type }),
        ]);
        this.aliases.delete(from.toString());
        this.alias(to, slot);
        return edit;
      }),
    );
  }

  createDirectory(uri: vscode.Uri): void {
    if (locate(uri).name !== undefined) throw FileSystemError.NoPermissions('A Commodore disk has no folders.');
  }

  /** The original is scratched only once the other image has been saved with the file. */
  private async move(from: vscode.Uri, to: vscode.Uri, overwrite: boolean): Promise<void> {
    const file = await this.using(from, ({ disk }) => readFile(disk, this.slotOf(disk, from)));
    await this.using(to, async (document, newName) => {
      const { name } = parseHostName(fileName(to, newName));
      const ifExists = overwrite ? 'replace' : 'refuse';
      await document.commit((disk) => addFile(disk, { ...file, name }, { ifExists }), await mustSaveEdits(document));
    });
    await this.delete(from);
  }

  private using<T>(uri: vscode.Uri, use: (document: DiskDocument, name?: string) => T | Promise<T>): Promise<T> {
    return plainly(async () => {
      const { host, name } = locate(uri);
      // VS Code looks for .vscode/settings.json and the like in every folder.
      if (name?.includes('/') || !(await hostFileExists(host))) throw FileSystemError.FileNotFound(uri);
      return withDocument(host, (document) => use(document, name));
    });
  }

  /** Letter case counts, or VS Code would take a file's new spelling for another file that is in the way. */
  private named(disk: Disk, uri: vscode.Uri): number | undefined {
    const name = fileName(uri, locate(uri).name);
    return [...namesOf(disk)].find(([, each]) => each === name)?.[0];
  }

  private find(disk: Disk, uri: vscode.Uri): number | undefined {
    const slot = this.named(disk, uri) ?? this.aliases.get(uri.toString());
    return slot !== undefined && disk.slots[slot]?.listed ? slot : undefined;
  }

  private slotOf(disk: Disk, uri: vscode.Uri): number {
    const slot = this.find(disk, uri);
    if (slot === undefined) throw FileSystemError.FileNotFound(uri);
    return slot;
  }

  private alias(uri: vscode.Uri, slot: number): void {
    this.aliases.set(uri.toString(), slot);
    setTimeout(() => this.aliases.delete(uri.toString()), ALIAS_MS);
  }

  private announce({ uri: host, disk }: DiskDocument, before: Disk): void {
    const [old, now] = [before, disk].map((each) => new Set(namesOf(each).values()));
    const typeOf = (name: string): vscode.FileChangeType =>
      !old.has(name) ? FileChangeType.Created : now.has(name) ? FileChangeType.Changed : FileChangeType.Deleted;
    this.changes.fire(
      [...new Set([...old, ...now])].map((name) => ({ type: typeOf(name), uri: mountUri({ host, name }) })),
    );
  }
}

/** A file that is moved must be in a saved image before it leaves its old place. */
async function mustSaveEdits({ dirty, name }: DiskDocument): Promise<boolean> {
  if (!dirty) return false;
  const detail = 'The file leaves its old place, so it must be saved here, and your edits with it.';
  await refusingCancel(choose(`${name} has unsaved edits.`, detail, 'Save and Move'));
  return true;
}

function fileName(uri: vscode.Uri, name: string | undefined): string {
  if (name === undefined) throw FileSystemError.FileIsADirectory(uri);
  return name;
}
