// Finding files by what a user types.
import { sameBytes } from '../../bytes';
import { foldCase, readPetscii, textToPetscii, typedToPetscii } from '../../petscii/text';
import type { Disk } from '../disk';
import { dosName, type DirectoryEntry } from '../dos/directory';
import { asciiAsPetscii, nameText, type Named } from '../dos/names';
import { hostNames } from './host-files';

const ANY_RUN = -1;
const ANY_ONE = -2;

/** Bytes and wildcards, or nothing for text that is not PETSCII. `{$2a}` and `{$3f}` stand for themselves. */
function parsePattern(pattern: string, encode = typedToPetscii): number[] | undefined {
  const wildcards: (number | undefined)[] = [];
  for (let at = 0; at < pattern.length;) {
    const unit = readPetscii(pattern, at);
    if ('error' in unit) return undefined;
    for (let i = 0; i < unit.count; i++) wildcards.push({ '*': ANY_RUN, '?': ANY_ONE }[pattern[at]]);
    at = unit.end;
  }
  return Array.from(encode(pattern), (byte, i) => wildcards[i] ?? byte);
}

function fits(pattern: readonly number[], name: Uint8Array): boolean {
  // Bit n is set while the pattern so far can end after n bytes of the name.
  let ends = 1;
  for (const unit of pattern) {
    if (unit === ANY_RUN) ends = -(ends & -ends);
    else
      ends = name.reduce(
        (next, byte, i) => (unit === ANY_ONE || unit === byte ? next | ((ends & (1 << i)) << 1) : next),
        0,
      );
  }
  return (ends & (1 << name.length)) !== 0;
}

/**
 * The items whose names fit a pattern. `*` is any run of characters, `?` is one, and a final `=p`, `=s`, `=u`, `=r` or
 * `=d` picks a type. Letter case counts only where that leaves something that fits.
 */
export function matching<T extends Named & { type: string }>(items: readonly T[], pattern: string): T[] {
  const fitting = (text: string, pool: readonly T[]): T[] => {
    const exact = parsePattern(text);
    if (!exact) return [];
    const test = (units: number[], name: Uint8Array): boolean => fits(units, name) || fits(units, dosName(name));
    const found = pool.filter(({ name, geos }) =>
      geos ? test(parsePattern(text, textToPetscii) ?? exact, asciiAsPetscii(name)) : test(exact, name),
    );
    return found.length > 0 ? found : pool.filter(({ name }) => test(exact.map(foldCase), name.map(foldCase)));
  };
  const literal = items.filter((item) => item.geos && nameText(item) === pattern);
  const found = literal.length > 0 ? literal : fitting(pattern, items);
  const typed = /^(.*)=([psurd])$/is.exec(pattern);
  if (found.length > 0 || !typed) return found;
  return fitting(
    typed[1],
    items.filter(({ type }) => type[0] === typed[2].toUpperCase()),
  );
}

/** Entries by pattern; failing that, the one with that host name (`game~2.prg`) or in that slot (`#12`). */
export function findFiles(disk: Disk, pattern: string): DirectoryEntry[] {
  const found = matching(disk.entries, pattern);
  if (found.length > 0) return found;
  const names = hostNames(disk);
  return disk.entries.filter(
    ({ slot }) => pattern === `#${slot}` || names.get(slot)?.toLowerCase() === pattern.toLowerCase(),
  );
}

/** The entry that the DOS would find under a name. */
export function entryNamed(disk: Disk, name: Uint8Array, exceptSlot?: number): DirectoryEntry | undefined {
  return disk.entries.find((entry) => entry.slot !== exceptSlot && sameBytes(dosName(entry.name), dosName(name)));
}
