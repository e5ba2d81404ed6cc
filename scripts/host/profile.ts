import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Settings under which code-server and the desktop behave alike and start with nothing in the way. */
const PLAIN_SETTINGS = {
  'files.autoSave': 'off',
  'files.hotExit': 'onExitAndWindowClose',
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.tips.enabled': false,
  'chat.disableAIFeatures': true,
  'telemetry.telemetryLevel': 'off',
  'extensions.ignoreRecommendations': true,
  'git.openRepositoryInParentFolders': 'never',
};

/** Writes a profile's user settings. */
export function writeSettings(profile: string, settings: Record<string, unknown> = {}): void {
  const folder = join(profile, 'data', 'User');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'settings.json'), JSON.stringify({ ...PLAIN_SETTINGS, ...settings }, null, 2));
}
