// Choosing the user's own ROMs.
import * as vscode from 'vscode';
import { describeRom } from '../../core/machine/firmware/rom';
import { findViceRoms, loadC64Roms, loadDriveRom } from '../../platform/roms';
import { IN_BROWSER } from '../../platform/browser/worker';
import { answer, inform, plain } from '../report';

async function set(values: { rom?: string | string[]; c64Roms?: string }): Promise<void> {
  const settings = vscode.workspace.getConfiguration('halftrack');
  for (const [key, value] of Object.entries(values))
    await settings.update(key, value, vscode.ConfigurationTarget.Global);
}

async function pickDriveRom(): Promise<void> {
  const uris = await answer(
    vscode.window.showOpenDialog({ title: 'A 16 KB Drive ROM, or Its Two Halves', canSelectMany: true }),
  );
  const paths = uris.map(({ fsPath }) => fsPath);
  const { name } = describeRom(loadDriveRom(paths));
  await set({ rom: paths.length === 1 ? paths[0] : paths });
  inform(`The next session uses this ROM: ${name}.`);
}

async function pickC64Roms(): Promise<void> {
  const [{ fsPath }] = await answer(
    vscode.window.showOpenDialog({ title: 'A Folder of C64 ROMs', canSelectFolders: true, canSelectFiles: false }),
  );
  loadC64Roms(fsPath);
  await set({ c64Roms: fsPath });
}

export async function chooseRoms(): Promise<void> {
  const vice = findViceRoms();
  const choices = [
    ...(vice
      ? [
          {
            label: 'Those of the installed VICE',
            description: vice.romName,
            detail: vice.rom,
            act: () => set({ rom: vice.rom, c64Roms: vice.c64Roms }),
          },
        ]
      : []),
    { label: 'A drive ROM...', act: pickDriveRom },
    { label: 'A folder of C64 ROMs...', act: pickC64Roms },
    { label: 'The built-in ones', act: () => set({ rom: undefined, c64Roms: undefined }) },
  ];
  await (await answer(vscode.window.showQuickPick(choices, { title: 'Which ROMs should the debugger use?' }))).act();
}

/** After a program has reached for what the built-in ROMs do not have. */
export async function offerRoms(): Promise<void> {
  if (IN_BROWSER) return inform("This program needs Commodore's own ROMs, which only the desktop's VS Code can load.");
  const message = `This program needs Commodore's own ROMs.${findViceRoms() ? ' An installed VICE has them.' : ''}`;
  if (await vscode.window.showWarningMessage(plain(message), 'Choose ROMs...')) await chooseRoms();
}
