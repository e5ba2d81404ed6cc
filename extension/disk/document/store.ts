// Keeps one document for each image for as long as anything holds it.
import * as vscode from 'vscode';
import type { Disk } from '../../../core/disk/disk';
import { carryNames } from '../mount/names';
import { DiskDocument } from './disk-document';
import { readHostFile, watchHostFile } from './host-file';
import { openDisk, siblingsFor } from './open-disk';

/** The Explorer asks about each file in turn, so a document outlives its last use by this long. */
const LINGER_MS = 5000;

interface Entry {
  readonly opened: Promise<DiskDocument>;
  document?: DiskDocument;
  watcher?: vscode.Disposable;
  holders: number;
}

export interface Hold extends vscode.Disposable {
  readonly document: DiskDocument;
}

const entries = new Map<string, Entry>();
const changes = new vscode.EventEmitter<{ document: DiskDocument; before: Disk }>();

export const onDidChangeDisk = changes.event;

export function openDocuments(): DiskDocument[] {
  return [...entries.values()].flatMap(({ document }) => document ?? []);
}

async function open(uri: vscode.Uri, bytes?: Uint8Array): Promise<DiskDocument> {
  const content = bytes ?? (await readHostFile(uri));
  const disk = openDisk(uri, content, await siblingsFor(uri, content));
  return new DiskDocument(uri, disk, (document, before) => {
    carryNames(before, document.disk);
    changes.fire({ document, before });
  });
}

/** Opens an image or joins those who have it open. `bytes` stands in for the file if it has to be opened. */
export async function holdDocument(uri: vscode.Uri, bytes?: Uint8Array): Promise<Hold> {
  const key = uri.toString();
  const entry = entries.get(key) ?? { opened: open(uri, bytes), holders: 0 };
  entries.set(key, entry);
  entry.holders++;
  const document = await entry.opened.catch((error: unknown) => {
    entries.delete(key);
    throw error;
  });
  entry.document = document;
  entry.watcher ??= watchHostFile(uri, () => void document.refresh());
  const release = (): void => {
    if (--entry.holders > 0) return;
    entry.watcher?.dispose();
    entries.delete(key);
  };
  return { document, dispose: () => void setTimeout(release, LINGER_MS) };
}

/** Uses an image as it is now: with its unsaved edits, or else as its file is. */
export async function withDocument<T>(uri: vscode.Uri, use: (document: DiskDocument) => T | Promise<T>): Promise<T> {
  const hold = await holdDocument(uri);
  try {
    await hold.document.refresh();
    return await use(hold.document);
  } finally {
    hold.dispose();
  }
}

export function currentDisk(uri: vscode.Uri): Promise<Disk> {
  return withDocument(uri, (document) => document.disk);
}
