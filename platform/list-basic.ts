import { detokenize } from '../core/basic/detokenize';
import { isBasicProgram } from '../core/basic/inspect';

/** A program's listing, if it is BASIC. */
export function listBasic(prg: Uint8Array): string | undefined {
  return isBasicProgram(prg) ? detokenize(prg) : undefined;
}
