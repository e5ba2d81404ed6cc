import { join } from 'node:path';

/** The root of the checkout. */
export const ROOT = join(__dirname, '..');

/** A path inside the checkout. */
export function inRoot(...parts: string[]): string {
  return join(ROOT, ...parts);
}

/** The packaged extension. */
export const VSIX = inRoot('halftrack.vsix');
