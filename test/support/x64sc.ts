// VICE's x64sc as an oracle: a PAL C64 with the 6569 and the old CIAs, and true 1541-II drives.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './cli';
import { decodePng } from './pictures';

/** Its picture after so many seconds. `lines` are typed at READY. */
export function pictureInVice(vice: string, image: Uint8Array, lines: string[], seconds: number, more: string[] = []) {
  const cwd = scratchFolder();
  const name = image[0] === 0x47 && image[1] === 0x43 ? 'a.g64' : 'a.d64';
  writeFileSync(join(cwd, name), image);
  const machine = '-default -model c64 +logcolorize -warp -sounddev dummy -VICIIfilter 0 -raminitrandomchance 0';
  const drive = `-drive8type 1542 -drive8truedrive -drive8wobbleamplitude 0 -8 ${name} -exitscreenshot a.png`;
  const keys = ['-keybuf', lines.map((line) => `${line.toLowerCase()}\\n`).join('')];
  const args = [...`${machine} ${drive}`.split(' '), '-directory', join(vice, 'data'), ...keys, ...more];
  spawnSync(join(vice, 'src', 'x64sc'), [...args, '-limitcycles', `${Math.round(seconds * 985_248)}`], {
    cwd,
    env: { ...process.env, HOME: cwd },
    stdio: 'ignore',
  });
  return decodePng(readFileSync(join(cwd, 'a.png')));
}
