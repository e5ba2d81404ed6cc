import { spawnSync } from 'node:child_process';
import { isRoot } from '../process';

const IN_NAMESPACE = ['-n', 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh'];

/**
 * Starts this script again inside a network namespace that has only loopback, where the machine allows one, because
 * Chromium probes for routes whatever its flags say. True if that run has done the work.
 */
export function reranOffline(): boolean {
  if (process.env.HALFTRACK_OFFLINE || process.platform !== 'linux' || !isRoot()) return false;
  if (spawnSync('unshare', [...IN_NAMESPACE, 'true']).status !== 0) return false;
  const command = [process.execPath, ...process.execArgv, ...process.argv.slice(1)];
  const env = { ...process.env, HALFTRACK_OFFLINE: '1' };
  process.exitCode = spawnSync('unshare', [...IN_NAMESPACE, ...command], { stdio: 'inherit', env }).status ?? 1;
  return true;
}
