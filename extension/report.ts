import * as vscode from 'vscode';
import { HalftrackError, messageOf } from '../core/errors';

/** A notification turns `[text](command:...)` into a link, so a name from a disk must not be able to spell one. */
export function plain(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}

/** Lists and menus turn `$(name)` into an icon. */
export function plainLabel(text: string): string {
  return text.replaceAll('$(', '$\u200b(');
}

export function warn(message: string): void {
  void vscode.window.showWarningMessage(plain(message));
}

export function inform(message: string): void {
  void vscode.window.showInformationMessage(plain(message));
}

/** Runs something that the user asked for, and shows why it failed. */
export async function reporting(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    if (!(error instanceof vscode.CancellationError)) void vscode.window.showErrorMessage(plain(messageOf(error)));
  }
}

/** Registers commands by their names after `halftrack.`, each of which shows why it failed. */
export function registerCommands(commands: Record<string, (...args: unknown[]) => unknown>): vscode.Disposable {
  return vscode.Disposable.from(
    ...Object.entries(commands).map(([name, run]) =>
      vscode.commands.registerCommand(`halftrack.${name}`, (...args: unknown[]) => reporting(() => run(...args))),
    ),
  );
}

/** Runs something whose failure VS Code will show. */
export async function plainly<T>(action: () => Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    if (error instanceof Error) error.message = plain(error.message);
    throw error;
  }
}

/** The user's answer to a prompt. Dismissing it ends the command in silence. */
export async function answer<T>(prompt: Thenable<T | undefined>): Promise<T> {
  const value = await prompt;
  if (value === undefined) throw new vscode.CancellationError();
  return value;
}

/** For a file system's operation, where VS Code would show the word "Canceled" as the cause. */
export function refusingCancel<T>(operation: Promise<T>): Promise<T> {
  return operation.catch((error: unknown) => {
    throw error instanceof vscode.CancellationError ? new HalftrackError('You chose not to.', 'refused') : error;
  });
}

/** Asks in a modal dialog. */
export function choose<const T extends string>(message: string, detail: string, ...choices: T[]): Promise<T> {
  return answer(vscode.window.showWarningMessage(plain(message), { modal: true, detail: plain(detail) }, ...choices));
}

/** Asks for text until `parse`, which throws to say what is wrong, accepts it. */
export async function askFor<T>(options: vscode.InputBoxOptions, parse: (text: string) => T): Promise<T> {
  const validateInput = (text: string): string | undefined => {
    try {
      parse(text);
      return undefined;
    } catch (error) {
      return plain(messageOf(error));
    }
  };
  return parse(await answer(vscode.window.showInputBox({ ...options, validateInput })));
}
