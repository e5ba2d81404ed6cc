// Programs and SEQ files as text, whether loose or inside an image. Saving turns the text back into bytes.
import * as vscode from 'vscode';
import { hexWord, sameBytes } from '../../../core/bytes';
import { movedMachineCode } from '../../../core/basic/inspect';
import { replaceFile } from '../../../core/disk/edit/files';
import { readFile } from '../../../core/disk/files/read';
import { isDiskName } from '../../../core/disk/image/medium';
import { counted } from '../../../core/disk/wording';
import { HalftrackError } from '../../../core/errors';
import { choose, plainly, refusingCancel } from '../../report';
import { isReadOnlyScheme, readHostFile, watchHostFile, writeHostFile } from '../document/host-file';
import { currentDisk, holdDocument, onDidChangeDisk, withDocument } from '../document/store';
import { baseName, bytesUri, locate, onHost, sameUri, textFormOf, wasGivenOut, type Location } from '../locations';
import { slotIn, slotNamed } from '../mount/names';
import { timeOf } from '../mount/times';
import { isInImage, isViewName, saveAsText, statOnHost, textFileFor } from './save-as';

const { FileSystemError, FileType } = vscode;

interface Source {
  readonly data: Uint8Array;
  readonly locked?: boolean;
}

function locationOf(uri: vscode.Uri): Location | undefined {
  try {
    return locate(uri);
  } catch {
    return undefined;
  }
}

/** The file that a text stands for. With none, the address means an ordinary text file. */
async function sourceOf(uri: vscode.Uri): Promise<Source | undefined> {
  const { host, name } = locationOf(uri) ?? {};
  if (!host || !(isViewName(uri) || wasGivenOut(uri))) return undefined;
  if (!(((await statOnHost(host))?.type ?? 0) & FileType.File)) return undefined;
  if (name === undefined) return { data: await readHostFile(host) };
  const disk = await currentDisk(host);
  const slot = slotNamed(disk, name);
  const file = slot === undefined ? undefined : readFile(disk, slot);
  return file && { data: file.data, locked: file.locked || disk.container !== undefined };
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
    const { host, name } = locationOf(uri) ?? {};
    if (!host) return vscode.Disposable.from();
    const fire = (): void => this.changes.fire([{ type: vscode.FileChangeType.Changed, uri }]);
    if (name === undefined) return watchHostFile(host, fire);
    const held = holdDocument(host).catch(() => undefined);
    return vscode.Disposable.from(
      onDidChangeDisk(({ document }) => sameUri(document.uri, host) && fire()),
      new vscode.Disposable(async () => (await held)?.dispose()),
    );
  }

  async stat(uri: vscode.Uri): Promise<vscode.FileStat> {
    const source = await plainly(() => sourceOf(uri));
    if (!source) {
      const found = await statOnHost(await textFileFor(uri));
      if (!found) throw FileSystemError.FileNotFound(uri);
      // Before it saves, VS Code makes sure of the folder, which may be an image.
      return found.type === FileType.File && isDiskName(uri.path) ? { ...found, type: FileType.Directory } : found;
    }
    const { data, locked } = source;
    const fixed = locked || textFormOf(uri) === 'asm' || isReadOnlyScheme(locate(uri).host);
    const permissions = fixed ? vscode.FilePermission.Readonly : undefined;
    return { type: FileType.File, ctime: 0, mtime: timeOf(uri, data), size: data.length, permissions };
  }

  async readFile(uri: vscode.Uri): Promise<Uint8Array> {
    const [source, { toText }] = await Promise.all([plainly(() => sourceOf(uri)), import('./forms')]);
    if (!source) return vscode.workspace.fs.readFile(await textFileFor(uri));
    const edited = vscode.workspace.textDocuments.some((each) => each.isDirty && sameUri(each.uri, uri));
    if (!edited) this.bases.set(uri.toString(), source.data);
    return Buffer.from(toText(uri, source.data));
  }

  writeFile(uri: vscode.Uri, content: Uint8Array): Promise<void> {
    return refusingCancel(plainly(() => this.write(uri, content)));
  }

  private async write(uri: vscode.Uri, content: Uint8Array): Promise<void> {
    const [old, base] = [(await sourceOf(uri))?.data, this.bases.get(uri.toString())];
    // A name such as copy.prg.bas in an image asks for a new file there, and a text whose file has gone brings it back.
    const isProgram = old || base || (isViewName(uri) && locationOf(uri)?.name && (await isInImage(uri)));
    if (!isProgram || textFormOf(uri) === 'asm') return saveAsText(uri, content, old !== undefined);
    const data = (await import('./forms')).fromText(uri, content);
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
  }

  /** For the dialog of Save As. An image is an empty folder there. */
  readDirectory(uri: vscode.Uri): Thenable<[string, vscode.FileType][]> {
    return vscode.workspace.fs.readDirectory(onHost(uri)).then(undefined, () => []);
  }

  createDirectory(): void {}

  delete(uri: vscode.Uri): never {
    throw FileSystemError.NoPermissions(uri);
  }

  rename(uri: vscode.Uri): never {
    throw FileSystemError.NoPermissions(uri);
  }
}
