// Programs and SEQ files as text, whether loose or inside an image. Saving turns the text back into bytes.
import * as vscode from 'vscode';
import { hexWord, sameBytes } from '../../../core/bytes';
import { movedMachineCode } from '../../../core/basic/inspect';
import { replaceFile } from '../../../core/disk/edit/files';
import { readFile } from '../../../core/disk/files/read';
import { counted } from '../../../core/disk/wording';
import { HalftrackError } from '../../../core/errors';
import { choose, plainly } from '../../report';
import { hostFileExists, isReadOnlyScheme, readHostFile, watchHostFile, writeHostFile } from '../document/host-file';
import { currentDisk, holdDocument, onDidChangeDisk, withDocument } from '../document/store';
import { baseName, bytesUri, locate, sameUri, textFormOf } from '../locations';
import { slotIn, slotNamed } from '../mount/names';
import { timeOf } from '../mount/times';

const { FileSystemError, FileType } = vscode;

interface Source {
  readonly data: Uint8Array;
  readonly locked?: boolean;
}

async function sourceOf(uri: vscode.Uri): Promise<Source | undefined> {
  const { host, name } = locate(uri);
  if (!(await hostFileExists(host))) return undefined;
  if (name === undefined) return { data: await readHostFile(host) };
  const disk = await currentDisk(host);
  const slot = slotNamed(disk, name);
  return slot === undefined ? undefined : readFile(disk, slot);
}

/** Replaces a file's bytes, unless they are no longer `old`. */
async function store(uri: vscode.Uri, data: Uint8Array, old?: Uint8Array): Promise<void> {
  const { host, name } = locate(uri);
  if (name === undefined) return writeHostFile(host, data, { expected: old });
  if (!old) return vscode.workspace.fs.writeFile(bytesUri({ host, name }), data);
  await withDocument(host, (document) =>
    document.commit((disk) => {
      const slot = slotIn(disk, host, name);
      if (sameBytes(readFile(disk, slot).data, old)) return replaceFile(disk, slot, data);
      throw new HalftrackError(`${name} was changed while it was being saved. Save again.`, 'refused');
    }),
  );
}

async function confirmMove(old: Uint8Array, data: Uint8Array): Promise<void> {
  const moved = movedMachineCode(old, data);
  if (!moved) return;
  const [from, to] = [moved.from, moved.to].map(hexWord);
  const distance = `${counted(Math.abs(moved.to - moved.from), 'byte')} ${moved.to > moved.from ? 'shorter' : 'longer'}`;
  await choose(
    `This edit moves the machine code after the program from ${from} to ${to}.`,
    `Machine code seldom works at another address. To keep it in place, make the BASIC lines ${distance}.`,
    'Save Anyway',
  );
}

export class TextFileSystem implements vscode.FileSystemProvider {
  private readonly changes = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  readonly onDidChangeFile = this.changes.event;
  /** The bytes that each text was made from. VS Code itself sees a conflict only if a file's size has changed. */
  private readonly bases = new Map<string, Uint8Array>();

  watch(uri: vscode.Uri): vscode.Disposable {
    if (!textFormOf(uri)) return vscode.Disposable.from();
    const { host, name } = locate(uri);
    const fire = (): void => this.changes.fire([{ type: vscode.FileChangeType.Changed, uri }]);
    if (name === undefined) return watchHostFile(host, fire);
    const held = holdDocument(host).catch(() => undefined);
    return vscode.Disposable.from(
      onDidChangeDisk(({ document }) => sameUri(document.uri, host) && fire()),
      new vscode.Disposable(async () => (await held)?.dispose()),
    );
  }

  async stat(uri: vscode.Uri): Promise<vscode.FileStat> {
    // Before it saves, VS Code makes sure of the folder.
    if (!textFormOf(uri)) return { type: FileType.Directory, ctime: 0, mtime: 0, size: 0 };
    const { data, locked } = await this.existing(uri);
    const fixed = locked || textFormOf(uri) === 'asm' || isReadOnlyScheme(locate(uri).host);
    const permissions = fixed ? vscode.FilePermission.Readonly : undefined;
    return { type: FileType.File, ctime: 0, mtime: timeOf(uri, data), size: data.length, permissions };
  }

  async readFile(uri: vscode.Uri): Promise<Uint8Array> {
    const [{ data }, { toText }] = await Promise.all([this.existing(uri), import('./forms')]);
    const edited = vscode.workspace.textDocuments.some((each) => each.isDirty && sameUri(each.uri, uri));
    if (!edited) this.bases.set(uri.toString(), data);
    return Buffer.from(toText(uri, data));
  }

  writeFile(uri: vscode.Uri, content: Uint8Array): Promise<void> {
    return plainly(async () => {
      const data = (await import('./forms')).fromText(uri, content);
      const [old, base] = [(await sourceOf(uri))?.data, this.bases.get(uri.toString())];
      if (!old || !sameBytes(old, data)) {
        if (old && base && !sameBytes(old, base))
          await choose(
            `${baseName(bytesUri(locate(uri)))} has changed since this text was opened.`,
            'Saving replaces those changes with yours.',
            'Overwrite',
          );
        if (old && textFormOf(uri) === 'bas') await confirmMove(old, data);
        await store(uri, data, old);
      }
      this.bases.set(uri.toString(), data);
    }).catch((error: unknown) => {
      // VS Code would show the word "Canceled" as the cause.
      throw error instanceof vscode.CancellationError ? new HalftrackError('You chose not to.', 'refused') : error;
    });
  }

  readDirectory(): [] {
    return [];
  }

  createDirectory(): void {}

  delete(uri: vscode.Uri): never {
    throw FileSystemError.NoPermissions(uri);
  }

  rename(uri: vscode.Uri): never {
    throw FileSystemError.NoPermissions(uri);
  }

  private async existing(uri: vscode.Uri): Promise<Source> {
    const source = await plainly(() => sourceOf(uri));
    if (!source) throw FileSystemError.FileNotFound(uri);
    return source;
  }
}
