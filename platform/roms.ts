// The user's own ROM files: loading a drive ROM, and finding those of an installed VICE.
import { readdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, delimiter, dirname, join } from 'node:path';
import { HalftrackError } from '../core/errors';
import { checkC64Roms, type C64Roms } from '../core/machine/c64/roms';
import { joinRom } from '../core/machine/firmware/rom';
import { stockRomName } from '../core/machine/firmware/stock';
import { ROM_SIZE } from '../core/machine/firmware/types';
import { readFileCapped } from './files';

/** A drive ROM from one 16 KB file, or from two 8 KB halves in either order. */
export function loadDriveRom(paths: string | readonly string[]): Uint8Array {
  const files = typeof paths === 'string' ? [paths] : paths;
  return joinRom(
    files.map((file) => readFileCapped(file)),
    files,
  );
}

/** How each ROM's file name starts, and the part number of the usual revision, which wins among several. */
const C64_ROM_NAMES = {
  kernal: [/^kernal|901227/i, '901227-03'],
  basic: [/^basic|901226/i, '901226-01'],
  characters: [/^char|901225/i, '901225-01'],
} as const;

/** The C64's ROMs from a folder such as VICE's C64. */
export function loadC64Roms(folder: string): C64Roms {
  const load = (part: keyof C64Roms): Uint8Array => {
    const [pattern, usual] = C64_ROM_NAMES[part];
    const files = children(folder, pattern).sort((a, b) => a.length - b.length);
    const file = files.find((path) => basename(path).includes(usual)) ?? files.at(0);
    if (file) return readFileCapped(file);
    throw new HalftrackError(
      `Cannot find the C64's ${part} ROM in ${folder}. Its name should start with kernal, basic or char.`,
    );
  };
  return checkC64Roms({ kernal: load('kernal'), basic: load('basic'), characters: load('characters') });
}

export interface ViceRoms {
  /** The file of a stock drive ROM: the 1541-II's if it is there. */
  readonly rom: string;
  readonly romName: string;
  /** The folder with the C64's ROMs, if it has a KERNAL. */
  readonly c64Roms?: string;
}

/** Where to look for VICE. */
export interface Surroundings {
  readonly home: string;
  readonly env: Readonly<Record<string, string | undefined>>;
}

/** The ROMs of the first VICE found in its usual places on Windows, macOS or Linux. */
export function findViceRoms(where: Surroundings = { home: homedir(), env: process.env }): ViceRoms | undefined {
  for (const folder of viceDataFolders(where)) {
    const [best] = children(join(folder, 'DRIVES'), /1541/)
      .flatMap(stockRomIn)
      .sort((a, b) => Number(b.romName.includes('-II')) - Number(a.romName.includes('-II')));
    if (!best) continue;
    const c64Roms = join(folder, 'C64');
    return children(c64Roms, /^kernal/i).length > 0 ? { ...best, c64Roms } : best;
  }
  return undefined;
}

/** Folders that may hold VICE's DRIVES and C64. Those of another system simply do not exist. */
function viceDataFolders({ home, env }: Surroundings): string[] {
  const onPath = (env.PATH ?? env.Path ?? '').split(delimiter).filter((folder) => folder !== '');
  const windows = [env.ProgramFiles, env['ProgramFiles(x86)'], env.SystemDrive && `${env.SystemDrive}\\`];
  const parents = [...windows, '/Applications', join(home, 'Applications'), home, '/opt'];
  const unpacked = parents.flatMap((parent) => (parent ? children(parent, /(^|gtk3|sdl2?|win)vice\b/i) : []));
  const flatpak = join('flatpak', 'app', 'net.sf.VICE', 'current', 'active', 'files');
  const userData = env.XDG_DATA_HOME ?? join(home, '.local', 'share');
  const prefixes = [
    ...onPath.filter((folder) => basename(folder) === 'bin').map(dirname),
    ...unpacked.map((folder) => join(folder, 'VICE.app', 'Contents', 'Resources')),
    ...['/usr', '/usr/local', '/opt/homebrew', '/opt/local', join('/var/lib', flatpak), join(userData, flatpak)],
  ];
  return [
    join(userData, 'vice'),
    join(home, '.vice'),
    ...unpacked,
    ...onPath.flatMap((folder) => (/vice/i.test(folder) ? [folder, dirname(folder)] : [])),
    ...prefixes.flatMap((prefix) => [join(prefix, 'share', 'vice'), join(prefix, 'lib', 'vice')]),
  ];
}

/** The paths in a folder whose names match; none if it cannot be read. */
function children(folder: string, pattern: RegExp): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => pattern.test(name))
      .map((name) => join(folder, name));
  } catch {
    return [];
  }
}

function stockRomIn(rom: string): ViceRoms[] {
  try {
    const romName = statSync(rom).size === ROM_SIZE ? stockRomName(readFileCapped(rom)) : undefined;
    return romName === undefined ? [] : [{ rom, romName }];
  } catch {
    return [];
  }
}
