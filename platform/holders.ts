// Which program has a file open for writing, as an emulator has its disk image.
import { spawnSync } from 'node:child_process';
import { lstatSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';

const LSOF_LIMIT_MS = 3000;

/** Processes come and go, and those of other users cannot be looked at. */
function attempt<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

/** A descriptor's link in /proc has the owner's write bit if it was opened for writing. */
function onLinux(path: string): string | undefined {
  const writes = (link: string): boolean => readlinkSync(link) === path && (lstatSync(link).mode & 0o200) !== 0;
  const holder = attempt(() => readdirSync('/proc'))
    ?.filter((name) => /^\d+$/.test(name))
    .find((id) =>
      attempt(() => readdirSync(`/proc/${id}/fd`))?.some((fd) => attempt(() => writes(`/proc/${id}/fd/${fd}`))),
    );
  return holder && (attempt(() => readFileSync(`/proc/${holder}/comm`, 'utf8').trim()) || 'another program');
}

/** In lsof's field output, `c` starts a command's name and `a` a descriptor's access: w, or u for both. */
export function writerInLsof(output: string): string | undefined {
  const holder = output.split(/^p/m).find((fields) => /^a[wu]/m.test(fields));
  return holder && /^c(.*)/m.exec(holder)?.[1];
}

/** `path` has no symbolic links. Windows is not asked: there the rename itself fails. */
export function writerOf(path: string): string | undefined {
  if (process.platform === 'linux') return onLinux(path);
  if (process.platform !== 'darwin') return undefined;
  const { stdout } = spawnSync('/usr/sbin/lsof', ['-Fca', '--', path], { encoding: 'utf8', timeout: LSOF_LIMIT_MS });
  return writerInLsof(stdout ?? '');
}
