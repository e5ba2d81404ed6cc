import { detokenize } from '../basic/detokenize';
import { isBasicProgram } from '../basic/inspect';
import { readProgram } from '../basic/program';
import { tokenize } from '../basic/tokenize';
import { sameBytes } from '../bytes';
import type { Disk } from '../disk/disk';
import { unpackWith, type Project } from '../disk/master/unpack';
import { HalftrackError } from '../errors';

/** A program that is mostly machine code after a line or two is no listing. */
function listingOf(prg: Uint8Array): string | undefined {
  if (!isBasicProgram(prg)) return undefined;
  const { tail, lines } = readProgram(prg);
  if (lines.length === 0 || (tail.some(Boolean) && tail.length * 2 > prg.length)) return undefined;
  try {
    const text = detokenize(prg);
    return sameBytes(tokenize(text), prg) ? text : undefined;
  } catch (error) {
    if (error instanceof HalftrackError) return undefined;
    throw error;
  }
}

/** A disk as files and a `disk.json` that build the same bytes, with BASIC as listings. */
export function unpackDisk(disk: Disk): Project {
  return unpackWith(disk, listingOf);
}
