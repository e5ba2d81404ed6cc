// The commands that start a session, and those that act on one.
import * as vscode from 'vscode';
import { formatOfName } from '../../core/disk/image/medium';
import { HalftrackError } from '../../core/errors';
import { ALL_KEYS } from '../../core/machine/c64/keyboard';
import { pickImage } from '../disk/commands/images';
import { currentDisk } from '../disk/document/store';
import { baseName, locate, targetOf } from '../disk/locations';
import { ASM } from '../languages/ids';
import { answer } from '../report';
import { configurationFor } from './configuration';
import { ask, DEBUG_TYPE, nameOf, uriOf } from './session';

const COMMON_KEYS = ['SPACE', 'RETURN', 'STOP'];

async function start(near: vscode.Uri | undefined, configuration: vscode.DebugConfiguration): Promise<void> {
  await vscode.debug.startDebugging(near && vscode.workspace.getWorkspaceFolder(locate(near).host), configuration);
}

export async function debugFile(argument: unknown): Promise<void> {
  await start(targetOf(argument), await configurationFor(argument));
}

/** READY., with the disk in hand in the drive, or a blank one. */
export async function startC64(argument: unknown): Promise<void> {
  const target = targetOf(argument);
  const host = target && locate(target).host;
  const disk = host && formatOfName(baseName(host)).format ? nameOf(host) : undefined;
  await start(target, { type: DEBUG_TYPE, request: 'launch', name: 'C64', disk, prompt: true });
}

/** With no source to set a breakpoint in, the place to stop is where the program first starts code in the drive. */
export async function debugDiskFile(image: unknown, slot: unknown): Promise<void> {
  if (!(image instanceof vscode.Uri) || typeof slot !== 'number')
    throw new HalftrackError('Choose a program in the disk editor first.', 'refused');
  await start(image, {
    type: DEBUG_TYPE,
    request: 'launch',
    name: baseName(image),
    disk: nameOf(image),
    diskFile: slot,
    stopOnDriveCode: true,
  });
}

/** The drive that a command is for: the one that it names, the only one, or the one that the user picks. */
export async function deviceFor(argument: unknown): Promise<number> {
  if (typeof argument === 'number') return argument;
  const { devices } = await ask('halftrack/driveState', {});
  const choices = devices.map((device) => ({ label: `Drive ${device}`, device }));
  return devices.length === 1
    ? devices[0]
    : (await answer(vscode.window.showQuickPick(choices, { title: 'Which drive?' }))).device;
}

export async function swapDisk(argument: unknown): Promise<void> {
  const { disk } = vscode.debug.activeDebugSession?.configuration ?? { disk: undefined };
  const device = await deviceFor(argument);
  await insertDisk(
    await pickImage('Put Another Disk in the Drive', typeof disk === 'string' ? uriOf(disk) : undefined),
    device,
  );
}

export async function insertDisk(uri: vscode.Uri, device?: number, session?: vscode.DebugSession): Promise<void> {
  await ask(
    'halftrack/swapDisk',
    {
      device,
      disk: nameOf(uri),
      contents: Buffer.from((await currentDisk(uri)).bytes).toString('base64'),
    },
    session,
  );
}

export async function typeKeys(): Promise<void> {
  const title = 'Type on the C64';
  const typing = { label: 'Type a line...', description: 'for a program that asks the KERNAL' };
  const keys = [...new Set([...COMMON_KEYS, ...ALL_KEYS.toSorted()])].map((label) => ({
    label,
    description: 'press this key',
  }));
  const choice = await answer(vscode.window.showQuickPick([typing, ...keys], { title }));
  if (choice !== typing) return void (await ask('halftrack/keys', { press: choice.label }));
  const text = await answer(
    vscode.window.showInputBox({ title, prompt: 'RETURN follows. Write other keys as in a listing: {f1}, {down}.' }),
  );
  await ask('halftrack/keys', { text: `${text}\n` });
}

/** From the menu of a variable, or else asked for. */
export async function goToLastWrite(argument: unknown): Promise<void> {
  const memoryReference = (argument as { variable?: { memoryReference?: string } } | undefined)?.variable
    ?.memoryReference;
  const item = vscode.debug.activeStackItem;
  const frameId = item instanceof vscode.DebugStackFrame ? item.frameId : undefined;
  const options = { title: 'Go to Last Write', prompt: 'An address or a label, such as $1C00.' };
  await ask(
    'halftrack/goToLastWrite',
    memoryReference ? { memoryReference } : { frameId, expression: await answer(vscode.window.showInputBox(options)) },
  );
}

export async function openUploadedCode(): Promise<void> {
  const { text } = await ask('halftrack/uploadedCode', {});
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: ASM, content: text }));
}
