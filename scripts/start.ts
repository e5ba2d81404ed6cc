// `npm start`: VS Code with the extension, on examples/. PORT chooses code-server's port.
import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ensureCodeServer, installInCodeServer, startCodeServer } from './host/code-server';
import { desktopArguments, desktopExecutable, hasDisplay, installOnDesktop } from './host/desktop';
import { writeSettings } from './host/profile';
import { packageExtension } from './package';
import { inRoot, VSIX } from './paths';
import { run, script } from './process';

const PROFILE = inRoot('.vscode-test', 'profile');
const EXAMPLES = inRoot('examples');

async function onDesktop(): Promise<void> {
  const executable = await desktopExecutable();
  installOnDesktop(executable, PROFILE, VSIX);
  // Set in VS Code's own terminal, this variable would start the executable as plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  run(executable, [...desktopArguments(PROFILE), '--disable-workspace-trust', EXAMPLES], { env });
}

async function inBrowser(): Promise<void> {
  ensureCodeServer();
  installInCodeServer(PROFILE, VSIX);
  const password = randomBytes(12).toString('hex');
  const port = Number(process.env.PORT ?? 0);
  const { url } = await startCodeServer({
    profile: PROFILE,
    password,
    port,
    args: ['--disable-workspace-trust', EXAMPLES],
  });
  console.log(`\nOpen ${url}/?folder=${encodeURI(EXAMPLES)}\nPassword: ${password}\nCtrl+C stops the server.`);
}

script(async () => {
  packageExtension();
  if (!existsSync(join(PROFILE, 'data', 'User', 'settings.json'))) writeSettings(PROFILE);
  await (hasDisplay() ? onDesktop() : inBrowser());
});
