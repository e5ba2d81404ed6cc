// "Run in Emulator": starts the user's own emulator, with no shell.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rm } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import * as vscode from 'vscode';
import { sameBytes } from '../../../core/bytes';
import type { Disk } from '../../../core/disk/disk';
import { moveEntries } from '../../../core/disk/edit/slots';
import { containerOfName } from '../../../core/disk/image/medium';
import { HalftrackError, messageOf } from '../../../core/errors';
import { programIn } from '../../../platform/applications';
import { saveFile } from '../../../platform/files';
import { answer, plain, reporting, warn } from '../../report';
import { readHostFile, writeHostFile } from '../document/host-file';
import { currentDisk, openDocuments } from '../document/store';
import type { DiskPanel } from '../editor/panel';
import { baseName, locate, sameUri, targetOf } from '../locations';
import { slotIn } from '../mount/names';

async function chooseEmulator(): Promise<string> {
  const settings = vscode.workspace.getConfiguration('halftrack');
  const known = settings.get<string>('emulator');
  if (known) return known;
  await answer(
    vscode.window.showInformationMessage('Halftrack does not know your emulator yet.', 'Choose Its Program...'),
  );
  const [{ fsPath }] = await answer(vscode.window.showOpenDialog({ title: 'Choose an Emulator, such as x64sc' }));
  return fsPath;
}

/** A copy goes when the emulator ends, unless the emulator has written to it and the user wants that. */
async function dropCopy(file: string, given: Uint8Array): Promise<void> {
  const uri = vscode.Uri.file(file);
  const now = await readHostFile(uri).catch(() => given);
  if (!sameBytes(now, given)) {
    const message = `The emulator wrote to its copy of the disk, which is ${file}.`;
    const choice = await answer(vscode.window.showWarningMessage(plain(message), 'Save As...', 'Discard'));
    const defaultUri = vscode.Uri.joinPath(
      vscode.workspace.workspaceFolders?.[0].uri ?? vscode.Uri.file(homedir()),
      `written-${baseName(uri)}`,
    );
    if (choice === 'Save As...') await writeHostFile(await answer(vscode.window.showSaveDialog({ defaultUri })), now);
  }
  rm(join(file, '..'), { recursive: true, force: true }, () => undefined);
}

/** Runs a file as it is, or a copy. */
async function launch(source: string | { name: string; bytes: Uint8Array }): Promise<void> {
  if (!vscode.workspace.isTrusted) throw new HalftrackError('Run in Emulator needs a trusted workspace.', 'refused');
  const chosen = await chooseEmulator();
  const program = programIn(chosen);
  const file = typeof source === 'string' ? source : join(mkdtempSync(join(tmpdir(), 'halftrack-')), source.name);
  if (typeof source !== 'string') saveFile(file, source.bytes);
  const template = vscode.workspace.getConfiguration('halftrack').get<string[]>('emulatorArguments', []);
  const args = template.map((each) => each.replaceAll('${file}', () => file));
  // Windows looks for a program in the current folder first, so that must not be the workspace.
  const child = spawn(program, args, { cwd: homedir(), detached: true, stdio: 'ignore' });
  child.unref();
  child.on('close', (code) => {
    if (typeof source !== 'string') void reporting(() => dropCopy(file, source.bytes));
    if (code && child.pid) warn(`The emulator ${program} ended with exit code ${code}.`);
  });
  await once(child, 'spawn').catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'ENOENT' ? 'there is no such program' : messageOf(error);
    throw new HalftrackError(`Cannot start ${program}: ${cause}. Check the setting halftrack.emulator.`);
  });
  // Only a choice that has started is kept, so that a wrong one is asked for again.
  const settings = vscode.workspace.getConfiguration('halftrack');
  if (!settings.get('emulator')) await settings.update('emulator', chosen, vscode.ConfigurationTarget.Global);
}

/** Every emulator starts a disk's first file, so it gets a copy in which this one is first. */
function launchFile(disk: Disk, slot: number): Promise<void> {
  return launch({ name: `disk.${disk.format}`, bytes: disk.apply(moveEntries(disk, [slot], 0)).image });
}

export function runEntry({ disk, entry }: DiskPanel): Promise<void> {
  return launchFile(disk, entry.slot);
}

export async function runInEmulator(argument: unknown): Promise<void> {
  const target = targetOf(argument);
  if (!target) throw new HalftrackError('Open a disk image or a program first.', 'refused');
  const text = vscode.workspace.textDocuments.find(({ uri }) => sameUri(uri, target));
  if (text?.isDirty && !(await text.save())) return;
  const { host, name } = locate(target);
  if (name !== undefined) {
    const disk = await currentDisk(host);
    return launchFile(disk, slotIn(disk, host, name));
  }
  const edited = openDocuments().find(({ uri, dirty }) => dirty && sameUri(uri, host));
  // Emulators do not take most containers.
  const disk =
    containerOfName(baseName(host)) && !/\.(prg|t64|p0\d|p64)$/i.test(host.path) && (await currentDisk(host));
  if (disk) return launch({ name: `disk.${disk.format}`, bytes: disk.bytes });
  if (!edited && host.scheme === 'file') return launch(host.fsPath);
  return launch({ name: baseName(host), bytes: edited?.disk.bytes ?? (await readHostFile(host)) });
}
