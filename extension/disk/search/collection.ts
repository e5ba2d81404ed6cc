// Searching every image under a folder.
import * as vscode from 'vscode';
import { collectionSearch, type CollectionQuery } from '../../../core/contents/search';
import { isZipFile, openContainer, zipMembers, type Archive } from '../../../core/disk/containers/open';
import type { Disk } from '../../../core/disk/disk';
import { quotedName } from '../../../core/disk/dos/names';
import { readFile } from '../../../core/disk/files/read';
import { isDiskName } from '../../../core/disk/image/medium';
import { counted } from '../../../core/disk/wording';
import { HalftrackError } from '../../../core/errors';
import { answer, askFor, plain } from '../../report';
import { readHostFile } from '../document/host-file';
import { siblingsFor } from '../document/open-disk';
import { openDocuments } from '../document/store';
import type { DiskPanel } from '../editor/panel';
import { baseName, beside, MOUNT_SCHEME, sameUri, zipUri } from '../locations';
import { hits, HITS_VIEW, type Hit } from './hits';

const [MAX_HITS, MAX_PER_IMAGE] = [10_000, 200];
/** How long the search may keep other extensions waiting. */
const TURN_MS = 50;
const SKIPPED_FOLDERS = ['.git', 'node_modules'];

const KINDS: (vscode.QuickPickItem & { queryOf(text: string): CollectionQuery })[] = [
  {
    label: 'Anything',
    description: 'names, BASIC lines and text',
    queryOf: (text) => ({ name: text, basic: text, text }),
  },
  { label: 'File Name', description: 'part of one, or a pattern with * and ?', queryOf: (name) => ({ name }) },
  { label: 'BASIC Text', description: 'as it is listed; spaces do not count', queryOf: (basic) => ({ basic }) },
  { label: 'Text', description: 'in any sector, as PETSCII, ASCII or screen codes', queryOf: (text) => ({ text }) },
  { label: 'Bytes', description: 'hexadecimal, with ?? for any', queryOf: (hex) => ({ hex }) },
];

/** Links to folders are not followed, since they can form a circle. */
async function imagesUnder(folder: vscode.Uri, token: vscode.CancellationToken, found: vscode.Uri[]): Promise<void> {
  const children = await vscode.workspace.fs.readDirectory(folder).then(undefined, () => []);
  for (const [name, type] of children.sort(([a], [b]) => (a < b ? -1 : 1))) {
    if (token.isCancellationRequested) return;
    const uri = vscode.Uri.joinPath(folder, name);
    if (type === vscode.FileType.Directory && !SKIPPED_FOLDERS.includes(name)) await imagesUnder(uri, token, found);
    else if (type & vscode.FileType.File && isDiskName(name)) found.push(uri);
  }
}

/** An image with its unsaved edits, or each of those in a zip file. */
async function sourcesAt(uri: vscode.Uri): Promise<{ image: vscode.Uri; open(): Disk | Archive }[]> {
  const edited = openDocuments().find((document) => document.dirty && sameUri(document.uri, uri));
  if (edited) return [{ image: uri, open: () => edited.disk }];
  const bytes = await readHostFile(uri);
  const siblings = await siblingsFor(uri, bytes);
  if (!isZipFile(bytes)) return [{ image: uri, open: () => openContainer(bytes, baseName(uri), siblings) }];
  return zipMembers(bytes).map(({ path, open }, _, all) => ({
    image: all.length > 1 ? zipUri({ host: uri, name: path }) : uri,
    open,
  }));
}

async function searchIn(
  folders: readonly vscode.Uri[],
  query: CollectionQuery,
  what: string,
  except?: (hit: Hit) => boolean,
): Promise<void> {
  const search = collectionSearch(query);
  const options = {
    location: vscode.ProgressLocation.Notification,
    title: plain(`Searching for ${what}`),
    cancellable: true,
  };
  await vscode.window.withProgress(options, async (progress, token) => {
    const files: vscode.Uri[] = [];
    for (const folder of folders) await imagesUnder(folder, token, files);
    const groups: Hit[][] = [];
    let [done, reported, count, unread, turn] = [0, 0, 0, 0, Date.now()];
    const skip = (error: unknown): [] => {
      if (!(error instanceof HalftrackError)) throw error;
      unread++;
      return [];
    };
    for (; done < files.length && count < MAX_HITS && !token.isCancellationRequested; done++) {
      for (const { image, open } of await sourcesAt(files[done]).catch(skip)) {
        const found = await Promise.resolve()
          .then(() => search(open(), MAX_PER_IMAGE))
          .catch(skip);
        const group = found.map((hit) => ({ ...hit, image })).filter((hit) => !except?.(hit));
        if (group.length > 0) groups.push(group);
        count += group.length;
      }
      if (Date.now() - turn < TURN_MS) continue;
      progress.report({
        message: `${done} of ${files.length}, ${counted(count, 'hit')}`,
        increment: (100 * (done - reported)) / files.length,
      });
      await new Promise((resolve) => setTimeout(resolve));
      [reported, turn] = [done, Date.now()];
    }
    const notes = [
      `${counted(count, 'hit')} for ${what}, in ${groups.length} of ${counted(done, 'image')}.`,
      done < files.length && `The search stopped with ${files.length - done} to go.`,
      groups.some(({ length }) => length === MAX_PER_IMAGE) && `At most ${MAX_PER_IMAGE} are listed for an image.`,
      unread > 0 && `${unread} could not be read.`,
    ];
    hits.set(groups, notes.filter(Boolean).join(' '));
  });
  await vscode.commands.executeCommand(`${HITS_VIEW}.focus`);
}

function workspaceFolders(): vscode.Uri[] {
  return (vscode.workspace.workspaceFolders ?? [])
    .map(({ uri }) => uri)
    .filter(({ scheme }) => scheme !== MOUNT_SCHEME);
}

let lastText = '';

/** In the folder that the Explorer names, or else the whole workspace. */
export async function searchDisks(folder: unknown): Promise<void> {
  const title = 'Search Disk Images';
  const folders = folder instanceof vscode.Uri ? [folder] : workspaceFolders();
  if (folders.length === 0)
    folders.push(
      ...(await answer(vscode.window.showOpenDialog({ title, canSelectFolders: true, canSelectFiles: false }))),
    );
  const { label, description, queryOf } = await answer(
    vscode.window.showQuickPick(KINDS, { title, placeHolder: 'What to look for?' }),
  );
  lastText = await askFor({ title: `${title}: ${label}`, prompt: description, value: lastText }, (text) => {
    collectionSearch(queryOf(text));
    return text;
  });
  await searchIn(folders, queryOf(lastText), `“${lastText}”`);
}

/** In the workspace, or for an image outside it, in the image's folder. */
export async function findCopies({ disk, entry, document: { uri } }: DiskPanel): Promise<void> {
  const near = beside(uri, '');
  const folders = vscode.workspace.getWorkspaceFolder(near) ? workspaceFolders() : [near];
  const isItself = ({ image, slot }: Hit): boolean => slot === entry.slot && sameUri(image, uri);
  await searchIn(folders, { same: readFile(disk, entry.slot) }, `copies of ${quotedName(entry)}`, isItself);
}
