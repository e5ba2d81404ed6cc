// The built-in DOS, which the build assembles from firmware/dos. Each part is unpacked when it is first asked for.
import { ANNOTATIONS, CODE } from './built-in.generated';
import { unpackBytes, unpackJson } from './packed';
import type { RomHooks, RomLabel } from './types';

/** What the build records about the built-in DOS, besides its bytes. */
export interface Annotations {
  readonly labels: readonly RomLabel[];
  readonly hooks: RomHooks;
}

let code: Uint8Array | undefined;
let annotations: Annotations | undefined;

/** The 16 KB of the built-in DOS. Callers share them, so they must not change them. */
export function builtInRom(): Uint8Array {
  return (code ??= unpackBytes(CODE));
}

export function builtInAnnotations(): Annotations {
  return (annotations ??= unpackJson<Annotations>(ANNOTATIONS));
}
