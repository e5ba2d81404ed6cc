import * as vscode from 'vscode';
import { sameBytes } from '../../../core/bytes';
import { looseFile } from '../../../core/contents/loose';
import type { Disk } from '../../../core/disk/disk';
import type { DirectoryEntry } from '../../../core/disk/dos/directory';
import { followSlots } from '../../../core/disk/dos/follow';
import type { Edit } from '../../../core/disk/edit/edit';
import { HalftrackError } from '../../../core/errors';
import {
  fromDiskPage,
  type FromDiskPage,
  type NamePrompt,
  type PageAction,
  type Selection,
  type ToDiskPage,
  type View,
} from '../../../webview/disk/messages';
import { openPage, type Page } from '../../webview-page';
import type { DiskDocument } from '../document/disk-document';
import { fileOf } from '../document/open-disk';
import { onDidChangeDisk } from '../document/store';
import { sameUri } from '../locations';
import { answer } from '../../report';

export const DISK_EDITOR = 'halftrack.disk';

/** The messages that ask for something to be done to the disk. */
export type PageRequest = Exclude<FromDiskPage, { type: 'ready' | 'select' | 'names' }>;
type Reveal = Omit<Extract<ToDiskPage, { type: 'reveal' }>, 'type'>;

/** How many images back a page's message can be about and still be understood. */
const REMEMBERED_IMAGES = 8;

const panels = new Set<DiskPanel>();

/** One disk editor tab: keeps its page up to date, and knows what is selected there. */
export class DiskPanel {
  selection: Selection;
  /** Counts the images sent, so that a request about an older one can be told. */
  revision = 0;
  private readonly sent = new Map<number, Disk>();
  private readonly page: Page<ToDiskPage>;
  /** What to send once the page has loaded; nothing when it has. */
  private waiting?: ToDiskPage[] = [];
  private answerPrompt?: (names?: Uint8Array[]) => void;

  constructor(
    readonly document: DiskDocument,
    private readonly panel: vscode.WebviewPanel,
    extensionUri: vscode.Uri,
    private readonly onRequest: (panel: DiskPanel, request: PageRequest) => void,
  ) {
    this.selection = { slots: [], block: document.disk.layout.header, offset: 0, length: 1 };
    this.page = openPage(panel.webview, {
      extensionUri,
      name: 'disk',
      accepts: fromDiskPage,
      onMessage: (message) => this.receive(message),
    });
    const listener = onDidChangeDisk((change) => {
      if (change.document !== document) return;
      this.follow(change.before, this.selection);
      this.sendImage();
    });
    panels.add(this);
    panel.onDidDispose(() => {
      panels.delete(this);
      this.answerPrompt?.();
      vscode.Disposable.from(listener, this.page).dispose();
    });
  }

  static get active(): DiskPanel | undefined {
    return [...panels].find(({ panel }) => panel.active);
  }

  /** Brings up an editor for an image, opening one if need be. */
  static async show(uri: vscode.Uri, preserveFocus = false, preview = false): Promise<DiskPanel | undefined> {
    const find = (): DiskPanel | undefined => [...panels].find(({ document }) => sameUri(document.uri, uri));
    const viewColumn = find()?.panel.viewColumn;
    await vscode.commands.executeCommand('vscode.openWith', uri, DISK_EDITOR, { preserveFocus, viewColumn, preview });
    return find();
  }

  get disk(): Disk {
    return this.document.disk;
  }

  /** The selected entries in the directory's order. It is an error if there are none. */
  get entries(): DirectoryEntry[] {
    const entries = this.disk.entries.filter(({ slot }) => this.selection.slots.includes(slot));
    if (entries.length === 0) throw new HalftrackError('Choose a file in the directory first.', 'refused');
    return entries;
  }

  /** The entry with the cursor. */
  get entry(): DirectoryEntry {
    const { entries } = this;
    return entries.find(({ slot }) => slot === this.selection.slots.at(-1)) ?? entries[0];
  }

  /**
   * Makes an edit that was chosen by looking at the disk as it is now. If the directory changes while the user is being
   * asked something, a slot may hold another file by then, so the edit is refused.
   */
  editor(): (make: (disk: Disk) => Edit) => Promise<void> {
    const { slots } = this.disk;
    return (make) =>
      this.document.edit((disk) => {
        if (slots.every((entry, i) => !entry.listed || sameBytes(entry.name, disk.slots.at(i)?.name ?? [])))
          return make(disk);
        throw new HalftrackError(`${this.document.name} has changed in the meantime. Try again.`, 'refused');
      });
  }

  /** Selects the entries at these places in the listing. */
  selectRange(position: number, count: number): void {
    this.reveal({ selection: { slots: this.disk.entries.slice(position, position + count).map(({ slot }) => slot) } });
  }

  /** Selects the entries that have come since the disk was `before`. */
  selectNew(before: Disk, view?: View): void {
    const slots = this.disk.entries.map(({ slot }) => slot).filter((slot) => !before.slots[slot]?.listed);
    if (slots.length > 0) this.reveal({ view, selection: { slots } });
  }

  reveal(what: Reveal): void {
    this.selection = { ...this.selection, ...what.selection };
    this.post({ type: 'reveal', ...what });
  }

  /** Has the page do something that only it can. */
  perform(action: PageAction): void {
    this.post({ type: 'perform', action });
  }

  /** Asks in the page, which has the PETSCII picker. */
  askForNames(prompt: NamePrompt): Promise<Uint8Array[]> {
    this.answerPrompt?.();
    this.panel.reveal();
    this.post({ type: 'prompt', prompt });
    return answer(new Promise<Uint8Array[] | undefined>((resolve) => (this.answerPrompt = resolve)));
  }

  private receive(message: FromDiskPage): void {
    if (message.type === 'ready') {
      const waiting = this.waiting ?? [];
      this.waiting = undefined;
      this.sendImage();
      waiting.forEach((each) => this.post(each));
    } else if (message.type === 'select') this.follow(this.sent.get(message.revision), message.selection);
    else if (message.type === 'names') this.answerPrompt?.(message.names);
    else this.onRequest(this, message);
  }

  /** Takes a selection that was made on `disk`. It stays with its entries, wherever they are now. */
  private follow(disk: Disk | undefined, selection: Selection): void {
    this.selection = { ...selection, slots: disk ? followSlots(disk, this.disk, selection.slots) : [] };
  }

  private sendImage(): void {
    const { disk, name, readOnly } = this.document;
    if (this.waiting) return;
    this.sent.set(++this.revision, disk).delete(this.revision - REMEMBERED_IMAGES);
    const { container, warnings } = disk;
    const kind = container === 'file' ? looseFile(name, fileOf(disk)).kind : undefined;
    this.post({ type: 'image', bytes: disk.bytes, name, revision: this.revision, container, warnings, readOnly, kind });
  }

  private post(message: ToDiskPage): void {
    if (this.waiting) this.waiting.push(message);
    else this.page.post(message);
  }
}
