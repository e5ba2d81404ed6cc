// Desktop VS Code, for machines with a display.
import { downloadAndUnzipVSCode, resolveCliPathFromVSCodeExecutablePath } from '@vscode/test-electron';
import { join, resolve } from 'node:path';
import { programIn } from '../../platform/applications';
import { inRoot } from '../paths';
import { isRoot, run } from '../process';

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY ?? process.env.WAYLAND_DISPLAY);
}

/** The executable of a private copy of VS Code, downloaded on first use. */
export async function desktopExecutable(): Promise<string> {
  const path = await downloadAndUnzipVSCode({ cachePath: inRoot('.vscode-test') });
  // On macOS that names Contents/MacOS/Electron, which newer versions call Code.
  return process.platform === 'darwin' ? programIn(resolve(path, '../../..')) : path;
}

/** Arguments that keep VS Code's settings and extensions inside `profile`. */
export function desktopArguments(profile: string): string[] {
  const sandbox = isRoot() ? ['--no-sandbox'] : [];
  return [`--user-data-dir=${join(profile, 'data')}`, `--extensions-dir=${join(profile, 'extensions')}`, ...sandbox];
}

export function installOnDesktop(executable: string, profile: string, vsix: string): void {
  const command = [resolveCliPathFromVSCodeExecutablePath(executable), ...desktopArguments(profile)];
  command.push('--force', '--install-extension', vsix);
  // On Windows the command is a batch file, which only the command interpreter can start.
  const shell = process.platform === 'win32';
  const [program, ...args] = shell ? command.map((word) => `"${word}"`) : command;
  run(program, args, { shell, stdio: 'pipe' });
}
