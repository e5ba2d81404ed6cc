// Two disks in VS Code's diff editor, each in its text form.
import * as vscode from 'vscode';
import type { Disk } from '../../../core/disk/disk';
import { diskAsText } from '../../../core/disk/inspect/text-form';
import { HalftrackError } from '../../../core/errors';
import { readLastCommitted } from '../../../platform/images';
import { listBasic } from '../../../platform/basic';
import { plainly } from '../../report';
import { openDisk } from '../document/disk-document';
import { currentDisk, onDidChangeDisk } from '../document/store';
import { baseName } from '../locations';
import { imageOf, pickImage } from './images';

const SCHEME = 'halftrack-diff';
const COMMITTED = 'HEAD';

/** It must not end as an image does, or VS Code would open it in the disk editor. */
function textUriOf(image: vscode.Uri, fragment = ''): vscode.Uri {
  return vscode.Uri.from({ scheme: SCHEME, path: `${image.path} (text)`, query: image.toString(), fragment });
}

async function diskAt({ query, fragment }: vscode.Uri): Promise<Disk> {
  const image = vscode.Uri.parse(query);
  if (fragment !== COMMITTED) return currentDisk(image);
  // A repository's own configuration can make git run other programs.
  if (!vscode.workspace.isTrusted || image.scheme !== 'file')
    throw new HalftrackError('Comparing with a commit needs a local file in a trusted workspace.', 'refused');
  return openDisk(image, readLastCommitted(image.fsPath));
}

export function registerDiskTexts(): vscode.Disposable {
  const changes = new vscode.EventEmitter<vscode.Uri>();
  return vscode.Disposable.from(
    onDidChangeDisk(({ document }) => changes.fire(textUriOf(document.uri))),
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: changes.event,
      provideTextDocumentContent: (uri) => plainly(async () => diskAsText(await diskAt(uri), listBasic)),
    }),
  );
}

async function showDiff(left: vscode.Uri, right: vscode.Uri, title: string): Promise<void> {
  // The diff editor would only say that it cannot open them.
  await Promise.all([left, right].map(diskAt));
  await vscode.commands.executeCommand('vscode.diff', left, right, title);
}

/** The Explorer passes its whole selection second. */
export async function compareDisks(argument: unknown, selection?: unknown): Promise<void> {
  const pair = Array.isArray(selection) && selection.length === 2 ? (selection as vscode.Uri[]) : undefined;
  const first = pair?.[0] ?? (await imageOf(argument));
  const second = pair?.[1] ?? (await pickImage(`Compare ${baseName(first)} With`, first));
  await showDiff(textUriOf(first), textUriOf(second), `${baseName(first)} ↔ ${baseName(second)}`);
}

export async function compareWithCommit(argument: unknown): Promise<void> {
  const image = await imageOf(argument);
  await showDiff(textUriOf(image, COMMITTED), textUriOf(image), `${baseName(image)} (last commit ↔ now)`);
}
