// Other people's disk tools, to compare with. They work on copies.
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { extname, join } from 'node:path';
import type { DiskFile } from '../../../core';
import { dosName } from '../../../core/disk/dos/directory';
import { petsciiToText } from '../../../core/petscii';
import { scratchFolder } from '../cli';

/** c1541 in a built VICE source tree. */
export const c1541In = (vice: string) => join(vice, 'src', 'c1541');

function onCopy<T>(image: string, program: string, argsFor: (copy: string) => string[], collect: (cwd: string) => T) {
  const [copy, cwd] = [join(scratchFolder(), `disk${extname(image)}`), scratchFolder()];
  copyFileSync(image, copy);
  const { error } = spawnSync(program, argsFor(copy), { cwd, timeout: 60_000, stdio: 'ignore' });
  rmSync(copy);
  if (error) throw error;
  return collect(cwd);
}

export function extractWithCbmconvert(image: string) {
  const contents = (cwd: string) =>
    readdirSync(cwd, { encoding: 'buffer' }).map((name) =>
      readFileSync(Buffer.concat([Buffer.from(join(cwd, '/')), name])),
    );
  return onCopy(image, 'cbmconvert', (copy) => ['-N', '-d', copy], contents);
}

/** By name, with a wildcard for each character that a command line cannot carry. Nothing if c1541 writes nothing. */
export function readWithC1541(vice: string, image: string, { name, type, geos }: DiskFile) {
  const letters = Array.from(dosName(name), (byte) => (geos ? String.fromCharCode(byte) : petsciiToText([byte])));
  const pattern = letters.map((each) => (/^[a-z0-9 .+!/]$/i.test(each) ? each : '?')).join('');
  const command = geos
    ? ['-geosread', pattern]
    : ['-read', `${pattern},${type === 'REL' ? 'l' : type[0].toLowerCase()}`];
  const result = (cwd: string) => (existsSync(join(cwd, 'out')) ? readFileSync(join(cwd, 'out')) : undefined);
  return onCopy(image, c1541In(vice), (copy) => ['-attach', copy, ...command, 'out'], result);
}

/** The names in public-images.tsv. */
export function publicImages(shared: string) {
  const rows = readFileSync(join(shared, 'public-images.tsv'), 'utf8').trim().split('\n');
  return rows.slice(1).map((row) => row.split('\t')[0]);
}
