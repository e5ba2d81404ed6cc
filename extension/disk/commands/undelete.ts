import * as vscode from 'vscode';
import { findDeleted, type DeletedFile, type Grade } from '../../../core/disk/check/deleted';
import { undelete } from '../../../core/disk/check/undelete';
import { quoted } from '../../../core/disk/dos/directory';
import { combineEdits } from '../../../core/disk/edit/edit';
import { counted, someOf } from '../../../core/disk/wording';
import { answer, inform, plainLabel } from '../../report';
import type { DiskPanel } from '../editor/panel';

const ICONS: Record<Grade, string> = { certain: 'pass-filled', likely: 'pass', doubtful: 'warning', lost: 'error' };

function itemFor(file: DeletedFile): vscode.QuickPickItem & { file: DeletedFile } {
  return {
    file,
    iconPath: new vscode.ThemeIcon(ICONS[file.grade]),
    label: plainLabel(quoted(file.name)),
    description: `${file.type}, ${counted(file.blocks.length, 'block')}`,
    detail: plainLabel(`${file.grade[0].toUpperCase()}${file.grade.slice(1)}: ${file.reason}.`),
  };
}

export async function undeleteFiles(panel: DiskPanel): Promise<void> {
  const [before, edit] = [panel.disk, panel.editor()];
  const found = findDeleted(before);
  const items = Object.keys(ICONS).flatMap((grade) =>
    found.filter((file) => file.grade === grade && grade !== 'lost').map(itemFor),
  );
  const lost = found.filter(({ grade }) => grade === 'lost').map(({ name }) => quoted(name));
  const gone = lost.length > 0 ? `Nothing is left of ${someOf(lost)}.` : '';
  if (items.length === 0) return inform(`There is no file to undelete. ${gone}`);
  const options = {
    title: 'Undelete Files',
    placeHolder: `Tick the files to bring back. ${gone}`,
    canPickMany: true,
  } as const;
  const picked = await answer(
    vscode.window.showQuickPick(
      items.map((item) => ({ ...item, picked: items.length === 1 })),
      options,
    ),
  );
  await edit((disk) =>
    combineEdits(
      disk,
      'Undelete',
      picked.map(
        ({ file }) =>
          (step) =>
            undelete(step, file),
      ),
    ),
  );
  const slots = panel.disk.entries.map(({ slot }) => slot).filter((slot) => !before.slots[slot]?.listed);
  panel.reveal({ view: 'directory', selection: { slots } });
}
