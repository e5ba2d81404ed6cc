import { findProgram, isRoot, run } from '../process';

/** Makes sure of programs, given as program name to Debian package. Root installs them; others are told the command. */
export function requirePrograms(packageOf: Record<string, string>): void {
  const missing = Object.keys(packageOf).filter((program) => !findProgram(program));
  if (missing.length === 0) return;
  const install = ['install', '-y', '--no-install-recommends', ...new Set(missing.map((name) => packageOf[name]))];
  if (!isRoot() || !findProgram('apt-get')) {
    throw new Error(`Missing: ${missing.join(', ')}. On Debian, run:\n  sudo apt-get ${install.join(' ')}`);
  }
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  run('apt-get', ['update'], { env });
  run('apt-get', install, { env });
}
