import * as vscode from 'vscode';
import { findDeleted, type DeletedFile, type Grade } from '../../../core/disk/check/deleted';
import { undeleteFiles as undeleteAll } from '../../../core/disk/check/undelete';
import { quotedName } from '../../../core/disk/dos/names';
import { counted, someOf } from '../../../core/disk/wording';
import { HalftrackError } from '../../../core/errors';
import { answer, inform, plainLabel, warn } from '../../report';
import type { DiskPanel } from '../editor/panel';

const ICONS: Record<Grade, string> = { certain: 'pass-filled', likely: 'pass', doubtful: 'warning', lost: 'error' };

function itemFor(file: DeletedFile): vscode.QuickPickItem & { file: DeletedFile } {
  return {
    file,
    iconPath: new vscode.ThemeIcon(ICONS[file.grade]),
    label: plainLabel(quotedName(file)),
    description: `${file.type}, ${counted(file.blocks.length, 'block')}`,
    detail: plainLabel(`${file.grade[0].toUpperCase()}${file.grade.slice(1)}: ${file.reason}.`),
  };
}

export async function undeleteFiles(panel: DiskPanel): Promise<void> {
  const [found, edit] = [findDeleted(panel.disk), panel.editor()];
  const items = Object.keys(ICONS).flatMap((grade) =>
    found.filter((file) => file.grade === grade && grade !== 'lost').map(itemFor),
  );
  const lost = found.filter(({ grade }) => grade === 'lost').map(quotedName);
  const gone = lost.length > 0 ? `Nothing is left of ${someOf(lost)}.` : '';
  if (items.length === 0) return inform(`There is no file to undelete. ${gone}`);
  const options = {
    title: 'Undelete Files',
    placeHolder: `Tick the files to bring back. ${gone}`,
    canPickMany: true,
    onDidSelectItem: ({ file }: (typeof items)[number]) => panel.reveal({ deleted: found.indexOf(file) }),
  } as const;
  const picked = await answer(
    vscode.window.showQuickPick(
      items.map((item) => ({ ...item, picked: items.length === 1 })),
      options,
    ),
  );
  await restore(
    panel,
    picked.map(({ file }) => file),
    edit,
  );
}

/** The one that the page is showing. */
export async function undeleteShown(panel: DiskPanel, revision: number, index: number): Promise<void> {
  const file = findDeleted(panel.disk).at(index);
  if (!file || revision !== panel.revision)
    throw new HalftrackError('The disk has changed. Choose the file again.', 'refused');
  await restore(panel, [file], panel.editor());
}

async function restore(panel: DiskPanel, files: DeletedFile[], edit: ReturnType<DiskPanel['editor']>): Promise<void> {
  const before = panel.disk;
  let refusals: readonly string[] = [];
  await edit((disk) => {
    const undeletion = undeleteAll(disk, files);
    ({ refusals } = undeletion);
    return undeletion;
  });
  if (refusals.length > 0) warn(refusals.join(' '));
  panel.selectNew(before, 'directory');
}
