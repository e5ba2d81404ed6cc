import { ensureCodeServer } from './code-server';
import { requirePrograms } from './debian';
import { hasDisplay } from './desktop';

/** Installs what a scripted VS Code window needs on a machine with no display. */
export function ensureWindowHost(): void {
  if (hasDisplay()) return;
  requirePrograms({ chromium: 'chromium', ip: 'iproute2' });
  ensureCodeServer();
}
