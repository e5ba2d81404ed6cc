// Opening a file as a listing, a disassembly or text, whichever suits it.
import * as vscode from 'vscode';
import { lineOfAddress } from '../../../core/asm/disassemble';
import { isBasicProgram } from '../../../core/basic/inspect';
import { guessKind, type Viewable } from '../../../core/contents/kinds';
import { LOOSE_ENDING, looseFile } from '../../../core/contents/loose';
import { isZipFile, zipMembers } from '../../../core/disk/containers/open';
import { isZipcode } from '../../../core/disk/containers/zipcode';
import { isArt } from '../../../core/disk/dos/ownership';
import { readFile } from '../../../core/disk/files/read';
import { MAX_IMAGE_BYTES } from '../../../core/disk/image/medium';
import { isP00 } from '../../../core/disk/image/signatures';
import { HalftrackError } from '../../../core/errors';
import { fromOpenerPage, type FromOpenerPage } from '../../../webview/opener/messages';
import { answer, plainLabel, reporting } from '../../report';
import { openPage } from '../../webview-page';
import { readHostFile } from '../document/host-file';
import { currentDisk } from '../document/store';
import { DISK_EDITOR, DiskPanel } from '../editor/panel';
import { baseName, locate, sameUri, targetOf, textUri, zipUri, type TextForm } from '../locations';
import { namesOf, slotIn } from '../mount/names';

const PROGRAM_EDITOR = 'halftrack.program';

/** None for a picture or a file that has a structure of its own, which the disk editor shows. */
function formOf(file: Viewable): TextForm | undefined {
  const { type, data, geos } = file;
  if (geos || type === 'REL' || type === 'CBM') return undefined;
  if (type === 'PRG' && (data.length < 2 || isBasicProgram(data))) return 'bas';
  const kind = guessKind(file);
  if (type === 'PRG') return kind === 'hex' ? 'asm' : undefined;
  return ['hex', 'petscii', 'ascii', 'screen-codes'].includes(kind) ? 'txt' : undefined;
}

async function showText(uri: vscode.Uri, options: vscode.TextDocumentShowOptions = {}): Promise<void> {
  await vscode.window.showTextDocument(uri, { preview: false, ...options });
}

export async function openEntry(panel: DiskPanel, wanted?: TextForm): Promise<void> {
  const { disk, entry, document } = panel;
  const form = isArt(disk, entry) ? undefined : (wanted ?? formOf(readFile(disk, entry.slot)));
  if (!form) return panel.reveal({ view: isArt(disk, entry) ? 'file' : 'contents' });
  await showText(textUri({ host: document.uri, name: namesOf(disk).get(entry.slot) }, form));
}

/** With `address`, at the line for that address. */
export async function openDisassembly(argument: unknown, address?: unknown): Promise<void> {
  const target = targetOf(argument);
  if (!target) throw new HalftrackError('Choose a program first.', 'refused');
  const uri = textUri(locate(target), 'asm');
  const document = await vscode.workspace.openTextDocument(uri);
  const line = typeof address === 'number' ? lineOfAddress(document.getText(), address) - 1 : 0;
  await showText(uri, { selection: new vscode.Range(line, 0, line, 0) });
}

/** FoxPro and Harbour call their sources .prg too. A Commodore program has a zero or a control code somewhere. */
function isSourceText(bytes: Uint8Array): boolean {
  return bytes.includes(0x0a) && bytes.every((byte) => byte >= 0x20 || [0x09, 0x0a, 0x0c, 0x0d, 0x1a].includes(byte));
}

/** The image to show of a zip file. Nothing if it has none, since it may be anyone's. */
async function imageInZip(host: vscode.Uri, zip: Uint8Array): Promise<vscode.Uri | undefined> {
  const members = zipMembers(zip);
  if (members.length < 2) return members.length === 1 ? host : undefined;
  const items = members.map(({ path }) => ({ label: plainLabel(path), path }));
  const { path } = await answer(
    vscode.window.showQuickPick(items, {
      title: baseName(host),
      placeHolder: 'Open which image?',
      ignoreFocusOut: true,
    }),
  );
  return zipUri({ host, name: path });
}

/** Other programs use some of these endings too, so a file that is not a Commodore's goes to the text editor. */
async function openHostFile(host: vscode.Uri, options: vscode.TextDocumentShowOptions): Promise<void> {
  const name = baseName(host);
  const openWith = (editor: string, uri = host): Thenable<void> =>
    vscode.commands.executeCommand('vscode.openWith', uri, editor, options);
  if ((await vscode.workspace.fs.stat(host)).size > MAX_IMAGE_BYTES) return openWith('default');
  const data = await readHostFile(host);
  if (isZipFile(data)) {
    const image = await imageInZip(host, data);
    return openWith(image ? DISK_EDITOR : 'default', image);
  }
  if (isP00(data) || isZipcode(name, data)) return openWith(DISK_EDITOR);
  if (!LOOSE_ENDING.test(name) || isSourceText(data)) return openWith('default');
  const { file, kind } = looseFile(name, data);
  if (!/\.prg$/i.test(name)) return openWith(kind !== 'hex' || file.geos ? DISK_EDITOR : 'default');
  const form = formOf(file);
  return form ? showText(textUri({ host }, form), options) : openWith(DISK_EDITOR);
}

async function openInPlaceOf(uri: vscode.Uri, options: vscode.TextDocumentShowOptions): Promise<void> {
  const { host, name } = locate(uri);
  if (name === undefined) return openHostFile(host, options);
  const disk = await currentDisk(host);
  const slot = slotIn(disk, host, name);
  const form = formOf(readFile(disk, slot));
  if (form) return showText(textUri({ host, name }, form), options);
  (await DiskPanel.show(host, options.preserveFocus))?.reveal({ view: 'contents', selection: { slots: [slot] } });
}

/** One click in the Explorer leaves the keyboard there. Nothing, if the panel is closed before it can tell. */
function hasKeyboard(extensionUri: vscode.Uri, panel: vscode.WebviewPanel): Promise<boolean | undefined> {
  return new Promise((resolve) => {
    const onMessage = ({ focused }: FromOpenerPage): void => resolve(focused);
    openPage(panel.webview, { extensionUri, name: 'opener', accepts: fromOpenerPage, onMessage });
    panel.onDidDispose(() => resolve(undefined));
  });
}

/** VS Code can give a file only to a custom editor, so this one passes it on to the text editor and closes. */
export function registerProgramOpener(extensionUri: vscode.Uri): vscode.Disposable {
  const passOn = async (uri: vscode.Uri, panel: vscode.WebviewPanel): Promise<void> => {
    const focused = await hasKeyboard(extensionUri, panel);
    if (focused === undefined) return;
    await reporting(() =>
      openInPlaceOf(uri, { viewColumn: panel.viewColumn, preserveFocus: !focused, preview: !focused }),
    );
    const isOurs = ({ input }: vscode.Tab): boolean =>
      input instanceof vscode.TabInputCustom && input.viewType === PROGRAM_EDITOR && sameUri(input.uri, uri);
    await vscode.window.tabGroups.close(
      vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.filter(isOurs)),
      true,
    );
  };
  return vscode.window.registerCustomEditorProvider(PROGRAM_EDITOR, {
    openCustomDocument: (uri) => ({ uri, dispose: () => undefined }),
    resolveCustomEditor: ({ uri }, panel) => void passOn(uri, panel),
  });
}
