import * as vscode from 'vscode';
import { concatBytes, sameBytes } from '../../../core/bytes';
import type { Disk } from '../../../core/disk/disk';
import { editTo, type Edit } from '../../../core/disk/edit/edit';
import { refuseContainer } from '../../../core/disk/image/medium';
import { HalftrackError } from '../../../core/errors';
import { baseName } from '../locations';
import { choose, plain, reporting, warn } from '../../report';
import { hostFileExists, isReadOnlyScheme, readHostFile, writeHostFile } from './host-file';
import { fileOf, openDisk, siblingsFor } from './open-disk';

/** One entry in the editor's undo stack. */
export interface Step {
  readonly label: string;
  undo(): void;
  redo(): void;
}

/** What an editor does for the document that it shows. */
export interface Attachment {
  /** Adds a step to the undo stack. */
  record(step: Step): void;
  /** The last step has grown, which VS Code is not told. */
  amended(): void;
}

/**
 * The one open copy of an image, shared by the editor, the mount and the debugger. It has unsaved edits only while an
 * editor is attached, since only an editor can show them.
 */
export class DiskDocument {
  readonly name: string;
  private current: Disk;
  /** The file as it was last read or written. */
  private stored: Disk;
  /** Another program's version that the user has already been asked about. */
  private declined?: Uint8Array;
  private editor?: Attachment;
  /** The last step, for as long as typing may add to it: until any other change, an undo or a save. */
  private run?: { edit: Edit };
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    readonly uri: vscode.Uri,
    opened: Disk,
    private readonly onChange: (document: DiskDocument, before: Disk) => void,
  ) {
    this.name = baseName(uri);
    this.current = this.stored = opened;
  }

  /** With any unsaved edits. */
  get disk(): Disk {
    return this.current;
  }

  get dirty(): boolean {
    return this.current !== this.stored && !sameBytes(this.current.bytes, this.stored.bytes);
  }

  /** Whether it came out of a container, or from a place such as version control. */
  get readOnly(): boolean {
    return this.current.container !== undefined || isReadOnlyScheme(this.uri);
  }

  get hasEditor(): boolean {
    return this.editor !== undefined;
  }

  /** Sends every change to an editor's undo stack. Detaching drops what was not saved. */
  attach(editor: Attachment): vscode.Disposable {
    this.editor = editor;
    return new vscode.Disposable(() => {
      this.editor = undefined;
      this.show(this.stored);
    });
  }

  /** An edit made in the editor, which stays unsaved. */
  edit(make: (disk: Disk) => Edit): Promise<void> {
    return this.inTurn(async () => {
      const { edit, result } = this.prepare(make);
      if (result) this.take(edit, result);
    });
  }

  /** An edit made by a key. If it `continues` the typing before it, one undo takes back both. */
  type(make: (disk: Disk) => Edit, continues: boolean): Promise<void> {
    return this.inTurn(async () => {
      const { edit, result } = this.prepare(make);
      const run = (this.run = continues ? this.run : undefined);
      if (!result) return;
      if (!run) return void (this.run = this.take(edit, result));
      run.edit = editTo(this.current.undo(run.edit), result, run.edit.label);
      this.show(result);
      this.run = run;
      this.editor?.amended();
    });
  }

  /**
   * An edit made from outside the editor. It saves a clean image. It joins the unsaved edits of a dirty one, or with
   * `saveEdits` is saved together with them.
   */
  async commit(make: (disk: Disk) => Edit, saveEdits = false): Promise<void> {
    await this.refresh();
    const saved = await this.inTurn(async () => {
      const { edit, result } = this.prepare(make);
      if (!result) return false;
      const save = saveEdits || !this.dirty;
      if (save) await this.write(result, this.stored.bytes);
      this.take(edit, result);
      return save;
    });
    if (saved) await this.markSaved();
  }

  /** Saves, asking first if that would overwrite another program's changes. */
  save(): Promise<void> {
    return this.inTurn(async () => {
      this.run = undefined;
      const found = (await hostFileExists(this.uri)) ? await readHostFile(this.uri) : undefined;
      if ((found && !this.dirty) || this.readOnly) return;
      if (found && !sameBytes(found, this.stored.bytes))
        await choose(
          `Another program has changed ${this.name} since it was opened.`,
          'Saving replaces its changes with yours. To keep both, cancel and use Save As.',
          'Overwrite',
        );
      await this.write(this.current, found);
    });
  }

  revert(): Promise<void> {
    return this.inTurn(async () => {
      const found = await this.readIfChanged();
      if (found) this.stored = found;
      this.show(this.stored);
    });
  }

  /** Looks at the file. If another program has changed it, a clean image reloads and a dirty one asks. */
  async refresh(): Promise<void> {
    const reloaded = await this.inTurn(async () => {
      const found = await this.readIfChanged();
      if (!found) return false;
      if (this.dirty && !sameBytes(found.bytes, this.current.bytes)) {
        if (!this.declined || !sameBytes(this.declined, found.bytes)) void reporting(() => this.offerReload());
        this.declined = found.bytes;
        return false;
      }
      this.reload(found);
      return true;
    });
    if (reloaded) await this.markSaved();
  }

  /** The unsaved image and the one it was edited from, so that a conflict is still seen after a restart. */
  backup(): Uint8Array {
    const length = new Uint8Array(4);
    new DataView(length.buffer).setUint32(0, this.stored.bytes.length, true);
    return concatBytes([length, this.stored.bytes, this.current.bytes]);
  }

  /** The image that a backup was edited from. */
  static baseOf(backup: Uint8Array): Uint8Array {
    return backup.subarray(4, 4 + new DataView(backup.buffer, backup.byteOffset).getUint32(0, true));
  }

  /** Takes back the edits in a backup, as one step that can be undone. */
  restore(backup: Uint8Array): void {
    const base = DiskDocument.baseOf(backup);
    this.stored = openDisk(this.uri, base);
    this.replace('Restore unsaved edits', this.stored, openDisk(this.uri, backup.subarray(4 + base.length)));
  }

  private prepare(make: (disk: Disk) => Edit): { edit: Edit; result?: Disk } {
    refuseContainer(this.current.container);
    if (isReadOnlyScheme(this.uri)) throw new HalftrackError(`This copy of ${this.name} is read-only.`, 'refused');
    const edit = make(this.current);
    if (edit.patches.length === 0) return { edit };
    const result = this.current.apply(edit);
    // Encoding refuses what the format cannot hold, so it is done before the edit is accepted and not at the save.
    void result.bytes;
    return { edit, result };
  }

  private take(edit: Edit, result: Disk): { edit: Edit } {
    const step = { edit };
    this.show(result);
    this.editor?.record({
      label: edit.label,
      undo: () => this.show(this.current.undo(step.edit)),
      redo: () => this.show(this.current.apply(step.edit)),
    });
    if (edit.warnings.length > 0) warn(edit.warnings.join(' '));
    return step;
  }

  /** Swapping the whole image is a step too, so the steps before it still apply once it is undone. */
  private replace(label: string, before: Disk, after: Disk): void {
    this.show(after);
    this.editor?.record({ label, undo: () => this.show(before), redo: () => this.show(after) });
  }

  private reload(found: Disk): void {
    this.stored = found;
    this.declined = undefined;
    this.replace('Reload', this.current, found);
  }

  private async offerReload(): Promise<void> {
    const message = `Another program has changed ${this.name}, and you have unsaved edits. Undo takes back a reload.`;
    if ((await vscode.window.showWarningMessage(plain(message), 'Reload', 'Keep My Edits')) !== 'Reload') return;
    await this.inTurn(async () => this.reload((await this.readIfChanged()) ?? this.stored));
    await this.markSaved();
  }

  /** A file that has gone, or is not an image because it is being written, counts as unchanged. */
  private async readIfChanged(): Promise<Disk | undefined> {
    try {
      const bytes = await readHostFile(this.uri);
      if (sameBytes(bytes, fileOf(this.stored))) return undefined;
      return openDisk(this.uri, bytes, await siblingsFor(this.uri, bytes));
    } catch {
      return undefined;
    }
  }

  private async write(disk: Disk, expected?: Uint8Array): Promise<void> {
    await writeHostFile(this.uri, disk.bytes, { expected });
    this.stored = disk;
    this.declined = undefined;
  }

  /** A save is the only way to clear an editor's dirty mark. It finds nothing to write. */
  private async markSaved(): Promise<void> {
    if (this.hasEditor && !this.dirty) await vscode.workspace.save(this.uri);
  }

  private show(disk: Disk): void {
    const before = this.current;
    this.current = disk;
    this.run = undefined;
    if (disk !== before) this.onChange(this, before);
  }

  private inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = this.queue.then(task);
    this.queue = result.catch(() => undefined);
    return result;
  }
}
