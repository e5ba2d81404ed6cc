// Two disks in VS Code's diff editor, each in its text form.
import * as vscode from 'vscode';
import type { Disk } from '../../../core/disk/disk';
import { summarizeFiles } from '../../../core/disk/inspect/diff';
import { summaryLines } from '../../../core/disk/inspect/diff-text';
import { diskAsText } from '../../../core/disk/inspect/text-form';
import { HalftrackError } from '../../../core/errors';
import { readLastCommitted } from '../../../platform/images';
import { listBasic } from '../../../platform/basic';
import { plainly } from '../../report';
import { openDisk } from '../document/open-disk';
import { currentDisk, onDidChangeDisk } from '../document/store';
import { baseName, sameUri } from '../locations';
import { imageOf, pickImage } from './images';

const SCHEME = 'halftrack-diff';
const COMMITTED = 'HEAD';

/** An image, with `COMMITTED` as its fragment if the last commit's version is meant. */
type Side = vscode.Uri;

/** The two sides of each text that has been shown. */
const shown = new Map<string, { text: vscode.Uri; sides: readonly Side[] }>();

/** It must not end as an image does, or VS Code would open it in the disk editor. */
function textUriOf(side: Side, other: Side): vscode.Uri {
  const query = side.with({ fragment: '' }).toString();
  const text = vscode.Uri.from({
    scheme: SCHEME,
    path: `${side.path} (text)`,
    query,
    fragment: `${side.fragment} ${other}`,
  });
  shown.set(text.toString(), { text, sides: [side, other] });
  return text;
}

const titleOf = (side: Side): string => `${baseName(side)}${side.fragment === COMMITTED ? ' at its last commit' : ''}`;

/** The summary is told from this side. It differs from the other's in its first line, so the comparison opens there. */
async function textAt({ query, fragment }: vscode.Uri): Promise<string> {
  const [, version, rest] = /^(\S*) ?(.*)$/s.exec(fragment) ?? [];
  const side = vscode.Uri.parse(query).with({ fragment: version });
  const disk = await diskAt(side);
  if (!rest) return diskAsText(disk, listBasic);
  const summary = summaryLines(summarizeFiles(await diskAt(vscode.Uri.parse(rest)), disk), [
    'the other side',
    'this side',
  ]);
  return [`Summary of ${titleOf(side)}:`, ...summary, '', diskAsText(disk, listBasic)].join('\n');
}

async function diskAt(side: Side): Promise<Disk> {
  const [image, { fragment }] = [side.with({ fragment: '' }), side];
  if (fragment !== COMMITTED) return currentDisk(image);
  // A repository's own configuration can make git run other programs.
  if (!vscode.workspace.isTrusted || image.scheme !== 'file')
    throw new HalftrackError('Comparing with a commit needs a local file in a trusted workspace.', 'refused');
  return openDisk(image, readLastCommitted(image.fsPath));
}

export function registerDiskTexts(): vscode.Disposable {
  const changes = new vscode.EventEmitter<vscode.Uri>();
  return vscode.Disposable.from(
    onDidChangeDisk(({ document }) => {
      for (const { text, sides } of shown.values())
        if (sides.some((side) => sameUri(side, document.uri))) changes.fire(text);
    }),
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: changes.event,
      provideTextDocumentContent: (uri) => plainly(() => textAt(uri)),
    }),
  );
}

async function showDiff(left: Side, right: Side, title: string): Promise<void> {
  // The diff editor would only say that it cannot open them.
  await Promise.all([left, right].map(diskAt));
  await vscode.commands.executeCommand('vscode.diff', textUriOf(left, right), textUriOf(right, left), title);
}

/** The Explorer passes its whole selection second. */
export async function compareDisks(argument: unknown, selection?: unknown): Promise<void> {
  const pair = Array.isArray(selection) && selection.length === 2 ? (selection as vscode.Uri[]) : undefined;
  const first = pair?.[0] ?? (await imageOf(argument));
  const second = pair?.[1] ?? (await pickImage(`Compare ${baseName(first)} With`, first));
  await showDiff(first, second, `${baseName(first)} ↔ ${baseName(second)}`);
}

export async function compareWithCommit(argument: unknown): Promise<void> {
  const image = await imageOf(argument);
  await showDiff(image.with({ fragment: COMMITTED }), image, `${baseName(image)} (last commit ↔ now)`);
}
